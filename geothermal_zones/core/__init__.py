"""Every rule, on numpy, scipy and shapely alone. The QGIS plugin ships exactly this folder."""
