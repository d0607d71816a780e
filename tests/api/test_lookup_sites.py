import geopandas
import pandas as pd
import pytest
from pyproj import Transformer

import geothermal_zones as gz
from geothermal_zones.api.batch import lookup_sites_to_file
from tests.synthetic import box_km, lattice, regions_of, zone


@pytest.fixture(scope="module")
def settlements(shared):
    return pd.read_csv(shared / "boundaries" / "ukraine_settlements.csv.gz")


def test_few_settlements_fall_in_the_wrong_oblast_and_fewer_without_a_warning(settlements):
    answers = gz.lookup_sites(settlements[["lat", "lon"]], method="oblast-table")
    wrong = answers[answers["region"] != settlements["iso_code"]]
    unwarned = wrong[~wrong["warnings"].str.contains("borders' accuracy|outside the")]
    assert len(settlements) == 27_450
    assert len(wrong) <= 76
    assert len(unwarned) <= 5


def test_no_settlement_falls_in_the_wrong_oblast_with_precise_borders(settlements, shared):
    precise = shared / "boundaries" / "ukraine_oblasts_precise.gpkg"
    answers = gz.lookup_sites(settlements[["lat", "lon"]], method="oblast-table", regions=precise)
    assert answers["region"].tolist() == settlements["iso_code"].tolist()


def test_a_frame_keeps_its_index_and_columns():
    sites = pd.DataFrame(
        {"lat": [49.59, 49.59], "lon": [34.55, 34.55], "Region": ["Полтавська", "Сумська"]},
        index=[7, 3],
    )
    answers = gz.lookup_sites(sites)
    assert answers.index.tolist() == [7, 3]
    assert answers["Region_input"].tolist() == sites["Region"].tolist()
    assert answers["region"].tolist() == ["UA-53", "UA-53"]
    assert ["The row says" in text for text in answers["warnings"]] == [False, True]
    trusted = gz.lookup_sites(sites, columns={"region": "Region"})
    assert trusted["region"].tolist() == ["UA-53", "UA-59"]


def test_a_layer_keeps_its_geometry_and_system():
    points = geopandas.points_from_xy([34.55, 36.23], [49.59, 49.99], crs=4326).to_crs(32636)
    answers = gz.lookup_sites(geopandas.GeoDataFrame({"id": [1, 2]}, geometry=points))
    assert (answers.crs.to_epsg(), answers["region"].tolist()) == (32636, ["UA-53", "UA-63"])
    assert answers.geometry.array.equals(points)


def test_names_and_coordinates_mix_but_bad_coordinates_never_fall_back_on_the_name():
    sites = pd.DataFrame(
        {
            "town": ["Ялта", "Ялта", "Іванівка", "Суми", "Суми"],
            "oblast": ["Донецька", "", "", "", ""],
            "lat": ["", "", "", "5o.9", "49.59"],
            "lon": ["", "", "", "34.8", "34.55"],
        }
    )
    answers = gz.lookup_sites(sites)
    assert answers["region"].tolist() == ["UA-14", "UA-43", "", "", "UA-53"]
    assert "placed by name" in answers["warnings"][0]
    assert answers["site_place"][0].startswith("Yalta, Donetsk Oblast")
    assert "5o.9" in answers["error"][3]


@pytest.mark.parametrize("crs", [32636, 5564, 5561, 3857])  # UTM, UCS-2000 zone 6 and degrees
def test_any_system_gives_the_same_point_alone_and_in_a_batch(crs):
    east, north = Transformer.from_crs(4326, crs, always_xy=True).transform(34.55, 49.59)
    site = gz.lookup(lon=east, lat=north, crs=f"EPSG:{crs}").site
    row = gz.lookup_sites(pd.DataFrame({"lon": [east], "lat": [north]}), crs=f"EPSG:{crs}").iloc[0]
    assert (site.lon, site.lat) == pytest.approx((34.55, 49.59), abs=1e-6)
    assert (row["site_lon"], row["site_lat"]) == (site.lon, site.lat)


