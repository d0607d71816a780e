"""What a table's title, headers and names say against its being mean air temperatures.

What stands nearest to the numbers outranks the rest: a header or a row's label, then the title,
the sheet's name, the file's name and the folders.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import PurePosixPath

from ...i18n import mark, tr
from ...tables.cells import cell_text, plain_text, quoted
from ...tables.table import Table
from ..elements import (
    HIGHS_AND_LOWS,
    NO_TEMPERATURES,
    NOT_OF_THE_AIR,
    Element,
    Mention,
    Weight,
    mention,
    names_another_thing,
)
from .context import NotRecordsError

_FOLDERS_SEARCHED = 3
_DEPTH_HEADERS = ("depth", "глибина", "глубина")
_LONGEST_QUOTATION = 160

_TITLE = mark("the title {text}")
_HEADER = mark("the header {text}")
_FOOTNOTE = mark("the footnote {text}")
_SHEET = mark("the sheet's name {text}")
_FILE = mark("the file's name {text}")
_FOLDER = mark("the folder's name {text}")
LABEL = mark("the label {text}")
LEVEL = mark("a mean near zero in every month")


@dataclass(frozen=True)
class Evidence:
    where: str  # one of the wordings above
    text: str
    element: Element
    decisive: bool = True  # otherwise it only raises a doubt

    def describe(self) -> str:
        text = self.text[:_LONGEST_QUOTATION] + "…" * (len(self.text) > _LONGEST_QUOTATION)
        where = tr(self.where, text=f"“{text}”")
        return tr("{where} speaks of {element}", where=where, element=tr(self.element))


@dataclass(frozen=True)
class Values:
    """How a table itself describes the numbers that would be read."""

    labels: Sequence[str] = ()  # their header, or their rows' labels
    beside: Sequence[str] = ()  # the other headers or labels, of which a title may speak too
    corner: Sequence[str] = ()  # headers of text columns, where offices put a title
    choice: tuple[str, str] = ("tmean", "HEADER")  # what the user can name to overrule
    chosen: bool = False  # the user has done so


def doubts_about(table: Table, values: Values) -> list[str]:
    """Refuse a table of another element, or return what speaks against it less firmly."""
    return judged(table, values, list(_evidence(table, values)))


def judged(table: Table, values: Values, found: Sequence[Evidence]) -> list[str]:
    for evidence in found:
        if evidence.decisive and not values.chosen:
            raise NotRecordsError(
                tr(
                    "{path}: {evidence}, but mean air temperatures are needed. If the table does "
                    "hold them, correct it[, or name the column with {@columns=}].",
                    path=table.source,
                    evidence=evidence.describe(),
                    columns=dict([values.choice]),
                )
            )
    return [
        tr("Read as mean air temperatures, although {evidence}.", evidence=evidence.describe())
        for evidence in found[:1]
    ]


def no_means(
    table: Table, labels: Sequence[str], wanted: str = "tmean", *, in_rows: bool = False
) -> NotRecordsError:
    """Say what a table holds instead. ``wanted`` is a label that would have been read."""
    held = ", ".join([*map(quoted, labels[:12]), *"…" * (len(labels) > 12)])
    fault = tr("{path} has no mean air temperature, only {held}.", path=table.source, held=held)
    if in_rows:
        advice = tr("It needs rows labelled {wanted}.", wanted=wanted)
    else:
        advice = tr(
            "It needs the column {wanted}[, or another named with {@columns=}].",
            wanted=wanted,
            columns={"tmean": "HEADER"},
        )
    return NotRecordsError(f"{fault} {advice}")


def _evidence(table: Table, values: Values) -> Iterator[Evidence]:
    own = [mention(label) for label in values.labels]
    for label, said in zip(values.labels, own, strict=True):
        yield from (Evidence(_HEADER, label, element) for element in said.elements())
    # Elements that are no news: another column holds them, or the header rules them out.
    settled = {element for label in values.beside for element in mention(label).elements()}
    lines = _title_lines(table, values)
    if any(said.temperature for said in [*own, *map(mention, lines)]):
        settled |= NO_TEMPERATURES
    denied = set().union(*map(_denied, own))
    for where, texts in ((_HEADER, values.corner), (_TITLE, lines)):
        for text in texts:
            said = mention(text)
            for element in said.elements(Weight.LAST_WORD):
                firm = element in said.elements() and not _offers_means_too(said, element)
                if element not in settled and (firm or element not in denied):
                    yield Evidence(where, text, element, firm and element not in denied)
    if not any(said.air for said in [*own, *map(mention, lines)]):
        things = filter(names_another_thing, lines)
        yield from (Evidence(_TITLE, line, Element.OTHER_THING, False) for line in things)
    for line in table.footnotes:
        unsettled = set(mention(line).elements()) - settled - denied - NO_TEMPERATURES
        yield from (Evidence(_FOOTNOTE, line, element, False) for element in sorted(unsettled))
    if Element.SOIL not in denied:
        depths = [label for name in _DEPTH_HEADERS for label in table.candidates(name)]
        yield from (Evidence(_HEADER, label, Element.SOIL, False) for label in depths)
    settled = settled.union(denied, *(_denied(mention(line)) for line in lines))
    yield from _in_names(table, settled)


def _denied(said: Mention) -> set[Element]:
    """Return the elements that a description of the values rules out."""
    if said.elements():
        return set()
    denied = set(NO_TEMPERATURES if said.temperature else ())
    denied |= HIGHS_AND_LOWS | {Element.EXTREMES} if said.mean else set()
    humid = {Element.DEW_POINT, Element.WET_BULB}
    return denied | (NOT_OF_THE_AIR | humid if said.air else set())


def _offers_means_too(said: Mention, element: Element) -> bool:
    """As "Air and soil temperature" does, or "Mean of the maximum and minimum"."""
    if element in HIGHS_AND_LOWS and set(said.elements()) >= HIGHS_AND_LOWS:
        return True
    return said.is_list and (said.air if element in NOT_OF_THE_AIR else said.mean)


def _title_lines(table: Table, values: Values) -> list[str]:
    """Return the title's lines, but for those of a legend that explain other columns."""
    others = {plain_text(label) for label in values.beside}

    def explains_another(line: str) -> bool:
        words = re.findall(r"\w+", plain_text(line))
        return len(words) > 1 and words[0] in others

    lines = map(cell_text, table.title.split("\n"))
    return [line for line in lines if line and not explains_another(line)]


