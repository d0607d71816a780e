from dataclasses import replace

import numpy as np
import pytest
import shapely
from playwright.sync_api import sync_playwright
from pypdf import PdfReader

from geothermal_zones.api.build import build_zoning
from geothermal_zones.core.actions.choices import Choices
from geothermal_zones.core.actions.elements import Element
from geothermal_zones.core.errors import InputError
from geothermal_zones.core.i18n import language
from geothermal_zones.core.sheet.content import calculation_sheet
from geothermal_zones.core.sheet.document import plain, with_symbols
from geothermal_zones.core.sheet.drawing import Label, Shape
from geothermal_zones.core.sheet.locator import SITE_COLOUR, locator_map
from geothermal_zones.core.sheet.pages import lay_out
from geothermal_zones.core.sheet.typesetting import set_text
from geothermal_zones.core.sites.lookup import look_up
from geothermal_zones.core.sites.lookup_maps import LookupMaps
from geothermal_zones.core.sites.site import Site
from geothermal_zones.core.style.colours import zone_colours
from geothermal_zones.core.ukraine.bundled import UKRAINE
from geothermal_zones.render.sheet.file import write_sheet
from geothermal_zones.toolbox import TOOLBOX
from tests.render.printed import squeezed, type_sizes

MARKUP = "<img src=x><b>Опора</b> & **7** {nb} a_b"
KHARKIV = Site(lon=36.25, lat=49.98, name="Харків")
# In the mountains and beside a border, with every increment: the longest sheet in ordinary use.
HARD_SITE = Site(lon=24.42, lat=48.29, elevation_m=1250, name=MARKUP)
HARD_CHOICES = Choices(life_years=100, eta=0.03, element=Element("concrete", 30, "west", 0.7))


@pytest.fixture(scope="module")
def maps():
    return LookupMaps(UKRAINE, TOOLBOX.projector)


def read_pdf(result, folder):
    """Return the page count, and the text without white space, which PDFs do not keep."""
    pages = PdfReader(write_sheet(result, folder / "лист.pdf", overwrite=True)).pages
    return len(pages), squeezed("".join(page.extract_text() for page in pages))


def even_width(text, bold):
    return 0.6 * len(text)


@pytest.mark.parametrize("code", ["en", "uk"])
def test_the_pdf_holds_all_the_working_in_the_lookups_language(maps, tmp_path, code):
    with language(code):
        result = look_up(maps, HARD_SITE, HARD_CHOICES)
        wanted = [MARKUP, *(zone.zoning.identity for zone in result.zones)]
        for value in (value for method in result.methods.values() for value in method):
            if value.key not in ("theta2", "theta3"):  # unused without heating
                wanted.append(f"{value.substituted}={value.text}{value.unit}")
                wanted += [value.title, value.source]
    _, text = read_pdf(result, tmp_path)
    assert [each for each in wanted if squeezed(each) not in text] == []


def test_a_formula_shows_its_numbers(maps, tmp_path):
    _, text = read_pdf(look_up(maps, KHARKIV, Choices(life_years=100)), tmp_path)
    assert squeezed("Δmc = γfm·Δc0 = 1.029·(−46) = −47.3 °C [") in text
    assert "doi:10.32515/2664-262X.2024.9(40).2.41-49" in text


def test_a_site_without_coordinates_has_no_marker(maps, tmp_path):
    result = look_up(maps, Site(region="UA-46", name="Берлин", code="UA46040010020000000"))
    _, text = read_pdf(result, tmp_path)
    assert "GeoNames" in text
    assert "OpenStreetMap" in text
    assert SITE_COLOUR not in {
        mark.fill for mark in locator_map(result).marks if isinstance(mark, Shape)
    }


@pytest.mark.parametrize("site", [KHARKIV, Site(lon=34.1, lat=44.95), Site(lon=25.3, lat=50.75)])
def test_the_marker_lies_on_its_zones_colour(maps, site):
    result = look_up(maps, site)
    zone = result.zones[0]
    shapes = [mark for mark in locator_map(result).marks if isinstance(mark, Shape)]
    centre = np.mean(next(s for s in shapes if s.fill == SITE_COLOUR).rings[0], axis=0)
    beneath = [
        shape.fill
        for shape in shapes
        if shape.fill
        and sum(shapely.contains_xy(shapely.Polygon(r), *centre) for r in shape.rings) % 2
    ]
    assert beneath[0] == zone_colours(zone.zoning.values, "lower")[zone.value]


def test_a_foreign_sheet_has_nothing_of_ukraines(shared, tmp_path):
    zoning = build_zoning(
        shared / "normals" / "germany_1991_2020.csv",
        regions=shared / "boundaries" / "germany_states.gpkg",
        parameter="t01",
        side="lower",
        cell_km=10,
    )
    result = look_up(LookupMaps(UKRAINE, TOOLBOX.projector, [zoning]), Site(lon=11.58, lat=48.14))
    _, text = read_pdf(result, tmp_path)
    assert zoning.identity in text
    assert "48.14000°N,11.58000°E" in text
    assert "Oblasttable" not in text
    assert "OpenStreetMap" not in text


def test_long_text_stays_on_the_paper_and_none_is_lost(maps):
    result = replace(look_up(maps, KHARKIV), warnings=("Ж" * 700,) * 40)
    pages = lay_out(calculation_sheet(result), even_width)
    labels = [mark for page in pages for mark in page.marks if isinstance(mark, Label)]
    assert sum(label.text.count("Ж") for label in labels) == 700 * 40
    assert max(label.x + even_width(label.text, False) * label.size_mm for label in labels) <= 200
    assert max(label.y for label in labels) < 290


def test_lines_break_between_words_and_keep_a_unit_with_its_number():
    lines = set_text(plain("down to −43 °C"), even_width, width_mm=7.5, size_mm=1)
    assert [line[0].text for line in lines] == ["down to", "−43 °C"]


def test_only_known_symbols_get_subscripts():
    spans = with_symbols("Δc0 and t_w0 in t_c0.gpkg, maps/t_c0, a_b, R_y/σ_cr")
    assert [span.text for span in spans if span.subscript] == ["c0", "w0", "y", "cr"]


@pytest.mark.parametrize("code", ["en", "uk"])
def test_the_html_is_self_contained_and_prints_legibly(maps, chromium, tmp_path, code):
    with language(code):
        path = write_sheet(look_up(maps, HARD_SITE, HARD_CHOICES), tmp_path / "sheet.html")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        page = browser.new_page(offline=True)
        requests = []
        page.on("request", lambda request: requests.append(request.url))
        page.goto(path.as_uri())
        assert requests == [path.as_uri()]
        assert page.inner_text("header p") == MARKUP
        assert page.locator("img").count() == 0
        assert page.locator("svg path").count() > 27
        page.pdf(path=tmp_path / "printed.pdf", prefer_css_page_size=True)
    pages = PdfReader(tmp_path / "printed.pdf").pages
    assert min(type_sizes(pages)) >= 8.99
    assert squeezed(pages[0].extract_text()).count("Δmw=") >= 2  # the working is on page one


def test_other_formats_and_existing_files_are_refused(maps, tmp_path):
    result = look_up(maps, KHARKIV)
    with pytest.raises(InputError, match=r"\.pdf, \.html or \.docx"):
        write_sheet(result, tmp_path / "sheet.doc")
    (tmp_path / "sheet.html").write_text("mine")
    with pytest.raises(InputError, match="`overwrite"):
        write_sheet(result, tmp_path / "sheet.html")
    assert (tmp_path / "sheet.html").read_text() == "mine"
