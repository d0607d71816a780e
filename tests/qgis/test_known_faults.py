"""Faults that users report of other interpolation tools.

That the ZIP works in a fresh profile without a network is shown in test_desktop.py.
"""

import numpy as np
import pytest
import shapely
from geothermal_zones_qgis.core.store.zoning_file import read_zoning
from harness import memory_layer, sloping_stations, station_layer
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsPointXY,
    QgsProcessingException,
    QgsRasterLayer,
)


def test_duplicate_stations_get_a_plain_message(run, log):
    run("build", STATIONS=station_layer([*sloping_stations(), (31, 48, -30)]))
    assert "duplicate stations share a position" in log.warnings
    assert "S36" in log.warnings
    with pytest.raises(QgsProcessingException, match=r"too few stations.*duplicate"):
        run("build", STATIONS=station_layer([(31, 48, -40)] * 5))


@pytest.mark.parametrize(
    "value",
    [lambda lon: -40, lambda lon: -40 if lon < 30 else -44],
    ids=["flat field", "levels equal the extremes"],
)
def test_zones_cover_the_territory(run, value):
    stations = station_layer([(lon, lat, value(lon)) for lon, lat, _ in sloping_stations()])
    zoning = read_zoning(run("build", STATIONS=stations, SHIFT=0, SMOOTHING_KM=5)["OUTPUT"])
    territory = shapely.union_all(zoning.regions.shapes)
    assert shapely.union_all(zoning.shapes).symmetric_difference(territory).area < 1e-9
    assert shapely.area(zoning.shapes).sum() == pytest.approx(territory.area)
    assert list(zoning.values_at(lon=[24, 38], lat=[50, 49])) == [value(24), value(38)]


def test_null_is_never_zero(run, log):
    rows = sloping_stations()
    with_null = run("build", STATIONS=station_layer([*rows, (32, 49, None)]))
    assert "S36" in log.warnings
    assert with_null["IDENTITY"] == run("build", STATIONS=station_layer(rows))["IDENTITY"]


@pytest.mark.parametrize(
    ("move", "crs", "cause"),
    [
        (lambda x, y: (x - 120, y), "EPSG:4326", "far from the territory"),
        (lambda x, y: (x, y), "EPSG:3857", "CRS"),
        (lambda x, y: (x * 1e5, y * 1e5), "EPSG:4326", "CRS"),
        (lambda x, y: (y, x), "EPSG:4326", "swapped"),
    ],
    ids=["another continent", "degrees as metres", "metres as degrees", "swapped"],
)
def test_misplaced_stations_are_named_as_the_cause(run, move, crs, cause):
    stations = station_layer([(*move(x, y), value) for x, y, value in sloping_stations()], crs)
    with pytest.raises(QgsProcessingException, match=f"my stations.*{cause}"):
        run("build", STATIONS=stations)


def test_the_smoothed_value_does_not_depend_on_the_extent(run, project, tmp_path):
    """Two territories with one centre share a projection, so their cells can be compared."""
    means = []
    for reach in (1, 3):
        box = shapely.box(31 - reach, 49 - reach, 31 + reach, 49 + reach)
        regions = memory_layer("Polygon?crs=EPSG:4326", "name:string", [(box.wkt, "Box")])
        run("build", REGIONS=regions, SHIFT=0, FIELD_RASTER=tmp_path / f"{reach}.tif")
        raster = QgsRasterLayer(str(tmp_path / f"{reach}.tif"))
        degrees = QgsCoordinateReferenceSystem("EPSG:4326")
        place = QgsCoordinateTransform(degrees, raster.crs(), project).transform
        points = [place(QgsPointXY(lon, 49.3)) for lon in np.linspace(30.1, 31.9, 9)]
        means.append([raster.dataProvider().sample(point, 1)[0] for point in points])
    assert np.ptp(means[0]) > 0.1
    assert means[0] == pytest.approx(means[1], abs=1e-4)
