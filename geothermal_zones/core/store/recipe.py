"""A recipe: every input and setting of a build, as TOML."""

import json
import os
import tomllib
from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass, field, fields, replace
from numbers import Integral, Real
from pathlib import Path
from typing import Any

import shapely

from ..errors import InputError
from ..i18n import tr
from ..option_names import options_named
from ..zoning.result import Provenance
from ..zoning.settings import Correction, Omission, Settings, settings_for

FORMAT_VERSION = 2
# What ``keep_whole`` may be, other than a file: the territory's own, none, or an unsaved layer.
OWN_TOWNS, NO_TOWNS, TOWNS_IN_MEMORY = "towns", "none", "in_memory"
_OF_STATIONS_ONLY = {
    "calibration": str,
    "extrapolate": bool,
    "degrees_minutes": str,
    "edition": int,
}


@dataclass(frozen=True, kw_only=True)
class Source:
    """Where an input comes from. With neither ``file`` nor ``in_memory`` it is the bundled one."""

    file: str | None = None  # once saved, relative to the recipe or the zoning that holds it
    in_memory: str | None = None  # names an input that was no file: a data frame or a QGIS layer
    sheet: str | None = None  # or layer
    encoding: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    crs: str | None = None
    calibration: str | None = None  # a file, for stations given as normals or records
    extrapolate: bool | None = None  # model stations far outside the fitted climate
    degrees_minutes: str | None = None  # the networks to convert
    edition: int | None = None  # of the bundled stations; the newest if None
    credit: str | None = None

    @property
    def is_bundled(self) -> bool:
        return self.file is None and self.in_memory is None


@dataclass(frozen=True, kw_only=True)
class Recipe:
    settings: Settings
    stations: Source = field(default_factory=Source)
    regions: Source = field(default_factory=Source)
    keep_whole: str = OWN_TOWNS

    @property
    def towns_file(self) -> str | None:
        return (
            None if self.keep_whole in (OWN_TOWNS, NO_TOWNS, TOWNS_IN_MEMORY) else self.keep_whole
        )

    @property
    def has_inputs_in_memory(self) -> bool:
        in_memory = self.stations.in_memory or self.regions.in_memory
        return bool(in_memory) or self.keep_whole == TOWNS_IN_MEMORY

    @property
    def files(self) -> list[Path]:
        names = (self.stations.file, self.stations.calibration, self.regions.file, self.towns_file)
        return [Path(name) for name in names if name]

    def found_in(self, folder: Path) -> "Recipe":
        """Return the recipe with its file names taken as relative to a folder."""
        return self._with_files(lambda name: str(folder / name.replace("\\", "/")))

    def seen_from(self, folder: Path) -> "Recipe":
        """Return the recipe with its file names made relative to a folder."""

        def relative(name: str) -> str:
            try:
                return Path(os.path.relpath(Path(name).resolve(), folder.resolve())).as_posix()
            except ValueError:  # on another Windows drive
                return Path(name).resolve().as_posix()

        return self._with_files(relative)

    def _with_files(self, rename: Callable[[str], str]) -> "Recipe":
        stations, regions = (
            replace(
                s,
                file=s.file and rename(s.file),
                calibration=s.calibration and rename(s.calibration),
            )
            for s in (self.stations, self.regions)
        )
        towns = rename(self.towns_file) if self.towns_file else self.keep_whole
        return replace(self, stations=stations, regions=regions, keep_whole=towns)


