import csv
import io
from contextlib import suppress

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from geothermal_zones.core import limits
from geothermal_zones.core.errors import InputError
from geothermal_zones.core.tables.headers import MONTH_COLUMNS
from geothermal_zones.core.tables.positions import read_positions
from geothermal_zones.core.zoning.station_table import stations_in
from geothermal_zones.readers import delimited
from geothermal_zones.readers.tables import read_chunks, read_table, table_frame

OFFICE = """\
Таблиця 2. Параметри метеостанцій;;;;;
;;;;;
Індекс;Назва станції;Координати;;Висота, м;Δc0
;;широта;довгота;;
1;2;3;4;5;6
00345;Київ;50°27' пн. ш.;30°30' сх. д.;166;-43,5 °С
;;;;;
33998;"Ай-Петрі; плато";44,5;34,1;1\xa0180;-
Разом;;;;1346;-43,5
Джерело: ЦГО;;;;;
"""


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    path = tmp_path_factory.mktemp("Мої дані") / "станції.csv"

    def save(text, encoding="utf-8"):
        path.write_bytes(text.encode(encoding))
        return path

    return save


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1251", "koi8-u"]
)
def test_an_office_table_gives_the_clean_result(saved, encoding, line_end):
    text = OFFICE.replace("Δc0", "delta_c0") if "utf" not in encoding else OFFICE
    stations = stations_in(
        read_table(saved(text.replace("\n", line_end), encoding), needs=["delta_c0"]), "delta_c0"
    )
    assert list(stations.ids) == ["00345", "33998"]
    assert list(stations.names) == ["Київ", "Ай-Петрі; плато"]
    assert list(stations.rows) == [6, 8]
    np.testing.assert_equal(
        [stations.lat, stations.lon, stations.elevation_m, stations.values],
        [[50.45, 44.5], [30.5, 34.1], [166, 1180], [-43.5, np.nan]],
    )
    assert any("row 9: “Разом" in note for note in stations.notes)


@given(
    names=st.lists(st.text("abЇ ,;|\t\n\"'=", max_size=6).map(str.strip), min_size=1, max_size=5),
    separator=st.sampled_from(",;\t|"),
    quoting=st.sampled_from([csv.QUOTE_ALL, csv.QUOTE_MINIMAL]),
)
def test_any_written_cells_come_back(saved, names, separator, quoting):
    rows = [[name, f"{index},5", "30.5"] for index, name in enumerate(names)]
    text = io.StringIO()
    csv.writer(text, delimiter=separator, quoting=quoting).writerows(
        [["name", "lat", "lon"], *rows]
    )
    table = read_table(saved(text.getvalue()))
    assert table_frame(table).to_numpy().tolist() == rows
    assert list(table.rows) == list(range(2, len(rows) + 2))


@given(st.lists(st.sampled_from([*',;\n\n"\0 -', "lat", "lon", "50.5", "Разом", "°"])).map("".join))
def test_any_text_gives_a_table_or_a_message(saved, text):
    with suppress(InputError):
        table = read_table(saved(text))
        assert (
            len(read_positions(table, problems={})[0]) == len(table_frame(table)) == len(table.rows)
        )


def test_chunks_add_up_to_the_whole(saved, monkeypatch):
    lines = [f'"site\n{n}",50.{n},30' if n % 7 else f"{n},50.{n},30" for n in range(500)]
    path = saved("\n".join(["sep=,", "name,lat,lon", *lines, "", "Total,1,2"]))
    whole = read_table(path)
    monkeypatch.setattr(delimited, "BLOCK_CHARACTERS", 1000)
    chunks = list(read_chunks(path))
    assert len(chunks) > 5
    assert list(np.concatenate([chunk.rows for chunk in chunks])) == list(range(2, 502))
    assert pd.concat([table_frame(chunk) for chunk in chunks], ignore_index=True).equals(
        table_frame(whole)
    )
    assert read_table(path).notes == whole.notes != []


def test_bad_rows_get_reasons_and_the_others_values(saved):
    text = "name,lat,lon,note\nA,50,30,\nB,north,30,\nC,50,45,30.5,\nD,,,\nE,51,31,\n"
    table, problems = read_table(saved(text)), {}
    _, lat = read_positions(table, problems=problems)
    np.testing.assert_equal(lat, [50, np.nan, np.nan, np.nan, 51])
    assert sorted(problems) == [1, 2]
    assert "more cells than the header" in problems[2]
    with pytest.raises(InputError, match=r"станції\.csv, row 3, column “lat”: “north”"):
        read_positions(table)


def test_a_row_cut_short_is_noted(saved):
    (note,) = read_table(saved("lat,lon,elevation_m\n50,30,1\n51,3")).notes
    assert "row 3: fewer cells" in note


@pytest.mark.parametrize("text", ["lat,lon,\n50,30,\n", "lat,lon\n50,30,\n", ",lat,lon\n,50,30\n"])
def test_empty_margins_are_dropped(saved, text):
    table = read_table(saved(text))
    assert table_frame(table).to_dict("list") == {"lat": ["50"], "lon": ["30"]}
    assert not table.notes


