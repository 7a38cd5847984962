"""The PDF file, put together by ReportLab from pages and resources that are already compressed."""

import hashlib
import re
import zlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from reportlab.pdfbase import pdfdoc

_FONT = re.compile(r"/(F\w+) ")


@dataclass(frozen=True, eq=False)
class Object:
    """A PDF object that can go into any number of files: its bytes, the objects it refers to, and fonts by name."""

    parts: "tuple[bytes | Object | str, ...]"

    @classmethod
    def stream(cls, data: bytes, *head: "bytes | Object | str") -> "Object":
        packed = zlib.compress(data, 6)
        return cls((b"<<", *head, b"/Filter/FlateDecode/Length %d>>\nstream\n%s\nendstream" % (len(packed), packed)))


class Form(NamedTuple):
    """A drawing that a file holds once, however many pages show it."""

    name: str
    object: Object

    @classmethod
    def of(cls, ops: str, forms: "Iterable[Form]" = ()) -> "Form":
        head = (
            b"/Type/XObject/Subtype/Form/BBox[-2000 -2000 2000 2000]/Resources",
            *_resources(set(_FONT.findall(ops)), forms),
        )
        return cls(name_for(ops.encode()), Object.stream(ops.encode("ascii"), *head))

    @property
    def ops(self) -> str:
        return f"/{self.name} Do\n"


class Page(NamedTuple):
    size: tuple[float, float]
    content: bytes
    fonts: frozenset[str]
    forms: tuple[Form, ...]

    @classmethod
    def of(cls, size: tuple[float, float], ops: str, forms: Iterable[Form]) -> "Page":
        return cls(size, zlib.compress(ops.encode("ascii"), 1), frozenset(_FONT.findall(ops)), tuple(set(forms)))


def name_for(data: bytes) -> str:
    return "X" + hashlib.sha256(data).hexdigest()[:16]


def _resources(fonts: Iterable[str], forms: Iterable[Form]) -> list[bytes | Object | str]:
    named = sorted({form.name: form.object for form in forms}.items())
    return [
        b"<</Font<<",
        *(part for name in sorted(fonts) for part in (f"/{name} ".encode(), name)),
        b">>/XObject<<",
        *(part for name, form in named for part in (f"/{name} ".encode(), form)),
        b">>>>",
    ]


class _Written(pdfdoc.PDFObject):  # type: ignore[misc]
    def __init__(self, data: bytes) -> None:
        self.data = data

    def format(self, document: Any) -> bytes:
        return self.data


def write_pdf(pages: Iterable[Page], title: str, font: Callable[[str], Object]) -> bytes:
    """The same pages always give the same bytes."""
    document = pdfdoc.PDFDocument(invariant=1, pdfVersion=(1, 7))
    document.info.title, document.info.creator, document.info.author, document.info.subject = title, "examgen", "", ""
    references: dict[Object, bytes] = {}

    def refer(part: bytes | Object | str) -> bytes:
        if isinstance(part, bytes):
            return part
        item = font(part) if isinstance(part, str) else part
        if item not in references:
            references[item] = document.Reference(_Written(b"".join(map(refer, item.parts)))).format(document) + b" "
        return references[item]

    pages = list(pages)
    forms = {form.name: form for page in pages for form in page.forms}
    shared = refer(Object(tuple(_resources(frozenset[str]().union(*(page.fonts for page in pages)), forms.values()))))
    parent = document.Reference(document.Pages).format(document)
    for page in pages:
        stream = _Written(
            b"<</Filter/FlateDecode/Length %d>>\nstream\n%s\nendstream" % (len(page.content), page.content)
        )
        content = document.Reference(stream).format(document)
        head = b"<</Type/Page/Parent %s/MediaBox[0 0 %.2f %.2f]/Resources %s/Contents %s>>" % (
            parent,
            *page.size,
            shared,
            content,
        )
        document.Pages.addPage(document.Reference(_Written(head)))
    document.Reference(document.Catalog)
    document.Reference(document.info)
    document.Catalog.Outlines = None
    return bytes(document.format())
