"""A sheet as one HTML file that needs nothing else."""

from html import escape

from .document import Column, Paragraph, Section, Sheet, SheetTable, Text
from .drawing import INK, MUTED, RULE, SHADE, WARNING_SHADE, Drawing, Label, Shape

_STYLE = f"""
@page {{ size: A4; margin: 12mm 13mm 12mm 17mm }}
* {{ box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact }}
body {{ font: 14px/1.35 Arial, "Liberation Sans", "DejaVu Sans", sans-serif; color: {INK};
  background: #fff; max-width: 70em; margin: 1.5em auto; padding: 0 1em;
  overflow-wrap: break-word }}
h1 {{ font-size: 1.6em; margin: 0 }}
h2 {{ font-size: 1.15em; margin: .9em 0 .3em; break-after: avoid }}
p {{ margin: .25em 0 }}
header {{ border-bottom: 2px solid; padding-bottom: .3em }}
header p, .lead {{ font-size: 1.1em }}
.top {{ display: flex; flex-wrap: wrap; gap: 0 2em }}
.top > * {{ flex: 1 1 22em; min-width: 0 }}
figure {{ margin: .8em 0 0 }}
svg {{ display: block; width: 100% }}
table {{ width: 100%; border-collapse: collapse; table-layout: fixed; margin: .3em 0 }}
td, th {{ padding: .12em .4em; border-bottom: 1px solid {RULE}; vertical-align: baseline;
  text-align: left; font-weight: normal }}
tr {{ break-inside: avoid }}
tr:has(th) {{ background: {SHADE}; break-after: avoid }}
.right {{ text-align: right }} .center {{ text-align: center }}
sub {{ font-size: .75em; line-height: 0 }}
.warning {{ background: {WARNING_SHADE}; padding: .25em .5em; break-inside: avoid }}
.small, figcaption, footer {{ font-size: .88em }}
.muted, footer {{ color: {MUTED} }}
.signatures {{ display: flex; gap: 2em; margin: 2.6em 0 1em; break-inside: avoid }}
.signatures span {{ flex: 1; border-top: 1px solid; font-size: .88em }}
@media screen and (max-width: 44em) {{ .wide {{ overflow-x: auto }}
  .wide table {{ min-width: 46em }} }}
@media print {{ body {{ font-size: 6.5pt; line-height: 1.15; margin: 0; padding: 0;
  max-width: none }} td, th {{ padding: .08em .3em }} }}
"""


def sheet_html(sheet: Sheet) -> str:
    caption = "".join(span.text for span in sheet.locator_caption)
    signatures = "".join(f"<span>{escape(text)}</span>" for text in sheet.signatures)
    return "\n".join(
        [
            f'<!DOCTYPE html>\n<html lang="{escape(sheet.language)}">',
            '<head><meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f"<title>{escape(sheet.title)}: {escape(sheet.subtitle)}</title>",
            f"<style>{_STYLE}</style></head><body>",
            f"<header><h1>{escape(sheet.title)}</h1><p>{escape(sheet.subtitle)}</p></header>",
            f'<div class="top">{_section(sheet.inputs)}<figure>{_svg(sheet.locator, caption)}',
            f"<figcaption>{_text(sheet.locator_caption)}</figcaption></figure></div>",
            *map(_section, sheet.sections),
            f'<div class="signatures">{signatures}</div>',
            f"<footer>{escape(sheet.footer)}</footer>",
            "</body></html>\n",
        ]
    )


def _section(section: Section) -> str:
    blocks = [
        f'<p class="{block.style}">{_text(block.text)}</p>'
        if isinstance(block, Paragraph)
        else _table(block)
        for block in section.blocks
    ]
    return "\n".join([f"<section><h2>{escape(section.heading)}</h2>", *blocks, "</section>"])


def _table(table: SheetTable) -> str:
    lines = ["".join(f'<col style="width:{column.share:.1%}">' for column in table.columns)]
    for row in table.rows:
        tag = "th" if row.heading else "td"
        span = f' colspan="{len(table.columns)}"' if len(row.cells) == 1 else ""
        cells = [
            f'<{tag} class="{_classes(column)}"{span}>{_text(cell)}</{tag}>'
            for column, cell in zip(table.columns, row.cells, strict=False)
        ]
        lines.append(f"<tr>{''.join(cells)}</tr>")
    markup = "\n".join(["<table>", *lines, "</table>"])
    return f'<div class="wide">{markup}</div>' if len(table.columns) > 2 else markup


def _classes(column: Column) -> str:
    return f"{column.align} small" if column.small else column.align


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
