"""What a site's design differences do to a member."""

from dataclasses import asdict, dataclass
from typing import Any

from ..actions.values import DesignValue
from ..display import Block, Grid
from ..errors import InputError
from ..i18n import number, tr
from ..structures.member import Member, Response
from .result import SiteResult
from .summary import (
    aligned,
    choices_line,
    daggered_text,
    footnotes_for,
    site_line,
    without_subscripts,
)

_DESIGN_KEYS = ("delta_mc", "delta_mw", "delta_ec", "delta_ew")


@dataclass(frozen=True)
class Effect:
    """A member's response to one design value of one method."""

    method: str
    difference: DesignValue
    response: Response


def effects_at(site: SiteResult, member: Member) -> tuple[Effect, ...]:
    """Return the response to each method's limit and service differences."""
    effects = tuple(
        Effect(method.key, value, member.response(value.value))
        for method in site.methods.values()
        for value in method
        if value.key in _DESIGN_KEYS
    )
    if not effects:
        raise InputError(" ".join([tr("This site has no design values."), *site.warnings]))
    return effects


def effects_document(site: SiteResult, effects: tuple[Effect, ...]) -> dict[str, Any]:
    """Return the site's part of the JSON that ``member`` and ``tower`` print."""
    methods: dict[str, dict[str, Any]] = {}
    for effect in effects:
        entry = {**asdict(effect.response), "standing": str(effect.difference.standing)}
        methods.setdefault(effect.method, {})[effect.difference.key] = entry
    document = site.to_dict()
    return {key: document[key] for key in ("site", "notes", "warnings")} | {
        "site_inputs": document["inputs"],
        "thermal": methods,
    }


def effects_blocks(site: SiteResult, effects: tuple[Effect, ...]) -> list[Block]:
    rows = [["", "", "°C ", tr("held, MPa"), tr("free, mm")]]
    method = None
    for effect in effects:
        first, method = effect.method != method, effect.method
        calculation, movement_mm = site.methods[method], effect.response.movement_mm
        rows.append(
            [
                f"{calculation.title} ({calculation.standing.label})" if first else "",
                without_subscripts(effect.difference.symbol),
                aligned(daggered_text(effect.difference)),
                number(effect.response.stress_mpa, 1, signed=True),
                "—" if movement_mm is None else number(movement_mm, 1, signed=True),
            ]
        )
    signs = tr("Held: σ = −E·α·Δ, tension positive. Free: α·L·Δ, lengthening positive.")
    closing = [*footnotes_for(row[2] for row in rows), signs, *site.notes]
    return [site_line(site), choices_line(site), "", Grid(rows, "<<>>>"), "", *closing]
