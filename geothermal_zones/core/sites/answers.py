"""What the maps and the procedures give at sites, as columns. A lookup has one site."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..actions import quantities as q
from ..actions.choices import Choices
from ..actions.values import PRIME, Calculation, DesignValue, derive
from ..arrays import Floats, Indices, Mask, Texts
from ..errors import InputError
from ..i18n import number, tr
from .cases import (
    Cases,
    at_site_heights,
    cases_of,
    severer_of,
    severest_calculation,
    with_cases_told_apart,
)
from .crossings import Crossings, cross_borders, cross_zones, severest_rows
from .edited_zones import refuse_in_gaps
from .footprints import Footprints, footprints_of, onto_the_maps
from .heights import ground_under, with_heights
from .lookup_maps import MAPS_OF_METHOD, LookupMaps
from .methods import MAPPED, calculate, is_defined
from .placement import Placement, place
from .senseless import refuse_impossible_zones, refuse_senseless_heights, refuse_wrong_signs
from .site import ELEVATION_RANGE_M, Site, Sites
from .zone_map import OUTLINE_REACH_KM, Readings, ZoneMap, at_height


@dataclass(frozen=True, eq=False, kw_only=True)
class MethodColumns:
    example: Calculation  # for the method's keys and standings
    applies: Mask
    numbers: dict[str, Floats]


@dataclass(frozen=True, eq=False, kw_only=True)
class SiteAnswers:
    maps: LookupMaps
    sites: Sites
    choices: Choices
    footprints: Footprints
    placement: Placement
    crossings: Crossings
    ground: Floats  # the terrain's heights and ranges, as ``Terrain`` gives them
    readings: tuple[Readings, ...]
    procedure_inputs: tuple[Readings, ...]  # those of the readings that a procedure can use
    table: Floats  # [site, (Δc0, Δw0)] of the oblast
    methods: dict[str, MethodColumns]
    calculations: dict[str, Calculation]  # where there is one site, its methods with their working
    problems: Texts  # why a site has no values
    outside: Mask

    @property
    def answered(self) -> Mask:
        return self.problems == ""

    @property
    def in_territory(self) -> Mask:
        return self.placement.oblast >= 0

    @property
    def in_one_oblast(self) -> Mask:
        return np.bincount(self.crossings.oblasts[0], minlength=len(self.sites)) <= 1

    def region_labels(self, label: str) -> Texts:
        """Return each site's region by its ``codes`` or ``names``; the oblast's if it has none."""
        region, oblast = self.placement.region, self.placement.oblast
        labels = np.array([*getattr(self.maps.borders.regions, label), ""], dtype=object)[region]
        if (rows := (region < 0) & (oblast >= 0)).any():
            labels[rows] = np.array(getattr(self.maps.oblasts.regions, label))[oblast[rows]]
        return np.where(self.answered, labels, "")


def answer_sites(maps: LookupMaps, sites: Sites, choices: Choices) -> SiteAnswers:
    maps, sites = maps.suited_to(choices), _checked(sites)
    footprints = footprints_of(maps, sites)
    sites = onto_the_maps(maps, sites, footprints)
    placement, crossings = cross_borders(maps, sites, footprints, place(maps, sites))
    problems = np.where(sites.problems != "", sites.problems, placement.problems)
    in_territory, located = placement.oblast >= 0, np.isfinite(sites.lon)
    zone_maps = maps.maps_for(choices)

    def read(zone_map: ZoneMap, chosen: Mask) -> Readings:
        at_points = zone_map.read(np.where(chosen, sites.lon, np.nan), sites.lat)
        return cross_zones(zone_map, at_points, footprints)

    own = [read(zone_map, problems == "") for zone_map in zone_maps if zone_map.own]
    lost = ~in_territory & ((placement.region < 0) | (not own))
    for reading in own:
        lost |= located & np.isnan(reading.value)
    outside = (problems == "") & lost & (located | (placement.region < 0))
    problems[outside & located] = _outside_reasons(maps, sites, placement, outside & located)
    problems[(problems == "") & ~located & ~in_territory] = tr(
        "This zoning needs coordinates: {@lat} and {@lon}. Place names serve in {territory} only.",
        territory=tr(maps.territory.name),
    )
    refuse_in_gaps(maps.own_maps, sites, problems, outside)
    answered = problems == ""
    readings = (*own, *(read(each, answered & in_territory) for each in zone_maps if not each.own))
    terrain = maps.territory.terrain
    ground = ground_under(terrain, sites, footprints, answered & in_territory)
    sites = with_heights(sites, ground)
    cases = cases_of(zone_maps, readings, sites, footprints, ground, terrain)
    readings = tuple(at_site_heights(reading, cases, sites.elevation_m) for reading in readings)
    refuse_senseless_heights(sites, ground, readings, problems)
    refuse_impossible_zones(readings, problems)
    answered = problems == ""
    inputs = tuple(
        reading
        for zone_map, reading in zip(zone_maps, readings, strict=True)
        if zone_map.parameter in MAPPED and zone_map.is_on_the_safe_side
    )
    table = np.full((len(sites), 2), np.nan)
    if maps.territory.table and in_territory.any():
        rows = [maps.territory.table.rows[code][:2] for code in maps.oblasts.regions.codes]
        table = severest_rows(np.array(rows, dtype=float), placement.oblast, crossings)
    methods, calculations = _calculate(maps, choices, inputs, table, cases, answered, in_territory)
    for method in methods.values():
        refuse_wrong_signs(method.example, method.numbers, problems)
    if (refused := answered & (problems != "")).any():
        for method in methods.values():
            method.applies[refused] = False
            for numbers in method.numbers.values():
                numbers[refused] = np.nan
    return SiteAnswers(
        maps=maps,
        sites=sites,
        choices=choices,
        footprints=footprints,
        placement=placement,
        crossings=crossings,
        ground=ground,
        readings=readings,
        procedure_inputs=inputs,
        table=table,
        methods=methods,
        calculations=calculations,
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
    maps: LookupMaps, sites: Sites, placement: Placement, chosen: Mask
) -> list[str]:
    lon, lat = sites.lon[chosen], sites.lat[chosen]
    extent = maps.own_maps[0].zones if maps.own_maps else maps.borders.coverage
    swapped = extent.place(lat, np.where(abs(lon) <= 90, lon, np.nan), OUTLINE_REACH_KM)[0] >= 0
    is_bundled = not (maps.own_maps or maps.borders.precise)
    unmapped = (placement.region[chosen] >= 0) & (not maps.own_maps)
    outside = tr("Latitude {lat}, longitude {lon} is outside the territory.")
    swap_hint = " " + tr("The two look swapped: the other way round, the site is inside.")
    zoning_hint = " " + tr(
        "The bundled values are for {territory}[; elsewhere give {@zoning}].",
        territory=tr(maps.territory.name),
    )
    return [
        outside.format(lat=number(round(y, 5)), lon=number(round(x, 5)))
        + (swap_hint if swap else zoning_hint if bare or is_bundled else "")
        for x, y, swap, bare in zip(lon.tolist(), lat.tolist(), swapped, unmapped, strict=True)
    ]


def _calculate(
    maps: LookupMaps,
    choices: Choices,
    inputs: tuple[Readings, ...],
    table: Floats,
    cases: Cases,
    answered: Mask,
    in_territory: Mask,
) -> tuple[dict[str, MethodColumns], dict[str, Calculation]]:
    columns: dict[str, MethodColumns] = {}
    calculations: dict[str, Calculation] = {}

    def work_out(chosen: Indices, inside: bool) -> dict[str, Calculation]:
        rows = cases.site[chosen]
        return calculate(
            [_map_value(each, cases, chosen) for each in inputs if inside or each.own],
            maps.territory if inside else None,
            (_at(table[:, 0], rows), _at(table[:, 1], rows)),
            maps.coefficients_for(in_territory=inside),
            choices,
        )

    # The territory comes first and even with no sites, so that every chunk has all columns.
    for inside in (True, False) if maps.reaches_territory else (False,):
        chosen = np.flatnonzero((answered & (in_territory == inside))[cases.site])
        rows, further = chosen[chosen < len(answered)], chosen[chosen >= len(answered)]
        if columns and not len(rows):
            break
        methods = work_out(rows, inside)
        if len(answered) == len(rows) == 1:
            calculations = {key: method for key, method in methods.items() if is_defined(method)}
            for case in further[:, None]:
                for key, method in work_out(case, inside).items():
                    if key in calculations:
                        calculations[key] = severest_calculation(calculations[key], method)
            if len(further):
                calculations = {key: with_cases_told_apart(m) for key, m in calculations.items()}
        for key, method in methods.items():
            if key not in columns:
                blank = {value.key: np.full(len(answered), np.nan) for value in method}
                columns[key] = MethodColumns(
                    example=method, applies=np.zeros_like(answered), numbers=blank
                )
            defined = is_defined(method)
            columns[key].applies[rows] = defined
            for value in method:
                columns[key].numbers[value.key][rows] = np.where(defined, value.value, np.nan)
        for key, method in work_out(further, inside).items() if len(further) else ():
            for value in method if key in MAPS_OF_METHOD else ():
                numbers = np.where(is_defined(method), value.value, np.nan)
                severer_of(value.key).at(
                    columns[key].numbers[value.key], cases.site[further], numbers
                )
    return columns, calculations


def _at(column: Floats, rows: Indices) -> Any:
    """Return one row as a plain number, so that its working can be written out."""
    return column[rows].item() if len(rows) == 1 else column[rows]


def _map_value(reading: Readings, cases: Cases, rows: Indices) -> DesignValue:
    zoning, rule = reading.zoning, reading.zoning.height_rule
    source = tr("zoning {identity}", identity=zoning.identity)
    quantity = MAPPED[zoning.settings.parameter]
    values, elevation_m = cases.values[zoning.settings.parameter], cases.elevation_m
    zone = DesignValue(quantity, _at(values, rows), zoning.standing, source)
    if rule is None or not (rule.per_km and (elevation_m[rows] > rule.above_m).any()):
        return zone
    return derive(
        quantity,
        _at(at_height(zoning, values, elevation_m), rows),
        rule.formula("{0}", "{1}"),
        replace(zone, quantity=replace(quantity, symbol=f"{zone.symbol}{PRIME}")),
        DesignValue(q.ELEVATION, _at(elevation_m, rows), None),
        citation=source,
    )
