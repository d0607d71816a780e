"""Which inputs and settings differ between two zonings."""

from dataclasses import dataclass

from ..i18n import tr
from ..zoning.result import Zoning


@dataclass(frozen=True)
class Difference:
    name: str
    old: str
    new: str


def differences(old: Zoning, new: Zoning) -> tuple[Difference, ...]:
    before, after = _facts(old), _facts(new)
    if old.edited or new.edited:  # an edited map has no confidence to set against the other's
        del after["confidence"], after["shift"]
    return tuple(
        Difference(name, before[name][1], after[name][1])
        for name in after
        if before[name][0] != after[name][0]
    )


def _shown(value: object) -> str:
    if isinstance(value, tuple):
        return "; ".join(map(_shown, value)) or "none"
    if isinstance(value, str):
        return value or "none"
    return f"{value:g}" if isinstance(value, float) else str(value).lower()


def _facts(zoning: Zoning) -> dict[str, tuple[object, str]]:
    """Return, for each input and setting, what to compare and what to show."""
    settings, hashes = zoning.settings, zoning.provenance.input_hashes
    facts: dict[str, tuple[object, str]] = {}
    for name, given in (("stations", zoning.stations), ("regions", zoning.regions)):
        digest = hashes.get(name, "")
        facts[name] = digest, f"{given.source} ({len(given)}; {digest[:8]})"
    for name, value in settings.single_values().items():
        facts[name] = value, _shown(value)
    if settings.levels:
        facts["step"] = None, "none"
    corrections = [
        f"{c.region or tr('polygon')} = {c.value:g}: {c.reason}" for c in settings.corrections
    ]
    omissions = [f"{omission.station}: {omission.reason}" for omission in settings.omissions]
    return facts | {
        "corrections": (settings.corrections, "; ".join(corrections) or "none"),
        "leave_out": (settings.omissions, "; ".join(omissions) or "none"),
        "software": (zoning.provenance.software, zoning.provenance.software),
    }
