"""The package starts light."""

import subprocess
import sys

import pytest

HEAVY = {"geopandas", "matplotlib", "pandas", "scipy", "sklearn"}


@pytest.mark.parametrize(
    ("code", "unwanted"),
    [
        ("import geothermal_zones", HEAVY | {"numpy"}),
        ("import geothermal_zones as gz; gz.lookup('Львів')", HEAVY),
        (
            "import geothermal_zones as gz; gz.lookup(lat=50, lon=30)",
            HEAVY | {"geothermal_zones.core.places.gazetteer"},
        ),
    ],
)
def test_light_paths_load_no_heavy_library(code, unwanted):
    script = f"{code}; import sys; print(*sys.modules)"
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert not unwanted & set(run.stdout.split())