def recipe_text(recipe: Recipe) -> str:
    """Write a recipe out in full, so that it does not lean on any release's defaults."""
    choices = recipe.settings.single_values()
    del choices["shift" if recipe.settings.shift is None else "confidence"]
    del choices["step" if recipe.settings.levels else "levels"]
    if recipe.settings.auto_step:
        del choices["step"]
    if recipe.settings.auto_smoothing:
        choices["smoothing_km"] = "auto"
    if not recipe.settings.smoothing_from_data:
        del choices["smoothing_from_data"]
    if recipe.settings.quantity.is_standard:
        del choices["unit"]
    tables = [
        ("[stations]", asdict(recipe.stations)),
        ("[regions]", asdict(recipe.regions)),
        ("[settings]", choices | {"keep_whole": recipe.keep_whole}),
        *(("[[corrections]]", _correction_table(c)) for c in recipe.settings.corrections),
        *(("[[leave_out]]", asdict(omission)) for omission in recipe.settings.omissions),
    ]
    lines = [f"format_version = {FORMAT_VERSION}"]
    for header, table in tables:
        entries = [
            f"{key} = {_toml(item)}" for key, item in table.items() if item not in (None, {}, "")
        ]
        lines += ["", header, *(entries or ["# bundled"])]
    return "\n".join(lines) + "\n"


def stored_recipe(provenance: Provenance, origin: str) -> Recipe:
    """Return a zoning's recipe, with file names that work from any folder."""
    try:
        document = tomllib.loads(provenance.recipe)
    except tomllib.TOMLDecodeError:
        document = {}
    if not document:
        raise InputError(tr("{path} holds no readable recipe. Build it again.", path=origin))
    return parse_recipe(document, origin).found_in(provenance.folder or Path())


def parse_recipe(
    document: dict[str, Any],
    origin: str,
    read_polygon: Callable[[str], shapely.Geometry] | None = None,
) -> Recipe:
    """Check a TOML document. ``read_polygon`` opens the file that a correction names."""
    try:
        with options_named(as_recipe_key):
            return _recipe(document, read_polygon)
    except InputError as error:
        raise InputError(f"{origin}: {error}") from error


def as_recipe_key(keyword: str, value: Any) -> str | None:
    """Name an option as a recipe does."""
    if keyword in ("stations", "regions"):
        return f"[{keyword}]"
    key = {"layer": "sheet", "region_columns": "columns"}.get(keyword, keyword)
    if key not in {
        each.name for kind in (Recipe, Settings, Source, Correction) for each in fields(kind)
    }:
        return None
    return key if value is None else f"{key} = {_toml(value)}"


def _recipe(
    document: dict[str, Any], read_polygon: Callable[[str], shapely.Geometry] | None
) -> Recipe:
    version = document.get("format_version", FORMAT_VERSION)
    if isinstance(version, int) and version > FORMAT_VERSION:
        raise InputError(
            tr(
                "Format version {version} is newer than this release reads. "
                "Upgrade geothermal-zones.",
                version=version,
            )
        )
    sections = {"stations": dict, "regions": dict, "settings": dict}
    _check(
        document, "", {"format_version": int, **sections, "corrections": list, "leave_out": list}
    )
    if version == 1:
        document = _from_format_1(document)
    sources = {}
    for name in ("stations", "regions"):
        kinds: dict[str, type] = {
            f.name: dict if f.name == "columns" else str
            for f in fields(Source)
            if f.name not in _OF_STATIONS_ONLY
        }
        if name == "stations":
            kinds |= _OF_STATIONS_ONLY
        sources[name] = Source(**_check(document.get(name, {}), f"[{name}]", kinds))
        _check(dict(sources[name].columns), "columns", dict.fromkeys(sources[name].columns, str))
    kinds = {name: _kind_of(default) for name, default in settings_for().single_values().items()}
    kinds |= {"height": str, "levels": list}
    if document.get("settings", {}).get("smoothing_km") == "auto":
        kinds["smoothing_km"] = str
    omission_kinds = {"station": str, "reason": str}
    given = dict(_check(document.get("settings", {}), "[settings]", kinds | {"keep_whole": str}))
    keep_whole = given.pop("keep_whole", OWN_TOWNS)
    settings = settings_for(
        **given,
        auto_step=False if version == 1 else None,
        corrections=tuple(_correction(t, read_polygon) for t in document.get("corrections", [])),
        omissions=tuple(
            Omission(
                **_check(table, "[[leave_out]]", omission_kinds, required=("station", "reason"))
            )
            for table in document.get("leave_out", [])
        ),
    )
    return Recipe(settings=settings, keep_whole=keep_whole, **sources)


