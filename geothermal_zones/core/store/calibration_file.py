"""The calibration file: a station model and the procedures' coefficients, as JSON."""

import json
import math
from collections.abc import Iterable
from dataclasses import asdict, dataclass, is_dataclass
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, get_args, get_origin, get_type_hints

from ..actions.coefficients import Coefficients
from ..climate.model.coefficients import StationModel
from ..display import Block, Displayed
from ..errors import InputError
from ..i18n import tr
from ..standing import Standing
from ..territory import Territory
from .atomic import PathLike, atomic_output, check_output
from .calibration_summary import calibration_blocks

FORMAT = "geothermal-zones calibration"
FORMAT_VERSION = 1
_MAX_BYTES = 16 * 1024**2
_DIGITS = 5


@dataclass(frozen=True, kw_only=True)
class Score:
    """The model against long records that it was not fitted to, in °C."""

    parameter: str
    records: int
    bias: float  # model minus record
    rmse: float


@dataclass(frozen=True, kw_only=True, repr=False)
class Calibration(Displayed):
    """The answer of ``calibrate``, for the ``calibration`` of other calls.

    Attributes
    ----------
    name
        What lookups call it.
    model, model_source
        The station model, and what it was fitted to.
    coefficients, stations
        The design procedures' coefficients, and how many stations are behind them.
    scores
        The model's bias and RMSE at long records left out of the fit.
    correlation
        Of Δw0 with Δc0, without its sign.
    limit_shortfall
        The largest share by which a station's γ_fm exceeds the fitted line.
    warnings
        Why it may be wrong. Read them.
    findings
        What the quality checks doubted or left out, as from ``station_parameters``.
    """

    name: str
    model: StationModel
    coefficients: Coefficients
    model_source: str = ""
    stations: int = 0
    scores: tuple[Score, ...] = ()
    correlation: float = 0.0
    limit_shortfall: float = 0.0
    warnings: tuple[str, ...] = ()
    findings: tuple[dict[str, str], ...] = ()

    def as_dict(self) -> dict[str, Any]:
        """Return the calibration as plain data.

        Returns
        -------
        dict
            The content of its file.
        """
        return {"format": FORMAT, "format_version": FORMAT_VERSION, **_rounded(asdict(self))}

    def _blocks(self, beside: Territory | None = None) -> Iterable[Block]:
        return calibration_blocks(self, beside)


def write_calibration(calibration: Calibration, path: PathLike, *, overwrite: bool = False) -> None:
    text = json.dumps(calibration.as_dict(), ensure_ascii=False, indent=2, allow_nan=False)
    with atomic_output(check_output(path, overwrite=overwrite)) as draft:
        draft.write_text(text + "\n", encoding="utf-8", newline="\n")


def read_calibration(path: PathLike) -> Calibration:
    try:
        with Path(path).open("rb") as file:
            content = file.read(_MAX_BYTES)
    except OSError as error:
        raise InputError(
            tr("Cannot read {path}: {reason}. Check the name.", path=path, reason=error.strerror)
        ) from error
    try:
        document = json.loads(content)
    except (ValueError, RecursionError) as error:
        if FORMAT.encode() in content:
            raise _damaged(path, f"JSON: {error}.") from error
        document = None
    return calibration_from_dict(document, path)


def calibration_from_dict(document: Any, origin: object) -> Calibration:
    """Undo ``Calibration.as_dict``; ``origin`` is named in errors."""
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InputError(
            tr(
                "{path} is not a calibration file. Fit a calibration to your records, and give the"
                " JSON file that it is saved to.",
                path=origin,
            )
        )
    version = document.get("format_version")
    if isinstance(version, int) and version > FORMAT_VERSION:
        raise InputError(
            tr("{path} was made by a newer geothermal-zones. Upgrade to read it.", path=origin)
        )
    try:
        _decode(int, version, "format_version")
        return _decode(Calibration, document, "")
    except InputError as error:
        raise _damaged(origin, error) from error


def _damaged(origin: object, reason: object) -> InputError:
    return InputError(
        tr("{path} is damaged. {reason} Calibrate again.", path=origin, reason=reason)
    )


def _rounded(item: Any) -> Any:
    """Drop the digits that differ between machines, so that a remade file is the same file."""
    if isinstance(item, dict):
        return {key: _rounded(value) for key, value in item.items()}
    if isinstance(item, tuple):
        return [_rounded(value) for value in item]
    return round(item, _DIGITS) + 0.0 if isinstance(item, float) else item


def _decode(kind: Any, item: Any, key: str) -> Any:
    """Build a value of the annotated type from JSON, refusing anything else."""
    if get_origin(kind) is UnionType and NoneType in get_args(kind):
        return None if item is None else _decode(get_args(kind)[0], item, key)
    if get_origin(kind) is tuple and isinstance(item, list):
        return tuple(_decode(get_args(kind)[0], each, key) for each in item)
    if get_origin(kind) is dict and isinstance(item, dict):
        return {name: _decode(get_args(kind)[1], each, key) for name, each in item.items()}
    if isinstance(kind, type) and is_dataclass(kind) and isinstance(item, dict):
        prefix = f"{key}." if key else ""
        kinds = get_type_hints(kind).items()
        return kind(**{name: _decode(of, item.get(name), prefix + name) for name, of in kinds})
    if kind is Standing and item == Standing.REBUILT:  # no file can claim more authority
        return Standing.REBUILT
    if kind is float and type(item) in (int, float) and abs(item) < 1e6 and math.isfinite(item):
        return float(item)
    if kind in (int, str) and type(item) is kind:
        return item
    raise InputError(tr("The entry {key} is missing or has a wrong value.", key=key))
