"""Sizes past which work is refused before any memory is taken."""

MAX_GRID_CELLS = 25_000_000
MAX_STATIONS = 100_000
MAX_ZONES = 200
MAX_ROWS = 50_000_000
MAX_UNPACKED_BYTES = 4 * 1024**3
