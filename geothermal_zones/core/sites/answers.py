"""Sites against the atlas, as columns. A single lookup is a survey of one site."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..actions.choices import Choices
from ..actions.oblast_table import OBLAST_TABLE
from ..actions.values import Calculation, DesignValue
from ..arrays import Floats, Mask, Texts
from ..errors import InputError
from ..i18n import number, tr
from .lookup_maps import LookupMaps
from .methods import MAPPED, calculate, is_defined
from .placement import Placement, place
from .site import ELEVATION_RANGE_M, Site, Sites
from .zone_map import OUTLINE_REACH_KM, Readings, ZoneMap


@dataclass(frozen=True, eq=False, kw_only=True)
class MethodColumns:
    example: Calculation  # for the method's keys and standings
    applies: Mask
    numbers: dict[str, Floats]


@dataclass(frozen=True, eq=False, kw_only=True)
class SiteAnswers:
    atlas: LookupMaps
    sites: Sites
    choices: Choices
    placement: Placement
    readings: tuple[Readings, ...]
    procedure_inputs: tuple[Readings, ...]  # those of the readings that a procedure can use
    table: Floats  # [site, (Δc0, Δw0)] of the oblast
    methods: dict[str, MethodColumns]
    problems: Texts  # why a site has no values
    outside: Mask

    @property
    def answered(self) -> Mask:
        return self.problems == ""

    @property
    def in_ukraine(self) -> Mask:
        return self.placement.oblast >= 0

    def region_labels(self, label: str) -> Texts:
        """Return each site's region by its ``codes`` or ``names``; the oblast's if it has none."""
        regions, oblasts = (
            np.array([*getattr(borders.regions, label), ""], dtype=object)
            for borders in (self.atlas.borders, self.atlas.oblasts)
        )
        region, oblast = self.placement.region, self.placement.oblast
        return np.where(self.answered, np.where(region >= 0, regions[region], oblasts[oblast]), "")


def answer_sites(atlas: LookupMaps, sites: Sites, choices: Choices) -> SiteAnswers:
    sites = _checked(sites)
    placement = place(atlas, sites)
    problems = np.where(sites.problems != "", sites.problems, placement.problems)
    in_ukraine, located = placement.oblast >= 0, np.isfinite(sites.lon)
    maps = atlas.maps_for(choices)

    def read(zone_map: ZoneMap, chosen: Mask) -> Readings:
        return zone_map.read(np.where(chosen, sites.lon, np.nan), sites.lat, sites.elevation_m)

    own = [read(zone_map, problems == "") for zone_map in maps if zone_map.own]
    lost = ~in_ukraine & ((placement.region < 0) | (not own))
    for reading in own:
        lost |= located & np.isnan(reading.value)
    outside = (problems == "") & lost & (located | (placement.region < 0))
    problems[outside & located] = _outside_reasons(atlas, sites, placement, outside & located)
    problems[(problems == "") & ~located & ~in_ukraine] = tr(
        "This zoning needs coordinates: {@lat} and {@lon}. Place names serve in Ukraine only."
    )
    answered = problems == ""
    readings = (*own, *(read(each, answered & in_ukraine) for each in maps if not each.own))
    inputs = tuple(
        reading
        for zone_map, reading in zip(maps, readings, strict=True)
        if zone_map.parameter in MAPPED and zone_map.is_on_the_safe_side
    )
    rows = [OBLAST_TABLE[code] for code in atlas.oblasts.regions.codes]
    table = np.array([*((row.delta_c0, row.delta_w0) for row in rows), (np.nan, np.nan)])
    table = table[placement.oblast]
    return SiteAnswers(
        atlas=atlas,
        sites=sites,
        choices=choices,
        placement=placement,
        readings=readings,
        procedure_inputs=inputs,
        table=table,
        methods=_method_columns(atlas, choices, inputs, table, answered, in_ukraine),
        problems=problems,
        outside=outside & located,
    )


def _checked(sites: Sites) -> Sites:
    """Give each row that ``Site`` would refuse its reason, and blank every bad row."""
    low, high = ELEVATION_RANGE_M
    heights = sites.elevation_m
    sound = (abs(sites.lat) <= 90) & (abs(sites.lon) <= 180)
    problems = sites.problems.copy()
    halved = (problems == "") & (np.isnan(sites.lon) != np.isnan(sites.lat))
    problems[halved] = tr("One of the two coordinates is missing.")
    problems[(problems == "") & ((heights < low) | (heights > high))] = tr(
        "The height above sea level must be from {low} to {high} m.",
        low=number(low),
        high=number(high),
    )
    for row in np.flatnonzero(~sound & (problems == "")):
        try:
            Site(
                lon=optional(sites.lon[row]), lat=optional(sites.lat[row]), region=sites.region[row]
            )
        except InputError as error:
            problems[row] = str(error)
    bad = problems != ""
    lon_lat = np.where(bad, np.nan, [sites.lon, sites.lat])
    heights = np.where(bad, np.nan, heights)
    return replace(sites, lon=lon_lat[0], lat=lon_lat[1], elevation_m=heights, problems=problems)


def optional(value: float) -> float | None:
    return None if np.isnan(value) else float(value)


def _outside_reasons(
    atlas: LookupMaps, sites: Sites, placement: Placement, chosen: Mask
) -> list[str]:
    lon, lat = sites.lon[chosen], sites.lat[chosen]
    territory = atlas.own_maps[0].zones if atlas.own_maps else atlas.borders.coverage
    swapped = territory.place(lat, np.where(abs(lon) <= 90, lon, np.nan), OUTLINE_REACH_KM)[0] >= 0
    unmapped = (placement.region[chosen] >= 0) & (not atlas.own_maps)
    outside = tr("Latitude {lat}, longitude {lon} is outside the territory.")
    swap_hint = " " + tr("The two look swapped: the other way round, the site is inside.")
    zoning_hint = " " + tr("The bundled values are for Ukraine[; elsewhere give {@zoning}].")
    return [
        outside.format(lat=number(round(y, 5)), lon=number(round(x, 5)))
        + (swap_hint if swap else zoning_hint if bare or atlas.borders is atlas.oblasts else "")
        for x, y, swap, bare in zip(lon.tolist(), lat.tolist(), swapped, unmapped, strict=True)
    ]


def _method_columns(
    atlas: LookupMaps,
    choices: Choices,
    inputs: tuple[Readings, ...],
    table: Floats,
    answered: Mask,
    in_ukraine: Mask,
) -> dict[str, MethodColumns]:
    columns: dict[str, MethodColumns] = {}
    # Ukraine comes first and even with no sites, so that every chunk of a file has all columns.
    for ukrainian in (True, False) if atlas.reaches_ukraine else (False,):
        rows = np.flatnonzero(answered & (in_ukraine == ukrainian))
        mapped = [
            map_value(reading, reading.site_value[rows])
            for reading in inputs
            if ukrainian or reading.own
        ]
        row = (table[rows, 0], table[rows, 1]) if ukrainian else None
        coefficients = atlas.coefficients_for(in_ukraine=ukrainian)
        for key, method in calculate(mapped, row, coefficients, choices).items():
            if key not in columns:
                blank = {value.key: np.full(len(answered), np.nan) for value in method}
                columns[key] = MethodColumns(
                    example=method, applies=np.zeros_like(answered), numbers=blank
                )
            defined = is_defined(method)
            columns[key].applies[rows] = defined
            for value in method:
                columns[key].numbers[value.key][rows] = np.where(defined, value.value, np.nan)
    return columns


def map_value(reading: Readings, value: Any) -> DesignValue:
    zoning = reading.zoning
    source = tr("zoning {identity}", identity=zoning.identity)
    return DesignValue(MAPPED[zoning.settings.parameter], value, zoning.standing, source)
