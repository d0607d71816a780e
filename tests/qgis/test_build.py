import numpy as np
import pytest
import shapely
from geothermal_zones_qgis.core.store.zoning_file import read_zoning
from harness import command_line, library, memory_layer, sloping_stations, station_layer
from qgis import processing
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsExpression,
    QgsPointXY,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsRasterLayer,
    QgsVectorLayer,
)

READ_AT_POINTS = """
import sys, numpy, geothermal_zones
lon, lat = numpy.load(sys.argv[2])
numpy.save(sys.argv[3], geothermal_zones.read_zoning(sys.argv[1]).values_at(lon=lon, lat=lat))
"""


def agreement(by_plugin, by_command_line, folder):
    """Have each side read the other's file at 100,000 points inside the territory."""
    theirs = read_zoning(by_command_line)
    west, south, east, north = np.array([shape.bounds for shape in theirs.shapes]).T
    corners = (west.min(), south.min()), (east.max(), north.max())
    lon, lat = np.random.default_rng(0).uniform(*corners, (300_000, 2)).T
    values = theirs.values_at(lon=lon, lat=lat)
    inside = np.flatnonzero(np.isfinite(values))[:100_000]
    assert len(inside) == 100_000
    np.save(folder / "points.npy", [lon[inside], lat[inside]])
    library(READ_AT_POINTS, by_plugin, folder / "points.npy", folder / "values.npy")
    share = (np.load(folder / "values.npy") == values[inside]).mean()
    print(f"The same value at {share:.3%} of the points")
    return share


def test_plugin_and_command_line_agree_on_ukraine(run, command_line_zoning, tmp_path):
    path = run("build")["OUTPUT"]
    assert agreement(path, command_line_zoning, tmp_path) >= 0.999
    ours, theirs = read_zoning(path), read_zoning(command_line_zoning)
    assert ours.identity == theirs.identity
    assert ours.provenance == theirs.provenance
    assert ours.audit.left_out_share == theirs.audit.left_out_share


def test_they_agree_on_german_normals_and_projected_regions(run, shared, tmp_path):
    normals = shared / "normals/germany_dense_1991_2020.csv"
    states = shared / "boundaries/germany_states.gpkg"
    theirs = tmp_path / "germany.gpkg"
    command_line("build", normals, "--regions", states, "--parameter", "t_c0", "-o", theirs)
    reprojection = {"INPUT": str(states), "TARGET_CRS": "EPSG:25832", "OUTPUT": "memory:"}
    regions = processing.run("native:reprojectlayer", reprojection)["OUTPUT"]
    ours = run("build", STATIONS=normals, REGIONS=regions, PARAMETER=1)["OUTPUT"]
    assert agreement(ours, theirs, tmp_path) >= 0.999


def test_a_long_straight_border_in_a_projected_crs_keeps_its_course(run, project):
    box = shapely.box(100_000, 5_300_000, 900_000, 5_600_000).wkt
    regions = memory_layer("Polygon?crs=EPSG:32636", "name:string", [(box, "Box")])
    zoning = read_zoning(run("build", REGIONS=regions)["OUTPUT"])
    place = QgsCoordinateTransform(
        regions.crs(), QgsCoordinateReferenceSystem("EPSG:4326"), project
    )
    points = [place.transform(QgsPointXY(500_000, north)) for north in (5_599_950, 5_600_050)]
    values = zoning.values_at(lon=[p.x() for p in points], lat=[p.y() for p in points])
    assert list(np.isfinite(values)) == [True, False]


def test_a_foreign_station_placed_in_ukraine_is_left_out(run, log):
    rows = [(f"POINT ({x} {y})", "", "", value) for x, y, value in sloping_stations()]
    rows.append(("POINT (32 49)", "Astray", "Moldova", -30))
    layer = memory_layer("Point?crs=EPSG:4326", "name:string country:string delta_c0:double", rows)
    assert "Astray" not in read_zoning(run("build", STATIONS=layer)["OUTPUT"]).stations.names
    assert "Astray" in log.warnings


def test_only_the_selected_stations_are_used(run, project):
    layer = project.addMapLayer(station_layer(sloping_stations()))
    layer.selectByIds(list(range(1, 31)))
    selected = QgsProcessingFeatureSourceDefinition(layer.id(), selectedFeaturesOnly=True)
    assert len(read_zoning(run("build", STATIONS=selected)["OUTPUT"]).stations) == 30


def test_a_field_of_ones_own_needs_a_safe_side_named_as_the_form_names_it(run):
    snow = station_layer([(x, y, y - 40) for x, y, _ in sloping_stations()], field="snow")
    with pytest.raises(QgsProcessingException, match="“Safe side”") as refusal:
        run("build", STATIONS=snow, VALUE_FIELD="snow")
    assert "--" not in str(refusal.value)
    assert "Traceback" not in str(refusal.value)
    zoning = read_zoning(run("build", STATIONS=snow, VALUE_FIELD="snow", SIDE=2)["OUTPUT"])
    assert zoning.settings.parameter == "snow"
    assert (zoning.values_at(lon=[31, 34], lat=[48, 50]) >= [8, 10]).all()


