"""The docs' examples run, and their links lead somewhere."""

import doctest
import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from geothermal_zones.core.store.recipe import parse_recipe

ROOT = Path(__file__).parents[1]
PAGES = [
    ROOT / "README.md",
    *sorted(ROOT.glob("docs/*.md")),
    *sorted(ROOT.glob("geothermal_zones/**/*.md")),
]


def blocks(page, kind):
    return re.findall(rf"^```{kind}\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE)


def each(pages):
    return pytest.mark.parametrize("page", pages, ids=lambda page: str(page.relative_to(ROOT)))


@each([page for page in PAGES if blocks(page, "console") or blocks(page, "pycon")])
def test_examples_run(page, request, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    shell, python = "".join(blocks(page, "console")), "\n".join(blocks(page, "pycon"))
    if "DATA" in shell + python:
        monkeypatch.setenv("DATA", str(request.getfixturevalue("shared")))
    for command in re.findall(r"^\$ ((?:.*\\\n)*.*)", shell, re.MULTILINE):
        run = subprocess.run(["bash", "-c", command], capture_output=True, text=True)
        assert run.returncode == 0, f"{command}\n{run.stderr}"
    examples = doctest.DocTestParser().get_doctest(python, {}, page.name, str(page), 0)
    assert not doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples).failed


def test_the_example_recipe_is_valid():
    (text,) = blocks(ROOT / "docs" / "formats.md", "toml")
    assert parse_recipe(tomllib.loads(text), "formats.md").settings.corrections[0].value == -38


@each(PAGES)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(
        r"\]\((?!http)([^)#]*)(?:#([^)]*))?\)", page.read_text("utf-8")
    ):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
