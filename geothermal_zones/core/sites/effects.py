"""What a site's design differences do to a member."""

from collections.abc import Iterator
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


@dataclass(frozen=True)
class GoverningEffect(Effect):
    """The response to a governing value, and to the same value by the code in force, if any."""

    code_difference: DesignValue | None
    code_response: Response | None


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


def governing_effects(site: SiteResult | None, member: Member) -> dict[str, GoverningEffect]:
    return {
        key: GoverningEffect(
            each.method,
            each.design_value,
            member.response(each.value),
            each.code,
            member.response(each.code.value) if each.code else None,
        )
        for key, each in (site.governing.items() if site else ())
    }


def effects_document(
    site: SiteResult, member: Member, effects: tuple[Effect, ...]
) -> dict[str, Any]:
    """Return the site's part of the JSON that ``member`` and ``tower`` print."""
    methods: dict[str, dict[str, Any]] = {}
    for effect in effects:
        entry = {**asdict(effect.response), "standing": str(effect.difference.standing)}
        methods.setdefault(effect.method, {})[effect.difference.key] = entry
    document = site.to_dict()
    governing = {
        key: document["governing"][key]
        | asdict(effect.response)
        | {"code": effect.code_response and asdict(effect.code_response)}
        for key, effect in governing_effects(site, member).items()
    }
    return {key: document[key] for key in ("site", "notes", "warnings")} | {
        "site_inputs": document["inputs"],
        "governing": governing,
        "thermal": methods,
    }


def effects_blocks(site: SiteResult, member: Member, effects: tuple[Effect, ...]) -> list[Block]:
    """The governing values with the code's beside them, then every method."""
    units = ["", *map(aligned, ("°C", tr("held, MPa"), tr("free, mm")))]
    leading = [[tr("Design for"), *units], *_governing_rows(site, member)]
    rows = [[tr("By each method"), *units]]
    method = None
    for effect in effects:
        first, method = effect.method != method, effect.method
        title = method_label(site, method) if first else ""
        rows.append([title, *_cells(effect.difference, effect.response)])
    grid = [*leading, [""] * 5, *rows] if len(leading) > 1 else rows
    if len(effects) == len(site.governing):  # one method's, and all shown already
        grid = leading
    closing = [*footnotes_for(row[2] for row in grid), sign_convention(), *site.notes]
    return [site_line(site), choices_line(site), "", Grid(grid, "<<>>>"), "", *closing]


def method_label(site: SiteResult, method: str) -> str:
    calculation = site.methods[method]
    return f"{calculation.title} ({calculation.standing.label})"


def sign_convention() -> str:
    return tr("Held: σ = −E·α·Δ, tension positive. Free: α·L·Δ, lengthening positive.")


def response_cells(response: Response, difference: DesignValue | None = None) -> list[str]:
    """The stress in MPa and the movement in mm, daggered like their ``difference`` if given."""
    dagger = "†" if daggered_text(difference).endswith("†") else ""
    figures = (response.stress_mpa, response.movement_mm)
    return ["—" if each is None else number(each, 1, signed=True) + dagger for each in figures]


def _governing_rows(site: SiteResult, member: Member) -> Iterator[list[str]]:
    for effect in governing_effects(site, member).values():
        yield [method_label(site, effect.method), *_cells(effect.difference, effect.response)]
        if effect.code_difference and effect.code_response:
            beside = "  " + tr("by the {code} in force", code=tr(site.territory.code_name))
            yield [beside, *_cells(effect.code_difference, effect.code_response)]


def _cells(difference: DesignValue, response: Response) -> list[str]:
    symbol = without_subscripts(difference.symbol)
    return [
        symbol,
        *map(aligned, (daggered_text(difference), *response_cells(response, difference))),
    ]
