"""The zoning file: one GeoPackage that answers lookups and explains itself."""

import json
import sqlite3
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from ..climate.row_doubts import doubts_in_notes
from ..errors import InputError
from ..i18n import tr
from ..option_names import on_paper
from ..parameters import HeightRule
from ..quality.doubts import doubt_cells
from ..records.record import Record
from ..standing import Standing
from ..tables.numbers import parse_number
from ..zoning.flaws import flaw_sentences
from ..zoning.inputs import Regions, Stations
from ..zoning.lands import LandShare
from ..zoning.result import Audit, Move, Provenance, StationChecks, Zoning
from ..zoning.settings import Correction, Omission, Settings
from .atomic import PathLike, atomic_output, check_output
from .geopackage import GEOMETRY_COLUMN as GEOM
from .geopackage import WGS84, Layer, open_geopackage, read_stored_layer, write_geopackage
from .seals import edited_layers, seals_of
from .town_layers import read_town_moves, read_towns, town_layers

FORMAT_VERSION = 2
METADATA_TABLE = "zoning_metadata"
_PROVENANCE = ("software", "input_hashes", "attributions", "recipe")


def write_zoning(zoning: Zoning, path: PathLike, *, overwrite: bool = False) -> None:
    """Save a zoning as a GeoPackage that opens styled in QGIS, whole or not at all.

    Parameters
    ----------
    zoning
        The zoning to save.
    path
        A .gpkg file.
    overwrite
        Replace the file if it exists. The zoning's own inputs are never replaced.
    """
    # What only writing or an edited file needs loads late, so that a lookup starts sooner.
    from .recipe import recipe_text, stored_recipe

    path = check_zoning_output(path, overwrite=overwrite)
    if zoning.provenance.recipe:
        recipe = stored_recipe(zoning.provenance, str(path))
        check_output(path, overwrite=overwrite, inputs=recipe.files)
        text = recipe_text(recipe.seen_from(path.parent))
        zoning = replace(zoning, provenance=replace(zoning.provenance, recipe=text))
    with atomic_output(path) as draft:
        write_geopackage(draft, _layers(zoning))


def check_zoning_output(path: PathLike, *, overwrite: bool, inputs: tuple[Any, ...] = ()) -> Path:
    return check_output(path, overwrite=overwrite, inputs=inputs, suffixes=[".gpkg"])


def read_zoning(path: PathLike) -> Zoning:
    """Open a zoning saved by this or any earlier release.

    Parameters
    ----------
    path
        Its .gpkg file.

    Returns
    -------
    Zoning
        If the file was edited, its ``warnings`` name the overlaps and gaps.
    """
    path = Path(path)
    if not path.is_file():
        raise InputError(tr("{path}: no such file. Check the name.", path=path))
    try:
        with open_geopackage(path) as database:
            return _read(database, path)
    except InputError:
        raise
    except (
        sqlite3.Error,
        shapely.errors.ShapelyError,
        LookupError,
        NotImplementedError,  # a curve
        TypeError,
        ValueError,
    ) as error:
        raise InputError(
            tr(
                "{path} is damaged, cut short or not a zoning ({reason}). Restore it from a copy, "
                "or build it again.",
                path=path,
                reason=error,
            )
        ) from error


def built_identity(path: PathLike) -> str | None:
    """Return the identity that a readable zoning had before any edit; None if it is not kept."""
    with open_geopackage(Path(path)) as database:
        return _read_about(database, Path(path))["identity"]


def is_foreign(path: PathLike) -> bool:
    """Say whether a file is some other layer rather than a zoning, sound or damaged."""
    if Path(path).suffix.lower() != ".gpkg":
        return True
    try:
        with open_geopackage(Path(path)) as database:
            return not _has_metadata(database)
    except sqlite3.Error:
        return False


