"""What ``tower`` returns: for one height, and for several."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from typing import Any

from ..actions.values import DesignValue
from ..display import Block, Displayed
from ..i18n import current_language
from ..standing import Standing
from ..structures.member import Member
from ..structures.tower import Shell, Tower
from ..structures.wall_checks import BUCKLING, CheckedWall
from .effects import Effect, GoverningEffect, effects_document, governing_effects
from .result import SiteResult


@dataclass(frozen=True, kw_only=True, repr=False)
class TowerResult(Displayed):
    """The answer of ``tower`` for one height.

    Attributes
    ----------
    tower
        Its dimensions, load and material.
    shell
        The given wall, or the paper's, which is sized for the drift alone and may buckle:
        ``thickness_mm``, ``mass_t``, ``drift_mm``, ``bending_mpa``, ``self_weight_mpa``,
        ``shear_mpa`` and ``utilisation``, a fraction of R_y.
    wall
        That wall's ``utilisations`` in "drift", "strength" and "buckling", the checks that it has
        ``failed``, and the steps of its ``buckling``. Always with the true section modulus.
    least_wall
        The same for the thinnest wall that meets all three; None if no wall does.
    wall_is_given
        Whether ``shell`` has the thickness that was asked for.
    as_published
        Whether the paper's unsafe section modulus was used in ``shell``.
    member
        The shell as a member of the tower's height.
    sun_difference
        The difference across the tower in the sun, with its ``value`` in °C; None without one.
    site
        The lookup that was given, or None.
    effects
        What each method's differences do to ``member``.
    warnings
        The tower's and the site's. Read them.
    """

    tower: Tower
    shell: Shell
    wall: CheckedWall
    least_wall: CheckedWall | None
    wall_is_given: bool
    as_published: bool
    member: Member
    sun_difference: DesignValue | None
    site: SiteResult | None
    effects: tuple[Effect, ...]
    warnings: tuple[str, ...]
    _language: str = field(default_factory=current_language, compare=False)

    @property
    def passes(self) -> bool:
        """Whether the wall in ``shell`` meets drift, strength and buckling."""
        return not self.wall.failed

    @property
    def buckling_utilisation(self) -> float:
        """That wall's compression over its buckling resistance. Second-hand."""
        return self.wall.utilisations[BUCKLING]

    @property
    def required_thickness_mm(self) -> float | None:
        """The least wall that meets all three; None if no wall does."""
        return self.least_wall.shell.thickness_mm if self.least_wall else None

    @property
    def bowing_mm(self) -> float | None:
        """How far the sun moves the top; None without a ``sun_difference``."""
        sun, expansion = self.sun_difference, self.member.expansion_per_c
        return self.tower.bowing_mm(sun.value, expansion) if sun else None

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
        least, sun = self.least_wall, self.sun_difference
        document = {
            "passes": self.passes,
            "failed_checks": list(self.wall.failed),
            "required_thickness_mm": self.required_thickness_mm,
            "required_mass_t": least and least.shell.mass_t,
            "required_by": least and least.deciding,
            **asdict(self.shell),
            "buckling_utilisation": self.buckling_utilisation,
            "buckling": {**asdict(self.wall.buckling), "standing": Standing.SECOND_HAND},
            "sun_difference_c": sun and sun.value,
            "bowing_mm": self.bowing_mm,
            "as_published": self.as_published,
            "inputs": asdict(self.tower),
        }
        if self.site:
            document |= effects_document(self.site, self.member, self.effects)
        return document | {"warnings": list(self.warnings)}

    def _blocks(self) -> Iterable[Block]:
        from .tower_summary import tower_blocks

        return tower_blocks(self)


@dataclass(frozen=True, kw_only=True, repr=False)
class TowerTable(Displayed):
    """The answer of ``tower`` for several heights.

    Attributes
    ----------
    towers
        A ``TowerResult`` for each height, in the order given.
    warnings
        Those of all the heights, each once. Read them.
    """

    towers: tuple[TowerResult, ...]
    warnings: tuple[str, ...]
    _language: str = field(default_factory=current_language, compare=False)

    def to_dict(self) -> dict[str, Any]:
        """Return the result as plain data.

        Returns
        -------
        dict
            The command line's JSON document: ``towers``, each as for one height, and ``warnings``.
        """
        return {"towers": [each.to_dict() for each in self.towers], "warnings": list(self.warnings)}

    def _blocks(self) -> Iterable[Block]:
        from .tower_summary import heights_blocks

        return heights_blocks(self.towers)
