"""Why an answer may be wrong: the warnings at each site."""

from collections.abc import Callable, Iterator
from functools import cache

import numpy as np
from numpy.typing import NDArray

from ..arrays import Indices, Mask, Texts
from ..i18n import number, tr
from ..parameters import MOUNTAIN_ABOVE_M
from .answers import SiteAnswers
from .borders import BUNDLED_ACCURACY_KM
from .datum_shifts import unshifted_maps
from .edited_zones import edit_warnings
from .extent_cautions import extent_warnings
from .height_cautions import height_warnings
from .heights import GIVEN
from .load_cautions import load_warnings
from .shortfalls import grave_shortfalls, lesser_shortfalls
from .station_doubts import borrowed_coefficients, station_doubts
from .unit_slips import thickness_slip

FAR_FROM_STATION_KM = 75.0  # two and a half smoothing constants

Warnings = Iterator[tuple[Indices, list[str]]]


def warnings_of(answers: SiteAnswers, *, but_for: object = None) -> Texts:
    """Return each site's warnings, one a line: each once, and the gravest first.

    ``but_for`` is a check that the caller runs itself.
    """
    lines: list[dict[str, None]] = [{} for _ in range(len(answers.sites))]
    checks = (
        grave_shortfalls,
        thickness_slip,
        _given,
        station_doubts,
        borrowed_coefficients,
        _own_maps,
        load_warnings,
        _position,
        extent_warnings,
        _oblast_borders,
        _zone_edges,
        _corrections,
        _terrain,
        height_warnings,
        _scope,
        lesser_shortfalls,
    )
    for check in checks:
        for rows, texts in () if check is but_for else check(answers):
            for row, text in zip(rows.tolist(), texts, strict=True):
                lines[row][text] = None
    return np.where(answers.answered, np.array(list(map("\n".join, lines)), dtype=object), "")


def _given(answers: SiteAnswers) -> Warnings:
    given = answers.sites.warnings
    for row in np.flatnonzero(given != ""):
        lines = given[row].splitlines()
        yield np.full(len(lines), row), lines


def _say(
    chosen: Mask, write: Callable[..., str], *columns: NDArray[np.generic]
) -> tuple[Indices, list[str]]:
    """Word a warning for the chosen sites, once for each distinct set of figures."""
    rows = np.flatnonzero(chosen)
    if not columns:
        return rows, [write()] * len(rows)
    return rows, list(map(cache(write), *(column[rows].tolist() for column in columns)))


def _position(answers: SiteAnswers) -> Warnings:
    placement, names = answers.placement, answers.maps.borders.regions.names
    located = np.isfinite(answers.sites.lon)
    yield _say(
        ~located,
        lambda: tr(
            "Without coordinates, only the oblast's values are given; the maps need a point."
        ),
    )
    gap_km = np.fmax.reduce([placement.gap_km, *(reading.gap_km for reading in answers.readings)])
    yield _say(
        gap_km > 0,
        lambda km: tr(
            "The site is {distance} km outside the drawn outline and takes the nearest zone and "
            "region. That suits a port or a spit, not a site abroad.",
            distance=number(km, 1),
        ),
        np.maximum(gap_km.round(1), 0.1),
    )
    no_region = placement.region_at_point < 0
    unmapped = np.zeros_like(located) if answers.readings else no_region
    for reading in answers.readings:
        unmapped |= np.isnan(reading.value)
    yield _say(
        located & answers.in_territory & no_region & ~unmapped,
        lambda: tr(
            "The site lies in none of the given regions, so its oblast is taken as stated. Check "
            "that it does lie in that oblast."
        ),
    )
    yield _say(
        located & answers.in_territory & unmapped,
        lambda: tr(
            "The site is beyond the maps, so only the oblast's values are given. Check that it "
            "does lie in that oblast."
        ),
    )
    yield _say(
        placement.off_stated_km > 0,
        lambda km, drawn: tr(
            "The point is {distance} km from the stated region, in {region}. The stated region "
            "is used, but the maps are read at the point. Check both.",
            distance=number(km, 1),
            region=names[drawn],
        ),
        placement.off_stated_km.round(1),
        placement.region_at_point,
    )
    yield _say(
        placement.against_list,
        lambda listed, found: tr(
            "The row says {listed}, but the point is in {region}, which is used.[ To trust the "
            "column instead, name it with {@columns=}.]",
            listed=listed,
            columns={"region": "HEADER"},
            region=found,
        ),
        answers.sites.listed_region,
        answers.region_labels("names"),
    )


def _oblast_borders(answers: SiteAnswers) -> Warnings:
    near, table = answers.placement.near, answers.maps.territory.table
    if table is None or not len(near.site):
        return
    oblasts = answers.maps.oblasts.regions

    def write(oblast: int, km: float) -> str:
        cold, warm = table.rows[oblasts.codes[oblast]][:2]
        return tr(
            "{oblast} is {distance} km away, within the borders' accuracy. Its table values are "
            "Δc0 = {cold} and Δw0 = {warm} °C.[ Confirm the oblast with {@region}.]",
            oblast=oblasts.names[oblast],
            distance=number(km, 1),
            cold=number(cold),
            warm=number(warm, signed=True),
        )

    yield near.site, _say(near.site >= 0, write, near.oblast, near.distance_km.round(1))[1]