@pytest.mark.parametrize(
    "last",
    [
        "Середнє,,",
        "Середнє,48.5,22.5",
        "Джерело,,",
        "Total Energies,50,30",
        "#2,50,30",
        "с. Нова Гребля Вінницької області,,",
    ],
)
def test_a_last_row_that_only_resembles_a_footer_is_kept(saved, last):
    assert len(read_table(saved(f"place,lat,lon\nКиїв,,\n\n{last}\n"))) == 2


def test_a_table_pasted_with_its_code_fence(saved):
    assert list(read_table(saved("```csv\nid,lat\n7.0,50\n```\n")).texts("station_id")) == ["7"]


def test_dashes_under_the_header_are_not_data(saved):
    assert list(read_table(saved("date,tmean\n,-\n2020-01-01,1\n")).rows) == [3]


def test_a_column_of_months(saved):
    table, problems = read_table(saved("month\n1.0\nлютий\nXII\n-\n1.5\n")), {}
    np.testing.assert_equal(table.months("month", problems=problems), [1, 2, 12, np.nan, np.nan])
    assert list(problems) == [4]


def test_one_column_may_hold_commas(saved):
    assert list(read_table(saved("place\nЯлта, Донецька\nКиїв\n")).texts("place")) == [
        "Ялта, Донецька",
        "Київ",
    ]


def test_export_details_and_repeated_headers_are_not_data(saved):
    text = (
        "Station,Kyiv,Latitude,50.4,Longitude,30.5\ndate,tmean\n1/13/2020,1\ndate,tmean\n1/2/2020,2"
    )
    assert list(map(str, read_table(saved(text)).dates("date"))) == ["2020-01-13", "2020-01-02"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "is empty"),
        ("<html><table>", "not a table"),
        ("lat,lon,t_c0\n", "no rows"),
        ("lat,t_c0\n50,1\n", "no column lon"),
        ('name,lat,lon,t_c0\n"A,50,30,1\nB,50,31,2\n"C",50,32,3\n', "row 2: a quotation mark"),
        ("lat,lon,t_c0 (°F)\n50,30,1\n", "is in °F"),
        ("lat,lon,t_c0\n°,°,°F\n50,30,1\n", "is in °F"),
        ("Degrees Fahrenheit\nlat,lon,t_c0\n50,30,1\n", "is in °F"),
        ("lat,lon,t_c0,elevation_ft\n50,30,1,500\n", "is in ft"),
        ("lat,lon,t_c0,t_c0\n50,30,1,2\n", "could each be t_c0"),
    ],
)
def test_refusals_name_the_cause(saved, text, cause):
    with pytest.raises(InputError, match=cause):
        stations_in(read_table(saved(text), needs=["t_c0"]), "t_c0")


def test_columns_can_be_named(saved):
    path = saved("B,L,cold,lat\n50,30,-20,1\n")
    stations = stations_in(
        read_table(path, columns=["lat=b", "lon=L", "t_c0=cold"], needs=["t_c0"]), "t_c0"
    )
    assert (stations.lat[0], stations.lon[0], stations.values[0]) == (50, 30, -20)
    with pytest.raises(InputError, match="no column “Q” for lat"):
        read_table(path, columns={"lat": "Q"})
    with pytest.raises(InputError, match=r"“elevation” is not a column.*elevation_m"):
        read_table(path, columns=["elevation=L"])


@pytest.mark.parametrize(("limit", "word"), [("MAX_ROWS", "rows"), ("MAX_STATIONS", "stations")])
def test_limits(saved, monkeypatch, limit, word):
    monkeypatch.setattr(limits, limit, 2)
    with pytest.raises(InputError, match=f"limit of 2 {word}"):
        stations_in(read_table(saved("lat,lon,t_c0\n" + "50,30,1\n" * 3), needs=["t_c0"]), "t_c0")


def test_a_dataframe_is_read_like_a_file_and_left_unchanged():
    frame = pd.DataFrame(
        {"Широта": [50.5, None], "lon": ["30,5", "31"], "t_c0": pd.array([-20, None], "Int64")},
        index=pd.Index([33345.0, 7.0], name="station_id"),
    )
    before = frame.copy()
    stations = stations_in(read_table(frame, needs=["t_c0"]), "t_c0")
    assert list(stations.ids) == ["33345", "7"]
    np.testing.assert_equal([stations.lon, stations.values], [[30.5, 31], [-20, np.nan]])
    assert frame.equals(before)


def test_real_normals_equal_what_pandas_reads(shared):
    path = shared / "normals" / "ukraine_and_neighbours_1991_2020.csv"
    table, plain = read_table(path), pd.read_csv(path)
    for name in MONTH_COLUMNS:
        np.testing.assert_allclose(table.numbers(name, unit="°C"), plain[name])
    assert not table.notes
