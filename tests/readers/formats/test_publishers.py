import zipfile

import numpy as np
import pandas as pd
import pytest

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.quality.merging import merge_records
from geothermal_zones.core.quality.screening import screen
from geothermal_zones.readers.records import read_records


def stations(*sources, **options):
    return merge_records(read_records(sources, **options).records)[0]


@pytest.mark.parametrize(
    ("pattern", "code", "count", "january"),
    [
        ("ghcnd/*.dly", "UPM00033345", 50392, (-7, -4)),
        ("ghcnd/by_station*", "ACW00011604", 212, (23, 27)),
        ("ghcnd/cdo_fahrenheit*", "USC00042319", 364, (10, 15)),
        ("ghcnd/cdo_metric*", "JA000047420", 1462, (-7, -3)),
        ("ghcnd/ncei_access*", "CHM00054511", 1100, (-5, 0)),
        ("gsod/*", "01001099999", 355, (-7, -1)),
        ("gsom/*45.csv", "UPM00033345", 1484, (-7, -4)),
        ("ecad/TG*", "1461", 3726, (-7, -2)),
        ("dwd/produkt*", "00408", 1095, (-1, 4)),
        ("meteostat/*", "export", 731, (24, 28)),
        ("rp5/29866*utf8*", "29866", 248, (-17, -7)),
    ],
)
def test_every_layout_is_known_by_content(shared, tmp_path, pattern, code, count, january):
    (source,) = (shared / "formats").glob(pattern)
    disguised = tmp_path / "export.txt"
    disguised.write_bytes(source.read_bytes())
    record = stations(disguised)[0]
    assert (record.station_id, len(record.series)) == (code, count)
    assert january[0] < record.series.values[record.series.months == 0].mean() < january[1]


def test_rp5s_three_encodings_agree_where_they_overlap(shared):
    result = screen(read_records(shared / "formats/rp5").records)
    repeats = [f for f in result.findings if f.check == "repeated"]
    assert [(f.record.name, f.action) for f in repeats] == [
        ("Идринское", "note"),
        ("Минусинск", "note"),
    ]


def test_ecads_list_places_its_series(shared):
    folder = shared / "formats/ecad"
    (record,) = stations(folder / "TG_STAID001461.txt", station_list=folder / "stations_2019.txt")
    assert (record.name, round(record.lat), round(record.lon)) == ("KONOTOP", 51, 33)
    assert len(record.suspect) == 8


@pytest.mark.parametrize("release", [2019, 2022])
def test_ecads_lists_are_read_whatever_their_widths(shared, release):
    series = pd.DataFrame({"station_id": ["2"], "date": ["2000-01-01"], "tmean": [1.5]})
    (record,) = stations(series, shared / f"formats/ecad/stations_{release}.txt")
    assert (record.country, round(record.lat), round(record.lon)) == ("SE", 61, 16)


def test_a_zip_with_a_list_and_a_readme(shared, tmp_path):
    with zipfile.ZipFile(tmp_path / "dwd.zip", "w") as archive:
        for file in (shared / "formats/dwd").iterdir():
            archive.write(file, file.name)
        archive.writestr("readme.txt", "Read me first.\nThen the data.\n")
    reading = read_records(tmp_path / "dwd.zip")
    (record,), _ = merge_records(reading.records)
    assert (record.name, record.elevation_m) == ("Berlin-Invalidenstraße", 35)
    assert any("readme.txt" in note for note in reading.notes)


def test_the_wmo_sheet_agrees_with_the_worldwide_file(shared):
    (sheet,) = stations(shared / "formats/wmo/Kyiv_33345.csv")
    world = stations(shared / "normals/wmo_normals_9120_TAVG.csv")
    (kyiv,) = (record for record in world if record.station_id == "33345")
    assert len(world) == 5282
    assert sheet.normals.tolist() == kyiv.normals.tolist()
    assert (sheet.lon, sheet.lat) == pytest.approx((kyiv.lon, kyiv.lat), abs=0.001)
    assert np.nanmin([record.normals for record in world]) > -60
    assert np.nanmin([record.elevation_m for record in world]) > -450


def dly(element, *cells):
    return "XXM00000001200002" + element + "".join(cells) + "-9999   " * (31 - len(cells))


