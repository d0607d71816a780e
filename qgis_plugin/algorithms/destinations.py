"""The existing files that a run is about to replace."""

from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessingOutputLayerDefinition,
    QgsProcessingParameterFeatureSink,
    QgsProperty,
)

from geothermal_zones.core.store.atomic import check_output

from ..layer_sources import file_of
from .sinks import sink_target

if TYPE_CHECKING:
    from .base import Run


def replaced_files(run: "Run") -> set[Path]:
    """Leave out those that the algorithm will refuse to replace."""
    form, found = run.algorithm, set()
    may_overwrite = form.parameterDefinition("OVERWRITE") is None or run.flag("OVERWRITE")
    for output in form.destinationParameterDefinitions():
        if (path := existing_file(run, output.name())) is None:
            continue
        inputs, is_sink = _input_files(run), isinstance(output, QgsProcessingParameterFeatureSink)
        if path.resolve() in inputs:
            if is_sink:
                check_output(path, overwrite=True, inputs=inputs)
        elif is_sink or may_overwrite:
            found.add(path.resolve())
    return found


def existing_file(run: "Run", name: str) -> Path | None:
    """Return the file that an output names, unless it is new, or only a table in it is meant."""
    given, output = run.parameters.get(name), run.algorithm.parameterDefinition(name)
    if isinstance(given, QgsProcessingOutputLayerDefinition):
        if given.useRemapping():  # rows are appended
            return None
        given = given.sink
    if isinstance(given, QgsProperty):
        given = given.valueAsString(run.context.expressionContext())[0]
    if not (isinstance(given, str) and given):
        return None
    if isinstance(output, QgsProcessingParameterFeatureSink) and sink_target(given) != given:
        return None
    path = Path(given if Path(given).suffix else f"{given}.{output.defaultFileExtension()}")
    try:
        return path if path.is_file() else None
    except OSError:  # a database's address, too long for a file's name
        return None


def _input_files(run: "Run") -> set[Path]:
    kinds = {each.name(): each.type() for each in run.algorithm.parameterDefinitions()}
    files = list(run.files(*(name for name in kinds if kinds[name] in ("source", "vector"))))
    for name in (name for name in kinds if kinds[name] == "multilayer"):
        files += map(file_of, run.ask("LayerList", name))
    return {Path(file).resolve() for file in files}
