"""The folder beside a project, and the readable names of the files in it."""

import re
import sqlite3
from collections.abc import Collection, Iterator
from contextlib import closing, suppress
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from qgis.core import QgsCoordinateTransformContext, QgsMapLayer, QgsVectorFileWriter

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.store.atomic import atomic_output, write_failure
from geothermal_zones.core.store.geopackage import open_geopackage
from geothermal_zones.core.store.zoning_file import read_zoning

from ..layer_sources import TABLE_PROPERTY, is_zoning
from ..map_files import holds_the_same, profile_stem

_ENDING = "_geothermal_zones"
_LONGEST_STEM = 60


def data_folder(project_file: Path) -> Path:
    return project_file.with_name(_plain(project_file.stem) + _ENDING)


def is_in_a_data_folder(path: Path) -> bool:
    return path.parent.name.endswith(_ENDING)


def keep_file(
    path: Path, layers: list[QgsMapLayer], folder: Path, in_use: Collection[Path]
) -> Path:
    """Copy the file of these layers into the folder. No file there is ever replaced."""
    content = _content(path)
    # A copy that may be edited must not come to stand for two maps.
    taken = () if all(layer.readOnly() for layer in layers) else in_use
    target = next(
        each
        for each in _numbered(folder, _stem(path, layers), path.suffix)
        if not each.exists() or (each not in taken and holds_the_same(_content(each), content))
    )
    if not target.exists():
        with atomic_output(target) as draft:
            draft.write_bytes(content)
    return target


def keep_scratch_layer(layer: QgsMapLayer, folder: Path) -> str:
    """Write a layer from memory into the folder, and return its new source."""
    names = _numbered(folder, _plain(layer.name()), ".gpkg")
    target = next(each for each in names if not each.exists())
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.layerName = "GPKG", "results"
    # The layer's own "fid" may repeat, and so cannot be the key.
    keys = ("fid" + "_" * number for number in count())
    options.layerOptions = [f"FID={next(k for k in keys if layer.fields().lookupField(k) < 0)}"]
    options.attributes = list(range(layer.dataProvider().fields().count()))
    shown = layer.subsetString()
    layer.setSubsetString("")  # or the rows that a filter hides would be lost
    try:
        with atomic_output(target) as draft:
            failure, reason, *_ = QgsVectorFileWriter.writeAsVectorFormatV3(
                layer, str(draft), QgsCoordinateTransformContext(), options
            )
            if failure != QgsVectorFileWriter.WriterError.NoError:
                raise write_failure(target, reason)
    finally:
        layer.setSubsetString(shown)
    return f"{target.as_posix()}|layername=results" + (f"|subset={shown}" if shown else "")


def _stem(path: Path, layers: list[QgsMapLayer]) -> str:
    if is_in_a_data_folder(path):
        return path.stem
    for layer in layers:
        if parameter := layer.customProperty(TABLE_PROPERTY):
            return f"oblast_table_{parameter}"
    if stem := profile_stem(path):
        # Version 0.1.0 called every layout's file "map", and a bundled one by its parameter.
        return (
            "print" if stem == "map" else stem if stem.startswith("print_") else f"bundled_{stem}"
        )
    if any(map(is_zoning, layers)):
        with suppress(InputError):
            return _plain(f"zoning_{read_zoning(path).settings.parameter}")
    return _plain(min((layer.name() for layer in layers), key=len))


def _plain(name: str) -> str:
    """Keep only what every file system, and QGIS, takes as it stands."""
    return re.sub(r"[^\w-]+", "_", name).strip("_")[:_LONGEST_STEM] or "map"


def _numbered(folder: Path, stem: str, suffix: str) -> Iterator[Path]:
    for number in count(1):
        yield folder / f"{stem}{f'_{number}' if number > 1 else ''}{suffix}"


def _content(path: Path) -> bytes:
    if not Path(f"{path}-wal").is_file():
        return path.read_bytes()
    # While QGIS has a GeoPackage open, its saved edits lie in that log.
    with TemporaryDirectory() as folder, open_geopackage(path) as database:
        with closing(sqlite3.connect(whole := Path(folder) / path.name)) as copy:
            database.backup(copy)
            copy.execute("PRAGMA journal_mode = DELETE")
        return whole.read_bytes()
