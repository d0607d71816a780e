from dataclasses import replace

import numpy as np
import pytest
import shapely

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.quality.positions import misplaced_in
from geothermal_zones.core.quality.screening import screen
from geothermal_zones.core.records.record import Record, Series
from geothermal_zones.core.records.selection import Selection, parse_period
from geothermal_zones.core.ukraine.station_geography import station_geography

SEASON = -np.cos(np.arange(12) * np.pi / 6)
GEOGRAPHY = replace(
    station_geography(), outline=shapely.box(29, 47, 35, 53), respell=lambda record: ""
)


def network():
    """A 5 × 5 grid of stations, warmer to the south and more continental to the east."""
    return [
        Record(
            station_id=f"{row}{column}",
            country="Ukraine",
            lon=30.0 + column,
            lat=48.0 + row,
            elevation_m=100.0,
            normals=np.round(9.03 - 0.6 * row + (12 + 0.4 * column) * SEASON, 2),
        )
        for row in range(5)
        for column in range(5)
    ]


def changed(code, **changes):
    return [replace(r, **changes) if r.station_id == code else r for r in network()]


def normals(code):
    return next(record.normals for record in network() if record.station_id == code)


def found(records, **options):
    return {(f.station_id, f.check, f.action) for f in screen(records, **options).findings}


def test_a_sound_network_raises_nothing():
    assert found(network(), geography=GEOGRAPHY) == set()


@pytest.mark.parametrize("months", [[0], [11, 0, 1], [3]])
def test_lost_signs_are_found_among_neighbours_and_alone(months):
    wrong = normals("42")
    wrong[months] *= -1
    records = changed("42", normals=wrong)
    assert found(records) == {("42", "sign", "left out")}
    assert [check for _, check, _ in found(records[22:23])] == ["sign"]


@pytest.mark.parametrize(("error", "action"), [(1.5, "warning"), (5, "left out")])
def test_a_month_out_of_line_blames_no_neighbour(error, action):
    records = changed("22", normals=normals("22") + error * (np.arange(12) == 4))
    assert found(records) == {("22", "month", action)}


@pytest.mark.parametrize(("height", "shift", "swing"), [(2000, -10, -4), (5, 4, -4), (600, -6, 5)])
def test_a_summit_a_coast_and_a_frost_hollow_stay(height, shift, swing):
    records = changed("22", elevation_m=height, normals=normals("22") + shift + swing * SEASON)
    assert len(screen(records).records) == 25


def test_height_explains_a_colder_year():
    assert found(changed("22", elevation_m=1100.0, normals=normals("22") - 6)) == set()
    assert found(changed("22", normals=normals("22") - 6)) == {("22", "level", "warning")}


@pytest.mark.parametrize("order", [1, -1])
def test_the_copy_is_left_out_and_the_original_stays(order):
    partial = np.concatenate([normals("44")[:3], normals("00")[3:]])
    assert found(changed("44", normals=partial)[::order]) == {("44", "copied", "left out")}


def test_a_copy_that_cannot_be_told_from_its_original_stays():
    pair = [network()[0], replace(network()[-1], normals=normals("00"))]
    assert {action for *_, action in found(pair)} == {"warning"}


def test_a_district_given_one_set_of_values_loses_no_station():
    district = {"21", "22", "23"}
    records = [
        replace(r, normals=normals("22")) if r.station_id in district else r for r in network()
    ]
    assert {action for *_, action in found(records)} == {"warning"}


@pytest.mark.parametrize(("printed", "expected"), [(0, 1), (0.7, 0), (1.4, 0), (np.nan, 0)])
def test_a_small_slip_is_found_only_if_the_annual_mean_agrees(printed, expected):
    records = changed(
        "22",
        normals=normals("22") + 0.8 * (np.arange(12) == 4),
        annual_mean=normals("22").mean() + printed / 12,
    )
    assert found(records) == ({("22", "month", "warning")} if expected else set())


def test_a_whole_ukrainian_table_with_swapped_columns():
    records = [replace(r, lon=r.lat, lat=r.lon) for r in network()]
    assert found(records, geography=GEOGRAPHY) == {
        (r.station_id, "position", "warning") for r in records
    }


def test_only_a_foreign_minority_counts_as_misplaced():
    assert sum(misplaced_in(GEOGRAPHY, changed("22", country="Moldova"))) == 1
    assert not any(misplaced_in(GEOGRAPHY, changed("22", country="Russia")))
    assert not any(misplaced_in(GEOGRAPHY, [replace(r, country="USSR") for r in network()]))


def test_stations_that_share_a_blended_series_both_stay():
    twin = replace(network()[0], station_id="twin", lat=48.1)
    assert len(screen([*network(), twin]).records) == 26


def test_swapped_coordinates():
    assert found(changed("22", lon=50.0, lat=32.0)) == {("22", "position", "left out")}


@pytest.mark.parametrize(("lon", "action"), [(32.5, "warning"), (33.01, "left out")])
def test_a_foreign_station_inside_ukraine(lon, action):
    records = changed("22", country="Moldova", lon=lon)
    assert found(records, geography=GEOGRAPHY) == {("22", "position", action)}


def test_a_station_in_ukraine_is_ukraines_whatever_its_source_says():
    records = changed("22", country="Russian_Federation")
    assert len(screen(records, geography=GEOGRAPHY, selection=Selection(["UA"])).records) == 25


