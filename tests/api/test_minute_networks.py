import pandas as pd
import pytest

import geothermal_zones as gz
from geothermal_zones.core.geometry.sphere import earth_points_km, nearest_points
from geothermal_zones.core.quality.minute_networks import check_minutes
from geothermal_zones.readers.records import read_records

WORLD, REGION = "normals/wmo_normals_9120_TAVG.csv", "normals/ukraine_and_neighbours_1991_2020.csv"


def test_poland_is_found_and_offered_for_conversion(cli, shared, tmp_path):
    run = cli("stations", shared / WORLD, "--country", "Poland", "-o", tmp_path / "s.csv")
    assert run.code == 0 and run.err.count("--degrees-minutes Poland") == 1
    assert pd.read_csv(tmp_path / "s.csv")["doubts"].str.contains("degrees-minutes").sum() == 51


def test_no_other_country_of_the_world_is_suspected(shared):
    _, findings = check_minutes(read_records(shared / WORLD).records)
    assert {finding.record.country for finding in findings} == {"Poland"}


def test_converted_positions_are_those_of_an_independent_list(shared):
    stations = gz.station_parameters(shared / REGION, degrees_minutes="poland").set_index("name")
    listed = pd.read_csv(shared / "daily/neighbours_stations.csv")
    polish, listed = (
        earth_points_km(lon=table["lon"], lat=table["lat"])
        for table in (stations[stations["country"] == "Poland"], listed)
    )
    km = nearest_points(listed, polish, 1)[0]
    assert ((km < 1).sum(), (km < 5).sum()) == (16, 18)  # the list lacks the other eight
    assert not stations["doubts"].str.contains("minutes").any()
    assert stations.loc["Ai_Petri", "lat"] == 44.469


def test_one_file_among_several_is_found_and_converted(shared, tmp_path):
    normals = pd.read_csv(shared / REGION)
    for country in ("Poland", "Belarus"):
        part = normals[normals["country"] == country].drop(columns="country")
        part.to_csv(tmp_path / f"{country}.csv", index=False)
    stations = gz.station_parameters(tmp_path)
    assert stations["warnings"].str.contains("'Poland.csv'").sum() == 26
    converted = gz.station_parameters(tmp_path, degrees_minutes="Poland.csv")
    assert (converted["lat"] != stations["lat"]).sum() == 26


@pytest.mark.parametrize(
    ("name", "message"), [("all", "over 60 minutes"), ("Polska", "no station with a position")]
)
def test_a_wrong_request_is_refused(shared, name, message):
    with pytest.raises(gz.InputError, match=message):
        gz.station_parameters(shared / REGION, degrees_minutes=name)
