"""Only the named file is written, and only the named file is read, whatever its path holds."""

import tempfile
from pathlib import Path

import geopandas as gpd
import pandas as pd
import pytest
import shapely

import geothermal_zones as gz
from geothermal_zones.core.store.calibration_file import read_calibration, write_calibration
from geothermal_zones.core.ukraine import DATA_FOLDER
from geothermal_zones.readers.tables import read_table
from geothermal_zones.writers.tables import write_table

ZONING = Path(__file__).parent / "core" / "store" / "format_1.gpkg"
# Each is where a parser of URIs would go astray. The last holds every other suspect.
NAMES = ("!final", "final;b", "!Проекти/final", "zip://final", "a.zip/final", "-ф |?#%20:[a]*'\t")
SITES = pd.DataFrame({"lon": [30.5], "lat": [50.4]})
PARTS = (".shp", ".shx", ".dbf", ".prj", ".cpg")


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The current folder, with the files that a misread name would hit."""
    monkeypatch.chdir(tmp_path)
    for name in NAMES:
        Path(name).parent.mkdir(exist_ok=True)
    Path("Проекти").mkdir()
    for stem in ("final", "Проекти/final", "b"):
        for suffix in ("", ".gpkg", ".csv", *PARTS):
            Path(stem + suffix).write_text("Someone's work")
    return tmp_path


def drawn(path):
    gz.draw_map(ZONING, path, dpi=50, cities=False)


def compared(path):
    gz.compare(ZONING, ZONING).save(path)


def tabled(path):
    write_table(SITES, path)


def sheet(path):
    gz.lookup(region="UA-30", report=path)


def saved(path):
    gz.write_zoning(gz.read_zoning(ZONING), path)


def calibrated(path):
    write_calibration(read_calibration(DATA_FOLDER / "calibration" / "ukraine.json"), path)


BY_GDAL = [(drawn, ".shp"), (tabled, ".gpkg"), (saved, ".gpkg"), (drawn, ".tif")]
OTHERS = [
    *((drawn, suffix) for suffix in (".geojson", ".kml", ".png", ".svg", ".pdf", ".html")),
    *((tabled, suffix) for suffix in (".csv", ".tsv", ".xlsx")),
    *((compared, suffix) for suffix in (".gpkg", ".html")),
    *((sheet, suffix) for suffix in (".pdf", ".html")),
    (calibrated, ".json"),
]


@pytest.mark.parametrize(("write", "suffix"), BY_GDAL + OTHERS)
def test_a_writer_touches_only_the_named_file(folder, write, suffix):
    names = NAMES if (write, suffix) in BY_GDAL else [f"!Проекти/!a;{NAMES[-1]}"]
    for name in names:
        before = contents(folder)
        write(name + suffix)
        after = contents(folder)
        written = [
            after.pop(folder / (name + x)) for x in (PARTS if suffix == ".shp" else [suffix])
        ]
        assert all(written)
        assert after == before


def test_commands_take_such_names_too(folder, cli):
    before = contents(folder)
    SITES.to_csv(sites := folder / "!Проекти" / "s;1.csv")
    assert cli("map", ZONING, "-o", "!final.shp").code == 0
    assert cli("lookup", "--sites", sites, "-o", "-final;b.gpkg").code == 0
    assert cli("rebuild", ZONING, "-o", "!final.gpkg").code == 0
    after = contents(folder)
    new = {path.name for path in after.keys() - before.keys()}
    assert new == {"s;1.csv", "-final;b.gpkg", "!final.gpkg", *(f"!final{x}" for x in PARTS)}
    assert all(after[path] == before[path] for path in before)


@pytest.mark.parametrize("suffix", [".gpkg", ".shp", ".geojson", ".csv", ".xlsx"])
def test_a_reader_reads_only_the_named_file(folder, suffix):
    for mark, name in enumerate(NAMES):
        plain = folder / f"made{mark}{suffix}"
        if suffix in (".csv", ".xlsx"):
            write_table(SITES.assign(mark=mark), plain)
        else:
            gpd.GeoDataFrame({"mark": [mark]}, geometry=[shapely.Point(30, 50)], crs=4326).to_file(
                plain
            )
        for part in folder.glob(f"made{mark}.*"):
            part.rename(name + part.suffix)
        before = contents(folder)
        assert read_table(name + suffix).numbers("mark").tolist() == [mark]
        assert contents(folder) == before


def test_the_temporary_folder_may_have_such_a_name_too(folder, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(folder / "!Проекти"))
    tabled("!final.gpkg")
    assert read_table("!final.gpkg").numbers("lon").tolist() == [30.5]
