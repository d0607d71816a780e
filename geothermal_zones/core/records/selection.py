"""Choose out of a larger set of records: by years, by country, by distance from a territory."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from difflib import get_close_matches

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely import Geometry

from ..errors import InputError
from ..geometry.sphere import earth_points_km
from ..i18n import tr
from .record import Record

UKRAINE = "Ukraine"
_UKRAINE_SPELLINGS = re.compile(r"ua|up|(?:ukr|укр).*")  # UP is NOAA's code
_OUTLINE_STEP_DEGREES = 0.01


def parse_period(period: str | Sequence[int] | None) -> tuple[int, int] | None:
    """Return the first and the last year.

    >>> parse_period("1991–2020")
    (1991, 2020)
    """
    if period is None:
        return None
    text = period if isinstance(period, str) else "-".join(map(str, period))
    found = re.fullmatch(r" *([0-9]{4}) *(?:[-–—−:/,]|\.\.) *([0-9]{4}) *", text)
    if not found or found[1] > found[2]:
        raise InputError(
            tr("{@period=}: give the first and the last year, as 1991-2020.", period=text)
        )
    return int(found[1]), int(found[2])


def country_key(name: str) -> str:
    """Return a country's name as it is compared.

    >>> country_key("Czech_Republic"), country_key("UA")
    ('czech republic', 'ukraine')
    """
    key = re.sub(r"[\W_]+", " ", name.casefold()).strip()
    return "ukraine" if _UKRAINE_SPELLINGS.fullmatch(key) else key


@dataclass(frozen=True)
class Selection:
    """Stations of any of ``countries`` that are also within ``within_km`` of ``territory``."""

    countries: Sequence[str] = ()
    territory: Geometry | None = None  # in longitude and latitude
    within_km: float = 0.0

    def apply(self, records: Sequence[Record]) -> list[Record]:
        chosen = list(records)
        if self.countries:
            known = {country_key(record.country): record.country for record in records}
            keys = {key for name in self.countries for key in _matching(name, known)}
            chosen = [record for record in chosen if country_key(record.country) in keys]
        if self.territory is not None:
            chosen = _near(chosen, self.territory, self.within_km)
        return chosen


def _matching(name: str, known: dict[str, str]) -> list[str]:
    key = country_key(name)
    if key and key in known:
        return [key]
    if parts := [other for other in known if len(key) > 3 and other.startswith(key)]:
        return parts
    names = sorted(known.keys() - {""})
    if not names:
        raise InputError(tr("The input names no countries. Select by distance instead."))
    offered = names if len(names) <= 20 else get_close_matches(key, names, 5, cutoff=0)
    raise InputError(
        tr(
            "No station is listed under “{country}”. Use the input's own spelling: {names}.",
            country=name,
            names=", ".join(known[other] for other in offered),
        )
    )


def _near(records: Sequence[Record], territory: Geometry, within_km: float) -> list[Record]:
    """Keep also stations with no position: the checks report them, so none vanishes."""
    lon, lat = np.array([(r.lon, r.lat) for r in records], dtype=float).reshape(-1, 2).T
    outline = shapely.get_coordinates(shapely.segmentize(territory, _OUTLINE_STEP_DEGREES))
    tree = KDTree(earth_points_km(lon=outline[:, 0], lat=outline[:, 1]))
    points = earth_points_km(lon=np.nan_to_num(lon), lat=np.nan_to_num(lat))
    near = np.isfinite(tree.query(points, distance_upper_bound=within_km)[0])
    chosen = near | shapely.contains_xy(territory, lon, lat) | np.isnan(lon + lat)
    return [record for record, keep in zip(records, chosen, strict=True) if keep]
