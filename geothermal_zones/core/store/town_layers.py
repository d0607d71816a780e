"""A zoning file's towns, and the land that moved for them."""

from typing import Any

import shapely

from ..zoning.inputs import Town
from ..zoning.result import Move, Zoning
from .geopackage import GEOMETRY_COLUMN as GEOM
from .geopackage import Layer, read_stored_layer

_TOWN = {"name_en": "TEXT", "name_uk": "TEXT", "population": "REAL"}
_MOVE = {"town": "TEXT", "region": "TEXT"} | dict.fromkeys(
    ("from_value", "to_value", "area_km2"), "REAL"
)


def town_layers(zoning: Zoning) -> list[Layer]:
    """Centres and outlines have a layer each, since a GIS shows one kind of shape in a layer."""
    from ..style import qml

    centres = [town for town in zoning.regions.towns if not town.shape.area]
    outlines = [town for town in zoning.regions.towns if town.shape.area]
    return [
        Layer(
            name,
            {key: (kind, [getattr(row, key) for row in rows]) for key, kind in columns.items()},
            geometry,
            [row.shape for row in rows],
            style,
        )
        for name, rows, columns, geometry, style in (
            ("towns", centres, _TOWN, "POINT", qml.towns_qml()),
            ("town_outlines", outlines, _TOWN, "MULTIPOLYGON", qml.regions_qml()),
            ("town_moves", zoning.town_moves, _MOVE, "MULTIPOLYGON", qml.corrections_qml()),
        )
        if rows
    ]


def read_towns(database: Any) -> tuple[Town, ...]:
    rows = _rows(database, "towns", _TOWN) + _rows(database, "town_outlines", _TOWN)
    return tuple(Town(population=row.pop("population") or 0.0, **row) for row in rows)


def read_town_moves(database: Any) -> tuple[Move, ...]:
    return tuple(Move(**row, severer=True) for row in _rows(database, "town_moves", _MOVE))


def _rows(database: Any, name: str, columns: dict[str, str]) -> list[dict[str, Any]]:
    if not database.execute("SELECT 1 FROM sqlite_master WHERE name = ?", (name,)).fetchone():
        return []
    table = read_stored_layer(database, name)
    return [
        {"shape": shape, **{key: table[key][at] for key in columns}}
        for at, shape in enumerate(table[GEOM])
        if isinstance(shape, shapely.Geometry)
    ]
