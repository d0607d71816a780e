"""What a revision of a zoning changes."""

import os
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

from ..core.errors import InputError
from ..core.i18n import tr
from ..core.revision.changed_places import (
    PlaceChange,
    only_changed,
    settlement_changes,
    site_changes,
)
from ..core.revision.comparison import Comparison, compare_maps
from ..core.store.atomic import PathLike, check_output
from ..core.store.changes_file import write_changes
from ..core.store.zoning_file import is_foreign, read_zoning
from ..core.ukraine.named_maps import NAMED_MAPS, named_map
from ..core.ukraine.settlements import gazetteer
from ..core.zoning.result import Zoning
from ..core.zoning.valued_map import ValuedMap
from ..toolbox import projector

OUTPUT_SUFFIXES = (".gpkg", ".html")


@dataclass(frozen=True, eq=False, repr=False)
class Revision:
    """Two maps compared, with the settlements and the user's sites on them."""

    comparison: Comparison
    settlements: list[PlaceChange]
    sites: list[PlaceChange]

    @property
    def severer_km2(self) -> float:
        return self.comparison.whole.severer_km2

    @property
    def milder_km2(self) -> float:
        return self.comparison.whole.milder_km2

    @property
    def changed_km2(self) -> float:
        return self.severer_km2 + self.milder_km2

    def by_region(self) -> Any:
        """Return a DataFrame with a row for each region."""
        import pandas as pd

        return pd.DataFrame([asdict(balance) for balance in self.comparison.by_region])

    def changes(self) -> Any:
        """Return a GeoDataFrame of the areas whose value changes."""
        import geopandas as gpd

        changes = self.comparison.changes
        names = ("region", "old", "new", "severer", "area_km2", "stress_mpa")
        columns = {name: [getattr(change, name) for change in changes] for name in names}
        return gpd.GeoDataFrame(columns, geometry=[c.shape for c in changes], crs="EPSG:4326")

    def as_dict(self) -> dict[str, Any]:
        """Return what ``compare --json`` prints."""
        found = self.comparison
        whole = asdict(found.whole)
        maps = {"old": (found.old, found.old_safety), "new": (found.new, found.new_safety)}
        return {
            "parameter": found.settings.parameter,
            **{
                key: {
                    "name": one.name,
                    "standing": one.standing,
                    "identity": one.zoning and one.zoning.identity,
                    "safety": safety and asdict(safety),
                }
                for key, (one, safety) in maps.items()
            },
            "territory_km2": whole["area_km2"],
            "changed_km2": self.changed_km2,
            **{key: whole[key] for key in whole if key not in ("code", "name", "area_km2")},
            "regions": [asdict(balance) for balance in found.by_region],
            "differences": [asdict(difference) for difference in found.differences],
            "settlements_compared": len(self.settlements),
            "settlements": [asdict(place) for place in only_changed(self.settlements)],
            "sites": [asdict(place) for place in self.sites],
            "warnings": found.notes,
        }

    def save(self, path: PathLike, *, overwrite: bool = False) -> None:
        """Write the changes as ``.gpkg``, or a report with maps as ``.html``."""
        path = check_output(path, overwrite=overwrite, suffixes=OUTPUT_SUFFIXES)
        if path.suffix.lower() == ".gpkg":
            write_changes(self.comparison, path, settlements=self.settlements, sites=self.sites)
        else:
            from ..render.comparison.report import write_report

            write_report(self.comparison, path, settlements=self.settlements, sites=self.sites)

    def __repr__(self) -> str:
        return f"<Revision: {self.severer_km2:.0f} km² severer, {self.milder_km2:.0f} km² milder>"


def compare(
    old: Any,
    new: Any,
    *,
    sites: Any = None,
    regions: Any = None,
    parameter: str = "delta_c0",
    value_column: str = "value",
    layer: str | None = None,
    crs: Any = None,
) -> Revision:
    """Compare two maps of one quantity.

    Each is a zoning or its file, a polygon layer or GeoDataFrame with a ``value_column``, or one of
    "oblast-table", "dbn-2006" and "bundled". ``parameter`` counts only if neither is a zoning.
    ``crs`` is that of the ``sites``.
    """
    own = [_own_map(given, value_column, layer) for given in (old, new)]
    parameter = next((one.parameter for one in own if one and one.parameter), parameter)
    old_map, new_map = (
        one or named_map(str(given), parameter) for one, given in zip(own, (old, new), strict=True)
    )
    if old_map.name == new_map.name and isinstance(old, str | os.PathLike) and old != new:
        old_map, new_map = replace(old_map, name=str(old)), replace(new_map, name=str(new))
    if regions is not None:
        from ..readers.regions import read_regions

        regions = read_regions(regions)
    comparison = compare_maps(old_map, new_map, projector, regions=regions)
    own_sites: list[PlaceChange] = []
    if sites is not None:
        from ..core.sites.rows import WANTED_COLUMNS, sites_in
        from ..readers.tables import read_table, system_of

        table = read_table(sites, needs=WANTED_COLUMNS)
        own_sites, notes = site_changes(
            comparison, table, sites_in(table, gazetteer, system_of(crs))
        )
        comparison = replace(comparison, notes=(*comparison.notes, *notes))
    return Revision(comparison, settlement_changes(comparison, gazetteer().located()), own_sites)


def _own_map(given: Any, value_column: str, layer: str | None) -> ValuedMap | None:
    """Read the user's map; None for one that is asked for by name."""
    if isinstance(given, Zoning):
        return ValuedMap.of(given, given.identity)
    is_path = isinstance(given, str | os.PathLike)
    if is_path and str(given) in NAMED_MAPS:
        return None
    if is_path and not Path(given).exists():
        raise InputError(
            tr(
                "{path}: no such file. Give a file, or one of: {names}.",
                path=given,
                names=", ".join(NAMED_MAPS),
            )
        )
    if is_path and not is_foreign(given):
        return ValuedMap.of(read_zoning(given), Path(given).name)

    from ..core.zoning.polygon_tables import valued_map_in
    from ..readers.tables import read_polygons

    table = read_polygons(given, layer=layer)
    return valued_map_in(replace(table, source=Path(table.source).name), value_column)
