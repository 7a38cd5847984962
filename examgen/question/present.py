"""One variant of a question as a neutral document: the problem, its worked solution, and its answers."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, lru_cache

import numpy as np

from examgen.question.equations import RELATIONS, Equations, opposite
from examgen.question.model import Part, Passage, Question
from examgen.text.document import Block, Data, Equation, Heading, Item, Panel, Prose
from grading.expression import nodes
from grading.expression.evaluate import evaluate
from grading.expression.functions import Values
from grading.expression.nodes import Node
from grading.kinds.box import Box
from grading.kinds.by_hand import HandBox
from grading.kinds.choice import ChoiceBox
from grading.kinds.design import DesignBox
from grading.kinds.formula import FormulaBox
from grading.language import Language
from grading.solution import Step, take

_opposite = lru_cache(maxsize=4096)(opposite)


@lru_cache(maxsize=256)
def _equations(question: Question) -> Equations:
    return Equations(question.quantities, question.digits)


def choice_of(box: Box) -> ChoiceBox | None:
    inner = box.entry if isinstance(box, DesignBox) else box
    return inner if isinstance(inner, ChoiceBox) else None


@dataclass(frozen=True, eq=False)
class Variant:
    question: Question
    values: Values  # of this one student
    language: Language
    number: str = ""  # its place on the paper

    @classmethod
    def of(cls, question: Question, values: Values, student: int, language: Language, number: str = "") -> "Variant":
        return cls(question, take(values, slice(student, student + 1)), language, number)

    def points(self, points: object) -> str:
        return self.language.say("points_short", points=self.language.points(points))

    def heading(self) -> Heading:
        title = self.question.title.fixed(self.language)
        return Heading(f"{self.number}\u2003{title}" if self.number else title, self.points(self.question.points))

    def story(self) -> list[Block]:
        question, language = self.question, self.language
        blocks: list[Block] = [Prose(question.text(self.values, 0, language))]
        if question.digits != 4:
            blocks.append(Prose(language.say("keep_digits", digits=question.digits, answer=question.digits - 1)))
        if question.data:
            blocks.append(Data(tuple(f"${self._stated(name)}$" for name in question.data)))
        return blocks + [exhibit.block(self.values, 0, language) for exhibit in question.show]

    def ask(self, part: Part, options: bool = True) -> list[Block]:
        blocks: list[Block] = [
            Item(f"{part.label})", part.ask(self.values, 0, self.language), self.points(part.points))
        ]
        for box in part.boxes if options else ():
            if choice := choice_of(box):
                entries = [
                    f"**{letter}**\u2002{option.text(self.values, 0, self.language)}"
                    for letter, option in choice.shown(self.values, 0).items()
                ]
                how = self.language.say("choose_several" if choice.several else "choose_one")
                lead = f"*{self.number}{box.label}, {how}:*"
                if sum(map(len, entries)) < 110:
                    blocks.append(Item("", "\u2003".join([lead, *entries])))
                else:
                    blocks += [Item("", lead), *(Item(e[:5], e[6:], depth=1) for e in entries)]
        return blocks + [exhibit.block(self.values, 0, self.language) for exhibit in part.show]

    def problem(self) -> list[Block]:
        return [self.heading(), *self.story(), *(block for part in self.question.parts for block in self.ask(part))]

    def caption(self, box: Box) -> str:
        """What stands beside a box."""
        if box.caption:
            return box.caption(self.values, 0, self.language)
        if isinstance(box, HandBox):
            return self.language.say("by_hand")
        if choice := choice_of(box):
            return self.language.say("choose_several" if choice.several else "choose_one").capitalize()
        symbol = self.question.quantities[box.name].symbol
        if isinstance(box, FormulaBox):
            symbol += "(" + ", ".join(self.question.quantities[name].symbol for name in box.variables) + ")"
        return f"${symbol}$"

    def steps(self) -> list[tuple[Part, list[Block]]]:
        """The worked solution a step at a time, each with the part that it works towards."""
        found, counter = [], 0
        for part, item in _outline(self.question):
            if isinstance(item, Passage):
                blocks = list(self._passage(item))
            elif isinstance(item, Node):
                blocks = [Prose(self.language.say("design_check"), True), *map(Equation, self._facts(item))]
            else:
                blocks = self.by_hand(part)
            for index, block in enumerate(blocks):
                if isinstance(block, Equation):
                    counter += 1
                    blocks[index] = Equation(block.tex, f"({self.number}{'.' * bool(self.number)}{counter})")
            found.append((part, blocks))
        return [(part, blocks) for part, blocks in found if blocks]

    def by_hand(self, part: Part) -> list[Block]:
        """The model answer and the rubric."""
        blocks: list[Block] = [Prose(model(self.values, 0, self.language)) for model in part.models]
        for box in part.boxes:
            if isinstance(box, HandBox):
                blocks.append(Prose(f"*{self.language.say('rubric', label=self.number + box.label)}*", True))
                blocks += [Item("•", say(self.values, 0, self.language), self.points(p)) for say, p in box.rubric]
        return blocks

    def solution(self) -> list[Block]:
        blocks: list[Block] = [Heading(self.language.say("solution"), level=2)]
        last = None
        for part, step in self.steps():
            if part is not last and len(self.question.parts) > 1:
                lead = step[0] if isinstance(step[0], Prose) else None
                step = [Prose(f"**{part.label})** {lead.text if lead else ''}".strip(), True), *step[bool(lead) :]]
            blocks, last = blocks + step, part
        return [*blocks, self.answers()]

    def answers(self) -> Panel:
        entries = []
        for box in self.question.boxes:
            caption = self.caption(box) if box.caption or not (choice_of(box) or isinstance(box, HandBox)) else ""
            joint = ": " if box.caption or isinstance(box, DesignBox) else " = "
            joint = "" if not caption else " " if caption.endswith("?") else joint
            entries.append(
                f"**{self.number}{box.label}**\u2002{caption}{joint}{box.expected(self.values, 0, self.language)}"
            )
        return Panel(self.language.say("answers"), (Data(tuple(entries)),))

    def _stated(self, name: str) -> str:
        value = _equations(self.question).value(_name(name), self.values, self.language)
        return f"{self.question.quantities[name].symbol} = {value}"

    def _passage(self, passage: Passage) -> Iterator[Block]:
        step, language = passage.step, self.language
        said = [passage.say(self.values, 0, language)] if passage.say else []
        lines: list[Block] = []
        if step and step.accept:
            columns = [name for name, q in self.question.quantities.items() if q.row == step.name and name != step.name]
            chosen = _equations(self.question).value(_name(step.name), self.values, language)
            said.append(language.say("chosen", value=f"${chosen if columns else self._stated(step.name)}$"))
            lines = [Data(tuple(f"${self._stated(name)}$" for name in columns))] if columns else []
        elif step and passage.read:
            lines = [Equation(self._stated(step.name).replace(" = ", r" \approx "))]
        elif step:
            conditions: list[Node] = []
            tree = self._taken(step.tree, conditions)
            if facts := [f"${fact}$" for condition in conditions for fact in self._facts(condition)]:
                said.append(language.say("case_held", facts=language.listing(facts)))
            said += self._notes(tree)
            lines = [Equation(line) for line in self._worked(step, tree)]
        if said:
            yield Prose(" ".join(said), bool(lines or passage.show))
        yield from lines
        yield from (exhibit.block(self.values, 0, language) for exhibit in passage.show)

    def _taken(self, tree: Node, conditions: list[Node]) -> Node:
        """The tree with each case cut down to the branch that this student takes; `conditions` gets why."""
        if not _has_case(tree) or isinstance(tree, nodes.Named | nodes.Root):
            return tree
        if isinstance(tree, nodes.Case):
            holds = evaluate(tree.args[0], self.values)[0] == 1
            conditions.append(tree.args[0] if holds else _opposite(tree.args[0]))
            return self._taken(tree.args[1 if holds else 2], conditions)
        return _with_args(tree, tuple(self._taken(arg, conditions) for arg in tree.args))

    def _facts(self, condition: Node) -> list[str]:
        """A condition that holds, with the value of each side."""
        equations, language = _equations(self.question), self.language
        if isinstance(condition, nodes.Operation) and condition.sign in ("and", "or"):
            true = [arg for arg in condition.args if evaluate(arg, self.values)[0] == 1]
            return [fact for arg in true for fact in self._facts(arg)]
        if isinstance(condition, nodes.Operation) and isinstance(
            inner := condition.args[0], nodes.Comparison | nodes.Operation
        ):
            return [
                fact
                for link in _links(inner)
                if evaluate(link, self.values)[0] == 0
                for fact in self._facts(_opposite(link))
            ]
        if not isinstance(condition, nodes.Comparison):
            return [equations.symbols(condition, language)]
        sides, simple = [], [side for side in condition.args if isinstance(side, nodes.Name | nodes.Number)]
        for side in condition.args:
            symbols = equations.on_one_line(side, language)
            slot = equations.slot(side)
            if simple and side not in simple and (unit := equations.slot(simple[0]).unit).text:
                slot = slot._replace(unit=unit)  # in the unit of what it is compared with
            sides.append(f"{symbols} = {equations.fill(slot, self.values, language)}" if side.names else symbols)
        return [
            sides[0]
            + "".join(f" {RELATIONS[sign]} {side}" for sign, side in zip(condition.signs, sides[1:], strict=True))
        ]

    def _notes(self, tree: Node) -> list[str]:
        equations, language, notes = _equations(self.question), self.language, []
        fixed = {}
        for node in _noteworthy(tree):
            if isinstance(node, nodes.InUnit):
                fixed[equations.symbols(node.args[0], language)] = language.unit(node.unit)
            elif isinstance(node, nodes.Call) and node.function == "interpolate":
                low, high = (f"${equations.value(row, self.values, language)}$" for row in self._rows(node)[0])
                notes.append(language.say("interpolated", low=low, high=high))
            elif isinstance(node, nodes.Call):
                notes.append(language.say(f"{node.function}_series"))
        if fixed:
            units = [language.say("in_unit", symbol=f"${symbol}$", unit=unit) for symbol, unit in fixed.items()]
            notes.append(language.say("fixed_units", units=language.listing(units)))
        return notes

    def _rows(self, call: nodes.Call) -> tuple[tuple[Node, Node], Node]:
        key, column = call.args[:2]
        assert isinstance(column, nodes.Column)
        above = int(np.searchsorted(sorted(column.values), evaluate(key, self.values)[0]))
        return _interpolation(call, min(max(above, 1), len(column.values) - 1))

    def _worked(self, step: Step, tree: Node) -> list[str]:
        equations, language = _equations(self.question), self.language
        asked, result = self.question.quantities[step.name], equations.value(_name(step.name), self.values, language)
        if asked.kind == "truth":
            holds = self.values[step.name][0] == 1
            facts = self._facts(tree if holds else _opposite(tree))
            return [r",\quad ".join(facts) + rf" \;\Rightarrow\; {result}"]
        if asked.kind == "word":
            options = [c for box in self.question.boxes if box.name == step.name and (c := choice_of(box))]
            return [] if options else [f"{asked.symbol} = {result}"]
        if isinstance(tree, nodes.Root):
            symbols = equations.symbols(tree, language)
            numbers = equations.numbers(tree, step.unit, self.values, language)
            if tree.unknown != step.name:
                result = f"{equations.symbols(_name(tree.unknown), language)} = {result}"
            return [*[symbols] * (symbols != numbers), rf"{numbers} \;\Rightarrow\; {{{asked.symbol} = {result}}}"]
        spelt = self._rows(tree)[1] if isinstance(tree, nodes.Call) and tree.function == "interpolate" else tree
        forms = [
            asked.symbol,
            equations.symbols(tree, language),
            equations.numbers(spelt, step.unit, self.values, language),
            result,
        ]
        return [" = ".join(dict.fromkeys(forms))]


@cache
def _name(name: str) -> Node:
    return nodes.Name(name)


@lru_cache(maxsize=8192)
def _has_case(tree: Node) -> bool:
    return any(isinstance(node, nodes.Case) for node in tree.walk())


@lru_cache(maxsize=8192)
def _with_args(tree: Node, args: tuple[Node, ...]) -> Node:
    """The same object each time, so that its printed form is found again."""
    return replace(tree, args=args)


@lru_cache(maxsize=4096)
def _links(condition: Node) -> tuple[Node, ...]:
    """The simple conditions that a chain or a compound is made of."""
    if isinstance(condition, nodes.Comparison):
        return tuple(
            nodes.Comparison((sign,), args=condition.args[k : k + 2]) for k, sign in enumerate(condition.signs)
        )
    return condition.args if getattr(condition, "sign", "") in ("and", "or") else (condition,)


@lru_cache(maxsize=4096)
def _noteworthy(tree: Node) -> tuple[Node, ...]:
    """Fixed units, interpolations and roundings to a series, leaving out what is not printed."""
    if isinstance(tree, nodes.Root):
        return ()
    found = tuple(node for arg in tree.args[isinstance(tree, nodes.Named) :] for node in _noteworthy(arg))
    tabled = isinstance(tree, nodes.Call) and tree.function != "lookup" and isinstance(tree.args[-1], nodes.Column)
    return (*found, tree) if tabled or isinstance(tree, nodes.InUnit) else found


@lru_cache(maxsize=4096)
def _interpolation(call: nodes.Call, above: int) -> tuple[tuple[Node, Node], Node]:
    """The two keys that are interpolated between, and the arithmetic that does it."""
    key, xs, ys = call.args
    assert isinstance(xs, nodes.Column) and isinstance(ys, nodes.Column)
    rows = sorted(zip(xs.values, ys.values, strict=True))[above - 1 : above + 1] * 2
    (x0, y0), (x1, y1) = ((nodes.Number(x, xs.unit), nodes.Number(y, ys.unit)) for x, y in rows[:2])

    def op(sign: str, a: Node, b: Node) -> Node:
        return nodes.Operation(sign, args=(a, b))

    return (x0, x1), op("+", y0, op("*", op("/", op("-", key, x0), op("-", x1, x0)), op("-", y1, y0)))


@lru_cache(maxsize=256)
def _outline(question: Question) -> list[tuple[Part, Passage | Node | None]]:
    """The order of the key: passages, each design's condition once it can be checked, and each rubric (None)."""
    order = {step.name: index for index, step in enumerate(question.solution.steps)}
    conditions = {box.accept: box.name for box in question.boxes if isinstance(box, DesignBox)}
    conditions |= {step.accept: step.name for step in question.solution.steps if step.accept}
    # A row's columns come with the row.
    order |= {name: order[own.row] for name, own in question.quantities.items() if own.row in order}
    checks = {tree: max(order.get(name, 0) for name in (own, *tree.names)) for tree, own in conditions.items()}
    waiting, outline = list(question.passages), list[tuple[Part, Passage | Node | None]]()
    for part, following in zip(question.parts, (*question.parts[1:], None), strict=True):
        names = [box.name for box in part.boxes if box.name in order]
        trees = [question.solution.steps[order[name]].tree for name in names]
        names = [
            n
            for name, tree in zip(names, trees, strict=True)
            for n in (tree.names if isinstance(tree, nodes.Selection) else [name])
        ]
        last = max((order.get(name, -1) for name in names), default=-1)
        ends = [k + 1 for k, passage in enumerate(waiting) if passage.step and order[passage.step.name] <= last]
        end = len(waiting) if following is None else max(ends, default=0)
        # A diagram belongs to the work before it, unless the next part is to draw it.
        asked_next = following and any(isinstance(box, HandBox) for box in following.boxes)
        while end < len(waiting) and not waiting[end].step and waiting[end].show and not asked_next:
            end += 1
        for passage in waiting[:end]:
            outline.append((part, passage))
            reached = order[passage.step.name] if passage.step else -1
            for tree in [tree for tree, at in checks.items() if at <= reached]:
                outline.append((part, tree))
                del checks[tree]
        waiting = waiting[end:]
        outline += [(part, tree) for tree in checks if following is None]
        outline.append((part, None))
    return outline
