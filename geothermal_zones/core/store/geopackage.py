"""GeoPackage 1.3 through SQLite alone.

Neither GDAL binding is both in QGIS and on PyPI, and a zoning must be the same file from either.
It also keeps a lookup from waiting for GDAL to load. Only constants and quoted names enter the SQL.
"""

import sqlite3
import struct
from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import shapely

WGS84 = 4326
GEOMETRY_COLUMN = "geom"
_APPLICATION_ID = int.from_bytes(b"GPKG")
_ENVELOPE_BYTES = (0, 32, 48, 48, 64)
_WGS84_WKT = (
    'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563,'
    'AUTHORITY["EPSG","7030"]],AUTHORITY["EPSG","6326"]],PRIMEM["Greenwich",0,'
    'AUTHORITY["EPSG","8901"]],UNIT["degree",0.0174532925199433,AUTHORITY["EPSG","9122"]],'
    'AXIS["Latitude",NORTH],AXIS["Longitude",EAST],AUTHORITY["EPSG","4326"]]'
)
_SCHEMA = f"""
PRAGMA application_id = {_APPLICATION_ID};
PRAGMA user_version = 10300;
PRAGMA journal_mode = OFF;
PRAGMA synchronous = OFF;
CREATE TABLE gpkg_spatial_ref_sys (
    srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
    organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
INSERT INTO gpkg_spatial_ref_sys VALUES
    ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
    ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL),
    ('WGS 84', {WGS84}, 'EPSG', {WGS84}, '{_WGS84_WKT}', NULL);
CREATE TABLE gpkg_contents (
    table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
    description TEXT DEFAULT '',
    last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
    min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
    srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
CREATE TABLE gpkg_geometry_columns (
    table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name),
    column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
    srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id),
    z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));
"""  # nosec B608
# A fixed time, so that the same input gives the same bytes.
_LAST_CHANGE = "1970-01-01T00:00:00.000Z"


@dataclass(frozen=True, eq=False)
class Layer:
    """A table, with a WGS 84 geometry for each row if it has a ``geometry_type``."""

    name: str
    columns: Mapping[str, tuple[str, Iterable[Any]]]  # name → SQL type, values
    geometry_type: str | None = None
    shapes: Sequence[shapely.Geometry] | np.ndarray = field(default_factory=tuple)
    style: str | None = None  # QML that QGIS applies on opening the layer


def write_geopackage(path: Path, layers: Sequence[Layer]) -> None:
    """Write a new file. A failure of the disk raises OSError."""
    try:
        with closing(sqlite3.connect(path)) as database:
            database.executescript(_SCHEMA)
            styled = [layer for layer in layers if layer.style]
            for layer in [*layers, _style_table(styled)] if styled else layers:
                _write_layer(database, layer)
            database.commit()
    except sqlite3.OperationalError as error:
        raise OSError(str(error)) from error


def open_geopackage(path: Path) -> closing[sqlite3.Connection]:
    """Open a file for reading only."""
    # A Windows network path would otherwise be read as a URI with a host.
    address = "file:////" + uri[7:] if (uri := path.resolve().as_uri())[7] != "/" else uri
    database = sqlite3.connect(f"{address}?mode=ro", uri=True)
    database.row_factory = sqlite3.Row
    return closing(database)


def read_stored_layer(database: sqlite3.Connection, name: str) -> dict[str, list[Any]]:
    """Return a table's columns, with its geometries decoded."""
    cursor = database.execute(f"SELECT * FROM {_quoted(name)} ORDER BY rowid")  # nosec B608
    names = [column[0] for column in cursor.description]
    cells = list(zip(*cursor.fetchall(), strict=True)) or [()] * len(names)
    columns = dict(zip(names, map(list, cells), strict=True))
    if GEOMETRY_COLUMN in columns:
        columns[GEOMETRY_COLUMN] = _decode(columns[GEOMETRY_COLUMN])
    return columns


def _write_layer(database: sqlite3.Connection, layer: Layer) -> None:
    columns = dict(layer.columns)
    bounds: Any = [None] * 4
    if layer.geometry_type:
        columns = {GEOMETRY_COLUMN: (layer.geometry_type, map(_encode, layer.shapes)), **columns}
        bounds = shapely.total_bounds(layer.shapes).tolist() if len(layer.shapes) else bounds
        database.execute(
            "INSERT INTO gpkg_geometry_columns VALUES (?, ?, ?, ?, 0, 0)",
            (layer.name, GEOMETRY_COLUMN, layer.geometry_type, WGS84),
        )
    kind, crs = ("features", WGS84) if layer.geometry_type else ("attributes", None)
    database.execute(
        "INSERT INTO gpkg_contents VALUES (?, ?, ?, '', ?, ?, ?, ?, ?, ?)",
        (layer.name, kind, layer.name, _LAST_CHANGE, *bounds, crs),
    )
    declared = ", ".join(f"{_quoted(name)} {sql}" for name, (sql, _) in columns.items())
    key = "id" if layer.name == "layer_styles" else "fid"
    table = _quoted(layer.name)
    database.execute(
        f"CREATE TABLE {table} ({key} INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, {declared})"
    )
    cells = [map(_plain, values) for _, values in columns.values()]
    database.executemany(
        f"INSERT INTO {table} VALUES (NULL{', ?' * len(cells)})",  # nosec B608
        zip(*cells, strict=True),
    )


def _style_table(layers: Sequence[Layer]) -> Layer:
    def same(value: object) -> list[object]:
        return [value] * len(layers)

    names = [layer.name for layer in layers]
    return Layer(
        "layer_styles",
        {
            # QGIS ignores a style whose catalogue or schema is NULL rather than empty.
            "f_table_catalog": ("TEXT(256)", same("")),
            "f_table_schema": ("TEXT(256)", same("")),
            "f_table_name": ("TEXT(256)", names),
            "f_geometry_column": ("TEXT(256)", same(GEOMETRY_COLUMN)),
            "styleName": ("TEXT(30)", names),
            "styleQML": ("TEXT", [layer.style for layer in layers]),
            "styleSLD": ("TEXT", same("")),
            "useAsDefault": ("BOOLEAN", same(True)),
            "description": ("TEXT", same("")),
            "owner": ("TEXT(30)", same("")),
            "ui": ("TEXT(30)", same(None)),
            "update_time": ("DATETIME", same(_LAST_CHANGE)),
        },
    )


def _encode(shape: shapely.Geometry) -> bytes | None:
    west, south, east, north = shape.bounds
    if not np.isfinite(shape.bounds).all():
        return None
    little_endian_with_envelope = 0b11
    header = struct.pack(
        "<2sBBi4d", b"GP", 0, little_endian_with_envelope, WGS84, west, east, south, north
    )
    return header + shapely.to_wkb(shape, byte_order=1)


def _decode(blobs: list[bytes | None]) -> list[shapely.Geometry | None]:
    wkb = [blob[8 + _ENVELOPE_BYTES[blob[3] >> 1 & 0b111] :] if blob else None for blob in blobs]
    return shapely.from_wkb(np.array(wkb, dtype=object)).tolist()


def _plain(value: Any) -> Any:
    return value.item() if isinstance(value, np.generic) else value


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
