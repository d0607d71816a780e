import csv

import numpy as np
import shapely

from geothermal_zones.core.terrain import HEIGHT, HIGHEST, LOWEST
from geothermal_zones.core.ukraine import bundled

TERRAIN = bundled.UKRAINE.terrain


def test_it_covers_the_country_and_its_shore():
    shore = shapely.union_all(bundled.regions().shapes).buffer(0.07)
    lon, lat = shapely.get_coordinates(shapely.segmentize(shore, 0.01)).T
    assert np.isfinite(TERRAIN.at(lon=lon, lat=lat)).all()
    assert np.isnan(TERRAIN.at(lon=np.array([10, np.nan, 500]), lat=np.array([50, 50, 50]))).all()


def test_the_range_reaches_the_flattened_summits():
    hoverla, petros, roman_kosh = (
        (24.5003, 48.16, 2061),
        (24.421, 48.172, 2020),
        (34.243, 44.611, 1545),
    )
    lon, lat, true = np.array([hoverla, petros, roman_kosh]).T
    found = TERRAIN.at(lon=lon, lat=lat)
    assert (found[HEIGHT] < true - 100).all()
    assert (found[HIGHEST] >= true).all()


def test_the_stations_heights_lie_in_the_range(shared):
    with (shared / "normals" / "ukraine_and_neighbours_1991_2020.csv").open(
        encoding="utf-8"
    ) as file:
        rows = [row for row in csv.DictReader(file) if row["country"] == "Ukraine"]
    lon, lat, true = np.array(
        [[r["lon"], r["lat"], r["elevation_m"] or "nan"] for r in rows], float
    ).T
    inside = np.isfinite(bundled.zoning().values_at(lon=lon, lat=lat) + true)
    found, true = TERRAIN.at(lon=lon[inside], lat=lat[inside]), true[inside]
    assert len(true) >= 45
    assert ((found[LOWEST] <= true) & (true <= found[HIGHEST])).all()
    assert np.sqrt(np.mean((found[HEIGHT] - true) ** 2)) < 25
