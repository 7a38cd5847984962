"""Students' papers differ only in digits, and digits are all as wide: so lay out once, and replay."""

import re
from collections.abc import Callable, Hashable
from typing import NamedTuple

from examgen.paper.fonts import FIRST_SLOT
from examgen.paper.pdf import Form
from examgen.text.tex import SLOTS

_DIGIT, _SLOT = re.compile("[0-9]"), re.compile(f"[{SLOTS}]")
_NUMBERED_LIST = re.compile(r"(?m)(?:^|\0) *[0-9]+[.)] ")  # there a digit is markup
_MOST_DIGITS, _MOST_LAYOUTS = 6000, 20_000


class Slab(NamedTuple):
    """A strip of a page that is never split. Its operators have their origin at its upper left."""

    height: float
    ops: str
    before: float = 0  # the space above it, except at the top of a page
    keep: bool = False  # on one page with the next
    forms: tuple[Form, ...] = ()


layouts: dict[Hashable, list[tuple[Slab, list[int]]]] = {}


def replayed(lay_out: Callable[..., list[Slab]], texts: tuple[str, ...], *settings: Hashable) -> list[Slab]:
    """`lay_out(texts, *settings)`, worked out only once for all texts that differ in nothing but digits."""
    joined = _SLOT.sub("□", "\0".join(text.replace("\0", "") for text in texts))
    digits = _DIGIT.findall(joined)
    if not digits or len(digits) > _MOST_DIGITS or _NUMBERED_LIST.search(joined):
        return lay_out(tuple(joined.split("\0")), *settings)
    key = (lay_out, _DIGIT.sub("0", joined), settings)
    if key not in layouts:
        if len(layouts) > _MOST_LAYOUTS:
            layouts.clear()
        slots = iter(range(FIRST_SLOT, FIRST_SLOT + len(digits)))
        slabs = lay_out(tuple(_DIGIT.sub(lambda _: chr(next(slots)), joined).split("\0")), *settings)
        layouts[key] = [
            (slab._replace(ops=_SLOT.sub("%s", slab.ops)), [ord(slot) - FIRST_SLOT for slot in _SLOT.findall(slab.ops)])
            for slab in slabs
        ]
    return [
        Slab(slab[0], slab[1] % tuple([digits[k] for k in order]), *slab[2:]) if order else slab
        for slab, order in layouts[key]
    ]
