"""How safe and how wasteful a map is, and what its maker should look at."""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import cKDTree

from ..arrays import Floats, Mask
from ..field.confidence import share_interval
from ..i18n import tr
from ..parameters import HeightRule
from .draft import Draft, PlacedInputs
from .lands import land_shares
from .result import Audit, StationChecks
from .screening import describe
from .settings import Settings

_ROUNDING = 1e-9
_OUTLIER_DEVIATIONS = 8
_UNWATCHED_KM = 200


@dataclass(frozen=True)
class Safety:
    """A map against station values. Reserves are positive on the safe side."""

    stations: int
    share: float
    interval: tuple[float, float]
    mean_reserve: float
    worst_miss: float


def safety(zone_values: Floats, station_values: Floats, sign: int) -> Safety | None:
    """Judge a map at the stations where both have a value; None if there are none."""
    reserve = sign * (zone_values - station_values)
    reserve = reserve[np.isfinite(reserve)]
    if not len(reserve):
        return None
    safe = int((reserve >= -_ROUNDING).sum())
    return Safety(
        stations=len(reserve),
        share=safe / len(reserve),
        interval=share_interval(safe, len(reserve)),
        mean_reserve=float(reserve.mean()),
        worst_miss=max(0.0, float(-reserve.min())),
    )


def audit(draft: Draft, inputs: PlacedInputs, checks: StationChecks, coastal: Mask) -> Audit:
    sign, faces, inside = inputs.settings.sign, draft.faces, inputs.inside
    settings, heights_m = inputs.settings, inputs.stations.elevation_m
    stretch = at_own_height(draft.height_rule, heights_m)
    left_out = safety(stretch * checks.left_out_zone_values, stretch * checks.values, sign)
    safe = sign * stretch * (checks.left_out_zone_values - checks.values) >= -_ROUNDING
    asked = settings.confidence if settings.shift is None else None
    in_sample = safety(checks.zone_values, checks.values, sign)
    edge = faces.segments.differ(draft.face_values)
    return Audit(
        stations_used=len(inside),
        stations_inside=int(inside.sum()),
        shift=draft.shift,
        deviation=_root_mean_square((stretch * checks.residuals)[inside]),
        left_out_share=left_out.share if left_out else None,
        left_out_interval=left_out.interval if left_out else None,
        left_out_area_share=_area_share(inputs, checks)[0] if left_out else None,
        mean_reserve=left_out.mean_reserve if left_out else None,
        worst_miss=left_out.worst_miss if left_out else None,
        in_sample_share=in_sample.share if in_sample else None,
        station_error=_root_mean_square(inputs.stations.standard_errors[inside]),
        territory_km2=float(faces.area_km2.sum()),
        edge_km=float(faces.segments.length_km[edge].sum()),
        edge_on_borders_km=float(faces.segments.length_km[edge & faces.on_border].sum()),
        moved_severer_km2=float(sum(move.area_km2 for move in draft.moves if move.severer)),
        moved_milder_km2=float(sum(move.area_km2 for move in draft.moves if not move.severer)),
        specks_km2=draft.specks_km2,
        moved_for_towns_km2=float(sum(move.area_km2 for move in draft.town_moves)),
        by_land=land_shares(safe[inside], heights_m[inside], coastal[inside], asked),
    )


def at_own_height(rule: HeightRule | None, elevation_m: Floats) -> Floats:
    """Return by how much a difference on the map grows at each height: 1, but for a log rule."""
    ones = np.ones(len(elevation_m))
    return rule.apply(ones, elevation_m) if rule and rule.scale == "log" else ones


