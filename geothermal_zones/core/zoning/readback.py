"""A build's check of its own result: the finished map must say what its field says.

It reads the WGS 84 polygons as a user would, and uses nothing of the contours and faces that drew
them. It allows only for the specks, snapped strips, towns and corrections that the build recorded.
"""

import numpy as np
import shapely

from ..arrays import Floats, Mask
from ..errors import InputError
from ..field.steps import Steps
from ..geometry.longitudes import wrapped_lon
from ..geometry.point_index import LonLatIndex
from ..geometry.projection import Projection
from ..geometry.sphere import EARTH_RADIUS_KM
from ..i18n import number, tr
from .draft import Draft, GriddedField
from .result import Move, Zoning

_SAMPLES = 5000
# Powers of the plastic number scatter points evenly, in no rows that a strip could lie between.
_SCATTER = 1.324717957244746 ** np.array([-1.0, -2.0])
# A point on an edge may be read on either side of it, so it is tried again a centimetre away.
_NUDGES_DEGREES = 1e-7 * np.exp(1j * (0.1 + np.arange(8) * np.pi / 4))
_ROUNDING = 1e-9


def check_against_field(zoning: Zoning, draft: Draft, projection: Projection) -> None:
    """Refuse a zoning that disagrees with what it was drawn from."""
    lon, lat = _probes(zoning, draft.source, projection)
    wrong = np.flatnonzero(~_agrees(zoning, draft, projection, lon, lat))
    for nudge in _NUDGES_DEGREES:
        if not len(wrong):
            return
        beside = lon[wrong] + nudge.real, lat[wrong] + nudge.imag
        wrong = wrong[~_agrees(zoning, draft, projection, *beside)]
    if not len(wrong):
        return
    drawn = zoning.drawn_at(lon=lon[wrong], lat=lat[wrong])
    due = zoning.sign * _due(zoning, draft, projection, lon[wrong], lat[wrong])[1]
    worst = np.nan_to_num(np.abs(drawn - due)).argmax()
    raise InputError(
        tr(
            "The finished zones disagree with the values that they were drawn from, at {count} of "
            "{checked} points checked. At latitude {lat:.3f}, longitude {lon:.3f} they give "
            "{drawn} instead of {due}. No zoning is made. This is a fault of the program: please "
            "report it with your inputs.",
            count=len(wrong),
            checked=len(lon),
            lat=lat[wrong[worst]],
            lon=lon[wrong[worst]],
            drawn=_shown(drawn[worst]),
            due=_shown(due[worst]),
        )
    )


def _shown(value: float) -> str:
    return tr("no value") if np.isnan(value) else number(value)


def _probes(
    zoning: Zoning, source: GriddedField | Floats, projection: Projection
) -> tuple[Floats, Floats]:
    """Return the stations, a point in each piece of a zone or region, and a sample of the grid."""
    pieces = shapely.get_parts(np.concatenate([zoning.shapes, zoning.regions.shapes]))
    inner = shapely.get_coordinates(shapely.point_on_surface(pieces)).T
    shares = (0.5 + np.outer(_SCATTER, np.arange(_SAMPLES))) % 1
    if isinstance(source, GriddedField):
        east_km, north_km = (
            axis[(share * len(axis)).astype(int)]
            for axis, share in zip((source.east_km, source.north_km), shares, strict=True)
        )
    else:
        km = np.array(projection.forward(*shapely.get_coordinates(zoning.regions.shapes).T))
        east_km, north_km = km.min(axis=1)[:, None] + shares * np.ptp(km, axis=1)[:, None]
    on_earth = np.hypot(east_km, north_km) < 1.9 * EARTH_RADIUS_KM
    nodes = projection.inverse(east_km[on_earth], north_km[on_earth])
    lon, lat = np.hstack([[zoning.stations.lon, zoning.stations.lat], inner, nodes])
    return wrapped_lon(lon), lat


def _agrees(zoning: Zoning, draft: Draft, projection: Projection, lon: Floats, lat: Floats) -> Mask:
    drawn = zoning.sign * zoning.drawn_at(lon=lon, lat=lat)
    low, high = _due(zoning, draft, projection, lon, lat)
    return _between(drawn, low, high) | (np.isnan(drawn) & np.isnan(low))


def _due(
    zoning: Zoning, draft: Draft, projection: Projection, lon: Floats, lat: Floats
) -> tuple[Floats, Floats]:
    """Return the least and the greatest severity that the map may give; NaN off the territory."""
    region = LonLatIndex(zoning.regions.shapes).locate(lon, lat)
    on_land = region >= 0
    low, high = np.full((2, len(lon)), np.nan)
    if isinstance(draft.source, GriddedField):
        low[on_land], high[on_land] = _stepped_range(
            draft.source, projection, lon[on_land], lat[on_land], zoning.settings.steps
        )
    else:
        low[on_land] = high[on_land] = zoning.sign * draft.source[region[on_land]]
    for moves in (draft.specks, zoning.moves, zoning.town_moves):
        before, after = zoning.sign * _moved_at(moves, lon, lat)
        moved = _between(before, low, high)
        low[moved] = high[moved] = after[moved]
    for correction in zoning.settings.corrections:
        inside = LonLatIndex(np.array([correction.shape])).locate(lon, lat) >= 0
        low[inside & on_land] = high[inside & on_land] = zoning.sign * correction.value
    return low, high


def _stepped_range(
    field: GriddedField, projection: Projection, lon: Floats, lat: Floats, steps: Steps
) -> tuple[Floats, Floats]:
    """Return the range of the stepped field at points: one value, unless an isoline is near."""
    if not len(lon):
        return lon, lat
    east_km, north_km = projection.forward(lon, lat)
    cell_km = field.east_km[1] - field.east_km[0]
    column, row = (east_km - field.east_km[0]) / cell_km, (north_km - field.north_km[0]) / cell_km

    def around(reach: float) -> Floats:
        """Return the field at the nodes that bracket each point and ``reach`` cells about it."""
        rows, columns = (
            np.clip([np.floor(at - reach), np.rint(at), np.ceil(at + reach)], 0, size - 1)
            for at, size in zip((row, column), field.severity.shape, strict=True)
        )
        return field.severity[rows.astype(int)[:, None], columns.astype(int)].reshape(9, -1)

    # An isoline is straight in degrees across its cell, so in the plane it bows by this share.
    bow = 1e-3 + cell_km / (EARTH_RADIUS_KM * np.cos(np.radians(lat)))
    near, slack = around(-1e-4), bow * np.ptp(around(0.5), axis=0)
    grades = steps.grade_of([near.min(axis=0) - slack, near.max(axis=0) + slack])
    low, high = steps.severity_of(np.maximum(grades, field.mildest_grade))
    return low, high


def _moved_at(moves: tuple[Move, ...], lon: Floats, lat: Floats) -> Floats:
    """Return the value before and after the move that holds each point; NaN where none does."""
    found = LonLatIndex(np.array([move.shape for move in moves], dtype=object)).locate(lon, lat)
    return np.array([*((m.from_value, m.to_value) for m in moves), (np.nan, np.nan)])[found].T


def _between(value: Floats, low: Floats, high: Floats) -> Mask:
    rounding = _ROUNDING * (1 + np.abs(value))
    return (value >= low - rounding) & (value <= high + rounding)
