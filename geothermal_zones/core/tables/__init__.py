"""Cells as numbers, dates and positions."""
