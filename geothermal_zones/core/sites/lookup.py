"""Every design value for one site."""

from collections.abc import Iterator

from ..actions.choices import Choices
from ..actions.governing import governing_values
from ..actions.procedures import excess_over_code
from ..actions.published_row import PublishedRow, published_row
from ..actions.values import Calculation
from ..errors import InputError, OutsideTerritoryError, present
from ..i18n import number, tr
from ..option_names import sentences
from ..territory import Territory
from .answers import SiteAnswers, answer_sites, optional
from .cautions import warnings_of
from .conventions import shared_notes, site_notes
from .lookup_maps import MAPS_OF_METHOD, LookupMaps
from .result import Neighbour, SiteResult, ZoneReading
from .site import FoundSite, Site, Sites
from .summary import without_subscripts
from .zone_map import Readings


def look_up(maps: LookupMaps, site: Site, choices: Choices | None = None) -> SiteResult:
    """Return the site's values, or raise ``OutsideTerritoryError`` or ``InputError``."""
    choices = choices or Choices()
    maps = maps.suited_to(choices)
    found = answer_sites(maps, Sites.of([site]), choices)
    if found.problems[0]:
        raise (OutsideTerritoryError if found.outside[0] else InputError)(found.problems[0])
    methods = found.calculations
    if choices.method and not methods:
        raise InputError(
            inapplicable(maps.territory, choices.method, in_territory=bool(found.in_territory[0]))
        )
    zones = tuple(_zone(reading) for reading in found.readings if _reaches(reading))
    table = methods.get("oblast-table")
    code = maps.territory.code(choices) if found.in_territory[0] and maps.territory.code else None
    return SiteResult(
        site=FoundSite(
            lon=optional(found.sites.lon[0]),
            lat=optional(found.sites.lat[0]),
            elevation_m=optional(found.sites.elevation_m[0]),
            elevation_from=found.sites.elevation_from[0] or None,
            region=found.region_labels("codes")[0],
            name=site.name,
            notes=site.warnings,
            remarks=site.notes,
            code=site.code,
            accuracy_km=site.accuracy_km,
        ),
        region_name=found.region_labels("names")[0],
        choices=choices,
        governing=governing_values(methods.values(), code),
        methods=methods,
        published_row=_published_row(found) if table else None,
        zones=zones,
        neighbours=tuple(_neighbours(found)),
        excess_over_dbn=excess_over_code(table, code) if table and code else (),
        headline=tuple(_headline(maps.territory, table, code)) if table else (),
        notes=sentences(
            lambda: (*site_notes(found)[0].splitlines(), *shared_notes(maps, choices)), site.notes
        ),
        warnings=sentences(lambda: filter(None, warnings_of(found)[0].split("\n")), site.warnings),
        regions=maps.borders.regions,
        territory=maps.territory,
    )


def inapplicable(territory: Territory, method: str, *, in_territory: bool) -> str:
    """Say why the one method that was asked for gives a site nothing."""
    if method not in MAPS_OF_METHOD:
        return tr(
            "{@method=} holds for {territory} only.", method=method, territory=tr(territory.name)
        )
    if in_territory:
        return tr("{@method=} needs a point on the maps: {@lat} and {@lon}.", method=method)
    return tr(
        "{@method=} needs a {@zoning} of {parameters}.",
        method=method,
        parameters=", ".join(MAPS_OF_METHOD[method]),
    )


def _published_row(found: SiteAnswers) -> PublishedRow | None:
    table, oblasts = found.maps.territory.table, found.maps.oblasts.regions
    if not (table and found.in_one_oblast[0]):
        return None
    return published_row(table, oblasts.codes[found.placement.oblast[0]])


def _reaches(reading: Readings) -> bool:
    return optional(reading.value[0]) is not None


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


def _neighbours(found: SiteAnswers) -> Iterator[Neighbour]:
    near, table = found.placement.near, found.maps.territory.table
    for oblast, distance_km in zip(near.oblast, near.distance_km.tolist(), strict=True):
        if table:
            oblasts = found.maps.oblasts.regions
            code, name = oblasts.codes[oblast], oblasts.names[oblast]
            cold, warm = table.rows[code][:2]
            yield Neighbour(
                region=code, name=name, distance_km=distance_km, delta_c0=cold, delta_w0=warm
            )


def _headline(territory: Territory, table: Calculation, code: Calculation | None) -> Iterator[str]:
    yield tr(
        "Δc0 = {cold} °C, Δw0 = {warm} °C by the {year} oblast table ({standing}).",
        cold=number(table["delta_c0"]),
        warm=number(table["delta_w0"], signed=True),
        year=present(territory.table).year,
        standing=table.standing.label,
    )
    if code is None:
        return
    over_cold, over_warm = excess_over_code(table, code)
    yield tr(
        "That exceeds the {code} in force ({cold} and {warm} °C) by {over_cold} and "
        "{over_warm} °C.",
        code=tr(territory.code_name),
        cold=number(code["delta_c0"]),
        warm=number(code["delta_w0"], signed=True),
        over_cold=number(over_cold.value),
        over_warm=number(over_warm.value),
    )
    # The code's load factor can lift its limit values above the table's, and the code is the law.
    if severer := [
        f"{without_subscripts(value.symbol)} = {value.text} {value.unit}"
        for value in code
        if value.key in ("delta_mc", "delta_mw") and abs(value.value) > abs(table[value.key])
    ]:
        yield tr(
            "With its load factor (second-hand), the {code} is severer in {values}.",
            code=tr(territory.code_name),
            values=", ".join(severer),
        )
