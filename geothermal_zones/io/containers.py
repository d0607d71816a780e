"""Which file a path stands for, and whether it is a vector layer."""

from pathlib import Path

from ..errors import InputError
from ..i18n import tr
from .choosing import choose_part
from .unpacking import FileSource, Member, list_members

_LAYER_SUFFIXES = (
    *(".gpkg", ".shp", ".geojson", ".geojsonl", ".json", ".topojson", ".kml", ".kmz", ".gml"),
    *(".gpx", ".fgb", ".tab", ".mif", ".sqlite", ".gdb", ".dxf", ".dbf"),
)
_TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")


def open_source(source: FileSource, part: str | None, option: str) -> tuple[Member, str | None]:
    """Return the one file to read, and ``part`` unless it served to choose that file."""
    if not isinstance(source, Member) and Path(source).suffix.lower() == ".gdb":
        return Member(Path(source)), part
    members = list_members(source)
    if not members:
        raise InputError(tr("{path} holds no files. Choose another.", path=source))
    data = [m for m in members if m.suffix in _LAYER_SUFFIXES + _TABLE_SUFFIXES]
    data = [m for m in data if m.suffix != ".dbf"] or data or members
    if len(data) == 1:
        names = (data[0].name, Path(data[0].name).stem) if len(members) > 1 else ()
        return data[0], None if part in names else part
    by_name = {member.name: member for member in data}
    if len(by_name) < len(data):
        by_name = {member.label: member for member in data}
    by_stem = [name for name in by_name if Path(name).stem == part]
    asked = by_stem[0] if len(by_stem) == 1 else part
    return by_name[choose_part(list(by_name), asked, str(source), option)], None


def is_layer(member: Member) -> bool:
    if member.suffix == ".tab":  # MapInfo, or text with tabs
        return member.head(6).lower() == b"!table"
    return member.suffix in _LAYER_SUFFIXES
