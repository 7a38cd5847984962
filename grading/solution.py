"""The solution chain: named steps, worked from the givens or reworked from a student's own answers."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from grading.expression.evaluate import evaluate
from grading.expression.functions import Array, Values, missing
from grading.expression.nodes import Column, Node
from grading.units import PLAIN, Unit


@dataclass(frozen=True, eq=False)
class Step:
    """`name = tree`. With `accept`, the tree is a column of candidates, and the first that is accepted is taken."""

    name: str
    tree: Node
    unit: Unit = PLAIN
    accept: Node | None = None


def count(values: Values) -> int:
    return len(next(iter(values.values())))


def take(values: Values, rows: Array | list[int] | slice) -> Values:
    return {name: column[rows] for name, column in values.items()}


@dataclass(frozen=True)
class Solution:
    steps: tuple[Step, ...]

    @cached_property
    def _sources(self) -> dict[str, frozenset[str]]:
        found: dict[str, frozenset[str]] = {}
        for step in self.steps:
            found[step.name] = step.tree.names.union(*(found.get(name, ()) for name in step.tree.names))
        return found

    def sources(self, names: Iterable[str]) -> frozenset[str]:
        """Those names, and every given and step that they depend on."""
        return frozenset(names := list(names)).union(*[self._sources.get(name, ()) for name in names])

    def solve(self, known: Values, keep: Callable[[Step, Array], Array] | None = None) -> Values:
        """The value of every step that is not `known`. `keep` may round each on the way."""
        values, size = dict(known), count(known)
        for index, step in enumerate(self.steps):
            if step.name in known:
                continue
            if step.accept:
                values[step.name] = Solution(self.steps[index:])._choose(values)
            else:
                found = evaluate(step.tree, values, size)
                values[step.name] = keep(step, found) if keep else found
        return values

    def _choose(self, values: Values) -> Array:
        step, size = self.steps[0], count(values)
        assert isinstance(step.tree, Column) and step.accept
        chosen = np.full(size, "", object) if step.tree.is_text else np.full(size, np.nan)
        for candidate in step.tree.values:
            trial = self.solve(values | {step.name: np.full(size, candidate, chosen.dtype)})
            chosen[missing(chosen) & (evaluate(step.accept, trial, size) == 1)] = candidate
            if not missing(chosen).any():
                break
        return chosen

    def rework(
        self, values: Values, wanted: Collection[str], put: Values, swap: Mapping[str, Node] | None = None
    ) -> Values:
        """`values` with the `wanted` worked again, after some are `put` in and some formulas are swapped.

        A missing element in `put` means that the student gave no value, so it is worked out for them.
        In a swapped formula, the step's own name means its right value.
        """
        swap, size = swap or {}, count(values)
        needed = self.sources([*wanted, *(name for tree in swap.values() for name in tree.names)])
        found, changed = dict(values), set()

        def settle(name: str) -> None:
            if name in swap:
                found[name] = evaluate(swap[name], found, size)
            if name in put:
                found[name] = np.where(missing(put[name]), found[name], put[name])
            if name in put or name in swap:
                changed.add(name)

        for given in (put.keys() | swap.keys()) - self._sources.keys():
            settle(given)
        for step in self.steps:
            if step.name in needed:
                if step.tree.names & changed:
                    found[step.name] = evaluate(step.tree, found, size)
                    changed.add(step.name)
                settle(step.name)
        return found
