"""Which element of the weather a text speaks of, in English, Ukrainian or Russian.

Words such as "max", "water" and "rain" are also names of people and places. They count in full
only beside a word for temperature, or where the phrase says nothing else.
"""

import re
from dataclasses import dataclass
from enum import IntEnum, StrEnum
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from ..i18n import mark
from ..tables.cells import cell_text, plain_text


class Element(StrEnum):
    """What a table may hold instead of the mean temperature of the air."""

    EXTREMES = mark("absolute extremes")
    MAXIMA = mark("maxima")
    MINIMA = mark("minima")
    PART_OF_DAY = mark("a part of the day")
    ANOMALIES = mark("anomalies")
    SPREAD = mark("ranges or deviations")
    SUMS = mark("sums or counts of days")
    FORECASTS = mark("forecasts")
    SEA_LEVEL = mark("values reduced to sea level")
    UPPER_AIR = mark("the upper air")
    SOIL = mark("the soil or a surface")
    WATER = mark("water")
    INDOORS = mark("indoor air")
    OTHER_THING = mark("the temperature of something other than air")
    DEW_POINT = mark("the dew point")
    WET_BULB = mark("the wet bulb")
    APPARENT = mark("apparent temperature")
    PRECIPITATION = mark("precipitation")
    HUMIDITY = mark("humidity")
    PRESSURE = mark("air pressure")
    WIND = mark("wind")
    SUNSHINE = mark("sunshine or cloud")


NO_TEMPERATURES = frozenset(
    {Element.PRECIPITATION, Element.HUMIDITY, Element.PRESSURE, Element.WIND, Element.SUNSHINE}
)
NOT_OF_THE_AIR = frozenset({Element.SOIL, Element.WATER})
HIGHS_AND_LOWS = frozenset({Element.MAXIMA, Element.MINIMA})


class Weight(IntEnum):
    IN_PASSING = 1  # "Max Planck Institute"
    LAST_WORD = 2  # "kyiv_max"
    ALONE = 3  # "max"
    SURE = 4  # "max temperature", "maxima"


