"""The bundled territory, ``bundled.UKRAINE``, and its data."""

from pathlib import Path

DATA_FOLDER = Path(__file__).parent / "data"
