"""Marks on paper, which SVG, fpdf2 and QPainter can each paint in a few lines.

Lengths are millimetres from the top left corner. Colours are "#rrggbb".
"""

from dataclasses import dataclass, replace

from ..style.colours import INK

Point = tuple[float, float]

MUTED = "#555555"
RULE = "#c4c4c4"
SHADE = "#eef1f4"
WARNING_SHADE = "#fff4dc"
MM_PER_POINT = 25.4 / 72
PICTURE_DPI = 300  # where a drawing cannot stay a vector


@dataclass(frozen=True)
class Label:
    """Text whose baseline starts at (x, y)."""

    x: float
    y: float
    text: str
    size_mm: float  # of the em
    bold: bool = False
    colour: str = INK

    def moved(self, x: float, y: float) -> "Label":
        return replace(self, x=self.x + x, y=self.y + y)


@dataclass(frozen=True)
class Shape:
    """Closed rings, filled by the even-odd rule. A ring of two points is a line."""

    rings: tuple[tuple[Point, ...], ...]
    fill: str | None = None
    stroke: str | None = None
    width_mm: float = 0.15

    def moved(self, x: float, y: float) -> "Shape":
        rings = tuple(tuple((px + x, py + y) for px, py in ring) for ring in self.rings)
        return replace(self, rings=rings)


@dataclass(frozen=True)
class Drawing:
    width_mm: float
    height_mm: float
    marks: tuple[Label | Shape, ...]  # in the order of painting


def box(
    x: float, y: float, width: float, height: float, fill: str | None, stroke: str | None = None
) -> Shape:
    corners = ((x, y), (x + width, y), (x + width, y + height), (x, y + height))
    return Shape((corners,), fill, stroke)


def line(start: Point, end: Point, colour: str = RULE, width_mm: float = 0.15) -> Shape:
    return Shape(((start, end),), stroke=colour, width_mm=width_mm)
