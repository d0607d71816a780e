"""A zoning and its audit on the terminal."""

from dataclasses import asdict
from pathlib import Path

from ..core.zoning.result import Zoning
from .console import print_result


def print_zoning(zoning: Zoning, path: Path, *, json: bool) -> None:
    zones = zip(zoning.values.tolist(), zoning.areas_km2.tolist(), strict=True)
    document = {
        "file": str(path),
        "identity": zoning.identity,
        "standing": zoning.standing,
        "settings": zoning.settings.single_values(),
        "zones": [{"value": value, "area_km2": area} for value, area in zones],
        "audit": asdict(zoning.audit),
        "warnings": zoning.notes,
    }
    if not json:
        print(f"{path}: ", end="")
    print_result(zoning, json and document)
