"""From bytes to text: UTF-8, UTF-16, or the code page of an older Windows or Unix."""

import codecs
import io
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from ..core.errors import InputError
from ..core.i18n import tr
from ..core.tables.code_pages import guess_code_page
from .unpacking import FileSource, InputFile, list_files

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_BLOCK_BYTES = 1 << 20
_SAMPLE_BYTES = 1 << 16
_FOREIGN_WORD = re.compile(rb"[A-Za-z]{0,20}[\x80-\xff][A-Za-z\x80-\xff]*")
_BINARY = re.compile(rb"[\x01-\x08\x0e-\x19]")


class _UnreadableLineError(InputError):
    """The bytes do not fit the encoding."""


@dataclass(frozen=True)
class TextInfo:
    """What one pass over a text file shows."""

    encoding: str
    lines: int


def read_text(source: FileSource, encoding: str | None = None) -> str:
    """Return a text file's content, with "\\n" line ends and no byte-order mark."""
    input_files = list_files(source)
    if len(input_files) != 1:
        raise InputError(tr("{path} must be one file. Name the file itself.", path=source))
    return decode(input_files[0].read_bytes(), source=input_files[0].label, encoding=encoding)


def decode(data: bytes, *, source: str, encoding: str | None = None) -> str:
    """Return ``data`` as ``read_text`` would. ``source`` names it in messages."""
    encoding = _inspect(lambda: [data], source, encoding).encoding
    return io.TextIOWrapper(io.BytesIO(data), encoding).read()


def inspect_text(input_file: InputFile, encoding: str | None = None) -> TextInfo:
    """Find or check the encoding of a whole file, without holding it in memory."""

    def blocks() -> Iterator[bytes]:
        with input_file.open() as stream:
            yield from iter(lambda: stream.read(_BLOCK_BYTES), b"")

    return _inspect(blocks, input_file.label, encoding)


def checked_encoding(encoding: str) -> str:
    """Return Python's name for an encoding that the user gave."""
    try:
        "a".encode(encoding)
        return codecs.lookup(encoding).name
    except (LookupError, ValueError):
        raise InputError(
            tr("{@encoding=} is unknown. Try utf-8, cp1251 or koi8-u.", encoding=encoding)
        ) from None


def guess_encoding(blocks: Iterable[bytes], source: str) -> str:
    """Return the encoding of text that has no byte-order mark."""
    sample = bytearray()
    for block in blocks:
        if not block.isascii():
            words = islice(_FOREIGN_WORD.finditer(block), 5000)
            sample += b"".join(word[0] + b" " for word in words)
        if len(sample) > _SAMPLE_BYTES:
            break
    as_utf8 = sample.decode("utf-8", "replace")
    broken = as_utf8.count("\ufffd")
    if sum(not letter.isascii() for letter in as_utf8) >= 2 * broken:
        return "utf-8"
    if page := guess_code_page(bytes(sample[:_SAMPLE_BYTES])):
        return page
    raise InputError(
        tr(
            "{path} is not UTF-8, and its encoding is unclear. Save it as UTF-8[, or name the "
            "encoding, such as {@encoding=cp1251} or {@encoding=cp1250}].",
            path=source,
        )
    )


def guess_notes(source: str, guessed: str) -> tuple[str, ...]:
    """Return a note if the encoding was chosen by the look of the text."""
    if guessed.startswith("utf"):
        return ()
    note = tr(
        "{path} was read as {encoding}.[ If names look wrong, give {@encoding}.]",
        path=source,
        encoding=guessed,
    )
    return (note,)


def _inspect(blocks: Callable[[], Iterable[bytes]], source: str, encoding: str | None) -> TextInfo:
    found = _evident(next(iter(blocks()), b""), source, encoding)
    if found is None:
        with suppress(_UnreadableLineError):
            return TextInfo("utf-8", _count_lines(blocks(), source, "utf-8"))
        found = guess_encoding(blocks(), source)
    return TextInfo(found, _count_lines(blocks(), source, found))


def _evident(first: bytes, source: str, encoding: str | None) -> str | None:
    """Return the encoding that a byte-order mark, the user or the zeros of UTF-16 give."""
    asked = checked_encoding(encoding) if encoding else None
    for mark, marked in _MARKS.items():
        if first.startswith(mark):
            return marked
    head = first[:4096]
    if asked and asked != "utf-16":
        return asked
    even, odd = head[::2].count(0), head[1::2].count(0)
    if asked or (max(even, odd) > len(head) / 8 and min(even, odd) < max(even, odd) / 10):
        return "utf-16-be" if even > odd else "utf-16-le"
    if len(_BINARY.findall(head)) > len(head) / 100:
        raise InputError(tr("{path} is not text. Save it as CSV, XLSX or GeoPackage.", path=source))
    return None


def _count_lines(blocks: Iterable[bytes], source: str, encoding: str) -> int:
    """Count the lines, and refuse the first one that the encoding cannot read."""
    decoder = codecs.getincrementaldecoder(encoding)()
    feeds = returns = 0
    try:
        for block in blocks:
            text = decoder.decode(block)
            feeds, returns = feeds + text.count("\n"), returns + text.count("\r")
        decoder.decode(b"", final=True)
    except UnicodeError as error:
        before = error.object[: error.start] if isinstance(error, UnicodeDecodeError) else b""
        raise _UnreadableLineError(
            tr(
                "{path}, line {line}: this is not {encoding} text. Type the line again[, or name "
                "the file's encoding with {@encoding}].",
                path=source,
                line=max(feeds + before.count(b"\n"), returns + before.count(b"\r")) + 1,
                encoding=encoding.removesuffix("-sig"),
            )
        ) from None
    return max(feeds, returns)
