import numpy as np
import pandas as pd
import pytest

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.quality.screening import screen
from geothermal_zones.readers.records import read_records

MEANS = [-4.5, -3.5, 1.5, 9.0, 15.0, 18.5, 20.0, 19.0, 14.0, 8.0, 2.0, -2.5]
MONTHS = [f"t{month:02}" for month in range(1, 13)]
LIST = pd.DataFrame({"station_id": ["007", "B"], "lat": [50.0, 51.0], "lon": [30.0, 31.0]})


def long_days():
    dates = pd.date_range("2019-01-01", "2020-12-31")
    one = pd.DataFrame({"date": dates, "year": dates.year, "month": dates.month, "day": dates.day})
    means = np.array(MEANS)[dates.month - 1]
    return pd.concat(
        [one.assign(station="7", tmean=means), one.assign(station="B", tmean=means + 1)]
    )


def pivot(index, columns):
    return long_days().pivot_table("tmean", index, columns).reset_index()


def averaged(*by):
    return long_days().groupby(["station", *by], as_index=False)["tmean"].mean()


def dated_months(pattern):
    months = averaged("year", "month")
    dates = pd.to_datetime(months[["year", "month"]].assign(day=15)).dt.strftime(pattern)
    return months[["station", "tmean"]].assign(date=dates)


def readings():
    days = long_days()[["station", "date", "tmean"]]
    return pd.concat(
        days.assign(date=days["date"] + pd.Timedelta(hours=hour), tmean=days["tmean"] + change)
        for hour, change in ((3, -4), (9, 0), (15, 5), (21, -1))
    )


LAYOUTS = {
    "days": lambda: long_days()[["station", "date", "tmean"]],
    "year, month, day": lambda: long_days().drop(columns="date"),
    "minimum and maximum": lambda: (
        long_days().eval("tmin=tmean-3\ntmax=tmean+3").drop(columns="tmean")
    ),
    "readings": readings,
    "a column a day": lambda: pivot(["station", "year", "month"], "day"),
    "days by months": lambda: pivot(["station", "year", "day"], "month"),
    "a column a station": lambda: pivot("date", "station"),
    "months": lambda: averaged("year", "month"),
    "2020-01": lambda: dated_months("%Y-%m"),
    "15.01.2020": lambda: dated_months("%d.%m.%Y"),
    "a column a month": lambda: pivot(["station", "year"], "month"),
    "normals": lambda: pivot("station", "month"),
    "normals and their year's mean": lambda: pivot("station", "month").assign(Рік=8.1),
    "long normals": lambda: averaged("month"),
    "normals, a column a station": lambda: pivot("month", "station"),
    "°F in the header": lambda: (
        averaged("month").eval("tmean=tmean*1.8+32").rename(columns={"tmean": "tavg (°F)"})
    ),
    "°F unstated": lambda: averaged("month").eval("tmean=tmean*1.8+32"),
    "tenths": lambda: averaged("month").eval("tmean=tmean*10"),
    "kelvins": lambda: averaged("month").eval("tmean=tmean+273.15"),
}


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("saved", [True, False])
def test_every_layout_gives_the_same_normals(layout, saved, tmp_path):
    source = LAYOUTS[layout]()
    if saved:
        source.to_csv(source := tmp_path / "records.csv", index=False)
    first, second = screen(read_records(source, station_list=LIST).records).records
    assert first.normals == pytest.approx(MEANS)
    assert second.normals == pytest.approx(np.add(MEANS, 1))
    assert (first.lat, second.lat) == (50, 51)


def test_columns_headed_by_codes_need_no_list():
    wide = pivot("date", "station")
    records = read_records(wide.set_axis(["date", "33345", "ECA000255"], axis=1)).records
    assert [record.station_id for record in records] == ["33345", "ECA000255"]
    with pytest.raises(InputError, match="`station_list`"):
        read_records(wide.set_axis(["date", "1991", "rain"], axis=1))


def test_a_unit_in_doubt_is_asked_for():
    frame = pd.DataFrame([np.linspace(24, 44, 12)], columns=MONTHS)
    with pytest.raises(InputError, match="`unit`: c / f"):
        read_records(frame)
    assert read_records(frame, unit="F").records[0].normals[-1] == pytest.approx(20 / 3)


def test_a_stated_unit_outranks_the_option():
    frame = averaged("month").rename(columns={"tmean": "t, °C"})
    reading = read_records(frame, unit="f")
    assert reading.records[0].normals == pytest.approx(MEANS)
    assert "ignored" in reading.notes[0]


@pytest.mark.parametrize("code", ["", "-99.9", "-999", "9999.9", "—"])
def test_a_missing_value_is_never_a_temperature(code):
    frame = pd.DataFrame([[code, *MEANS[1:]]], columns=MONTHS)
    assert np.isnan(read_records(frame).records[0].normals[0])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("date,prcp,wspd\n2020-01-01,1,2\n", "no known layout"),
        ("station,date,tmean\nA,2020-01-01,1\n,2020-01-02,1\n", "row 3 names no station"),
        ("year,month,day,tmean\n2021,2,29,1\n", "row 2 has no valid date"),
        ("date,tmean\n2020-01-01,warm\n", "row 2"),
        ("station,month,tmean\nA,1,1\nA,1,2\n", "each month once"),
        (",".join(MONTHS[:11]) + "\n" + "1," * 10 + "1\n", "t12"),
        ("station_id,lat,lon\nA,50,30\n", "no temperatures"),
        ("date,tmean\n", "no rows"),
        ("yyyy  mm  tmax  tmin\n2001   1   1.5  -4.0\n", "only spaces between its columns"),
    ],
)
def test_bad_tables_are_explained(tmp_path, text, message):
    (tmp_path / "bad.csv").write_text(text)
    with pytest.raises(InputError, match=message):
        read_records(tmp_path / "bad.csv")


def test_a_column_choice_applies_to_the_table_that_has_it():
    frame = averaged("month").rename(columns={"tmean": "Q"})
    assert len(read_records([frame, LIST], columns=["tmean=Q"]).records) == 4
    with pytest.raises(InputError, match="No table has the column Z"):
        read_records([frame, LIST], columns=["tmean=Q", "lat=Z"])
