"""One station's values are never mixed with another's, nor with a model's."""

import pytest

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.quality.screening import screen
from geothermal_zones.readers.records import read_records
from tests.readers.formats.weather_files import (
    ROMAN,
    daily,
    hourly,
    months,
    saved,
    screened,
    shift_of,
)


def two_series(header, first, second, year=2021):
    row = ",{day}T{hour:02}:00,{t}"
    return hourly(f"{header},time,temp", first + row) + hourly("", second + row, year, 8)


@pytest.mark.parametrize("header", ["location_id", "Location", "STN", "село", "Область"])
@pytest.mark.parametrize("year", [2021, 2022])
def test_places_in_one_table(tmp_path, header, year):
    path = saved(tmp_path, "a.csv", two_series(header, "0", "1", year))
    assert list(map(shift_of, screened(path))) == [0, 8]


def test_places_as_headings(tmp_path):
    text = f"Рік;{ROMAN}\nКиїв\n2001;{months()}\nОдеса\n2002;{months(3)}\n"
    records = screened(saved(tmp_path, "a.csv", text))
    assert [(record.label, shift_of(record)) for record in records] == [("Київ", 0), ("Одеса", 3)]


def test_numbered_places_of_two_files_stay_apart(tmp_path):
    for name in "ab":
        saved(tmp_path, f"{name}.csv", two_series("location_id", "0", "1"))
    assert len(screened(tmp_path)) == 4


def test_a_repeated_time_is_quoted_with_the_column_that_explains_it(tmp_path):
    path = saved(tmp_path, "a.csv", two_series("sensor", "a", "b"))
    with pytest.raises(InputError, match=r"row 1462: “2021-01-01 00:00”.*'station_id': 'sensor'"):
        read_records(path)
    assert list(map(shift_of, screened(path, columns=["station_id=sensor"]))) == [0, 8]


@pytest.mark.parametrize(
    "text",
    [daily() + daily("", shift=1), f"year;{ROMAN}\n2001;{months()}\n2001;{months(3)}\n"],
)
def test_repeated_days_and_months(tmp_path, text):
    with pytest.raises(InputError, match="occurs again with another value"):
        read_records(saved(tmp_path, "a.csv", text))


def test_the_autumn_hour_and_half_hours_are_no_repeats(tmp_path):
    text = hourly() + hourly("", "{day}T{hour:02}:30,{t}", shift=1) + "2021-10-31T00:00,6\n"
    assert screened(saved(tmp_path, "a.csv", text))[0].doubts == ()


def test_a_few_conflicting_readings_are_left_out(tmp_path):
    text = hourly() + "2021-01-05T00:00,9\n2021-01-06T00:00,9\n"
    (record,) = screened(saved(tmp_path, "a.csv", text))
    assert shift_of(record) == 0
    assert "2021-01-05 00:00" in record.doubts[0]


@pytest.mark.parametrize(
    ("first", "second", "codes"),
    [
        ("north/export.csv", "south/export.csv", ["north/export", "south/export"]),
        ("north/2021/a.csv", "south/2022/a.csv", ["north/a", "south/a"]),
        ("kyiv/2021.csv", "lviv/2022.csv", ["kyiv", "lviv"]),
        ("kyiv/2021.csv", "kyiv/2022.csv", ["kyiv"]),
        ("2021/export.csv", "2022/export.csv", ["export"]),
        ("new/33345.csv", "old/33345.csv", ["33345"]),
    ],
)
def test_files_of_one_name(tmp_path, first, second, codes):
    files = [saved(tmp_path, first, daily()), saved(tmp_path, second, daily(year=2022))]
    for source in (files, tmp_path):
        assert [record.station_id for record in screened(source)] == codes


@pytest.mark.parametrize("table", [daily, hourly])
def test_forecasts_are_left_out_unless_kept(tmp_path, table):
    row = "{day},{t}," if table is daily else "{day}T{hour:02}:00,{t},"
    text = table("date,temp,temp_source", row + "isd_lite")
    text += table("", row + "metar dwd_mosmix", 2022, shift=2)
    records = read_records(saved(tmp_path, "a.csv", text)).records
    (record,) = screen(records).records
    assert shift_of(record) == 0
    assert "dwd_mosmix" in record.doubts[0]
    assert shift_of(screen(records, keep=["flagged"]).records[0]) == 1


@pytest.mark.parametrize(("count", "doubts"), [(4, 1), (8, 0)])
def test_gsods_count_of_readings_is_said_once_for_all_years(tmp_path, count, doubts):
    for year in (2021, 2022):
        text = daily("STATION,DATE,TEMP,TEMP_ATTRIBUTES", f"1,{{day}},{{t}},{count}", year, 40)
        saved(tmp_path, f"{year}.csv", text)
    (record,) = screened(tmp_path)
    assert ["730 of 730" in d and "most often on 4" in d for d in record.doubts] == [True] * doubts


def test_ecads_own_source_outranks_synoptic_messages_which_fill_its_gaps(tmp_path):
    header, row = "STAID,SOUID,DATE,TG,Q_TG", ",{day:%Y%m%d},{t}0,0"
    synoptic = daily(header, "1,933345" + row, shift=2) + daily("", "1,933345" + row, 2022, 2)
    saved(tmp_path, "a.txt", synoptic)
    saved(tmp_path, "b.txt", daily(header, "1,100001" + row))
    result = screen(read_records(tmp_path).records)
    series = result.records[0].series
    assert (len(series), series.values[0], series.values[365]) == (730, -3, -1)
    assert any("SOUID 100001 is used" in finding.message for finding in result.findings)
