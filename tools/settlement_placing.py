"""Place the settlements that GeoNames' list of towns lacks: by postcode, or else by hromada.

GeoNames' postal list was geocoded by name, so many of its rows stand at a namesake, often in
another oblast. A row is believed only among the settlement's own neighbours.
"""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely

from geothermal_zones.core.arrays import Floats
from geothermal_zones.core.geometry.sphere import KM_PER_DEGREE
from geothermal_zones.core.places.names import name_key
from geothermal_zones.core.places.oblast_names import oblast_code
from geothermal_zones.core.places.settlement import WELL_PLACED_KM, Settlement
from geothermal_zones.core.ukraine import bundled

TOWN_ACCURACY_KM = 1.0
FROM_HROMADA_KM = 25.0  # a postal point farther from the hromada's middle is a namesake's
_MATCHED_BY_NAME = 4  # GeoNames' grade; the lower ones are guesses from neighbouring postcodes
_BORDER_DEGREES = 0.02  # the drawn borders' own error
_LENGTH_OF_CODE = {"hromada": 9, "raion": 6}


@dataclass(frozen=True)
class Radius:
    """A hromada's uncertainty: the reach of its placed settlements and a margin, or the least."""

    margin_km: float
    least_km: float


RADIUS = Radius(margin_km=6.0, least_km=19.0)  # chosen by ``tools.measure_positions``

Position = tuple[float, float]


def postal_points(rows: list[dict[str, Any]]) -> dict[tuple[str, str], set[Position]]:
    """Return the points of each oblast and name that do lie in that oblast."""
    regions = bundled.regions()
    shapes = dict(zip(regions.codes, shapely.buffer(regions.shapes, _BORDER_DEGREES), strict=True))
    shapely.prepare(list(shapes.values()))
    points = defaultdict(set)
    for row in rows:
        region, point = oblast_code(row["state"]), (row["longitude"], row["latitude"])
        assert region, row
        if row["accuracy"] == _MATCHED_BY_NAME and shapely.intersects_xy(shapes[region], *point):
            points[region, name_key(re.sub(r"\(.*", "", row["city"]))].add(point)
    return points


def by_postcode(
    settlements: Sequence[Settlement], points: dict[tuple[str, str], set[Position]]
) -> list[Settlement]:
    """Give a settlement the one point of its name near its hromada, if no namesake is near it."""
    namesakes = defaultdict(list)
    for place in settlements:
        namesakes[place.region, name_key(place.name_uk)].append(place)
    # A name that occurs once on both sides is a first landmark, even if it proves wrong.
    linked = {
        places[0].code: next(iter(points[key]))
        for key, places in namesakes.items()
        if len(places) == len(points.get(key, ())) == 1 and places[0].lon is None
    }
    for _ in range(2):
        middle = _middle_without(_with_points(settlements, linked))
        linked = {}
        for key, places in namesakes.items():
            near = [
                (place, point)
                for point in points.get(key, ())
                for place in places
                if _km(np.array([point]), middle(place))[0] <= FROM_HROMADA_KM
            ]
            claims = Counter(each for pair in near for each in pair)
            linked |= {
                place.code: point
                for place, point in near
                if claims[place] == claims[point] == 1 and place.lon is None
            }
    return _with_points(settlements, linked)


def by_hromada(settlements: Sequence[Settlement], radius: Radius = RADIUS) -> list[Settlement]:
    """Put the rest in the middle of their hromada or, if nothing in it is placed, their raion."""
    areas = _placed_by_area(settlements)

    def placed(place: Settlement) -> Settlement:
        known = next(areas[key] for key in _areas_of(place) if key in areas)
        points = np.array(list(known.values()))
        lon, lat = np.median(points, axis=0).round(2).tolist()
        reach_km = _km(points, (lon, lat)).max() + radius.margin_km
        return replace(
            place, lon=lon, lat=lat, accuracy_km=float(math.ceil(max(reach_km, radius.least_km)))
        )

    return [placed(place) if place.lon is None else place for place in settlements]


def _with_points(
    settlements: Sequence[Settlement], points: dict[str, Position]
) -> list[Settlement]:
    return [
        replace(place, lon=point[0], lat=point[1], accuracy_km=WELL_PLACED_KM)
        if (point := points.get(place.code))
        else place
        for place in settlements
    ]


def _areas_of(place: Settlement) -> list[str]:
    return [place.code[:length] for length in _LENGTH_OF_CODE.values()]


def _placed_by_area(settlements: Sequence[Settlement]) -> dict[str, dict[str, Position]]:
    areas: dict[str, dict[str, Position]] = defaultdict(dict)
    for place in settlements:
        if place.lon is not None and place.lat is not None:
            for key in _areas_of(place):
                areas[key][place.code] = place.lon, place.lat
    return dict(areas)


def _middle_without(settlements: Sequence[Settlement]) -> Callable[[Settlement], Position]:
    """Return what finds the middle of a settlement's fellows: a link is no evidence for itself."""
    areas = _placed_by_area(settlements)

    def middle(place: Settlement) -> Position:
        fellows = areas.get(_areas_of(place)[0], {})
        points = [point for code, point in fellows.items() if code != place.code]
        points = points or ([fellows[place.code]] if place.lon is not None else [])
        lon, lat = np.median(points, axis=0) if points else (np.nan, np.nan)
        return lon, lat

    return middle


def _km(points: Floats, centre: Position) -> Floats:
    east = (points[:, 0] - centre[0]) * np.cos(np.radians(centre[1]))
    return KM_PER_DEGREE * np.hypot(east, points[:, 1] - centre[1])
