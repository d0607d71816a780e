"""Marks that say a value was modelled or forecast, not observed."""

import re
from collections.abc import Sequence

import numpy as np

from ...arrays import Texts
from ...i18n import tr
from ...tables.cells import quoted
from ...tables.table import Table

# Meteostat fills gaps from "metno_forecast" and "dwd_mosmix", and marks each value's source.
_FORECAST = re.compile(r"forecast|fcst|mosmix|\bmodel\b|прогноз", re.IGNORECASE)
_REANALYSIS = re.compile(
    r"(?<![a-z])(?:era[-_ ]?(?:5|interim)(?:[-_ ]land)?|merra(?:[-_ ]?2)?|cerra|jra[-_ ]?55"
    r"|open[-_ ]?meteo|nasa[-_ /]power|reanalysis|реанал[іи]з)(?![a-z])",
    re.IGNORECASE,
)
_SOURCE_HEADERS = ("source", "data source", "data type", "type", "джерело", "источник")


def reanalysis_named(text: str) -> str:
    """Return the first dataset of reanalysis that a text names, as it is spelt there."""
    found = _REANALYSIS.search(text)
    return found[0] if found else ""


def source_marks(table: Table, name: str) -> Texts | None:
    """Return each row's source of the column known as ``name``, if the table gives it."""
    for header in [*(f"{label}_source" for label in table.candidates(name)), *_SOURCE_HEADERS]:
        if len(table.candidates(header)) == 1:
            return table.texts(header)
    return None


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
