"""A user's rows as sites, by coordinates or else by name, and their columns beside the answers."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial
from typing import Protocol

import numpy as np

from ..arrays import Floats, Texts
from ..errors import InputError
from ..i18n import tr
from ..places.gazetteer import Gazetteer
from .site import Sites, blank_texts
from .site_text import far_from_named, site_of_row

# The position of a row → why it could not be read.
Problems = dict[int, str]


class Rows(Protocol):
    """A table or a layer. A method that takes ``problems`` records each bad cell there."""

    def __len__(self) -> int: ...

    def has(self, name: str) -> bool: ...

    def is_chosen(self, name: str) -> bool:
        """Whether the user named this column, rather than its header being recognised."""

    def header(self, name: str) -> str: ...

    def has_positions(self) -> bool: ...

    def positions(self, problems: Problems) -> tuple[Floats, Floats]:
        """Return longitudes and latitudes, or raise ``InputError`` if there are none."""

    def heights_m(self, problems: Problems) -> Floats: ...

    def texts(self, name: str, problems: Problems) -> Texts:
        """Raise ``InputError`` if several columns could be the one."""

    def note(self, text: str) -> None: ...


def sites_of_rows(rows: Rows, gazetteer: Callable[[], Gazetteer]) -> Sites:
    """Return a site for each row. A row that cannot be read carries its reason."""
    problems: Problems = {}
    located = rows.has_positions()
    name_column = next(filter(rows.has, ("place", "name")), None)
    # A lone "lat" beside the names is a misread table, not a list of places.
    if located or rows.has("lat") or rows.has("lon") or not name_column:
        lon, lat = rows.positions(problems)
    else:
        lon = lat = np.full(len(rows), np.nan)
    sites = Sites.at(lon=lon, lat=lat)
    if rows.has("elevation_m"):
        sites.elevation_m[:] = rows.heights_m(problems)
        column = rows.header("elevation_m")
        rows.note(tr("“{column}” is read as the ground's height above sea level.", column=column))
    regions = _check_column(rows, "region", problems)
    (sites.region if rows.is_chosen("region") else sites.listed_region)[:] = regions

    if located and rows.has("place"):
        _check_against_names(sites, _check_column(rows, "place", {}), regions, gazetteer)

    blank = np.setdiff1d(np.flatnonzero(np.isnan(lon) & np.isnan(lat)), list(problems))
    if len(blank):
        names = rows.texts(name_column, problems) if name_column else blank_texts(len(rows))
        resolve = cache(partial(site_of_row, gazetteer=gazetteer, beside_coordinates=located))
        for row in blank.tolist():
            sites.put(row, resolve(names[row], regions[row]))
        sites.listed_region[blank] = ""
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


def _check_column(rows: Rows, name: str, problems: Problems) -> Texts:
    if rows.has(name):
        try:
            return rows.texts(name, problems)
        except InputError as error:
            # Of two columns that only serve as a check, neither is guessed at.
            rows.note(str(error))
    return blank_texts(len(rows))
