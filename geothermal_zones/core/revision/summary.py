"""A comparison as tables for a person to read."""

from collections.abc import Sequence

from ..i18n import figure, number, tr
from ..parameters import Parameter
from ..zoning.audit import Safety
from ..zoning.summary import percent
from ..zoning.valued_map import ValuedMap
from .comparison import Balance, Comparison


def comparison_rows(comparison: Comparison) -> list[tuple[str, str]]:
    """Return a label and a text for the areas, the stress, the safety and what differs."""
    whole = comparison.whole
    areas = {
        tr("Severer"): whole.severer_km2,
        tr("Milder"): whole.milder_km2,
        tr("Unchanged"): whole.unchanged_km2,
        **({tr("Not compared"): whole.uncompared_km2} if whole.uncompared_km2 >= 0.5 else {}),
    }
    rows = [
        (tr("Old"), name_with_standing(comparison.old)),
        (tr("New"), name_with_standing(comparison.new)),
    ]
    quantity = comparison.settings.quantity
    rows.append((tr("Parameter"), quantity.name if quantity.is_standard else quantity.heading))
    rows += [
        (label, tr("{area:.0f} km²", area=area) + f" ({percent(area / whole.area_km2)})")
        for label, area in areas.items()
    ]
    if comparison.unlike_rules:
        caveat = tr("as drawn; the height rules differ, so at a site the change may be the reverse")
        rows.append(("", caveat))
    if whole.mean_stress_mpa is not None:
        text = tr(
            "{range} MPa, {mean} on average",
            range=_stress_range(whole),
            mean=number(whole.mean_stress_mpa, 1, signed=True),
        )
        rows.append((tr("Stress in restrained steel"), text))
    for label, one, safety in (
        (tr("Old map at the stations"), comparison.old, comparison.old_safety),
        (tr("New map at the stations"), comparison.new, comparison.new_safety),
    ):
        if safety:
            rows.append((label, _safety_text(safety, quantity)))
        if safety and one is comparison.stations_of:
            rows.append(("", _own_stations_text(one)))
    rows += [
        (tr("Differs: {name}", name=difference.name), f"{difference.old} → {difference.new}")
        for difference in comparison.differences
    ]
    return rows


def region_table(comparison: Comparison) -> Sequence[tuple[str, ...]]:
    """Return a header, a row for each region, and the total."""
    header = tr("Region"), tr("Old"), tr("New"), tr("Severer, km²"), tr("Milder, km²")
    rows = [(*header, tr("Stress, MPa"))] + [
        (
            balance.name,
            _range(balance.old_range),
            _range(balance.new_range),
            f"{balance.severer_km2:.0f}",
            f"{balance.milder_km2:.0f}",
            _stress_range(balance),
        )
        for balance in (*comparison.by_region, comparison.whole)
    ]
    return rows if comparison.settings.quantity.is_temperature else [row[:-1] for row in rows]


def name_with_standing(one: ValuedMap) -> str:
    identity = f", {one.zoning.identity}" if one.zoning else ""
    return f"{one.name} ({one.standing.label}{identity})"


def _safety_text(safety: Safety, quantity: Parameter) -> str:
    reserve, miss = (
        quantity.with_unit(figure(x)) for x in (safety.mean_reserve, safety.worst_miss)
    )
    return tr(
        "safe at {share} of {count}; mean reserve {reserve}, worst miss {miss}",
        share=percent(safety.share),
        count=safety.stations,
        reserve=reserve,
        miss=miss,
    )


def _own_stations_text(one: ValuedMap) -> str:
    share = one.zoning.audit.left_out_share if one.zoning else None
    if share is None:
        return tr("these are its own stations, which flatters it")
    return tr(
        "these are its own stations, which flatters it; with each left out it is safe at {share}",
        share=percent(share),
    )


def _range(ends: tuple[float, float] | None) -> str:
    return "…".join(dict.fromkeys(map(number, ends))) if ends else "—"


def _stress_range(balance: Balance) -> str:
    ends = [x for x in (balance.least_stress_mpa, balance.most_stress_mpa) if x is not None]
    return "…".join(dict.fromkeys(number(x, 1, signed=True) for x in ends)) or "—"
