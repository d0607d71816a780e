"""Made-up tables of a climate like Kyiv's."""

from datetime import date, timedelta

from geothermal_zones.core.quality.screening import screen
from geothermal_zones.readers.records import read_records

MEANS = [-3, -2, 2.5, 10, 16, 19.5, 21.5, 20.5, 15, 8.5, 2.5, -2]
ROMAN = "I;II;III;IV;V;VI;VII;VIII;IX;X;XI;XII"


def months(shift=0, separator=";"):
    return separator.join(str(mean + shift) for mean in MEANS)


def days(year=2021):
    every = (date(year, 1, 1) + timedelta(count) for count in range(366))
    return [(day, MEANS[day.month - 1]) for day in every if day.year == year]


def daily(header="date,temp", row="{day},{t}", year=2021, shift=0):
    rows = (row.format(day=d, t=t + shift, low=t - 4, high=t + 4) for d, t in days(year))
    return "\n".join([*filter(None, [header]), *rows]) + "\n"


def hourly(header="time,temp", row="{day}T{hour:02}:00,{t}", year=2021, shift=0):
    rows = (
        row.format(day=day, hour=hour, t=t + shift + swing)
        for day, t in days(year)
        for hour, swing in ((0, -2), (6, -1), (12, 3), (18, 0))
    )
    return "\n".join([*filter(None, [header]), *rows]) + "\n"


def saved(folder, name, text):
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def screened(source, **options):
    return screen(read_records(source, **options).records).records


def shift_of(record):
    """Return by how much a record is warmer than ``MEANS``, which must be the same all year."""
    (shift,) = {
        round(float(own - mean), 3) for own, mean in zip(record.normals, MEANS, strict=True)
    }
    return shift
