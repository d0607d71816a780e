"""The same file gives the same answer in the library and in QGIS."""

import csv
import json
import math
import random
from datetime import date, timedelta

import pytest
from harness import column, command_line
from qgis.core import QgsProcessingException, QgsVectorFileWriter, QgsVectorLayer

YEAR = [-4.0, -3.0, 2.0, 9.5, 15.5, 19.0, 21.0, 20.0, 14.5, 8.0, 2.0, -2.5]
MONTHS = [f"t{month:02}" for month in range(1, 13)]
PLACE = ["station_id", "lat", "lon", "elevation_m"]
KYIV = ["33345", 50.4, 30.57, 167]
VALUES = ("t_c0", "t_w0", "delta_c0", "delta_w0", "lat", "lon", "elevation_m")


def weather(years, seed=1):
    noise = random.Random(seed)
    return [[round(mean + noise.gauss(0, 1.5), 1) for mean in YEAR] for _ in years]


def row_for_each_year():
    years = range(2001, 2020)
    rows = zip(years, weather(years), strict=True)
    return [[*PLACE, "year", *MONTHS], *([*KYIV, year, *means] for year, means in rows)]


def unknown_height():
    return [[*PLACE, *MONTHS], [*KYIV[:3], -876.5, *YEAR]]


def monthly_dates():
    years = range(2001, 2020)
    rows = zip(years, weather(years), strict=True)
    return [[*PLACE, "date", "tmean"]] + [
        [*KYIV, f"{year}-{month:02}", mean]
        for year, means in rows
        for month, mean in enumerate(means, 1)
    ]


def four_readings_a_day():
    noise, rows = random.Random(2), [[*PLACE, "date", "tmean"]]
    for count in range(730):
        day = date(2018, 1, 1) + timedelta(count)
        mean = 8.5 - 12.5 * math.cos((count - 15) / 58.1) + noise.gauss(0, 2)
        rows += [
            [*KYIV, f"{day} {hour:02}:00", round(mean + swing, 1)]
            for hour, swing in ((0, -2), (6, -3), (12, 4), (18, 1))
        ]
    return rows


def title_units_and_total():
    width = len(PLACE) + 12
    return [
        ["Середня місячна температура повітря", *[""] * (width - 1)],
        [*PLACE, *MONTHS],
        ["", "°", "°", "м", *["°C"] * 12],
        [*KYIV, *YEAR],
        ["Разом", "", "", "", *YEAR],
    ]


def fahrenheit():
    return [[*PLACE, *MONTHS], [*KYIV, *(round(32 + 1.8 * mean, 1) for mean in YEAR)]]


