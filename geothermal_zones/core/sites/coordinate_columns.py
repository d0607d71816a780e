"""Find coordinates under headers that do not say so."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..errors import InputError
from ..tables.cells import plain_text
from ..tables.coordinates import Axis, looks_like_pair, parse_coordinate, parse_pair
from ..tables.headers import first_axis

Bounds = tuple[float, float, float, float]  # west, south, east, north

COORDINATE_HINT = re.compile(r"коорд|coord|gps|геол|геоп|geo|локац|\bмап|карт[аі]\b|\bmap|\blink")
AXIS_HINTS: dict[Axis, re.Pattern[str]] = {
    "lat": re.compile(r"широт|(?<![a-z])lat(?:itude)?(?![a-z])"),
    "lon": re.compile(r"довгот|долгот|(?<![a-z])(?:lon|lng|long|longitude)(?![a-z])"),
}
# A price or a size has two decimals at most; a link or a grid reference has letters among digits.
_PRECISE = re.compile(r"[0-9][.,][0-9]{3}|°")
_PAIR = re.compile(r"[0-9][.,][0-9]+\D+[0-9]+[.,][0-9]|°|[a-z]")
_MARGIN_DEGREES = 1.0


class CoordinateColumns(NamedTuple):
    choices: dict[str, str]  # as ``Table.choosing`` takes them
    swapped: bool = False  # a column of pairs has the longitude first, though it does not say so


def find_coordinates(
    samples: Mapping[str, Sequence[str]], bounds: Bounds | None
) -> CoordinateColumns | None:
    """``samples`` are the filled cells by label. Without a hint they must lie within ``bounds``."""
    hinted = {
        axis: [
            label
            for label, cells in samples.items()
            if [each for each, hint in AXIS_HINTS.items() if hint.search(plain_text(label))]
            == [axis]
            and _are_angles(cells, axis, None)
        ]
        for axis in AXIS_HINTS
    }
    if all(len(labels) == 1 for labels in hinted.values()):
        return CoordinateColumns({str(axis): labels[0] for axis, labels in hinted.items()})
    for label, cells in samples.items():
        if found := _pairs(label, cells, bounds):
            return found
    if bounds is None or any(len(labels) > 1 for labels in hinted.values()):
        return None
    options = [
        {"lat": lat, "lon": lon}
        for neighbours in pairwise(samples)
        for lat, lon in (neighbours, neighbours[::-1])
        if _are_angles(samples[lat], "lat", bounds) and _are_angles(samples[lon], "lon", bounds)
    ]
    return CoordinateColumns(options[0]) if len(options) == 1 else None


def is_position(cell: str) -> bool:
    """Tell whether a cell is a whole position and could hardly be anything else."""
    return bool(_positions([cell], "lat"))


def _pairs(label: str, cells: Sequence[str], bounds: Bounds | None) -> CoordinateColumns | None:
    if not any(map(is_position, cells[:20])):
        return None
    points = _positions(cells, first_axis(label))
    if len(points) < 0.8 * len(cells):
        return None
    found = {"coordinates": label}
    if bounds and _most([_within(lon, lat, bounds) for lon, lat in points]):
        return CoordinateColumns(found)
    other_way = _positions(cells, "lon" if first_axis(label) == "lat" else "lat")
    if bounds and _most([_within(lon, lat, bounds) for lon, lat in other_way]):
        return CoordinateColumns(found, swapped=True)
    if COORDINATE_HINT.search(plain_text(label)) or _most([_PRECISE.search(c) for c in cells]):
        return CoordinateColumns(found)
    return None


def _positions(cells: Sequence[str], first: Axis) -> list[tuple[float, float]]:
    points = []
    for cell in cells:
        if _PAIR.search(plain_text(cell)) and looks_like_pair(cell):
            try:
                point = parse_pair(cell, first=first)
            except InputError:
                continue
            points.append((point.lon, point.lat))
    return points


def _are_angles(cells: Sequence[str], axis: Axis, bounds: Bounds | None) -> bool:
    if bounds and not _most([_PRECISE.search(cell) for cell in cells]):
        return False
    fitting = 0
    for cell in cells:
        try:
            degrees = parse_coordinate(cell, axis)
        except InputError:
            continue
        fitting += not bounds or _between(degrees, *bounds[axis == "lat" :: 2])
    return bool(cells) and fitting >= 0.8 * len(cells)


def _within(lon: float, lat: float, bounds: Bounds) -> bool:
    return _between(lon, *bounds[::2]) and _between(lat, *bounds[1::2])


def _between(degrees: float, low: float, high: float) -> bool:
    return low - _MARGIN_DEGREES <= degrees <= high + _MARGIN_DEGREES


def _most(tests: Sequence[object]) -> bool:
    return 2 * sum(map(bool, tests)) > len(tests)
