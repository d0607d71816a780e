"""Planes, polygons, and which of them holds a point."""
