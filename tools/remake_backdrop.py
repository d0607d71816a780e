"""Remake the bundled seas, rivers and neighbours from Natural Earth's 1:10 million layers.

Usage: python -m tools.remake_backdrop FOLDER, which holds physical/ and cultural/.
Natural Earth draws Crimea as Russia's. So no country's area is kept, nor any line that it gives
as Ukraine's border: only the lines between two other countries.
"""

import json
import sys
from itertools import combinations
from pathlib import Path

import geopandas
import numpy as np
import shapely
from shapely.geometry import mapping

from geothermal_zones.core.ukraine.bundled import BACKDROP_FILE, UKRAINE

BOUNDS = (15.0, 40.0, 47.0, 57.0)
TOLERANCE_DEGREES = 0.008
SHORE_DEGREES = 0.12  # more than the two sources' coasts differ by
CRIMEA = shapely.Point(34.1, 44.95)
# Where each name stands: near Ukraine, so that a map of the country shows it.
COUNTRIES = {
    "Belarus": (27.6, 52.35),
    "Russia": (38.0, 51.3),
    "Poland": (22.3, 51.2),
    "Slovakia": (21.0, 48.95),
    "Hungary": (21.1, 47.6),
    "Romania": (25.2, 46.2),
    "Moldova": (28.55, 47.25),
}
SEAS = {("Black Sea", "Чорне море"): (31.2, 45.0), ("Sea of Azov", "Азовське море"): (36.7, 46.1)}


def main(folder: Path) -> None:
    def read(name: str) -> geopandas.GeoDataFrame:
        return geopandas.read_file(folder / f"{name}.shp", bbox=BOUNDS).clip(BOUNDS, sort=True)

    countries = read("cultural/ne_10m_admin_0_countries").set_index("NAME_EN")
    parts = countries.geometry.explode()
    ours = (parts.index == "Ukraine") | parts.intersects(CRIMEA)
    ukraine = shapely.union_all(UKRAINE.regions().shapes)
    shared = [a.boundary & b.boundary for a, b in combinations(parts[~ours], 2) if a.intersects(b)]
    borders = shapely.line_merge(shapely.union_all(shared) - ukraine)

    lakes = read("physical/ne_10m_lakes")
    seas = read("physical/ne_10m_ocean").union_all() | lakes[lakes.name == "Syvash"].union_all()
    # The sea runs on under our own coast, so that no strip of bare paper parts the two.
    seas |= seas.buffer(SHORE_DEGREES) & parts[ours].union_all()
    rivers = read("physical/ne_10m_rivers_lake_centerlines")
    rivers = shapely.line_merge(rivers[rivers.intersects(ukraine.buffer(0.05))].union_all())

    features = [
        _feature(shapely.simplify(shape, TOLERANCE_DEGREES), kind=kind)
        for kind, shape in (("seas", seas), ("rivers", rivers), ("borders", borders))
    ]
    features += [
        _feature(shapely.Point(at), kind="country name", name_en=en, name_uk=countries.NAME_UK[en])
        for en, at in COUNTRIES.items()
    ]
    features += [
        _feature(shapely.Point(at), kind="sea name", name_en=en, name_uk=uk)
        for (en, uk), at in SEAS.items()
    ]
    collection = {"type": "FeatureCollection", "features": features}
    text = json.dumps(collection, ensure_ascii=False, separators=(",", ":"))
    BACKDROP_FILE.write_text(text + "\n", "utf-8")
    print(f"{len(text) // 1000} kB")


def _feature(shape: shapely.Geometry, **properties: str) -> dict[str, object]:
    shape = shapely.transform(shapely.set_precision(shape, 0.001), lambda xy: np.round(xy, 3))
    return {"type": "Feature", "properties": properties, "geometry": mapping(shape)}


if __name__ == "__main__":
    main(Path(sys.argv[1]))
