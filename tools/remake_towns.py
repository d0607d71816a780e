"""Remake the list of towns that zonings keep whole, from the bundled settlements.

Usage: python -m tools.remake_towns. Saved recipes rest on the released list, so a changed one
needs an edition of its own, as the stations have.
"""

import csv

from geothermal_zones.core.ukraine.bundled import TOWNS_FILE
from geothermal_zones.core.ukraine.settlements import gazetteer

LEAST_POPULATION = 10_000
COLUMNS = ("code", "name_en", "name_uk", "lon", "lat", "population")


def main() -> None:
    towns = [place for place in gazetteer().located() if place.population >= LEAST_POPULATION]
    with TOWNS_FILE.open("w", encoding="utf-8", newline="") as file:
        rows = ([getattr(town, name) for name in COLUMNS] for town in towns)
        csv.writer(file, lineterminator="\n").writerows([COLUMNS, *rows])
    print(f"{len(towns)} towns")


if __name__ == "__main__":
    main()
