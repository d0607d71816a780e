"""The fields behind a zoning as a GeoTIFF."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from rasterio.io import MemoryFile
from rasterio.transform import Affine

from ..core.store.atomic import atomic_output
from ..core.style.wording import Wording
from ..core.zoning.result import Zoning
from ..core.zoning.surfaces import Surfaces


def write_geotiff(
    path: Path, zoning: Zoning, grids: Surfaces, bands: Sequence[str], wording: Wording
) -> None:
    """Write the named fields of ``grids``, a band each, in the zoning's metric projection."""
    cell_m = 1000 * zoning.settings.cell_km
    # A grid node is the centre of its cell.
    west, north = 1000 * grids.east_km[0] - cell_m / 2, 1000 * grids.north_km[-1] + cell_m / 2
    with MemoryFile() as memory:
        with memory.open(
            driver="GTiff",
            width=len(grids.east_km),
            height=len(grids.north_km),
            count=len(bands),
            dtype="float32",
            crs=zoning.metric_crs,
            transform=Affine(cell_m, 0, west, 0, -cell_m, north),
            nodata=np.nan,
            compress="deflate",
            predictor=3,
        ) as raster:
            for band, name in enumerate(bands, 1):
                raster.write(getattr(grids, name)[::-1].astype("float32"), band)
                raster.set_band_description(band, name)
                raster.set_band_unit(band, zoning.settings.unit)
            raster.update_tags(
                parameter=zoning.settings.parameter,
                title=wording.title,
                standing=zoning.standing.value,
                zoning=zoning.identity,
                note=" ".join(wording.notes),
                credits="; ".join(wording.credits),
            )
        # GDAL only logs some failures of the disk; Python raises them all.
        with atomic_output(path) as draft:
            draft.write_bytes(memory.read())
