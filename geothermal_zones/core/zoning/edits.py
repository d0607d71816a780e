"""Make a sound zoning of one whose layers were edited by hand, and say what that took."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np
import shapely

from ..arrays import Shapes
from ..errors import InputError
from ..field.fitted import reduce_to_map
from ..geometry.ground_area import ground_area_km2
from ..geometry.longitudes import wrapped
from ..geometry.point_index import PointIndex
from ..geometry.polygons import polygons_in
from ..i18n import tr
from .flaws import check_zones
from .inputs import Regions
from .plausible import why_impossible, why_senseless
from .result import Edits, StationChecks, Zoning


def checked_edits(
    drawn: Zoning, rows: Sequence[int], layers: Collection[str], source: str
) -> Zoning:
    """Return a zoning without overlaps or an audit, whose ``edits`` name every flaw.

    ``drawn`` holds the features as they were left: in any order, invalid, NaN or None. ``rows``
    numbers its zones, and ``layers`` names the layers that are known to have changed.
    """
    repairs: list[str] = []
    regions = _sound_regions(drawn.regions, repairs)
    usable, shapes = _usable_zones(drawn, rows, repairs)
    zones = None
    if len(regions) and usable.any():
        zones = check_zones(drawn.values[usable], shapes[usable], regions.shapes, drawn.sign)
    if zones is None or not len(zones.values):
        advice = tr(
            "{path} was edited, and no zone with a value is left in its territory. Restore it "
            "from a copy, or build it again.",
            path=source,
        )
        raise InputError(" ".join([advice, *repairs[:3]]))
    regions = replace(regions, shapes=zones.region_shapes)
    whole = np.isfinite(drawn.stations.lon + drawn.stations.lat + drawn.stations.values)
    if not whole.all():
        count = int((~whole).sum())
        repairs.append(
            tr("Stations without a position or a value are left out: {count}.", count=count)
        )
    stations = drawn.stations.take(whole)
    unknown = np.full(len(stations), np.nan)
    zone = PointIndex(zones.shapes).locate(stations.lon, stations.lat)
    return replace(
        drawn,
        values=zones.values,
        shapes=zones.shapes,
        areas_km2=ground_area_km2(zones.shapes),
        regions=regions,
        stations=stations,
        checks=StationChecks(
            inside=PointIndex(regions.shapes).locate(stations.lon, stations.lat) >= 0,
            values=reduce_to_map(stations.values, stations.elevation_m, drawn.height_rule),
            residuals=unknown if "stations" in layers else drawn.checks.residuals[whole],
            zone_values=np.append(zones.values, np.nan)[zone],
            left_out_zone_values=unknown,
        ),
        edited=True,
        edits=Edits(
            layers=tuple(sorted(layers)),
            flaws=zones.flaws,
            repairs=tuple(repairs),
            field_shift=None if "stations" in layers else drawn.field_shift,
        ),
    )


def _usable_zones(
    drawn: Zoning, rows: Sequence[int], repairs: list[str]
) -> tuple[np.ndarray, Shapes]:
    shapes = np.array([_valid(shape) for shape in drawn.shapes], dtype=object)
    shapes = wrapped(shapes)  # a GIS lets a polygon run on past 180°
    at_stations = np.concatenate([drawn.stations.values, drawn.checks.values])
    usable = np.zeros(len(shapes), dtype=bool)
    for at, (row, value) in enumerate(zip(rows, drawn.values.tolist(), strict=True)):
        if not np.isfinite(value) or shapes[at].is_empty:
            repairs.append(
                tr("Feature {row} of the zones has no value or outline, and is left out.", row=row)
            )
            continue
        usable[at] = True
        if reason := why_senseless(value, drawn.settings, at_stations):
            # To drop a value that is merely too severe would be to err on the unsafe side.
            possible = not why_impossible(value, drawn.settings)
            usable[at] = possible and drawn.sign * (value - np.nanmedian(at_stations)) > 0
            verdict = (
                tr("Feature {row} of the zones, {value}, is kept, but {reason}.")
                if usable[at]
                else tr("Feature {row} of the zones, {value}, is left out: {reason}.")
            )
            text = drawn.settings.quantity.text(value)
            repairs.append(verdict.format(row=row, value=text, reason=reason))
        if usable[at] and not drawn.shapes[at].is_valid:
            repairs.append(
                tr("Feature {row} of the zones had an invalid outline, which is repaired.", row=row)
            )
    return usable, shapes


def _sound_regions(regions: Regions, repairs: list[str]) -> Regions:
    """Repair or drop bad outlines, and join the features that share a code."""
    parts: dict[str, list[shapely.Geometry]] = {}
    for code, name, drawn in zip(regions.codes, regions.names, regions.shapes, strict=True):
        if (shape := _valid(drawn)).is_empty:
            repairs.append(tr("The region {name} has no outline, and is left out.", name=name))
            continue
        if not drawn.is_valid:
            repairs.append(tr("The outline of {name} was invalid and is repaired.", name=name))
        parts.setdefault(code, []).append(shape)
    first = [regions.codes.index(code) for code in parts]
    return replace(
        regions,
        codes=tuple(parts),
        names_en=tuple(regions.names_en[at] for at in first),
        names_uk=tuple(regions.names_uk[at] for at in first),
        shapes=np.array([polygons_in(shapely.union_all(x)) for x in parts.values()], dtype=object),
    )


def _valid(shape: shapely.Geometry | None) -> shapely.MultiPolygon:
    if shape is None or not (np.abs(shapely.get_coordinates(shape)) <= (540, 90)).all():
        return shapely.MultiPolygon()
    shape = polygons_in(shapely.force_2d(shape))
    if shape.is_valid:
        return shape
    # Part by part: repaired as a whole, two parts that overlap would leave a hole.
    parts = shapely.make_valid(shapely.get_parts(shape))
    return polygons_in(shapely.union_all([polygons_in(part) for part in parts]))
