import random
from dataclasses import asdict, replace

import pytest

from geothermal_zones import member, tower
from geothermal_zones.core.actions.choices import METHODS, Choices, choices_from
from geothermal_zones.core.actions.coefficients import Coefficients, Line
from geothermal_zones.core.errors import InputError
from geothermal_zones.core.i18n import language
from geothermal_zones.core.sites.batch import look_up_many
from geothermal_zones.core.sites.brief import brief_columns
from geothermal_zones.core.sites.lookup import look_up
from geothermal_zones.core.sites.rows import site_columns
from geothermal_zones.core.sites.site import Site, Sites
from geothermal_zones.core.ukraine.coefficients import completed_coefficients
from geothermal_zones.core.ukraine.design_code import dbn_2006
from geothermal_zones.core.ukraine.oblast_table import PRINTED_ROWS

KHARKIV, LVIV = Site(lon=36.25, lat=49.98), Site(lon=24.03, lat=49.84)
SUNLIT = {"element": "metal", "surface": "horizontal", "absorptance": 0.7}
HEATED = {"element": "metal", "building": "heated", "inside_winter_c": 19}
SIGNS = {"delta_mc": -1, "delta_c": -1, "delta_c0": -1, "delta_mw": 1, "delta_w": 1, "delta_w0": 1}
ALL_OF_IT = (22.0, 44.0, 40.5, 52.5)


def calibrated(**changes):
    published = vars(completed_coefficients()) | changes
    return Coefficients(**{k: v for k, v in published.items() if k != "mean_closures"})


def random_choices(rng):
    options = {"life_years": rng.choice([10, 50, 200]), "method": rng.choice([None, *METHODS])}
    options |= rng.choice([{}, {}, {"closure_c": rng.uniform(-15, 30)}, {"mean_closure": True}])
    if rng.random() < 0.8:
        sun = {"surface": rng.choice(["horizontal", "south"]), "absorptance": rng.random()}
        heated = {"building": "heated", "inside_winter_c": rng.uniform(5, 25)}
        cooled = heated | {"building": "conditioned", "inside_summer_c": rng.uniform(15, 26)}
        options |= {"element": rng.choice(["metal", "concrete"])}
        options |= {"thickness_cm": rng.uniform(5, 60)}
        options |= rng.choice([{}, sun, {"theta4": rng.uniform(0, 40)}, {"surface": "protected"}])
        options |= rng.choice([{}, {}, heated, cooled])
    return options


def is_milder(result, code, keys):
    return any(
        SIGNS[key] * (code[key] - method[key]) > 1e-9
        for method in result.methods.values()
        for key in keys
        if key in method and key in code
    )


def test_no_value_is_milder_than_the_code_without_a_warning(maps, maps_with, two_zones):
    rng = random.Random(15)
    sources = [
        maps,
        maps_with(two_zones("delta_c0", [-28, -50], ALL_OF_IT)),
        maps_with(two_zones("t_c0", [-12, -34], ALL_OF_IT), two_zones("t_w0", [22, 34], ALL_OF_IT)),
        maps_with(coefficients=calibrated(limit=Line(1.3, 0), warm_from_cold=Line(3, -0.5))),
    ]
    places = [(36.25, 49.98), (24.03, 49.84), (34.1, 44.95), (24.5, 48.3), (30.6, 46.5)]
    outcomes = []
    for _ in range(300):
        lon, lat = rng.choice(places)
        heights = [None, 700, 1500] if lon == 24.5 else [None, 100, 900]  # that the place allows
        site = Site(lon=lon, lat=lat, elevation_m=rng.choice(heights))
        source, options = rng.choice(sources), random_choices(rng)
        try:
            choices = choices_from(options)
            result = look_up(source, site, choices)
        except InputError as error:
            assert "cannot serve" in str(error) or "mean_closure" in str(error)
            continue
        code = dbn_2006(choices)
        milder = is_milder(result, code, SIGNS)
        usual = dbn_2006(replace(choices, closure_c=None))
        by_closure = "closure_c" in options and is_milder(result, usual, ("delta_mc", "delta_mw"))
        said = [line for line in result.warnings if "milder than the DBN" in line]
        is_unused = source is sources[1] and choices.method not in (None, "difference-map")
        mild_zone = is_unused and result.zones[0].value > -35
        assert len(said) == (milder or mild_zone) + by_closure, options
        assert len(set(result.warnings)) == len(result.warnings)

        for key, governing in result.governing.items():
            limits = [SIGNS[key] * method[key] for method in result.methods.values()]
            assert (SIGNS[key] * governing.value, governing.code.value) == (max(limits), code[key])
            if SIGNS[key] * (code[key] - governing.value) > 1e-9:
                assert result.warnings[0].startswith("The answer is milder than the DBN")

        sites = Sites.of([site, KHARKIV])
        columns = site_columns(sites) | look_up_many(source, sites, choices)
        assert columns["governing_delta_mw"][0] == result.governing["delta_mw"].value
        steel = {"site": result, "modulus_mpa": 2e5, "expansion_per_c": 1e-5}
        shell = tower(height_m=400, diameter_m=20, wind_kpa=1, yield_mpa=180, **steel)
        outputs, brief = [columns["warnings"][0]], brief_columns(columns, source)["Warnings"][0]
        assert all((line in brief) != line.endswith("They do not govern.") for line in said)
        for each in (result, member(**steel), shell):
            outputs += [repr(each), each.to_dict()["warnings"]]
        assert all(line in output for line in said for output in outputs)
        outcomes.append(bool(said))
    assert min(outcomes.count(True), outcomes.count(False)) > 40


