"""A project keeps its layers when it is moved, and when their files are replaced."""

import shutil
import zipfile
from contextlib import suppress
from pathlib import Path

import pytest
from geothermal_zones_qgis.algorithms import lookup, zoning_output
from geothermal_zones_qgis.core.errors import InputError
from geothermal_zones_qgis.core.store.zoning_file import read_zoning
from geothermal_zones_qgis.core.style.map_content import thematic_map
from geothermal_zones_qgis.layer_sources import CARRIED_MAPS, file_of, known_map
from geothermal_zones_qgis.map_files import bundled_file
from geothermal_zones_qgis.map_layers import add_carried_map, map_layers
from geothermal_zones_qgis.project import saving
from harness import column, memory_layer
from qgis.core import QgsProcessingException, QgsProcessingUtils, QgsRasterLayer, QgsVectorLayer

COARSE = {"CELL_KM": 20, "SNAP_KM": 0, "KEEP_TOWNS": False}


@pytest.fixture
def told(monkeypatch):
    texts = []
    monkeypatch.setattr(saving, "tell", lambda iface, text, *_: texts.append(text))
    return texts


def drawn(layer):
    return (
        [item.label() for item in layer.renderer().legendSymbolItems()] if layer.renderer() else []
    )


def looks(project):
    return {
        key: (
            each.name(),
            len(list(each.getFeatures())),
            each.readOnly(),
            each.labelsEnabled(),
            drawn(each),
        )
        for key, each in project.mapLayers().items()
    }


def reopened_elsewhere(project, saved, folder):
    project.clear()
    shutil.move(saved.parent, folder)
    assert project.read(str(folder / saved.name))
    assert all(Path(file_of(each)).is_relative_to(folder) for each in project.mapLayers().values())


def save(project, path):
    path.parent.mkdir(exist_ok=True)
    assert project.write(str(path))
    return path


def own_zoning(project, path):
    shutil.copy(bundled_file("delta_c0"), path)
    return project.addMapLayers(map_layers(str(path), thematic_map(read_zoning(path))))


def sites(*points):
    return memory_layer("Point?crs=EPSG:4326", "fid:int", [(f"POINT ({at})", 1) for at in points])


def open_files(folder):
    paths = []
    for link in Path("/proc/self/fd").iterdir():
        with suppress(OSError):
            paths.append(link.readlink())
    return {path.name for path in paths if path.parent == folder}


def test_a_moved_project_keeps_every_layer_and_its_layouts_share_a_file(run, project, tmp_path):
    regions = add_carried_map(project, CARRIED_MAPS[0])[1]
    regions.setSubsetString("code = 'UA-53'")
    file = Path(file_of(regions)).stat().st_ino
    table = add_carried_map(project, CARRIED_MAPS[3])[0].id()
    assert Path(file_of(regions)).stat().st_ino == file
    own_zoning(project, QgsProcessingUtils.generateTempFilename("OUTPUT.gpkg"))
    answers = project.addMapLayer(run("lookup", INPUT=sites("30 50", "31 50"))["OUTPUT"])
    answers.setName("My sites")
    run("layout")
    run("layout", PAPER=1, STYLE=1, CITIES=False)
    before, saved = looks(project), save(project, tmp_path / "here" / "Міст 1.qgz")
    with zipfile.ZipFile(saved) as archive:
        lines = archive.read("Міст 1.qgs").decode().splitlines()
    assert [line for line in lines if "/geothermal-zones/" in line] == []
    reopened_elsewhere(project, saved, moved := tmp_path / "there")
    assert looks(project) == before
    assert all(count for _, count, *_ in before.values())
    assert known_map(project.mapLayer(table)).parameter == "delta_c0"
    assert "Poltava Oblast" in column(project.mapLayer(table), "name")
    add_carried_map(project, CARRIED_MAPS[0])
    assert project.write()
    assert sorted(path.name for path in moved.glob("Міст_1_geothermal_zones/*.gpkg")) == [
        "My_sites.gpkg",
        "bundled_backdrop.gpkg",
        "bundled_delta_c0.gpkg",
        "oblast_table_delta_c0.gpkg",
        "print_delta_c0.gpkg",
        "zoning_delta_c0.gpkg",
    ]


def test_save_as_takes_saved_edits_along_and_leaves_the_first_project_whole(project, tmp_path):
    zones, *_, stations = own_zoning(project, QgsProcessingUtils.generateTempFilename("z.gpkg"))
    save(project, tmp_path / "first" / "p.qgs")
    count, key = stations.featureCount(), stations.id()
    assert stations.startEditing() and stations.deleteFeature(1) and stations.commitChanges(False)
    saved = save(project, tmp_path / "second" / "p.qgs")
    assert stations.isEditable() and stations.deleteFeature(2) and stations.commitChanges()
    assert "edited" in zones.metadata().abstract()
    reopened_elsewhere(project, saved, tmp_path / "third")
    assert project.mapLayer(key).featureCount() == count - 2
    project.read(str(tmp_path / "first" / "p.qgs"))
    assert project.mapLayer(key).featureCount() == count - 1


