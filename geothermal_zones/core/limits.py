"""Sizes past which work is refused before any memory is taken, or done in parts."""

MAX_GRID_CELLS = 25_000_000
MAX_STATIONS = 100_000
MAX_ZONES = 200
MAX_ROWS = 50_000_000
MAX_UNPACKED_BYTES = 4 * 1024**3
MAX_SHEET_CELLS = 50_000_000
MAX_COLUMNS = 16_384
BLOCK_ROWS = 100_000


def block_rows(width: int) -> int:
    """Return the number of rows in a chunk: fewer if they are wide."""
    return max(BLOCK_ROWS * 10 // max(width, 10), 50)