def test_repeated_rows_and_codes():
    again, other = network()[0], replace(network()[1], station_id="00")
    result = screen([network()[0], again, other])
    assert [record.station_id for record in result.records] == ["00", "00#2"]
    assert [f.check for f in result.findings] == ["repeated", "repeated"]


def test_a_blank_month_is_never_filled_even_on_request():
    records = changed("22", normals=np.where(np.arange(12) == 2, np.nan, normals("22")))
    assert found(records, keep=["all"]) == {("22", "incomplete", "left out")}


@pytest.mark.parametrize("choice", ["22", "22:month", "month", "all"])
def test_the_user_overrules_and_the_finding_remains(choice):
    records = changed("22", normals=normals("22") + 5 * (np.arange(12) == 4))
    assert len(screen(records, keep=[choice]).records) == 25
    assert found(records, keep=[choice]) == {("22", "month", "kept on request")}


@pytest.mark.parametrize("options", [{"keep": ["99"]}, {"drop": ["all"]}, {"keep": ["22:sing"]}])
def test_a_misspelt_overrule_is_refused(options):
    with pytest.raises(InputError, match="no such station"):
        screen(network(), **options)


def test_selection_by_distance():
    box = shapely.box(29.9, 47.9, 30.1, 48.1)
    near = screen(network(), selection=Selection(territory=box, within_km=80)).records
    assert [record.station_id for record in near] == ["00", "01"]


def test_a_list_of_another_network_lends_no_position():
    record = Record(station_id="408", network="ecad", normals=normals("00"))
    lists = [
        Record(station_id="00408", network="dwd", lon=13.0, lat=52.0),
        Record(station_id="408", network="ecad", lon=33.0, lat=51.0),
    ]
    assert screen([*lists, record]).records[0].lon == 33


@pytest.mark.parametrize("text", ["1991", "2020-1991", "91-20"])
def test_a_bad_period_is_refused(text):
    with pytest.raises(InputError, match="`period"):
        parse_period(text)


DAYS = np.arange("1971-01-01", "1991-01-01", dtype="datetime64[D]")
DAY = int(np.flatnonzero(DAYS.astype(str) == "1984-02-06")[0])


def daily(code="A", lon=30.0, change=0.0, days=slice(DAY, DAY + 1)):
    weather = np.random.default_rng(1).normal(0, 1.5, len(DAYS))
    values = 8 + lon / 100 - 13 * np.cos(np.arange(len(DAYS)) * 2 * np.pi / 365.25) + weather
    values[days] += change
    return Record(station_id=code, lon=lon, lat=50.0, series=Series(DAYS, values))


def test_a_spike_is_removed_unless_kept():
    assert np.datetime64("1984-02-06") not in screen([daily(change=-25)]).records[0].series.dates
    assert len(screen([daily(change=-25)], keep=["A:1984-02-06"]).records[0].series) == len(DAYS)


def test_a_spike_that_a_neighbour_saw_is_weather():
    result = screen([daily(change=-25), daily("B", 31.0, change=-15)])
    assert [len(record.series) for record in result.records] == [len(DAYS)] * 2


def test_a_moderate_spike_goes_only_if_neighbours_deny_it():
    record = daily()
    record.series.values[DAY - 1 : DAY + 2] = [-3, -16, -3]
    assert found([record]) == {("A", "spike", "warning")}
    assert found([record, daily("B", 31.0), daily("C", 32.0)]) == {("A", "spike", "values removed")}


def test_a_cold_wave_is_never_removed():
    wave = daily(change=-25, days=slice(DAY, DAY + 3))
    assert len(screen([wave]).records[0].series) == len(DAYS)
    assert found([wave]) == {("A", "spike", "warning")}


@pytest.mark.parametrize("change", [-50, 40])
def test_two_days_beyond_any_weather_are_removed(change):
    record = daily(change=change, days=slice(DAY, DAY + 2))
    assert len(screen([record]).records[0].series) == len(DAYS) - 2
    assert len(screen([record], keep=["spike"]).records[0].series) == len(DAYS)


def test_a_month_with_the_wrong_sign_is_removed_from_a_series():
    record = daily()
    record.series.values[DAYS.astype("datetime64[M]") == np.datetime64("1980-07")] *= -1
    assert len(screen([record]).records[0].series) == len(DAYS) - 31


def test_period_short_and_gappy_records():
    assert screen([daily()], period=(1980, 1982)).records[0].years == 3
    assert found([daily()], period=(1980, 1982)) == {("A", "short", "warning")}
    assert found([daily()], period=(2000, 2020)) == {("A", "incomplete", "left out")}
    series = daily().series
    gappy = replace(daily(), series=series.take((series.years < 1975) | (series.years > 1982)))
    assert found([gappy]) == {("A", "gaps", "warning")}


def test_a_date_with_two_values_loses_both_but_a_repeat_loses_nothing():
    repeat = replace(daily(), series=daily().series.take(np.arange(5)))
    assert len(screen([daily(), repeat]).records[0].series) == len(DAYS)
    assert len(screen([daily(), daily(change=1)]).records[0].series) == len(DAYS) - 1


@pytest.mark.parametrize(("days", "years"), [(20, 19), (21, 20)])
def test_a_month_needs_two_thirds_of_its_days(days, years):
    record = replace(daily(), series=daily().series.take(np.arange(31 - days, len(DAYS))))
    assert screen([record]).records[0].years == years


def test_one_day_can_be_dropped():
    assert found([daily()], drop=["A:1984-02-06"]) == {("A", "user", "values removed")}
