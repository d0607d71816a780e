"""Write a table as CSV, XLSX or GeoPackage, whole or not at all."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

import pandas as pd

from ..core.store.atomic import PathLike, atomic_output, check_output
from ..core.store.gdal_paths import gdal_output

TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".gpkg")

Write = Callable[[pd.DataFrame], None]


def check_table_output(path: PathLike, *, overwrite: bool, inputs: Iterable[object] = ()) -> Path:
    """Refuse an output that cannot or must not be written. Call it before the work starts."""
    return check_output(path, overwrite=overwrite, inputs=inputs, suffixes=TABLE_SUFFIXES)


def write_table(
    frame: pd.DataFrame, path: PathLike, *, excel: bool = False, layer: str | None = None
) -> None:
    """Write in the format that the suffix names. ``excel`` suits CSV to Ukrainian Excel.

    A GeoPackage takes the frame's geometry, or else points from its "lon" and "lat".
    """
    with table_writer(path, excel=excel, layer=layer) as write:
        write(frame)


@contextmanager
def table_writer(
    path: PathLike, *, excel: bool = False, layer: str | None = None
) -> Iterator[Write]:
    """Yield a function that appends rows as ``write_table`` would. Call it at least once."""
    suffix = check_table_output(path, overwrite=True).suffix.lower()
    name = layer or Path(path).stem
    with (gdal_output if suffix == ".gpkg" else atomic_output)(path) as draft:
        if suffix == ".gpkg":
            from .gpkg_table import gpkg_writer

            yield gpkg_writer(draft, name, path)
            return
        if suffix == ".xlsx":
            from .xlsx_table import xlsx_writer

            writer = xlsx_writer(draft, name, path)
        else:
            from .csv_table import csv_writer

            writer = csv_writer(draft, excel=excel)
        with writer as write:
            yield lambda frame: write(_attributes(frame))


def _attributes(frame: pd.DataFrame) -> pd.DataFrame:
    plain = pd.DataFrame(frame.loc[:, [kind.name != "geometry" for kind in frame.dtypes]])
    return plain.set_axis([str(label) for label in plain.columns], axis="columns")
