"""What every kind of answer has in common."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from grading.expression.functions import Array, Values
from grading.expression.nodes import Node
from grading.language import Language
from grading.marks import NONE, Mark, Verdict
from grading.units import PLAIN, Unit
from grading.work import Work

Wording = Callable[[Values, int, Language], str]  # a teacher's text, with one student's numbers
UNCLEAR = "?"  # starts a cell that could not be read from a scan or a sheet; the cause follows


@dataclass(frozen=True, eq=False)
class Mistake:
    """A known way to go wrong: the solution with some formulas swapped."""

    swap: dict[str, Node]
    say: Wording
    credit: Decimal
    title: str
    line: int = 0


class Echo(NamedTuple):
    """How an answer is read, or why it can't be."""

    clear: bool
    text: str


@dataclass(frozen=True, eq=False, kw_only=True)
class Box(ABC):
    name: str  # the step that it asks for
    points: Decimal
    label: str = ""  # within its question: a, b.1, b.2
    unit: Unit = PLAIN
    caption: Wording | None = None
    mistakes: tuple[Mistake, ...] = ()
    line: int = 0

    @abstractmethod
    def mark(self, work: Work, typed: Sequence[str]) -> list[Mark]:
        """Marks every student's answer, and notes in `work` what later boxes follow from."""

    @abstractmethod
    def echo(self, text: str, values: Values, student: int, language: Language) -> Echo: ...

    @abstractmethod
    def expected(self, values: Values, student: int, language: Language) -> str:
        """The right answer, as Markdown."""

    @abstractmethod
    def key(self, values: Values, student: int) -> str:
        """The right answer, as it could be typed."""

    def propose(self, work: Work, typed: Sequence[str]) -> None:
        """Notes, before any marking, answers that a design is judged together with."""
        return

    def unsure(self, language: Language, reason: str, **fields: object) -> Mark:
        return Mark(Verdict.REVIEW, NONE, language.say(reason, **fields))

    def blank(self, language: Language) -> Mark:
        return Mark(Verdict.BLANK, NONE, language.say("blank"))

    def correct(self, language: Language, reason: str = "correct") -> Mark:
        return Mark(Verdict.CORRECT, self.points, language.say(reason))

    def wrong(self, language: Language, reason: str = "wrong", **fields: object) -> Mark:
        return Mark(Verdict.WRONG, NONE, language.say(reason, **fields))

    def followed(self, language: Language, credit: Decimal, reason: str = "followed", **fields: object) -> Mark:
        return Mark(Verdict.FOLLOW_THROUGH, self.points * credit, language.say(reason, **fields))

    def slipped(self, credit: Decimal, reason: str, mistake: str = "") -> Mark:
        return Mark(Verdict.PARTIAL if credit else Verdict.WRONG, self.points * credit, reason, mistake)

    def mistaken(self, work: Work) -> list[tuple[Mistake, Array, bool]]:
        """Each named mistake's answers: from the right values, then (True) from the student's own."""
        bases = [{}, work.answers] if work.before([self.name], work.errors, [self.name]) else [{}]
        return [(m, work.follow(self.name, base, m.swap), bool(base)) for base in bases for m in self.mistakes]