def test_a_site_at_the_border_that_is_taken_as_abroad_is_still_held_to_the_code(
    maps_with, two_zones
):
    maps = maps_with(two_zones("delta_c0", [-28, -30], ALL_OF_IT), coefficients=calibrated())
    yalta, chisinau = (look_up(maps, Site(lon=x, lat=y)) for x, y in ((34.17, 44.51), (28.8, 47)))
    assert list(yalta.methods) == list(chisinau.methods) == ["difference-map"]
    assert "Δmc = −30.0 (Difference map) against −38.5" in yalta.warnings[0]
    assert not any("DBN" in line for line in chisinau.warnings)


def test_for_sunlit_metal_the_tables_rise_is_below_the_code_in_21_oblasts(maps):
    sites = Sites.of([Site(region=code) for code in PRINTED_ROWS])
    columns = look_up_many(maps, sites, choices_from(SUNLIT))
    assert sum("(Oblast table) against +63.6" in line for line in columns["warnings"]) == 21
    assert columns["governing_delta_mw_method"].tolist().count("dbn-2006") == 21


def test_the_answer_leads_with_the_governing_values(maps):
    result = look_up(
        maps, KHARKIV, choices_from(SUNLIT | {"life_years": 100, "method": METHODS[0]})
    )
    fall, rise = (" ".join(line.split()) for line in repr(result).splitlines()[4:6])
    assert fall == "Δmc fall −51.5 Oblast table (published proposal) −42.9†"
    assert rise == "Δmw rise +65.7† Oblast table (published proposal) +63.6†"
    assert result.to_dict()["governing"]["delta_mc"] == {
        "value": pytest.approx(-51.45),
        "method": "oblast-table",
        "standing": "published proposal",
        "method_standing": "published proposal",
        "code_value": pytest.approx(-42.9),
    }


def test_the_published_row_is_given_in_full(maps):
    row = look_up(maps, Site(region="UA-30")).to_dict()["published_row"]
    assert asdict(look_up(maps, Site(region="UA-32")).published_row).items() <= row.items()
    assert (row["stations"], row["mean_cold"], row["std_cold"]) == (16, -41.6, 1.11)
    assert [(each["confidence"], each["standing"]) for each in row["other_confidences"]] == [
        (0.8, "rebuilt"),
        (0.95, "rebuilt"),
    ]


def test_the_table_declines_a_heated_building_and_says_so(maps):
    choices = choices_from(HEATED)
    result = look_up(maps, KHARKIV, choices)
    assert (tuple(result.methods), result.published_row) == (METHODS[1:], None)
    reason = result.to_dict()["unserved"]["oblast-table"]
    columns = look_up_many(maps, Sites.of([KHARKIV]), choices)
    assert reason in result.notes
    assert reason in columns["notes"][0]
    assert not any(name.startswith(("oblast_table", "table")) for name in columns)


def test_notes_say_what_is_left_out(maps):
    notes = " ".join(look_up(maps, KHARKIV, choices_from(SUNLIT)).notes)
    assert "leaves out 21.8 °C of sun" in notes
    assert "Not covered: the gradient through the thickness" in notes
    shaded = " ".join(look_up(maps, KHARKIV, choices_from({"element": "metal"})).notes)
    assert "leaves out 8 °C of daily swing" in shaded
    unused = choices_from(HEATED | {"inside_summer_c": 24})
    assert any("summer is not used" in note for note in look_up(maps, KHARKIV, unused).notes)


def test_a_building_cooler_in_summer_than_in_winter_is_warned(maps):
    options = HEATED | {"building": "conditioned", "surface": "protected", "inside_summer_c": 16}
    assert "miss its extremes" in look_up(maps, KHARKIV, choices_from(options)).warnings[0]


def test_the_papers_mean_closures_do_not_go_with_a_calibration(maps_with):
    with pytest.raises(InputError, match="calibration"):
        look_up(maps_with(coefficients=calibrated()), KHARKIV, Choices(mean_closure=True))


def test_new_columns_follow_the_old_ones(maps):
    names = list(look_up_many(maps, Sites.of([])))
    assert all(names.index(name) > names.index("error") for name in names if "governing" in name)


def test_in_ukrainian_a_zone_is_never_a_raion(maps):
    with language("uk"):
        text = repr(look_up(maps, LVIV, choices_from(SUNLIT))).casefold()
    assert "зона за" in text
    assert "район" not in text.replace("районування", "")
