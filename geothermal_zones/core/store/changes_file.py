"""A revision's changes as a GeoPackage."""

from collections.abc import Sequence
from typing import Any

import shapely

from ..revision.changed_places import PlaceChange, only_changed
from ..revision.comparison import Comparison
from ..style.qml import changes_qml, regions_qml
from .atomic import PathLike, atomic_output
from .geopackage import Layer, write_geopackage

FORMAT_VERSION = 1


def write_changes(
    comparison: Comparison,
    path: PathLike,
    *,
    settlements: Sequence[PlaceChange] = (),
    sites: Sequence[PlaceChange] = (),
) -> None:
    """Write the layers ``changes`` and ``regions``, the changed settlements, and every site."""
    changes, balances = comparison.changes, comparison.by_region
    settings = comparison.settings
    areas = ("area_km2", "severer_km2", "milder_km2", "unchanged_km2", "uncompared_km2")
    stresses = ("mean_stress_mpa", "least_stress_mpa", "most_stress_mpa")
    about = {"format_version": FORMAT_VERSION, "parameter": settings.parameter}
    for side, one in (("old", comparison.old), ("new", comparison.new)):
        about |= {side: one.name, f"{side}_standing": one.standing.value}
    layers = [
        Layer(
            "changes",
            {
                "direction": ("TEXT", ["severer" if c.severer else "milder" for c in changes]),
                **_columns(changes, ("region",), ("old", "new", "area_km2", "stress_mpa")),
            },
            "MULTIPOLYGON",
            [change.shape for change in changes],
            changes_qml([c.new - c.old for c in changes], settings.quantity, settings.sign),
        ),
        Layer(
            "regions",
            _columns(balances, ("code", "name"), areas + stresses),
            "MULTIPOLYGON",
            comparison.regions.shapes,
            regions_qml(),
        ),
        *_places("settlements", only_changed(settlements)),
        *_places("sites", sites),
        Layer("changes_metadata", {"key": ("TEXT", about), "value": ("TEXT", about.values())}),
    ]
    with atomic_output(path) as draft:
        write_geopackage(draft, layers)


def _places(name: str, places: Sequence[PlaceChange]) -> list[Layer]:
    columns = _columns(places, ("name", "region", "direction"), ("old", "new", "stress_mpa"))
    points = [shapely.Point(place.lon, place.lat) for place in places]
    return [Layer(name, columns, "POINT", points)] if places else []


def _columns(
    rows: Sequence[Any], texts: Sequence[str], numbers: Sequence[str]
) -> dict[str, tuple[str, list[Any]]]:
    kinds = dict.fromkeys(texts, "TEXT") | dict.fromkeys(numbers, "REAL")
    return {name: (kind, [getattr(row, name) for row in rows]) for name, kind in kinds.items()}
