"""What ``member`` returns."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from typing import Any

from ..display import Block, Displayed
from ..i18n import current_language, number, tr
from ..standing import Standing
from ..structures.member import Member, Response
from .effects import Effect, GoverningEffect, effects_blocks, effects_document, governing_effects
from .result import SiteResult


@dataclass(frozen=True, kw_only=True, repr=False)
class MemberResult(Displayed):
    """The answer of ``member``.

    Attributes
    ----------
    member
        Its ``length_m``, ``modulus_mpa`` and ``expansion_per_c``.
    response
        For a ``delta``: ``stress_mpa`` if held, tension positive, and ``movement_mm`` if free.
    site
        The lookup that was given, or None.
    effects
        For a site: the ``response`` to each design ``difference`` of each ``method``.
    """

    member: Member
    response: Response | None = None
    site: SiteResult | None = None
    effects: tuple[Effect, ...] = ()
    _language: str = field(default_factory=current_language, compare=False)

    @property
    def governing(self) -> dict[str, GoverningEffect]:
        """The ``response`` to each of the site's governing values, and the ``code_response``."""
        return governing_effects(self.site, self.member)

    def to_dict(self) -> dict[str, Any]:
        """Return the result as plain data.

        Returns
        -------
        dict
            The command line's JSON document, with unrounded values.
        """
        document: dict[str, Any] = {"inputs": asdict(self.member), "warnings": []}
        if self.response:
            document |= {**asdict(self.response), "standing": Standing.REBUILT}
        return document | (
            effects_document(self.site, self.member, self.effects) if self.site else {}
        )

    @property
    def warnings(self) -> tuple[str, ...]:
        """The site's warnings."""
        return self.site.warnings if self.site else ()

    def _blocks(self) -> Iterator[Block]:
        bar, response = self.member, self.response
        inputs = tr(
            "E = {modulus} MPa, α = {expansion}·10⁻⁶ per °C",
            modulus=number(bar.modulus_mpa),
            expansion=number(bar.expansion_per_c * 1e6),
        )
        yield inputs + ("" if bar.length_m is None else f", L = {number(bar.length_m)} {tr('m')}")
        if bar.modulus_mpa == Member.modulus_mpa or bar.expansion_per_c == Member.expansion_per_c:
            yield tr("Unless given, E and α are the usual values for steel (second-hand).")
        if self.site:
            yield from effects_blocks(self.site, self.member, self.effects)
        elif response:
            stress = number(response.stress_mpa, 1, signed=True)
            yield f"Δ = {number(response.delta, signed=True)} °C"
            yield tr("Held: σ = −E·α·Δ = {stress} MPa (tension is positive).", stress=stress)
            if response.movement_mm is not None:
                movement = number(response.movement_mm, 1, signed=True)
                yield tr("Free: α·L·Δ = {movement} mm.", movement=movement)
