"""A printed map of what a revision changes."""

from pathlib import Path

from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsVectorLayer

from geothermal_zones.core.i18n import tr
from geothermal_zones.core.reports.report import credit_line
from geothermal_zones.core.reports.revision import basis_note
from geothermal_zones.core.revision.comparison import Comparison
from geothermal_zones.core.revision.summary import comparison_rows, name_with_standing
from geothermal_zones.core.style.wording import REGION_BORDER, Wording, map_wording

from .export import export_layout
from .layers import PrintLayers
from .layout import PAPERS, make_layout
from .views import View, extent_in


def print_changes(comparison: Comparison, layers: list[QgsVectorLayer], path: Path) -> None:
    """``layers`` are the changes, the regions and any sites, in no project, from the bottom up."""
    project = QgsProject()
    project.addMapLayers(layers)
    layers[1].setName(tr(REGION_BORDER))
    maps = (comparison.old, comparison.new)
    figures = [f"{label}: {text}" if label else text for label, text in comparison_rows(comparison)]
    blank = tr("Land without colour does not change, or is not compared.")
    words = Wording(
        title=f"{tr('What the revision changes')}: {comparison.settings.quantity.heading}",
        subtitle=" → ".join(map(name_with_standing, maps)),
        legend_heading=layers[0].name(),
        # The first three rows are the title and the subtitle.
        notes=(*comparison.notes, credit_line([blank, *figures[3:]]), basis_note(comparison)),
        credits=tuple(dict.fromkeys(x for one in maps for x in map_wording(one).credits)),
    )
    crs = QgsCoordinateReferenceSystem.fromProj(comparison.plane.crs)
    view = View(
        crs=crs, extent=extent_in(crs, comparison.regions.shapes, project.transformContext())
    )
    drawn = PrintLayers(layers, layers, layers[1])
    export_layout(make_layout(project, words, drawn, [view], PAPERS["A4"]), path)
