"""A different engineering exam for every student, marked as a fair examiner would.

The names in `__all__` are the whole public API; see docs/python.md. They load on first use, so that the
command starts fast.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from examgen.jobs.build import build
    from examgen.jobs.grade import grade
    from examgen.jobs.questions import check, solve
    from grading.errors import InputError

__all__ = ["InputError", "build", "check", "grade", "solve"]
_HOMES = {
    "InputError": "grading.errors",
    "build": "examgen.jobs.build",
    "grade": "examgen.jobs.grade",
    "check": "examgen.jobs.questions",
    "solve": "examgen.jobs.questions",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'examgen' has no attribute '{name}'")
    return getattr(import_module(_HOMES[name]), name)
