"""The built ZIP, fresh QGIS profiles, and layers to test with."""

import os
import re
import subprocess
import unicodedata
import zipfile
from pathlib import Path

from qgis.core import QgsFeature, QgsGeometry, QgsProcessingFeedback, QgsVectorLayer

ROOT = Path(__file__).parents[2]
PACKAGE = "geothermal_zones_qgis"
VERSION = re.search(
    r'__version__ = "(.+)"', (ROOT / "geothermal_zones/core/version.py").read_text()
)[1]
ZIP = ROOT / "dist" / f"{PACKAGE}-{VERSION}.zip"

# Nothing at start-up may ask the network or open a dialog.
_QUIET = r"""
[core]
NewsFeed\httpsfeedqgisorg\disabled=true
[app]
news-feed\disabled=true
[fonts]
downloadMissingFonts=false
[plugin-manager]
automatically-check-for-updates=false
[qgis]
checkVersion=false
"""


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.warnings = ""

    def pushWarning(self, text):
        self.warnings += f"{text}\n"
        super().pushWarning(text)


def fresh_profile(folder, *, locale="en_US", installed=False):
    """Make a profile under ``folder``, and return the environment that runs QGIS on it."""
    profile = folder / "profiles" / "default"
    (profile / "QGIS").mkdir(parents=True)
    settings = f"{_QUIET}[locale]\noverrideFlag=true\nuserLocale={locale}\n"
    if installed:
        settings += f"[PythonPlugins]\n{PACKAGE}=true\n"
        with zipfile.ZipFile(ZIP) as archive:
            archive.extractall(profile / "python" / "plugins")
    (profile / "QGIS" / "QGIS3.ini").write_text(settings)
    return os.environ | {"QGIS_CUSTOM_CONFIG_PATH": str(folder), "HOME": str(folder)}


def _outside_qgis(program, arguments):
    environment = {name: text for name, text in os.environ.items() if name != "PYTHONPATH"}
    command = [ROOT / ".venv" / "bin" / program, *map(str, arguments)]
    done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stderr
    return done.stdout


def command_line(*arguments):
    return _outside_qgis("geothermal-zones", arguments)


def library(code, *arguments):
    """Run Python code against the pip-installed package, with its pyproj and contourpy."""
    return _outside_qgis("python", ("-c", code, *arguments))


def memory_layer(kind, fields, rows, name="layer"):
    """Make a layer such as ``"Point?crs=EPSG:4326"`` from rows of WKT and attributes."""
    declared = "&".join(f"field={field}" for field in fields.split())
    layer = QgsVectorLayer(f"{kind}{'&' if '?' in kind else '?'}{declared}", name, "memory")
    features = []
    for wkt, *cells in rows:
        features.append(QgsFeature(layer.fields()))
        features[-1].setAttributes(cells)
        if wkt:
            features[-1].setGeometry(QgsGeometry.fromWkt(wkt))
    assert layer.dataProvider().addFeatures(features)[0]
    return layer


def station_layer(rows, crs="EPSG:4326", field="delta_c0"):
    """Make stations from rows of x, y and value."""
    rows = [(f"POINT ({x} {y})", f"S{n}", value) for n, (x, y, value) in enumerate(rows, 1)]
    return memory_layer(f"Point?crs={crs}", f"name:string {field}:double", rows, "my stations")


def sloping_stations():
    """Return 35 stations over Ukraine that grow colder to the north-east."""
    return [
        (lon, lat, -36 - 0.7 * (lat - 44) - 0.2 * (lon - 22))
        for lon in range(22, 41, 3)
        for lat in range(44, 53, 2)
    ]


def column(layer, name):
    """Return a field's values, with None for NULL."""
    cells = (feature[name] for feature in layer.getFeatures())
    return [None if hasattr(cell, "isNull") else cell for cell in cells]


def pdf_text(path):
    text = subprocess.run(["pdftotext", path, "-"], capture_output=True, text=True, check=True)
    return " ".join(unicodedata.normalize("NFKC", text.stdout).split())
