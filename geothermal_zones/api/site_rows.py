"""The sites in a user's table: by coordinates, or else by name."""

from functools import cache, partial
from typing import Any

import numpy as np

from ..errors import InputError
from ..i18n import tr
from ..io.positions import has_positions, read_positions
from ..io.table import Problems, Table
from ..sites.site import Sites, blank_texts
from ..sites.site_text import far_from_named, site_of_row
from ..store.settlements import gazetteer
from ..zoning.inputs import Texts

WANTED_COLUMNS = ("lat", "lon", "place")


def sites_in(table: Table, crs: Any) -> Sites:
    """Return a site for each row. A row that cannot be read carries its reason."""
    problems: Problems = {}
    located = has_positions(table)
    # A lone "lat" beside the names is a misread table, not a list of places.
    if located or table.has("lat") or table.has("lon") or not _name_column(table):
        lon, lat = read_positions(table, crs=crs, problems=problems)
    else:
        lon = lat = np.full(len(table), np.nan)
    sites = Sites.at(lon=lon, lat=lat)
    if table.has("elevation_m"):
        sites.elevation_m[:] = table.numbers("elevation_m", unit="m", problems=problems)
        column = table.require("elevation_m")
        note = tr("“{column}” is read as the ground's height above sea level.", column=column)
        table.notes.append(note)
    regions = _texts(table, "region", problems)
    (sites.region if "region" in table.choices else sites.listed_region)[:] = regions

    if located and table.has("place"):
        _check_against_names(sites, _texts(table, "place", {}), regions)

    blank = np.setdiff1d(np.flatnonzero(np.isnan(lon) & np.isnan(lat)), list(problems))
    if len(blank):
        names = _texts(table, _name_column(table), problems, needed=True)
        resolve = cache(partial(site_of_row, gazetteer=gazetteer, beside_coordinates=located))
        for row in blank.tolist():
            sites.put(row, resolve(names[row], regions[row]))
        sites.listed_region[blank] = ""
    for row, reason in problems.items():
        sites.problems[row] = reason
    return sites


def _check_against_names(sites: Sites, names: Texts, regions: Texts) -> None:
    identify = cache(lambda name, region: gazetteer().identify(name, region=region or None))
    for row in np.flatnonzero((names != "") & np.isfinite(sites.lon + sites.lat)).tolist():
        place = identify(names[row], regions[row])
        sites.notes[row] = far_from_named(place, lon=sites.lon[row], lat=sites.lat[row])


def _name_column(table: Table) -> str | None:
    return next((name for name in ("place", "name") if table.has(name)), None)


def _texts(table: Table, name: str | None, problems: Problems, *, needed: bool = False) -> Texts:
    if name is None or not table.has(name):
        return blank_texts(len(table))
    try:
        return table.texts(name, problems=problems)
    except InputError as error:
        if needed:
            raise
        # Of two columns that only serve as a check, neither is guessed at.
        table.notes.append(str(error))
        return blank_texts(len(table))
