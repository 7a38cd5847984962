"""Reading and writing files so that nothing is lost or left half-written."""

import codecs
import os
import re
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from grading import limits
from grading.errors import InputError

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_USUAL_LETTERS = set("åäöÅÄÖéèëêïíóüúáàñçøæßÉØÆÜâêîôûãõ°·²³µ×–−’“”€")


def seen_from(folder: Path, path: Path) -> str:
    """The path from the folder, if it lies there; else the whole path."""
    return str(path.relative_to(folder) if path.is_relative_to(folder) else path)


def read_bytes(path: Path, limit: int = limits.FILE_BYTES) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except FileNotFoundError:
        raise InputError("There is no such file.", "Check the name and the folder.", path) from None
    except OSError as error:
        raise InputError(f"The file can't be read: {error.strerror}.", "Check the name and its rights.", path) from None
    if len(data) > limit:
        raise InputError(f"The file is over the limit of {limit // limits.MEGABYTE} MB.", "Split or shrink it.", path)
    return data


def decode(data: bytes, file: object) -> str:
    """Text from UTF-8, UTF-16, UTF-32, or the Western code pages of Windows, Mac and DOS."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and data[:200].count(0) > len(data[:200]) // 4:
        encoding = "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        text = _decode_legacy(data, file) if encoding == "utf-8" else "\0"
    if "\0" in text:
        raise InputError("This is not a text file.", "Save it as UTF-8 text (CSV UTF-8), or a table as .xlsx.", file)
    return text.lstrip("\ufeff").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def _decode_legacy(data: bytes, file: object) -> str:
    # Such a file doesn't name its code page, so accept one only if it gives letters that people use.
    high = bytes(byte for byte in data if byte > 127 and byte != 0xA0)
    usual = {
        page: sum(c in _USUAL_LETTERS for c in high.decode(page, "replace"))
        for page in ("cp1252", "mac_roman", "cp850")
    }
    page = max(usual, key=usual.__getitem__)
    text = data.decode(page, "replace")
    # Whole words of such bytes are another alphabet, and a pair like Ã¥ is UTF-8 with a stray byte elsewhere.
    odd = re.search(rb"[\xa1-\xff]{4}|[\xc2\xc3][\x80-\xbf]", data)
    letters = sum(char.isalpha() or char in _USUAL_LETTERS for char in high.decode(page, "replace"))
    if "\0" not in text and (odd or letters < 0.7 * len(high) or "\ufffd" in text):
        line = data[: data.index(high[:1])].count(b"\n") + 1
        raise InputError("The file's encoding can't be told.", "Save it as UTF-8 (CSV UTF-8).", file, line)
    return text


def write_bytes(path: Path, data: bytes, *, durable: bool = True) -> None:
    """Replaces `path` in one move. What can be made again need not be `durable` through a power cut."""
    draft = path.with_name(f".{path.name}.{secrets.token_hex(4)}.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with draft.open("wb") as file:
                file.write(data)
                if durable:
                    file.flush()
                    os.fsync(file.fileno())
            draft.replace(path)
        except BaseException:
            draft.unlink(missing_ok=True)
            raise
    except OSError as error:
        locked = isinstance(error, PermissionError)
        fix = "Close it if it is open in another program" if locked else "Check the folder and its free space"
        raise InputError(f"The file can't be written: {error.strerror}.", f"{fix}, then run again.", path) from None


@contextmanager
def locked(folder: Path, wait: float = 0) -> Iterator[None]:
    """Keeps other examgen commands from writing in `folder`. The system frees the lock if we are killed."""
    from filelock import FileLock, Timeout

    folder.mkdir(parents=True, exist_ok=True)
    try:
        with FileLock(folder / ".lock", timeout=wait):
            for draft in [*folder.glob(".*.tmp"), *folder.glob("*/.*.tmp")]:  # left by a run that was killed
                if draft.parent == folder or not (draft.parent / ".lock").exists():
                    draft.unlink(missing_ok=True)
            yield
    except Timeout:
        raise InputError("Another examgen command is at work here.", "Let it finish, then run again.", folder) from None
