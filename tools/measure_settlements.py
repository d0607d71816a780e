"""Measure the gazetteer against an independent list of settlements.

Usage: python -m tools.measure_settlements FILE.csv.gz, with name_uk, name_en, iso_code, lat, lon.
"""

import csv
import gzip
import math
import sys
from collections import Counter, defaultdict
from pathlib import Path

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.places.gazetteer import AmbiguousPlaceError
from geothermal_zones.core.places.settlement import Settlement
from geothermal_zones.core.ukraine.settlements import gazetteer

from .settlement_placing import TOWN_ACCURACY_KM

SAME_PLACE_KM = 10.0
Rows = list[dict[str, str]]


def read_rows(path: Path) -> Rows:
    with gzip.open(path, "rt", encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def outcomes(rows: Rows, column: str, *, with_oblast: bool) -> Counter[str]:
    """Count what becomes of each row's name."""
    counts: Counter[str] = Counter()
    for row in rows:
        try:
            match = gazetteer().resolve(
                row[column], region=row["iso_code"] if with_oblast else None
            )
        except AmbiguousPlaceError:
            counts["candidates listed"] += 1
        except InputError:
            counts["refused"] += 1
        else:
            place = match.settlement
            if place.region == row["iso_code"] and not _is_far(place, row):
                counts["resolved"] += 1
            else:
                counts["another place, noted" if match.notes else "another place, unnoted"] += 1
    return counts


def namesake_positions(rows: Rows) -> Counter[str]:
    """Check the coordinates of namesakes within an oblast.

    The list has no codes but keeps the codifier's order, so namesakes pair up by position
    wherever it holds all of them.
    """
    theirs, ours = defaultdict(list), defaultdict(list)
    for row in rows:
        theirs[row["iso_code"], row["name_en"]].append(row)
    for place in gazetteer().settlements:
        ours[place.region, place.name_en].append(place)
    return Counter(
        "far" if _is_far(place, row) else "near"
        for key, places in ours.items()
        if 1 < len(places) == len(theirs[key])
        for place, row in zip(places, theirs[key], strict=True)
        if place.accuracy_km == TOWN_ACCURACY_KM
    )


def _is_far(place: Settlement, row: dict[str, str]) -> bool:
    """Only a town's point shows whom a name meant. ``measure_positions`` judges the others."""
    if place.lon is None or place.lat is None or place.accuracy_km != TOWN_ACCURACY_KM:
        return False
    east = (place.lon - float(row["lon"])) * math.cos(math.radians(place.lat))
    distance_km = 111.2 * math.hypot(east, place.lat - float(row["lat"]))
    return distance_km > SAME_PLACE_KM


def main(path: Path) -> None:
    rows = read_rows(path)
    for column, with_oblast in (("name_uk", True), ("name_en", True), ("name_uk", False)):
        counts = outcomes(rows, column, with_oblast=with_oblast)
        print(column, "with its oblast" if with_oblast else "alone", dict(counts))
    print("namesakes' coordinates", dict(namesake_positions(rows)))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
