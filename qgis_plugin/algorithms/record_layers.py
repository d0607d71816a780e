"""A layer of weather records, with what its file says and QGIS does not show.

QGIS drops or mangles the lines above a text file's header, where publishers put the position and
offices say what the numbers are.
"""

import codecs
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from qgis.core import QgsProcessingFeatureSourceDefinition, QgsProviderRegistry, QgsVectorLayer

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.records.reading import RecordReader, text_reader
from geothermal_zones.core.tables.code_pages import guess_code_page
from geothermal_zones.core.tables.delimited_text import text_table
from geothermal_zones.core.tables.headers import named_columns
from geothermal_zones.core.tables.table import Table

from ..layer_sources import file_of
from .base import Run

_TEXT_SUFFIXES = (".csv", ".tsv", ".txt", ".dat", ".dly")
_WORKBOOK_SUFFIXES = (".xlsx", ".xls", ".ods")


def add_layer(run: Run, reader: RecordReader, name: str, columns: Mapping[str, str]) -> None:
    """Read the text file itself, unless the user has chosen or changed something in QGIS."""
    layer = _layer(run, name)
    if layer is not None and _is_untouched(run, name, layer) and (text := _text(layer)):
        path = Path(file_of(layer)).absolute()
        if read := text_reader(text[:4096].encode()):
            found = read(text, layer.name())
        else:
            found = text_table(text, layer.name(), list(columns.values()))
        if not isinstance(found, Table):
            reader.add_records(found)
            return
        if all(named_columns(found.labels, header) for header in columns.values()):
            reader.add_table(found.from_file(path.as_posix()).choosing(columns))
            return
    reader.add_table(with_origin(run, name, run.table(name, columns)))


def with_origin(run: Run, name: str, table: Table) -> Table:
    """Return a layer's table with the path, the sheet and the title of its file."""
    layer = _layer(run, name)
    if layer is None or not (path := Path(file_of(layer)).absolute()).is_file():
        return table
    table = table.from_file(path.as_posix())
    if path.suffix.lower() in _WORKBOOK_SUFFIXES:
        address = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
        parts = layer.dataProvider().subLayers()
        only = parts[0].split(layer.dataProvider().sublayerSeparator())[1] if parts else ""
        return replace(table, sheet=address.get("layerName") or only)
    if text := _text(layer):
        with suppress(InputError):  # QGIS may have been told of a layout that the core cannot find
            head = "\n".join(text.split("\n", 200)[:200])
            return replace(table, title=text_table(head, layer.name()).title or table.title)
    return table


def _layer(run: Run, name: str) -> QgsVectorLayer | None:
    given = run.parameters[name]
    if isinstance(given, QgsProcessingFeatureSourceDefinition):
        given = given.source
    return run.algorithm.parameterAsVectorLayer({name: given}, name, run.context)


def _is_untouched(run: Run, name: str, layer: QgsVectorLayer) -> bool:
    given = run.parameters[name]
    if isinstance(given, QgsProcessingFeatureSourceDefinition) and (
        given.selectedFeaturesOnly or given.featureLimit != -1 or given.filterExpression
    ):
        return False
    added_fields = layer.fields().names() != layer.dataProvider().fields().names()
    return not (layer.isSpatial() or layer.subsetString() or layer.isModified() or added_fields)


def _text(layer: QgsVectorLayer) -> str:
    """Return the text behind a layer; nothing if there is none, or its encoding is in doubt."""
    path = Path(file_of(layer))
    if path.suffix.lower() not in _TEXT_SUFFIXES or not path.is_file():
        return ""
    data = path.read_bytes()
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = data.decode("utf-16" if wide else "utf-8-sig")
    except UnicodeError:
        page = guess_code_page(data[: 1 << 16])
        text = data.decode(page, "replace") if page else ""
    return "" if "\0" in text else text.replace("\r\n", "\n").replace("\r", "\n")