_TEMPERATURE = r"temp|temps|temperatur\w*|температур\w*|темп|t|т"
# For each element, its words that mean nothing else, and those that may.
# IDCJAC numbers are the Australian Bureau of Meteorology's only label of its monthly tables.
_WORDS = {
    Element.EXTREMES: (
        r"(?:abs|absolute|record|extreme|абс|абсолютн\w+|рекордн\w+) (?:max|min|high|low|макс|мін"
        r"|мин)\w*|highest|lowest|найвищ\w+|найнижч\w+|наибольш\w+|наименьш\w+|найбільш\w+"
        r"|найменш\w+|наивысш\w+|самая (?:высокая|низкая)|txx|tnn|txn|tnx|emxt|emnt"
        r"|(?:warmest|hottest|coldest) (?:days?|nights?)|найхолодніш\w+|наиболее холодн\w+",
        r"extremes?|absolute|абсолютн\w+|екстрем\w+|экстрем\w+|рекорд\w*",
    ),
    Element.MAXIMA: (
        r"(?:t|temp|tas|т)(?:max|макс)|maxt|maxtemp\w*|tmx|maxima|maximums?|максимум\w*"
        r"|максимальн\w+|ma(?:ks|x)[iy]m(?:um|aln)\w*|idcjac 0002"
        r"|maximales?|m[aá]ximas?|massim[ae]|tagesmax\w*|\w*höchst\w+",
        r"max|макс|maks|highs?|maximal|^peak(?= (?:daily |air )?temp)",
    ),
    Element.MINIMA: (
        r"(?:t|temp|tas|т)(?:min|мін|мин)|mintemp\w*|tmn|minima|minimums?|м[іи]н[іи]мум\w*"
        r"|м[іи]н[іи]мальн\w+|minimaln\w+|idcjac 0004"
        r"|minimales?|m[ií]nimas?|tagesmin\w*|\w*tiefst\w+",
        r"min|мін|мин|lows?|minimal",
    ),
    Element.PART_OF_DAY: (
        r"day ?time|night ?time|вдень|удень|вночі|уночі|днем|ночью"
        r"|вранці|зранку|ввечері|увечері|опівдні|утром|вечером|в полдень"
        r"|(?:об?|в) \d\d? (?:год|годині|час|часов)|at \d\d? (?:am|pm)"
        # A bare time may be that of the download.
        r"|temp\w* at \d\d? (?:00(?! m\b)|utc|h)"
        r"|температур\w* (?:повітря |воздуха )?(?:об?|в) \d\d? 00",
        r"nights?|nightly|noon|midday|midnight|afternoon|morning|evening"
        r"|(?:денн|нічн|ранков|полуденн)(?:а|і|ої|их|ая|ые|ой|ых)|вечірн(?:я|і|ьої|іх)"
        r"|(?:дневн|ночн)(?:ая|ые|ой|ых)|(?:утренн|вечерн)(?:яя|ие|ей|их)",
    ),
    Element.ANOMALIES: (
        r"anomal\w+|anom|аномал\w+|departures?|відхилення від|отклонени\w+ от|deviations? from",
        r"відхилення|отклонени\w+|differences?|різниця|разность",
    ),
    Element.SPREAD: (
        r"standard deviations?|stdev|stddev|\w*квадратичн\w+|ампл[іи]туд\w+|dtr|percentiles?",
        r"range|amplitude|std|deviations?|variance|дисперс\w+",
    ),
    Element.SUMS: (
        r"degree days?|градусо ?\w+|hdd|cdd|gdd|сум+[аи] (?:\w+ )?температур"
        r"|number of days|days with|(?:кількість|число|количество) (?:днів|дней)",
        r"sum",
    ),
    Element.FORECASTS: (
        r"rcp ?\d+|ssp ?\d+|cmip ?\d*",
        r"forecasts?|прогноз\w*|projected|projections?",
    ),
    Element.SEA_LEVEL: (r"reduced to sea level|[пз]\w*веден\w+ (?:до|к) (?:рівня|уровню) моря", ""),
    Element.UPPER_AIR: (r"(?:925|850|700|500|300) (?:h ?pa|mb|гпа)", ""),
    Element.SOIL: (
        r"tsoil|soiltemp\w*|earth skin|land surface|[гґ]рунт(?:у|ів|а|ов)|почвы"
        r"|температур\w* (?:на )?(?:поверх|глибин|глубин)\w+",
        r"soils?|ground|grass|skin|surface|road|pavement|[гґ]рунти?|почв[ае]?|grunt|pochva",
    ),
    Element.WATER: (
        r"sst|twater|watertemp\w*|sea surface|seawater"
        r"|(?:температур\w*|темп|t) (?:морськ\w+ |морск\w+ )?(?:вод[иы]|моря|річки|реки|озера)",
        r"water|sea(?= temp)|^(?:lake|river|ocean|stream)(?= temp)|вода|voda",
    ),
    Element.INDOORS: (r"(?:[ув] )?приміщенн[іях]+|в помещени\w+", r"indoors?|inside|room"),
    Element.DEW_POINT: (
        r"dew ?(?:frost )?point\w*|dewp|dwpt|tdew|t2mdew|d2m|точк\w рос[иы]|tochka ros[iy]",
        r"dew",
    ),
    Element.WET_BULB: (
        r"wet ?bulb|t2mwet|twet|(?:змочен|смоченн|мокр|волог|влажн)\w+ термом\w+",
        "",
    ),
    Element.APPARENT: (
        r"feels? ?like|real ?feel|wind ?chill|heat ?index|humidex|utci|відчува\w+|ощуща\w+"
        r"|ощущени\w+|відчутт\w+",
        r"apparent|perceived|effective|equivalent|potential|virtual|[еэ]ф+ективн\w+|відчутн\w+",
    ),
    Element.PRECIPITATION: (
        r"precip\w*|prcp|prectot\w*|rainfall|snowfall|snow (?:depth|cover)|опад(?:и|ів)"
        r"|осадк(?:и|ов)|opady|osadki|сн[іе](?:гов|жн)\w+ покр\w+",
        r"rain|rainy|snow|snowy|prec|ppt|mm|мм|дощ|сніг|снег",
    ),
    Element.HUMIDITY: (r"humidity|волог[іо]ст\w+|влажност\w+|[rq][hv] 2 m", r"rhum|moisture|%"),
    Element.PRESSURE: (r"pressure|тиску?|давлени\w+|h ?pa|гпа", r"pres|slp"),
    Element.WIND: (r"wind ?speed|wspd|в[іе]тр[уа]", r"winds?|вітер|ветер"),
    Element.SUNSHINE: (
        r"sunshine|irradiance|radiation|allsky|сонячного сяйва|солнечного сияния|рад[іи]ац\w+"
        r"|хмарн[іо]ст\w+|облачност\w+",
        r"clouds?|solar",
    ),
}
# Among other words these are as often US states or initials.
_CODES = {
    "tx": Element.MAXIMA,
    "tn": Element.MINIMA,
    "td": Element.DEW_POINT,
    "rr": Element.PRECIPITATION,
    "rh": Element.HUMIDITY,
}
_BEFORE_A_CODE = r"\b(?:mean|average|daily|monthly|temperature|element|parameter|variable)[ :=(_]+"
_CUT_SHORT = re.compile(r"\b(максим|м[іи]н[іи]м)\.")  # without the full stop, Максим is a name
# "Температура рейок". A capital letter may begin a place's name, so those are let be.
_OF_A_THING = re.compile(
    r"\b[Тт]емператур[аиы] (?!біля|поблизу|протягом|упродовж|міст|город|около|возле|вблизи"
    r"|(?:метео)?станц|зовн|наруж|атмосф|приземн|навколишн|окружающ|довкілля|кожн|кажд)"
    r"([а-яіїєґ]{4,})"
)
_OTHER_WORDS = {
    # Phrases that hold an element's word, but are not about it.
    "idiom": (
        r"(?:above )?(?:mean )?sea level|above (?:the )?(?:ground|surface)|near surface"
        r"|surface(?= air)|(?:1|5|10|15|30|60) (?:min|мин)|(?:yyyy|dd) mm|mm (?:dd|yyyy)|дд мм"
        r"|(?:абс|абсолютн\w+) (?:висот|высот|відміт|отмет|познач)\w+|(?:date|time) range"
        r"|high (?:resolution|quality)|all days|(?:minimum|maximum) (?:of )?\d+ (?:years|days)"
    ),
    "mean temperature": r"tavg|tave|tmean|tg|tmk|tas|tсер|tср|тсер|тср|(?:mean|avg)temp\w*",
    "air temperature": r"t2m|tair|airtemp\w*|dry ?bulb",
    "temperature": _TEMPERATURE,
    "mean": r"means?|averages?|avg|ave|середн\w+|средн\w+|сер|ср|сред"
    r"|mittl|mittlere|mittel|moyennes?|[sś]redni[ae]",
    "air": r"air|outdoor|повітря|воздуха|2 m|2 м",
    "period": r"daily|monthly|hourly|annual|добов\w+|місячн\w+|річн\w+"
    r"|суточн\w+|месячн\w+|годов\w+",
    "filler": (
        r"\d+|of|the|in|at|for|data|values?|normals?|norm|total|relative|long term|[cfkсm]|cm|см|м"
        r"|deg|degc|degf|degrees?|celsius|fahrenheit|kelvin|норм[аиы]|дані|данные|значення"
        r"|значения|багаторічн\w+|многолетн\w+|з|із|из|за|на|в|у|рр|гг|відносна|относительная"
    ),
}
_KINDS: list[tuple[str, bool, str]] = [
    (Element.SEA_LEVEL, True, _WORDS[Element.SEA_LEVEL][0]),
    ("filler", False, _OTHER_WORDS["idiom"]),
    *((element, True, sure) for element, (sure, _) in _WORDS.items()),
    *((element, False, unsure) for element, (_, unsure) in _WORDS.items() if unsure),
    *((kind, False, words) for kind, words in _OTHER_WORDS.items() if kind != "idiom"),
    ("unknown", False, r"\S+"),
]
_WORD = re.compile("|".join(f"({words})(?!\\S)" for *_, words in _KINDS))
_BREAK = re.compile(r"[,;()\[\]|/+&]|\. (?=[^\W\d]{4,} )| - | (?:and|та|і|й|и) ")
_LIST = re.compile(r"[+&]|[ _](?:and|та|і|й|и)[ _]")


