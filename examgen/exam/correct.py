"""Corrections after the exam. Each adds an edition to the record; the printed numbers never change."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from examgen.exam.enrol import givens_of, now
from examgen.exam.file import Exam
from examgen.exam.record import Record, arrays, columns, freeze
from examgen.question.check import check_variants
from examgen.question.model import Question
from examgen.question.present import choice_of
from grading.errors import InputError, suggest
from grading.kinds.number import NumberBox, Tolerance

_ONLY = "After the exam, change only the solution, the mistakes, the tolerances, the points and the grading rules."


def corrected(record: Record, exam: Exam | None, tolerances: Mapping[str, str], voids: Sequence[str]) -> Record:
    """The record with a new edition: from an edited exam file and questions, new tolerances, and voided boxes."""
    edition = record.editions[-1]
    if exam:
        _check_same_paper(record.printed.exam, exam)
        values = []
        for question, stored in zip(exam.questions, record.editions[0].values, strict=True):
            solved = question.solution.solve(givens_of(question, arrays(stored)))
            for finding in check_variants(question, solved, []):
                if finding.blocks:
                    raise finding.problem
            values.append(columns(question, solved))
        edition = replace(
            edition, exam=freeze(exam.source), questions=[freeze(q.source) for q in exam.questions], values=values
        )
    widened = dict(edition.tolerances)
    for label, text in tolerances.items():
        for key in _boxes(record, label, numbers=True):
            problem, _, own = key.partition(":")
            box = next(box for box in record.exam.questions[int(problem)].boxes if box.label == own)
            widened[key] = text.split(";")
            Tolerance.read(widened[key], box.unit)
    voided = sorted({*edition.voided, *(key for label in voids for key in _boxes(record, label))})
    edition = replace(edition, tolerances=widened, voided=voided)
    if edition == record.editions[-1]:
        raise InputError(
            "This would change nothing.", "Give --tolerance, --void, or --exam with an edited exam or question."
        )
    return replace(record, editions=[*record.editions, replace(edition, made=now())])


def _boxes(record: Record, label: str, numbers: bool = False) -> list[str]:
    """The boxes that `2b`, `2b.1`, `2` or `brakes/disc-torque:b` stands for, each as "problem:box"."""
    name, _, own = label.rpartition(":")
    questions, found = record.exam.questions, re.fullmatch(r"(\d*)([a-z](?:\.\d+)?)?", own.lower())
    problems = {index for index, question in enumerate(questions) if question.id == name}
    if found and found[1] and not name:
        problems = {s.problems[int(found[1]) - 1] for s in record.students if 0 < int(found[1]) <= len(s.problems)}
        if len(problems) > 1:
            fix = f"Name the question, like {questions[min(problems)].id}:{found[2] or 'a'}"
            raise InputError(f"Question {found[1]} is not the same on every paper.", fix)
    keys = [
        f"{index}:{box.label}"
        for index in problems
        for box in questions[index].boxes
        if found
        and found[2] in (None, box.label, box.label[0])
        and (not numbers or (isinstance(box, NumberBox) and not box.whole))
    ]
    if not keys:
        raise InputError(f"There is no box '{label}'{' with a tolerance' * numbers}.", suggest(label, record.boxes))
    return keys


def _check_same_paper(printed: Exam, edited: Exam) -> None:
    if [section.slots for section in printed.sections] != [section.slots for section in edited.sections]:
        raise InputError("The list of questions differs from the printed one.", _ONLY, edited.file)
    for old, new in zip(printed.problems, edited.problems, strict=True):
        if old.settings != new.settings:
            raise InputError(f"The values set for {new.question.id} differ from the printed ones.", _ONLY, edited.file)
        for what, before, after in zip(
            ("givens", "tables", "boxes"), _paper(old.question), _paper(new.question), strict=True
        ):
            if before != after:
                raise InputError(f"The {what} differ from the printed ones.", _ONLY, new.question.file)


def _paper(question: Question) -> tuple[object, object, object]:
    """What students have seen of a question, and so can't be corrected."""
    shown = {getattr(exhibit, "name", "") for exhibit in question.exhibits()}
    givens = {
        name: (question.quantities[name].unit, np.unique(column).tolist())
        for dial in question.dials
        for name, column in dial.items()
    }
    tables = {
        name: [column.values for column in table.values()] for name, table in question.tables.items() if name in shown
    }
    boxes = [
        (
            box.label,
            box.unit,
            (choice := choice_of(box)) and (choice.shuffle, [option.key for option in choice.options]),
        )
        for box in question.boxes
    ]
    return (givens, set(question.givens)), tables, boxes
