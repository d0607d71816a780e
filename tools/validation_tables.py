"""The tables of docs/validation.md, as Markdown."""

from collections.abc import Iterable, Sequence

import numpy as np

from geothermal_zones.core.actions.coefficients import SHARES
from geothermal_zones.core.arrays import Floats
from geothermal_zones.core.i18n import number
from geothermal_zones.core.parameters import MOUNTAIN_ABOVE_M
from geothermal_zones.core.store.calibration_summary import coefficient_rows
from geothermal_zones.core.ukraine.coefficients import PUBLISHED, bundled_calibration

from .validation_study import Study

ERRORS = ("Records", "Cold: bias", "RMSE", "Warm: bias", "RMSE")


def tables(study: Study) -> dict[str, str]:
    makers = (left_out, coverage, levels, beyond, period, change, oblasts, coefficients, factors)
    return {make.__name__: make(study) for make in makers}


def markdown_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    rule = ["---", *["--:"] * (len(header) - 1)]
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, rule, *rows))


def _signed(value: float, digits: int = 2) -> str:
    return number(value, digits, signed=True)


def _errors(label: str, errors: Floats) -> list[str]:
    known = errors[np.isfinite(errors).all(axis=1)]
    cells = [(_signed(side.mean()), number(np.sqrt(np.mean(side**2)), 2)) for side in known.T]
    return [label, str(len(known)), *cells[0], *cells[1]]


def left_out(study: Study) -> str:
    model, home, seen = study.fit.model, study.ukrainian, study.observed
    ours = study.fit.left_out.from_own_means
    reserve = np.array([-model.cold.reserve, model.warm.reserve])
    high = study.heights_m > MOUNTAIN_ABOVE_M
    cases = {
        "**Ukraine**": (ours - seen)[home],
        "Ukraine, without the reserve": (ours - reserve - seen)[home],
        "Ukraine, height left blank": (study.fit.left_out.without_height - seen)[home],
        "Ukraine, GEV by maximum likelihood": ours[home] - study.ukraine_by_likelihood(),
        "Ukraine, model fitted abroad only": (study.from_abroad() - seen)[home],
        "Ukraine, random process without the correction": (
            study.uncorrected(model.deviation, model.skewness) - seen
        )[home],
        "All records": ours - seen,
        "All records up to 500 m": (ours - seen)[~high],
        "All records above 500 m": (ours - seen)[high],
    }
    return markdown_table(("Stations", *ERRORS), (_errors(*case) for case in cases.items()))


def beyond(study: Study) -> str:
    excess, errors, who = study.beyond_the_climate()
    rows = []
    for low, high in ((0, 1.5), (1.5, 3), (3, 4.5), (4.5, np.inf)):
        chosen = (excess > low) & (excess <= high)
        label = f"{low} to {high}" if high < np.inf else f"Over {low}"
        label, count, *cells = _errors(label, errors[chosen])
        rows.append([label, count, str(len(set(who[chosen]))), *cells])
    return markdown_table(("Beyond the fitted range, °C", "Predictions", *ERRORS), rows)


def coverage(study: Study) -> str:
    model = study.fit.model
    unsafe = (study.fit.left_out.from_own_means - study.observed) * [1, -1]
    se = np.array([model.cold.se, model.warm.se])
    own_se = [(each.extremes.cold.se, each.extremes.warm.se) for each in study.records]
    worst = [study.records[index].record.name.title() for index in unsafe.argmax(axis=0)]
    rows = {
        "Reserve, °C": [number(tail.reserve, 2) for tail in (model.cold, model.warm)],
        "Records within 1.645 standard errors (90% expected)": [
            f"{share:.0%}" for share in (np.abs(unsafe) <= 1.645 * se).mean(axis=0)
        ],
        "Records where the model is on the safe side": [
            f"{share:.0%}" for share in (unsafe <= 0).mean(axis=0)
        ],
        "Worst unsafe miss in Ukraine, °C": [
            number(miss, 1) for miss in unsafe[study.ukrainian].max(axis=0)
        ],
        "Worst unsafe miss anywhere, °C": [
            f"{number(miss, 1)} ({name})"
            for miss, name in zip(unsafe.max(axis=0), worst, strict=True)
        ],
        "Mean standard error of the records' own GEV values, °C": [
            number(value, 2) for value in np.mean(own_se, axis=0)
        ],
        "Scatter added by means of only ten years, °C": [
            number(tail.decade_scatter, 2) for tail in (model.cold, model.warm)
        ],
    }
    return markdown_table(("", "t_c0", "t_w0"), ([label, *cells] for label, cells in rows.items()))


