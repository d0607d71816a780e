"""Tables of several elements, whose rows are labelled or stand under headings."""

import re
from dataclasses import dataclass

import numpy as np

from ...arrays import Texts
from ...tables.cells import cell_text, plain_text
from ...tables.numbers import is_number
from ...tables.table import Table, factorize
from ...tables.units import mentions_fahrenheit
from ..elements import NO_TEMPERATURES, NOT_OF_THE_AIR, Element, Weight, mention

_ELEMENT_HEADER = re.compile(
    r"(?:parameter|param|element|elem|variable|indicator|datatype|statistic|measure|metric)"
    r"(?:[ _]?(?:name|code))?|показники?|параметри?|елемент|характеристика|величина|показатель"
    r"|элемент|product code"
)
_SAMPLE_ROWS = 50
_MOST_LABELS = 300


@dataclass(frozen=True, eq=False)
class RowLabels:
    texts: Texts  # for each row
    columns: tuple[str, ...] = ()  # where they stand; none if they are headings
    not_means: frozenset[str] = frozenset()  # if the labels are stations' names: "Kyiv, max"

    @property
    def different(self) -> list[str]:
        return list(dict.fromkeys(self.texts.tolist()))

    def means(self) -> list[str]:
        """Return the labels of mean air temperatures: the most outspoken, and in °C if any is."""
        if self.not_means:
            return [label for label in self.different if label not in self.not_means]
        found = [label for label in self.different if mention(label).is_mean_temperature]

        def rank(label: str) -> tuple[bool, ...]:
            said = mention(label)
            return said.temperature or "°" in label, said.mean, not is_in_fahrenheit(label)

        return [label for label in found if rank(label) == max(map(rank, found))]

    def only(self, element: Element) -> list[str]:
        return [label for label in self.different if mention(label).elements() == [element]]


def names_an_element(text: str) -> bool:
    return bool(mention(text).elements()) or mention(text).is_mean_temperature


def is_in_fahrenheit(label: str) -> bool:
    return mentions_fahrenheit(label) and not re.search("° ?[cс]", plain_text(label))


def text_columns(table: Table) -> list[str]:
    def is_text(cells: Texts) -> bool:
        texts = set(map(cell_text, cells[:_SAMPLE_ROWS]))
        return any(re.search(r"[^\W\d]{2}|[^\W\d]\d\w|%", t) and not is_number(t) for t in texts)

    return [label for label, cells in table.cells.items() if is_text(cells)]


def has_element_header(table: Table) -> bool:
    return any(_ELEMENT_HEADER.fullmatch(plain_text(header)) for header in table.headers)


def labels_in_columns(table: Table, *, wide: bool) -> RowLabels | None:
    """Return what each row holds, if some columns say so."""
    found = {}
    names = [*table.candidates("station_id"), *table.candidates("name")]
    for column in text_columns(table):
        codes, cells = factorize(table.cells[column])
        if len(cells) > _MOST_LABELS:
            continue
        texts = np.array([cell_text(cell) for cell in cells], dtype=object)
        headed = _ELEMENT_HEADER.fullmatch(plain_text(column))
        if headed or _name_elements(texts, np.bincount(codes), wide=wide, names=column in names):
            found[column] = texts[codes]
        if column in names and (qualified := _qualified_names(texts)):
            return RowLabels(texts[codes], (), qualified)
    if not found:
        return None
    first, *others = found.values()  # "temperature" in one column, "max" in the next
    for texts in others:
        first = first + ", " + texts
    return RowLabels(first, tuple(found))


def _qualified_names(texts: Texts) -> frozenset[str]:
    """Return "Kyiv max" where "Kyiv" or "Kyiv mean" stands beside it, or else "Kyiv, maxima"."""
    said = {text: mention(text) for text in texts}
    if any(s.bare and (s.temperature or s.mean) for s in said.values()):
        return frozenset()
    plain = {s.other_words for s in said.values() if not s.weights and not s.bare}
    return frozenset(
        text
        for text, s in said.items()
        if (s.weights and s.other_words in plain)
        or (plain and not s.bare and set(s.elements(Weight.SURE)) - NO_TEMPERATURES)
    )


def _name_elements(texts: Texts, counts: np.ndarray, *, wide: bool, names: bool) -> bool:
    """Tell labels from stations' names, and from a diary of "rain" and "snow"."""
    said = [mention(text) for text in texts]
    known = np.array(list(map(names_an_element, texts)))
    others = {element for s in said for element in s.elements()} - {Element.FORECASTS}
    fewest = max(min(2, counts.sum()), counts.sum() / (4 if wide and not names else 2))
    if not others or counts[known].sum() < fewest:
        return False
    if any(s.temperature or s.is_mean_temperature for s in said):
        return True
    if wide and not names and all(NOT_OF_THE_AIR.intersection(s.elements()) for s in said):
        return True
    # With no word for temperature or its mean, "Max" or "Low" may be a name or a grade.
    sure = {element for s in said for element in s.elements(Weight.SURE)}
    return bool(sure - (set() if wide else NO_TEMPERATURES)) or (wide and len(others) > 1)


def labels_of_sections(table: Table, headings: dict[int, str]) -> RowLabels | None:
    """Label each row by the last heading above it that names an element, or else by the title."""
    named = {row: text for row, text in headings.items() if names_an_element(text)}
    if not named:
        return None
    lines = [s for s in table.title.split("\n") if mention(s).temperature or mention(s).elements()]
    texts = np.full(len(table), lines[-1] if lines else "", dtype=object)
    for row, text in named.items():
        texts[row:] = text
    return RowLabels(np.delete(texts, list(headings)))
