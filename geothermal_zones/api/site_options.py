"""The options that a lookup of one site and of many have in common."""

import os
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from ..core.actions.choices import Choices, choices_from
from ..core.actions.coefficients import Coefficients
from ..core.climate.model.coefficients import Climate
from ..core.sites.lookup_maps import LookupMaps
from ..core.store.atomic import PathLike
from ..core.store.calibration_file import read_calibration
from ..core.store.zoning_file import read_zoning
from ..core.ukraine.bundled import UKRAINE
from ..core.zoning.inputs import Regions
from ..core.zoning.result import Zoning
from ..toolbox import projector

ZoningSource = PathLike | Zoning
Zonings = ZoningSource | Sequence[ZoningSource] | None


def prepare(options: dict[str, Any]) -> tuple[LookupMaps, Choices, list[str]]:
    """Return the maps, choices and notes on repairs for these keywords of ``lookup``."""
    choices = choices_from(options)
    zoning, regions, calibration = map(options.get, ("zoning", "regions", "calibration"))
    zonings = tuple(
        source if isinstance(source, Zoning) else read_zoning(source) for source in _listed(zoning)
    )
    if isinstance(calibration, str | os.PathLike):
        calibration = read_calibration(calibration)
    notes: list[str] = []
    if regions is not None and not isinstance(regions, Regions):
        from ..core.zoning.regions import clean_regions
        from ..readers.regions import read_regions

        regions, notes = clean_regions(read_regions(regions), projector, allow_holes=True)
    coefficients = calibration.coefficients if calibration else None
    climate = calibration.model.climate if calibration else None
    return _lookup_maps(zonings, regions, coefficients, climate), choices, notes


def input_files(options: dict[str, Any]) -> list[object]:
    """Return what an output must not replace."""
    return [*_listed(options.get("zoning")), options.get("regions"), options.get("calibration")]


def _listed(zoning: Zonings) -> list[ZoningSource]:
    if isinstance(zoning, str | os.PathLike | Zoning):
        return [zoning]
    return list(zoning or ())


@lru_cache(maxsize=2)
def _lookup_maps(
    zonings: tuple[Zoning, ...],
    regions: Regions | None,
    coefficients: Coefficients | None,
    climate: Climate | None,
) -> LookupMaps:
    """Keep the indexes between calls, for a script that looks up site after site."""
    return LookupMaps(UKRAINE, projector, zonings, regions, coefficients, climate)
