"""The procedures as data, so that the page holds no formula of its own.

Once the kind of element, building and closure is fixed, each design value is a sum of inputs times
coefficients, and each coefficient is linear in lg T or, between the tables' rows, in lg η. The
coefficients are read off the library's own procedures, by moving one input at a time.
"""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np

from ...core.actions.choices import BUILDINGS, Choices, choices_from
from ...core.actions.coefficients import LIFE_RANGE_YEARS, SHARES
from ...core.actions.elements import EXPOSURES, MATERIALS, SURFACES
from ...core.actions.values import Calculation, DesignValue
from ...core.arrays import Floats
from ...core.i18n import number
from ...core.sites.cases import severer_of
from ...core.sites.conventions import shared_notes
from ...core.sites.lookup_maps import LookupMaps
from ...core.sites.methods import MAPPED, calculate
from ...core.sites.result import SiteResult
from ...core.sites.summary import side_by_side, without_subscripts
from ...core.standing import Standing
from .controls import THICKNESS_CLASSES_CM, closures

_SITE_INPUTS = ("table_cold", "table_warm", *MAPPED)
# A site with all inputs zero, then one for each input with that alone at one.
_PROBE_SITES = dict(zip(_SITE_INPUTS, np.eye(len(_SITE_INPUTS) + 1)[1:], strict=True))
_DIGITS = 12
_INSIDE_AIR = {
    "unheated": (),
    "heated": ("inside_winter_c",),
    "conditioned": ("inside_winter_c", "inside_summer_c"),
}

Options = Mapping[str, Any]  # the keywords of ``lookup``


