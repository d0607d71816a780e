"""The station model's targets on real records, and that the published figures are current."""

from dataclasses import replace

import numpy as np
import pytest

from geothermal_zones.core.ukraine.coefficients import bundled_calibration
from tools.remake_validation import PAGE, with_tables
from tools.validation_maps import map_tables
from tools.validation_plots import plots
from tools.validation_study import Study
from tools.validation_tables import tables


@pytest.fixture(scope="module")
def study(shared):
    return Study(shared)


def test_left_out_ukrainian_records_are_met_closely_and_safely(study):
    cold, warm = (study.fit.left_out.from_own_means - study.observed)[study.ukrainian].T
    assert len(cold) == 14
    assert np.sqrt(np.mean(cold**2)) <= 1.5 and cold.mean() <= 0.3
    assert np.sqrt(np.mean(warm**2)) <= 1.2 and warm.mean() >= -0.3


def test_the_two_records_of_pyatigorsk_are_left_out_together(study):
    together = [who for who, _ in study.fit.folds if len(who) > 1]
    assert [[study.records[i].record.name for i in who] for who in together] == [["PYATIGORSK"] * 2]


def test_the_oblast_means_of_2024_are_followed(study):
    ours, printed = study.oblast_means()
    assert len(ours) == 24
    assert min(np.corrcoef(ours[:, side], printed[:, side])[0, 1] for side in (0, 1)) >= 0.95


def test_no_ukrainian_station_is_outside_the_calibrated_climate(study):
    assert not any(study.ukraine.estimates().departures.reasons)


def test_the_bundled_model_is_what_the_records_give(study):
    bundled = bundled_calibration()
    assert replace(bundled, model=study.fit.model).as_dict() == bundled.as_dict()


def test_the_validation_page_is_current(study, shared):
    page = PAGE.read_text("utf-8")
    assert with_tables(page, tables(study) | map_tables(study, shared)) == page
    assert all(f"images/validation_{name}.png" in page for name in plots(study))