def _zone_edges(answers: SiteAnswers) -> Warnings:
    for reading in answers.readings:
        quantity = reading.zoning.settings.quantity
        severer = reading.zoning.sign * (reading.value_beyond - reading.value) > 0
        yield _say(
            # Edges are snapped to borders, so they are no surer than those.
            severer & (reading.edge_km <= BUNDLED_ACCURACY_KM),
            lambda km, beyond, quantity=quantity: tr(
                "A severer zone of {symbol}, {value}, begins {distance} km away.",
                symbol=quantity.symbol,
                value=quantity.text(beyond),
                distance=number(km, 1),
            ),
            reading.edge_km.round(1),
            reading.value_beyond,
        )


def _own_maps(answers: SiteAnswers) -> Warnings:
    yield from edit_warnings(answers.maps.own_maps, answers.sites)
    yield from unshifted_maps(answers.maps, answers.sites)


def _corrections(answers: SiteAnswers) -> Warnings:
    for reading in answers.readings:
        quantity = reading.zoning.settings.quantity
        for correction, rows in reading.corrections:
            text = tr(
                "Here {symbol} is set to {value} by a correction to the zoning: {reason}",
                symbol=quantity.symbol,
                value=quantity.text(correction.value),
                reason=" ".join(correction.reason.split()),
            )
            yield rows, [text] * len(rows)


def _terrain(answers: SiteAnswers) -> Warnings:
    sites, limit = answers.sites, number(MOUNTAIN_ABOVE_M)
    given_high = (sites.elevation_from == GIVEN) & (sites.elevation_m > MOUNTAIN_ABOVE_M)
    of_temperature = [r for r in answers.readings if r.zoning.settings.quantity.is_temperature]
    yield _say(
        given_high & bool(answers.methods or of_temperature),
        lambda: tr(
            "The site is in the mountains, above {limit} m, where the local climate can differ "
            "from any map. Temperatures are corrected for height; mapped differences need not be.",
            limit=limit,
        ),
    )
    temperatures = answers.methods.get("temperature-maps")
    if temperatures and "delta_c0" in temperatures.numbers:
        yield _say(
            given_high & np.isfinite(temperatures.numbers["delta_c0"]),
            lambda: tr(
                "The temperature maps' formulas make the differences milder with height, though "
                "measured ones hardly change. For differences, prefer the other methods here."
            ),
        )
    upland = np.zeros(len(sites), dtype=bool)  # where there is no terrain, the stations tell
    station_km = np.zeros(len(sites))
    for reading in answers.readings:
        rule = reading.zoning.height_rule
        if reading in of_temperature and not (rule and rule.fitted_between_m):
            upland |= reading.station_elevation_m > MOUNTAIN_ABOVE_M
        station_km = np.fmax(station_km, reading.station_km)
    yield _say(
        upland & np.isnan(sites.elevation_m),
        lambda: tr(
            "The site may be in the mountains, and the temperature maps hold up to {limit} m.[ "
            "Give its height with {@elevation_m}.]",
            limit=limit,
        ),
    )
    yield _say(
        station_km > FAR_FROM_STATION_KM,
        lambda km: tr(
            "The nearest station is {distance} km away, so the maps are less sure here.",
            distance=number(km, 0),
        ),
        station_km.round(),
    )


def _scope(answers: SiteAnswers) -> Warnings:
    abroad, maps = ~answers.in_territory, answers.maps
    everywhere = np.ones_like(abroad)
    if maps.calibration is None:
        yield _say(
            abroad & bool(answers.procedure_inputs),
            lambda: tr(
                "The site is outside {territory}, so {territory}'s table, code and coefficients "
                "are not applied: only the zone's value is given.[ For design values, fit a "
                "calibration to local records and give it with {@calibration}.]",
                territory=tr(maps.territory.name),
            ),
        )
    elif answers.choices.element:
        yield _say(abroad, lambda: tr("The increments θ are Ukraine's; check them for this site."))
    for reading in answers.readings:
        if reading not in answers.procedure_inputs:
            text = tr(
                "The zoning of {symbol} ({side} side) enters none of the methods.",
                symbol=reading.zoning.settings.quantity.symbol,
                side=reading.zoning.settings.side,
            )
            yield _say(everywhere & bool(answers.methods), text.__str__)
    if temperatures := answers.methods.get("temperature-maps"):
        if len(temperatures.numbers.keys() & {"t_c0", "t_w0"}) < 2:
            yield _say(
                everywhere,
                lambda: tr(
                    "The temperature maps' method needs a map of each of t_c0 and t_w0.[ Give each"
                    " as a {@zoning}.]"
                ),
            )
        elif "t_mc" in temperatures.numbers:
            yield _say(
                (temperatures.numbers["t_c0"] >= 0) & np.isfinite(temperatures.numbers["t_mc"]),
                lambda: tr(
                    "The factors on t_c0 assume frost, and t_c0 is not below 0 °C here. "
                    "Use the difference map."
                ),
            )
