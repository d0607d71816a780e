"""How much authority a number has."""

from enum import StrEnum

from .i18n import mark, tr


class Standing(StrEnum):
    IN_FORCE = mark("in force")
    PUBLISHED = mark("published proposal")
    REBUILT = mark("rebuilt")
    SECOND_HAND = mark("second-hand")

    @property
    def label(self) -> str:
        """The standing in the user's language."""
        return tr(self.value)
