import resource
import signal
import sqlite3
from contextlib import closing

import geopandas as gpd
import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.tables.cells import cell_text
from geothermal_zones.readers.tables import read_table
from geothermal_zones.writers import xlsx_table as xlsx_output
from geothermal_zones.writers.tables import check_table_output, table_writer, write_table

SUFFIXES = [".csv", ".xlsx", ".gpkg"]
FRAME = pd.DataFrame(
    {
        "name": ["=1+1", "Київ; центр"],
        "code": ["007", "-2+3"],
        "given": ["-30.05", "-"],
        "lat": [50.45, np.nan],
        "lon": [-30.5, np.nan],
    }
)


def test_plain_csv(tmp_path):
    write_table(FRAME, tmp_path / "a.csv")
    assert (tmp_path / "a.csv").read_bytes().decode() == (
        "name,code,given,lat,lon\n'=1+1,007,-30.05,50.45,-30.5\n\"Київ; центр\",'-2+3,-,,\n"
    )


def test_csv_for_ukrainian_excel(tmp_path):
    write_table(FRAME[:1], tmp_path / "a.csv", excel=True)
    assert (tmp_path / "a.csv").read_bytes().decode() == (
        "\ufeffname;code;given;lat;lon\r\n'=1+1;007;-30,05;50,45;-30,5\r\n"
    )


def test_xlsx_has_no_formulas(tmp_path):
    write_table(FRAME.rename(columns={"code": "=A1"}), tmp_path / "a[1].xlsx")
    header, first, _ = openpyxl.load_workbook(tmp_path / "a[1].xlsx").active.rows
    assert [cell.value for cell in first] == ["=1+1", "007", -30.05, 50.45, -30.5]
    assert [cell.data_type for cell in (header[1], *first)] == list("sssnnn")


def test_xlsx_shows_trailing_zeros(tmp_path):
    write_table(pd.DataFrame({"site": ["1.10"]}), tmp_path / "a.xlsx")
    cell = openpyxl.load_workbook(tmp_path / "a.xlsx").active["A2"]
    assert (cell.value, cell.number_format) == (1.1, "0.00")


def test_geopackage_1_3_with_awkward_fields(tmp_path):
    write_table(FRAME.assign(fid="x", geom=1, Name="y", geometry="z"), tmp_path / "1 а.gpkg")
    with closing(sqlite3.connect(tmp_path / "1 а.gpkg")) as database:
        assert database.execute("PRAGMA user_version").fetchone() == (10300,)
    found = gpd.read_file(tmp_path / "1 а.gpkg")
    assert found.iloc[0][["name", "fid", "geom", "Name_2"]].tolist() == ["=1+1", "x", 1, "y"]
    assert (found.geometry[0].x, found.geometry[1]) == (-30.5, None)


@pytest.mark.parametrize("suffix", [*SUFFIXES, ".tsv"])
def test_chunks_come_back_as_one_table(tmp_path, suffix):
    with table_writer(tmp_path / f"a{suffix}") as write:
        for part in (FRAME[:0], FRAME[1:], FRAME[:1]):
            write(part)
    table = read_table(tmp_path / f"a{suffix}")
    assert list(table.texts("name")) == ["Київ; центр", "=1+1"]
    np.testing.assert_equal(table.numbers("lon"), [np.nan, -30.5])


@given(st.text("=+-@ \t\n\"';,aЇ1"), st.floats(-90, 90), st.booleans())
def test_any_text_and_number_come_back_from_csv(tmp_path_factory, name, lat, excel):
    path = tmp_path_factory.getbasetemp() / "round.csv"
    write_table(pd.DataFrame({"lat": [lat], "lon": 1.5, "name": name}), path, excel=excel)
    table = read_table(path)
    assert (table.texts("name")[0], table.numbers("lat")[0]) == (cell_text(name), lat)
    assert not table.cells["name"][0].lstrip().startswith(("=", "@"))


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_an_interrupt_or_a_full_disk_leaves_the_old_file(tmp_path, suffix):
    path = tmp_path / f"a{suffix}"
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt), table_writer(path) as write:
        write(FRAME)
        raise KeyboardInterrupt
    limit = resource.getrlimit(resource.RLIMIT_FSIZE)
    handler = signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (150_000, limit[1]))
    try:
        with pytest.raises(InputError, match="Cannot write"):
            write_table(pd.concat([FRAME] * 5000), path)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limit)
        signal.signal(signal.SIGXFSZ, handler)
    assert [(file, file.read_text()) for file in tmp_path.iterdir()] == [(path, "old")]


def test_refusals(tmp_path, monkeypatch):
    with pytest.raises(InputError, match=r"\.xlsx"):
        check_table_output(tmp_path / "a.xls", overwrite=True)
    monkeypatch.setattr(xlsx_output, "SHEET_ROWS", 2)
    with pytest.raises(InputError, match="at most 2 rows"):
        write_table(FRAME, tmp_path / "a.xlsx")
