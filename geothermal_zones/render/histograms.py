"""Histograms of the station values inside a territory, and of the map's reserve at them."""

from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from ..core.arrays import Floats
from ..core.errors import InputError
from ..core.geometry.point_index import PointIndex
from ..core.i18n import number, tr
from ..core.parameters import severity_sign
from ..core.style.colours import BORDER, INK, SEVERER, zone_colours
from ..core.style.thematic import ThematicMap
from ..core.style.wording import standing_note
from ..core.territory import Territory
from .figures import figure_style
from .page import Page, wrapped

_PLOT_HEIGHT = 150
_TICKS_ROOM = 32
_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False, kw_only=True)
class _Sample:
    """Stations inside a territory, with what the map gives at each."""

    values: Floats
    map_values: Floats
    notes: tuple[str, ...]  # where the stations and the map's values come from
    credits: tuple[str, ...]


def histograms_figure(content: ThematicMap, territory: Territory, *, grey: bool = False) -> Figure:
    sample = _sample(content, territory)
    reserves = severity_sign(content.side) * (sample.map_values - sample.values)
    reserves = np.where(abs(reserves) < _ROUNDING, 0, reserves)
    unit = f", {content.quantity.unit}" if content.quantity.unit else ""
    colour = zone_colours(range(3), content.side, grey=grey)[1]
    with figure_style():
        page = Page()
        page.heading(content.wording.title, content.wording.subtitle)
        left = _panel(page, 0, tr("Station values"), content.wording.legend_heading)
        _bars(left, sample.values, colour, colour)
        right = _panel(page, 1, tr("The map's reserve at the stations"), tr("Reserve") + unit)
        _bars(right, reserves, colour, "white" if grey else SEVERER)
        right.axvline(0, color=INK, linewidth=0.9)
        page.y += _PLOT_HEIGHT + 56
        summary = tr(
            "The reserve is how much severer the map is than a station; below zero, the map is "
            "unsafe. Stations: {count}, of them {unsafe} on the unsafe side. Mean reserve {mean}, "
            "least {least}.",
            count=len(reserves),
            unsafe=int((reserves < 0).sum()),
            mean=number(float(f"{reserves.mean():.2g}")) + unit[1:],
            least=number(float(f"{reserves.min():.2g}")) + unit[1:],
        )
        page.small_print((summary, *sample.notes), sample.credits)
        return page.finish()


def _sample(content: ThematicMap, territory: Territory) -> _Sample:
    zoning, credits = content.zoning, content.wording.credits
    no_stations = InputError(tr("No station inside the territory can be set against this map."))
    if zoning:
        stations = zoning.stations
    elif territory.stations:
        stations = territory.stations(content.quantity.name)
    else:
        raise no_stations
    zone = PointIndex(content.shapes).locate(stations.lon, stations.lat)
    values = zoning.checks.values if zoning else stations.values
    map_values = np.append(content.values, np.nan)[zone]
    if zoning is None:
        origin = tr("The station values are rebuilt from open data; they are not the papers'.")
        credits = (*credits, tr(territory.stations_credit))
    elif zoning.edited:
        origin = tr("The edited map is set against its own stations, which flatters it.")
    else:
        map_values = zoning.checks.left_out_zone_values
        origin = tr("Each station is set against the map that is made without it.")
    if zoning and zoning.height_rule:
        origin += " " + tr("The values of mountain stations are reduced to the lowland.")
    known = np.isfinite(values + map_values)
    if not known.any():
        raise no_stations
    return _Sample(
        values=values[known],
        map_values=map_values[known],
        notes=(origin, standing_note(content.standing)),
        credits=credits,
    )


def _panel(page: Page, column: int, title: str, quantity: str) -> Axes:
    width = page.width / 2 - _TICKS_ROOM - 6
    x, top = column * (page.width / 2 + 6) + _TICKS_ROOM, page.y + 18
    page.write(x, top - 6, title, 8.5, weight="bold")
    label = wrapped(quantity, width, 7.5)[0]
    page.write(x + width / 2, top + _PLOT_HEIGHT + 25, label, 7.5, centred=True)
    axes = page.axes(x, top, width, _PLOT_HEIGHT)
    axes.set_ylabel(tr("Number of stations"))
    axes.spines[["top", "right"]].set_visible(False)
    axes.spines[:].set(color=BORDER, linewidth=0.5)
    axes.tick_params(length=2, width=0.5, color=BORDER, labelsize=7)
    axes.xaxis.set_major_locator(MaxNLocator(7, steps=[1, 2, 5]))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: number(round(value, 9))))
    axes.yaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5]))
    axes.grid(axis="y", color="#e3e3e3", linewidth=0.4)
    axes.set_axisbelow(True)
    return axes


def _bars(axes: Axes, values: Floats, colour: str, below_zero: str) -> None:
    """Count in bins of a round width, so that no bar straddles zero."""
    most_bins = int(np.clip(2.5 * np.sqrt(len(values)), 6, 30))
    ticks = MaxNLocator(most_bins, steps=[1, 2, 5]).tick_values(values.min(), values.max())
    width = ticks[1] - ticks[0] if np.ptp(values) > _ROUNDING else 1.0
    bins, counts = np.unique(np.floor(values / width + _ROUNDING), return_counts=True)
    colours = [below_zero if each < 0 else colour for each in bins]
    axes.bar(bins * width, counts, width, align="edge", color=colours, ec=INK, linewidth=0.4)
