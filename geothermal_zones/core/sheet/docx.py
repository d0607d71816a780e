"""A sheet as a Word document, with real tables, styles and subscripts.

The few parts are written directly, because QGIS has no library for it.
"""

import io
import zipfile
from collections.abc import Callable, Iterable
from html import escape

from .document import (
    SMALLEST_TYPE_PT,
    TO_FILL_MM,
    Figure,
    Section,
    Sheet,
    SheetRow,
    SheetTable,
    Text,
    plain,
)
from .drawing import MM_PER_POINT, MUTED, RULE, SHADE, WARNING_SHADE, Drawing
from .pages import HEIGHT_MM, LEFT_MM, PAGE_HEIGHT_MM, PAGE_WIDTH_MM, TOP_MM, WIDTH_MM, may_run_over

PaintPng = Callable[[Drawing], bytes]

_OOXML = "http://schemas.openxmlformats.org"
_RELATION = f"{_OOXML}/officeDocument/2006/relationships"
_NAMESPACES = (
    f'xmlns:w="{_OOXML}/wordprocessingml/2006/main" xmlns:r="{_RELATION}" '
    f'xmlns:wp="{_OOXML}/drawingml/2006/wordprocessingDrawing" '
    f'xmlns:a="{_OOXML}/drawingml/2006/main" xmlns:pic="{_OOXML}/drawingml/2006/picture"'
)
_WORD_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml"
_LOCALES = {"en": "en-GB", "uk": "uk-UA"}
_EMU_PER_MM = 36_000
_FONT = "Times New Roman"
# Word shrinks a subscript to two thirds, so 14 pt shows as 9. Exact line spacing makes room.
_SUBSCRIPT = '<w:sz w:val="28"/><w:vertAlign w:val="subscript"/>'
_PARAGRAPH_STYLES = {"body": "SheetText", "lead": "SheetLead", "warning": "SheetWarning"}


def sheet_docx(sheet: Sheet, paint_png: PaintPng) -> bytes:
    pictures: list[bytes] = []

    def section_xml(section: Section) -> Iterable[str]:
        yield _paragraph(plain(section.heading), "Heading2")
        for block in section.blocks:
            if isinstance(block, SheetTable):
                yield _table(block)
            elif isinstance(block, Figure):
                pictures.append(paint_png(block.drawing))
                yield _picture(block, len(pictures)) + _paragraph(block.caption, "SheetText")
            else:
                yield _paragraph(block.text, _PARAGRAPH_STYLES[block.style])

    body = [_paragraph(plain(sheet.title), "Heading1")]
    body += [_paragraph(plain(sheet.subtitle), "SheetLead")] if sheet.subtitle else []
    body += [_table(sheet.title_block), *(x for each in sheet.sections for x in section_xml(each))]
    if sheet.appendix:
        start = '<w:spacing w:before="240"/>' if may_run_over(sheet) else "<w:pageBreakBefore/>"
        body.append(_paragraph(plain(sheet.appendix_title), "Heading1", start))
        body += [xml for each in sheet.appendix for xml in section_xml(each)]
    parts = {
        "document": f"<w:body>{''.join(body)}{_page_setup()}</w:body>",
        "styles": _styles(sheet.language),
        "footer": _footer(sheet.footer),
        "settings": '<w:compat><w:compatSetting w:name="compatibilityMode" '
        'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>',
    }
    return _package(parts, pictures)


def _package(parts: dict[str, str], pictures: list[bytes]) -> bytes:
    images = {f"image{count}": png for count, png in enumerate(pictures, 1)}
    types = [
        '<Default Extension="rels" '
        'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
        '<Default Extension="png" ContentType="image/png"/>',
        *(
            f'<Override PartName="/word/{name}.xml" '
            f'ContentType="{_WORD_TYPE}.{name}{".main" * (name == "document")}+xml"/>'
            for name in parts
        ),
    ]
    related = [(name, name, f"{name}.xml") for name in parts if name != "document"]
    related += [(name, "image", f"media/{name}.png") for name in images]
    files = {
        "[Content_Types].xml": f'<Types xmlns="{_OOXML}/package/2006/content-types">'
        f"{''.join(types)}</Types>",
        "_rels/.rels": _relationships([("document", "officeDocument", "word/document.xml")]),
        "word/_rels/document.xml.rels": _relationships(related),
    }
    for name, xml in parts.items():
        root = "ftr" if name == "footer" else name
        files[f"word/{name}.xml"] = f"<w:{root} {_NAMESPACES}>{xml}</w:{root}>"
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, xml in files.items():
            archive.writestr(
                name, f'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n{xml}'
            )
        for name, png in images.items():
            archive.writestr(f"word/media/{name}.png", png)
    return content.getvalue()


