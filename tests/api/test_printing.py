"""Results print as the command line's tables, with their warnings."""

import re
from dataclasses import replace

import pytest

import geothermal_zones as gz
from geothermal_zones.api.recipes import Rebuild
from geothermal_zones.core.ukraine.coefficients import bundled_calibration

MARKUP = "<script>alert(1)</script>"


def zoning():
    return gz.lookup("Київ").zones[0].zoning


def revision(**changes):
    found = gz.compare("dbn-2006", "oblast-table")
    return replace(found, comparison=replace(found.comparison, **changes))


def site():
    return replace(gz.lookup("Київ"), warnings=(MARKUP,))


@pytest.mark.parametrize(
    "make",
    [
        site,
        lambda: gz.member(site=site()),
        lambda: gz.tower(height_m=400, diameter_m=20, site=site()),
        lambda: replace(zoning(), notes=(MARKUP,)),
        lambda: revision(notes=(MARKUP,)),
        lambda: replace(bundled_calibration(), warnings=(MARKUP,)),
    ],
)
def test_a_result_is_short_and_shows_its_warnings_as_text(make):
    result = make()
    assert str(result) == repr(result)
    assert len(repr(result)) < 6000
    assert repr(result).endswith(f"Warning: {MARKUP}")
    html = result._repr_html_()
    assert "<table>" in html and "&lt;script&gt;" in html and "<script>" not in html


def test_a_table_cell_stays_text():
    found = revision()
    html = replace(found, sites=[replace(found.settlements[0], name=MARKUP)])._repr_html_()
    assert "&lt;script&gt;" in html and "<script>" not in html


@pytest.mark.parametrize("lang", ["en", "uk"])
def test_a_site_prints_what_the_command_does_in_its_own_language(cli, lang):
    run = cli("lookup", "--lat", 48.16, "--lon", 24.5, "--lang", lang)
    assert run.err
    printed = str(gz.lookup(lat=48.16, lon=24.5, lang=lang))
    with_flags = re.sub(r"`(\w+)`", lambda found: "--" + found[1].replace("_", "-"), printed)
    assert with_flags + "\n" == run.out + run.err


def test_a_long_result_says_what_it_leaves_off():
    found = revision(notes=("doubt",) * 1000)
    text = repr(replace(found, sites=found.settlements[:100]))
    assert "… and 41 more." in text and text.endswith("… and 940 more.")


def test_an_edited_zoning_says_so():
    assert "edited after the build" in repr(replace(zoning(), edited=True))


def test_a_rebuild_says_what_changed():
    text = repr(Rebuild(zoning(), zoning(), False, ("stations",), ("gone.csv",)))
    assert "gives the same zones" in text and "`stored_inputs=True` uses the old ones" in text
    assert "Warning: gone.csv is missing" in text


def test_a_results_parts_are_short_too():
    found = gz.lookup("Суми", element="metal")
    assert repr(found.governing["delta_mc"]).endswith("(rebuilt); -42.9 by the code in force>")
    assert "delta_mw = 39.6" in repr(found.methods["dbn-2006"])
    for result in (found, gz.member(site=found), gz.tower(height_m=99, diameter_m=9, site=found)):
        for name in ("governing", "methods", "zones", "effects"):
            assert len(repr(getattr(result, name, None))) < 2500, name


def test_a_number_given_as_text_is_shown_as_text():
    with pytest.raises(gz.InputError, match="cannot be '100'"):
        gz.lookup("Суми", life_years="100")
