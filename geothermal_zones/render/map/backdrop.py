"""Seas, rivers and neighbouring countries around a map's zones."""

from typing import Any

from ...core.backdrop import Backdrop
from ...core.style.colours import BORDER, GREY_WATER, SEA, WATER
from .canvas import Canvas

STATE_BORDER_LOOK: dict[str, Any] = {"color": BORDER, "linewidth": 0.7}


def river_look(*, grey: bool) -> dict[str, Any]:
    return {"color": GREY_WATER if grey else WATER, "linewidth": 0.6 if grey else 0.45}


def draw_backdrop(canvas: Canvas, backdrop: Backdrop, *, grey: bool) -> None:
    river = river_look(grey=grey)
    if not grey:  # a grey sea would pass for a zone
        canvas.fill(backdrop.seas, facecolor=SEA, zorder=-1)
    canvas.stroke(backdrop.seas.boundary, color=river["color"], linewidth=0.25, zorder=0.6)
    canvas.stroke(backdrop.rivers, zorder=1.7, **river)
    canvas.stroke(backdrop.borders, zorder=2.5, **STATE_BORDER_LOOK)
