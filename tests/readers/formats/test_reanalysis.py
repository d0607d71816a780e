"""Open-Meteo and NASA POWER."""

import csv
import json

import openpyxl
import pytest

import geothermal_zones as gz
from geothermal_zones.core.errors import InputError
from geothermal_zones.readers.records import read_records
from tests.readers.formats.weather_files import (
    MEANS,
    daily,
    days,
    hourly,
    months,
    saved,
    screened,
    shift_of,
)

PLACES = "latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation\n"
ONE = f"{PLACES}50.4,30.6,160.0,0,GMT,GMT\n\n"
DAYS = daily("time,temperature_2m_mean (°C)")
HOURS = hourly("time,temperature_2m (°C),soil_temperature_0cm (°C)", "{day}T{hour:02}:00,{t},5")
POWER = (
    "-BEGIN HEADER-\nLocation: Latitude  50.4   Longitude 30.6 \n"
    "Elevation from MERRA-2: Average for 0.5 x 0.625 degree lat/lon region = 160 meters\n"
    "T2M      Temperature at 2 Meters (C)\nT2MDEW   Dew/Frost Point at 2 Meters (C)\n-END HEADER-\n"
)
NAMES = "JAN,FEB,MAR,APR,MAY,JUN,JUL,AUG,SEP,OCT,NOV,DEC"


def described(record):
    return record.lat, record.lon, record.elevation_m, record.reanalysis, shift_of(record)


def lines(header, rows):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows)])


def open_meteo_json():
    times, values = zip(*((str(day), t) for day, t in days()), strict=True)
    place = {"latitude": 50.4, "longitude": 30.6, "generationtime_ms": 1, "elevation": 160}
    units = {"time": "iso8601", "temperature_2m_mean": "°C"}
    series = {"time": times, "temperature_2m_mean": values}
    return json.dumps(place | {"daily_units": units, "daily": series})


def power_json(values):
    geometry = {"type": "Point", "coordinates": [30.6, 50.4, 160]}
    properties = {"parameter": {"T2M": values}}
    return json.dumps({"type": "Feature", "geometry": geometry, "properties": properties})


OPEN_METEO = {
    "daily": ONE + DAYS,
    "hourly": ONE + HOURS,
    "both": ONE + HOURS + "\n" + daily("time,temperature_2m_max (°C)", shift=4),
    "midrange": ONE
    + daily("time,temperature_2m_max (°C),temperature_2m_min (°C)", "{day},{high},{low}"),
    "fahrenheit": ONE
    + lines("time,temperature_2m_mean (°F)", ((day, t * 1.8 + 32) for day, t in days())),
    "seconds": ONE
    + lines(
        "time,temperature_2m_mean (°C)",
        ((1609459200 - 7200 + 86400 * n, t) for n, (_, t) in enumerate(days())),
    ),
    "semicolons": (ONE + DAYS).replace(",", ";").replace(".", ","),
    "named model": ONE + daily("time,temperature_2m_mean_era5_land (°C)"),
    "open-meteo-50.40N30.60E160m": DAYS,
    "json": open_meteo_json(),
}
NASA_POWER = {
    "daily": POWER + daily("YEAR,MO,DY,T2MDEW,T2M", "{day.year},{day.month},{day.day},{low},{t}"),
    "day of year": POWER + daily("YEAR,DOY,T2M", "{day.year},{day:%j},{t}"),
    "midrange": POWER + daily("YEAR,DOY,T2M_MAX,T2M_MIN", "{day.year},{day:%j},{high},{low}"),
    "hourly": POWER + hourly("YEAR,MO,DY,HR,T2M", "{day.year},{day.month},{day.day},{hour},{t}"),
    "monthly": f"{POWER}PARAMETER,YEAR,{NAMES},ANN\nT2MDEW,2001,{months(-4, ',')},5\n"
    f"T2M,2001,{months(0, ',')},9\nT2M,2002{',-999' * 13}\n",
    "climatology": f"{POWER}PARAMETER,{NAMES},ANN\nTS,{months(1, ',')},9\nT2M,{months(0, ',')},9\n",
    "daily json": power_json({f"{day:%Y%m%d}": t for day, t in days()}),
    "monthly json": power_json({f"2001{m:02}": t for m, t in enumerate([*MEANS, 9], 1)}),
    "climatology json": power_json(dict(zip(NAMES.split(","), MEANS, strict=True))),
}


@pytest.mark.parametrize("name", OPEN_METEO)
def test_open_meteo(tmp_path, name):
    suffix = "json" if name == "json" else "csv"
    (record,) = screened(saved(tmp_path, f"{name}.{suffix}", OPEN_METEO[name]))
    assert (described(record), record.doubts) == ((50.4, 30.6, 160, "Open-Meteo", 0), ())


