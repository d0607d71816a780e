"""Break text into lines of a given width."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import groupby

from .document import NO_BREAK, SMALLEST_TYPE_PT, Text, TextRun
from .drawing import INK, MM_PER_POINT, MUTED, Label

# (text, bold) → the width of the text in ems, in the font that will paint it.
Measure = Callable[[str, bool], float]

LINE_EMS = 1.2
_SUBSCRIPT_EMS = 0.75
_SHARE_OF_SLACK = {"left": 0.0, "center": 0.5, "right": 1.0}


def set_text(
    text: Text, measure: Measure, *, width_mm: float, size_mm: float, align: str = "left"
) -> list[list[Label]]:
    """Return the labels of each line, placed from that line's own top left corner."""

    def width(spans: list[TextRun]) -> float:
        return sum(measure(span.text, span.bold) * _size(span, size_mm) for span in spans)

    def fitting(word: list[TextRun]) -> Iterator[list[TextRun]]:
        """What is wider than the column breaks at its no-break spaces, or else anywhere."""
        word = [replace(span, text=span.text.replace(NO_BREAK, " ")) for span in word]
        for part in [word] if width(_trimmed(word)) <= width_mm else _words(tuple(word)):
            yield from [part] if width(_trimmed(part)) <= width_mm else _letters(part)

    lines: list[list[TextRun]] = [[]]
    for word in _words(text):
        for piece in fitting(word):
            if lines[-1] and width(_trimmed(lines[-1] + piece)) > width_mm:
                lines.append([])
            lines[-1] += piece
    placed = []
    for spans in map(_joined, lines):
        x = (width_mm - width(spans)) * _SHARE_OF_SLACK[align]
        labels = []
        for span in spans:
            y = size_mm * (1.1 if span.subscript else 0.88)
            colour = MUTED if span.muted else INK
            labels.append(Label(x, y, span.text, _size(span, size_mm), span.bold, colour))
            x += width([span])
        placed.append(labels)
    return placed


def _size(span: TextRun, size_mm: float) -> float:
    lowered = max(size_mm * _SUBSCRIPT_EMS, SMALLEST_TYPE_PT * MM_PER_POINT)
    return lowered if span.subscript else size_mm


def _words(text: Text) -> Iterator[list[TextRun]]:
    """Yield each word with the spaces after it. A number stays with its °C."""
    word: list[TextRun] = []
    for span in text:
        for piece in filter(None, re.split(r"(?<= )(?! |°C)", span.text)):
            word.append(replace(span, text=piece))
            if piece.endswith(" "):
                yield word
                word = []
    if word:
        yield word


def _letters(word: list[TextRun]) -> list[list[TextRun]]:
    return [[replace(span, text=letter)] for span in word for letter in span.text]


def _trimmed(spans: list[TextRun]) -> list[TextRun]:
    return [*spans[:-1], *(replace(span, text=span.text.rstrip()) for span in spans[-1:])]


def _joined(spans: list[TextRun]) -> list[TextRun]:
    """Join neighbours of one style, so that a PDF can be searched for whole phrases."""
    return [
        replace(style, text="".join(span.text for span in run))
        for style, run in groupby(_trimmed(spans), key=lambda span: replace(span, text=""))
    ]
