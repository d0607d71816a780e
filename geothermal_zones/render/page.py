"""A page that is filled from the top down, and is as long as its content. Units are points."""

import re
from collections.abc import Iterable
from functools import lru_cache

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D, Bbox, BboxTransformTo, ScaledTranslation

from ..core.style.colours import BORDER, INK
from ..core.style.wording import printable
from .figures import POINTS_PER_MM, new_figure

WIDTH_MM = 180  # the text block of an A4 page
MARGIN = 4 * POINTS_PER_MM

_SUBSCRIPT = re.compile(r"(?:(?<=Δ)|(?<=\bt)_)(c0|w0|0c|0w|p)\b")
_LEADING = 1.35


@lru_cache(maxsize=4096)
def text_width(text: str, size: float, weight: str = "normal") -> float:
    font = FontProperties(family="DejaVu Sans", size=size, weight=weight)
    return text_to_path.get_text_width_height_descent(text, font, ismath=False)[0]


class Page:
    """x runs right from the left margin and y down from the top; ``y`` is the first free line."""

    def __init__(self) -> None:
        self.figure = new_figure(WIDTH_MM, 100)
        self.width = WIDTH_MM * POINTS_PER_MM - 2 * MARGIN
        self.y = MARGIN
        top_left = ScaledTranslation(0, 1, BboxTransformTo(self.figure.bbox))
        inches = Affine2D().translate(MARGIN, 0).scale(1 / 72, -1 / 72)
        self.transform = inches + self.figure.dpi_scale_trans + top_left
        self._boxes: list[tuple[Axes, Bbox]] = []

    def add(self, artist: Artist) -> None:
        artist.set_transform(self.transform)
        self.figure.add_artist(artist)

    def axes(self, x: float, y: float, width: float, height: float) -> Axes:
        axes = self.figure.add_axes((0, 0, 1, 1))
        self._boxes.append((axes, Bbox.from_extents(x, y + height, x + width, y)))
        self._place_axes()
        return axes

    def write(
        self,
        x: float,
        baseline: float,
        text: str,
        size: float,
        *,
        weight: str = "normal",
        colour: str = INK,
        centred: bool = False,
    ) -> None:
        """Write one line. The standard symbols, such as Δc0, get their subscripts."""
        runs = [
            (run, size * 0.72, size * 0.2) if index % 2 else (run, size, 0.0)
            for index, run in enumerate(_SUBSCRIPT.split(text))
            if run
        ]
        widths = [text_width(run, run_size, weight) for run, run_size, _ in runs]
        x -= sum(widths) / 2 if centred else 0
        for (run, run_size, drop), width in zip(runs, widths, strict=True):
            self.figure.text(
                x, baseline + drop, run, size=run_size, weight=weight, color=colour,
                transform=self.transform,
            )  # fmt: skip
            x += width

    def paragraph(
        self, text: str, size: float, *, weight: str = "normal", colour: str = INK
    ) -> None:
        for line in wrapped(text, self.width, size, weight):
            self.write(0, self.y + size, line, size, weight=weight, colour=colour)
            self.y += size * _LEADING

    def heading(self, title: str, subtitle: str) -> None:
        self.paragraph(title, 11.5, weight="bold")
        self.paragraph(subtitle, 8.5, colour=BORDER)
        self.y += 6

    def small_print(self, notes: Iterable[str], credits: Iterable[str]) -> None:
        for note in notes:
            self.paragraph(note, 7)
            self.y += 2
        self.y += 2
        self.paragraph(" ".join(f"{line.rstrip('.')}." for line in credits), 6, colour=BORDER)

    def finish(self) -> Figure:
        self.figure.set_figheight((self.y + MARGIN) / 72)
        self._place_axes()
        return self.figure

    def _place_axes(self) -> None:
        to_shares = self.transform + self.figure.transFigure.inverted()
        for axes, box in self._boxes:
            axes.set_position(Bbox(to_shares.transform(box.get_points())))


def wrapped(text: str, width: float, size: float, weight: str = "normal") -> list[str]:
    """Break text into lines, within a word if it must. A number stays with its unit."""
    text = printable(text)
    lines: list[str] = []
    for word in re.sub(r"(?<=\d) (?=(°C|km|км|m|м)\b)", "\u00a0", text).split(" "):
        if lines and text_width(f"{lines[-1]} {word}", size, weight) <= width:
            lines[-1] = f"{lines[-1]} {word}".rstrip()
            continue
        while word:
            fits = len(word)
            while (taken := text_width(word[:fits], size, weight)) > width and fits > 1:
                fits = max(int(fits * width / taken), 1)
            lines.append(word[:fits])
            word = word[fits:]
    return lines