@pytest.mark.parametrize("name", NASA_POWER)
def test_nasa_power(tmp_path, name):
    suffix = "json" if "json" in name else "csv"
    (record,) = screened(saved(tmp_path, f"a.{suffix}", NASA_POWER[name]))
    assert described(record) == (50.4, 30.6, 160, "NASA POWER", 0)


def test_open_meteo_as_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in csv.reader((ONE + DAYS).splitlines()):
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    assert described(screened(tmp_path / "a.xlsx")[0]) == (50.4, 30.6, 160, "Open-Meteo", 0)


def test_several_places_and_two_heights_of_one_cell(tmp_path):
    places = [(50.4, 30.6, 160), (46.5, 30.7, 40), (46.5, 30.7, 340)]
    text = lines(
        f"location_id,{PLACES.strip()}", ((n, *p, 0, "", "") for n, p in enumerate(places))
    )
    text += "\n\nlocation_id,time,temperature_2m_mean (°C)\n"
    text += "".join(daily("", f"{n},{{day}},{{t}}", shift=n) for n in range(3))
    assert list(map(described, screened(saved(tmp_path, "a.csv", text)))) == [
        (*place, "Open-Meteo", n) for n, place in enumerate(places)
    ]


def test_a_region_of_power(tmp_path):
    rows = [f"T2M,2001,{lat},30.625,{months(50 - lat, ',')},9" for lat in (50, 51)]
    text = "\n".join([f"PARAMETER,YEAR,LAT,LON,{NAMES},ANN", *rows])
    records = screened(saved(tmp_path, "a.csv", text))
    assert [(record.lat, shift_of(record)) for record in records] == [(50, 0), (51, -1)]


def test_downloads_of_one_point_are_joined(tmp_path):
    for year in (2021, 2022):
        saved(tmp_path, f"part {year}.csv", ONE + daily("time,temperature_2m_mean", year=year))
    assert [record.years for record in screened(tmp_path)] == [2]


def test_a_climate_model_is_doubted(tmp_path):
    text = ONE + daily("time,temperature_2m_mean_MRI_AGCM3_2_S (°C)")
    assert "mri_agcm3_2_s" in screened(saved(tmp_path, "a.csv", text))[0].doubts[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (ONE + daily("time,temperature_2m_max (°C)"), "only “temperature_2m_max"),
        (ONE + daily("time,apparent_temperature_mean (°C)"), "only “apparent_temperature_mean"),
        (ONE + hourly("time,temperature_80m (°C)"), "only “temperature_80m"),
        (ONE + daily("time,temperature_2m_mean_a,temperature_2m_mean_b", "{day},1,2"), "each be"),
        (ONE + DAYS + ONE + DAYS, "row 370: another download"),
        (ONE, "cut short"),
        (open_meteo_json()[:999], "cut short"),
        (POWER + daily("YEAR,DOY,T2MDEW", "{day.year},{day:%j},{t}"), "only “T2MDEW”"),
        (
            f"{POWER}PARAMETER,{NAMES},ANN\nT2M_MAX,{months(9, ',')},1\n"
            f"T2M_MIN,{months(-9, ',')},1",
            "rows labelled T2M",
        ),
    ],
    ids=range(9),
)
def test_downloads_without_means_are_explained(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read_records(saved(tmp_path, "a.csv", text))


def test_a_plain_table_that_names_its_reanalysis(tmp_path):
    assert screened(saved(tmp_path, "kyiv_ERA5.csv", daily()))[0].reanalysis == "ERA5"


def test_genuine_downloads(shared):
    (crimea,) = screened(shared / "formats/open_meteo/hourly_44.96N34.05E251m.csv.gz")
    assert (crimea.lat, crimea.lon, crimea.elevation_m, crimea.years) == (44.96, 34.05, 251, 10)
    (power,) = screened(shared / "formats/nasa_power")
    assert (power.reanalysis, power.series.values[0], power.years) == ("NASA POWER", 17.63, 15)


def test_a_build_reads_open_meteo_as_a_workbook(tmp_path):
    places = [(47 + n % 3 * 2, 25 + n // 3 * 4) for n in range(12)]
    text = lines(
        f"location_id,{PLACES.strip()}", ((n, *p, 150, 0, "", "") for n, p in enumerate(places))
    )
    text += "\n\nlocation_id,time,temperature_2m_mean (°C)\n"
    text += "".join(daily("", f"{n},{{day}},{{t}}", shift=-n / 4) for n in range(12))
    book = openpyxl.Workbook()
    for row in csv.reader(text.splitlines()):
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    zoning = gz.build_zoning(tmp_path / "a.xlsx", cell_km=20)
    assert any("reanalysis" in warning for warning in zoning.warnings)
