"""A user's rows as sites, by all the evidence in them, and their columns beside the answers."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

import numpy as np

from ..arrays import Floats, Texts
from ..errors import InputError
from ..geometry.coordinate_system import CoordinateSystem
from ..i18n import tr
from ..places.gazetteer import Gazetteer
from ..tables.cells import cell_text
from ..tables.degrees_minutes import note_degrees_minutes
from ..tables.plus_codes import short_plus_code
from ..tables.positions import read_extents
from ..tables.table import Problems, Table
from ..tables.units import METRES
from ..territory import Territory
from .datum_shifts import warn_of_unshifted_rows
from .place_columns import PlaceColumns, place_columns
from .row_evidence import RowEvidence
from .site import Sites, blank_texts
from .site_text import site_from_text

WANTED_COLUMNS = ("lat", "lon", "place", "address")


class SiteReader:
    """Reads one table, whole or a chunk at a time. The first rows decide what each column holds.

    Names and codes are read only if the maps in use reach the territory.
    """

    def __init__(
        self, territory: Territory, crs: CoordinateSystem | None = None, *, in_reach: bool = True
    ) -> None:
        self._territory, self._crs, self._in_reach = territory, crs, in_reach
        self._columns: PlaceColumns | None = None
        self._gazetteer = territory.gazetteer if in_reach else None
        self._evidence = RowEvidence(self._gazetteer, tr(territory.name))

    def read(self, table: Table) -> Sites:
        """Return a site for each row. A row that cannot be read carries its reason."""
        if self._columns is None:
            bounds = self._territory.bounds if self._in_reach else None
            self._columns = place_columns(table, self._gazetteer, bounds)
            table.add_notes(self._columns.notes())
        columns = self._columns
        columns.watch_blanks(table)
        problems: Problems = {}
        sites = self._positions(table, columns, problems)
        if table.has("elevation_m"):
            sites.elevation_m[:] = table.numbers("elevation_m", unit=METRES, problems=problems)
            column = table.require("elevation_m")
            table.notes.append(
                tr("“{column}” is read as the ground's height above sea level.", column=column)
            )
        cells = {label: _texts(table, label, problems) for label in columns.roles | columns.legal}
        regions = next(
            (cells[label] for label in columns.labels("region")), blank_texts(len(table))
        )
        if self._gazetteer and columns.labels("place_code", "address", "place"):
            unknown = (sites.lon == 0) & (sites.lat == 0)  # as databases write it
            sites.lon[unknown] = sites.lat[unknown] = np.nan
        located = np.isfinite(sites.lon) | np.isfinite(sites.lat)
        (sites.region if "region" in table.choices else sites.listed_region)[located] = regions[
            located
        ]
        sound = np.ones(len(table), dtype=bool)
        sound[list(problems)] = False
        self._evidence.place(sites, columns, cells, np.flatnonzero(sound & ~located))
        self._evidence.check(sites, columns, cells, np.flatnonzero(sound & located))
        warn_of_unshifted_rows(sites, table, located)
        for row, reason in problems.items():
            sites.problems[row] = reason
        return sites

    def _positions(self, table: Table, columns: PlaceColumns, problems: Problems) -> Sites:
        found = columns.coordinates
        # A lone "lat" beside the names is a misread table, not a list of places.
        if not (columns.located or table.has("lat") or table.has("lon")) and (
            columns.roles
            or (not self._gazetteer and any(map(table.has, ("place", "address", "name"))))
        ):
            return Sites.at(lon=np.full(len(table), np.nan), lat=np.full(len(table), np.nan))
        if found and found.swapped:
            table = _headed(table, found.choices["coordinates"], "lon, lat")
        elif found:
            table = table.choosing(found.choices)
        lon, lat, extents = read_extents(table, crs=self._crs, problems=problems)
        note_degrees_minutes(table, lon=lon, lat=lat)
        sites = replace(Sites.at(lon=lon, lat=lat), extent=extents)
        if problems and self._gazetteer and table.has("coordinates"):
            _complete_plus_codes(sites, table.column("coordinates"), self._gazetteer, problems)
        return sites


def site_columns(sites: Sites) -> dict[str, Floats | Texts]:
    """Return the columns that show where each row was taken to be."""
    return {"site_lat": sites.lat, "site_lon": sites.lon, "site_place": sites.names}


def make_room(
    given: Sequence[str], added: Iterable[str], note: Callable[[str], None]
) -> dict[str, str]:
    """Return new names for the input columns that an answer's column would hide.

    The answer keeps its name, so that an older answer cannot pass for it.
    """
    answers = {name.casefold() for name in added}
    taken = answers | {label.casefold() for label in given}
    renamed = {}
    for label in given:
        if label.casefold() in answers:
            name = f"{label}_input"
            while name.casefold() in taken:
                name += "_input"
            renamed[label] = name
            taken.add(name.casefold())
    if renamed:
        names = ", ".join(f"{old} → {new}" for old, new in renamed.items())
        note(tr("Input columns are renamed to make room: {names}.", names=names))
    return renamed


def _complete_plus_codes(
    sites: Sites, cells: Texts, gazetteer: Callable[[], Gazetteer], problems: Problems
) -> None:
    """A short code is no pair of coordinates until its settlement is looked up."""
    for row in [row for row in problems if short_plus_code(cells[row])]:
        try:
            sites.put(row, site_from_text(cell_text(cells[row]), gazetteer))
            del problems[row]
        except InputError as error:
            problems[row] = str(error)


def _texts(table: Table, label: str, problems: Problems) -> Texts:
    alone = _headed(table, label, "place")
    return alone.parse("place", cell_text, "", problems=problems, dtype=object)


def _headed(table: Table, label: str, header: str) -> Table:
    """Return one column under another header."""
    return replace(table, cells={header: table.cells[label]}, headers=(header,), choices={})
