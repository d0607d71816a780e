import csv
import json

import pytest

HEADER = "station_id,name,lat,lon,elevation_m," + ",".join(f"t{m:02}" for m in range(1, 13))
SOUND = "007,=Alpha,50,30,100,-4.5,-3.5,1.5,9,15,18.5,20,19,14,8,2,-2.5"
FAULTY = "008,Beta,51,34,150,6.1,-5.2,0.1,8.4,14.6,18,19.6,18.4,13,6.8,0.6,-4.1"


@pytest.fixture
def normals(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "normals.csv").write_text(f"{HEADER}\n{SOUND}\n{FAULTY}\n")
    return tmp_path / "normals.csv"


def rows(path):
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


def test_the_table_the_report_and_the_warning(cli, normals):
    run = cli("stations", normals, "-o", "out.csv", "--report", "report.csv")
    (row,), (finding,) = rows(normals.with_name("out.csv")), rows(normals.with_name("report.csv"))
    assert run.code == 0
    assert ",".join(row).startswith(
        "station_id,name,lat,lon,elevation_m,t_c0,t_w0,t_0c,t_0w,delta_c0,delta_w0,delta_p,"
    )
    assert (row["station_id"], row["standing"], row["t_0w"]) == ("007", "rebuilt", "15.92")
    assert (finding["check"], finding["action"]) == ("sign", "left out")
    assert finding["source"].endswith("normals.csv, row 3")
    assert "Beta (008): January +6.1" in run.err
    assert "left out: 1" in run.out


def test_json_and_overrules(cli, normals):
    document = json.loads(cli("stations", normals, "--json", "--keep", "beta", "--drop", "007").out)
    (station,) = document["stations"]
    assert (station["name"], station["years"]) == ("Beta", None)
    assert "opposite sign" in station["warnings"]
    assert [f["action"] for f in document["findings"][:2]] == ["left out", "kept on request"]


def test_an_oblasts_heading_is_not_a_station(cli, normals):
    normals.write_text(
        f"{HEADER}\nСумська область{',' * 16}\n{SOUND}\n9,Empty{',' * 15}\n", "utf-8"
    )
    findings = json.loads(cli("stations", normals, "--json").out)["findings"]
    assert [(f["name"], f["check"]) for f in findings] == [("Empty", "incomplete"), ("", "input")]
    assert "Сумська область" in findings[1]["message"]


def test_ukrainian(cli, normals):
    assert "січень +6,1" in cli("stations", normals, "--lang", "uk").err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["-o", "normals.csv", "--overwrite"], "also an input"),
        (["-o", "out.csv", "--report", "out.csv"], "--report"),
        (["--column", "height=elevation_m"], "height"),
        (["--unit", "r"], "Unknown unit"),
        (["--estimator", "best"], "Unknown estimator"),
        (["--within-km", "nan"], "--within-km"),
        (["--country", "Peru"], "no countries"),
        (["--calibration", "absent.json"], "absent.json"),
        (["-o", "out.csv", "--drop", "007"], "No station has a usable record"),
    ],
)
def test_a_wrong_call_writes_nothing(cli, normals, options, message):
    before = normals.read_bytes()
    run = cli("stations", normals, *options)
    assert (run.code, run.out) == (2, "")
    assert message in run.err
    assert [file.read_bytes() for file in normals.parent.iterdir()] == [before]


def test_an_output_never_replaces_a_file_in_an_input_folder(cli, normals):
    assert "also an input" in cli("stations", ".", "-o", normals, "--overwrite").err
