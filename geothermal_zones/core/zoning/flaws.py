"""Where hand-drawn zones fail to cover their territory exactly once."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
import shapely

from ..arrays import Floats, Shapes
from ..geometry.ground_area import ground_area_km2
from ..geometry.polygons import polygons_in
from ..i18n import mark, number, tr
from ..parameters import Parameter
from .inputs import Regions

Kind = Literal["gap", "overlap", "beyond", "regions"]

_HAIRLINE_DEGREES = 1e-7  # about a centimetre: thinner faces are rounding error
_MOST_NAMED, _MOST_REGIONS = 5, 3
_SENTENCES: dict[Kind, str] = {
    "gap": mark("No zone of {symbol} covers a gap of {place}."),
    "overlap": mark(
        "Zones of {symbol} ({values}) overlap over {place}. The severer, {value}, holds there."
    ),
    "beyond": mark("A zone of {symbol} lies beyond the territory over {place}, and is cut off."),
    "regions": mark("Regions overlap over {place}. The first of them holds there."),
}
_THE_REST: dict[Kind, str] = {
    "gap": mark("Smaller gaps: {count}, {area} km² in all."),
    "overlap": mark("Smaller overlaps: {count}, {area} km² in all."),
    "beyond": mark("Smaller parts beyond the territory: {count}, {area} km² in all."),
    "regions": mark("Smaller overlaps of regions: {count}, {area} km² in all."),
}


@dataclass(frozen=True, eq=False, kw_only=True)
class Flaw:
    """A connected area: in no zone, in several, beyond the territory, or in several regions."""

    kind: Kind
    shape: shapely.Geometry
    area_km2: float
    lon: float  # of a point inside it
    lat: float
    regions: tuple[int, ...]  # positions of those that it lies in, or of the nearest one
    values: tuple[float, ...] = ()  # drawn there, from the mildest to the severest

    def sentence(self, quantity: Parameter, regions: Regions) -> str:
        names = [regions.names[at] for at in self.regions]
        place = tr(
            "{area} km² at latitude {lat}, longitude {lon} ({regions})",
            area=_area_text(self.area_km2),
            lat=number(self.lat, 4),
            lon=number(self.lon, 4),
            regions=", ".join(names[:_MOST_REGIONS]) + ("…" if names[_MOST_REGIONS:] else ""),
        )
        return tr(
            _SENTENCES[self.kind],
            symbol=quantity.symbol,
            place=place,
            values="; ".join(map(quantity.label, self.values)),
            value=quantity.text(self.values[-1]) if self.values else "",
        )


@dataclass(frozen=True, eq=False, kw_only=True)
class CheckedZones:
    """One shape for each value, from the mildest to the severest, with no overlap."""

    values: Floats
    shapes: Shapes
    region_shapes: Shapes  # with no overlap either; empty for a region wholly under another
    flaws: tuple[Flaw, ...]  # the largest first


def check_zones(values: Floats, shapes: Shapes, regions: Shapes, sign: int) -> CheckedZones:
    """Overlay valid polygons on their regions. The severer holds in an overlap; a gap stays."""
    edges = shapely.union_all(shapely.boundary(np.concatenate([shapes, regions])))
    faces = shapely.get_parts(shapely.polygonize(shapely.get_parts(edges)))
    points = shapely.point_on_surface(faces)
    in_zones, in_regions = _holders(shapes, points), _holders(regions, points)
    drawn = [tuple(sorted(values[at].tolist(), key=lambda x: sign * x)) for at in in_zones]
    held = np.array(
        [x[-1] if x and at else np.nan for x, at in zip(drawn, in_regions, strict=True)]
    )
    region = np.array([at[0] if at else -1 for at in in_regions])
    found: dict[tuple[Kind, tuple[float, ...]], list[int]] = {}
    for face in np.flatnonzero(_is_solid(faces)).tolist():
        there, count = drawn[face], len(in_regions[face])
        if count and len(there) != 1:
            found.setdefault(("overlap" if there else "gap", there), []).append(face)
        if there and not count:
            found.setdefault(("beyond", there[-1:]), []).append(face)
        if count > 1:
            found.setdefault(("regions", ()), []).append(face)
    flaws = [
        _flaw(kind, there, part, regions)
        for (kind, there), members in found.items()
        for part in shapely.get_parts(shapely.union_all(faces[members]))
    ]
    distinct = sign * np.unique(sign * held[np.isfinite(held) & _is_solid(faces)])
    if ("regions", ()) in found:
        regions = _joined([faces[region == at] for at in range(len(regions))])
    return CheckedZones(
        values=distinct,
        shapes=_joined([faces[held == value] for value in distinct]),
        region_shapes=regions,
        flaws=tuple(sorted(flaws, key=lambda flaw: -flaw.area_km2)),
    )


def flaw_sentences(flaws: Sequence[Flaw], quantity: Parameter, regions: Regions) -> list[str]:
    """Name the largest flaws of each kind, and count the rest."""
    lines = []
    for kind, the_rest in _THE_REST.items():
        alike = [flaw for flaw in flaws if flaw.kind == kind]
        lines += [flaw.sentence(quantity, regions) for flaw in alike[:_MOST_NAMED]]
        if rest := alike[_MOST_NAMED:]:
            area = _area_text(sum(flaw.area_km2 for flaw in rest))
            lines.append(tr(the_rest, count=len(rest), area=area))
    return lines


def _holders(shapes: Shapes, points: Shapes) -> list[list[int]]:
    """Return, for each point, the positions of the shapes that hold it, in order."""
    holders: list[list[int]] = [[] for _ in points]
    for shape, point in shapely.STRtree(points).query(shapes, predicate="intersects").T.tolist():
        holders[point].append(shape)
    return holders


def _is_solid(faces: Shapes) -> np.ndarray:
    return 2 * shapely.area(faces) > _HAIRLINE_DEGREES * shapely.length(faces)


def _joined(groups: Sequence[Shapes]) -> Shapes:
    return np.array([polygons_in(shapely.union_all(group)) for group in groups], dtype=object)


def _flaw(kind: Kind, values: tuple[float, ...], shape: shapely.Geometry, regions: Shapes) -> Flaw:
    point, shared = shape.point_on_surface(), np.zeros(len(regions))
    met = shapely.intersects(shape, regions)
    shared[met] = shapely.area(shapely.intersection(regions[met], shape))
    lies_in = np.argsort(-shared, kind="stable")[: (shared > 1e-6 * shape.area).sum()].tolist()
    if kind == "regions":
        lies_in.sort()
    return Flaw(
        kind=kind,
        shape=shape,
        area_km2=float(ground_area_km2(shape)),
        lon=point.x - 360 * round(point.x / 360),
        lat=point.y,
        regions=tuple(lies_in or [int(shapely.distance(regions, point).argmin())]),
        values=values,
    )


def _area_text(km2: float) -> str:
    return number(km2, 0) if km2 >= 10 else number(float(f"{km2:.2g}"))