def _layers(zoning: Zoning) -> list[Layer]:
    from ..style import qml as styles

    regions, stations, checks, moves = zoning.regions, zoning.stations, zoning.checks, zoning.moves
    corrections = zoning.settings.corrections
    metadata = {key: json.dumps(item, ensure_ascii=False) for key, item in _about(zoning).items()}
    return [
        Layer(
            "zones",
            {"value": ("REAL", zoning.values), "area_km2": ("REAL", zoning.areas_km2)},
            "MULTIPOLYGON",
            zoning.shapes,
            styles.zones_qml(zoning.values, zoning.settings.quantity, zoning.settings.side),
        ),
        Layer(
            "regions",
            {
                "code": ("TEXT", regions.codes),
                "name_en": ("TEXT", regions.names_en),
                "name_uk": ("TEXT", regions.names_uk),
            },
            "MULTIPOLYGON",
            regions.shapes,
            styles.regions_qml(),
        ),
        Layer(
            "stations",
            {
                "station_id": ("TEXT", stations.ids),
                "name": ("TEXT", stations.names),
                "source_row": ("INTEGER", stations.rows),
                "elevation_m": ("REAL", stations.elevation_m),
                "value": ("REAL", stations.values),
                "standard_error": ("REAL", stations.standard_errors),
                "inside": ("BOOLEAN", checks.inside),
                "reduced_value": ("REAL", checks.values),
                "residual": ("REAL", checks.residuals),
                "zone_value": ("REAL", checks.zone_values),
                "left_out_zone_value": ("REAL", checks.left_out_zone_values),
                **({} if stations.doubts is None else {"doubts": ("TEXT", stations.doubts)}),
            },
            "POINT",
            shapely.points(stations.lon, stations.lat),
            styles.stations_qml(),
        ),
        Layer(
            "snapped_strips",
            {
                "from_value": ("REAL", [move.from_value for move in moves]),
                "to_value": ("REAL", [move.to_value for move in moves]),
                "direction": ("TEXT", ["severer" if move.severer else "milder" for move in moves]),
                "area_km2": ("REAL", [move.area_km2 for move in moves]),
                "region": ("TEXT", [move.region for move in moves]),
            },
            "MULTIPOLYGON",
            [move.shape for move in moves],
            styles.strips_qml(),
        ),
        Layer(
            "corrections",
            {
                "value": ("REAL", [correction.value for correction in corrections]),
                "reason": ("TEXT", [correction.reason for correction in corrections]),
                "region": ("TEXT", [correction.region for correction in corrections]),
            },
            "MULTIPOLYGON",
            [correction.shape for correction in corrections],
            styles.corrections_qml(),
        ),
        *town_layers(zoning),
        Layer(METADATA_TABLE, {"key": ("TEXT", metadata), "value": ("TEXT", metadata.values())}),
    ]


def _mended(zoning: Zoning) -> list[str]:
    """Word what reading mended, which a saved copy no longer shows. Its gaps remain."""
    mended = [flaw for flaw in zoning.edits.flaws if flaw.kind != "gap"]
    return [
        *zoning.edits.repairs,
        *flaw_sentences(mended, zoning.settings.quantity, zoning.regions),
    ]


def _about(zoning: Zoning) -> dict[str, Any]:
    edits = {"layers": zoning.edits.layers, "field_shift": zoning.field_shift}
    return {
        "format_version": FORMAT_VERSION,
        "identity": None if zoning.edited else zoning.identity,
        "standing": zoning.standing.value,
        "settings": zoning.settings.single_values(),
        "omissions": [asdict(omission) for omission in zoning.settings.omissions],
        "metric_crs": zoning.metric_crs,
        "height_rule": zoning.height_rule and asdict(zoning.height_rule),
        "audit": {name: None if x != x else x for name, x in asdict(zoning.audit).items()},
        # Whoever opens the file may lack the options of the front end that built it.
        "notes": tuple(map(on_paper, (*zoning.notes, *_mended(zoning)))),
        "seals": seals_of(zoning),
        **({"edits": edits} if zoning.edited else {}),
        "unmodelled_stations": zoning.stations.unmodelled,
        "sources": {"stations": zoning.stations.source, "regions": zoning.regions.source},
        **{name: getattr(zoning.provenance, name) for name in _PROVENANCE},
    }


def _has_metadata(database: sqlite3.Connection) -> bool:
    found = database.execute("SELECT 1 FROM sqlite_master WHERE name = ?", (METADATA_TABLE,))
    return found.fetchone() is not None


def _read_about(database: sqlite3.Connection, path: Path) -> dict[str, Any]:
    if not _has_metadata(database):
        raise InputError(
            tr(
                "{path} is not a zoning made by geothermal-zones. Build a zoning, and give the"
                " file that it is saved to.",
                path=path,
            )
        )
    table = read_stored_layer(database, METADATA_TABLE)
    texts = dict(zip(table["key"], table["value"], strict=True))
    if int(texts["format_version"]) > FORMAT_VERSION:
        raise InputError(
            tr(
                "{path} is in format version {version}, newer than this release reads ({known}). "
                "Upgrade geothermal-zones.",
                path=path,
                version=texts["format_version"],
                known=FORMAT_VERSION,
            )
        )
    if path.stat().st_size % database.execute("PRAGMA page_size").fetchone()[0]:
        raise sqlite3.DatabaseError("its last page is incomplete")
    if (verdict := database.execute("PRAGMA quick_check(1)").fetchone()[0]) != "ok":
        raise sqlite3.DatabaseError(verdict.splitlines()[-1])
    if database.execute(
        "SELECT 1 FROM gpkg_geometry_columns WHERE table_name IN "
        "('zones', 'regions', 'stations') AND srs_id != ?",
        (WGS84,),
    ).fetchone():
        raise ValueError("its layers are no longer in WGS 84")
    return {key: json.loads(text) for key, text in texts.items()}


