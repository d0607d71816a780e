"""A table as one GeoPackage layer."""

import warnings
from collections.abc import Callable
from pathlib import Path

import geopandas as gpd
import pandas as pd
import pyogrio
from pyogrio.errors import DataLayerError, DataSourceError

from ..core.store.atomic import PathLike, write_failure
from ..core.tables.grids import unique_labels

_VERSION = "1.3"  # GDAL 3.6 warns about 1.4


def gpkg_writer(path: Path, layer: str, shown_path: PathLike) -> Callable[[pd.DataFrame], None]:
    """Return a function that appends rows. The first rows set the types of the fields."""
    if layer.lower().startswith(("gpkg", "sqlite_")) or not layer[:1].isalnum():
        layer = f"table_{layer}"  # such names are reserved

    def write(frame: pd.DataFrame) -> None:
        frame = _as_layer(frame)
        # The user's own "fid" or "geom" stays an ordinary field.
        *_, key, shape = unique_labels([*frame.columns, "fid", "geom"])
        try:
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", "'crs' was not provided")
                pyogrio.write_dataframe(
                    frame,
                    path,
                    layer=layer,
                    driver="GPKG",
                    append=path.exists(),
                    dataset_options={"VERSION": _VERSION},
                    layer_options={"FID": key, "GEOMETRY_NAME": shape},
                )
        except (DataSourceError, DataLayerError) as error:
            raise write_failure(shown_path, str(error)) from error

    return write


def _as_layer(frame: pd.DataFrame) -> pd.DataFrame:
    frame = frame.reset_index(drop=True)
    geometry = None
    if isinstance(frame, gpd.GeoDataFrame) and frame.active_geometry_name in frame.columns:
        geometry = frame.geometry
        frame = pd.DataFrame(frame.drop(columns=geometry.name))
    elif all(name in frame and frame[name].dtype.kind in "fi" for name in ("lon", "lat")):
        points = gpd.GeoSeries(gpd.points_from_xy(frame["lon"], frame["lat"]), crs="EPSG:4326")
        geometry = points.where(frame["lon"].notna() & frame["lat"].notna(), None)
    *labels, shape = unique_labels([*map(str, frame.columns), "geometry"])
    fields = frame.set_axis(labels, axis="columns")
    if geometry is None:
        return fields
    return gpd.GeoDataFrame(fields.assign(**{shape: geometry}), geometry=shape)
