"""Vector layers: GeoPackage, Shapefile, GeoJSON, KML and others that GDAL reads."""

import shutil
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain
from pathlib import Path
from typing import Any

import pandas as pd
import pyogrio
import shapely
from pyogrio.errors import DataLayerError, DataSourceError

from ..core.errors import InputError
from ..core.i18n import tr
from ..core.limits import block_rows
from ..core.store.atomic import write_failure
from ..core.store.gdal_paths import is_plain, plain_folder, plain_name
from .choosing import choose_part
from .decoding import checked_encoding, guess_encoding, guess_notes, inspect_text, read_text
from .sizes import check_rows
from .unpacking import InputFile, damaged, list_files

_GDAL_ERRORS = (DataSourceError, DataLayerError, shapely.errors.GEOSException, ValueError)


def layer_chunks(
    input_file: InputFile, layer: str | None, encoding: str | None, *, shape: str, whole: bool
) -> Iterator[tuple[Any, list[str]]]:
    with _on_disk(input_file, encoding) as path:
        if layer is None and input_file.suffix in (".kml", ".kmz"):
            with _gdal(input_file.label):
                folders = _all_folders(path, shape, input_file.label)
            if folders:
                yield folders
                return
        with _gdal(input_file.label):
            name, notes = _choose_layer(path, layer, shape, input_file.label)
            if encoding:
                encoding = checked_encoding(encoding)
            elif encoding := _attribute_encoding(path, input_file.label):
                notes += guess_notes(input_file.label, encoding)
            if input_file.suffix not in (".shp", ".dbf", ".tab", ".mif"):
                encoding = None  # the other formats state their own
            info = pyogrio.read_info(path, layer=name, encoding=encoding, force_feature_count=True)
        count = info["features"]
        check_rows(count, input_file.label)
        step = max(count, 1) if whole else block_rows(len(info["fields"]))
        whole_numbers = [
            f for f, t in zip(info["fields"], info["dtypes"], strict=True) if "int" in t
        ]
        for start in range(0, max(count, 1), step):
            with _gdal(input_file.label):
                frame = pyogrio.read_dataframe(
                    path,
                    layer=name,
                    encoding=encoding,
                    skip_features=start,
                    max_features=step,
                    force_2d=True,
                    on_invalid="fix",
                )
            if len(frame) < min(step, count - start):
                raise damaged(input_file.label, f"{start + len(frame)} / {count}")
            # A NULL would otherwise turn a column of codes into floats.
            nullable = {f: "Int64" for f in whole_numbers if frame[f].dtype.kind == "f"}
            yield frame.astype(nullable), notes if start == 0 else []


def _all_folders(path: Path, shape: str, source: str) -> tuple[Any, list[str]] | None:
    """Join the folders of a KML file, which GDAL takes for layers; None if there is only one."""
    names = [name for name, _ in pyogrio.list_layers(path)]
    if len(names) < 2:
        return None
    frames, count = [], 0
    for at, name in enumerate(names):  # by number, since folders may share a name
        frame = pyogrio.read_dataframe(path, layer=at, force_2d=True, on_invalid="fix")
        check_rows(count := count + len(frame), source)
        if len(frame) and (shape != "Polygon" or (frame.geometry.area > 0).any()):
            frames.append((name, frame))
    if not frames:
        return None
    column = "folder"
    while any(column in map(str.lower, frame.columns) for _, frame in frames):
        column += "_"
    joined = pd.concat(
        [frame.assign(**{column: name}) for name, frame in frames], ignore_index=True
    )
    note = tr(
        "{path}: these folders were read together: {names}.[ Choose one with {@sheet}.]",
        path=source,
        names=", ".join(name for name, _ in frames),
    )
    return joined, [note]


def _choose_layer(path: Path, layer: str | None, shape: str, source: str) -> tuple[str, list[str]]:
    kinds = {name: kind or "" for name, kind in pyogrio.list_layers(path) if name != "layer_styles"}
    if not kinds:
        raise InputError(tr("{path} holds no vector layer. Choose another file.", path=source))
    if layer is not None or len(kinds) == 1:
        return choose_part(list(kinds), layer, source), []
    fitting = [name for name, kind in kinds.items() if shape in kind or kind == "Unknown"]
    fitting = [name for name in fitting if _has_features(path, name)]
    name = choose_part(fitting or list(kinds), None, source)
    return name, [tr("{path}: only the layer “{layer}” was read.", path=source, layer=name)]


def _has_features(path: Path, layer: str) -> bool:
    return len(pyogrio.read_dataframe(path, layer=layer, max_features=1, on_invalid="ignore")) > 0


def _attribute_encoding(path: Path, source: str) -> str | None:
    """Return the encoding of a Shapefile's attributes, or None to trust its .cpg file."""
    if path.suffix.lower() not in (".shp", ".dbf"):
        return None
    parts = {p.suffix.lower(): p for p in path.parent.iterdir() if p.stem == path.stem}
    if path.suffix.lower() == ".shp" and not parts.keys() >= {".shx", ".dbf"}:
        raise InputError(
            tr(
                "{path} lacks its .shx or .dbf file. Keep a Shapefile's parts together.",
                path=source,
            )
        )
    if ".cpg" in parts and parts[".cpg"].read_bytes().strip().upper() not in (b"", b"UTF-8"):
        return None
    with parts[".dbf"].open("rb") as file:
        header = file.read(32)
        fields = file.read(max(int.from_bytes(header[8:10], "little") - 32, 0))
        names = b" ".join(fields[at : at + 11] for at in range(0, len(fields), 32))
        return guess_encoding(chain([names], iter(lambda: file.read(1 << 20), b"")), source)


@contextmanager
def _on_disk(input_file: InputFile, encoding: str | None) -> Iterator[Path]:
    """Yield a path that GDAL can open: the file's own, or a plain copy with its companions."""
    recode = (
        input_file.suffix in (".geojson", ".json")
        and inspect_text(input_file, encoding).encoding != "utf-8"
    )
    path = input_file.path.absolute()
    if is_plain(path) and not (input_file.entry or recode or input_file.name != path.name):
        yield path
        return
    with plain_folder() as folder:
        copy = folder / plain_name(input_file.name)
        try:
            if recode:
                copy.write_text(read_text(input_file, encoding), "utf-8")
            for part in [] if recode else _companions(input_file):
                with part.open() as packed, copy.with_suffix(part.suffix).open("wb") as file:
                    shutil.copyfileobj(packed, file)
        except OSError as error:
            raise write_failure(copy, error.strerror or str(error)) from error
        yield copy.with_suffix(input_file.suffix)


def _companions(input_file: InputFile) -> list[InputFile]:
    """Return the file and those that differ from it only in their suffix."""
    near = (
        list_files(input_file.path)
        if input_file.entry
        else map(InputFile, input_file.path.parent.iterdir())
    )
    stem = Path(input_file.label).with_suffix("")
    return [other for other in near if other.suffix and Path(other.label).with_suffix("") == stem]


@contextmanager
def _gdal(source: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about open rings and M values, which are mended
            yield
    except InputError:
        raise
    except UnicodeError as error:
        raise InputError(
            tr(
                "{path}: its text is in another encoding. Save it as UTF-8[, or name the "
                "encoding with {@encoding}].",
                path=source,
            )
        ) from error
    except _GDAL_ERRORS as error:
        raise damaged(source, str(error).split(";")[0]) from error
