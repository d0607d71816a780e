"""Bring the Ukrainian catalogues in line with the code, and compile them.

Usage: python -m tools.translations [AREA...]. An area is a folder, such as "sites", "cli" or
"qgis_plugin", or "common" for the core's own modules. Fill each empty msgstr and run it again.
"""

import ast
import sys
from pathlib import Path

from babel.messages import Catalog, extract, mofile, pofile

PACKAGE = Path(__file__).parents[1] / "geothermal_zones"
CORE, PLUGIN = PACKAGE / "core", PACKAGE.parent / "qgis_plugin"
_SUFFIXES = (".py", ".jinja")


def source_files() -> dict[str, list[Path]]:
    """Return the files of each area."""
    areas = {"common": sorted(CORE.glob("*.py"))}
    for folder in [*sorted(CORE.iterdir()), *sorted(PACKAGE.iterdir()), PLUGIN]:
        if folder != CORE and (folder / "__init__.py").exists():
            areas[folder.name] = sorted(f for f in folder.rglob("*") if f.suffix in _SUFFIXES)
    return areas


def catalogue_path(area: str) -> Path:
    """Each catalogue lies in the part that ships its messages."""
    home = PLUGIN if area == PLUGIN.name else PACKAGE if (PACKAGE / area).is_dir() else CORE
    return home / "locale" / "uk" / f"{area}.po"


def messages(files: list[Path]) -> set[str]:
    return {message for file in files for message in _messages_in(file)}


def _messages_in(file: Path) -> list[str]:
    if file.suffix == ".jinja":
        found = extract.extract_from_file("jinja2.ext:babel_extract", file, keywords={"tr": (1,)})
        return [str(entry[1]) for entry in found]
    # Babel's own reader misses calls inside f-strings before Python 3.12.
    return [
        str(call.args[0].value)
        for call in ast.walk(ast.parse(file.read_text("utf-8")))
        if isinstance(call, ast.Call) and getattr(call.func, "id", "") in ("tr", "mark")
        if call.args and isinstance(call.args[0], ast.Constant)
    ]


def read_translations(area: str) -> dict[str, str]:
    path = catalogue_path(area)
    if not path.exists():
        return {}
    with path.open("rb") as file:
        return {str(m.id): str(m.string) for m in pofile.read_po(file) if m.id and m.string}


def update(area: str, wanted: set[str], known: dict[str, str]) -> None:
    po_path, mo_path = catalogue_path(area), catalogue_path(area).with_suffix(".mo")
    if not wanted:
        po_path.unlink(missing_ok=True)
        mo_path.unlink(missing_ok=True)
        return
    known = known | read_translations(area)
    catalogue = _Catalogue(locale="uk", header_comment="", fuzzy=False)
    for message in sorted(wanted):
        catalogue.add(message, known.get(message, "")).flags.clear()
    with po_path.open("wb") as file:
        pofile.write_po(file, catalogue, width=0)
    with mo_path.open("wb") as file:
        mofile.write_mo(file, catalogue)
    if missing := wanted - known.keys():
        print(f"{po_path}: {len(missing)} to translate")


class _Catalogue(Catalog):
    """A catalogue without dates or placeholder authors, so that it changes only with its text."""

    mime_headers = property(
        lambda self: [("Language", "uk"), ("Content-Type", "text/plain; charset=utf-8")]
    )


def main(asked: list[str]) -> None:
    areas = source_files()
    known = {key: text for area in areas for key, text in read_translations(area).items()}
    for area in asked or areas:
        update(area, messages(areas[area]), known)


if __name__ == "__main__":
    main(sys.argv[1:])
