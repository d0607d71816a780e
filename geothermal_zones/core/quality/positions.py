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
from ..records.selection import country_key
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
    """A country, as a yardstick for the stations said to stand there."""

    country: str  # as ``Territory.name``
    outline: Geometry
    respell: Callable[[Record], str]  # the town that a station's name just misses, or ""
    # Whether sources are known to list its stations under the country of this ``country_key``.
    is_mislisted_under: Callable[[str], bool] = lambda key: False

    def holds(self, record: Record) -> bool:
        return bool(shapely.contains_xy(self.outline, record.lon, record.lat))

    def lists(self, record: Record) -> bool:
        return country_key(record.country) == country_key(self.country)


def check_names(records: Sequence[Record], geography: Geography) -> Iterator[Finding]:
    for record in records:
        if record.name and geography.holds(record) and (town := geography.respell(record)):
            message = tr("The name may be a misspelling of {town}, which is nearby.", town=town)
            yield Finding(Check.NAME, Action.NOTE, message, record)


def correct_countries(
    records: Sequence[Record], geography: Geography
) -> tuple[list[Record], list[Finding]]:
    """Give the country the stations on its territory that a source mislists."""
    corrected, findings = [], []
    shapely.prepare(geography.outline)
    for record in records:
        if geography.is_mislisted_under(country_key(record.country)) and geography.holds(record):
            message = tr(
                "It is listed under {country}, but is in {territory}.",
                country=record.country,
                territory=tr(geography.country),
            )
            record = replace(record, country=geography.country)
            findings.append(Finding(Check.COUNTRY, Action.NOTE, message, record))
        corrected.append(record)
    return corrected, findings


def check_positions(
    records: Sequence[Record], geography: Geography | None, relabelled: set[str]
) -> Iterator[Finding]:
    """``relabelled`` has the codes whose country was corrected: a twin of theirs outranks them."""
    network = Network(records)
    strays = {r.station_id for r in records if geography and _strays(r, geography)}
    for index, record in enumerate(records):
        if not record.has_position:
            message = tr("It has no position, so it cannot be mapped. Add it to a station list.")
            yield Finding(Check.POSITION, Action.WARNING, message, record)
            continue
        yield from _check_seasons(record)
        others, distances_km = network.nearest(index)
        if len(others) >= 3 and distances_km[0] >= ISOLATED_KM:
            yield from _check_swap(index, records, network)
        elif geography and _swapped_out_of(geography, record):
            message = tr(
                "It is listed under {territory}, and would lie there with its latitude "
                "and longitude the other way round.",
                territory=tr(geography.country),
            )
            yield Finding(Check.POSITION, Action.WARNING, message, record)
        beside = records[others[0]] if len(others) and distances_km[0] <= TOO_NEAR_KM else None
        if geography and record.station_id in strays:
            yield _stray_finding(record, beside, geography)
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


def misplaced_in(geography: Geography, records: Sequence[Record]) -> list[bool]:
    """Tell the foreign stations put among the country's own, whose values belong somewhere else."""
    records, _ = correct_countries(records, geography)
    strays = [_strays(record, geography) for record in records]
    # If most are "foreign", it is the label that is odd: "USSR", say, or a numeric code.
    few = 2 * sum(strays) < sum(geography.holds(record) for record in records)
    return [few and stray for stray in strays]


def _stray_finding(record: Record, beside: Record | None, geography: Geography) -> Finding:
    """Either the country or the position is wrong; on top of another station it is the latter."""
    found = tr(
        "It is listed under {country}, but placed in {territory}.",
        country=record.country,
        territory=tr(geography.country),
    )
    if beside and geography.lists(beside):
        why = tr("{other} already stands there.", other=beside.label)
        return Finding(Check.POSITION, Action.LEFT_OUT, f"{found} {why}", record)
    why = tr("Mend its position or its country before you map it.")
    return Finding(Check.POSITION, Action.WARNING, f"{found} {why}", record)


def _stem(record: Record) -> str:
    """Stations of one town begin alike."""
    return re.sub(r"[\W_]", "", record.name.casefold())[:4]


def _strays(record: Record, geography: Geography) -> bool:
    """Tell whether a foreign station is put well inside the country."""
    if not country_key(record.country) or geography.lists(record) or not geography.holds(record):
        return False
    surroundings = shapely.Point(record.lon, record.lat).buffer(BORDER_DOUBT_DEGREES)
    return bool(geography.outline.contains(surroundings))


def _swapped_out_of(geography: Geography, record: Record) -> bool:
    is_inside = shapely.contains_xy(geography.outline, record.lat, record.lon)
    return geography.lists(record) and bool(is_inside)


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
