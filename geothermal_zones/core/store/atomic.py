"""Write a file whole or not at all."""

import os
import shutil
import tempfile
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from ..errors import InputError
from ..i18n import tr

PathLike = str | os.PathLike[str]


def check_output(
    path: PathLike,
    *,
    overwrite: bool,
    inputs: Iterable[object] = (),
    suffixes: Collection[str] = (),
) -> Path:
    """Refuse an output that cannot or must not be written. Call it before the work starts.

    Items of ``inputs`` that are not paths are ignored.
    """
    path = Path(path)
    if path.is_dir():
        raise InputError(tr("{path} is a folder. Give a file name.", path=path))
    if suffixes and path.suffix.lower() not in suffixes:
        raise InputError(
            tr("{path}: end the name in {suffixes}.", path=path, suffixes=" / ".join(suffixes))
        )
    if not path.parent.is_dir():
        raise InputError(tr("The folder {path} does not exist. Create it.", path=path.parent))
    if not path.exists():
        return path
    for source in inputs:
        if (
            isinstance(source, str | os.PathLike)
            and Path(source).exists()
            and path.samefile(source)
        ):
            raise InputError(tr("{path} is also an input. Choose another output name.", path=path))
    if not overwrite:
        raise InputError(
            tr(
                "{path} already exists. Choose another name[, or replace it with {@overwrite=}].",
                path=path,
            )
        )
    # SQLite would replay the old file's unsaved pages into the new one.
    log = Path(f"{path.resolve()}-wal")
    if log.exists() and log.stat().st_size:
        raise InputError(
            tr("{path} is being edited in another program. Close it there first.", path=path)
        )
    return path


@contextmanager
def atomic_output(path: PathLike) -> Iterator[Path]:
    """Yield a draft path with the same file name; on success it replaces ``path``.

    Files written beside the draft, such as a Shapefile's parts, move with it.
    """
    path = Path(path).resolve()
    try:
        with tempfile.TemporaryDirectory(prefix=".draft-", dir=path.parent) as folder:
            yield Path(folder) / path.name
            drafts = sorted(Path(folder).iterdir(), key=lambda draft: draft.name == path.name)
            for draft in drafts:
                with draft.open("rb+") as file:
                    os.fsync(file.fileno())
            for draft in drafts:
                target = path.with_name(draft.name)
                if target.exists():
                    shutil.copymode(target, draft)
                draft.replace(target)
    except OSError as error:
        raise write_failure(path, error.strerror or str(error)) from error


def write_failure(path: PathLike, reason: str) -> InputError:
    return InputError(
        tr(
            "Cannot write {path}: {reason}. Any older file is unchanged. "
            "Free some space, close programs that hold the file, or choose another folder.",
            path=path,
            reason=reason,
        )
    )
