"""Ukraine's settlements in QGIS's locator bar."""

from collections.abc import Callable

from qgis.core import QgsFeedback, QgsLocatorContext, QgsLocatorFilter, QgsLocatorResult

from geothermal_zones.core.i18n import tr
from geothermal_zones.core.ukraine.settlements import gazetteer

from .icon import icon
from .wording import localised

_SHORTEST = 2


class SettlementFilter(QgsLocatorFilter):
    def __init__(self, show_place: Callable[[str], None]) -> None:
        super().__init__()
        self._show_place = show_place

    def clone(self) -> "SettlementFilter":
        return SettlementFilter(self._show_place)

    def name(self) -> str:
        return "geothermalzones_settlements"

    @localised
    def displayName(self) -> str:
        return tr("Settlements of Ukraine")

    def prefix(self) -> str:
        return "town"

    @localised
    def fetchResults(self, text: str, context: QgsLocatorContext, feedback: QgsFeedback) -> None:
        if len(text.strip()) < _SHORTEST:
            return
        for rank, place in enumerate(gazetteer().search(text)):
            if feedback.isCanceled():
                return
            result = QgsLocatorResult(self, place.label)
            result.description, result.icon, result.score = tr(place.kind), icon(), 1 - rank / 100
            self.resultFetched.emit(result)

    def triggerResult(self, result: QgsLocatorResult) -> None:
        self._show_place(result.displayString)
