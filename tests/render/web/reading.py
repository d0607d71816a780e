"""Read an answer off the page, and set it against the library's."""

import re
from dataclasses import replace

import pytest

from geothermal_zones.core.actions.elements import EXPOSURES, MATERIALS, SURFACES
from geothermal_zones.core.actions.finishes import FINISHES
from geothermal_zones.core.option_names import on_paper
from geothermal_zones.core.sites.summary import governing_rows, reversed_signs, side_by_side

# A question is a query, or a query and the keywords of lookup, which are entered as a user would.
READ = """(questions) => questions.map((question) => {
  const [query, options] = [question].flat();
  const texts = (selector, within = document) => [...within.querySelectorAll(selector)]
    .map((node) => node.textContent.replaceAll("\\u00a0", " "));
  const rows = (table) => [...document.querySelectorAll(`${table} tbody tr`)]
    .map((row) => texts("td", row));
  const enter = (field, value) => {
    if (field.value === value) return;
    field.value = value;
    field.dispatchEvent(new Event("input", { bubbles: true }));
  };
  if (query) {
    document.querySelector("#query").value = query;
    document.querySelector("#search").requestSubmit();
  }
  if (options) {
    const closure = options.mean_closure ? "mean" : "closure_c" in options ? "known" : "usual";
    for (const field of document.querySelectorAll("main :is(input, select)")) {
      const value = { ...options, closure }[field.id];
      enter(field, String(value ?? field.defaultValue ?? field.options[0].value));
    }
  }
  if (document.querySelector("#answer").hidden) return { message: texts("#message")[0] };
  if (document.querySelector("#result").hidden) return { message: texts("#faults li").join(" ") };
  return {
    place: texts("#place")[0], position: texts("#position")[0], reversed: texts("#reversed p"),
    zones: texts("#zones li"), warnings: texts("#warnings li"), notes: texts("#notes p"),
    standings: texts("#values thead small"), governing: rows("#governing"), rows: rows("#values"),
  };
})"""
DISTANCE = re.compile(r"([\d.,]+) (?:km|км)")
# Where the page has no terrain, or can give no flag, it ends a warning in its own way.
OWN_ENDINGS = re.compile(r"(, but the terrain there).*| Check which oblast.*")
SUN = re.compile(r"([\d.,]+)(?= °C of sun)")


def ask(page, query="", **options):
    return page.evaluate(READ, [[query, options]])[0]


def plain(lines):
    """The page sets subscripts without the underscore."""
    return [OWN_ENDINGS.sub(r"\1", on_paper(line)).replace("_", "") for line in lines]


def assert_agrees(seen, result):
    table = side_by_side(result)
    assert seen["rows"] == [list(row.cells) for row in table.rows]
    assert seen["standings"] == list(table.standings)
    has_code = "dbn-2006" in result.methods
    assert seen["governing"] == [
        [row.value, row.method, *[row.code] * has_code] for row in governing_rows(result)
    ]
    assert seen["reversed"] == list(reversed_signs(result))
    assert plain(seen["zones"]) == plain(replace(x, edge_km=None).sentence for x in result.zones)
    assert_same(seen["notes"], [*table.footnotes, *result.notes], SUN)
    checked = [line for line in seen["warnings"] if "cannot check the given height" not in line]
    assert_same(checked, result.warnings, DISTANCE)


def assert_same(seen, expected, figure):
    """Sentences must be equal, but that the ``figure`` in them may differ in its last digit."""
    ours, theirs = (
        {
            figure.sub("#", line): [float(x.replace(",", ".")) for x in figure.findall(line)]
            for line in plain(lines)
        }
        for lines in (seen, expected)
    )
    for text in ours.keys() | theirs.keys():
        if text in ours and text in theirs:
            slack = 1.01 if "station" in text else 0.11
            assert ours[text] == pytest.approx(theirs[text], abs=slack)
        else:  # the page measures on the ellipsoid, so a site at a warning's very limit may differ
            assert (ours | theirs)[text][:1] in ([3.0], [75.0]), (text, seen, expected)


def random_options(rng):
    """Return keywords of ``lookup`` that the page offers."""

    def pick(*options):
        return options[rng.integers(len(options))]

    def between(low, high, digits=0):
        return round(float(rng.uniform(low, high)), digits)

    options = {
        "life_years": pick(10, 50, 100, 200, between(10, 200)),
        "eta": pick(0.001, 0.02, 0.1, round(10 ** between(-3, -1, 3), 4)),
        **pick({}, {}, {"mean_closure": True}, {"closure_c": between(-30, 45, 1)}),
        **pick({}, {}, {"elevation_m": between(0, 1900)}, {"elevation_m": between(0, 700)}),
    }
    if material := pick(None, *MATERIALS, "metal"):
        options |= {"element": material, "surface": pick(*EXPOSURES)}
        if material != "metal":
            options["thickness_cm"] = pick(15, 40, between(1, 70, 1), between(1, 450))
        if options["surface"] in SURFACES:
            options |= pick({"absorptance": between(0, 1, 2)}, {"finish": pick(*FINISHES)})
        winter = {"inside_winter_c": between(-5, 35)}
        summer = {"inside_summer_c": between(5, 30, 1)}
        options |= pick(
            {},
            {},
            {"building": "heated", **winter},
            {"building": "conditioned", **winter, **summer},
        )
    return options
