"""Marks that say a value was modelled or forecast, not observed."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import PurePosixPath

import numpy as np

from ...arrays import Floats, Texts
from ...i18n import tr
from ...tables.cells import cell_text, quoted
from ...tables.table import Table, factorize
from ..record import Record

# Meteostat fills gaps from "metno_forecast" and "dwd_mosmix", and marks each value's source.
_FORECAST = re.compile(r"forecast|fcst|mosmix|\bmodel\b|прогноз", re.IGNORECASE)
_REANALYSIS = re.compile(
    r"(?<![a-z])(?:era[-_ ]?(?:5|interim)(?:[-_ ]land)?|merra(?:[-_ ]?2)?|cerra|jra[-_ ]?55"
    r"|open[-_ ]?meteo|nasa[-_ /]power|reanalysis|реанал[іи]з)(?![a-z])",
    re.IGNORECASE,
)
_ESTIMATE = re.compile(
    r"\b(?:interpolated|estimated?|imputed|(?:gap.?|in)?filled|simulated|modell?ed|stats|suspect"
    r"|doubtful|(?:[іи]нтерпол|в[іи]дновлен|восстановлен|сумнівн|сомнительн)\w+)\b",
    re.IGNORECASE,
)
_SOURCE_HEADERS = ("source", "data source", "data type", "type", "джерело", "источник")
_COUNT_HEADERS = (
    *("n obs", "num obs", "obs count", "observations", "readings", "n readings", "samples"),
    *("number of observations", "number of readings", "кількість спостережень"),
    *("кількість строків", "число наблюдений", "количество наблюдений", "число сроков"),
)
_YES, _NO = {"1", "true", "yes", "y", "так", "да"}, {"", "0", "false", "no", "n", "ні", "нет"}
_MOST_MARKS, _LONGEST_MARK = 12, 3  # different ones in a column; words


def reanalysis_named(text: str) -> str:
    """Return the first dataset of reanalysis that a text names, as it is spelt there."""
    found = _REANALYSIS.search(text)
    return found[0] if found else ""


def reanalysis_around(table: Table) -> str:
    """Return the dataset that a table's title, footnotes or names speak of."""
    # A longer name of a folder may be a project's: "era5 against stations".
    folders = filter(_REANALYSIS.fullmatch, PurePosixPath(table.path).parent.parts[-3:])
    texts = [table.title, table.sheet, table.stem, *table.footnotes, *folders]
    return reanalysis_named(" ".join(texts))


def source_marks(table: Table, name: str) -> Texts | None:
    """Return each row's source of the column known as ``name``, if a column is just for that."""
    headers = (f"{label}_source" for label in table.candidates(name))
    return next((table.texts(h) for h in headers if len(table.candidates(h)) == 1), None)


def row_marks(table: Table) -> Texts | None:
    """Return what the table says of the source of each whole row, under whatever header."""
    marks = None
    for own in _columns_of_marks(table):
        marks = own if marks is None else marks + " " + own
    return marks


def _columns_of_marks(table: Table) -> Iterator[Texts]:
    sources = {label for header in _SOURCE_HEADERS for label in table.candidates(header)}
    others = ("station_id", "name", "date", "tmean", "tmin", "tmax")
    skipped = {label for name in others for label in table.candidates(name)}
    for label, cells in table.cells.items():
        # "wspd_source" tells of the wind alone.
        if label in skipped or (label.endswith("_source") and label not in sources):
            continue
        if label not in sources and len(set(cells[:1000].tolist())) > _MOST_MARKS:
            continue
        codes, different = factorize(cells)
        texts = [cell_text(cell) for cell in different]
        if _is_mark(label) and {text.lower() for text in texts} <= _YES | _NO:
            texts = [label if text.lower() in _YES else "" for text in texts]
        elif label not in sources:
            texts = [text if _is_mark(text) else "" for text in texts]
        if any(texts):
            yield np.array(texts, dtype=object)[codes]


def _is_mark(text: str) -> bool:
    words = text.replace("_", " ")
    marked = _FORECAST.search(text) or _REANALYSIS.search(text) or _ESTIMATE.search(words)
    # Beside other words, "Model" may be part of a place's name.
    named = re.search(r"\bModel \w|\w Model\b", words)
    return bool(marked) and not named and len(words.split()) <= _LONGEST_MARK


def reading_counts(table: Table) -> Floats | None:
    """Return the number of readings behind each row, if a column gives it."""
    header = next((h for h in _COUNT_HEADERS if len(table.candidates(h)) == 1), None)
    return table.numbers(header, problems={}) if header else None


def unobserved_doubts(marks: Texts, *, forecasts_too: bool) -> list[str]:
    """Warn of marked values that stay in use. ``marks`` is [row, element]."""
    found = [
        mark
        for mark in sorted(set(marks.ravel()))
        if _ESTIMATE.search(mark.replace("_", " ")) or (forecasts_too and _FORECAST.search(mark))
    ]
    if not found:
        return []
    return [
        tr(
            "{count} of {total} rows are marked {marks}, so they may not be sound observations. "
            "They are used as they are.",
            count=int(np.isin(marks, found).any(axis=1).sum()),
            total=len(marks),
            marks=", ".join(quoted(mark.strip()) for mark in found[:5]),
        )
    ]


def forecasts(marks: Texts) -> np.ndarray:
    return np.isin(marks, [mark for mark in set(marks) if _FORECAST.search(mark)])


def forecast_doubts(marks: Sequence[str]) -> list[str]:
    sources = {word for mark in set(marks) for word in mark.split() if _FORECAST.search(word)}
    return [
        tr(
            "Values from the source {source} are forecasts, not observations. They are left out"
            "[ unless {@keep=flagged} is given].",
            source=quoted(source),
        )
        for source in sorted(sources)
    ]


def as_marked(station: Record, marks: Texts) -> Record:
    """Carry the marks of a station's rows, where no single value can be left out for them."""
    doubts = unobserved_doubts(marks[:, None], forecasts_too=True)
    return replace(station, reanalysis=reanalysis_named(" ".join(marks))).doubting(*doubts)
