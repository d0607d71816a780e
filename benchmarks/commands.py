"""Whole commands, each in a new process, against the time that importing GeoPandas takes."""

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from geothermal_zones import read_zoning
from geothermal_zones.core.ukraine import bundled

from .measure import PRODUCT, run_command
from .report import Table, duration, require, verdict

ROUNDS = 5
KYIV = {"lon": 30.52, "lat": 50.45}


def run(data: Path) -> Iterator[Table]:
    with TemporaryDirectory() as folder:
        output = Path(folder, "zones.gpkg")
        position = ("--lat", KYIV["lat"], "--lon", KYIV["lon"])
        jobs = (
            ('python -c "import geopandas"', (sys.executable, "-c", "import geopandas"), None),
            ("lookup --lat --lon --json", (*PRODUCT, "lookup", *position, "--json"), 1.5),
            ("lookup Kyiv", (*PRODUCT, "lookup", "Kyiv"), 1.5),
            ("build", (*PRODUCT, "build", "-o", output, "--overwrite"), 6),
        )
        # In turns, so that a busy spell slows them all alike.
        rounds = [[run_command(*command) for _, command, _ in jobs] for _ in range(ROUNDS)]
        built = read_zoning(output).values_at(**KYIV)
    best = [min(runs, key=lambda run: run.seconds) for runs in zip(*rounds, strict=True)]
    looked_up = json.loads(best[1].output)["methods"]["difference-map"]["delta_c0"]
    mapped = bundled.zoning("delta_c0").values_at(**KYIV)
    require(built == looked_up == mapped, f"Kyiv gets {built}, {looked_up} and {mapped}.")

    table = Table(
        "Cold commands", ("Command", "Time", "Peak memory", "Against the import", "Target")
    )
    for (name, _, target), result in zip(jobs, best, strict=True):
        ratio = result.seconds / best[0].seconds
        judged = (f"{ratio:.2f}×", verdict(f"at most {target}×", ratio <= target)) if target else ()
        table.add(f"`{name}`", duration(result.seconds), f"{result.peak_mb:.0f} MB", *judged)
    yield table