NOAA = "STATION,DATE,LATITUDE,LONGITUDE,ELEVATION,NAME,{0},{0}_ATTRIBUTES\n"
PLACE = "50,30,100,X"


@pytest.mark.parametrize(
    "text",
    [
        dly("TAVG", "  -99  S", " -300 OS", "-9999   "),
        "XXM00000001,20000201,TAVG,-99,H,,S,\nXXM00000001,20000202,TAVG,-300,,O,S,\n",
        NOAA.format("TAVG")
        + f'XXM00000001,2000-02-01,{PLACE},-99,"H,,S"\n'
        + f'XXM00000001,2000-02-02,{PLACE},-300,",O,S"\n',
        "STAID,SOUID,DATE,TG,Q_TG\n1,2,20000201,-99,0\n1,2,20000202,-300,1\n1,2,20000203,-9999,9\n",
    ],
)
def test_flags_and_missing_codes_in_tenths(tmp_path, text):
    (tmp_path / "data").write_text(text)
    (record,) = stations(tmp_path / "data")
    assert (record.series.values.tolist(), record.suspect.values.tolist()) == ([-9.9], [-30])


@pytest.mark.parametrize(
    "text",
    [
        NOAA.format("TEMP") + f"1,2000-02-01,{PLACE},23.0,24\n1,2000-02-02,{PLACE},9999.9,0\n",
        "STATIONS_ID;MESS_DATUM;QN_4;TMK;eor\n1;20000201;1;-5.0;eor\n1;20000202;1;-999;eor\n",
        dly("TMAX", "  -20  S") + "\n" + dly("TMIN", "  -80  S", "  -10  S"),
    ],
)
def test_one_day_of_minus_five(tmp_path, text):
    (tmp_path / "data").write_text(text)
    assert stations(tmp_path / "data")[0].series.values.tolist() == [pytest.approx(-5)]


def test_a_months_quality_flag_is_the_third(tmp_path):
    (tmp_path / "gsom.csv").write_text(
        "STATION,DATE,TMAX,TMAX_ATTRIBUTES,TMIN,TMIN_ATTRIBUTES\n"
        'XXM00000001,2000-01,-1.5,"2,A,,S",-8.5,",,,S"\n'
        'XXM00000001,2000-02,-0.5,",,O,S",-7.5,",,,S"\n'
    )
    (record,) = stations(tmp_path / "gsom.csv")
    assert (record.series.values.tolist(), record.suspect.values.tolist()) == ([-5], [-4])


def test_whole_degrees_from_climate_data_online_need_a_unit(tmp_path):
    file = tmp_path / "cdo.csv"
    file.write_text("STATION,NAME,DATE,TMAX,TMIN\nXXM00000001,X,2000-02-01,30,16\n")
    with pytest.raises(InputError, match="`unit`: c / f"):
        stations(file)
    assert stations(file, unit="f")[0].series.values[0] == pytest.approx(-5)


def test_unpadded_whole_numbers_from_ncei_may_be_fahrenheit(tmp_path):
    file = tmp_path / "ncei.csv"
    file.write_text(NOAA.format("TAVG") + f'XXM00000001,2000-07-01,{PLACE},"   68",",,S"\n')
    assert stations(file)[0].series.values.tolist() == [6.8]
    file.write_text(file.read_text().replace("   68", "68"))
    with pytest.raises(InputError, match=r"`unit`: f / 0\.1c"):
        stations(file)


def test_a_wmo_sheet_in_a_workbook_is_not_read_as_rainfall(shared, tmp_path):
    sheet = pd.read_csv(shared / "formats/wmo/Kyiv_33345.csv", header=None)
    sheet.to_excel(tmp_path / "sheet.xlsx", header=False, index=False)
    with pytest.raises(InputError, match="WMO station sheet"):
        stations(tmp_path / "sheet.xlsx")


def test_a_cut_line_is_named(tmp_path):
    (tmp_path / "a.dly").write_text(dly("TAVG", "   10  S") + "\n" + dly("TMAX")[:90])
    with pytest.raises(InputError, match=r"a\.dly, row 2"):
        stations(tmp_path / "a.dly")