def _read(database: sqlite3.Connection, path: Path) -> Zoning:
    about = _read_about(database, path)
    zones, regions, stations, strips, corrections = (
        read_stored_layer(database, name)
        for name in ("zones", "regions", "stations", "snapped_strips", "corrections")
    )
    settings = Settings(
        **about["settings"],
        omissions=tuple(Omission(**omission) for omission in about["omissions"]),
        corrections=tuple(
            Correction(value=value, reason=reason, region=region, shape=shape)
            for value, reason, region, shape in _rows(
                corrections, "value", "reason", "region", GEOM
            )
        ),
    )
    values = _floats(zones["value"])
    order = np.argsort(settings.sign * values, kind="stable")
    provenance = {name: about[name] for name in _PROVENANCE}
    provenance["attributions"] = tuple(about["attributions"])
    zoning = Zoning(
        settings=settings,
        values=values[order],
        shapes=_objects(zones[GEOM])[order],
        areas_km2=_floats(zones.get("area_km2", zones["value"]))[order],
        regions=replace(_regions(regions, about["sources"]["regions"]), towns=read_towns(database)),
        stations=Stations(
            ids=_objects([x or "" for x in stations["station_id"]]),
            names=_objects([x or "" for x in stations["name"]]),
            lon=shapely.get_x(_objects(stations[GEOM])),
            lat=shapely.get_y(_objects(stations[GEOM])),
            values=_floats(stations["value"]),
            elevation_m=_floats(stations["elevation_m"]),
            standard_errors=_floats(stations["standard_error"]),
            rows=np.nan_to_num(_floats(stations["source_row"])).astype(np.int64),
            doubts=_station_doubts(stations, about["notes"], settings.parameter),
            unmodelled=tuple(map(tuple, about.get("unmodelled_stations", ()))),
            source=about["sources"]["stations"],
        ),
        checks=StationChecks(
            inside=np.array(stations["inside"], dtype=bool),
            values=_floats(stations["reduced_value"]),
            residuals=_floats(stations["residual"]),
            zone_values=_floats(stations["zone_value"]),
            left_out_zone_values=_floats(stations["left_out_zone_value"]),
        ),
        moves=tuple(
            Move(shape, start, end, direction == "severer", area, region)
            for shape, start, end, direction, area, region in _rows(
                strips, GEOM, "from_value", "to_value", "direction", "area_km2", "region"
            )
        ),
        town_moves=read_town_moves(database),
        audit=_audit(about["audit"]),
        metric_crs=about["metric_crs"],
        height_rule=about["height_rule"] and HeightRule(**_with_tuples(about["height_rule"])),
        notes=tuple(about["notes"]),
        provenance=Provenance(**provenance, folder=path.absolute().parent),
        standing=Standing(about["standing"]),
    )
    layers = edited_layers(zoning, about["identity"], about.get("seals"))
    if about["identity"] and not layers:
        vars(zoning)["identity"] = about["identity"]  # which saves working it out
        return zoning
    if earlier := about.get("edits"):
        layers.update(earlier["layers"])
        zoning = replace(zoning, audit=replace(zoning.audit, shift=earlier["field_shift"]))
    rows = zones.get("fid") or range(1, len(order) + 1)
    from ..zoning.edits import checked_edits

    return checked_edits(zoning, [rows[at] for at in order], layers, str(path))


def _audit(figures: dict[str, Any]) -> Audit:
    lands = tuple(LandShare(**_with_tuples(land)) for land in figures.get("by_land") or ())
    return Audit(**_with_tuples(figures | {"by_land": lands}))


def _with_tuples(document: dict[str, Any]) -> dict[str, Any]:
    return {key: tuple(x) if isinstance(x, list) else x for key, x in document.items()}


def _regions(table: dict[str, list[Any]], source: str) -> Regions:
    """Read the regions. One that was drawn by hand may lack its code or a name."""
    labels = _rows(table, "code", "name_en", "name_uk")
    codes = tuple(str(code or en or uk or f"#{at}") for at, (code, en, uk) in enumerate(labels, 1))
    names = [
        (en or uk or code, uk or en or code)
        for code, (_, en, uk) in zip(codes, labels, strict=True)
    ]
    return Regions(
        codes=codes,
        names_en=tuple(en for en, _ in names),
        names_uk=tuple(uk for _, uk in names),
        shapes=_objects(table[GEOM]),
        source=source,
    )


def _station_doubts(
    stations: dict[str, list[Any]], notes: list[str], parameter: str
) -> np.ndarray | None:
    if "doubts" in stations:
        return _objects([cell or "" for cell in stations["doubts"]])
    labels = [
        Record(station_id=code or "", name=name or "").label
        for code, name in _rows(stations, "station_id", "name")
    ]
    doubts = doubts_in_notes(notes, labels)
    return doubt_cells(doubts, parameter) if any(doubts) else None


def _rows(table: dict[str, list[Any]], *columns: str) -> list[tuple[Any, ...]]:
    return list(zip(*(table[column] for column in columns), strict=True))


def _floats(cells: list[Any]) -> np.ndarray:
    try:
        return np.array(cells, dtype=float)
    except ValueError:  # SQLite lets text into a column of numbers
        return np.array([_typed_number(cell) for cell in cells])


def _typed_number(cell: Any) -> float:
    try:
        return parse_number(cell)
    except InputError:
        return np.nan


def _objects(cells: list[Any]) -> np.ndarray:
    return np.array(cells, dtype=object)