def test_the_fields_name_decides_the_parameter_and_must_not_contradict_it(run):
    warm = station_layer([(x, y, -value) for x, y, value in sloping_stations()], field="delta_w0")
    settings = read_zoning(run("build", STATIONS=warm, VALUE_FIELD="delta_w0")["OUTPUT"]).settings
    assert (settings.parameter, settings.side, settings.step) == ("delta_w0", "upper", 1)
    with pytest.raises(QgsProcessingException, match="is not t_c0"):
        run("build", STATIONS=warm, VALUE_FIELD="delta_w0", PARAMETER=1)


def test_a_shift_of_zero_is_not_an_unset_shift(run):
    assert read_zoning(run("build", SHIFT=0)["OUTPUT"]).settings.shift == 0


def test_the_field_raster_lies_where_the_stations_are(run, project, tmp_path):
    rows = sloping_stations()
    run("build", STATIONS=station_layer(rows), FIELD_RASTER=tmp_path / "field.tif")
    raster = QgsRasterLayer(str(tmp_path / "field.tif"))
    place = QgsCoordinateTransform(QgsCoordinateReferenceSystem("EPSG:4326"), raster.crs(), project)
    for lon, lat, value in rows:
        if (lon, lat) in ((25, 50), (34, 50), (37, 48)):
            mean, _ = raster.dataProvider().sample(place.transform(QgsPointXY(lon, lat)), 1)
            assert mean == pytest.approx(value, abs=0.05)
    assert not raster.dataProvider().sample(place.transform(QgsPointXY(24, 45)), 1)[1]


def test_a_file_is_replaced_only_on_request_and_an_input_never(run, tmp_path):
    path = tmp_path / "zones.gpkg"
    path.write_text("mine")
    with pytest.raises(QgsProcessingException, match="Replace existing files"):
        run("build", OUTPUT=path)
    assert path.read_text() == "mine"
    run("build", OUTPUT=path, OVERWRITE=True)
    with pytest.raises(QgsProcessingException, match="also an input"):
        run("build", REGIONS=f"{path}|layername=regions", OUTPUT=path, OVERWRITE=True)


def test_cancelling_leaves_no_file(run, log, tmp_path):
    shares = []
    log.progressChanged.connect(lambda share: (shares.append(share), share > 10 and log.cancel()))
    assert not run("build", OUTPUT=tmp_path / "zones.gpkg")
    assert 10 < max(shares) < 90
    assert not list(tmp_path.iterdir())


def test_a_command_line_zoning_opens_in_colour_and_labelled(command_line_zoning):
    zones = QgsVectorLayer(str(command_line_zoning))
    classes = {c.value(): c.symbol().color().name() for c in zones.renderer().categories()}
    colours = [classes[feature["value"]] for feature in zones.getFeatures()]
    assert len(set(colours)) == len(colours) > 2
    assert zones.labelsEnabled()


def test_any_load_is_zoned_as_on_the_command_line_and_needs_a_height(run, shared, tmp_path):
    snow, utah = shared / "loads/utah_snow_50yr.csv", shared / "boundaries/utah.gpkg"
    options = {"UNIT": "kPa", "TITLE": "Snow", "LEVELS": "0,6; 0,9; 1,2", "SCALE": 1, "HEIGHT": 2}
    layers = {"STATIONS": str(snow), "REGIONS": str(utah), "VALUE_FIELD": "yr50"}
    path = run("build", **layers, SIDE=2, CELL_KM=6, AUTO_SMOOTHING=True, **options)["OUTPUT"]
    flags = "--parameter yr50 --side upper --unit kPa --title Snow --levels 0.6,0.9,1.2 --scale log"
    flags += " --height fit --cell-km 6 --smoothing-km auto"
    command_line("build", snow, "--regions", utah, *flags.split(), "-o", tmp_path / "theirs.gpkg")
    ours, theirs = read_zoning(path), read_zoning(tmp_path / "theirs.gpkg")
    assert (ours.settings, ours.height_rule) == (theirs.settings, theirs.height_rule)
    assert ours.areas_km2 == pytest.approx(theirs.areas_km2, rel=0.01)

    call = f"geothermal_zone(make_point(-111.6, 40.6), '{path}'"
    high, bare = QgsExpression(f"{call}, elevation_m:=2600)"), QgsExpression(f"{call})")
    assert high.evaluate() == theirs.values_at(lon=-111.6, lat=40.6, elevation_m=2600)
    bare.evaluate()
    assert "Give the site's height" in bare.evalErrorString()
