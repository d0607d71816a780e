from datetime import date
from pathlib import Path

import openpyxl
import pandas as pd
import pyogrio
import pytest

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.zoning.station_table import stations_in
from geothermal_zones.readers.tables import read_table

ROWS = [["Код", "Широта", "Довгота", "t_c0"], ["007", 50.45, "30,5", -25], [33345, 49, 24, "—"]]
OLD_EXCEL = Path(__file__).with_name("stations.xls")  # ROWS, after a sheet of remarks


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return book


def test_the_sheet_with_the_columns_is_found(tmp_path):
    page = [[], ["Станції"], *([None, *row] for row in ROWS), ["Всього", 2]]
    workbook(tmp_path / "a.xlsx", Опис=[["Про дані"]], Дані=page, Аркуш3=[])
    stations = stations_in(read_table(tmp_path / "a.xlsx", needs=["t_c0"]), "t_c0")
    assert (list(stations.ids), list(stations.lon)) == (["007", "33345"], [30.5, 24])
    assert list(stations.rows) == [4, 5]
    assert "only the sheet “Дані”" in stations.notes[0]


def test_like_sheets_must_be_chosen_from(tmp_path):
    workbook(tmp_path / "a.xlsx", Old=ROWS, New=ROWS[:2])
    with pytest.raises(InputError, match=r"“Old”, “New”\. .*`sheet`"):
        read_table(tmp_path / "a.xlsx")
    assert [len(read_table(tmp_path / "a.xlsx", sheet=s)) for s in ("new", "1")] == [1, 2]
    with pytest.raises(InputError, match="no sheet or layer “Newer”"):
        read_table(tmp_path / "a.xlsx", sheet="Newer")


def test_xls_ods_and_text_named_xls(tmp_path):
    frame = pd.DataFrame(ROWS[1:], columns=ROWS[0])
    pyogrio.write_dataframe(frame, tmp_path / "a.ods", driver="ODS")
    frame.to_csv(tmp_path / "text.xls", sep="\t", index=False, encoding="utf-16")
    for path in (OLD_EXCEL, tmp_path / "a.ods", tmp_path / "text.xls"):
        stations = stations_in(read_table(path, needs=["t_c0"]), "t_c0")
        assert (stations.ids[0], stations.lat[0], stations.values[0]) == ("007", 50.45, -25)


def test_a_merged_name_serves_all_its_rows(tmp_path):
    rows = [["Станція", "Дата", "t"], ["Київ", date(2020, 1, 31), 1], [None, "01.02.2020", 2]]
    book = workbook(tmp_path / "a.xlsx", A=rows)
    book["A"].merge_cells("A2:A3")
    book.save(tmp_path / "a.xlsx")
    table = read_table(tmp_path / "a.xlsx")
    assert list(table.texts("name")) == ["Київ", "Київ"]
    assert list(map(str, table.dates("date"))) == ["2020-01-31", "2020-02-01"]


def test_a_number_that_became_a_date_is_named(tmp_path):
    workbook(tmp_path / "a.xlsx", A=[ROWS[0], [1, 50, 30, date(2020, 3, 5)]])
    with pytest.raises(InputError, match=r"row 2.*is a date"):
        stations_in(read_table(tmp_path / "a.xlsx", needs=["t_c0"]), "t_c0")


def test_a_stray_far_cell_is_refused_before_memory_is_taken(tmp_path):
    book = workbook(tmp_path / "a.xlsx", A=ROWS)
    book["A"]["XFD1048576"] = 1
    book.save(tmp_path / "a.xlsx")
    with pytest.raises(InputError, match="stray cells"):
        read_table(tmp_path / "a.xlsx")


@pytest.mark.parametrize("share", [0.1, 0.4, 0.7])
def test_a_cut_workbook_is_refused(tmp_path, share):
    workbook(tmp_path / "a.xlsx", A=ROWS)
    for source in (tmp_path / "a.xlsx", OLD_EXCEL):
        data, cut = source.read_bytes(), tmp_path / f"cut{source.suffix}"
        cut.write_bytes(data[: int(len(data) * share)])
        with pytest.raises(InputError, match="damaged"):
            read_table(cut)
