"""A zoning's doubts in words, for its caption and for a site."""

import numpy as np
import shapely

from ..arrays import Floats
from ..geometry.longitudes import lon_range, wrapped_lon
from ..i18n import mark, tr
from ..quality.doubts import Doubt
from .doubt_reach import DoubtReach
from .result import Zoning

GRAVE = (Doubt.NO_VALUE, Doubt.EXTRAPOLATED)
_SAMPLES_ACROSS = 60
_SENTENCES = {
    Doubt.NO_VALUE: mark(
        "Stations far outside the calibrated climate have no value, so the map is filled in from "
        "others and may be 10 °C off or more."
    ),
    Doubt.EXTRAPOLATED: mark(
        "Station values are extrapolated far outside the calibrated climate, and may be 10 °C off "
        "or more, to either side. Do not design for them."
    ),
    Doubt.OUTSIDE_CLIMATE: mark(
        "Station values are modelled outside the calibrated climate, and may be several degrees "
        "off."
    ),
    Doubt.BORROWED_MODEL: mark(
        "Station values come from a borrowed model, fitted to distant records; its error is "
        "unmeasured here."
    ),
    Doubt.REANALYSIS: mark(
        "Station values come from a reanalysis, not from thermometers, and may be too mild."
    ),
    Doubt.SHORT_RECORD: mark(
        "Station values rest on a short record, and may be several degrees off."
    ),
    Doubt.FEW_READINGS: mark(
        "Station values rest on few readings a day, which may miss the extremes."
    ),
    Doubt.DEGREES_MINUTES: mark(
        "Stations' positions look like degrees.minutes, and may be tens of km off."
    ),
    Doubt.POSITION: mark("Stations may be misplaced."),
    Doubt.OTHER: mark("Stations carry a warning; see their rows or the zoning's notes."),
}


def site_sentence(doubt: Doubt, symbols: str, station: str) -> str:
    return tr(
        "{symbols} here: {doubt} The nearest such station is {station}.",
        symbols=symbols,
        doubt=tr(_SENTENCES[doubt]),
        station=station,
    )


def map_doubts(zoning: Zoning) -> dict[Doubt, str]:
    """Word each doubt that bears on some of the territory, the gravest first."""
    reach = DoubtReach(zoning)
    if not reach.holders:
        return {}
    lon, lat, areas = _samples(zoning, reach)
    return {
        doubt: tr(
            "{doubt} This bears on {share}% of the territory (stations: {count}).",
            doubt=tr(_SENTENCES[doubt]),
            share=max(1, round(100 * areas[rows].sum() / areas.sum())),
            count=reach.holders[doubt].sum(),
        )
        for doubt, (rows, _) in reach.at_sites(lon=lon, lat=lat).items()
    }


def _samples(zoning: Zoning, reach: DoubtReach) -> tuple[Floats, Floats, Floats]:
    """Return a grid over the territory and the area of each point, then places it may miss."""
    shapes = zoning.regions.shapes
    _, south, _, north = shapely.total_bounds(shapes)
    across = np.linspace(*lon_range(shapes), _SAMPLES_ACROSS)
    grid = np.reshape(np.meshgrid(across, np.linspace(south, north, _SAMPLES_ACROSS)), (2, -1))
    inner = shapely.get_coordinates(shapely.point_on_surface(shapes)).T
    lon, lat = np.hstack([grid, inner, [reach.lon, reach.lat]])
    lon = wrapped_lon(lon)
    areas = np.where(np.arange(len(lon)) < grid.shape[1], np.cos(np.radians(lat)), 1e-9)
    inside = zoning.regions_at(lon=lon, lat=lat).astype(bool)
    return lon[inside], lat[inside], areas[inside]
