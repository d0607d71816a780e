"""What a checker needs of the sheets of a site, a member and a tower."""

import math
import re
from collections import defaultdict

import docx
import pytest
from pypdf import PdfReader

import geothermal_zones as gz
from geothermal_zones.core.option_names import on_paper
from geothermal_zones.core.sheet import working
from geothermal_zones.core.sheet.content import calculation_sheet
from tests.render.printed import squeezed, type_sizes

SUN = {"element": "metal", "surface": "horizontal", "absorptance": 0.7, "life_years": 100}
WALL = {"element": "concrete", "thickness_cm": 30, "surface": "south", "finish": "concrete"}
TUBE = {"diameter_m": 20, "wind_kpa": 1}
RESULTS = {
    "sunlit": lambda lang: gz.lookup("Харків", **SUN, lang=lang),
    "heated": lambda lang: gz.lookup(
        "Суми", **WALL, building="heated", inside_winter_c=20, lang=lang
    ),
    "mountain": lambda lang: gz.lookup(lat=48.29, lon=24.42, elevation_m=1250, **WALL, lang=lang),
    "member": lambda lang: gz.member(site=gz.lookup("Харків", **SUN, lang=lang), length_m=60),
    "bare member": lambda lang: gz.member(delta=-40, lang=lang),
    "tower": lambda lang: gz.tower(height_m=100, **TUBE, site=gz.lookup("Суми", **SUN, lang=lang)),
    "towers": lambda lang: gz.tower(height_m=range(50, 401, 50), **TUBE, lang=lang),
    "stocky tower": lambda lang: gz.tower(
        height_m=30, diameter_m=2, thickness_mm=40, sun_difference_c=9, lang=lang
    ),
}


@pytest.mark.parametrize("lang", ["en", "uk"])
@pytest.mark.parametrize("name", RESULTS)
def test_page_one_holds_the_decision_and_every_doubt_in_legible_type(name, lang, tmp_path):
    result = RESULTS[name](lang)
    path = gz.write_sheet(result, tmp_path / "sheet.pdf", project="Склад <7>", checked_by="Б. В.")
    pages = PdfReader(path).pages
    first = squeezed(pages[0].extract_text())
    site = result if isinstance(result, gz.SiteResult) else getattr(result, "site", None)
    wanted = ["Склад <7>", "Б. В.", *result.warnings, *(site.notes if site else ())]
    wanted.append("Calculation sheet" if lang == "en" else "Аркуш розрахунку")
    for each in site.governing.values() if site else ():
        wanted += [f"{abs(value):.1f}" for value in (each.value, each.code.value)]
    comma = str.maketrans(",", ".")
    missing = [
        t for t in wanted if squeezed(on_paper(t)).translate(comma) not in first.translate(comma)
    ]
    assert missing == []
    assert min(type_sizes(pages)) >= 9
    assert "_" not in "".join(page.extract_text() for page in pages)


def test_page_one_works_out_only_the_governing_values_and_the_codes(tmp_path):
    result = RESULTS["sunlit"]("en")
    first, *appendix = PdfReader(gz.write_sheet(result, tmp_path / "sheet.pdf")).pages
    text = squeezed(first.extract_text())
    for each in result.governing.values():
        assert squeezed(each.design_value.worked) in text and squeezed(each.code.worked) in text
    assert "Δec=" not in text and "Warnings" not in text and "Notcovered" in text
    assert "Δec=" in squeezed("".join(page.extract_text() for page in appendix))


@pytest.mark.parametrize("name", RESULTS)
def test_each_formula_gives_its_value_and_each_symbol_has_one_meaning(name, monkeypatch):
    printed, worked = [], working._worked
    monkeypatch.setattr(working, "_worked", lambda v, c: printed.append(v) or worked(v, c))
    calculation_sheet(RESULTS[name]("en"))
    meanings = defaultdict(set)
    for value in printed:
        for each in (value, *value.operands):
            meanings[each.symbol].add(each.title)
        if value.operands:
            assert by_hand(value.substituted) == pytest.approx(value.value, rel=5e-4, abs=2e-3)
    assert printed and {symbol: m for symbol, m in meanings.items() if len(m) > 1} == {}