def levels(study: Study) -> str:
    def limit(years: float) -> list[str]:
        ours = study.left_out(study.means, lambda each: each.limit_temperatures(years))
        return _errors(f"T = {years} years", (ours - study.return_levels(years))[study.ukrainian])

    def service(eta: float) -> list[str]:
        ours = study.left_out(study.means, lambda each: each.service_temperatures(eta))
        column, model = SHARES.index(eta), study.fit.model
        ours += [model.cold.service_offsets[column], model.warm.service_offsets[column]]
        seen = [(each.service_cold[column], each.service_warm[column]) for each in study.records]
        return _errors(f"η = {eta}", (ours - seen)[study.ukrainian])

    rows = [*map(limit, (10, 100, 200)), *map(service, (0.001, 0.02, 0.1))]
    return markdown_table(("Level", *ERRORS), rows)


def period(study: Study) -> str:
    means, own_levels = study.period(1991, 2020)
    recent = study.characteristic(means)
    published = study.characteristic(study.published_normals())
    cases = {
        "1991–2020 means, against the whole record": recent - study.observed,
        "1991–2020 means, against the extremes of 1991–2020": recent - own_levels,
        "WMO 1991–2020 normals in Ukraine, against the whole record": (published - study.observed)[
            study.ukrainian
        ],
    }
    return markdown_table(("Input", *ERRORS), (_errors(*case) for case in cases.items()))


def change(study: Study) -> str:
    old_means, old_levels = study.period(1961, 1990)
    new_means, new_levels = study.period(1991, 2020)
    changes = {
        "Fitted to each period's extremes": new_levels - old_levels,
        "Modelled from each period's means": (
            study.characteristic(new_means) - study.characteristic(old_means)
        ),
    }
    rows = (
        [label, str(np.isfinite(pair[:, 0]).sum()), *map(_signed, np.nanmean(pair, axis=0))]
        for label, pair in changes.items()
    )
    return markdown_table(
        ("Mean change from 1961–1990 to 1991–2020", "Records", "t_c0", "t_w0"), rows
    )


def oblasts(study: Study) -> str:
    rows = []
    for symbol, ours, printed, unsafe in zip(
        ("Δc0", "Δw0"), *(pair.T for pair in study.oblast_means()), (1, -1), strict=True
    ):
        error = ours - printed
        rows.append(
            [
                symbol,
                str(len(error)),
                number(np.corrcoef(ours, printed)[0, 1], 3),
                _signed(error.mean()),
                number(error.std(ddof=1), 2),
                str((unsafe * error > 0).sum()),
            ]
        )
    return markdown_table(
        ("", "Oblasts", "r", "Bias", "Scatter", "Oblasts where ours is milder"), rows
    )


def coefficients(study: Study) -> str:
    calibration = bundled_calibration()
    rows = [
        [label, number(paper), number(ours, digits), _signed(ours - paper, digits)]
        for label, ours, paper, digits in coefficient_rows(calibration.coefficients, PUBLISHED)
        if paper is not None
    ]
    for label, ours, paper, digits in (
        ("r of Δw0 with Δc0", calibration.correlation, 0.967, 3),
        ("Largest excess of a station's γ_fm, %", 100 * calibration.limit_shortfall, 0.9, 1),
    ):
        rows.append([label, number(paper), number(ours, digits), _signed(ours - paper, digits)])
    at = study.ukraine.estimates()
    for label, line, x, y in (
        ("Δw0 = 11 − 0.5·Δc0", PUBLISHED.warm_from_cold, at.delta_c0, at.delta_w0),
        ("t_0w = 1.3·t_w0 − 24", PUBLISHED.closure_warm_line, at.t_w0, at.t_0w),
        ("t_0c = 13.8 + 0.56·t_c0", PUBLISHED.closure_cold_line, at.t_c0, at.t_0c),
        ("Δp = 4.5 − 0.16·t_c0", PUBLISHED.quasi_permanent_line, at.t_c0, at.delta_p),
    ):
        paper, ours = line.at(x.mean()), y.mean()
        cells = number(paper, 1), number(ours, 1), _signed(ours - paper, 1)
        rows.append([f"Stations' mean by {label}", *cells])
    return markdown_table(("Coefficient", "Published proposal", "Rebuilt", "Difference"), rows)


def factors(study: Study) -> str:
    rebuilt = bundled_calibration().coefficients.temperature_factors
    assert rebuilt is not None
    service = markdown_table(
        ("η", *map(number, SHARES)),
        (
            [label, *(number(factor, 3) for factor in table.factors)]
            for label, table in (
                ("γ_fec on t_c0", rebuilt.service_cold),
                ("γ_few on t_w0", rebuilt.service_warm),
            )
        ),
    )
    cold, warm = (
        f"{number(line.intercept, 3)} + {number(line.slope, 3)}·lg T"
        for line in (rebuilt.limit_cold, rebuilt.limit_warm)
    )
    return f"γ_fmc = {cold}, γ_fmw = {warm}\n\n{service}"
