"""Keep a user's file names away from GDAL's wrappers, which read some characters as syntax."""

import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..errors import InputError
from ..i18n import tr
from .atomic import PathLike, atomic_output

# Pyogrio parses a path as a URI: "!" leads into an archive, ";" and "?" start parameters, and tabs
# and line ends are dropped. In QGIS "|" starts a layer's options.
_SYNTAX = re.compile(r"[!;?|\t\r\n]|^//|^/vsi")
_PLAIN_STEM = "layer"


def is_plain(path: PathLike) -> bool:
    """Say whether an absolute path will be taken for just what it says."""
    return not _SYNTAX.search(os.fspath(path))


def plain_name(name: str) -> str:
    return _SYNTAX.sub("_", name)


@contextmanager
def plain_folder(*preferred: Path) -> Iterator[Path]:
    """Yield a temporary folder whose path is plain."""
    # A folder of its own, with a random name, is made inside.
    parents = (*preferred, Path(tempfile.gettempdir()), Path("/tmp"))  # nosec B108
    parent = next((each for each in parents if is_plain(each) and each.is_dir()), None)
    if parent is None:
        raise InputError(
            tr(
                "GDAL misreads the name of the temporary folder, {path}. Name another in the "
                "environment variable TMPDIR.",
                path=tempfile.gettempdir(),
            )
        )
    with tempfile.TemporaryDirectory(dir=parent) as folder:
        yield Path(folder)


@contextmanager
def gdal_output(path: PathLike) -> Iterator[Path]:
    """Like ``atomic_output``, but the draft's path is plain. Its parts are then renamed."""
    with atomic_output(path) as draft, plain_folder(draft.parent) as folder:
        yield folder / f"{_PLAIN_STEM}{Path(path).suffix}"
        for part in list(folder.iterdir()):
            is_main = part.name == f"{_PLAIN_STEM}{Path(path).suffix}"
            name = draft.name if is_main else draft.stem + part.name.removeprefix(_PLAIN_STEM)
            shutil.move(part, draft.with_name(name))
