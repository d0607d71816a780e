"""The plugin repository's rules, readiness for Qt 6, and a QGIS that lacks a library."""

import ast
import configparser
import platform
import re
import sys
import zipfile
from importlib import import_module

import pytest
import shapely
from harness import PACKAGE, VERSION, ZIP, library
from qgis import core, gui
from qgis.PyQt import QtCore, QtGui, QtWidgets
from qgis.PyQt.QtWidgets import QLabel


def contents(path=ZIP):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def metadata(path=ZIP):
    parser = configparser.ConfigParser()
    parser.read_string(contents(path)[f"{PACKAGE}/metadata.txt"].decode())
    return parser["general"]


def nodes():
    for name, content in contents().items():
        if name.endswith(".py"):
            yield from ((name, node) for node in ast.walk(ast.parse(content)))


def test_the_zip_has_one_top_folder_and_nothing_forbidden():
    names = list(contents())
    assert ZIP.stat().st_size < 25e6
    assert {name.split("/")[0] for name in names} == {PACKAGE}
    assert "plugin" not in PACKAGE
    assert {f"{PACKAGE}/{name}" for name in ("__init__.py", "LICENSE", "icon.svg")} <= set(names)
    assert not [
        name for name in names if re.search(r"\.(pyc|so|dll|exe|sh)$|/\.|__pycache__", name)
    ]


def test_the_addresses_are_build_settings(tmp_path):
    given = {"email": "a@example.org", "tracker": "https://example.org/t", "repository": "r"}
    options = [f"--{name}={text}" for name, text in given.items()]
    library("from tools.build_plugin import main; main()", "--folder", tmp_path, *options)
    about = metadata(tmp_path / ZIP.name)
    assert {name: about[name] for name in given} == given
    assert (about["version"], about["qgisMinimumVersion"]) == (VERSION, "3.40")
    assert all(about[name] for name in ("name", "description", "author", "about"))


def test_only_what_every_qgis_has_is_imported():
    allowed = {"qgis", "osgeo", "numpy", "scipy", "shapely", *sys.stdlib_module_names}
    imported = set()
    for _, node in nodes():
        if isinstance(node, ast.Import):
            imported |= {alias.name.split(".")[0] for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and not node.level:
            imported.add(node.module.split(".")[0])
    assert "shapely" in imported
    assert imported <= allowed - {"pickle", "subprocess", "multiprocessing"}


def test_every_packed_module_imports():
    for name in contents():
        if name.endswith(".py") and not name.endswith("__init__.py"):
            assert import_module(name.removesuffix(".py").replace("/", "."))


def test_no_class_is_used_that_qgis_calls_unstable():
    """QGIS warns of these in their documentation, and has renamed them between releases."""
    names = {
        alias.name
        for _, node in nodes()
        if isinstance(node, ast.ImportFrom) and node.module in ("qgis.core", "qgis.gui")
        for alias in node.names
    }
    classes = vars(core) | vars(gui)
    assert is_unstable(gui.QgsProcessingAlgorithmDialogBase)
    assert not [name for name in names if is_unstable(classes[name])]


def is_unstable(item):
    return re.search(r"not (considered )?(part of the )?stable|unstable", item.__doc__ or "")


def test_no_code_is_evaluated():
    calls = [node.func for _, node in nodes() if isinstance(node, ast.Call)]
    assert not {call.id for call in calls if isinstance(call, ast.Name)} & {"eval", "exec"}


def test_enums_are_scoped_as_qt6_needs():
    classes = {}
    for module in (core, gui, QtCore, QtGui, QtWidgets):
        classes |= vars(module)
    unscoped = []
    for name, node in nodes():
        if isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name):
            owner = classes.get(node.value.id) if node.value.id.startswith("Q") else None
            if isinstance(getattr(owner, node.attr, None), int) or node.attr == "exec_":
                unscoped.append(f"{name}: {node.value.id}.{node.attr}")
    assert not unscoped


@pytest.mark.parametrize(("locale", "verb"), [("en", "Install"), ("uk", "Установіть")])
@pytest.mark.parametrize(("system", "way"), [("bookworm", "--no-binary"), ("jammy", "OSGeo4W")])
def test_an_old_shapely_is_named_in_one_sentence(
    qgis_app, qgis_iface, monkeypatch, locale, verb, system, way
):
    monkeypatch.setattr(platform, "freedesktop_os_release", lambda: {"VERSION_CODENAME": system})
    qgis_app.setTranslation(locale)
    monkeypatch.setattr(shapely, "__version__", "1.8.5")
    bar = gui.QgsMessageBar()
    monkeypatch.setattr(qgis_iface, "messageBar", lambda: bar)
    stand_in = import_module(PACKAGE).classFactory(qgis_iface)
    stand_in.initGui()
    stand_in.unload()
    bar.resize(600, bar.heightForWidth(600))
    bar.show()
    (label,) = [each for each in bar.findChildren(QLabel) if each.wordWrap()]
    assert f": {verb} shapely ≥ 2.0" in label.text()
    assert way in label.text()
    assert label.height() >= label.heightForWidth(label.width()) > label.fontMetrics().height()
