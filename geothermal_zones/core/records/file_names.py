"""Which files, of those that name no station, are about the same one."""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import takewhile
from pathlib import PurePosixPath

from ..i18n import tr
from ..tables.cells import quoted
from .codes import bare_code
from .elements import mention
from .record import Record

_YEARS = re.compile(r"[-_ ]*(?<![0-9])(?:1[89]|20)[0-9]{2}(?:[-_.][01][0-9])?(?![0-9])[-_ ]*")
_STATION_CODE = re.compile(r"[A-Za-z]{0,3}[0-9]{5,6}|[A-Za-z0-9]{3}[0-9]{8}")


def told_apart_by_folder(
    records: Sequence[Record], listed: Collection[str], notes: list[str]
) -> list[Record]:
    """Call ``north/export.csv`` and ``south/export.csv`` two stations.

    Folders that differ only in a year hold one station. So do all files named by a station's
    code, or by a name among the ``listed``.
    """
    places: dict[str, dict[int, tuple[str, ...]]] = defaultdict(dict)
    records = [_after_folder_if_a_year(record, listed) for record in records]
    for index, record in enumerate(records):
        code = record.station_id
        if record.named_after and not (_STATION_CODE.fullmatch(code) or bare_code(code) in listed):
            folders = PurePosixPath(record.named_after).parent.parts
            places[code][index] = tuple(filter(None, (_YEARS.sub("", part) for part in folders)))
    for code, homes in places.items():
        if len(different := set(homes.values())) == 1:
            continue
        levels = zip(*different, strict=False)
        shared = len(list(takewhile(lambda names: len(set(names)) == 1, levels)))
        for index, home in homes.items():
            records[index] = _in_folder(records[index], "/".join(home[shared:] or home[-1:]))
        notes.append(
            tr(
                "Files called {name} lie in different folders, so they were read as {count} "
                "stations. To join them, add a column with the station's code.",
                name=quoted(code),
                count=len(different),
            )
        )
    return records


def _after_folder_if_a_year(record: Record, listed: Collection[str]) -> Record:
    """``kyiv/2019.csv`` and ``kyiv/2020.csv`` are one station."""
    folder, code = PurePosixPath(record.named_after).parent, record.station_id
    if not folder.name or _YEARS.sub("", code) or code in listed or record.series is None:
        return record
    if int(re.findall("[0-9]{4}", code)[0]) not in record.series.years:
        return record  # a station's number, after all
    return replace(record, station_id=folder.name, named_after=str(folder))


def _in_folder(record: Record, folder: str) -> Record:
    doubts = [
        tr(
            "The folder {text} speaks of {element}. Check that these are mean air temperatures.",
            text=quoted(folder),
            element=tr(element),
        )
        for element in mention(folder).elements()[:1]
    ]
    code = f"{folder}/{record.station_id}"
    return replace(record, station_id=code, name=record.name or folder).doubting(*doubts)
