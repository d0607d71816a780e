"""Paint a sheet's drawing as a picture, for a Word document."""

import io

from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from ...core.sheet.drawing import MM_PER_POINT, PICTURE_DPI, Drawing, Label
from .fonts import font_file


def drawing_png(drawing: Drawing) -> bytes:
    figure = Figure((drawing.width_mm / 25.4, drawing.height_mm / 25.4))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, drawing.width_mm), ylim=(drawing.height_mm, 0))
    axes.set_axis_off()
    for mark in drawing.marks:
        if isinstance(mark, Label):
            file = font_file("STIX", bold=mark.bold)
            font = FontProperties(fname=file, size=mark.size_mm / MM_PER_POINT)
            axes.text(mark.x, mark.y, mark.text, color=mark.colour, font=font, parse_math=False)
        elif mark.rings:
            rings = (Path([*ring, ring[0]], closed=True) for ring in mark.rings)
            patch = PathPatch(
                Path.make_compound_path(*rings),
                facecolor=mark.fill or "none",
                edgecolor=mark.stroke or "none",
                linewidth=mark.width_mm / MM_PER_POINT,
                joinstyle="round",
            )
            axes.add_artist(patch)
    content = io.BytesIO()
    figure.savefig(content, format="png", dpi=PICTURE_DPI, facecolor="white")
    return content.getvalue()
