import openpyxl
import pytest

from geothermal_zones.core.errors import InputError
from geothermal_zones.readers.records import read_records
from tests.readers.formats.weather_files import (
    MEANS,
    ROMAN,
    daily,
    months,
    saved,
    screened,
    shift_of,
)

NORMALS = f"Станція;{ROMAN}\nПольова;{months()}\n"


@pytest.mark.parametrize(
    ("name", "text", "quotation"),
    [
        ("a.csv", f"Середній максимум температури, °C\n{NORMALS}", "Середній максимум температ"),
        ("a.csv", f"Температура повітря\nАбсолютний мінімум\n{NORMALS}", "Абсолютний мінімум"),
        ("a.csv", f"Mean temperature\nAnomalies from 1961-1990\n{NORMALS}", "Anomalies from"),
        ("a.csv", f"Количество осадков\n{NORMALS}", "Количество осадков"),
        ("a.csv", f"Температура ґрунту;{ROMAN}\nПольова;{months()}\n", "Температура ґрунту"),
        ("a.csv", f"Станція;Температура води{';' * 11}\n;{ROMAN}\nА;{months()}\n", "води"),
        ("a.csv", "Soil temperature, 10 cm\n" + daily("date,tmean"), "Soil temperature 10 cm"),
        ("a.csv", daily("date,element,value", "{day},TMAX,{t}"), "“TMAX”"),
        ("a.csv", daily("date,kind,temp", "{day},dew point,{t}"), "“dew point”"),
        ("a.csv", daily("date,Wet bulb temperature"), "“Wet bulb temperature”"),
        ("a.csv", f"Показник;{ROMAN}\nТочка роси;{months()}\nОпади;{months(40)}\n", "Точка роси"),
        ("a.csv", f";{ROMAN}\nRecord high;{months(15)}\nRecord low;{months(-15)}\n", "Record"),
        ("a.csv", "Absolute extremes\n" + daily("date,tmin,tmax", "{day},{low},{high}"), "Abs"),
        ("a.csv", "Dew point\n" + daily("date,33345"), "Dew point"),
        ("a.csv", f"Product code;Year;{ROMAN}\nIDCJAC0002;2001;{months()}\n", "IDCJAC0002"),
        ("a.csv", f"Year;{ROMAN}\n2001{';0.4' * 12}\n2002{';-0.2' * 12}\n", "near zero.*anomalies"),
        ("a.csv", "Maximum temperature\n" + daily("date,value"), "Maximum temperature"),
        ("kyiv_tmin.csv", daily(), "kyiv_tmin"),
        ("kyiv_max.csv", NORMALS, "kyiv_max"),
        ("опади.csv", NORMALS, "опади"),
        ("daily_min/kyiv.csv", daily(), "daily_min"),
        ("soil/kyiv.csv", daily(), "“soil”"),
        ("tmax/kyiv.csv", daily(), "folder's name “tmax”"),
        ("Температура почвы/2021/kyiv.csv", daily(), "Температура почвы"),
    ],
)
def test_another_element_is_refused_with_a_quotation(tmp_path, name, text, quotation):
    with pytest.raises(InputError, match=quotation):
        read_records(saved(tmp_path, name, text))


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("max/minsk.csv", NORMALS.replace("Польова", "Minsk")),
        ("a.csv", NORMALS.replace("Польова", "Rain")),
        ("a.csv", NORMALS.replace("Польова", "Max")),
        ("a.csv", f"Станція Жовті Води, висота над рівнем моря 120 м\n{NORMALS}"),
        ("a.csv", f"Середня температура повітря та кількість опадів\n{NORMALS}"),
        ("a.csv", f"Станція;{ROMAN};Абс. максимум\nПольова;{months()};39\n"),
        ("days.csv", f"Austin, TX\n{NORMALS}"),
        ("high/temperature_trends_ts.csv", NORMALS),
        ("tmax/tmean/a.csv", NORMALS),
        ("soil/a.csv", f"Середня температура повітря\n{NORMALS}"),
        ("soil_survey_for_a_bridge/weather/a.csv", NORMALS),
        ("precipitation/a.csv", daily()),
        ("tmax.csv", daily("date,tmean")),
        ("a.csv", "Air and soil temperature\n" + daily("date,temp,soil temp", "{day},{t},1")),
        ("a.csv", daily("date,temp,weather", "{day},{t},rain")),
        ("a.csv", daily("Date/Time,Mean Max Temp (°C),Mean Temp (°C)", "{day},{high},{t}")),
        ("a.csv", "Mean temperature in Kyiv\n" + daily("Дата/Date,Value") + "2022-01-01,***\n"),
        ("a.csv", daily() + "* no data\nC data complete\n"),
        ("a.csv", daily("# STN,YYYYMMDD,TG", "260,{day:%Y%m%d},{t}")),
        ("a.csv", daily("date,Daily Mean Air Temp (°C)")),
    ],
)
def test_honest_files_are_read_without_a_doubt(tmp_path, name, text):
    (record,) = screened(saved(tmp_path, name, text))
    assert (shift_of(record), record.doubts) == (0, ())


