"""The build's check of its own result fails on faults put into each of its steps."""

from dataclasses import replace

import numpy as np
import pytest
import shapely

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.geometry import plane
from geothermal_zones.core.geometry.faces import Faces
from geothermal_zones.core.zoning import build, isolines
from tests.synthetic import (
    box_km,
    lattice,
    regions_of,
    stations_at,
    write_regions,
    write_stations,
    zone,
)

STATIONS = lattice(lambda east, north: east / 50)
REGIONS = regions_of(box_km(-200, -200, 105, 200), box_km(105, -200, 200, 200))
DISAGREE = r"disagree .* at \d+ of \d+ points checked\. At latitude"


def test_the_sound_build_passes_with_its_snapped_strips():
    assert zone(STATIONS, REGIONS, shift=0).moves


def test_isolines_torn_at_180_are_caught(monkeypatch):
    lon, lat = np.meshgrid(np.arange(160.0, 180, 3), np.arange(50.0, 66, 3))
    inputs = stations_at(lon, lat, lat), regions_of(shapely.box(160, 50, 179, 66))
    zone(*inputs, cell_km=10)
    monkeypatch.setattr(plane, "unwrapped_lon", lambda lon, centre_lon: lon)
    with pytest.raises(InputError, match=DISAGREE):
        zone(*inputs, cell_km=10)


def test_isolines_a_few_km_astray_are_caught(monkeypatch):
    draw = isolines.draw_bands
    monkeypatch.setattr(
        isolines, "draw_bands", lambda faces, east, *rest, **by: draw(faces, east + 5, *rest, **by)
    )
    with pytest.raises(InputError, match=DISAGREE):
        zone(STATIONS, REGIONS, shift=0, snap_km=0)


def test_a_move_that_is_not_recorded_is_caught(monkeypatch):
    monkeypatch.setattr(isolines, "_moves", lambda *arguments: ())
    with pytest.raises(InputError, match=DISAGREE):
        zone(STATIONS, REGIONS, shift=0)


@pytest.mark.parametrize("by", ["isolines", "regions"])
def test_a_hole_in_the_finished_zones_is_caught(monkeypatch, by):
    merged = Faces.merged
    monkeypatch.setattr(Faces, "merged", lambda *which: merged(*which) - box_km(10, 10, 25, 25))
    with pytest.raises(InputError, match="give no value instead of"):
        zone(STATIONS, REGIONS, by=by)


@pytest.mark.parametrize("by", ["isolines", "regions"])
@pytest.mark.beyond_core
def test_zones_under_the_wrong_values_are_never_written(monkeypatch, cli, tmp_path, by):
    def swapped(draft, inputs):
        values = draft.face_values
        return replace(draft, face_values=values.min() + values.max() - values)

    monkeypatch.setattr(build, "apply_corrections", swapped)
    stations = write_stations(tmp_path / "s.csv", STATIONS)
    regions = write_regions(tmp_path / "r.geojson", REGIONS)
    options = "--parameter", "x", "--side", "upper", "--by", by, "-o", tmp_path / "z.gpkg"
    run = cli("build", stations, "--regions", regions, *options)
    assert run.code and "disagree" in run.err
    assert not (tmp_path / "z.gpkg").exists()