def _in_names(table: Table, settled: set[Element]) -> Iterator[Evidence]:
    folders = PurePosixPath(table.path).parent.parts[::-1][:_FOLDERS_SEARCHED]
    names = [(_SHEET, table.sheet), (_FILE, table.stem), *((_FOLDER, name) for name in folders)]
    for where, name in names:
        said = mention(name)
        if said.temperature:
            settled = settled | NO_TEMPERATURES
        for element in sorted(said.weights.keys() - settled):
            if where != _FOLDER:
                decisive = said.weights[element] >= Weight.LAST_WORD
            elif _tells_of_its_files(said, element, nearest=name == folders[0]):
                sure = said.weights[element] is Weight.SURE
                decisive = said.bare and (sure or element in NOT_OF_THE_AIR)
            else:
                continue
            decisive &= element != Element.FORECASTS and not _offers_means_too(said, element)
            yield Evidence(where, name, element, decisive)
        if said.temperature or said.bare:
            settled = settled | _denied(said)


def _tells_of_its_files(folder: Mention, element: Element, *, nearest: bool) -> bool:
    """A folder may be called after a person, such as Max, or a project with any data in it."""
    weight = folder.weights[element]
    if element == Element.FORECASTS or (element in HIGHS_AND_LOWS and weight < Weight.SURE):
        return False
    return weight >= Weight.ALONE and (folder.bare or nearest)