def test_the_files_of_version_0_1_0_come_out_of_its_profile(project, tmp_path):
    (profile := tmp_path / "geothermal-zones").mkdir()
    for name in ("delta_c0-0123456789.gpkg", "map-abcdef0123.gpkg"):
        shutil.copy(bundled_file("delta_c0"), profile / name)
        project.addMapLayer(QgsVectorLayer(f"{profile / name}|layername=zones", name))
    before, saved = looks(project), save(project, tmp_path / "here" / "old.qgs")
    reopened_elsewhere(project, saved, tmp_path / "there")
    assert looks(project) == before
    names = {Path(file_of(each)).name for each in project.mapLayers().values()}
    assert names == {"bundled_delta_c0.gpkg", "print.gpkg"}


def test_what_will_not_move_is_named_and_nothing_is_lost(project, tmp_path, told):
    outside = own_zoning(project, tmp_path / "mine.gpkg")[0]
    edited = own_zoning(project, QgsProcessingUtils.generateTempFilename("z.gpkg"))[0]
    assert edited.startEditing() and edited.deleteFeature(1)
    save(project, tmp_path / "here" / "p.qgs")
    assert "unsaved edits" in told[0] and "mine.gpkg" in told[1]
    assert edited.isModified() and file_of(outside) == str(tmp_path / "mine.gpkg")
    edited.rollBack()
    (tmp_path / "here" / "p_geothermal_zones").write_text("not a folder")
    assert project.write()
    assert "is not kept" in told[2] and edited.featureCount()


@pytest.fixture
def held(monkeypatch, tmp_path):
    """Gather the names of the files that are open whenever one is replaced."""
    found, replace = [], Path.replace

    def watched(draft, target):
        found.append(open_files(tmp_path))
        return replace(draft, target)

    monkeypatch.setattr(Path, "replace", watched)
    return found


def test_loaded_files_are_closed_while_they_are_replaced(run, project, tmp_path, held):
    jobs = {
        "build": {"OUTPUT": tmp_path / "z.gpkg", "FIELD_RASTER": tmp_path / "f.tif", **COARSE},
        "compare": {"OUTPUT": tmp_path / "c.gpkg", "NEW_MAP": 1},
        "lookup": {"OUTPUT": tmp_path / "s.shp", "INPUT": sites("30 50")},
    }
    for name, answers in jobs.items():
        run(name, **answers)
    sources = ("z.gpkg|layername=zones", "c.gpkg|layername=changes", "s.shp")
    zones, _, found = layers = [QgsVectorLayer(f"{tmp_path}/{each}", each) for each in sources]
    project.addMapLayers([*layers, raster := QgsRasterLayer(str(tmp_path / "f.tif"))])
    raster.renderer().setOpacity(0.5)
    counts = [len(list(layer.getFeatures())) for layer in layers]
    jobs["build"]["STEP"], jobs["lookup"]["INPUT"] = 1, sites("30 50", "31 50")
    for name, answers in jobs.items():
        files = {each.name for each in answers.values() if isinstance(each, Path)}
        assert files <= open_files(tmp_path)
        held.clear()
        assert run(name, OVERWRITE=True, **answers)["OUTPUT"] == str(answers["OUTPUT"])
        assert held and not files & set().union(*held)
    assert all(layer.isValid() for layer in project.mapLayers().values())
    assert zones.featureCount() > counts[0] and found.featureCount() == 2
    assert raster.renderer().opacity() == 0.5


def test_layers_come_back_after_a_failure_and_a_save_meanwhile_names_their_files(
    run, project, tmp_path, monkeypatch
):
    def fail(*_, **__):
        save(project, tmp_path / "p.qgs")
        raise InputError("The disk is full.")

    own_zoning(project, tmp_path / "z.gpkg")
    run("lookup", INPUT=sites("30 50"), OUTPUT=tmp_path / "s.csv")
    project.addMapLayer(QgsVectorLayer(str(tmp_path / "s.csv"), "answers"))
    before = looks(project)
    monkeypatch.setattr(zoning_output, "write_zoning", fail)
    monkeypatch.setattr(lookup, "add_row", fail)
    for name, file in (("lookup", "s.csv"), ("build", "z.gpkg")):
        with pytest.raises(QgsProcessingException, match="disk is full"):
            run(name, INPUT=sites("31 50"), OUTPUT=tmp_path / file, OVERWRITE=True, **COARSE)
        assert looks(project) == before
    project.read(str(tmp_path / "p.qgs"))
    assert looks(project) == before


def test_unsaved_edits_and_inputs_are_never_replaced(run, project, tmp_path):
    zones, *_, stations = own_zoning(project, path := tmp_path / "z.gpkg")
    with pytest.raises(QgsProcessingException, match="also an input"):
        run("lookup", INPUT=stations, OUTPUT=path)
    assert zones.startEditing() and zones.deleteFeature(1)
    with pytest.raises(QgsProcessingException, match="unsaved edits"):
        run("build", OUTPUT=path, OVERWRITE=True)
    assert zones.isModified() and stations.featureCount()
    zones.rollBack()
