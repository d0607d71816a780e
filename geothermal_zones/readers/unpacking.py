"""The files inside a folder, a .zip or a .gz, read with a limit on their unpacked size."""

import gzip
import io
import os
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path, PurePosixPath
from typing import IO, Any

from ..core import limits
from ..core.errors import InputError
from ..core.i18n import number, tr

_GZIP_MARK = b"\x1f\x8b"
_UTF8_NAME_FLAG = 0x800
_ENCRYPTED_FLAG = 0x1
DAMAGE = (
    zipfile.BadZipFile,
    gzip.BadGzipFile,
    zlib.error,
    EOFError,
    NotImplementedError,
    UnicodeDecodeError,
)
_SMALL_BYTES = 1 << 25
_CLUTTER = ("__macosx", "thumbs.db", "desktop.ini")


@dataclass(frozen=True)
class InputFile:
    """A file on disk, or one entry of the archive at ``path``."""

    path: Path
    entry: zipfile.ZipInfo | None = None

    @property
    def name(self) -> str:
        """The base name, without ".gz"."""
        name = PurePosixPath(_entry_name(self.entry)).name if self.entry else self.path.name
        return name[:-3] if name.lower().endswith(".gz") else name

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.name).suffix.lower()

    @property
    def label(self) -> str:
        """What messages call the file."""
        return f"{self.path}/{_entry_name(self.entry)}" if self.entry else str(self.path)

    @property
    def whole_path(self) -> str:
        return Path(os.path.normpath(Path(self.label).absolute())).as_posix()

    @contextmanager
    def open(self) -> Iterator[io.BufferedReader]:
        """Yield the unpacked bytes as a stream."""
        with _reading(self.label), ExitStack() as stack:
            small = self._small_content
            stream = self._packed(stack) if small is None else io.BufferedReader(io.BytesIO(small))
            if stream.peek(2).startswith(_GZIP_MARK):
                stream = stack.enter_context(gzip.GzipFile(fileobj=stream))
            yield io.BufferedReader(_Metered(stream, self.label), 1 << 16)

    def head(self, size: int) -> bytes:
        with self.open() as stream:
            return stream.read(size)

    def read_bytes(self) -> bytes:
        with self.open() as stream:
            while stream.read(1 << 20):  # meet the limit before memory is taken
                pass
        with self.open() as stream:
            return stream.read()

    def _packed(self, stack: ExitStack) -> Any:
        if self.entry:
            archive = stack.enter_context(zipfile.ZipFile(self.path))
            return stack.enter_context(archive.open(self.entry))
        return stack.enter_context(self.path.open("rb"))

    @cached_property
    def _small_content(self) -> bytes | None:
        """A small file is opened once, however often its readers look at it."""
        if (self.entry.file_size if self.entry else self.path.stat().st_size) > _SMALL_BYTES:
            return None
        with ExitStack() as stack:
            return self._packed(stack).read()


FileSource = str | os.PathLike[str] | InputFile


def list_files(source: FileSource) -> list[InputFile]:
    """Return the file itself, or the files in a .zip or a folder, sorted by name."""
    if isinstance(source, InputFile):
        return [source]
    path = Path(source)
    with _reading(str(path)):
        if path.is_dir():
            files = (file for file in sorted(path.rglob("*")) if file.is_file())
            kept = (file for file in files if not _is_clutter(file.relative_to(path).parts))
            return [input_file for file in kept for input_file in list_files(file)]
        check_size(path.stat().st_size, str(path))
        if not path.is_file():
            raise InputError(tr("{path} is not a regular file. Save it to disk first.", path=path))
        if path.suffix.lower() != ".zip":
            return [InputFile(path)]
        with zipfile.ZipFile(path) as archive:
            entries = checked_entries(archive, str(path))
    return [
        InputFile(path, entry)
        for entry in sorted(entries, key=_entry_name)
        if not entry.is_dir() and not _is_clutter(PurePosixPath(_entry_name(entry)).parts)
    ]


def checked_entries(archive: zipfile.ZipFile, label: str) -> list[zipfile.ZipInfo]:
    """Return an archive's entries, unless they are locked or too large."""
    entries = archive.infolist()
    check_size(sum(entry.file_size for entry in entries), label)
    if any(entry.flag_bits & _ENCRYPTED_FLAG for entry in entries):
        raise InputError(tr("{path} has a password. Unpack it first.", path=label))
    return entries


def check_size(size_bytes: int, label: str) -> None:
    if size_bytes > limits.MAX_UNPACKED_BYTES:
        raise InputError(
            tr(
                "{path} holds more than the limit of {limit} GB. Split it into smaller files.",
                path=label,
                limit=number(limits.MAX_UNPACKED_BYTES / 1024**3),
            )
        )


def damaged(label: str, reason: object) -> InputError:
    return InputError(
        tr(
            "{path} is damaged, cut short or not what its name says ({reason}). "
            "Save or download it again.",
            path=label,
            reason=str(reason).rstrip("."),
        )
    )


class _Metered(io.RawIOBase):
    """A .gz does not state its true size, so count the bytes as they come."""

    def __init__(self, stream: IO[bytes], label: str) -> None:
        self._stream, self._label, self._count = stream, label, 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._stream.read(len(buffer))
        self._count += len(data)
        check_size(self._count, self._label)
        buffer[: len(data)] = data
        return len(data)


@contextmanager
def _reading(label: str) -> Iterator[None]:
    try:
        yield
    except DAMAGE as error:
        raise damaged(label, error) from error
    except FileNotFoundError as error:
        raise InputError(tr("{path} does not exist. Check the name.", path=label)) from error
    except OSError as error:
        raise InputError(
            tr(
                "Cannot read {path}: {reason}. Check your rights to it, and close programs "
                "that hold it.",
                path=label,
                reason=error.strerror or error,
            )
        ) from error


def _entry_name(entry: zipfile.ZipInfo) -> str:
    name = entry.filename.replace("\\", "/")
    if entry.flag_bits & _UTF8_NAME_FLAG:
        return name
    try:
        raw = name.encode("cp437")
    except UnicodeEncodeError:
        return name
    try:
        return raw.decode("utf-8")
    except UnicodeDecodeError:
        return raw.decode("cp866")  # what Cyrillic Windows packs names in


def _is_clutter(parts: tuple[str, ...]) -> bool:
    return any(part.startswith((".", "~$")) or part.lower() in _CLUTTER for part in parts)
