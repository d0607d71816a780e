"""Ten million sites from a file. It takes minutes, and 8 GB of disk for the answers."""

from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from geothermal_zones.core.ukraine import bundled

from .measure import PRODUCT, Run, run_command
from .report import Table, require
from .samples import points_over
from .scaling import HEADER, add


def run(data: Path) -> Iterator[Table]:
    table = Table("Scaling of a batch", HEADER)
    with TemporaryDirectory() as folder:
        runs = look_up(Path(folder), 10**6), look_up(Path(folder), 10**7)
    add(table, "`lookup --sites`, 1,000,000 rows of CSV", "sites", *runs, limited=True)
    yield table


def look_up(folder: Path, count: int) -> Run:
    """Look up sites that are all inside the territory and all but a few different."""
    zoning = bundled.zoning("delta_c0")
    sites, output = folder / "sites.csv", folder / "values.csv"
    with sites.open("w") as file:
        file.write("lat,lon\n")
        for seed in range(count // 10**6):
            lon, lat = np.round(points_over(zoning.shapes, 2_500_000, seed), 5)
            inside = np.flatnonzero(np.isfinite(zoning.values_at(lon=lon, lat=lat)))[: 10**6]
            file.writelines(map("{},{}\n".format, lat[inside].tolist(), lon[inside].tolist()))
    result = run_command(*PRODUCT, "lookup", "--sites", sites, "-o", output)
    with output.open("rb") as written:
        rows = sum(1 for _ in written) - 1
    output.unlink()
    require(rows == count, f"{count:,} sites gave {rows:,} rows.")
    return result
