"""A sketch or an argument. The teacher marks it against a rubric, and the box holds the points."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from grading.expression.functions import Values
from grading.kinds.box import Box, Echo, Wording
from grading.language import Language
from grading.marks import Mark, verdict_for
from grading.work import Work


@dataclass(frozen=True, eq=False, kw_only=True)
class HandBox(Box):
    rubric: tuple[tuple[Wording, Decimal], ...]

    def key(self, values: Values, student: int) -> str:
        return str(self.points)

    def expected(self, values: Values, student: int, language: Language) -> str:
        return language.say("see_rubric")

    def echo(self, text: str, values: Values, student: int, language: Language) -> Echo:
        if (points := read_points(text)) is None or points > self.points:
            return Echo(False, language.say("type_points", most=language.points(self.points)))
        return Echo(True, language.say("points_short", points=language.points(points)))

    def mark(self, work: Work, typed: Sequence[str]) -> list[Mark]:
        def judge(points: Decimal | None) -> Mark:
            if points is None or points > self.points:
                return self.unsure(work.language, "awaits_hand")
            return Mark(verdict_for(points, self.points), points, work.language.say("by_teacher"))

        return [judge(read_points(text)) for text in typed]


def read_points(text: str) -> Decimal | None:
    found = re.fullmatch(r"\s*([0-9]{1,5}(?:[.,][0-9]{1,6})?|[.,][0-9]{1,6})\s*(?:p|pts?)?\s*", text, re.I)
    return Decimal(found[1].replace(",", ".")) if found else None