def _relationships(related: Iterable[tuple[str, str, str]]) -> str:
    entries = "".join(
        f'<Relationship Id="{name}" Type="{_RELATION}/{kind}" Target="{target}"/>'
        for name, kind, target in related
    )
    return f'<Relationships xmlns="{_OOXML}/package/2006/relationships">{entries}</Relationships>'


def _styles(language: str) -> str:
    """The headings are Word's own, so that they join the report that they are pasted into.

    The other styles have names of their own, so that they keep their size there.
    """

    def style(name: str, size_pt: float, before: int = 0, after: int = 20, **xml: str) -> str:
        line = f'w:line="{round(24 * size_pt)}" w:lineRule="exact"' if "Sheet" in name else ""
        spacing = f'<w:spacing w:before="{before}" w:after="{after}" {line}/>'
        return (
            f'<w:style w:type="paragraph" w:styleId="{name.title().replace(" ", "")}">'
            f'<w:name w:val="{name}"/><w:basedOn w:val="Normal"/><w:qFormat/>'
            f'<w:pPr>{xml.get("first", "")}{spacing}<w:ind w:firstLine="0"/><w:jc w:val="left"/>'
            f"{xml.get('last', '')}</w:pPr>"
            f'<w:rPr>{xml.get("type", "")}<w:sz w:val="{round(2 * size_pt)}"/></w:rPr></w:style>'
        )

    def heading(level: int, size_pt: float, before: int) -> str:
        outline = f'<w:outlineLvl w:val="{level - 1}"/>'
        name = f"heading {level}"
        return style(name, size_pt, before, first="<w:keepNext/>", last=outline, type="<w:b/>")

    warning = '<w:keepLines/><w:pBdr><w:left w:val="single" w:sz="12" w:space="4" w:color="auto"/>'
    warning += '<w:between w:val="single" w:sz="12" w:space="0" w:color="FFFFFF"/>'
    fonts = " ".join(f'w:{script}="{_FONT}"' for script in ("ascii", "hAnsi", "eastAsia", "cs"))
    margins = "".join(f'<w:{side} w:w="45" w:type="dxa"/>' for side in ("left", "right"))
    return "".join(
        [
            f'<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts {fonts}/><w:sz w:val="20"/>'
            f'<w:lang w:val="{_LOCALES[language]}"/></w:rPr></w:rPrDefault></w:docDefaults>',
            '<w:style w:type="paragraph" w:default="1" w:styleId="Normal">'
            '<w:name w:val="Normal"/><w:qFormat/></w:style>',
            heading(1, 13, 0),
            heading(2, 10.5, 70),
            style("Sheet Text", SMALLEST_TYPE_PT, 20, first="<w:keepLines/>"),
            style("Sheet Lead", 10.5),
            style("Sheet Cell", SMALLEST_TYPE_PT, 0, 5),
            style(
                "Sheet Warning",
                SMALLEST_TYPE_PT,
                after=60,
                first=f"{warning}</w:pBdr>{_fill(WARNING_SHADE)}",
            ),
            '<w:style w:type="table" w:styleId="SheetTable"><w:name w:val="Sheet Table"/><w:tblPr>'
            f"<w:tblBorders>{_rule('bottom', RULE)}{_rule('insideH', RULE)}</w:tblBorders>"
            f"<w:tblCellMar>{margins}</w:tblCellMar></w:tblPr></w:style>",
        ]
    )


def _page_setup() -> str:
    bottom_mm = PAGE_HEIGHT_MM - TOP_MM - HEIGHT_MM
    margins = {
        "top": TOP_MM,
        "right": PAGE_WIDTH_MM - LEFT_MM - WIDTH_MM,
        "bottom": bottom_mm,
        "left": LEFT_MM,
        "header": 0,
        "footer": bottom_mm - 6,
        "gutter": 0,
    }
    sides = " ".join(f'w:{side}="{_twips(mm)}"' for side, mm in margins.items())
    return (
        '<w:sectPr><w:footerReference w:type="default" r:id="footer"/>'
        f'<w:pgSz w:w="{_twips(PAGE_WIDTH_MM)}" w:h="{_twips(PAGE_HEIGHT_MM)}"/>'
        f"<w:pgMar {sides}/></w:sectPr>"
    )


