"""What a revision of a zoning changes."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

from ..core.display import Block, Displayed, Grid
from ..core.errors import InputError
from ..core.i18n import tr
from ..core.revision.changed_places import (
    PlaceChange,
    only_changed,
    settlement_changes,
    site_changes,
)
from ..core.revision.comparison import Comparison, compare_maps
from ..core.revision.place_tables import place_table, settlements_line
from ..core.revision.summary import comparison_rows, region_table
from ..core.store.atomic import PathLike, check_output
from ..core.store.changes_file import write_changes
from ..core.store.zoning_file import is_foreign, read_zoning
from ..core.ukraine.bundled import UKRAINE
from ..core.ukraine.named_maps import NAMED_MAPS, named_map
from ..core.ukraine.settlements import gazetteer
from ..core.zoning.result import Zoning
from ..core.zoning.valued_map import ValuedMap
from ..toolbox import projector
from .keywords import public

OUTPUT_SUFFIXES = (".gpkg", ".html", ".docx", ".xlsx")
_MOST_PLACES = 10


@dataclass(frozen=True, eq=False, repr=False)
class Revision(Displayed):
    """The answer of ``compare``: two maps, with the settlements and your sites on them.

    Attributes
    ----------
    comparison
        The two maps, their overlay, and the safety of each at the same stations.
    settlements, sites
        For each place: ``name``, ``region``, ``old``, ``new``, ``direction`` and ``stress_mpa``.
    """

    comparison: Comparison
    settlements: list[PlaceChange]
    sites: list[PlaceChange]

    @property
    def severer_km2(self) -> float:
        """The area where the new map is severer."""
        return self.comparison.whole.severer_km2

    @property
    def milder_km2(self) -> float:
        """The area where the new map is milder."""
        return self.comparison.whole.milder_km2

    @property
    def changed_km2(self) -> float:
        """The severer and the milder area together."""
        return self.severer_km2 + self.milder_km2

    def by_region(self) -> Any:
        """Sum the changes by region.

        Returns
        -------
        pandas.DataFrame
            A row for each region: its areas, ranges of values and change of stress in held steel.
        """
        import pandas as pd

        return pd.DataFrame([asdict(balance) for balance in self.comparison.by_region])

    def changes(self) -> Any:
        """Return the areas whose value changes.

        Returns
        -------
        geopandas.GeoDataFrame
            With ``region``, ``old``, ``new``, ``severer``, ``area_km2`` and ``stress_mpa``.
        """
        import geopandas as gpd

        changes = self.comparison.changes
        names = ("region", "old", "new", "severer", "area_km2", "stress_mpa")
        columns = {name: [getattr(change, name) for change in changes] for name in names}
        return gpd.GeoDataFrame(columns, geometry=[c.shape for c in changes], crs="EPSG:4326")

    def as_dict(self) -> dict[str, Any]:
        """Return the result as plain data.

        Returns
        -------
        dict
            The command line's JSON document, with unrounded values.
        """
        found = self.comparison
        whole = asdict(found.whole)
        maps = {"old": (found.old, found.old_safety), "new": (found.new, found.new_safety)}
        return {
            "parameter": found.settings.parameter,
            "unit": found.settings.unit,
            "title": found.settings.quantity.caption,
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
        """Write the changes, or a report with maps.

        Parameters
        ----------
        path
            A .gpkg file for the changes, or a report: .html, .docx or .xlsx.
        overwrite
            Replace the file if it exists.
        """
        path = check_output(path, overwrite=overwrite, suffixes=OUTPUT_SUFFIXES)
        if path.suffix.lower() == ".gpkg":
            write_changes(self.comparison, path, settlements=self.settlements, sites=self.sites)
        else:
            from ..render.comparison.report import write_report

            write_report(self.comparison, path, settlements=self.settlements, sites=self.sites)

    @property
    def warnings(self) -> tuple[str, ...]:
        """What was assumed, repaired or left out. Read them."""
        return self.comparison.notes

    def _blocks(self) -> Iterator[Block]:
        yield from (Grid(comparison_rows(self.comparison)), "")
        yield _grid(region_table(self.comparison), "<>>>>>")
        if self.settlements:
            yield from ("", settlements_line(self.settlements))
        if changed := only_changed(self.settlements)[:_MOST_PLACES]:
            yield _grid(place_table(changed), "<<>><>")
        if self.sites:
            yield from ("", tr("Your sites"), _grid(place_table(self.sites), "<<>><>"))


def _grid(rows: Sequence[tuple[str, ...]], align: str) -> Grid:
    return Grid(rows, align[: len(rows[0])])  # only temperatures have a column of stress


@public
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
    """Show what a new map of a quantity changes against an old one.

    Parameters
    ----------
    old, new
        Each a zoning or its file, a polygon layer or GeoDataFrame with values, or one of
        "oblast-table", "dbn-2006" and "bundled".
    sites
        Your own sites: a table or layer, as a path or a data frame.
    regions
        Polygons to sum the changes by, as a path or a GeoDataFrame; a zoning's own if not given.
    parameter
        The quantity, if neither map is a zoning.
    value_column
        A polygon layer's column of values.
    layer
        A polygon file's layer, if it has several.
    crs
        The system of the sites' x and y, such as "EPSG:32636".

    Returns
    -------
    Revision

    Examples
    --------
    >>> compare("dbn-2006", "oblast-table").milder_km2
    0.0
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
        from ..core.sites.rows import WANTED_COLUMNS, SiteReader
        from ..readers.tables import read_table, system_of

        table = read_table(sites, needs=WANTED_COLUMNS)
        reader = SiteReader(
            UKRAINE, system_of(crs), in_reach=UKRAINE.may_overlap(comparison.regions.shapes)
        )
        own_sites, notes = site_changes(comparison, table, reader.read(table))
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