def test_a_large_citys_namesakes_are_a_note_and_a_small_ones_a_warning():
    kyiv, yalta = gz.lookup("Київ"), gz.lookup("Ялта")
    assert (kyiv.warnings, "largest of 2 places" in kyiv.notes[0]) == ((), True)
    assert "largest of 3 places" in yalta.warnings[0]
    (row,) = gz.lookup_sites(pd.DataFrame({"town": ["Київ"]})).itertuples()
    assert (row.warnings, row.notes) == ("", " | ".join(kyiv.notes[:2]))


def test_coordinates_far_from_the_rows_town_are_flagged():
    towns = ["Львів", "Харків", "Іванівка", "Depot 7"]
    answers = gz.lookup_sites(pd.DataFrame({"town": towns, "lat": 50.0, "lon": 36.2}))
    assert set(answers["region"]) == {"UA-63"}
    assert "names Lviv, Lviv Oblast, about 870 km" in answers["warnings"][0]
    assert set(answers["warnings"][1:]) == {""}


def test_a_senseless_height_spoils_its_row_alone():
    answers = gz.lookup_sites(pd.DataFrame({"town": "Суми", "elevation": [150, 20_610]}))
    assert answers["error"].tolist()[0] == ""
    assert "from −450 to 8900 m" in answers["error"][1]


def test_a_hole_in_the_borders_is_no_warning_for_a_site_elsewhere(shared):
    precise = shared / "boundaries" / "ukraine_oblasts_precise.gpkg"
    result = gz.lookup(lon=30.52, lat=50.45, regions=precise)
    assert (result.warnings, "no region covers" in result.notes[0]) == ((), True)


@pytest.mark.parametrize(
    ("crs", "east", "warned"), [(5563, 5_560_000, True), (5564, 6_324_000, False)]
)
def test_survey_coordinates_that_fit_either_way_round_are_flagged(crs, east, warned):
    result = gz.lookup(lat=5_450_000, lon=east, crs=crs)
    assert any("either way round" in warning for warning in result.warnings) == warned
    assert result.notes[0].startswith("Converted to WGS 84")


def test_a_single_result_is_a_frame_too():
    frame = gz.lookup("Полтава").to_dataframe()
    assert frame.loc["delta_c0", ["oblast-table", "dbn-2006"]].tolist() == [-44, -35]


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_a_brief_answer_has_only_the_place_the_values_and_the_warnings(tmp_path, suffix):
    sites, path = pd.DataFrame({"town": ["Харків", "Ніде"]}), tmp_path / f"brief{suffix}"
    summary = lookup_sites_to_file(sites, path, brief=True, element="metal", theta4=10.123)
    brief = pd.read_csv(path) if suffix == ".csv" else pd.read_excel(path, engine="openpyxl")
    full = gz.lookup_sites(sites, element="metal", theta4=10.123)
    assert (summary.failed, len(brief.columns), brief.columns[0]) == (1, 11, "town")
    assert brief["Design rise Δmw (°C)"][0] == round(full["governing_delta_mw"][0], 1)
    assert brief["Rise by the code in force (°C)"][0] == 50.7
    assert brief["Standing of the code's values"][0] == "second-hand"
    assert brief["Warnings"][1] == full["error"][1]
    assert gz.lookup_sites(sites, brief=True, lang="uk").columns[-1] == "Попередження"


def test_a_brief_answer_abroad_gives_the_zone():
    regions = regions_of(box_km(-100, -100, 100, 100))
    zoning = zone(lattice(lambda east, north: -31 + 0 * east), regions, "delta_c0", cell_km=10)
    brief = gz.lookup_sites(pd.DataFrame({"lat": [0.1], "lon": [0.1]}), zoning=zoning, brief=True)
    assert brief["At the site: Δc0, °C"][0] == -32
