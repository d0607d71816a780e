"""A zoning's audit as rows for a person to read."""

import math

from ..display import Block, Grid
from ..i18n import figure, number, tr
from .lands import LandShare
from .result import Zoning


def zoning_blocks(zoning: Zoning) -> list[Block]:
    settings, total = zoning.settings, zoning.audit.territory_km2
    title = tr(
        "{parameter} by {by}, safe side {side} ({standing}, identity {identity})",
        parameter=f"{settings.title} ({settings.parameter})"
        if settings.title
        else settings.parameter,
        by=settings.by,
        side=settings.side,
        standing=zoning.standing.label,
        identity=zoning.identity,
    )
    rows = [(f"{tr('Zone')} {settings.unit}".strip(), tr("km²"), tr("Share"))] + [
        (number(value), f"{area:.0f}", percent(area / total))
        for value, area in zip(zoning.values, zoning.areas_km2, strict=True)
    ]
    return [title, "", Grid(rows, ">>>"), "", Grid(audit_rows(zoning))]


def audit_rows(zoning: Zoning) -> list[tuple[str, str]]:
    """Return a label and a text for each figure that applies."""
    audit, settings = zoning.audit, zoning.settings
    rows = [
        (
            tr("Stations"),
            tr(
                "{used} used, {inside} inside",
                used=audit.stations_used,
                inside=audit.stations_inside,
            ),
        )
    ]
    if zoning.edited:
        return [
            *rows,
            (tr("Confidence"), tr("not known: edited after the build")),
            *_height(zoning),
        ]
    if settings.shift is None:
        rows.append((tr("Confidence asked"), percent(settings.confidence)))
    if audit.left_out_share is not None and audit.left_out_interval:
        low, high = map(percent, audit.left_out_interval)
        share = percent(audit.left_out_share)
        text = tr("{share} (95% interval {low} to {high})", share=share, low=low, high=high)
        rows.append((tr("Safe at left-out stations"), text))
    rows += map(_land_row, audit.by_land)
    if audit.left_out_area_share is not None:
        rows.append((tr("The same, weighted by area"), percent(audit.left_out_area_share)))
    if audit.in_sample_share is not None:
        rows.append((tr("Safe at its own stations"), percent(audit.in_sample_share)))
    shift = tr("Shift to the safe side, before stepping")
    figures = {
        tr("Mean reserve"): audit.mean_reserve,
        tr("Worst miss"): audit.worst_miss,
        shift: audit.shift,
        tr("Mapping error (RMS)"): audit.deviation,
    }
    texts = {label: with_unit(zoning, x) for label, x in figures.items() if x is not None}
    if settings.shifts_logarithm and audit.shift is not None:
        texts[shift] = f"× {number(math.exp(settings.sign * audit.shift), 2)}"
    rows += texts.items()
    if settings.smoothing_from_data:
        chosen = tr("{km} km, chosen from the stations", km=number(settings.smoothing_km))
        rows.append((tr("Smoothing"), chosen))
    error = audit.station_error
    rows.append(
        (
            tr("Station error (not in the confidence)"),
            tr("not given") if error is None else with_unit(zoning, error),
        )
    )
    edge = tr(
        "{all:.0f} km, {part:.0f} km on borders", all=audit.edge_km, part=audit.edge_on_borders_km
    )
    rows.append((tr("Zone edges"), edge))
    if settings.by == "isolines":
        moved = tr(
            "{severer:.0f} km² severer, {milder:.0f} km² milder",
            severer=audit.moved_severer_km2,
            milder=audit.moved_milder_km2,
        )
        rows.append((tr("Moved by snapping"), moved))
        whole = tr(
            "{count}; {area:.0f} km² made severer for {cut} of them",
            count=len(zoning.regions.towns),
            area=audit.moved_for_towns_km2,
            cut=len({move.town for move in zoning.town_moves}),
        )
        rows.append((tr("Towns kept whole"), whole if zoning.regions.towns else "0"))
        rows.append((tr("Specks removed"), tr("{area:.0f} km²", area=audit.specks_km2)))
    return [*rows, *_height(zoning)]


def _height(zoning: Zoning) -> list[tuple[str, str]]:
    if (rule := zoning.height_rule) is None:
        return []
    if rule.fitted_between_m:
        return [(tr("Height"), rule.sentence(zoning.settings.quantity))]
    height = tr(
        "the map holds up to {height:g} m; add {change} for each km above",
        height=rule.above_m,
        change=with_unit(zoning, rule.per_km),
    )
    return [(tr("Height"), height)]


def _land_row(land: LandShare) -> tuple[str, str]:
    low, high = map(percent, land.interval)
    text = tr(
        "{share} of {count} ({low} to {high})",
        share=percent(land.share),
        count=land.stations,
        low=low,
        high=high,
    )
    return f"– {land.label}", text


def percent(share: float) -> str:
    return f"{number(round(100 * share, 1))}%"


def with_unit(zoning: Zoning, value: float) -> str:
    return zoning.settings.quantity.with_unit(figure(value))
