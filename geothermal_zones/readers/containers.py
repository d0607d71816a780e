"""Which file a path stands for, and whether it is a vector layer."""

from pathlib import Path

from ..core.errors import InputError
from ..core.i18n import tr
from .choosing import choose_part
from .unpacking import FileSource, InputFile, list_files

_LAYER_SUFFIXES = (
    *(".gpkg", ".shp", ".geojson", ".geojsonl", ".json", ".topojson", ".kml", ".kmz", ".gml"),
    *(".gpx", ".fgb", ".tab", ".mif", ".sqlite", ".gdb", ".dxf", ".dbf"),
)
_TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")


def open_source(source: FileSource, part: str | None) -> tuple[InputFile, str | None]:
    """Return the one file to read, and ``part`` unless it served to choose that file."""
    if not isinstance(source, InputFile) and Path(source).suffix.lower() == ".gdb":
        return InputFile(Path(source)), part
    input_files = list_files(source)
    if not input_files:
        raise InputError(tr("{path} holds no files. Choose another.", path=source))
    data = [m for m in input_files if m.suffix in _LAYER_SUFFIXES + _TABLE_SUFFIXES]
    data = [m for m in data if m.suffix != ".dbf"] or data or input_files
    if len(data) == 1:
        names = (data[0].name, Path(data[0].name).stem) if len(input_files) > 1 else ()
        return data[0], None if part in names else part
    by_name = {input_file.name: input_file for input_file in data}
    if len(by_name) < len(data):
        by_name = {input_file.label: input_file for input_file in data}
    by_stem = [name for name in by_name if Path(name).stem == part]
    asked = by_stem[0] if len(by_stem) == 1 else part
    return by_name[choose_part(list(by_name), asked, str(source))], None


def is_layer(input_file: InputFile) -> bool:
    if input_file.suffix == ".tab":  # MapInfo, or text with tabs
        return input_file.head(6).lower() == b"!table"
    return input_file.suffix in _LAYER_SUFFIXES
