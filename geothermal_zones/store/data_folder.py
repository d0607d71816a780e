"""Where the bundled data lies."""

from pathlib import Path

_PACKAGE = Path(__file__).parents[1]

# A wheel and the QGIS ZIP carry the data inside the package; a checkout keeps it at the top.
DATA_FOLDER = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parent / "data"