@dataclass(frozen=True)
class Mention:
    """What one line of text says."""

    weights: dict[Element, Weight]
    temperature: bool  # has a word for temperature, of whatever kind
    mean: bool  # has a phrase with "mean" and no other element
    air: bool  # has a phrase with "air" and no other element
    other_words: tuple[str, ...]  # those unknown here, such as a place's name
    is_list: bool  # joins phrases with "and"

    def elements(self, least: Weight = Weight.ALONE) -> list[Element]:
        return [element for element in Element if self.weights.get(element, 0) >= least]

    @property
    def bare(self) -> bool:
        return not self.other_words

    @property
    def is_mean_temperature(self) -> bool:
        """Whether it can label the mean temperature of the air, and nothing else."""
        return not self.weights and (self.temperature or (self.bare and (self.mean or self.air)))


@lru_cache(maxsize=4096)
def mention(text: str) -> Mention:
    """Read a title's line, a header, a label or a file's name.

    >>> [str(e) for e in mention("Середній максимум температури повітря, °C").elements()]
    ['maxima']
    >>> mention("Minsk, Max Planck Institute: mean temperature").elements()
    []
    """
    text = plain_text(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", cell_text(text)[:400]))
    text = _CUT_SHORT.sub(r"\1альна", text)
    phrases = [_words(phrase) for phrase in _BREAK.split(re.sub("_and_", " and ", text))]
    weights: dict[Element, Weight] = {}
    for phrase in phrases:
        for element, weight in _weighed(phrase):
            weights[element] = max(weight, weights.get(element, weight))
    for code in _CODES.keys() & set(re.findall(r"[^\W\d_]+", text)):
        alone = re.fullmatch(rf"{code}\W*[cf]?\W?", text)
        sure = alone or re.search(rf"{_BEFORE_A_CODE}{code}\b", text)
        weights.setdefault(_CODES[code], Weight.SURE if sure else Weight.IN_PASSING)
    kinds = {word.kind for phrase in phrases for word in phrase}
    plain = {
        word
        for phrase in phrases
        if not any(weight >= Weight.ALONE for _, weight in _weighed(phrase))
        for kind, *_ in phrase
        for word in kind.split()
    }
    return Mention(
        weights,
        temperature=any(map(_is_temperature, kinds)),
        mean="mean" in plain,
        air="air" in plain,
        other_words=tuple(w.text for phrase in phrases for w in phrase if w.kind == "unknown"),
        is_list=bool(_LIST.search(text)),
    )


def names_another_thing(text: str) -> bool:
    """Whether a text says whose temperature it is, by a word unknown here.

    >>> names_another_thing("Температура рейок"), names_another_thing("Температура Києва")
    (True, False)
    """
    return any(not mention(word).bare for word in _OF_A_THING.findall(text))


class _Word(NamedTuple):
    kind: str
    sure: bool  # it can mean nothing else
    text: str


def _words(phrase: str) -> list[_Word]:
    words = re.findall(r"[td]2m[a-z]*|[^\W\d_]+|\d+|%", phrase.replace("ё", "е"))
    matches = _WORD.finditer(" ".join(words))
    return [_Word(*_KINDS[(found.lastindex or 0) - 1][:2], found[0]) for found in matches]


def _is_temperature(kind: str) -> bool:
    return not isinstance(kind, Element) and kind.endswith("temperature")


def _weighed(phrase: list[_Word]) -> list[tuple[Element, Weight]]:
    runs = [list(run) for _, run in groupby(phrase, lambda word: word.kind == "unknown")]
    weighed = []
    for run in runs:
        kinds = [word.kind for word in run]
        explained = any(_is_temperature(kind) or kind in ("mean", "period") for kind in kinds)
        unsure = Weight.LAST_WORD if run is runs[-1] else Weight.IN_PASSING
        unsure = Weight.ALONE if len(runs) == 1 else unsure
        weighed += [
            (kind, Weight.SURE if sure or explained else unsure)
            for kind, sure, _ in run
            if isinstance(kind, Element)
        ]
    return weighed