def by_hand(formula):
    spelt = {"−": "-", "·": "*", "^": "**", "⁻¹²": "**-12", "²": "**2", "⁴": "**4", "√": "sqrt"}
    for sign, python in spelt.items():
        formula = formula.replace(sign, python)
    formula = re.sub(r"lg ([\d.]+)", r"log10(\1)", formula)
    return eval(formula, vars(math) | {"π": math.pi})


@pytest.mark.parametrize("lang", ["en", "uk"])
@pytest.mark.parametrize(
    "command",
    [
        ("lookup",),
        ("member",),
        ("tower", "--height-m", 100, "--diameter-m", 20, "--as-published"),
        ("tower", "--height-m", "100,300", "--diameter-m", 20, "--thickness-mm", 1),
    ],
)
def test_no_flag_is_printed(cli, tmp_path, command, lang):
    site = ("--lat", 5_590_000, "--lon", 5_400_000, "--crs", "EPSG:28405", "--lang", lang)
    run = cli(*command, *site, "--report", tmp_path / "sheet.docx", "--project", "Depot")
    assert "--lat" in run.err and "sheet.docx" in run.out
    text = "".join(docx.Document(tmp_path / "sheet.docx").element.itertext())
    assert "Depot" in text and not re.search(r"--|`|\blat\b", text)


def test_the_word_document_has_real_tables_styles_and_subscripts(tmp_path):
    result = RESULTS["mountain"]("uk")
    path = gz.write_sheet(result, tmp_path / "sheet.docx", project="<w:p> & \x01“A”")
    document = docx.Document(path)
    title_block, _, results, *_ = document.tables
    assert title_block.cell(0, 1).text == "<w:p> &  “A”"
    assert results.style.name == "Sheet Table"
    assert [run.text for run in results.cell(1, 0).paragraphs[0].runs if run.font.subscript] == [
        "mc"
    ]
    styles = [paragraph.style for paragraph in document.paragraphs]
    assert [style.name for style in styles].count("Sheet Warning") == len(result.warnings) > 1
    assert styles[0].name == "Heading 1"
    assert min(style.font.size.pt for style in styles) >= 9
    assert document.inline_shapes[0].width.mm == 140
    assert "geothermal-zones" in document.sections[0].footer.paragraphs[0].text


@pytest.mark.parametrize("command", [("lookup", "Суми"), ("member", "--delta", 5)])
def test_a_title_block_needs_a_sheet_and_a_sheet_replaces_nothing(cli, tmp_path, command):
    assert "--project needs --report" in cli(*command, "--project", "Depot").err
    path = tmp_path / "sheet.html"
    path.write_text("mine")
    assert cli(*command, "--report", path).code == 2 and path.read_text() == "mine"
    assert cli(*command, "--report", path, "--overwrite").code == 0


@pytest.mark.parametrize("sun", [{}, {"surface": "south", "absorptance": 0.6}])
def test_page_one_names_each_symbol_and_sources_each_figure(sun, tmp_path):
    inside = {"building": "conditioned", "inside_winter_c": 18, "inside_summer_c": 24}
    result = gz.lookup("Суми", element="metal", closure_c=10, **inside, **sun)
    text = squeezed(PdfReader(gz.write_sheet(result, tmp_path / "a.pdf")).pages[0].extract_text())
    assert [s for s in ("tic", "tiw", "t0", "θ4", *["ρ"] * bool(sun)) if f"{s}—" not in text] == []
    assert "]second-hand." not in text


@pytest.mark.parametrize("method", [None, "temperature-maps"])
def test_a_symbol_has_one_value_though_the_height_is_uncertain(method, tmp_path):
    result = gz.lookup("Яремче", element="metal", method=method)
    values = defaultdict(set)
    for step in working.steps_to(result.methods["temperature-maps"]):
        values[step.symbol].add(step.value)
        if step.operands:
            assert by_hand(step.substituted) == pytest.approx(step.value, abs=2e-3)
    assert "t_mc′" in values and {len(each) for each in values.values()} == {1}
    html = gz.write_sheet(result, tmp_path / "sheet.html").read_text("utf-8")
    assert html.count("A prime (′) marks") == 1 + bool(method)