def _from_format_1(document: dict[str, Any]) -> dict[str, Any]:
    """Spell out what version 0.1.0 did unasked, so that its recipes still give its zones.

    Every key of format 2 whose default changes the zones gets its old value here.
    """
    stations = document.get("stations", {})
    is_bundled = not stations.keys() & {"file", "in_memory"}
    implied: dict[str, dict[str, Any]] = {
        "stations": {"edition": 1} if is_bundled else {"extrapolate": True},
        "settings": {"keep_whole": NO_TOWNS},
    }
    return document | {name: keys | document.get(name, {}) for name, keys in implied.items()}


def _correction(table: Any, read_polygon: Callable[[str], shapely.Geometry] | None) -> Correction:
    places = {"region": str, "polygon": str, "file": str}
    kinds = {"value": Real, "reason": str, "adopted": bool, **places}
    _check(table, "[[corrections]]", kinds, required=("value", "reason"))
    if len(places.keys() & table.keys()) != 1:
        raise InputError(tr("Each correction needs exactly one of region, polygon and file."))
    shape = None
    if "file" in table and read_polygon:
        shape = read_polygon(table["file"])
    elif "polygon" in table:
        shape = shapely.from_wkt(table["polygon"], on_invalid="ignore")
    return Correction(
        value=table["value"],
        reason=table["reason"],
        region=table.get("region"),
        shape=shape,
        adopted=table.get("adopted", False),
    )


def _correction_table(correction: Correction) -> dict[str, Any]:
    place: dict[str, Any] = {"region": correction.region}
    if correction.region is None:
        # Python's own digits, because WKT writers may round off the last one.
        polygons = [
            [", ".join(f"{x!r} {y!r}" for x, y, *_ in ring.coords) for ring in shapely.get_rings(p)]
            for p in shapely.get_parts(correction.shape)
        ]
        rings = ")), ((".join("), (".join(polygon) for polygon in polygons)
        place = {"polygon": f"MULTIPOLYGON ((({rings})))", "adopted": correction.adopted or None}
    return {**place, "value": correction.value, "reason": correction.reason}


def _kind_of(default: object) -> type:
    return type(default) if isinstance(default, str | bool) else Real


def _check(
    table: Any, header: str, kinds: Mapping[str, type], required: tuple[str, ...] = ()
) -> dict[str, Any]:
    """Refuse unknown, missing and mistyped keys: a slip must not fall back to a default."""
    wording = {
        str: tr("text in quotes"),
        bool: tr("true or false"),
        int: tr("a whole number without quotes"),
        dict: tr("a [table]"),
        list: tr("a list of [[tables]]"),
    }
    if not isinstance(table, dict):
        raise InputError(tr("{key} must be {kind}.", key=header, kind=wording[list]))
    for key, item in table.items():
        place = f"{header} {key}".strip()
        if key not in kinds:
            known = ", ".join(kinds)
            raise InputError(tr("{key} is not known. Use one of: {known}.", key=place, known=known))
        if not isinstance(item, kinds[key]):
            kind = wording.get(kinds[key], tr("a number without quotes"))
            kind = tr("a list such as [0.8, 1.2]") if key == "levels" else kind
            raise InputError(tr("{key} must be {kind}.", key=place, kind=kind))
    for key in required:
        if not str(table.get(key, "")).strip():
            raise InputError(tr("{header} lacks {key}. Add it.", header=header, key=key))
    return table


def _toml(item: Any) -> str:
    if isinstance(item, Mapping):
        return "{ " + ", ".join(f"{_toml(k)} = {_toml(v)}" for k, v in item.items()) + " }"
    if isinstance(item, tuple):
        return f"[{', '.join(map(_toml, item))}]"
    if isinstance(item, str | bool):
        return json.dumps(item, ensure_ascii=False).replace("\x7f", r"\u007f")
    return repr(int(item) if isinstance(item, Integral) else float(item))
