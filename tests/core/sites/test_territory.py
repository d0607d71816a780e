import json
import subprocess
import sys

import numpy as np
import pytest
import shapely

import geothermal_zones as gz
from geothermal_zones.core.actions import procedures
from geothermal_zones.core.actions.coefficients import Line, RegionTable
from geothermal_zones.core.errors import OutsideTerritoryError
from geothermal_zones.core.sheet.content import calculation_sheet
from geothermal_zones.core.sites.batch import look_up_many
from geothermal_zones.core.sites.lookup import look_up
from geothermal_zones.core.sites.lookup_maps import LookupMaps
from geothermal_zones.core.sites.site import Site, Sites
from geothermal_zones.core.territory import Territory
from geothermal_zones.core.ukraine.bundled import UKRAINE
from geothermal_zones.core.zoning.inputs import Regions
from geothermal_zones.toolbox import projector

HALVES = np.array([shapely.box(9, 50, 10, 52), shapely.box(10, 50, 11, 52)])
NAMES = ("Westmark", "Eastmark")
RURITANIA = Territory(
    name="Ruritania",
    bounds=(9, 50, 11, 52),
    regions=lambda: Regions(codes=("W", "E"), names_en=NAMES, names_uk=NAMES, shapes=HALVES),
    table=RegionTable(
        rows={"W": (-30.0, 25.0), "E": (-33.0, 26.0)},
        year=1999,
        limit=Line(1.2, 0),
        citation="A made-up table",
        formulas_citation="A made-up formula",
        reference="A made-up paper",
    ),
)

WATCHED_LOOKUPS = """
import json, sys
opened = []
sys.addaudithook(
    lambda event, args: event in ("open", "sqlite3.connect") and opened.append(str(args[0]))
)
import geothermal_zones as gz
import pandas
options, lon, lat = json.loads(sys.argv[1])
try:
    gz.lookup(lon=lon, lat=lat, report="sheet.html", **options)
except gz.InputError:
    assert "zoning" not in options
gz.lookup_sites(pandas.DataFrame({"lon": [lon, 0], "lat": [lat, 0], "region": "W"}), **options)
print(*(path for path in opened if "ukraine/data" in path.replace("\\\\", "/")))
"""


def test_a_second_territory_answers_from_its_own_table():
    maps = LookupMaps(RURITANIA, projector)
    result = look_up(maps, Site(lon=10.01, lat=51))
    assert list(result.methods) == ["oblast-table"]
    assert result.methods["oblast-table"]["delta_mc"] == pytest.approx(1.2 * -33)
    assert result.headline == (
        "Δc0 = −33 °C, Δw0 = +26 °C by the 1999 oblast table (published proposal).",
    )
    assert [(each.name, each.delta_c0) for each in result.neighbours] == [("Westmark", -30)]
    assert result.references == ("A made-up paper",)
    sheet = repr(calculation_sheet(result))
    assert "A made-up table" in sheet
    assert not any(word in sheet for word in ("Ukrain", "DBN", "Pashynskyi", "OpenStreetMap"))
    assert look_up(maps, Site(region="westmark")).methods["oblast-table"]["delta_w0"] == 25
    columns = look_up_many(maps, Sites.at(lon=[9.5, 10.5], lat=[51, 51]))
    assert columns["oblast_table_delta_c0"].tolist() == [-30, -33]
    with pytest.raises(OutsideTerritoryError, match="for Ruritania"):
        look_up(maps, Site(lon=30.52, lat=50.45))


def test_ukraines_bounds_hold_its_regions():
    assert shapely.box(*UKRAINE.bounds).contains(shapely.union_all(UKRAINE.regions().shapes))


@pytest.mark.parametrize(
    ("west", "given", "loads"),
    [(9, "zoning", False), (9, "regions", False), (22, "zoning", True)],
)
@pytest.mark.beyond_core
def test_only_a_lookup_near_ukraine_opens_its_files(tmp_path, west, given, loads):
    import geopandas
    import pandas

    regions = geopandas.GeoDataFrame(
        {"code": ["W", "E"]}, geometry=[shapely.box(x, 50, x + 1, 52) for x in (west, west + 1)]
    )
    regions.set_crs(4326).to_file(tmp_path / "regions.gpkg")
    if given == "zoning":
        lon, lat = np.mgrid[0.1:2:0.45, 50.1:52:0.45].reshape(2, -1)
        stations = pandas.DataFrame({"lon": west + lon, "lat": lat, "delta_c0": -30 - 2 * lon})
        zoning = gz.build_zoning(stations, regions=tmp_path / "regions.gpkg")
        gz.write_zoning(zoning, tmp_path / "zoning.gpkg")
    arguments = json.dumps([{given: f"{given}.gpkg"}, west + 0.5, 51])
    run = subprocess.run(
        [sys.executable, "-c", WATCHED_LOOKUPS, arguments],
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stderr
    assert bool(run.stdout.strip()) == loads, run.stdout


def test_a_single_site_is_calculated_once(maps, monkeypatch):
    calls, real = [], procedures.temperature_maps
    monkeypatch.setattr(procedures, "temperature_maps", lambda *a: calls.append(a) or real(*a))
    result = look_up(maps, Site(lon=24.5, lat=48.2, elevation_m=1500))
    assert len(calls) == 1
    assert "(1500 − 500)/1000" in result.methods["temperature-maps"].get("t_c0").worked


def test_a_results_site_keeps_the_names_of_the_first_version(maps):
    result = look_up(maps, Site(lon=34.55, lat=49.59, warnings=("Check.",), notes=("Fine.",)))
    assert (result.warnings[0], result.notes[0]) == ("Check.", "Fine.")
    assert (result.site.notes, result.site.remarks) == (("Check.",), ("Fine.",))
