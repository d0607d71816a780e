"""A zoning and its audit on the terminal."""

from dataclasses import asdict
from pathlib import Path

from ..core.i18n import number
from ..core.zoning.result import Zoning
from ..core.zoning.summary import audit_rows, percent
from .console import print_json, print_table, warn


def print_zoning(zoning: Zoning, path: Path, *, json: bool) -> None:
    for note in zoning.notes:
        warn(note)
    zones = list(zip(zoning.values.tolist(), zoning.areas_km2.tolist(), strict=True))
    if json:
        print_json(
            {
                "file": str(path),
                "identity": zoning.identity,
                "standing": zoning.standing,
                "settings": zoning.settings.choices(),
                "zones": [{"value": value, "area_km2": area} for value, area in zones],
                "audit": asdict(zoning.audit),
                "warnings": zoning.notes,
            }
        )
        return
    settings, total = zoning.settings, zoning.audit.territory_km2
    print(
        f"{path}: {settings.parameter} by {settings.by}, safe side {settings.side} "
        f"({zoning.standing.label}, identity {zoning.identity})\n"
    )
    rows = [(number(value), f"{area:.0f}", percent(area / total)) for value, area in zones]
    print_table([(f"Zone {settings.unit}".strip(), "km²", "Share"), *rows], align=">>>")
    print()
    print_table(audit_rows(zoning))
