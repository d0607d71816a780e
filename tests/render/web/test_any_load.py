"""The page of a load other than temperature answers as the library does."""

import re

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest

import geothermal_zones as gz
from geothermal_zones.core.ukraine import bundled
from tests.render.web.reading import ask


@pytest.mark.parametrize("options", [{}, {"scale": "log", "height": "fit"}])
def test_utahs_snow_follows_the_sites_height(open_page, shared, tmp_path, options):
    utah = {"regions": shared / "boundaries/utah.gpkg", "parameter": "yr50", "side": "upper"}
    zoning = gz.build_zoning(
        shared / "loads/utah_snow_50yr.csv", unit="kPa", cell_km=8, **utah, **options
    )
    page = open_page(gz.draw_map(zoning, output=tmp_path / "snow.html"))
    for height_m in (None, 1400, 2600, 3500):
        ask(page, "40.6, -111.6", elevation_m=height_m)
        result = gz.lookup(lat=40.6, lon=-111.6, elevation_m=height_m, zoning=zoning)
        shown = " ".join(page.locator("body").inner_text().split())
        assert result.zones[0].sentence.partition(" Nearest edge")[0] in shown
        assert all(line.partition(" Give the height")[0] in shown for line in result.warnings)
        assert ("height is not known" in shown) == bool(options and height_m is None)
        assert not re.search("°C|temperature", shown, re.IGNORECASE)


def test_snow_in_ukraine_gets_no_temperature_methods(open_page, tmp_path):
    at = bundled.stations("t_c0")
    snow = pd.DataFrame({"lat": at.lat, "lon": at.lon, "snow (kPa)": np.round(at.lat / 8 - 5, 2)})
    corner = bundled.regions().shapes[:1]
    regions = gpd.GeoDataFrame({"name": ["Corner"]}, geometry=corner, crs=4326)
    zoning = gz.build_zoning(snow, regions=regions, parameter="snow", side="upper", cell_km=8)
    page = open_page(gz.draw_map(zoning, output=tmp_path / "snow.html"))
    ask(page, "Вінниця")
    shown = " ".join(page.locator("body").inner_text().split())
    assert gz.lookup("Вінниця", zoning=zoning).zones[0].sentence.partition(" Nearest")[0] in shown
    assert not re.search("°C|temperature", shown, re.IGNORECASE)
