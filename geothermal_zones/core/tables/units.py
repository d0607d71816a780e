"""Units as people write them beside numbers and in headers."""

import re

from .cells import plain_text

CELSIUS = "°C"
METRES = "m"
DEGREES, MINUTES, SECONDS = "°", "′", "″"

# Without spaces and full stops. A Cyrillic "с" often stands in for the Latin "c".
_SPELLINGS = {
    CELSIUS: "°c °с c с oc ос degc degreesc celsius degreescelsius градс градc",
    "0.1 °C": "01°c 01°с 01c 01degc",
    "°F": "°f f degf degreesf fahrenheit degreesfahrenheit",
    "K": "k к °k kelvin",
    DEGREES: "° deg degree degrees dd decimaldegrees град градуси градусы градусів градусов",
    METRES: "m м metre metres meter meters masl mamsl мнрм мнум метри метрів метры метров",
    MINUTES: "' min minutes хв хвилини мин минуты",
    SECONDS: '" sec seconds сек секунди секунды',
    "km": "km км",
    "cm": "cm см",
    "mm": "mm мм",
    "ft": "ft feet foot фут фути футів футы футов",
    "Pa": "pa па",
    "hPa": "hpa гпа",
    "kPa": "kpa кпа",
    "kN/m²": "kn/m2 kn/m^2 knm2 кн/м2",
    "kg/m²": "kg/m2 kg/m^2 kgm2 кг/м2",
    "N/m": "n/m н/м",
    "kN/m": "kn/m кн/м",
    "psf": "psf",
    "0.1 mm": "01mm 01мм",
    "m/s": "m/s м/с",
    "km/h": "km/h км/год км/ч",
    "mph": "mph",
    "kg": "kg кг",
    "%": "%",
    "years": "years year yr років роки рік лет год года",
}
_UNITS = {word: unit for unit, words in _SPELLINGS.items() for word in words.split()}
_FAHRENHEIT = re.compile(r"° ?f\b|fahrenheit|фаренгейт")


def parse_unit(text: str) -> str | None:
    """Return the usual symbol of a unit, or None if the text is not one.

    >>> parse_unit("(° С)"), parse_unit("м н.р.м."), parse_unit("Kyiv")
    ('°C', 'm', None)
    """
    return _UNITS.get(re.sub(r"[ .,_()\[\]]", "", plain_text(text)))


def agrees(stated: str | None, wanted: str | None) -> bool:
    """Tell whether a number in the ``stated`` unit can be used as it is."""
    return None in (stated, wanted) or stated == wanted or (stated, wanted) == (DEGREES, CELSIUS)


def same_unit(one: str, other: str) -> bool:
    """Tell whether two spellings mean one unit.

    >>> same_unit("кПа", "kN/m2"), same_unit("kPa", "Pa")
    (True, False)
    """
    units = {parse_unit(each) or each for each in (one, other)}
    return len(units) == 1 or units == {"kPa", "kN/m²"}


def mentions_fahrenheit(text: str) -> bool:
    return _FAHRENHEIT.search(plain_text(text)) is not None
