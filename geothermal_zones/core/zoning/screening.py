"""Which stations a zoning can use. None is left out without a note."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
import shapely

from ..arrays import Floats
from ..errors import InputError
from ..field.fitting import FEWEST_HEIGHTS, LEAST_RISE_M, can_fit_heights
from ..geometry.longitudes import wrapped_lon
from ..geometry.plane import Plane
from ..i18n import number, tr
from ..limits import MAX_STATIONS
from ..tables.units import same_unit
from .inputs import Regions, Stations
from .settings import Settings
from .unmodelled import without_unmodelled

FEWEST_STATIONS = 3
_FAR_KM = 500.0
_SAME_PLACE_DECIMALS = 4  # about 10 m
_MOST_NAMED = 8
_GROUND_M = (-500.0, 9000.0)


def screen_stations(
    stations: Stations, regions: Regions, plane: Plane, settings: Settings
) -> tuple[Stations, list[str]]:
    """Return the usable stations in an order of their own, and notes on the others."""
    if len(stations) > MAX_STATIONS:
        raise InputError(
            tr(
                "{source} has {count} stations; the limit is {limit}. Keep those in and "
                "around the territory.",
                source=stations.source,
                count=len(stations),
                limit=MAX_STATIONS,
            )
        )
    notes = list(stations.notes)
    stations = replace(stations, lon=wrapped_lon(stations.lon))
    stations = without_unmodelled(_without_omissions(stations, settings, notes), regions)
    stations = _without_blanks(stations, settings, notes)
    if (wrong := settings.has_wrong_sign(stations.values)).any():
        raise InputError(
            tr(
                "{source}, {stations}: {parameter} has the wrong sign. A fall is negative and a "
                "rise positive; correct it.",
                source=stations.source,
                stations=describe(stations.take(wrong)),
                parameter=settings.parameter,
            )
        )
    stations = _without_far_ones(stations, regions, plane, station_reach_km(settings), notes)
    _check_quantity(stations, settings, notes)
    if settings.height == "fit":
        stations = _with_heights(stations, notes)
    stations = _without_repeats(stations, settings, notes)
    if len(stations) < FEWEST_STATIONS:
        raise InputError(
            " ".join(
                [
                    tr(
                        "{source}: too few stations ({count} usable). A zoning needs at least "
                        "{fewest} at different places; add more.",
                        source=stations.source,
                        count=len(stations),
                        fewest=FEWEST_STATIONS,
                    ),
                    *notes,
                ]
            )
        )
    return stations, notes


def station_reach_km(settings: Settings) -> float:
    return max(_FAR_KM, 10 * settings.smoothing_km)


def _check_quantity(stations: Stations, settings: Settings, notes: list[str]) -> None:
    if stations.unit and not same_unit(stations.unit, settings.unit):
        notes.append(
            tr(
                "{source} gives the values in {stated}, but the zoning calls them {unit}. Nothing "
                "is converted[: check {@unit}].",
                source=stations.source,
                stated=stations.unit,
                unit=settings.unit,
            )
        )
    if settings.scale == "log" and (flat := stations.values <= 0).any():
        raise InputError(
            tr(
                "{source}, {stations}: a value of zero or less has no logarithm. Give the least "
                "value that you would design for, or leave out {@scale=log}.",
                source=stations.source,
                stations=describe(stations.take(flat)),
            )
        )


def _with_heights(stations: Stations, notes: list[str]) -> Stations:
    low, high = _GROUND_M
    unknown = ~((stations.elevation_m >= low) & (stations.elevation_m <= high))
    if not can_fit_heights(stations.elevation_m[~unknown]):
        raise InputError(
            tr(
                "{source}: a height rule takes at least {fewest} stations with a height, spread "
                "over {rise:g} m or more. Add the column elevation_m, or leave out {@height=fit}.",
                source=stations.source,
                fewest=FEWEST_HEIGHTS,
                rise=LEAST_RISE_M,
            )
        )
    if unknown.any():
        notes.append(
            tr(
                "{source}: left out for a blank or impossible height, which the height rule needs "
                "({count}): {stations}.",
                source=stations.source,
                count=unknown.sum(),
                stations=describe(stations.take(unknown)),
            )
        )
    return stations.take(~unknown)


def name_some(names: Iterable[str]) -> str:
    names = list(names)
    return ", ".join(names[:_MOST_NAMED]) + (", …" if len(names) > _MOST_NAMED else "")


def describe(stations: Stations) -> str:
    """Name stations as their user can find them."""
    return name_some(map(_label, stations.rows, stations.names, stations.ids))


def _label(row: int, name: str, code: str) -> str:
    if not row:
        return name or code
    return tr("row {row}", row=row) + (f" ({name or code})" if name or code else "")


def _without_omissions(stations: Stations, settings: Settings, notes: list[str]) -> Stations:
    for omission in settings.omissions:
        match = stations.ids == omission.station
        if not match.any():
            raise InputError(
                tr(
                    "{source} has no station with the id {station} to leave out. Correct the id.",
                    source=stations.source,
                    station=omission.station,
                )
            )
        notes.append(tr("Station {station} is left out: {reason}", **vars(omission)))
        stations = stations.take(~match)
    return stations


def _without_blanks(stations: Stations, settings: Settings, notes: list[str]) -> Stations:
    blank = ~np.isfinite(stations.lon + stations.lat + stations.values)
    if blank.any():
        notes.append(
            tr(
                "{source}: left out for a blank position or {parameter} ({count}): {stations}.",
                source=stations.source,
                parameter=settings.parameter,
                count=blank.sum(),
                stations=describe(stations.take(blank)),
            )
        )
    return stations.take(~blank)


def _without_far_ones(
    stations: Stations, regions: Regions, plane: Plane, reach_km: float, notes: list[str]
) -> Stations:
    territory = shapely.geometrycollections(plane.unwrapped(regions.shapes))
    hull = plane.to_km(shapely.convex_hull(territory))
    distance = _distance_km(hull, plane, stations.lon, stations.lat)
    outside, far = distance > 0, distance > reach_km
    swapped = outside & (_distance_km(hull, plane, stations.lat, stations.lon) == 0)
    # In a worldwide list some far station always looks swapped by chance.
    if 2 * (swapped & far).sum() >= max(far.sum(), 1) or (outside.all() and swapped.any()):
        first = np.flatnonzero(swapped & far if (swapped & far).any() else swapped)[:1]
        raise InputError(
            tr(
                "{source}, {station}: latitude {lat} and longitude {lon} look swapped. Swap them.",
                source=stations.source,
                station=describe(stations.take(first)),
                lat=number(stations.lat[first[0]]),
                lon=number(stations.lon[first[0]]),
            )
        )
    if len(stations) and far.all():
        raise InputError(
            tr(
                "{source}: every station is far from the territory of {regions} (over {km:g} km). "
                "Check that the positions are degrees or that the layer's CRS is right, and give "
                "the stations' own territory with {@regions}.",
                source=stations.source,
                regions=regions.source,
                km=reach_km,
            )
        )
    if far.any():
        notes.append(
            tr(
                "{source}: left out as over {km:g} km from the territory ({count}): {stations}.",
                source=stations.source,
                km=reach_km,
                count=far.sum(),
                stations=describe(stations.take(far)),
            )
        )
    return stations.take(~far)


def _distance_km(hull: shapely.Geometry, plane: Plane, lon: Floats, lat: Floats) -> Floats:
    distance = np.full(len(lon), np.inf)
    on_earth = np.flatnonzero((np.abs(lon) <= 360) & (np.abs(lat) <= 90))
    km = plane.points_km(np.column_stack([lon, lat])[on_earth])
    mapped = np.isfinite(km).all(axis=1)
    distance[on_earth[mapped]] = shapely.distance(hull, shapely.points(km[mapped]))
    return distance


def _without_repeats(stations: Stations, settings: Settings, notes: list[str]) -> Stations:
    """Keep one station a place: a twin would vouch for its double in the left-out check."""
    lon, lat = np.round([stations.lon, stations.lat], _SAME_PLACE_DECIMALS)
    severity = settings.sign * stations.values
    order = np.lexsort((stations.ids.astype(str), stations.lon, stations.lat, -severity, lat, lon))
    stations, lon, lat = stations.take(order), lon[order], lat[order]
    repeat = np.zeros(len(stations), dtype=bool)
    repeat[1:] = (lon[1:] == lon[:-1]) & (lat[1:] == lat[:-1])
    if repeat.any():
        notes.append(
            tr(
                "{source}: duplicate stations share a position, so only the severest value there "
                "is used. Left out ({count}): {stations}.",
                source=stations.source,
                count=repeat.sum(),
                stations=describe(stations.take(repeat)),
            )
        )
    stations = stations.take(~repeat)
    codes, counts = np.unique(stations.ids.astype(str), return_counts=True)
    if len(shared := codes[(counts > 1) & (codes != "")]):
        notes.append(
            tr(
                "{source}: duplicate ids stand at different positions, and all are used: {ids}.",
                source=stations.source,
                ids=name_some(shared),
            )
        )
    return stations
