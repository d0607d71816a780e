import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely
from pyproj import Transformer

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.tables.positions import read_positions
from geothermal_zones.readers.tables import read_table, system_of

KYIV = pytest.approx((30.5, 50.45), abs=1e-6)


def first(cells, *, crs=None, columns=None):
    table = read_table(pd.DataFrame([cells]), columns=columns)
    return tuple(values[0] for values in read_positions(table, crs=system_of(crs)))


def projected(crs, lon=30.5, lat=50.45):
    return Transformer.from_crs(4326, crs, always_xy=True).transform(lon, lat)


@pytest.mark.parametrize(
    "cells",
    [
        {"Координати": "50°27′ пн. ш. 30°30′ сх. д."},
        {"lon, lat": "30.5, 50.45"},
        {"WKT": "POINT (30.5 50.45)"},
        {"X": 30.5, "Y": 50.45},
        {"lat_deg": 50, "lat_min": 27, "lon_deg": 30, "lon_min": 30, "lon_sec": 0},
        {"lat": 50.45, "lon": 30.5, "t_min": 12},
    ],
)
def test_degrees(cells):
    assert first(cells) == KYIV


def test_minutes_under_a_merged_header(tmp_path):
    (tmp_path / "a.csv").write_text("Широта;;Довгота;\nград;хв;град;хв\n50;27;30;30\n", "utf-8")
    assert np.ravel(read_positions(read_table(tmp_path / "a.csv"))) == KYIV


def test_metres_need_their_system():
    x, y = projected(32636)
    assert first({"x": x, "y": y}, crs="EPSG:32636") == KYIV
    for cells, crs, cause in [
        ({"x": x, "y": y}, None, "`crs`"),
        ({"x": y, "y": x}, 32636, "do not fit"),
        ({"x": 30.5, "y": 50.45}, 3857, "do not fit"),
        ({"x": x, "y": y}, "EPSG:0", "not a known"),
    ]:
        with pytest.raises(InputError, match=cause):
            first(cells, crs=crs)


def test_a_surveyors_x_points_north():
    east, north = projected(5564)
    assert first({"X": north, "Y": east}, crs=5564) == KYIV
    assert first({"X": east, "Y": north}, crs=5564) == KYIV


def test_x_that_fits_both_ways_must_be_named():
    cells = dict(zip("YX", projected(5563, 26, 49), strict=True))
    with pytest.raises(InputError, match="north or east"):
        first(cells, crs=5563)
    assert first(cells, crs=5563, columns=["northing=X", "easting=Y"]) == pytest.approx((26, 49))


def test_small_shapes_are_places_and_large_ones_are_not():
    shapes = [
        shapely.Point(30.5, 50.45, 170),
        shapely.MultiPoint([(30.5, 50.45)]),
        shapely.Point(30.5, 50.45).buffer(0.001),
        shapely.MultiPoint([(30, 50), (31, 50)]),
        None,
    ]
    frame, problems = gpd.GeoDataFrame(geometry=shapes, crs=4326).to_crs(32636), {}
    lon, _ = read_positions(read_table(frame), problems=problems)
    np.testing.assert_allclose(lon, [30.5, 30.5, 30.5, np.nan, np.nan])
    assert list(problems) == [3]