def _footer(text: str) -> str:
    page, pages = (
        f'<w:fldSimple w:instr="{field}">{_runs(plain("1"))}</w:fldSimple>'
        for field in ("PAGE", "NUMPAGES")
    )
    return (
        '<w:p><w:pPr><w:pStyle w:val="SheetText"/>'
        f'<w:tabs><w:tab w:val="right" w:pos="{_twips(WIDTH_MM)}"/></w:tabs></w:pPr>'
        f"{_runs(plain(text, muted=True))}<w:r><w:tab/></w:r>"
        f"{page}{_runs(plain(' / '))}{pages}</w:p>"
    )


def _table(table: SheetTable) -> str:
    """Widths are shares, so that a pasted table fits its new page."""
    grid = "".join(f'<w:gridCol w:w="{_twips(c.share * WIDTH_MM)}"/>' for c in table.columns)
    # Word repeats only the first rows, and they must hold for the whole table.
    leading = next((at for at, row in enumerate(table.rows) if not row.heading), 0)
    repeated = 0 if any(row.heading for row in table.rows[leading:]) else leading
    rows = "".join(_row(table, row, at < repeated) for at, row in enumerate(table.rows))
    return (
        '<w:tbl><w:tblPr><w:tblStyle w:val="SheetTable"/><w:tblW w:w="5000" w:type="pct"/>'
        f'<w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>{grid}</w:tblGrid>{rows}</w:tbl>'
        # Without a paragraph between them, two tables become one.
        + _paragraph((), "SheetCell", '<w:spacing w:after="0" w:line="20" w:lineRule="exact"/>')
    )


def _row(table: SheetTable, row: SheetRow, repeated: bool) -> str:
    height, look, keep = "", "", ""
    if row.heading:
        look, keep = _fill(SHADE), "<w:keepNext/>"
    if row.to_fill:
        height = f'<w:trHeight w:val="{_twips(TO_FILL_MM)}"/>'
        look = f'<w:tcBorders>{_rule("bottom", MUTED)}</w:tcBorders><w:vAlign w:val="bottom"/>'
    cells = [
        f'<w:tc><w:tcPr><w:tcW w:w="{round(5000 * column.share)}" w:type="pct"/>'
        f'<w:gridSpan w:val="{span}"/>{look}</w:tcPr>'
        + _paragraph(text, "SheetCell", f'{keep}<w:jc w:val="{column.align}"/>')
        + "</w:tc>"
        for text, column, span in table.placed(row)
    ]
    header = "<w:tblHeader/>" * repeated
    return f"<w:tr><w:trPr><w:cantSplit/>{height}{header}</w:trPr>{''.join(cells)}</w:tr>"


def _picture(figure: Figure, count: int) -> str:
    width, height = figure.drawing.width_mm, figure.drawing.height_mm
    size = f'cx="{round(_EMU_PER_MM * width)}" cy="{round(_EMU_PER_MM * height)}"'
    described = escape("".join(run.text for run in figure.caption))
    name = f'id="{count}" name="image{count}" descr="{described}"'
    return (
        '<w:p><w:pPr><w:pStyle w:val="SheetText"/><w:keepNext/>'
        '<w:spacing w:line="240" w:lineRule="auto"/></w:pPr><w:r><w:drawing><wp:inline>'
        f"<wp:extent {size}/><wp:docPr {name}/>"
        f'<a:graphic><a:graphicData uri="{_OOXML}/drawingml/2006/picture"><pic:pic>'
        f"<pic:nvPicPr><pic:cNvPr {name}/><pic:cNvPicPr/></pic:nvPicPr>"
        f'<pic:blipFill><a:blip r:embed="image{count}"/><a:stretch><a:fillRect/></a:stretch>'
        f'</pic:blipFill><pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm>'
        '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr>'
        "</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r></w:p>"
    )


def _paragraph(text: Text, style: str, properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{_runs(text)}</w:p>'


def _runs(text: Text) -> str:
    return "".join(
        "<w:r><w:rPr>"
        + "<w:b/>" * run.bold
        + f'<w:color w:val="{MUTED[1:]}"/>' * run.muted
        + _SUBSCRIPT * run.subscript
        + f'</w:rPr><w:t xml:space="preserve">{escape(run.text)}</w:t></w:r>'
        for run in text
    )


def _fill(colour: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{colour[1:]}"/>'


def _rule(side: str, colour: str) -> str:
    return f'<w:{side} w:val="single" w:sz="4" w:space="0" w:color="{colour[1:]}"/>'


def _twips(mm: float) -> int:
    return round(20 * mm / MM_PER_POINT)
