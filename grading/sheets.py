"""Answer sheets: whose answer is in which cell. Nothing is dropped in silence."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from pathlib import Path

from grading import units
from grading.errors import InputError, shorten
from grading.kinds.box import UNCLEAR, Box
from grading.kinds.by_hand import HandBox
from grading.kinds.number import NumberBox
from grading.spreadsheet import Row, Table, from_text, heading, read_tables

_LABEL = re.compile(
    r"(?:q|question|problem|uppgift|fråga|opgave|vraag)?\s*0?(\d{1,2})[\s._(-]{0,3}([a-z])(?:[._]?(\d{1,2}))?(?!\w)"
)
_CODE = re.compile(r"\b(?:exam|tentamens?|anonym(?:itets)?)?(?:code|kod)\b")
_PART = {"part", "box", "del", "deluppgift", "onderdeel"}
_ANSWER = {"answer", "typed", "svar", "antwoord"}
_FORM = {
    "timestamp",
    "tidstämpel",
    "tidsstämpel",
    "tijdstempel",
    "start time",
    "completion time",
    "starttid",
    "begintijd",
}
_MOST_NOTES = 30
NO_COLUMN, NO_SHEET = f"{UNCLEAR} no column", f"{UNCLEAR} no sheet"


def label_in(text: str) -> str:
    """The box that a heading like "1a) Braking torque [N·m]" names, or the empty text."""
    found = _LABEL.match(text.casefold().strip())
    if not found or re.search(r"\[(?:score|feedback|poäng)\]$", text, re.I):
        return ""
    return found[1] + found[2] + (f".{found[3]}" if found[3] else "")


def plain_code(text: str) -> str:
    return "".join(text.split()).upper()


@dataclass
class Sheets:
    """The answers in some sheets, gathered for the students of one exam."""

    codes: Sequence[str]
    boxes: Mapping[str, Sequence[Box]]  # by label; several if students have different questions there
    aliases: Mapping[str, Mapping[str, str]] = field(default_factory=dict)  # roster heading, value, code
    last_counts: bool = False
    answers: dict[str, dict[str, str]] = field(default_factory=dict)  # by code, then label
    notes: list[str] = field(default_factory=list)
    covered: set[str] = field(default_factory=set)  # the labels that some sheet has a place for

    def read(self, path: Path) -> None:
        tables = read_tables(path, self._is_header)
        if not tables:
            example = ", ".join(["code", *list(self.boxes)[:3]])
            raise InputError(
                "No header row names the code and the boxes.", f"Start with a row like: {example}", path, 1
            )
        for table in tables:
            for code, answers in self._gather(table).items():
                known = self.answers.setdefault(code, {})
                for label, text in answers.items():
                    if text:
                        known[label] = self._settle(known.get(label) or text, text)

    def finish(self) -> None:
        """Drops the students who answered nothing, as absent, and flags the boxes that no sheet has."""
        self.answers = {code: answers for code, answers in self.answers.items() if answers}
        if lacking := [label for label in self.boxes if label not in self.covered]:
            self.notes.append(f"No sheet has a column for {', '.join(lacking)}. These boxes go to review.")
            for answers in self.answers.values():
                answers |= dict.fromkeys(lacking, NO_COLUMN)

    def _is_header(self, cells: list[str]) -> bool:
        names = {heading(cell) for cell in cells}
        return bool(names & _PART and names & _ANSWER) or (
            sum(map(bool, cells)) > 1 and any(self._label(cell) in self.boxes for cell in cells)
        )

    def _label(self, text: str) -> str:
        label = label_in(text) or (text.strip() + "a" if text.strip().isdigit() else "")
        return "" if text.strip().isdigit() and label[:-1] + "b" in self.boxes else label

    def _settle(self, old: str, new: str) -> str:
        return new if self.last_counts or old == new else f"{UNCLEAR} {old or '–'} | {new or '–'}"

    def _gather(self, table: Table) -> dict[str, dict[str, str]]:
        names = [heading(cell) for cell in table.header]
        who, codes = self._identify(table, names)
        long = [next((i for i, name in enumerate(names) if name in words), None) for words in (_PART, _ANSWER)]
        columns = {} if None not in long else self._columns(table, who)
        by_students = bool(_FORM & set(names))
        found: dict[str, dict[str, str]] = {}
        strays: list[Row] = []
        for row in table.rows:
            cells = list(self._cells(table, row, columns, long))
            if not any(text for _, text in cells) and (columns or not cells):
                continue
            if (code := codes.get(plain_code(row.cells[who]))) is None:
                strays.append(row)
                continue
            if row.spills:
                self.notes.append(
                    f"{table.file}, line {row.line}: the row has more cells than the header, so it goes "
                    "to review. Put quotes around a number with a decimal comma."
                )
            known = found.setdefault(code, {})
            for label, text in cells:
                # In a form it is the student who types, and students don't set their own points.
                if row.spills or (by_students and text and any(isinstance(b, HandBox) for b in self.boxes[label])):
                    text = f"{UNCLEAR} {text}"
                if known.setdefault(label, text) != text:
                    known[label] = self._settle(known[label], text)
                    outcome = "the last counts" if self.last_counts else "it goes to review"
                    self.notes.append(f"{table.file}, line {row.line}: {code} has two answers in {label}; {outcome}.")
        for index, row in enumerate(strays):
            near = get_close_matches(plain_code(row.cells[who]), codes, 1, 0.01) if index < _MOST_NOTES else []
            self.notes.append(
                f"{table.file}, line {row.line}: nobody has the code '{shorten(row.cells[who])}', so this "
                "row is not graded." + (f" The nearest is {codes[near[0]]}." if near else "")
            )
        return found

    def _identify(self, table: Table, names: list[str]) -> tuple[int, Mapping[str, str]]:
        """The column that says whose row it is, and the code for each of its values."""
        codes = {plain_code(code): code for code in self.codes}
        # A spreadsheet drops the leading zeros of a code that looks like a number.
        short = Counter(code.lstrip("0") for code in codes)
        codes = {key.lstrip("0"): code for key, code in codes.items() if short[key.lstrip("0")] == 1} | codes
        free = [i for i, cell in enumerate(table.header) if not self._label(cell)]
        named = [i for i in free if _CODE.search(names[i])]
        options: list[tuple[int, Mapping[str, str]]] = [(i, codes) for i in named]
        if not named:  # a form's own ID column counts its rows, and is no roster's ID
            options = [
                (i, self.aliases[names[i]])
                for i in free
                if names[i] in self.aliases and not (names[i] == "id" and _FORM & set(names))
            ]
            options += [(i, {k: code for k, code in codes.items() if not k.isdigit()}) for i in free]
        hits = [sum(plain_code(row.cells[i]) in known for row in table.rows) for i, known in options]
        if not named and not any(hits):
            raise InputError(
                "No column says whose answers these are.", "Head one column 'code'.", table.file, table.line
            )
        return options[hits.index(max(hits))]

    def _columns(self, table: Table, who: int) -> dict[int, tuple[str, bool]]:
        """Each box's column, and whether its heading states another unit than the paper does."""
        columns, unused, expected = {}, [], {*_FORM, *self.aliases}
        for index, cell in enumerate(table.header):
            if (label := self._label(cell)) in self.boxes:
                columns[index] = label, self._other_unit(cell, label)
                if columns[index][1]:
                    self.notes.append(
                        f"{table.file}: the heading '{shorten(cell)}' has another unit than the paper, "
                        "so its bare numbers go to review."
                    )
            elif (
                index != who and heading(cell) not in expected and (cell or any(row.cells[index] for row in table.rows))
            ):
                unused.append(f"'{shorten(cell, 40)}'" if cell else f"number {index + 1}")
        if unused:
            self.notes.append(f"{table.file}: these columns match no box: {', '.join(unused)}.")
        self.covered |= {label for label, _ in columns.values()}
        return columns

    def _other_unit(self, cell: str, label: str) -> bool:
        stated = re.search(r"\[([^\]]+)\]\W*$", cell)
        return bool(stated) and any(
            abs(meant.scale / box.unit.scale - 1) > 1e-9
            for box in self.boxes[label]
            if stated and isinstance(box, NumberBox)
            for meant in units.meanings(stated[1], box.unit)[:1]
            if meant.dimension == box.unit.dimension
        )

    def _cells(
        self, table: Table, row: Row, columns: dict[int, tuple[str, bool]], long: list[int | None]
    ) -> Iterator[tuple[str, str]]:
        for index, (label, other_unit) in columns.items():
            text = from_text(row.cells[index])
            yield label, f"{UNCLEAR} {text}" if other_unit and text[-1:].isdigit() else text
        if long[0] is not None and long[1] is not None:
            self.covered.update(self.boxes)
            if (label := self._label(row.cells[long[0]])) in self.boxes:
                yield label, from_text(row.cells[long[1]])
            else:
                self.notes.append(f"{table.file}, line {row.line}: there is no box '{shorten(row.cells[long[0]])}'.")
