"""Read an answer off the page, and set it against the library's."""

import re

import pytest

from geothermal_zones.core.sites.summary import side_by_side

READ = """(queries) => queries.map((query) => {
  const texts = (selector, within = document) => [...within.querySelectorAll(selector)]
    .map((node) => node.textContent.replaceAll("\\u00a0", " "));
  if (query) {
    document.querySelector("#query").value = query;
    document.querySelector("#search").requestSubmit();
  }
  if (document.querySelector("#answer").hidden) return { message: texts("#message")[0] };
  return {
    place: texts("#place")[0], position: texts("#position")[0], headline: texts("#headline p"),
    zones: texts("#zones li"), warnings: texts("#warnings li"), standings: texts("thead small"),
    rows: [...document.querySelectorAll("tbody tr")].map((row) => texts("td", row)),
  };
})"""
DISTANCE = re.compile(r"([\d.]+) km")


def ask(page, query=""):
    return page.evaluate(READ, [query])[0]


def first_sentences(warnings):
    """The page words remedies in its own way, and sets subscripts without the underscore."""
    return sorted(line.split(". ")[0].replace("_", "") for line in warnings)


def assert_agrees(seen, result):
    table = side_by_side(result)
    rows = [list(row.cells) for row in table.rows]
    if any(warning.startswith("By the terrain") for warning in result.warnings):
        # The page does not correct the temperature maps for height, and says so.
        assert any("no correction for height" in warning for warning in seen["warnings"])
        column = list(result.methods).index("temperature-maps")
        for row, shown, line in zip(rows, seen["rows"], table.rows, strict=True):
            if line.symbol not in ("Δc0", "Δw0", "Δmw", "t_w0"):
                row[column] = shown[column]
    assert seen["rows"] == rows
    assert seen["standings"] == list(table.standings)
    assert seen["headline"] == list(result.headline)
    assert first_sentences(seen["zones"]) == first_sentences(
        f"{zone.sentence} ".split(". ")[0] + "." for zone in result.zones
    )
    ours, theirs = (distances_by_warning(each) for each in (seen["warnings"], result.warnings))
    for text in ours.keys() | theirs.keys():
        if text in ours and text in theirs:
            assert ours[text] == pytest.approx(
                theirs[text], abs=1.01 if "station" in text else 0.11
            )
        else:  # the page measures on the ellipsoid, so a site at a warning's very limit may differ
            assert (ours | theirs)[text] in ([3.0], [75.0]), text


def distances_by_warning(warnings):
    return {
        DISTANCE.sub("km", line): list(map(float, DISTANCE.findall(line)))
        for line in first_sentences(warnings)
    }