@pytest.mark.parametrize(
    ("name", "text", "quotation"),
    [
        ("a.csv", f"Температура повітря та ґрунту\n{NORMALS}", "повітря та ґрунту"),
        ("a.csv", f"Mean of daily maximum and minimum temperature\n{NORMALS}", "Mean of daily"),
        ("max_kyiv.csv", NORMALS, "max_kyiv"),
        ("a.csv", f"{NORMALS}Примітка: наведено середній максимум\n", "наведено середній"),
        ("a.csv", daily("date,depth_cm,temp", "{day},10,{t}"), "depth_cm"),
        ("kyiv_tx.csv", NORMALS, "kyiv_tx"),
        ("snow/kyiv.csv", NORMALS, "snow"),
        ("kyiv dew point study/a.csv", NORMALS, "kyiv dew point study"),
        ("a.csv", daily("date,temp", "{day} 15:00,{t}"), "15:00"),
    ],
)
def test_unclear_evidence_stays_with_the_station(tmp_path, name, text, quotation):
    (record,) = screened(saved(tmp_path, name, text))
    assert quotation in record.doubts[0]


@pytest.mark.parametrize(("text", "choice"), [(NORMALS, "t01=I"), (daily(), "tmean=temp")])
def test_naming_the_column_overrules_and_is_remembered(tmp_path, text, choice):
    (record,) = screened(saved(tmp_path, "soil_temperature.csv", text), columns=[choice])
    assert shift_of(record) == 0
    assert "soil_temperature" in record.doubts[0]


def test_a_sheets_name_is_evidence(tmp_path):
    book = openpyxl.Workbook()
    book.active.title = "Мінімуми"
    book.active.append(["Станція", *ROMAN.split(";")])
    book.active.append(["Польова", *MEANS])
    book.save(tmp_path / "a.xlsx")
    with pytest.raises(InputError, match="sheet's name “Мінімуми”"):
        read_records(tmp_path / "a.xlsx")


def test_of_a_folder_for_each_element_the_means_are_read(tmp_path):
    for folder, shift in (("tmax", 4), ("tmean", 0), ("tmin", -5)):
        saved(tmp_path, f"{folder}/kyiv.csv", daily(shift=shift))
    assert list(map(shift_of, screened(tmp_path))) == [0]
    assert sum("Skipped" in note for note in read_records(tmp_path).notes) == 2


def box(corner, *rows):
    return "\n".join([f"{corner};{ROMAN}", *(f"{label};{months(shift)}" for label, shift in rows)])


@pytest.mark.parametrize(
    "text",
    [
        box("Показник", ("Середній максимум", 3), ("Середня температура", 0), ("Опади, мм", 50)),
        box("Month", ("Record high °C", 15), ("Daily mean °C", 0), ("Mean daily minimum °C", -4)),
        box("Month", ("Average high", 3), ("Daily mean", 0), ("Ultraviolet index", 9)),
        f";{ROMAN};Рік\nМаксимум;{months(3)};12\nСередня;{months()};\nМінімум;{months(-4)};5",
        box("Станція", ("Київ (макс.)", 3), ("Київ (сер.)", 0)),
        box("Station", ("Kyiv", 0), ("Kyiv max", 3), ("Kyiv min", -4)),
        box("Station", ("Kyiv", 0), ("Lviv, soil temperature", 3)),
        box("", ("Max", 3), ("Min", -4), ("Mean", 0)),
        box("Назва", ("Максимум", 3), ("Минимум", -4), ("Среднее", 0)),
        box("Element", ("Mean temperature °F", 40), ("Mean temperature °C", 0)),
        box("Станція;Вид", ("А;макс", 3), ("А;сер", 0), ("А;мін", -4)),
        box("Element;Statistic", ("air;mean", 0), ("air;max", 3), ("soil;mean", 2)),
        box("Елемент;Рік", ("tmax;2001", 3), ("tavg;2001", 0), ("tmax;2002", 3), ("tavg;2002", 0)),
        box("", ("Average high", 4), ("Average low", -4), ("Record low", -20)),
        f"Середня температура\n{NORMALS}Середній максимум\nПольова;{months(3)}\n",
        f"Середній мінімум\n{box('Станція', ('А', -4))}\nСередня температура\nА;{months()}\n",
        daily("date,element,value", "{day},TMAX,{high}\n{day},TAVG,{t}\n{day},PRCP,0"),
        daily("date,variable,value", "{day},tmax,{high}\n{day},tmin,{low}"),
    ],
)
def test_the_means_are_picked_from_several_elements(tmp_path, text):
    assert list(map(shift_of, screened(saved(tmp_path, "a.csv", text)))) == [0]


@pytest.mark.parametrize(
    "label", ["Норма", "Норма 1991–2020", "1991-2020", "Середнє багаторічне", "Max", "Normal"]
)
@pytest.mark.parametrize("place", [0, 2])
def test_a_summary_among_years_is_skipped(tmp_path, label, place):
    rows = [(2001, 1), (2002, -1)]
    rows.insert(place, (label, 7))
    path = saved(tmp_path, "a.csv", box("Рік", *rows))
    assert list(map(shift_of, screened(path))) == [0]
    assert any(label in note for note in read_records(path).notes)


def test_towns_called_like_the_weather(tmp_path):
    names = ["Sunshine Coast", "Rain", "Max", "High Point", "Low Moor", *"BCDEFGHIJ", "Dew"]
    path = saved(tmp_path, "a.csv", box("name", *((name, 0) for name in names)))
    assert [record.station_id for record in read_records(path).records] == names


def test_a_summary_is_no_station_but_a_town_called_normal_is(tmp_path):
    rows = [("Normal;40.5;-89", 0), ("B;50;30", 1), ("Норма;;", 2), ("Максимум;;", 3)]
    records = read_records(saved(tmp_path, "a.csv", box("name;lat;lon", *rows))).records
    assert [record.station_id for record in records] == ["Normal", "B"]
