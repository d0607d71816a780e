"""What ``member`` and ``tower`` return."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import Any

from ..core.display import Block, Displayed, Grid
from ..core.i18n import number, tr
from ..core.sites.effects import Effect, effects_blocks, effects_document
from ..core.sites.result import SiteResult
from ..core.standing import Standing
from ..core.structures.member import Member, Response
from ..core.structures.tower import Shell, Tower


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
        return document | (effects_document(self.site, self.effects) if self.site else {})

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
            yield from effects_blocks(self.site, self.effects)
        elif response:
            stress = number(response.stress_mpa, 1, signed=True)
            yield f"Δ = {number(response.delta, signed=True)} °C"
            yield tr("Held: σ = −E·α·Δ = {stress} MPa (tension is positive).", stress=stress)
            if response.movement_mm is not None:
                movement = number(response.movement_mm, 1, signed=True)
                yield tr("Free: α·L·Δ = {movement} mm.", movement=movement)


@dataclass(frozen=True, kw_only=True, repr=False)
class TowerResult(Displayed):
    """The answer of ``tower``.

    Attributes
    ----------
    tower
        Its dimensions, load and material.
    shell
        ``thickness_mm``, ``mass_t``, ``drift_mm``, ``bending_mpa``, ``self_weight_mpa``,
        ``shear_mpa`` and ``utilisation``, a fraction.
    as_published
        Whether the paper's unsafe section modulus was used.
    site
        The lookup that was given, or None.
    effects
        What the site's differences do to the shell, as a member of the tower's height.
    warnings
        The tower's and the site's. Read them.
    """

    tower: Tower
    shell: Shell
    as_published: bool
    site: SiteResult | None
    effects: tuple[Effect, ...]
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """Return the result as plain data.

        Returns
        -------
        dict
            The command line's JSON document, with unrounded values.
        """
        document = {**asdict(self.shell), "as_published": self.as_published}
        document["inputs"] = asdict(self.tower)
        if self.site:
            document |= effects_document(self.site, self.effects)
        return document | {"warnings": list(self.warnings)}

    def _blocks(self) -> Iterator[Block]:
        shell = self.shell
        yield tr(
            "H = {height_m} m, D = {diameter_m} m, p = {wind_kpa} kPa, E = {modulus_mpa} MPa, "
            "R_y = {yield_mpa} MPa, drift H/{drift_ratio}",
            **{name: number(value) for name, value in vars(self.tower).items()},
        )
        source = (
            tr("Golobokov 2021, as published ({standing})")
            if self.as_published
            else tr("Golobokov 2021, with the section modulus corrected ({standing})")
        )
        rows = [
            [tr("Wall thickness, mm"), number(shell.thickness_mm, 1)],
            [tr("Mass of the shell, t"), number(shell.mass_t, 0)],
            [tr("Drift at the top, mm"), number(shell.drift_mm, 0)],
            [tr("Bending stress, MPa"), number(shell.bending_mpa, 1)],
            [tr("Self-weight stress, MPa"), number(shell.self_weight_mpa, 1)],
            [tr("Shear stress, MPa"), number(shell.shear_mpa, 2)],
            [tr("Utilisation, %"), number(100 * shell.utilisation, 1)],
        ]
        yield from (source.format(standing=shell.standing.label), "", Grid(rows, "<>"), "")
        yield tr("Buckling, floor loads and wind dynamics are not checked.")
        if self.site:
            yield tr(
                "The utilisation leaves out thermal stress: a free shell only changes its length."
            )
            yield from ("", *effects_blocks(self.site, self.effects))
