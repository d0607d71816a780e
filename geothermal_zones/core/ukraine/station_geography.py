"""Ukraine's borders and settlements, as a yardstick for the stations said to stand there."""

from collections import Counter
from dataclasses import replace
from difflib import SequenceMatcher
from functools import cache

import numpy as np
import shapely
from scipy.spatial import KDTree

from ..geometry.sphere import earth_points_km
from ..i18n import tr
from ..places.names import sound_key
from ..places.settlement import Settlement
from ..quality.positions import Geography, misplaced_in
from ..records.record import Record
from ..zoning.inputs import Stations
from . import bundled
from .settlements import gazetteer

NAMESAKE_WITHIN_KM = 25.0
_MANY_MISPLACED = 3
LEAST_LIKENESS = 0.85


@cache
def station_geography() -> Geography:
    return Geography(
        bundled.UKRAINE.name, shapely.union_all(bundled.regions().shapes), _respell, _is_russia
    )


def without_misplaced(stations: Stations, geography: Geography) -> Stations:
    """Keep out of a map the stations that are listed abroad but placed in Ukraine, and say so."""
    countries = [""] * len(stations) if stations.countries is None else stations.countries
    columns = zip(stations.ids, stations.names, countries, stations.lon, stations.lat, strict=True)
    records = [
        Record(station_id=code, name=name, country=country, lon=lon, lat=lat)
        for code, name, country, lon, lat in columns
    ]
    misplaced = np.array(misplaced_in(geography, records), dtype=bool)
    if not misplaced.any():
        return stations
    note = tr(
        "Left out of the map, as listed under another country but placed in Ukraine: {names}. "
        "To use one, mend its position or its country.",
        names=", ".join(records[index].label for index in np.flatnonzero(misplaced)),
    )
    notes = [note]
    gone = Counter(record.country for record, out in zip(records, misplaced, strict=True) if out)
    for country, count in gone.items():
        rest = [
            r.label
            for r, out in zip(records, misplaced, strict=True)
            if r.country == country and not out
        ]
        if count >= _MANY_MISPLACED and rest:
            notes.append(
                tr(
                    "With so many of {country}'s stations misplaced, check the positions of its "
                    "others, which are used: {names}.",
                    country=country,
                    names=", ".join(rest),
                )
            )
    return replace(stations.take(~misplaced), notes=(*stations.notes, *notes))


def namesake(record: Record) -> tuple[Settlement | None, bool]:
    """Return the nearby settlement that a station is named after, and if it sounds the same."""
    towns, tree = _towns()
    sound = sound_key(record.name)
    point = earth_points_km(lon=record.lon, lat=record.lat)
    likenesses = [
        (max(_likeness(sound, other) for other in _sounds(row)), towns[row])
        for row in sorted(tree.query_ball_point(point, NAMESAKE_WITHIN_KM))
    ]
    likeness, town = max(likenesses, key=lambda pair: pair[0], default=(0.0, None))
    return town if likeness >= LEAST_LIKENESS else None, likeness == 1


def _is_russia(key: str) -> bool:
    return key in ("ru", "rs") or key.startswith(("russia", "рос"))


def _respell(record: Record) -> str:
    town, same = namesake(record)
    return "" if town is None or same else town.name


def _likeness(sound: str, other: str) -> float:
    # Most names fail on their letters alone, which is far quicker to tell.
    shared = len(sound) - sum(letter not in other for letter in sound)
    if 2 * min(shared, len(other)) < LEAST_LIKENESS * (len(sound) + len(other)):
        return 0.0
    return SequenceMatcher(None, sound, other).ratio()


@cache
def _sounds(row: int) -> frozenset[str]:
    town = _towns()[0][row]
    return frozenset(map(sound_key, (town.name_uk, *town.other_names)))


@cache
def _towns() -> tuple[list[Settlement], KDTree]:
    towns = gazetteer().located()
    return towns, KDTree(
        earth_points_km(lon=[t.lon or 0 for t in towns], lat=[t.lat or 0 for t in towns])
    )
