"""Lists of sites as registers keep them: which columns are used, and what outranks what."""

import io
from dataclasses import replace

import pandas as pd
import pytest

import geothermal_zones as gz
from geothermal_zones.core.sites.rows import SiteReader
from geothermal_zones.core.ukraine.bundled import UKRAINE
from geothermal_zones.readers.tables import frame_table
from tools import measure_registers


def frame(text):
    return pd.read_csv(io.StringIO(text.replace("|", "\n")), sep=";", dtype=str)


def look_up(text, **options):
    return gz.lookup_sites(frame(text), **options)


def notes(answers):
    return " ".join(answers.attrs["notes"])


@pytest.mark.parametrize(
    ("file", "regions", "values", "places"),
    [
        ("oblast_column.csv", "46 35 74", [-39, -44, -44], ["Mykolaiv", "Rivne", "Makiivka"]),
        ("name_and_address.csv", "59 09 63", [-46, -47, -46], ["Sumy", "Luhansk", "Kharkiv"]),
        ("name_and_coordinates.csv", "59", [-46], [""]),
        (
            "raion_column.csv",
            "12 23 05",
            [-44, -43, -42],
            [
                "Kamianske, Dnipropetrovsk Oblast, Nikopolskyi",
                "Zaporizhzhia, Zaporizhzhia Oblast, Melitopolskyi",
                "Kuzmyntsi, Vinnytsia Oblast, Haisynskyi",
            ],
        ),
        ("former_names.csv", "12 51", [-44, -42], ["Katerynopil", "Bolharka"]),
        ("old_raion.csv", "32 12", [-43, -44], ["Motyzhyn", "Dnipro,"]),
        ("postal_address.csv", "05 59", [-42, -46], ["Zhmerynka", "Lebedyn"]),
        ("codes.csv", "46 51 46", [-39, -42, -39], ["Lviv,", "Izmailska hromada", ""]),
        ("long_headers.csv", "46", [-39], ["Stryi"]),
        ("two_folders.kml", None, [-39, -46], ["", ""]),
        ("links_and_grids.csv", "30 30 30", [-43] * 3, [""] * 3),
    ],
)
def test_files_that_the_first_version_misplaced(shared, file, regions, values, places):
    answers = gz.lookup_sites(shared.parent / "cases" / "sites" / file)
    assert answers["oblast_table_delta_c0"].tolist() == values
    assert not regions or answers["region"].tolist() == [f"UA-{n}" for n in regions.split()]
    assert all(map(str.startswith, answers["site_place"], places))
    assert ("Kalynopil, Cherkasy" in answers["warnings"][0]) == (file == "former_names.csv")


@pytest.mark.parametrize(
    ("text", "region", "used"),
    [
        ("A;B|Рівне;Кіровоградська", "UA-35", "“B” (oblast)"),
        ("НП;oblast_name|м. Миколаїв;Lviv", "UA-46", "“oblast_name” (oblast)"),
        ("Місто;Регіон (юридична)|Миколаїв;Львівська", "UA-46", "A legal address is used"),
        ("A;B|Кам’янське;Нікопольський", "UA-12", "“B” (raion)"),
        ("A;B|Іванівка;Бахмацька міська громада", "UA-74", "“B” (hromada)"),
        ("Магазин;Де|Одеса;м. Суми, вул. Польова, 2", "UA-59", "“Де” (address)"),
        ("Назва;Код|Одеса;510100000", "UA-05", "“Код” (code)"),
        ("Назва;X1|Одеса;UA46060250010615203", "UA-46", "“X1” (code)"),
        ("Назва;A;B|Одеса;34.8012;50.9077", "UA-59", "“B” (coordinates)"),
        ("Назва;gps_lat;gps_lng|Одеса;50.9;34.8", "UA-59", "“gps_lat” (coordinates)"),
        ("Назва;A|Одеса;34.80, 50.91", "UA-59", "longitude first"),
        ("Назва;A|Одеса;https://www.google.com/maps/@50.91,34.80,15z", "UA-59", "“A” (coord"),
        ("Місто;Вулиця;Телефон|Суми;Львівська;4610100000", "UA-59", "by “Місто” (place name)."),
        ("Місто;Адреса|Суми;Шевченка", "UA-59", "“Адреса” (address)"),
        ("Місто;Регіон|Суми;Схід", "UA-59", "Not used to place rows: “Регіон”"),
        ("Тип;Назва|місто;Бар", "UA-05", "“Тип” (kind of settlement)"),
        ("Місто;Індекс|Ялта;87450", "UA-14", "“Індекс” (postcode)"),
    ],
)
def test_columns_are_known_by_their_content(text, region, used):
    answers = look_up(text)
    assert answers["region"].tolist() == [region]
    assert used in notes(answers)


