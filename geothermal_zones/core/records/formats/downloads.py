"""What the services that give a model's values for any point have in common."""

from collections.abc import Sequence
from dataclasses import replace

from ...errors import InputError
from ...i18n import tr
from ..record import Record
from .context import Context


def damaged_download(source: str) -> InputError:
    return InputError(
        tr("{path} is cut short or was edited. Download the file again.", path=source)
    )


def as_reanalysis(records: Sequence[Record], dataset: str, context: Context) -> list[Record]:
    """Mark a model's values. A point's code is its position, so that its files are joined."""
    return [
        replace(
            record,
            station_id=f"{record.lat:g} {record.lon:g}",
            name=record.name or record.station_id,
            named_after="",
            reanalysis=dataset,
        )
        if record.has_position and record.station_id.startswith(context.stem)
        else replace(record, reanalysis=dataset)
        for record in records
    ]
