"""Maintainers' scripts: they remake what the project bundles."""
