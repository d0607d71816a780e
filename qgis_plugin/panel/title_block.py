"""The names at the head of a calculation sheet."""

from qgis.gui import QgsCollapsibleGroupBoxBasic
from qgis.PyQt.QtWidgets import QFormLayout, QLineEdit

from geothermal_zones.core.i18n import tr
from geothermal_zones.core.sheet.inputs import TITLE_BLOCK_LABELS, TitleBlock


class TitleBlockForm(QgsCollapsibleGroupBoxBasic):
    def __init__(self) -> None:
        super().__init__(tr("Calculation sheet"))
        self.names = {keyword: QLineEdit() for keyword in TITLE_BLOCK_LABELS}
        layout = QFormLayout(self)
        layout.setContentsMargins(6, 4, 6, 4)
        for keyword, field in self.names.items():
            field.setPlaceholderText(tr("A blank line if not given"))
            layout.addRow(tr(TITLE_BLOCK_LABELS[keyword]), field)
        self.setCollapsed(True)

    def title_block(self) -> TitleBlock:
        return TitleBlock(**{keyword: field.text() for keyword, field in self.names.items()})
