"""Telling which layers of a zoning file were edited since it was saved."""

from collections.abc import Iterable, Mapping
from zlib import crc32

import numpy as np
import shapely

from ..arrays import Floats, Shapes
from ..zoning.result import Zoning


def seals_of(zoning: Zoning) -> dict[str, int]:
    """Return a checksum of each layer's numbers and outlines. Names and row order do not count."""
    stations, corrections = zoning.stations, zoning.settings.corrections
    at_stations = [stations.lon, stations.lat, stations.values, stations.elevation_m]
    zones = np.column_stack([zoning.values, zoning.areas_km2])
    return {
        "zones": _seal(map(_bytes, zones), zoning.shapes),
        "regions": _seal(map(str.encode, zoning.regions.codes), zoning.regions.shapes),
        "stations": crc32(_bytes(np.column_stack(at_stations)[np.lexsort(at_stations)])),
        "corrections": _seal(
            (_bytes(np.array([each.value])) for each in corrections),
            np.array([each.shape for each in corrections], dtype=object),
        ),
    }


def edited_layers(read: Zoning, identity: str | None, seals: Mapping[str, int] | None) -> set[str]:
    """Compare a zoning as it was read with what its file recorded. Version 0.1.0 kept no seals."""
    if seals is None:
        return _inconsistent_layers(read, identity)
    return {layer for layer, seal in seals_of(read).items() if seal != seals.get(layer)}


def _inconsistent_layers(read: Zoning, identity: str | None) -> set[str]:
    stations, layers = read.stations, set()
    if read.identity != identity:
        layers.add("zones")
    # The identity knows the vertices, but not their order, nor the regions.
    elif (
        not abs(shapely.area(read.shapes).sum() / shapely.area(read.regions.shapes).sum() - 1)
        < 1e-8
    ):
        layers.add("regions" if shapely.is_valid(read.shapes).all() else "zones")
    from ..field.fitted import reduce_to_map  # late, so that a lookup starts sooner

    reduced = reduce_to_map(stations.values, stations.elevation_m, read.height_rule)
    if not (
        len(stations) == read.audit.stations_used
        and np.isfinite(stations.lon).all()
        and (np.abs(reduced - read.checks.values) < 1e-6).all()
    ):
        layers.add("stations")
    return layers


def _seal(labels: Iterable[bytes], shapes: Shapes) -> int:
    corners = (shapely.get_coordinates(shape).astype("<f8", copy=False) for shape in shapes)
    return sum(crc32(xy.tobytes(), crc32(label)) for label, xy in zip(labels, corners, strict=True))


def _bytes(numbers: Floats) -> bytes:
    # SQLite keeps neither a NaN's bits nor the sign of zero.
    return (np.where(np.isnan(numbers), np.inf, numbers) + 0.0).astype("<f8").tobytes()
