"""Design values for a table or layer of sites, row for row."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import shapely

from ..core.actions.choices import Choices
from ..core.i18n import current_language, language
from ..core.option_names import options_by_row
from ..core.sites.batch import look_up_many
from ..core.sites.brief import Columns, brief_columns, brief_warnings
from ..core.sites.conventions import shared_notes
from ..core.sites.rows import WANTED_COLUMNS, SiteReader, make_room, site_columns
from ..core.store.atomic import PathLike
from ..core.store.calibration_file import Calibration
from ..core.tables.headers import ColumnChoices
from ..core.tables.table import Table
from ..readers.tables import TableSource, read_chunks, system_of, table_frame, with_shapes
from ..writers.tables import check_table_output, table_writer
from .keywords import public
from .site_options import Zonings, input_files, prepare

_EXAMPLES = 5


@dataclass(frozen=True, kw_only=True)
class BatchSummary:
    rows: int
    failed: int
    warned: int
    first_failures: tuple[str, ...]
    notes: tuple[str, ...]


@public
def lookup_sites(
    sites: TableSource,
    *,
    life_years: float = Choices.life_years,
    eta: float = Choices.eta,
    method: str | None = None,
    element: str | None = None,
    thickness_cm: float | None = None,
    surface: str | None = None,
    absorptance: float | None = None,
    theta4: float | None = None,
    finish: str | None = None,
    building: str = Choices.building,
    inside_winter_c: float | None = None,
    inside_summer_c: float | None = None,
    closure_c: float | None = None,
    mean_closure: bool = False,
    zoning: Zonings = None,
    regions: Any = None,
    calibration: PathLike | Calibration | None = None,
    crs: Any = None,
    sheet: str | None = None,
    encoding: str | None = None,
    columns: ColumnChoices = None,
    brief: bool = False,
    lang: str | None = None,
) -> pd.DataFrame:
    """Return the design values for a table or layer of sites, row for row.

    Parameters
    ----------
    sites
        A path, DataFrame or GeoDataFrame with coordinates, shapes or names of settlements.
    brief
        Add only the place, the governing values and the warnings, rounded, under readable headers.

    Returns
    -------
    pandas.DataFrame
        The input's columns, then ``region``, a column for each value, ``warnings``, and the
        values to design for: ``governing_delta_mc`` and ``governing_delta_mw``. A row that
        cannot be answered has blanks, and its reason in ``error``. A layer gives a GeoDataFrame.
        ``attrs["notes"]`` says what was assumed in reading.

    Examples
    --------
    >>> import pandas as pd
    >>> lookup_sites(pd.DataFrame({"town": ["Львів", "Харків"]}))["oblast_table_delta_c0"].tolist()
    [-39.0, -46.0]
    """
    options = dict(locals())
    notes: dict[str, None] = {}
    with language(lang or current_language()):
        frames = [frame for _, frame, _ in _answers(sites, options, notes, as_layer=False)]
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
    on_rows: Callable[[int], None] = lambda done: None,
    **options: Any,
) -> BatchSummary:
    """Write what ``lookup_sites`` returns, a part at a time, so that any length fits in memory."""
    notes: dict[str, None] = {}
    rows = failed = warned = 0
    failures: list[str] = []
    check_table_output(output, overwrite=overwrite, inputs=[sites, *input_files(options)])
    as_layer = Path(output).suffix.lower() == ".gpkg"
    with table_writer(output, excel=excel_csv) as write:
        for table, frame, full in _answers(sites, options, notes, as_layer=as_layer):
            write(frame)
            errors = full["error"]
            bad = np.flatnonzero(errors != "")
            examples = bad[: _EXAMPLES - len(failures)]
            failures += [f"{table.where(row)}: {errors[row]}" for row in examples]
            rows, failed = rows + len(frame), failed + len(bad)
            warned += int((full["warnings"] != "").sum()) - len(bad)
            on_rows(rows)
    return BatchSummary(
        rows=rows, failed=failed, warned=warned, first_failures=tuple(failures), notes=tuple(notes)
    )


def _answers(
    source: TableSource, options: dict[str, Any], notes: dict[str, None], *, as_layer: bool
) -> Iterator[tuple[Table, pd.DataFrame, Columns]]:
    maps, choices, repairs = prepare(options)
    notes |= dict.fromkeys([*repairs, *shared_notes(maps, choices)])
    reading: Any = {name: options.get(name) for name in ("sheet", "encoding", "columns")}
    crs = system_of(options.get("crs"))
    reader = SiteReader(maps.territory, crs, in_reach=maps.reaches_territory)
    for table in read_chunks(source, needs=WANTED_COLUMNS, **reading):
        sites = reader.read(table)
        with options_by_row():
            full = site_columns(sites) | look_up_many(maps, sites, choices)
        answers = full
        if options.get("brief"):
            answers, full = brief_columns(full, maps), full | {"warnings": brief_warnings(full)}
        renamed = make_room(table.labels, answers, table.notes.append)
        given = table_frame(table)
        cells = pd.DataFrame(given[table.labels]).rename(columns=renamed)
        frame = pd.concat([cells, pd.DataFrame(answers, copy=False)], axis="columns")
        notes |= dict.fromkeys(table.notes)
        if table.shapes is not None:
            frame = with_shapes(frame, given.geometry.array)
        elif as_layer:
            points = np.where(
                np.isfinite(sites.lon + sites.lat), shapely.points(sites.lon, sites.lat), None
            )
            frame = with_shapes(frame, points).set_crs("EPSG:4326")
        yield table, frame, full
