"""What the algorithms share: language, plain errors, progress, and reading the form."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack
from dataclasses import dataclass, field
from typing import Any, ClassVar

from qgis.core import (
    NULL,
    Qgis,
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProcessingParameterDefinition,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QIcon

from geothermal_zones.core.errors import InputError
from geothermal_zones.core.i18n import tr
from geothermal_zones.core.tables.table import Table

from ..aliases import column_aliases
from ..features import feature_table, without_heading
from ..icon import icon
from ..layer_sources import file_of
from ..project.releasing import released
from ..wording import as_control, localised
from .destinations import existing_file, replaced_files
from .parameter_help import parameter_help
from .sinks import open_sink

Results = dict[str, Any]

# A parameter's name is the library's keyword in capitals, but for these.
_PARAMETERS = {"life_years": "LIFE", "zoning": "ZONINGS"}


class _CancelledError(Exception):
    pass


class Algorithm(QgsProcessingAlgorithm):
    """A subclass gives its key, its marked title and help paragraphs, ``form`` and ``work``."""

    KEY: str
    TITLE: str
    HELP: tuple[str, ...]
    FIELDS: ClassVar[Mapping[str, str]] = {}  # a column's name → the parameter that chooses it
    stage = ""

    def form(self) -> Iterable[QgsProcessingParameterDefinition]:
        raise NotImplementedError

    def work(self, run: "Run") -> Results:
        raise NotImplementedError

    def finish(self, run: "Run") -> Results:
        """Do what needs the main thread, after ``work`` has succeeded. Return further results."""
        return {}

    def name_option(self, keyword: str, value: Any) -> str | None:
        """Word an option as the label of this form's control, if it has one."""
        names = [_PARAMETERS.get(keyword, keyword.upper())]
        if isinstance(value, Mapping):
            names = [self.FIELDS.get(column, "") for column in value]
        controls = list(map(self.parameterDefinition, names))
        return ", ".join(as_control(c.description()) for c in controls) if all(controls) else None

    def name(self) -> str:
        return self.KEY

    @localised
    def displayName(self) -> str:
        return tr(self.TITLE)

    @localised
    def shortHelpString(self) -> str:
        return "\n".join(map(tr, self.HELP))

    def icon(self) -> QIcon:
        return icon()

    def createInstance(self) -> "Algorithm":
        return type(self)()

    @localised
    def initAlgorithm(self, configuration: Any = None) -> None:
        for parameter in self.form():
            parameter.setHelp(parameter.help() or parameter_help(self.KEY, parameter.name()))
            self.addParameter(parameter)

    @localised
    def processAlgorithm(
        self, parameters: Results, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Results:
        self._parameters, self._results = parameters, {}
        run, project = Run(self, parameters, context, feedback), context.project()
        try:
            files = replaced_files(run)
            with (
                released(project or QgsProject.instance(), files, feedback.pushWarning),
                run.closing,
            ):
                results = self.work(run)
            self._results = results
        except InputError as error:
            raise QgsProcessingException(str(error)) from None
        except _CancelledError:
            pass
        return self._results

    @localised
    def postProcessAlgorithm(
        self, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Results:
        if not getattr(self, "_results", None):
            return {}
        try:
            return self._results | self.finish(Run(self, self._parameters, context, feedback))
        except InputError as error:
            raise QgsProcessingException(str(error)) from None


@dataclass(frozen=True)
class Run:
    """One run's answers to the form, and its way back to the user."""

    algorithm: Algorithm
    parameters: Results
    context: QgsProcessingContext
    feedback: QgsProcessingFeedback
    closing: ExitStack = field(default_factory=ExitStack)  # what ends with the work

    def ask(self, reader: str, name: str, *more: Any) -> Any:
        """Call one of the algorithm's ``parameterAs…`` methods."""
        read = getattr(self.algorithm, f"parameterAs{reader}")
        return read(self.parameters, name, self.context, *more)

    def text(self, name: str) -> str:
        return self.ask("String", name).strip()

    def flag(self, name: str) -> bool:
        return self.ask("Boolean", name)

    def number(self, name: str) -> float | None:
        """Return None for a number that is not set, which QGIS itself would read as 0."""
        return self.ask("Double", name) if self.text(name) else None

    def choice(self, name: str, choices: Iterable[Any]) -> Any:
        return list(choices)[self.ask("Enum", name)]

    def is_given(self, name: str) -> bool:
        given = self.parameters.get(name)
        # Not by truth: a layer without features is false.
        return not (given is None or given == NULL or given == "")

    def layer(self, name: str) -> QgsVectorLayer:
        layer = self.ask("VectorLayer", name)
        if layer is None:
            raise InputError(self.algorithm.invalidSourceError(self.parameters, name))
        return layer

    def layers(self, name: str) -> list[QgsVectorLayer]:
        given, layers = self.parameters.get(name), self.ask("LayerList", name)
        # QGIS passes over a layer that it cannot open, and a bundled map would answer instead.
        if len(layers) < (len(given) if isinstance(given, list) else self.is_given(name)):
            raise InputError(self.algorithm.invalidSourceError(self.parameters, name))
        return layers

    def source(self, name: str) -> QgsProcessingFeatureSource:
        source = self.ask("Source", name)
        if source is None:
            raise InputError(self.algorithm.invalidSourceError(self.parameters, name))
        return source

    def features(self, source: QgsProcessingFeatureSource) -> Iterator[QgsFeature]:
        # The engine repairs invalid outlines and says so; QGIS would stop at them.
        unchecked = Qgis.ProcessingFeatureSourceFlag.SkipGeometryValidityChecks
        for feature in source.getFeatures(QgsFeatureRequest(), unchecked):
            self.stop_if_cancelled()
            yield feature

    def table(self, name: str, columns: Mapping[str, str] | None = None) -> Table:
        """Read a layer, or its selection. ``columns`` gives the field for a column's name."""
        source, chosen = self.source(name), {k: v for k, v in (columns or {}).items() if v}
        table = feature_table(source, list(self.features(source)), self.context.transformContext())
        if not len(table):
            raise InputError(
                tr(
                    "{layer} has no features. Check its filter and the selection.",
                    layer=table.source,
                )
            )
        return without_heading(table, chosen.values()).choosing(chosen)

    def fields(self) -> dict[str, str]:
        """Return the fields that the user chose, by their column's name."""
        named = {name: self.text(parameter) for name, parameter in self.algorithm.FIELDS.items()}
        return {name: chosen for name, chosen in named.items() if chosen}

    def files(self, *names: str) -> tuple[str, ...]:
        """Return the files behind these input layers, which no output may replace."""
        layers = []
        for name in filter(self.is_given, names):
            given = self.parameters[name]
            if isinstance(given, QgsProcessingFeatureSourceDefinition):
                given = given.source
            layers.append(self.algorithm.parameterAsVectorLayer({name: given}, name, self.context))
        return tuple(file_of(layer) for layer in layers if layer is not None)

    def sink(
        self, name: str, fields: QgsFields, *layout: Any, aliases: Mapping[str, str] | None = None
    ) -> tuple[Any, str]:
        """Open an output layer with the given fields, geometry type and CRS.

        Give ``aliases`` if some of the fields are the user's, which keep their own.
        """
        aliases = column_aliases(fields.names()) if aliases is None else aliases
        return open_sink(self, name, existing_file(self, name), aliases, fields, *layout)

    def progress(self, stage: str, share: float) -> None:
        self.stop_if_cancelled()
        if stage != self.algorithm.stage:
            self.algorithm.stage = stage
            self.feedback.setProgressText(stage)
        self.feedback.setProgress(100 * share)

    def stop_if_cancelled(self) -> None:
        if self.feedback.isCanceled():
            raise _CancelledError

    def warn(self, messages: Iterable[str]) -> None:
        for message in messages:
            self.feedback.pushWarning(message)

    def report(self, rows: Iterable[tuple[str, str]]) -> None:
        for label, text in rows:
            self.feedback.pushInfo(f"{label}: {text}" if label else text)
