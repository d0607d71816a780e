"""Figures whose text stays text: real in PDF and SVG, and never read as mathematics."""

import io
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.figure import Figure

from ..core.store.atomic import PathLike, atomic_output
from ..core.style.colours import INK

POINTS_PER_MM = 72 / 25.4

_STYLE: Any = {
    "font.family": "sans-serif",
    # The first comes with Matplotlib. The others are as wide, for an SVG opened elsewhere.
    "font.sans-serif": ["DejaVu Sans", "Verdana", "sans-serif"],
    "font.size": 7.5,
    "text.color": INK,
    "text.hinting": "no_hinting",
    "text.parse_math": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "geothermal-zones",
    "pdf.fonttype": 42,
    "hatch.linewidth": 0.4,
}
# Without a date, the same map gives the same bytes.
_METADATA: dict[str, dict[str, Any]] = {".svg": {"Date": None}, ".pdf": {"CreationDate": None}}


def figure_style() -> AbstractContextManager[Any]:
    """Draw inside this block. It sets aside the user's own Matplotlib settings."""
    defaults = {key: item for key, item in matplotlib.rcParamsDefault.items() if key != "backend"}
    return matplotlib.rc_context(defaults | _STYLE)


def new_figure(width_mm: float, height_mm: float) -> Figure:
    return Figure(figsize=(width_mm / 25.4, height_mm / 25.4), facecolor="white")


def save_figure(figure: Figure, path: PathLike, *, dpi: int = 300) -> None:
    """Write a picture whole or not at all; the file's suffix chooses the format."""
    with figure_style(), atomic_output(path) as draft:
        suffix = Path(path).suffix.lower()
        figure.savefig(draft, format=suffix[1:], dpi=dpi, metadata=_METADATA.get(suffix))


def svg_text(figure: Figure) -> str:
    """Return the figure as an ``svg`` element, to put into a page."""
    text = io.StringIO()
    with figure_style():
        figure.savefig(text, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Type")))
    return text.getvalue()[text.getvalue().index("<svg") :]
