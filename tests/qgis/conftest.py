"""Every test here runs the built ZIP, not the sources beside it."""

import os
import shutil
import sys
import tempfile
import zipfile
from importlib import import_module

import pytest
from harness import PACKAGE, ROOT, ZIP, Log, command_line
from qgis.core import QgsProcessingContext, QgsProject

_PLUGINS = tempfile.mkdtemp()
with zipfile.ZipFile(ZIP) as _archive:
    _archive.extractall(_PLUGINS)
sys.path.insert(0, _PLUGINS)


def pytest_unconfigure(config):
    shutil.rmtree(_PLUGINS)
    shutil.rmtree(config.rootpath / ".qgis-settings", ignore_errors=True)  # pytest-qgis's profile


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome, report.longrepr = "failed", f"CI allows no skips: {report.longrepr}"
    return report


@pytest.fixture(scope="session", autouse=True)
def plugin(qgis_app, qgis_processing):
    loaded = import_module(PACKAGE).classFactory(None)
    loaded.initProcessing()
    yield loaded
    loaded.unload()


@pytest.fixture(autouse=True)
def project(qgis_app):
    qgis_app.setTranslation("en_US")
    yield QgsProject.instance()
    QgsProject.instance().clear()


@pytest.fixture
def ukrainian(qgis_app, project):
    qgis_app.setTranslation("uk")


@pytest.fixture(scope="session")
def shared():
    folder = ROOT.parent / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("needs the real test data in ../shared/data")
    return folder


@pytest.fixture
def log():
    return Log()


@pytest.fixture
def run(project, log):
    """Run one of the plugin's algorithms: ``run("build", STEP=1)``."""
    from qgis import processing

    def run_algorithm(name, **parameters):
        context = QgsProcessingContext()
        context.setProject(project)
        paths = {key: str(item) for key, item in parameters.items() if hasattr(item, "suffix")}
        output = {} if name == "layout" else {"OUTPUT": "TEMPORARY_OUTPUT"}
        answers = output | parameters | paths
        return processing.run(f"geothermalzones:{name}", answers, context=context, feedback=log)

    return run_algorithm


@pytest.fixture(scope="session")
def command_line_zoning(tmp_path_factory):
    path = tmp_path_factory.mktemp("command_line") / "zones.gpkg"
    command_line("build", "-o", path)
    return path
