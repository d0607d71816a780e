"""Design values for a table or layer of sites, row for row."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Unpack

import numpy as np
import pandas as pd

from ..core.i18n import current_language, language
from ..core.option_names import options_by_row
from ..core.sites.batch import look_up_many
from ..core.sites.conventions import shared_notes
from ..core.sites.rows import make_room, site_columns
from ..core.store.atomic import PathLike
from ..core.tables.headers import ColumnChoices
from ..core.tables.table import Table
from ..readers.tables import TableSource, read_chunks
from ..writers.tables import check_table_output, table_writer
from .site_options import SiteOptions, input_files, prepare
from .site_rows import WANTED_COLUMNS, sites_in

_EXAMPLES = 5


class BatchOptions(SiteOptions, total=False):
    crs: Any
    sheet: str | None
    encoding: str | None
    columns: ColumnChoices


@dataclass(frozen=True, kw_only=True)
class BatchSummary:
    rows: int
    failed: int
    warned: int
    first_failures: tuple[str, ...]
    notes: tuple[str, ...]


def lookup_sites(
    sites: TableSource, *, lang: str | None = None, **options: Unpack[BatchOptions]
) -> pd.DataFrame:
    """Return the input's columns, then ``region``, a column for each value, and ``warnings``.

    A row that cannot be answered has blanks, and its reason in ``error``. A layer or a
    GeoDataFrame gives a GeoDataFrame. ``attrs["notes"]`` says what was assumed in reading.
    """
    notes: dict[str, None] = {}
    with language(lang or current_language()):
        frames = [frame for _, frame in _answers(sites, notes, as_layer=False, **options)]
    frame = pd.concat(frames, ignore_index=True)
    if isinstance(sites, pd.DataFrame) and not any(sites.index.names):
        frame.index = sites.index
    frame.attrs["notes"] = list(notes)
    return frame


def lookup_sites_to_file(
    sites: TableSource,
    output: PathLike,
    *,
    overwrite: bool = False,
    excel_csv: bool = False,
    lang: str | None = None,
    on_rows: Callable[[int], None] = lambda done: None,
    **options: Unpack[BatchOptions],
) -> BatchSummary:
    """Write what ``lookup_sites`` returns, a part at a time, so that any length fits in memory."""
    notes: dict[str, None] = {}
    rows = failed = warned = 0
    failures: list[str] = []
    with language(lang or current_language()):
        check_table_output(output, overwrite=overwrite, inputs=[sites, *input_files(options)])
        as_layer = Path(output).suffix.lower() == ".gpkg"
        with table_writer(output, excel=excel_csv) as write:
            for table, frame in _answers(sites, notes, as_layer=as_layer, **options):
                write(frame)
                errors = frame["error"].to_numpy()
                bad = np.flatnonzero(errors != "")
                examples = bad[: _EXAMPLES - len(failures)]
                failures += [f"{table.where(row)}: {errors[row]}" for row in examples]
                rows, failed = rows + len(frame), failed + len(bad)
                warned += int((frame["warnings"] != "").sum()) - len(bad)
                on_rows(rows)
    return BatchSummary(
        rows=rows, failed=failed, warned=warned, first_failures=tuple(failures), notes=tuple(notes)
    )


def _answers(
    source: TableSource,
    notes: dict[str, None],
    *,
    as_layer: bool,
    crs: Any = None,
    sheet: str | None = None,
    encoding: str | None = None,
    columns: ColumnChoices = None,
    **options: Any,
) -> Iterator[tuple[Table, pd.DataFrame]]:
    maps, choices, repairs = prepare(**options)
    notes |= dict.fromkeys([*repairs, *shared_notes(maps, choices)])
    reading = {"sheet": sheet, "encoding": encoding, "columns": columns, "needs": WANTED_COLUMNS}
    for table in read_chunks(source, **reading):  # type: ignore[arg-type]
        sites = sites_in(table, crs)
        with options_by_row():
            answers = site_columns(sites) | look_up_many(maps, sites, choices)
        renamed = make_room(list(map(str, table.cells.columns)), answers, table.notes.append)
        cells = table.cells.rename(columns=renamed)
        frame = pd.concat([cells, pd.DataFrame(answers, copy=False)], axis="columns")
        notes |= dict.fromkeys(table.notes)
        yield table, _with_shapes(frame, table) if as_layer or table.geometry is not None else frame


def _with_shapes(frame: pd.DataFrame, table: Table) -> pd.DataFrame:
    import geopandas
    import shapely

    shapes = table.geometry
    if shapes is None:
        lon, lat = frame["site_lon"].to_numpy(), frame["site_lat"].to_numpy()
        points = np.where(np.isfinite(lon + lat), shapely.points(lon, lat), None)
        shapes = geopandas.GeoSeries(points, crs="EPSG:4326")
    name = "geometry"
    while name in frame.columns:
        name += "_"
    return geopandas.GeoDataFrame(frame.assign(**{name: shapes.array}), geometry=name)