class Formulas:
    """The procedures for sites like ``example``: those in the territory, or those abroad."""

    def __init__(self, maps: LookupMaps, example: SiteResult, *, inside: bool) -> None:
        self._maps, self._example = maps, example
        self._territory = maps.territory if inside else None
        self._coefficients = maps.coefficients_for(in_territory=inside)
        self._zonings = [
            each.zoning
            for each in maps.maps_for(Choices())
            if each.parameter in MAPPED and each.is_on_the_safe_side and (inside or each.own)
        ]
        self._knots = {"life_years": LIFE_RANGE_YEARS, "eta": self._shares()}
        self._sums: dict[Hashable, int] = {}

    def document(self) -> dict[str, Any]:
        kinds, variants, numbers = {}, list[dict[str, Any]](), dict[Hashable, int]()
        for name, options, inputs in _kinds(self._maps):
            choices = choices_from(options | dict.fromkeys(inputs, 1))
            element = choices.element and (
                choices.element.is_protected,
                choices.element.increments(),
            )
            key = element, choices.conditions  # concrete and masonry, for one, come out alike
            if key not in numbers:
                numbers[key] = len(variants)
                variants.append(self._variant(options, inputs, choices))
            kinds[name] = numbers[key]
        return {
            "kinds": kinds,
            "variants": variants,
            "sums": list(self._sums),
            "knots": self._knots,
        }

    def _variant(self, options: Options, inputs: list[str], choices: Choices) -> dict[str, Any]:
        methods = self._calculate(choices, dict.fromkeys(_SITE_INPUTS, 1.0))
        values = [value for method in methods.values() for value in method]
        places = [(key, value.key) for key, method in methods.items() for value in method]
        sums = dict(zip(places, self._sums_of(options, inputs), strict=True))
        keys = {without_subscripts(value.symbol): value.key for value in values}
        table = side_by_side(replace(self._example, methods=methods, choices=choices))
        rows = [(keys[row.symbol], row.symbol, row.short_title) for row in table.rows]
        shown = {key for key, _, _ in rows}
        return {
            "rows": rows,
            "methods": [
                {
                    "key": method.key,
                    "title": method.title,
                    "standing": method.standing.label,
                    "values": {
                        value.key: (
                            self._sums.setdefault(sums[method.key, value.key], len(self._sums)),
                            -1 if severer_of(value.key) is np.fmin else 1,
                            value.quantity.signed,
                            value.standing is Standing.SECOND_HAND,
                        )
                        for value in method
                        if value.key in shown
                    },
                    "mayReverse": "t_ic" in method or "t_0" in method,
                }
                for method in methods.values()
            ],
            "notes": self._notes(choices),
            "fullSun": choices.element.increments().theta4.value if choices.element else 0,  # ρ = 1
        }

    def _sums_of(self, options: Options, inputs: list[str]) -> Iterator[Hashable]:
        """Yield what each value varies along, and its inputs with a coefficient at each knot."""

        def terms(**setting: float) -> Floats:
            at_zero = {**options, **dict.fromkeys(inputs, 0), **setting}
            base = self._probe(at_zero)
            moved = [self._probe(at_zero | {name: 1})[0] for name in inputs]
            return np.vstack([base[0], np.vstack([base[1:], *moved]) - base[0]]).T.round(_DIGITS)

        first = {along: knots[0] for along, knots in self._knots.items()}
        base, varying = terms(**first), dict[int, tuple[str, list[list[float]]]]()
        for along, knots in self._knots.items():
            last = terms(**first | {along: knots[-1]})
            if (rows := np.flatnonzero((last != base).any(axis=1))).size:
                between = [terms(**first | {along: knot}) for knot in knots[1:-1]]
                at_knots = np.stack([base, *between, last], axis=-1)
                assert varying.keys().isdisjoint(rows.tolist()), "a value varies with both T and η"
                varying |= {row: (along, at_knots[row].tolist()) for row in rows.tolist()}
        for row, constant in enumerate(base[:, :, None].tolist()):
            axis, coefficients = varying.get(row, ("", constant))
            named = zip(("one", *_SITE_INPUTS, *inputs), coefficients, strict=True)
            yield axis, tuple((name, tuple(each)) for name, each in named if any(each))

    def _probe(self, options: Options) -> Floats:
        methods = self._calculate(choices_from(options), _PROBE_SITES)
        values = [value.value for method in methods.values() for value in method]
        found = np.empty((len(_SITE_INPUTS) + 1, len(values)))
        for at, value in enumerate(values):
            found[:, at] = value
        return found

    def _calculate(self, choices: Choices, site: Mapping[str, Any]) -> dict[str, Calculation]:
        mapped = [
            DesignValue(
                MAPPED[each.settings.parameter], site[each.settings.parameter], each.standing
            )
            for each in self._zonings
        ]
        row = site["table_cold"], site["table_warm"]
        return calculate(mapped, self._territory, row, self._coefficients, choices)

    def _notes(self, choices: Choices) -> list[str]:
        """Word the notes, with a blank for the solar increment."""
        notes = shared_notes(self._maps, choices)
        if choices.element and choices.element.absorptance:
            sun = number(round(choices.element.increments().theta4.value, 1))
            dark = replace(choices, element=replace(choices.element, absorptance=0))
            fixed = shared_notes(self._maps, dark)
            notes = [x if x in fixed else x.replace(f" {sun} ", " {sun} ", 1) for x in notes]
        return [*(choices.unserved.values() if self._territory else ()), *notes]

    def _shares(self) -> tuple[float, ...]:
        shares = set(SHARES)
        for holder in (
            self._coefficients,
            self._coefficients and self._coefficients.temperature_factors,
        ):
            if holder:
                shares |= {*holder.service_cold.shares, *holder.service_warm.shares}
        return tuple(sorted(share for share in shares if SHARES[0] <= share <= SHARES[-1]))


def _kinds(maps: LookupMaps) -> Iterator[tuple[str, dict[str, Any], list[str]]]:
    """Yield each kind's name on the page, its fixed options, and those that are numbers."""
    elements = product(MATERIALS, enumerate(THICKNESS_CLASSES_CM), EXPOSURES, BUILDINGS)
    for element, closure in product([None, *elements], closures(maps)):
        options: dict[str, Any] = {"mean_closure": closure == "mean"}
        inputs = ["closure_c"] if closure == "known" else []
        if element is None:
            yield closure, options, inputs
            continue
        material, (thickness_class, thickness_cm), surface, building = element
        options |= {"element": material, "thickness_cm": thickness_cm}
        options |= {"surface": surface, "building": building}
        inputs += [*_INSIDE_AIR[building], *(["absorptance"] if surface in SURFACES else [])]
        yield f"{material} {thickness_class} {surface} {building} {closure}", options, inputs
