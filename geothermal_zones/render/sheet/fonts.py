"""The sheet's type: a Times that has Cyrillic and Greek, from matplotlib's own fonts."""

from importlib.util import find_spec
from pathlib import Path

# Regular and bold. The second family supplies the characters that the first lacks.
FAMILIES = {
    "STIX": ("STIXGeneral.ttf", "STIXGeneralBol.ttf"),
    "DejaVu": ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf"),
}


def font_file(family: str, *, bold: bool) -> Path:
    """Find the file without the cost of importing matplotlib."""
    package = find_spec("matplotlib")
    if package is None or package.origin is None:
        raise ModuleNotFoundError("A sheet needs matplotlib's fonts.", name="matplotlib")
    return Path(package.origin).parent / "mpl-data" / "fonts" / "ttf" / FAMILIES[family][bold]
