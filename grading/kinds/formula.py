"""A formula, which is right if it equals the solution at several scattered points."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np

from grading import limits
from grading.errors import InputError
from grading.expression.dimensions import NUMBER, kind_of
from grading.expression.evaluate import evaluate
from grading.expression.functions import Array, Values
from grading.expression.nodes import Node
from grading.expression.parser import parse
from grading.kinds.box import Box, Echo, Wording
from grading.kinds.number import FAR
from grading.language import Language
from grading.marks import Mark, Verdict
from grading.solution import take
from grading.typed import is_blank, tidy
from grading.work import Work

POINTS = 6
_FUNCTIONS = ("sqrt", "asin", "acos", "atan", "sinh", "cosh", "tanh", "sin", "cos", "tan", "exp", "ln", "log10", "abs")


@dataclass(frozen=True, eq=False, kw_only=True)
class FormulaBox(Box):
    variables: tuple[str, ...]
    shown: Wording  # the right formula, typeset
    typed: str  # the right formula, as it could be typed
    tolerance: float = 0.005  # room for a coefficient with three digits

    def key(self, values: Values, student: int) -> str:
        return self.typed

    def expected(self, values: Values, student: int, language: Language) -> str:
        return self.shown(values, student, language)

    def echo(self, text: str, values: Values, student: int, language: Language) -> Echo:
        if readings := read_formula(text, self.variables):
            return Echo(True, f"`{readings[0][0]}`")
        return Echo(False, language.say("type_formula", names=", ".join(f"`{name}`" for name in self.variables)))

    def scatter(self, values: Values) -> Values:
        """The variables at fixed, uneven factors from each student's own: POINTS rows a student."""
        ticks = np.arange(1, POINTS + 1)
        return {
            name: values[name] * np.resize(0.75 + 0.5 * (ticks * (index + 2.3) ** 0.5 % 1), len(values[name]))
            for index, name in enumerate(self.variables)
        }

    def agree(self, found: Array, target: Array) -> Array:
        known = np.isfinite(target).reshape(-1, POINTS)
        close = (np.abs(found - target) <= self.tolerance * np.abs(target)).reshape(-1, POINTS)
        return np.asarray((close | ~known).all(axis=1) & (known.sum(axis=1) >= POINTS // 2))

    def mark(self, work: Work, typed: Sequence[str]) -> list[Mark]:
        language, name = work.language, self.name
        readings = [read_formula(text, self.variables) for text in typed]
        trees, others = ([row[which][1] if row else None for row in readings] for which in (0, -1))
        base = take(work.values, np.repeat(np.arange(work.size), POINTS))
        put = self.scatter(base)
        points = work.solution.rework(base, base.keys(), put)
        found, target = _values(trees, points, POINTS), points[name]
        earlier = {n: _values(t, points, POINTS) for n, t in work.formulas.items() if n != name}
        right, turned = self.agree(found, target), self.agree(-found, target)
        follows = self.agree(found, work.solution.rework(base, [name], earlier | put)[name])
        arguable = self.agree(_values(others, points, POINTS), target)
        mistakes = [
            (m, self.agree(found, work.solution.rework(base, [name], put, m.swap)[name])) for m in self.mistakes
        ]
        doubted = work.any_before([name], work.doubts, [name])

        def judge(i: int) -> Mark:
            if not readings[i]:
                return self.blank(language) if is_blank(typed[i]) else self.unsure(language, "unclear_formula")
            if right[i]:
                return self.correct(language)
            if follows[i]:
                return self.followed(language, work.policy.follow_through)
            if arguable[i] or doubted[i]:
                return self.unsure(language, "brackets" if arguable[i] else "waits")
            for mistake, made in mistakes:
                if made[i]:
                    return self.slipped(mistake.credit, mistake.say(work.values, i, language), mistake.title)
            return self.slipped(work.policy.sign_slip, language.say("sign_slip")) if turned[i] else self.wrong(language)

        marks = [judge(i) for i in range(work.size)]
        own, size = _values(trees, work.values, 1), np.abs(work.values[name])
        usable = (np.abs(own) * FAR > size) & (np.abs(own) < FAR * size)
        work.formulas[name] = [tree if ok else None for tree, ok in zip(trees, usable, strict=True)]
        if name in work.answers:  # the same step was asked as a number, which goes first
            return marks
        work.carry(
            name,
            np.where(usable, own, np.nan).tolist(),
            (~right & ~follows).tolist(),
            [mark.verdict == Verdict.REVIEW for mark in marks],
        )
        return marks


def _values(trees: Sequence[Node | None], values: Values, each: int) -> Array:
    """Each student's own tree, on their `each` rows of `values`."""
    found = np.full(len(trees) * each, np.nan)
    students: dict[Node, list[int]] = {}
    for i, tree in enumerate(trees):
        if tree:
            students.setdefault(tree, []).extend(range(i * each, (i + 1) * each))
    for tree, rows in students.items():
        found[rows] = evaluate(tree, {name: values[name][rows] for name in tree.names}, len(rows))
    return found


@lru_cache(maxsize=4096)
def read_formula(text: str, variables: tuple[str, ...]) -> tuple[tuple[str, Node], ...]:
    """The readings of a typed formula, each spelt out and as a tree: `a/2b` is a/2*b, or else a/(2*b)."""
    if len(text) > limits.TYPED_LENGTH:
        return ()
    text = re.sub(r"[α-ωΑ-Ω]", lambda letter: _greek(letter[0]), tidy(text)).replace("**", "^").replace("√", "sqrt")
    text = re.sub(r"(?<=\d),(?=\d)", ".", re.sub("[·⋅×]", "*", text)).translate(str.maketrans("[]", "()", "{}"))
    words = {name.replace("_", ""): name for name in variables} | {w: w for w in (*_FUNCTIONS, "pi", *variables)}
    known = "|".join(map(re.escape, sorted(words, key=len, reverse=True)))
    pattern = rf"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|{known}|[-+*/^()]"
    tokens = [words.get(token, token) for token in re.findall(pattern, text)]
    if re.sub(pattern, "", text).strip() or not tokens:
        return ()
    spelt = tokens[0]
    for before, token in pairwise(tokens):
        if before[-1] in "0123456789." and before not in words and token[0] in "0123456789.":
            return ()
        touching = before not in (*"+-*/^(", *_FUNCTIONS) and token not in "+-*/^)"
        spelt += ("*" if touching else " " if before in _FUNCTIONS and token != "(" else "") + token
    readings = []
    for candidate in dict.fromkeys([spelt, _below(spelt)]):
        try:
            kind_of(tree := parse(candidate), dict.fromkeys(variables, NUMBER))
        except InputError:
            return ()
        readings.append((candidate, tree))
    return tuple(readings)


def _greek(letter: str) -> str:
    name = unicodedata.name(letter, "?").split()[-1].lower().replace("lamda", "lambda")
    return name.title() if letter.isupper() else name


def _below(spelt: str) -> str:
    """The formula with each whole product after a slash put below it."""
    result, open_at = "", [0]
    for before, char in zip(" " + spelt, spelt + ")", strict=True):
        if open_at[-1] and (char in ")/" or (char in "+-" and before not in "^*/eE")):
            result, open_at[-1] = result + ")", 0
        result += char
        if char == "(":
            open_at.append(0)
        elif char == ")" and len(open_at) > 1:
            open_at.pop()
        elif char == "/":
            result, open_at[-1] = result + "(", 1
    return result[:-1]
