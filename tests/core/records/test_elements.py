import pytest

from geothermal_zones.core.records.elements import Element, mention

OTHER_ELEMENTS = {
    Element.MAXIMA: "Mean daily maximum|Average high °C|Середній максимум|Макс. температура"
    "|Средняя максимальная температура воздуха|kyiv_tmax|T2M_MAX|MaxTemp|Temperature, max",
    Element.MINIMA: "daily-min-temperatures|Average low|Мінімальна температура|Ср. минимум|tasmin",
    Element.EXTREMES: "Record high|Абсолютний мінімум|Абс. максимум|Lowest temperature",
    Element.SOIL: "Soil temperature at 10 cm|Температура поверхні ґрунту|Температура почвы"
    "|Середня температура грунту|ground temp|Температура на глибині 0,2 м",
    Element.WATER: "Sea temperature|Mean water temperature|Температура води|Температура воды|SST",
    Element.DEW_POINT: "dew_point_2m|Точка роси|Температура точки росы|T2MDEW|DewPoint",
    Element.WET_BULB: "Wet-bulb temperature|Температура за змоченим термометром|T2MWET",
    Element.APPARENT: "apparent_temperature_mean|Feels like|Відчувається як|Ощущаемая температура",
    Element.PRECIPITATION: "Rainfall|Місячна сума опадів, мм|Количество осадков|PRECTOTCORR",
    Element.ANOMALIES: "Temperature anomalies|Відхилення від норми|Аномалия температуры",
    Element.SPREAD: "T2M_RANGE|Добова амплітуда температури|Standard deviation",
    Element.HUMIDITY: "RH2M|Відносна вологість|Влажность воздуха",
    Element.UPPER_AIR: "Temperature at 850 hPa",
    Element.PART_OF_DAY: "Температура повітря о 15 год|Night-time temperature",
    Element.SUMS: "Heating degree days|Число дней с морозом",
}


@pytest.mark.parametrize(
    ("element", "text"), [(e, text) for e, own in OTHER_ELEMENTS.items() for text in own.split("|")]
)
def test_another_element_is_named(element, text):
    assert element in mention(text).elements()
    assert not mention(text).is_mean_temperature


@pytest.mark.parametrize(
    "text",
    [
        *("Minsk", "Мінськ, середня температура", "Минеральные Воды", "Жовті Води температура"),
        *("Max Planck Institute", "High Wycombe temperature", "Water Valley", "Максимівка"),
        *("Height above mean sea level 166 m", "Near-surface air temperature", "10 min data"),
        *("Temperature 2 m above ground", "Державне агентство водних ресурсів", "dd.mm.yyyy"),
        *("Абсолютна висота 166 м", "Міністерство", "Windsor", "Maximilian", "Snowdon"),
    ],
)
def test_names_and_idioms_are_no_elements(text):
    assert mention(text).elements() == []


@pytest.mark.parametrize(
    "text", ["Daily mean °C", "Середня", "Средняя температура, °C", "TAVG", "T2M", "air_temp"]
)
def test_labels_of_the_mean(text):
    assert mention(text).is_mean_temperature
