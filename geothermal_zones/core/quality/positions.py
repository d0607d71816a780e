"""Checks of where stations are said to stand."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely import Geometry

from ..geometry.sphere import earth_points_km
from ..i18n import number, tr
from ..records.record import Record
from ..records.selection import UKRAINE, country_key
from .findings import Action, Check, Finding
from .network import Network

TOO_NEAR_KM = 5.0
SPARSE_KM = 45.0  # to the third nearest station; in a denser network close pairs are common
SAME_SPOT_KM = 0.05
SAME_HEIGHT_M = 200.0
ISOLATED_KM = 500.0
SWAPPED_WITHIN_KM = 200.0
SAME_CLIMATE = 2.5  # °C, RMS over the months
BORDER_DOUBT_DEGREES = 0.04  # about 3 km: borders and positions are both rounded
SEASONS_FROM_LATITUDE = 25.0


@dataclass(frozen=True)
class Geography:
    """Geography to check stations against; ``store.station_atlas`` gives the bundled one."""

    ukraine: Geometry
    respell: Callable[[Record], str]  # the town that a station's name just misses, or ""


def check_names(records: Sequence[Record], atlas: Geography) -> Iterator[Finding]:
    for record in records:
        if record.name and _in(atlas.ukraine, record) and (town := atlas.respell(record)):
            message = tr("The name may be a misspelling of {town}, which is nearby.", town=town)
            yield Finding(Check.NAME, Action.NOTE, message, record)


def correct_countries(
    records: Sequence[Record], ukraine: Geometry
) -> tuple[list[Record], list[Finding]]:
    """Give Ukraine the stations on its territory that a source lists under Russia."""
    corrected, findings = [], []
    shapely.prepare(ukraine)
    for record in records:
        listed = country_key(record.country)
        if (listed in ("ru", "rs") or listed.startswith(("russia", "рос"))) and _in(
            ukraine, record
        ):
            message = tr("It is listed under {country}, but is in Ukraine.", country=record.country)
            record = replace(record, country=UKRAINE)
            findings.append(Finding(Check.COUNTRY, Action.NOTE, message, record))
        corrected.append(record)
    return corrected, findings


def check_positions(
    records: Sequence[Record], ukraine: Geometry | None, relabelled: set[str]
) -> Iterator[Finding]:
    """``relabelled`` has the codes whose country was corrected: a twin of theirs outranks them."""
    network = Network(records)
    strays = {r.station_id for r in records if ukraine is not None and _strays(r, ukraine)}
    for index, record in enumerate(records):
        if not record.has_position:
            message = tr("It has no position, so it cannot be mapped. Add it to a station list.")
            yield Finding(Check.POSITION, Action.WARNING, message, record)
            continue
        yield from _check_seasons(record)
        others, distances_km = network.nearest(index)
        if len(others) >= 3 and distances_km[0] >= ISOLATED_KM:
            yield from _check_swap(index, records, network)
        elif ukraine is not None and _swapped_out_of(ukraine, record):
            message = tr(
                "It is listed under Ukraine, and would lie there with its latitude "
                "and longitude the other way round."
            )
            yield Finding(Check.POSITION, Action.WARNING, message, record)
        beside = records[others[0]] if len(others) and distances_km[0] <= TOO_NEAR_KM else None
        if record.station_id in strays:
            yield _stray_finding(record, beside)
        elif beside is None or beside.station_id in strays:
            continue
        elif _stem(record) and _stem(record) == _stem(beside):
            if record.station_id in relabelled and beside.station_id not in relabelled:
                message = tr("It is a second entry for {other}.", other=beside.label)
                yield Finding(Check.REPEATED, Action.LEFT_OUT, message, record)
        elif (distances_km[0] < SAME_SPOT_KM or (distances_km[2:3] > SPARSE_KM).any()) and (
            abs(network.rise_m(index, others[:1])[0]) < SAME_HEIGHT_M
        ):
            message = tr(
                "It is only {distance} km from {other}; one of the two may be misplaced.",
                distance=number(distances_km[0], 1),
                other=beside.label,
            )
            yield Finding(Check.POSITION, Action.WARNING, message, record)


def misplaced_in(ukraine: Geometry, records: Sequence[Record]) -> list[bool]:
    """Tell the foreign stations put among Ukrainian ones, whose values belong somewhere else."""
    records, _ = correct_countries(records, ukraine)
    strays = [_strays(record, ukraine) for record in records]
    # If most are "foreign", it is the label that is odd: "USSR", say, or a numeric code.
    few = 2 * sum(strays) < sum(_in(ukraine, record) for record in records)
    return [few and stray for stray in strays]


def _stray_finding(record: Record, beside: Record | None) -> Finding:
    """Either the country or the position is wrong; on top of another station it is the latter."""
    found = tr("It is listed under {country}, but placed in Ukraine.", country=record.country)
    if beside and country_key(beside.country) == country_key(UKRAINE):
        why = tr("{other} already stands there.", other=beside.label)
        return Finding(Check.POSITION, Action.LEFT_OUT, f"{found} {why}", record)
    why = tr("Mend its position or its country before you map it.")
    return Finding(Check.POSITION, Action.WARNING, f"{found} {why}", record)


def _in(territory: Geometry, record: Record) -> bool:
    return bool(shapely.contains_xy(territory, record.lon, record.lat))


def _stem(record: Record) -> str:
    """Stations of one town begin alike."""
    return re.sub(r"[\W_]", "", record.name.casefold())[:4]


def _strays(record: Record, ukraine: Geometry) -> bool:
    """Tell whether a foreign station is put well inside Ukraine."""
    return (
        country_key(record.country) not in ("", country_key(UKRAINE))
        and _in(ukraine, record)
        and ukraine.contains(shapely.Point(record.lon, record.lat).buffer(BORDER_DOUBT_DEGREES))
    )


def _swapped_out_of(ukraine: Geometry, record: Record) -> bool:
    ukrainian = country_key(record.country) == country_key(UKRAINE)
    return ukrainian and bool(shapely.contains_xy(ukraine, record.lat, record.lon))


def _check_seasons(record: Record) -> Iterator[Finding]:
    july_over_january = record.twelve_means[6] - record.twelve_means[0]
    if abs(record.lat) > SEASONS_FROM_LATITUDE and july_over_january * np.sign(record.lat) < -3:
        message = tr(
            "Its seasons belong to the other hemisphere. "
            "Check the sign of the latitude and the order of the months."
        )
        yield Finding(Check.POSITION, Action.WARNING, message, record)


def _check_swap(index: int, records: Sequence[Record], network: Network) -> Iterator[Finding]:
    """A station far from all others, whose mirror position lies among stations of its climate."""
    record = records[index]
    if abs(record.lon) > 90:
        return
    others, distances_km = network.nearest(index, earth_points_km(lon=record.lat, lat=record.lon))
    for other in others[distances_km < SWAPPED_WITHIN_KM]:
        difference = record.twelve_means - records[other].twelve_means
        # Near the equator all climates are alike, and prove nothing.
        if np.sqrt(np.mean(difference**2)) < SAME_CLIMATE and np.ptp(record.twelve_means) > 10:
            message = tr(
                "Latitude {lat} and longitude {lon} look swapped: "
                "the other way round it lies near {other}, whose climate it shares.",
                lat=number(record.lat),
                lon=number(record.lon),
                other=records[other].label,
            )
            yield Finding(Check.POSITION, Action.LEFT_OUT, message, record)
            return
