import csv
import gzip

import pytest
from harness import column, command_line, memory_layer
from qgis.core import QgsProcessingException
from qgis.PyQt.QtCore import QDate

YEAR = [-4.0, -3.0, 2.0, 9.5, 15.5, 19.0, 21.0, 20.0, 14.5, 8.0, 2.0, -2.5]
LETTERS = list("abcdefghijkl")


def by_station(layer, name):
    return dict(zip(column(layer, "station_id"), column(layer, name), strict=True))


def from_command_line(folder, name, *arguments):
    command_line("stations", *arguments, "-o", folder / "stations.csv")
    with (folder / "stations.csv").open(encoding="utf-8-sig") as file:
        return {row["station_id"]: float(row[name]) for row in csv.DictReader(file)}


def normals(rows):
    fields = " ".join(["code:string", *(f"{letter}:double" for letter in LETTERS)])
    return memory_layer("Point?crs=EPSG:4326", fields, rows)


def test_a_plain_table_of_normals_gives_the_command_lines_values(run, log, shared, tmp_path):
    source = shared / "normals/ukraine_and_neighbours_1991_2020.csv"
    results = run("stations", INPUT=source, FINDINGS="TEMPORARY_OUTPUT")
    expected = from_command_line(tmp_path, "delta_c0", source)
    assert by_station(results["OUTPUT"], "delta_c0") == expected
    assert "copied" in column(results["FINDINGS"], "check")
    assert "Sarny" in log.warnings


def test_daily_records_take_their_position_from_the_station_list(run, shared, tmp_path):
    with gzip.open(shared / "daily/ukraine.csv.gz", "rt") as file:
        header, *rows = csv.reader(file)
    rows = [row for row in rows if row[0] == rows[0][0]]
    with (tmp_path / "daily.csv").open("w") as file:
        csv.writer(file).writerows([header, *rows])
    typed = [(None, code, QDate.fromString(day, "yyyy-MM-dd"), float(t)) for code, day, t in rows]
    daily = memory_layer("None", "station_id:string when:date reading:double", typed)
    listed = shared / "daily/ukraine_stations.csv"
    fields = {"DATE_FIELD": "when", "TEMPERATURE_FIELD": "reading"}
    found = run("stations", INPUT=daily, STATION_LIST=listed, **fields)["OUTPUT"]
    expected = from_command_line(tmp_path, "t_c0", tmp_path / "daily.csv", listed)
    assert by_station(found, "t_c0") == expected
    assert column(found, "estimator") == ["annual-extremes"]


def test_a_null_month_leaves_its_station_out(run, log):
    layer = normals([("POINT (31 50)", "whole", *YEAR), ("POINT (34 49)", "gap", None, *YEAR[1:])])
    found = run("stations", INPUT=layer, MONTH_FIELDS=LETTERS, ID_FIELD="code")["OUTPUT"]
    assert column(found, "station_id") == ["whole"]
    assert column(found, "elevation_m") == [None]
    assert "gap" in log.warnings


def test_eleven_months_are_refused(run):
    with pytest.raises(QgsProcessingException, match="twelve fields of monthly means, not 11"):
        run("stations", INPUT=normals([("POINT (31 50)", "a", *YEAR)]), MONTH_FIELDS=LETTERS[1:])


def test_an_unreadable_cell_is_named(run):
    fields = " ".join(f"t{month:02}:string" for month in range(1, 13))
    cells = [f"{mean}".replace(".", ",") for mean in YEAR]
    rows = [("POINT (31 50)", *cells), ("POINT (34 49)", *cells[:2], "warm", *cells[3:])]
    with pytest.raises(
        QgsProcessingException, match="layer, feature 2, column “t03”: “warm” is not a number"
    ):
        run("stations", INPUT=memory_layer("Point?crs=EPSG:4326", fields, rows))


def test_a_unit_in_doubt_is_asked_for_by_its_control(run):
    layer = normals([("POINT (31 50)", "a", *(32 + 0.5 * mean for mean in YEAR))])
    with pytest.raises(QgsProcessingException, match="“Unit, if the fields state none”"):
        run("stations", INPUT=layer, MONTH_FIELDS=LETTERS)
    assert (
        column(
            run("stations", INPUT=layer, MONTH_FIELDS=LETTERS, UNIT=2, EXTRAPOLATE=True)["OUTPUT"],
            "t_0w",
        )[0]
        < 5
    )
