"""What one map changes against another."""

from dataclasses import dataclass

import numpy as np
import shapely

from ..arrays import Floats
from ..errors import InputError, present
from ..field.fitted import reduce_to_map
from ..geometry.faces import Faces, Flags
from ..geometry.plane import Plane, fitted_crs, with_short_segments
from ..geometry.projection import Projector
from ..i18n import tr
from ..parameters import HeightRule
from ..structures.member import Member
from ..tables.units import same_unit
from ..zoning.audit import Safety, at_own_height, safety
from ..zoning.inputs import Regions
from ..zoning.regions import clean_regions
from ..zoning.settings import Settings, settings_for
from ..zoning.valued_map import ValuedMap
from .differences import Difference, differences


@dataclass(frozen=True, kw_only=True)
class Change:
    """A connected part of one region that has one old and one new value."""

    shape: shapely.Geometry
    region: str
    old: float
    new: float
    severer: bool
    area_km2: float
    stress_mpa: float | None


@dataclass(frozen=True, kw_only=True)
class Balance:
    """The changes in a region, or in the whole territory. The four areas sum to ``area_km2``."""

    code: str
    name: str
    area_km2: float
    severer_km2: float
    milder_km2: float
    unchanged_km2: float
    uncompared_km2: float  # where either map has no value
    old_range: tuple[float, float] | None  # mildest, severest
    new_range: tuple[float, float] | None
    # In a fully restrained steel member; positive is more stress. None unless zoned in °C.
    mean_stress_mpa: float | None
    least_stress_mpa: float | None
    most_stress_mpa: float | None


@dataclass(frozen=True, eq=False, kw_only=True)
class Comparison:
    old: ValuedMap
    new: ValuedMap
    settings: Settings  # for the parameter, its unit and its safe side
    regions: Regions
    plane: Plane
    whole: Balance
    by_region: tuple[Balance, ...]
    changes: tuple[Change, ...]
    differences: tuple[Difference, ...]
    stations_of: ValuedMap | None  # the map whose stations judge both
    old_safety: Safety | None
    new_safety: Safety | None
    notes: tuple[str, ...]

    def values_at(self, *, lon: Floats, lat: Floats) -> tuple[Floats, Floats]:
        """Return the old and the new value at each point."""
        return _values_at(self.old, self.new, lon, lat, self.settings.sign)

    @property
    def unlike_rules(self) -> tuple[HeightRule | None, ...]:
        """The old and the new height rule if they differ, so that drawn values can mislead."""
        return _unlike_rules(self.old, self.new, self.settings)

    def stress_mpa(self, old: Floats, new: Floats) -> Floats:
        return stress_change_mpa(self.settings, old, new)


def stress_change_mpa(settings: Settings, old: Floats, new: Floats) -> Floats:
    """Return how much more stress the new values put in restrained steel; NaN unless in °C."""
    per_degree = Member().response(-1).stress_mpa if settings.quantity.is_temperature else np.nan
    return settings.sign * (new - old) * per_degree + 0.0


def compare_maps(
    old: ValuedMap, new: ValuedMap, projector: Projector, *, regions: Regions | None = None
) -> Comparison:
    """Overlay two maps exactly, on ``regions`` or else on a zoning's own."""
    settings = _common_settings(old, new)
    notes: list[str] = []
    if regions is None:
        # Only a plain layer has none, and it has no parameter either.
        regions = present(
            min((new, old), key=lambda one: (not one.zoning, not one.regions)).regions
        )
    else:
        regions, notes = clean_regions(regions, projector, allow_holes=True)
    plane = Plane.of(fitted_crs(regions.shapes), projector)
    polygons = plane.unwrapped(np.concatenate([old.shapes, new.shapes]))
    outlines = shapely.get_rings(shapely.get_parts(polygons))
    faces, _ = Faces.of_regions(regions.shapes, plane).split(with_short_segments(outlines))
    lon, lat = shapely.get_coordinates(faces.inner_points).T
    real = faces.solid
    before, after = _values_at(old, new, lon, lat, settings.sign)

    def balance(code: str, name: str, which: Flags) -> Balance:
        which = which & real
        return _balance(code, name, faces.area_km2[which], before[which], after[which], settings)

    whole = balance("", tr("Whole territory"), real)
    if whole.uncompared_km2 > 0.999 * whole.area_km2:
        raise InputError(
            tr(
                "{old} and {new} do not cover the same territory. Compare maps of one territory, "
                "and check a layer's CRS.",
                old=old.name,
                new=new.name,
            )
        )
    judge = new if new.zoning else old if old.zoning else None
    old_safety, new_safety = _safeties(old, new, judge, settings)
    return Comparison(
        old=old,
        new=new,
        settings=settings,
        regions=regions,
        plane=plane,
        whole=whole,
        by_region=tuple(
            balance(code, name, faces.region == at)
            for at, (code, name) in enumerate(zip(regions.codes, regions.names, strict=True))
        ),
        changes=_changes(faces, before, after, regions, settings),
        differences=differences(old.zoning, new.zoning) if old.zoning and new.zoning else (),
        stations_of=judge,
        old_safety=old_safety,
        new_safety=new_safety,
        notes=(*notes, *_cautions(old, new, whole, settings)),
    )


def _values_at(
    old: ValuedMap, new: ValuedMap, lon: Floats, lat: Floats, sign: int
) -> tuple[Floats, Floats]:
    before, after = (one.values_at(lon=lon, lat=lat, sign=sign) for one in (old, new))
    # A value that was once stored in single precision has not changed.
    return np.where(np.isclose(before, after, rtol=1e-6, atol=0), after, before), after


