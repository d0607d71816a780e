"""Every design value for one site."""

from dataclasses import replace

from ..actions import quantities as q
from ..actions.choices import Choices
from ..actions.oblast_table import OBLAST_TABLE
from ..actions.procedures import dbn_2006, excess_over_dbn
from ..actions.values import Calculation, DesignValue, derive
from ..errors import InputError, OutsideTerritoryError
from ..i18n import number, tr
from .answers import SiteAnswers, answer_sites, map_value, optional
from .cautions import warnings_of
from .conventions import shared_notes, site_notes
from .lookup_maps import MAPS_OF_METHOD, LookupMaps
from .methods import calculate, is_defined
from .result import Neighbour, SiteResult, ZoneReading
from .site import Site, Sites
from .summary import plain
from .zone_map import Readings


def look_up(atlas: LookupMaps, site: Site, choices: Choices | None = None) -> SiteResult:
    """Return the site's values, or raise ``OutsideTerritoryError`` or ``InputError``."""
    choices = choices or Choices()
    found = answer_sites(atlas, Sites.of([site]), choices)
    if found.problems[0]:
        raise (OutsideTerritoryError if found.outside[0] else InputError)(found.problems[0])
    methods = _methods(found)
    if choices.method and not methods:
        raise InputError(inapplicable(choices.method, in_ukraine=bool(found.in_ukraine[0])))
    zones = tuple(_zone(reading) for reading in found.readings if _reaches(reading))
    table = methods.get("oblast-table")
    excess = excess_over_dbn(table) if table else ()
    return SiteResult(
        site=replace(site, region=found.region_labels("codes")[0]),
        region_name=found.region_labels("names")[0],
        choices=choices,
        methods=methods,
        zones=zones,
        neighbours=_neighbours(found),
        excess_over_dbn=excess,
        headline=(*_headline(table, excess), *_dbn_governs(table, choices)) if table else (),
        notes=(*site_notes(found)[0].splitlines(), *shared_notes(atlas, choices)),
        warnings=tuple(filter(None, warnings_of(found)[0].split("\n"))),
        regions=atlas.borders.regions,
    )


def inapplicable(method: str, *, in_ukraine: bool) -> str:
    """Say why the one method that was asked for gives a site nothing."""
    if method not in MAPS_OF_METHOD:
        return tr("{@method=} holds for Ukraine only.", method=method)
    if in_ukraine:
        return tr("{@method=} needs a point on the maps: {@lat} and {@lon}.", method=method)
    return tr(
        "{@method=} needs a {@zoning} of {parameters}.",
        method=method,
        parameters=", ".join(MAPS_OF_METHOD[method]),
    )


def _reaches(reading: Readings) -> bool:
    return optional(reading.value[0]) is not None


def _methods(found: SiteAnswers) -> dict[str, Calculation]:
    in_ukraine = bool(found.in_ukraine[0])
    elevation_m = float(found.sites.elevation_m[0])
    inputs = [reading for reading in found.procedure_inputs if in_ukraine or reading.own]
    methods = calculate(
        [_at_height(reading, elevation_m) for reading in inputs],
        tuple(found.table[0].tolist()) if in_ukraine else None,
        found.atlas.coefficients_for(in_ukraine=in_ukraine),
        found.choices,
    )
    return {key: method for key, method in methods.items() if is_defined(method)}


def _at_height(reading: Readings, elevation_m: float) -> DesignValue:
    zone, rule = map_value(reading, float(reading.value[0])), reading.zoning.height_rule
    if rule is None or not rule.correction(elevation_m):
        return zone
    sign = "−" if rule.per_km < 0 else "+"
    return derive(
        zone.quantity,
        float(reading.site_value[0]),
        f"{{0}} {sign} {abs(rule.per_km):g}·({{1}} − {rule.above_m:g})/1000",
        replace(zone, quantity=replace(zone.quantity, symbol=f"{zone.symbol}′")),
        DesignValue(q.ELEVATION, elevation_m, None),
        citation=zone.citation,
    )


def _zone(reading: Readings) -> ZoneReading:
    return ZoneReading(
        zoning=reading.zoning,
        own=reading.own,
        value=float(reading.value[0]),
        site_value=float(reading.site_value[0]),
        edge_km=optional(reading.edge_km[0]),
        value_beyond=optional(reading.value_beyond[0]),
        station_km=optional(reading.station_km[0]),
    )


def _neighbours(found: SiteAnswers) -> tuple[Neighbour, ...]:
    near, oblasts = found.placement.near, found.atlas.oblasts.regions
    return tuple(
        Neighbour(
            region=oblasts.codes[oblast],
            name=oblasts.names[oblast],
            distance_km=distance_km,
            delta_c0=OBLAST_TABLE[oblasts.codes[oblast]].delta_c0,
            delta_w0=OBLAST_TABLE[oblasts.codes[oblast]].delta_w0,
        )
        for oblast, distance_km in zip(near.oblast, near.distance_km.tolist(), strict=True)
    )


def _headline(table: Calculation, excess: tuple[DesignValue, ...]) -> tuple[str, ...]:
    cold, warm = table["delta_c0"], table["delta_w0"]
    over_cold, over_warm = (value.value for value in excess)
    return (
        tr(
            "Δc0 = {cold} °C, Δw0 = {warm} °C by the 2024 oblast table ({standing}).",
            cold=number(cold),
            warm=number(warm, signed=True),
            standing=table.standing.label,
        ),
        tr(
            "That exceeds the DBN in force ({cold} and {warm} °C) by {over_cold} and "
            "{over_warm} °C.",
            cold=number(cold + over_cold),
            warm=number(warm - over_warm, signed=True),
            over_cold=number(over_cold),
            over_warm=number(over_warm),
        ),
    )


def _dbn_governs(table: Calculation, choices: Choices) -> list[str]:
    """The DBN's load factor can lift its limit values above the table's, and the DBN is the law."""
    severer = [
        f"{plain(value.symbol)} = {value.text} °C"
        for value in dbn_2006(choices)
        if value.key in ("delta_mc", "delta_mw") and abs(value.value) > abs(table[value.key])
    ]
    message = tr("With its load factor (second-hand), the DBN is severer in {values}.")
    return [message.format(values=", ".join(severer))] if severer else []