def saved(folder, rows):
    with (folder / "input.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    return folder / "input.csv"


@pytest.mark.parametrize(
    "rows",
    [
        row_for_each_year,
        unknown_height,
        monthly_dates,
        four_readings_a_day,
        title_units_and_total,
        fahrenheit,
    ],
)
def test_station_values(run, tmp_path, rows):
    path = saved(tmp_path, rows())
    (expected,) = json.loads(command_line("stations", path, "--json"))["stations"]
    found = run("stations", INPUT=path)["OUTPUT"]
    assert {name: column(found, name) for name in VALUES} == {
        name: [expected[name]] for name in VALUES
    }


def test_a_zoning_from_yearly_rows(run, tmp_path):
    rows, years = [[*PLACE, "year", *MONTHS]], range(2005, 2020)
    for code, (lon, lat) in enumerate((x, y) for x in range(25, 38, 3) for y in (48.4, 49.3, 50.2)):
        for year, means in zip(years, weather(years, code), strict=True):
            rows.append([code, lat, lon, 150, year, *(round(mean - lat + 49, 1) for mean in means)])
    path = saved(tmp_path, rows)
    expected = json.loads(command_line("build", path, "-o", tmp_path / "a.gpkg", "--json"))
    assert (
        run("build", STATIONS=path, OUTPUT=tmp_path / "b.gpkg")["IDENTITY"] == expected["identity"]
    )


def test_towns_as_the_sites_of_a_comparison(run, tmp_path):
    path = saved(tmp_path, [["id", "town"], [1, "Суми"], [2, "Lviv"], [3, "смт Ялта"]])
    expected = json.loads(
        command_line("compare", "oblast-table", "bundled", "--sites", path, "--json")
    )
    run("compare", SITES=path, OUTPUT=tmp_path / "changes.gpkg")
    found = QgsVectorLayer(f"{tmp_path / 'changes.gpkg'}|layername=sites")
    for name in ("name", "region", "old", "new"):
        assert column(found, name) == [site[name] for site in expected["sites"]]
    assert column(found, "old")[2] == -45


@pytest.mark.parametrize(
    "rows",
    [
        [["id", "town"], [1, "смт Ялта"], [2, "м. Ялта"], [3, "Нема такого"]],
        [["id", "coordinates"], [1, "50°27′ N 30°31′ E"], [2, "49.84, 24.03"]],
        [["x", "y", "elevation"], [24.5, 48.16, "1 180 м"], [36.2, 50.0, -9999]],
    ],
)
def test_sites(run, tmp_path, rows):
    path = saved(tmp_path, rows)
    command_line("lookup", "--sites", path, "-o", tmp_path / "answers.csv")
    with (tmp_path / "answers.csv").open(encoding="utf-8") as file:
        expected = list(csv.DictReader(file))
    found = run("lookup", INPUT=path)["OUTPUT"]
    assert column(found, "region") == [row["region"] for row in expected]
    for name in ("oblast_table_delta_c0", "temperature_maps_t_c0"):
        assert column(found, name) == [float(row[name]) if row[name] else None for row in expected]


@pytest.mark.parametrize(
    "name",
    [
        *("climate_box.csv", "two_places.csv", "gsod_four_readings.csv", "norm_footer.csv"),
        *("open_meteo.csv", "power_two_parameters.csv", "same_file_name/north/export.csv"),
        "ecad_two_sources/TG_SOUID100001.txt",
    ],
)
def test_files_that_say_more_than_their_columns(run, project, shared, name):
    path = shared.parent / "cases/stations" / name
    expected = json.loads(command_line("stations", path, "--json"))["stations"]
    # QGIS opens a .txt only as delimited text.
    layer = project.addMapLayer(
        QgsVectorLayer(f"{path.as_uri()}?geomType=none", "records", "delimitedtext")
    )
    found = run("stations", INPUT=path if path.suffix == ".csv" else layer)["OUTPUT"]
    for field in ("station_id", "t_c0", "t_w0"):
        assert column(found, field) == [row[field] for row in expected]


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("mean_maxima.csv", "Середній максимум температури"),
        ("dew_point.csv", "T2MDEW"),
        ("meteostat_forecasts/2019/33345.csv", "forecasts"),
    ],
)
def test_files_of_other_elements(run, shared, log, name, words):
    with pytest.raises(QgsProcessingException) as refusal:
        run("stations", INPUT=shared.parent / "cases/stations" / name)
    assert words in str(refusal.value) + log.warnings


@pytest.mark.parametrize("algorithm", ["stations", "build"])
@pytest.mark.parametrize("encoding", ["utf-8", "cp1251"])
def test_a_title_that_qgis_was_told_to_skip(run, project, tmp_path, algorithm, encoding):
    rows = [["Середній максимум температури"], [*PLACE, *MONTHS], [*KYIV, *YEAR]]
    path = saved(tmp_path, rows)
    path.write_bytes(path.read_text("utf-8").encode(encoding))
    address = f"{path.as_uri()}?skipLines=1&xField=lon&yField=lat&crs=EPSG:4326"
    layer = project.addMapLayer(QgsVectorLayer(address, "points", "delimitedtext"))
    with pytest.raises(QgsProcessingException, match="Середній максимум"):
        run(algorithm, **{"INPUT" if algorithm == "stations" else "STATIONS": layer})


def test_a_filter_on_a_text_layer_holds(run, project, tmp_path):
    rows = [[*PLACE, *MONTHS], [*KYIV, *YEAR], ["other", 49, 33, 100, *(t + 1 for t in YEAR)]]
    layer = project.addMapLayer(QgsVectorLayer(str(saved(tmp_path, rows))))
    assert layer.setSubsetString("station_id = 'other'")
    assert column(run("stations", INPUT=layer)["OUTPUT"], "station_id") == ["other"]


def test_a_sheets_name(run, project, tmp_path):
    layer = project.addMapLayer(
        QgsVectorLayer(str(saved(tmp_path, [[*PLACE, *MONTHS], [*KYIV, *YEAR]])))
    )
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.layerName = "XLSX", "Soil temperature"
    path = tmp_path / "book.xlsx"
    QgsVectorFileWriter.writeAsVectorFormatV3(layer, str(path), layer.transformContext(), options)
    with pytest.raises(QgsProcessingException, match="Soil temperature"):
        run("stations", INPUT=path)
