"""The class list, as typed by a teacher or exported from Canvas or Moodle."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from grading import limits
from grading.errors import InputError, shorten
from grading.spreadsheet import from_text, heading, read_tables

# What a heading means. The first five can tell students apart, the surest first.
_ROLES = {
    "code": "code|exam code|anonymous code|kod|tentamenskod|anonymkod",
    "id": "id|student id|studentid|student number|student no|number|id number|studentnummer|personnummer|id nummer"
    "|matriculation number",
    "sis": "sis user id",
    "login": "sis login id|username|user name|login|användarnamn|gebruikersnaam",
    "email": "email|e mail|email address|e mail address|mail|e post|epost|e postadress|e mailadres|emailadres",
    "name": "name|student|full name|student name|namn|naam",
    "first": "first name|firstname|given name|förnamn|voornaam",
    "last": "last name|lastname|surname|family name|efternamn|achternaam",
    "language": "language|språk|taal",
    "large": "large print|stor stil|grote letters",
}
_ROLE = {spelling: role for role, spellings in _ROLES.items() for spelling in spellings.split("|")}
_WORDS = {"id": r"\bid\b|number$|nummer$", "email": "mail", "name": r"\b(name|namn|naam)s?\b"}
IDENTIFIERS = ("code", "id", "sis", "login", "email", "name")
_SAFE_CODE = re.compile(r"(?!(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))[^\W_](?:[\w.-]{0,22}[^\W_])?", re.I)


class Person(NamedTuple):
    fields: dict[str, str]  # the roster's columns, as it has them
    line: int = 0


def roles(fields: Mapping[str, str]) -> dict[str, str]:
    """A student's filled cells, by what their columns mean."""
    meanings = _meanings(tuple(fields))
    found = {
        role: value
        for role, value in zip(meanings[::-1], reversed(list(fields.values())), strict=True)
        if role and value
    }
    if "name" not in found and (name := " ".join(found[part] for part in ("first", "last") if part in found)):
        found["name"] = name
    return found


@lru_cache(maxsize=64)
def _meanings(header: tuple[str, ...]) -> list[str]:
    """Only where no heading is a usual one does a word in it count, as in "Student's university ID"."""
    usual = [_ROLE.get(heading(column), "") for column in header]
    if _identifies(usual):
        return usual
    return [
        role or next((role for role, word in _WORDS.items() if re.search(word, heading(column))), "")
        for role, column in zip(usual, header, strict=True)
    ]


def _identifies(meanings: Iterable[str]) -> bool:
    return not {*IDENTIFIERS, "last"}.isdisjoint(meanings)


def identifying_columns(fields: Mapping[str, str]) -> dict[str, str]:
    """Their headings, with what each means."""
    return {column: role for column, role in zip(fields, _meanings(tuple(fields)), strict=True) if role in IDENTIFIERS}


def identity(value: str) -> str:
    """Alike for two spellings of one identifier, also when a spreadsheet has dropped its leading zeros."""
    return " ".join(value.casefold().split()).lstrip("0") or value


def identifiers(people: Iterable[Mapping[str, str]]) -> list[str]:
    """The roles that everyone has, and no two share."""
    known = list(map(roles, people))
    return [role for role in IDENTIFIERS if len({identity(own[role]) for own in known if role in own}) == len(known)]


def read_roster(path: Path) -> list[Person]:
    tables = read_tables(path, lambda cells: _identifies(_ROLE.get(heading(cell), "") for cell in cells))
    tables = tables or read_tables(path, lambda cells: _identifies(_meanings(tuple(cells))))
    if not tables:
        raise InputError("No column identifies the students.", "Add a header row with name, id or email.", path, 1)
    if len(tables) > 1:
        raise InputError("Several worksheets look like a class list.", "Save the right one as a file of its own.", path)
    table, people = tables[0], []
    named = [column for column in table.header if column]
    if twice := [column for column in named if named.count(column) > 1]:
        raise InputError(f"Two columns are headed '{twice[0]}'.", "Rename one.", path, table.line)
    canvas = "sis login id" in map(heading, named) or list(map(heading, named[:2])) == ["student", "id"]
    for row in table.rows:
        fields = {
            column: unicodedata.normalize("NFC", " ".join(from_text(cell).split()))
            for column, cell in zip(table.header, row.cells, strict=True)
            if column
        }
        own = roles(fields)
        ruled = not any(char.isalnum() for cell in row.cells for char in cell)
        if ruled or (canvas and ("id" not in own or own.get("name") == "Student, Test")):
            continue
        if row.spills and len(named) > 1:
            raise InputError(
                "The row has more cells than the header.", "Put quotes around a name with a comma.", path, row.line
            )
        if not own.keys() & set(IDENTIFIERS):
            raise InputError("This row has no name, ID or email.", "Fill one in, or remove the row.", path, row.line)
        if "code" in own and not _SAFE_CODE.fullmatch(own["code"]):
            fix = "A code names a file: use up to 24 letters and digits, with - _ or . between them."
            raise InputError(f"'{shorten(own['code'])}' can't be a code.", fix, path, row.line)
        people.append(Person(fields, row.line))
    if not 0 < len(people) <= limits.STUDENTS:
        raise InputError(
            f"The roster has {len(people)} students.",
            f"List 1 to {limits.STUDENTS}, under the header.",
            path,
            table.line,
        )
    _check_apart(people, path)
    return people


def _check_apart(people: list[Person], path: Path) -> None:
    known, usable = [roles(person.fields) for person in people], identifiers(person.fields for person in people)
    for role in ("code",) if usable else IDENTIFIERS:
        lines: dict[str, int] = {}
        for person, own in zip(people, known, strict=True):
            if role in own and (first := lines.setdefault(identity(own[role]), person.line)) != person.line:
                fix = "Remove one row, or add a column id that tells them apart."
                raise InputError(f"'{shorten(own[role])}' is on line {first} too.", fix, path, person.line)
    if not usable:
        role = max(IDENTIFIERS, key=lambda role: sum(role in own for own in known))
        line = next(person.line for person, own in zip(people, known, strict=True) if role not in own)
        raise InputError(f"This student has no {role}.", "Fill it in: one column must identify everyone.", path, line)
