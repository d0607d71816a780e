"""The project's own files, read and written alike inside and outside QGIS."""
