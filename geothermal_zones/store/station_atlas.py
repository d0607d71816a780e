"""Ukraine's borders and settlements, as a yardstick for the stations said to stand there."""

from difflib import SequenceMatcher
from functools import cache

import shapely
from scipy.spatial import KDTree

from ..climate.quality_network import earth_points_km
from ..climate.quality_positions import Atlas
from ..climate.records import Record
from ..sites.names import sound_key
from ..sites.settlement import Settlement
from . import bundled
from .settlements import gazetteer

NAMESAKE_WITHIN_KM = 25.0
LEAST_LIKENESS = 0.85


@cache
def station_atlas() -> Atlas:
    return Atlas(ukraine=shapely.union_all(bundled.regions().shapes), respell=_respell)


def namesake(record: Record) -> tuple[Settlement | None, bool]:
    """Return the nearby settlement that a station is named after, and if it sounds the same."""
    towns, tree = _towns()
    sound = sound_key(record.name)
    point = earth_points_km(lon=record.lon, lat=record.lat)
    likenesses = [
        (max(_likeness(sound, name) for name in (town.name_uk, *town.other_names)), town)
        for town in (towns[row] for row in sorted(tree.query_ball_point(point, NAMESAKE_WITHIN_KM)))
    ]
    likeness, town = max(likenesses, key=lambda pair: pair[0], default=(0.0, None))
    return town if likeness >= LEAST_LIKENESS else None, likeness == 1


def _respell(record: Record) -> str:
    town, same = namesake(record)
    return "" if town is None or same else town.name


def _likeness(sound: str, name: str) -> float:
    return SequenceMatcher(None, sound, sound_key(name)).ratio()


@cache
def _towns() -> tuple[list[Settlement], KDTree]:
    towns = gazetteer().located()
    return towns, KDTree(
        earth_points_km(lon=[t.lon or 0 for t in towns], lat=[t.lat or 0 for t in towns])
    )