@pytest.mark.parametrize(
    ("text", "region", "warning"),
    [
        ("GPS;Код|50.91, 34.80;UA46060250010615203", "UA-59", "The row names Lviv"),
        ("GPS;КОАТУУ|50.91, 34.80;4610100000", "UA-59", "The row says Lviv Oblast"),
        ("GPS;Адреса|50.91, 34.80;Шкільна, 1, Львівська обл.", "UA-59", "says Lviv Oblast"),
        ("Код;Адреса|UA46060250010615203;м. Суми, вул. Польова, 2", "UA-46", "“м. Суми”"),
        ("Місто;Адреса|Львів;м. Суми, вул. Польова, 2", "UA-59", "“Львів”"),
        ("Область;Адреса|Львівська;м. Лебедин, Сумська обл.", "UA-59", "“Львівська”"),
        ("Село|Левітанівка", "UA-43", "its code was UA01120170040031309"),
        ("Область;Місто|Київська;м. Київ", "UA-30", "also gives Kyiv Oblast"),
    ],
)
def test_the_firmer_evidence_wins_and_the_other_is_a_warning(text, region, warning):
    (row,) = look_up(text).to_dict("records")
    assert row["region"] == region
    assert warning in row["warnings"]


def test_an_objects_name_serves_only_a_row_that_has_nothing_else():
    answers = look_up("Назва;Адреса|Одеса;Шкільна, 1, Сумська обл.|Одеса;|Склад;м. Суми")
    assert answers["region"].tolist() == ["UA-59", "UA-51", "UA-59"]
    assert ["object's name" in text for text in answers["warnings"]] == [False, True, False]


def test_the_actual_address_is_used_unless_the_legal_one_is_named():
    text = "Юридична адреса;Область (юр.);Фактична адреса|м. Львів;Львівська;м. Суми|м. Одеса;;"
    answers = look_up(text)
    assert answers["region"].tolist() == ["UA-59", "UA-51"]
    assert "The actual address is used" in notes(answers)
    assert "legal address is elsewhere: Lviv" in answers["notes"][0]
    assert "legal one is used" in answers["warnings"][1]
    legal = look_up(text, columns={"address": "Юридична адреса"})
    assert legal["region"].tolist() == ["UA-46", "UA-51"]
    assert "Not used to place rows: “Фактична адреса”" in notes(legal)


def test_a_row_is_answered_as_far_as_its_evidence_goes():
    answers = look_up("Область;Село|Одеська;|Одеська;Іванівка|;Іванівка")
    assert answers["region"].tolist() == ["UA-51", "UA-51", ""]
    assert answers["site_code"].tolist() == ["", "", ""]
    with pytest.raises(gz.InputError, match="fits") as refusal:
        gz.lookup("Іванівка, Одеська")
    zones = gz.lookup_sites(pd.DataFrame({"place": [p.code for p in refusal.value.candidates]}))
    assert zones["zone_delta_c0"].nunique() > 1
    assert answers["zone_delta_c0"][1] == zones["zone_delta_c0"].min()
    assert answers["zone_delta_c0"].isna().tolist() == [True, False, True]


def test_the_chunks_of_a_long_table_are_read_alike():
    rows = pd.DataFrame({"A": ["Жмеринка"] * 300 + ["Львівська", "Суми"] * 150, "B": None})
    rows.loc[451, "B"], rows.loc[599, "B"] = "UA46060250010615203", "51"

    def read(step):
        reader = SiteReader(UKRAINE)
        tables = (frame_table(rows[at : at + step], "rows") for at in range(0, len(rows), step))
        return [region for table in tables for region in reader.read(table).region]

    assert read(600) == read(300) == read(220)
    assert read(600)[450:454] == ["UA-46", "UA-46", "UA-46", "UA-59"]


def test_long_headers_are_told_from_a_title_and_from_the_first_row(tmp_path):
    lines = ["Реєстр;;", "Тип;Назва населеного пункту;Назва області", "місто;Миколаїв;Львівська"]
    (tmp_path / "sites.csv").write_text("\n".join(lines), encoding="utf-8")
    (place,) = gz.lookup_sites(tmp_path / "sites.csv")["site_place"]
    assert place.startswith("Mykolaiv, Lviv Oblast")


def test_an_earlier_answer_does_not_outrank_a_mended_address():
    earlier = look_up("Адреса|м. Львів, вул. Польова, 1").drop(columns="region")
    assert gz.lookup_sites(earlier.assign(Адреса="м. Суми"))["region"].tolist() == ["UA-59"]


@pytest.mark.parametrize(
    ("text", "in_reach"),
    [("name;lat;lon;Область|Одеса;50.9;34.8;Сумська", True), ("town;Adresse|Суми;м. Суми", False)],
)
def test_coordinates_and_foreign_maps_need_no_gazetteer(text, in_reach):
    territory = replace(UKRAINE, gazetteer=lambda: pytest.fail("The gazetteer was loaded."))
    sites = SiteReader(territory, in_reach=in_reach).read(frame_table(frame(text), "rows"))
    assert ("needs coordinates" in sites.problems[0]) != in_reach


@pytest.mark.parametrize("register", ["schools", "service_centres"])
def test_registers_are_answered_in_their_own_oblasts(shared, register):
    counts = getattr(measure_registers, register)(shared / "registers", "held-out")
    assert counts["answered"] >= 0.99 * counts["rows"]
    assert counts["another oblast, unwarned"] == 0


def test_an_older_codifier_gets_its_codes(shared):
    counts = measure_registers.older_codifier(shared / "registers", "held-out")
    assert counts["true code"] >= 0.96 * counts["rows"]
    assert counts["another code, unwarned"] == 0
