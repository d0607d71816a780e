"""A map's frame, with its graticule and degrees."""

import numpy as np
import shapely
from matplotlib.ticker import MaxNLocator

from ...core.i18n import number
from ...core.style.colours import BORDER
from .canvas import Canvas


def draw_frame(canvas: Canvas) -> None:
    axes, frame = canvas.axes, canvas.frame
    west, south, east, north = frame.bounds
    in_degrees = canvas.plane.to_degrees(shapely.segmentize(frame, frame.length / 200))
    corners = shapely.get_coordinates(in_degrees)
    corners = corners[np.isfinite(corners).all(axis=1)]
    low, high = corners.min(axis=0), corners.max(axis=0)
    sides = (
        (axes.xaxis, shapely.LineString([(west, south), (east, south)])),
        (axes.yaxis, shapely.LineString([(west, south), (west, north)])),
    )
    for along, (axis, side) in enumerate(sides):
        count = max(round(side.length / canvas.km_per_point / 50), 2)
        ticks = {}
        for degrees in MaxNLocator(count, steps=[1, 2, 5]).tick_values(low[along], high[along]):
            points = np.linspace(low, high, 50)
            points[:, along] = degrees
            if along and abs(degrees) >= 90:
                continue
            line = shapely.LineString(points)
            canvas.stroke(line, color="#d9d9d9", linewidth=0.3, zorder=0)
            for crossing in shapely.get_coordinates(canvas.plane.to_km(line) & side):
                ticks[crossing[along]] = f"{number(round(180 - (180 - degrees) % 360, 6))}°"
        axis.set_ticks(list(ticks), list(ticks.values()))
    axes.set_frame_on(True)
    axes.spines[:].set(color=BORDER, linewidth=0.5)
    axes.tick_params(length=2, width=0.5, pad=1.5, labelsize=6, colors=BORDER)
