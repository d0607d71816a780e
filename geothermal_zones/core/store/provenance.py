"""What a zoning records about its own making."""

from dataclasses import replace
from hashlib import sha256
from pathlib import Path

import numpy as np

from ..field.fitted import FieldFitter
from ..progress import Progress, silent
from ..territory import Territory
from ..version import __version__
from ..zoning.build import build
from ..zoning.inputs import Regions, Stations, Toolbox
from ..zoning.result import Provenance, Zoning, corner_bytes
from .recipe import OWN_TOWNS, Recipe, recipe_text


def build_recorded(
    recipe: Recipe,
    stations: Stations,
    regions: Regions,
    bundled: Territory,
    toolbox: Toolbox,
    *,
    fit_field: FieldFitter | None = None,
    progress: Progress = silent,
) -> Zoning:
    """Build a zoning whose stored recipe names whatever the build chose, such as its step."""
    coastline = bundled.coastline_around(regions)
    zoning = build(
        stations,
        regions,
        recipe.settings,
        toolbox,
        fit_field=fit_field,
        coastline=coastline,
        progress=progress,
    )
    chosen = replace(zoning.settings, corrections=recipe.settings.corrections)
    provenance = provenance_of(replace(recipe, settings=chosen), stations, regions, bundled)
    return replace(zoning, provenance=provenance)


def provenance_of(
    recipe: Recipe, stations: Stations, regions: Regions, bundled: Territory
) -> Provenance:
    if recipe.stations.is_bundled and recipe.stations.edition is None:
        recipe = replace(
            recipe, stations=replace(recipe.stations, edition=bundled.stations_edition)
        )
    credits = (
        bundled.stations_credit if recipe.stations.is_bundled else recipe.stations.credit,
        bundled.regions_credit if recipe.regions.is_bundled else recipe.regions.credit,
        bundled.gazetteer_credit if recipe.keep_whole == OWN_TOWNS and regions.towns else None,
    )
    hashes = {"stations": stations_hash(stations), "regions": regions_hash(regions)}
    if regions.towns:
        towns = sorted(f"{t.population:g}".encode() + corner_bytes(t.shape) for t in regions.towns)
        hashes["towns"] = sha256(b"".join(towns)).hexdigest()
    return Provenance(
        software=f"geothermal-zones {__version__}",
        input_hashes=hashes,
        attributions=tuple(credit for credit in credits if credit),
        recipe=recipe_text(recipe),
        folder=Path.cwd(),
    )


def stations_hash(stations: Stations) -> str:
    """Hash the numbers, so that row order, file format and line endings do not count."""
    columns = [stations.lon, stations.lat, stations.values, stations.elevation_m]
    rows = sorted(" ".join(f"{cell:.7f}" for cell in row) for row in np.column_stack(columns))
    return sha256("\n".join(rows).encode()).hexdigest()


def regions_hash(regions: Regions) -> str:
    digest = sha256()
    for code, shape in sorted(zip(regions.codes, regions.shapes, strict=True), key=lambda r: r[0]):
        digest.update(code.encode() + corner_bytes(shape))
    return digest.hexdigest()
