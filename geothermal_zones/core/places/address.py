"""What an address says about its place. Streets and houses say nothing, and are left out."""

from collections.abc import Sequence
from typing import NamedTuple


class Name(NamedTuple):
    """What may be a settlement's name."""

    key: str  # as ``name_key`` gives it
    typed: str
    kinds: tuple[str, ...] = ()  # that a word such as "смт" allows


class Area(NamedTuple):
    """Something that holds the place."""

    # country (another one), oblast, raion, hromada, council, koatuu, postcode, "" (an adjective)
    level: str
    key: str  # the ``name_key``; of an oblast, KOATUU code or postcode, the ISO code or ""
    typed: str
    may_be_street: bool = False  # a bare «Харківська» in an address


class Address(NamedTuple):
    text: str = ""  # to quote: as typed, but for the parts that are left out
    names: tuple[Name, ...] = ()
    areas: tuple[Area, ...] = ()
    codes: tuple[str, ...] = ()  # KATOTTG
    has_street: bool = False
    kinds: tuple[str, ...] = ()  # from a cell that holds only a word such as "село"
    lesser_names: tuple[Name, ...] = ()  # from other cells of the row; they narrow and check

    @property
    def is_blank(self) -> bool:
        return not (self.names or self.areas or self.codes)

    def at(self, *levels: str) -> list[Area]:
        """Return the areas of these levels, in the levels' order."""
        return [area for level in levels for area in self.areas if area.level == level]


def joined(cells: Sequence[Address]) -> Address:
    """Return what the cells of one row say. The first that holds a name gives the place."""
    main = next((cell for cell in cells if cell.names), None) or cells[0]
    own = {name.key for name in main.names}
    areas, lesser = list(main.areas), []
    for cell in cells:
        if cell is main:
            continue
        other = [name for name in cell.names if name.key not in own]
        lesser += other
        # The raion of another settlement is no evidence about this one.
        areas += [a for a in cell.areas if not other or a.level in ("oblast", "koatuu")]
    kinds = next((cell.kinds for cell in cells if cell.kinds), ())
    return main._replace(
        names=tuple(name._replace(kinds=name.kinds or kinds) for name in main.names),
        areas=tuple(dict.fromkeys(areas)),
        codes=tuple(code for cell in cells for code in cell.codes),
        lesser_names=tuple(lesser),
    )
