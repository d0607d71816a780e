"""A sheet as one HTML file that needs nothing else."""

from html import escape

from .document import (
    SMALLEST_TYPE_PT,
    TO_FILL_MM,
    Figure,
    Section,
    Sheet,
    SheetBlock,
    SheetTable,
    Text,
)
from .drawing import INK, MUTED, RULE, SHADE, WARNING_SHADE, Drawing, Label, Shape
from .pages import may_run_over

_STYLE = f"""
@page {{ size: A4; margin: 10mm 10mm 10mm 20mm }}
* {{ box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact }}
body {{ font: 16px/1.35 "Times New Roman", "Liberation Serif", serif; color: {INK};
  background: #fff; max-width: 62em; margin: 1.5em auto; padding: 0 1em;
  overflow-wrap: break-word }}
h1 {{ font-size: 1.45em; margin: 0 }}
h2 {{ font-size: 1.15em; margin: .8em 0 .15em; break-after: avoid }}
p {{ margin: .15em 0; break-inside: avoid }}
header {{ border-bottom: 2px solid; break-after: avoid }}
header p, .lead {{ font-size: 1.1em }}
.appendix {{ margin-top: 2em }} .new-page {{ break-before: page }}
figure {{ margin: 0 0 .5em; break-inside: avoid }}
svg {{ display: block; max-width: 100% }}
table {{ width: 100%; border-collapse: collapse; table-layout: fixed; margin: 0 0 .3em }}
td, th {{ padding: .12em .3em; border-bottom: 1px solid {RULE}; vertical-align: baseline;
  text-align: left; font-weight: normal }}
tr {{ break-inside: avoid }}
tr:has(th) {{ background: {SHADE}; break-after: avoid }}
.to-fill td {{ height: {TO_FILL_MM}mm; vertical-align: bottom; border-color: {INK} }}
.right {{ text-align: right }} .center {{ text-align: center }}
sub {{ font-size: max(.75em, {SMALLEST_TYPE_PT}pt); line-height: 0; vertical-align: -.22em }}
.warning {{ background: {WARNING_SHADE}; border-left: 2px solid; padding: .1em .5em }}
.muted, footer {{ color: {MUTED} }}
footer {{ margin-top: 1em }}
@media screen and (max-width: 44em) {{ .wide {{ overflow-x: auto }}
  .wide table {{ min-width: 42em }} }}
@media print {{ body {{ font-size: {SMALLEST_TYPE_PT}pt; line-height: 1.17; margin: 0; padding: 0;
  max-width: none }} td, th {{ padding: 0 .25em }} h2 {{ margin-top: .35em }}
  .new-page {{ margin: 0 }} }}
"""


def sheet_html(sheet: Sheet) -> str:
    classes = "appendix" if may_run_over(sheet) else "appendix new-page"
    appendix = f'<header class="{classes}"><h1>{escape(sheet.appendix_title)}</h1></header>'
    return "\n".join(
        [
            f'<!DOCTYPE html>\n<html lang="{escape(sheet.language)}">',
            '<head><meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f"<title>{escape(sheet.full_title)}</title>",
            f"<style>{_STYLE}</style></head><body>",
            f"<header><h1>{escape(sheet.title)}</h1><p>{escape(sheet.subtitle)}</p></header>",
            _table(sheet.title_block),
            *map(_section, sheet.sections),
            appendix if sheet.appendix else "",
            *map(_section, sheet.appendix),
            f"<footer>{escape(sheet.footer)}</footer>",
            "</body></html>\n",
        ]
    )


def _section(section: Section) -> str:
    heading = f"<section><h2>{escape(section.heading)}</h2>"
    return "\n".join([heading, *map(_block, section.blocks), "</section>"])


def _block(block: SheetBlock) -> str:
    if isinstance(block, SheetTable):
        return _table(block)
    if isinstance(block, Figure):
        picture = _svg(block.drawing, "".join(span.text for span in block.caption))
        return f"<figure>{picture}<figcaption>{_text(block.caption)}</figcaption></figure>"
    return f'<p class="{block.style}">{_text(block.text)}</p>'


def _table(table: SheetTable) -> str:
    lines = ["".join(f'<col style="width:{column.share:.1%}">' for column in table.columns)]
    for row in table.rows:
        tag = "th" if row.heading else "td"
        cells = [
            f'<{tag} class="{column.align}" colspan="{span}">{_text(cell)}</{tag}>'
            for cell, column, span in table.placed(row)
        ]
        opening = '<tr class="to-fill">' if row.to_fill else "<tr>"
        lines.append(f"{opening}{''.join(cells)}</tr>")
    markup = "\n".join(["<table>", *lines, "</table>"])
    return f'<div class="wide">{markup}</div>' if len(table.columns) > 2 else markup


def _text(text: Text) -> str:
    pieces = []
    for span in text:
        piece = escape(span.text)
        piece = f"<sub>{piece}</sub>" if span.subscript else piece
        piece = f"<b>{piece}</b>" if span.bold else piece
        pieces.append(f'<span class="muted">{piece}</span>' if span.muted else piece)
    return "".join(pieces)


def _svg(drawing: Drawing, description: str) -> str:
    marks = [_label(mark) if isinstance(mark, Label) else _path(mark) for mark in drawing.marks]
    return (
        f'<svg viewBox="0 0 {drawing.width_mm:g} {drawing.height_mm:g}" role="img" '
        f'width="{drawing.width_mm:g}mm" '
        f'aria-label="{escape(description)}" fill-rule="evenodd" stroke-linejoin="round">'
        f"{''.join(marks)}</svg>"
    )


def _label(label: Label) -> str:
    return (
        f'<text x="{label.x:.2f}" y="{label.y:.2f}" font-size="{label.size_mm:.2f}" '
        f'font-weight="{700 if label.bold else 400}" fill="{label.colour}">'
        f"{escape(label.text)}</text>"
    )


def _path(shape: Shape) -> str:
    rings = ["M" + " ".join(f"{x:.2f},{y:.2f}" for x, y in ring) + "Z" for ring in shape.rings]
    return (
        f'<path d="{"".join(rings)}" fill="{shape.fill or "none"}" '
        f'stroke="{shape.stroke or "none"}" stroke-width="{shape.width_mm:g}"/>'
    )
