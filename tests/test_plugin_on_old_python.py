"""The macOS build of QGIS 3.40 has Python 3.9. There the plugin must still give its advice."""

import os
import subprocess
import zipfile

import pytest

from tools.build_plugin import TOP_FOLDER, build_zip

# No QGIS on that Python can be had here, so only its names are stood in for.
SCRIPT = f"""
import sys
from unittest.mock import MagicMock
qgis = MagicMock()
for name in ("", ".core", ".gui", ".PyQt", ".PyQt.QtCore", ".PyQt.QtWidgets"):
    sys.modules["qgis" + name] = qgis
qgis.QgsApplication.instance().translation.return_value = sys.argv[1]
import {TOP_FOLDER} as plugin
plugin.classFactory(MagicMock()).initGui()
print(qgis.QLabel.call_args[0][0])
"""


@pytest.mark.parametrize(("locale", "advice"), [("en", "has Python 3.9"), ("uk", "має Python 3.9")])
def test_an_old_python_is_named(tmp_path, locale, advice):
    python = os.environ.get("PYTHON_3_9")
    if not python:
        pytest.skip("needs PYTHON_3_9, the path of that interpreter")
    with zipfile.ZipFile(build_zip(tmp_path, {})) as archive:
        archive.extractall(tmp_path)
    command = [python, "-X", "utf8", "-c", SCRIPT, locale]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert advice in run.stdout, run.stderr
