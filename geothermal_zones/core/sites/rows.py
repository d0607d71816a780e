"""A user's rows as sites, by coordinates or else by name, and their columns beside the answers."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial

import numpy as np

from ..arrays import Floats, Texts
from ..errors import InputError
from ..geometry.coordinate_system import CoordinateSystem
from ..i18n import tr
from ..places.gazetteer import Gazetteer
from ..tables.degrees_minutes import note_degrees_minutes
from ..tables.positions import has_positions, read_extents
from ..tables.table import Problems, Table
from ..tables.units import METRES
from .datum_shifts import warn_of_unshifted_rows
from .site import Sites, blank_texts
from .site_text import far_from_named, site_of_row

WANTED_COLUMNS = ("lat", "lon", "place")


def sites_in(
    table: Table, gazetteer: Callable[[], Gazetteer], crs: CoordinateSystem | None = None
) -> Sites:
    """Return a site for each row. A row that cannot be read carries its reason."""
    problems: Problems = {}
    located = has_positions(table)
    name_column = next(filter(table.has, ("place", "name")), None)
    # A lone "lat" beside the names is a misread table, not a list of places.
    if located or table.has("lat") or table.has("lon") or not name_column:
        lon, lat, extents = read_extents(table, crs=crs, problems=problems)
        note_degrees_minutes(table, lon=lon, lat=lat)
    else:
        lon = lat = np.full(len(table), np.nan)
        extents = np.full(len(table), None)
    sites = Sites.at(lon=lon, lat=lat)
    sites.extent[:] = extents
    if table.has("elevation_m"):
        sites.elevation_m[:] = table.numbers("elevation_m", unit=METRES, problems=problems)
        column = table.require("elevation_m")
        table.notes.append(
            tr("“{column}” is read as the ground's height above sea level.", column=column)
        )
    regions = _check_column(table, "region", problems)
    (sites.region if "region" in table.choices else sites.listed_region)[:] = regions

    if located and table.has("place"):
        _check_against_names(sites, _check_column(table, "place", {}), regions, gazetteer)

    blank = np.setdiff1d(np.flatnonzero(np.isnan(lon) & np.isnan(lat)), list(problems))
    if len(blank):
        names = (
            table.texts(name_column, problems=problems) if name_column else blank_texts(len(table))
        )
        resolve = cache(partial(site_of_row, gazetteer=gazetteer, beside_coordinates=located))
        for row in blank.tolist():
            sites.put(row, resolve(names[row], regions[row]))
        sites.listed_region[blank] = ""
    warn_of_unshifted_rows(sites, table, np.isfinite(lon))
    for row, reason in problems.items():
        sites.problems[row] = reason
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


def _check_against_names(
    sites: Sites, names: Texts, regions: Texts, gazetteer: Callable[[], Gazetteer]
) -> None:
    identify = cache(lambda name, region: gazetteer().identify(name, region=region or None))
    for row in np.flatnonzero((names != "") & np.isfinite(sites.lon + sites.lat)).tolist():
        place = identify(names[row], regions[row])
        sites.warnings[row] = far_from_named(place, lon=sites.lon[row], lat=sites.lat[row])


def _check_column(table: Table, name: str, problems: Problems) -> Texts:
    if table.has(name):
        try:
            return table.texts(name, problems=problems)
        except InputError as error:
            # Of two columns that only serve as a check, neither is guessed at.
            table.notes.append(str(error))
    return blank_texts(len(table))