def _rule_of(one: ValuedMap, settings: Settings) -> HeightRule | None:
    return one.zoning.height_rule if one.zoning else settings.usual_height_rule


def _unlike_rules(
    old: ValuedMap, new: ValuedMap, settings: Settings
) -> tuple[HeightRule | None, ...]:
    before, after = _rule_of(old, settings), _rule_of(new, settings)
    return () if before == after else (before, after)


def _common_settings(old: ValuedMap, new: ValuedMap) -> Settings:
    parameters = {one.parameter for one in (old, new)} - {None}
    zonings = [one.zoning for one in (new, old) if one.zoning]
    if not parameters:
        raise InputError(
            tr(
                "Neither {old} nor {new} is a zoning. Give at least one.",
                old=old.name,
                new=new.name,
            )
        )
    if len(parameters) > 1 or len({zoning.sign for zoning in zonings}) > 1:
        raise InputError(
            tr(
                "{old} and {new} differ in their parameter or safe side ({first}, {second}). "
                "Compare maps of the same quantity.",
                old=old.name,
                new=new.name,
                first=old.parameter,
                second=new.parameter,
            )
        )
    units = [zoning.settings.unit for zoning in zonings if zoning.settings.unit]
    if len(units) == 2 and not same_unit(*units):
        raise InputError(
            tr(
                "{old} is in {first} and {new} in {second}. Build both in one unit.",
                old=old.name,
                new=new.name,
                first=units[1],
                second=units[0],
            )
        )
    zonings.sort(key=lambda zoning: not zoning.settings.unit)
    return zonings[0].settings if zonings else settings_for(str(parameters.pop()))


def _balance(
    code: str, name: str, area: Floats, old: Floats, new: Floats, settings: Settings
) -> Balance:
    def span(values: Floats) -> tuple[float, float] | None:
        severity = settings.sign * values[np.isfinite(values)]
        if not len(severity):
            return None
        return float(settings.sign * severity.min()), float(settings.sign * severity.max())

    change = settings.sign * (new - old)
    stress = stress_change_mpa(settings, old, new)
    known = np.isfinite(stress)
    return Balance(
        code=code,
        name=name,
        area_km2=float(area.sum()),
        severer_km2=float(area[change > 0].sum()),
        milder_km2=float(area[change < 0].sum()),
        unchanged_km2=float(area[change == 0].sum()),
        uncompared_km2=float(area[np.isnan(change)].sum()),
        old_range=span(old),
        new_range=span(new),
        mean_stress_mpa=float(np.average(stress[known], weights=area[known]))
        if known.any()
        else None,
        least_stress_mpa=float(stress[known].min()) if known.any() else None,
        most_stress_mpa=float(stress[known].max()) if known.any() else None,
    )


def _changes(
    faces: Faces, old: Floats, new: Floats, regions: Regions, settings: Settings
) -> tuple[Change, ...]:
    change, stress = settings.sign * (new - old), stress_change_mpa(settings, old, new)
    changed = (np.abs(change) > 0) & faces.solid
    return tuple(
        Change(
            shape=faces.merged(members),
            region=regions.codes[faces.region[first]],
            old=float(old[first]),
            new=float(new[first]),
            severer=bool(change[first] > 0),
            area_km2=float(faces.area_km2[members].sum()),
            stress_mpa=None if np.isnan(stress[first]) else float(stress[first]),
        )
        for first, members in faces.strips(changed, old, new)
    )


def _safeties(
    old: ValuedMap, new: ValuedMap, judge: ValuedMap | None, settings: Settings
) -> tuple[Safety | None, Safety | None]:
    if not (judge and judge.zoning):
        return None, None
    stations, sign = judge.zoning.stations, settings.sign
    values = [one.values_at(lon=stations.lon, lat=stations.lat, sign=sign) for one in (old, new)]
    on_both = np.isfinite(values).all(axis=0)

    def judged(one: ValuedMap, mapped: Floats) -> Safety | None:
        rule = _rule_of(one, settings)
        truth = reduce_to_map(stations.values, stations.elevation_m, rule)
        stretch = at_own_height(rule, stations.elevation_m)
        return safety((stretch * mapped)[on_both], (stretch * truth)[on_both], sign)

    return judged(old, values[0]), judged(new, values[1])


def _cautions(old: ValuedMap, new: ValuedMap, whole: Balance, settings: Settings) -> list[str]:
    notes = [*old.notes, *new.notes]
    if whole.uncompared_km2 >= 0.5:
        notes.append(
            tr(
                "{area:.0f} km² of the territory has no value on one of the maps, "
                "and is not compared.",
                area=whole.uncompared_km2,
            )
        )
    if _unlike_rules(old, new, settings):
        notes.append(
            tr(
                "The maps hold at different heights. Areas and settlements are compared by the"
                " drawn values only."
            )
        )
    rules = [one.zoning.height_rule if one.zoning else None for one in (old, new)]
    notes += [
        f"{one.name}: {rule.sentence(one.quantity)}"
        for one, rule in zip((old, new), rules, strict=True)
        if rule and rule.fitted_between_m
    ]
    if np.median(old.values) * np.median(new.values) < 0:
        notes.append(tr("One map is negative and the other positive. Check the values' signs."))
    if old.zoning and new.zoning:
        lost_km2 = old.zoning.audit.territory_km2 - (whole.area_km2 - whole.uncompared_km2)
        if lost_km2 > 0.001 * whole.area_km2:
            notes.append(
                tr(
                    "{area:.0f} km² of {name} lie outside the land compared.",
                    area=lost_km2,
                    name=old.name,
                )
            )
    return notes