def cautions(
    draft: Draft, inputs: PlacedInputs, checks: StationChecks, figures: Audit
) -> list[str]:
    """Return notes on what makes the map less trustworthy than its confidence suggests."""
    settings, stations = inputs.settings, inputs.stations
    notes = []
    if draft.height_rule and (unknown := np.isnan(stations.elevation_m)).any():
        notes.append(
            tr(
                "Stations without a height are taken as lowland ones ({count}): {stations}.",
                count=unknown.sum(),
                stations=describe(stations.take(unknown)),
            )
        )
    errors = np.abs(np.nan_to_num(draft.residuals))
    deviations = errors
    if settings.scale == "log":  # where large values may well differ by more
        deviations = np.abs(
            np.nan_to_num(np.log(checks.values / (checks.values - draft.residuals)))
        )
    typical = max(
        float(np.median(deviations)) / 0.6745,
        0.1
        if settings.scale == "log"
        else 1
        if settings.quantity.is_temperature
        else settings.step / 2,
    )
    if (odd := deviations > _OUTLIER_DEVIATIONS * typical).any():
        worst_first = np.argsort(-deviations)[: odd.sum()]
        notes.append(
            tr(
                "These stations differ from their neighbours by up to {error:.1f}; check their "
                "values and signs: {stations}.",
                error=errors[odd].max(),
                stations=describe(stations.take(worst_first)),
            )
        )
    network = cKDTree(np.column_stack([inputs.east_km, inputs.north_km]))
    farthest_km = network.query(shapely.get_coordinates(inputs.faces.shapes_km))[0].max()
    if farthest_km > _UNWATCHED_KM:
        notes.append(
            tr(
                "Part of the territory is {km:.0f} km from the nearest station. The confidence "
                "does not hold there.",
                km=farthest_km,
            )
        )
    if settings.by == "isolines" and settings.cell_km > settings.smoothing_km / 2:
        notes.append(
            tr(
                "The grid is too coarse for this smoothing to reach the confidence.[ Lower "
                "{@cell_km}.]"
            )
        )
    interval = figures.left_out_interval
    if settings.shift is None and interval and interval[1] < settings.confidence:
        notes.append(
            tr(
                "The finished map is safe at {share:.0%} of left-out stations, short of the "
                "{confidence:.0%} asked.",
                share=figures.left_out_share,
                confidence=settings.confidence,
            )
        )
    elif (
        settings.shift is None and interval and _area_share(inputs, checks)[1] < settings.confidence
    ):
        notes.append(
            tr(
                "The stations are unevenly spread. Counted by the land nearest to each, only "
                "{share:.0%} are safe, short of the {confidence:.0%} asked. Thin out the dense "
                "clusters[, or raise {@confidence}].",
                share=figures.left_out_area_share,
                confidence=settings.confidence,
            )
        )
    notes += [land.shortfall(settings.confidence) for land in figures.by_land if land.falls_short]
    if settings.levels:
        notes += _level_notes(draft, settings)
    elif _step_is_too_coarse(draft, checks, settings):
        notes.append(
            tr(
                "The step of {step:g} is larger than the whole spread of the values "
                "({spread:.3g}).[ Give a smaller {@step}.]",
                step=settings.step,
                spread=np.ptp(checks.values),
            )
        )
    return notes


def _step_is_too_coarse(draft: Draft, checks: StationChecks, settings: Settings) -> bool:
    times = 1 if np.ptp(draft.face_values) == 0 else 4
    spread = np.ptp(checks.values)
    return not settings.quantity.is_temperature and bool(0 < times * spread < settings.step)


def _level_notes(draft: Draft, settings: Settings) -> list[str]:
    last = settings.steps.levels[-1]
    if added := settings.added_levels(draft.face_values):
        return [
            tr(
                "The values pass the last level, {last}, so zones are added beyond it: {added}.[ "
                "To choose them yourself, extend {@levels}.]",
                last=settings.quantity.text(settings.sign * last),
                added="; ".join(map(settings.quantity.text, added)),
            )
        ]
    if (settings.sign * draft.station_values <= settings.steps.levels[0]).all():
        return [tr("Every station is milder than the first level.[ Check the unit of {@levels}.]")]
    return []


def _area_share(inputs: PlacedInputs, checks: StationChecks) -> tuple[float, float]:
    """Return the left-out share with stations weighted by their land, and its 95% upper limit."""
    weights, sign = inputs.land_shares, inputs.settings.sign
    reserve = sign * (checks.left_out_zone_values - checks.values)[inputs.inside]
    share = min(float(weights[reserve >= -_ROUNDING].sum()), 1.0)
    effective = 1 / np.sum(weights**2)
    return share, share_interval(share * effective, effective)[1]


def _root_mean_square(values: Floats) -> float | None:
    values = values[np.isfinite(values)]
    return float(np.sqrt(np.mean(values**2))) if len(values) else None
