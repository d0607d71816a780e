import numpy as np
import pytest
from sklearn.model_selection import LeaveOneOut, cross_val_predict
from sklearn.utils.estimator_checks import estimator_checks_generator

from geothermal_zones.calibration import kriging_model
from geothermal_zones.calibration.estimator import KernelRegressor, best_smoothing_km
from geothermal_zones.calibration.kriging import fit_kriging
from geothermal_zones.calibration.kriging_model import KrigingRegressor
from geothermal_zones.core.errors import InputError
from geothermal_zones.core.field.kernels import leave_one_out
from geothermal_zones.core.parameters import HeightRule
from tests.synthetic import smooth_at


def hilly(count, seed=0):
    """Stations on rough ground, whose values fall by 6 °C a kilometre."""
    random = np.random.default_rng(seed)
    east, north = random.uniform(0, 600, (2, count))
    height = 400 + 250 * np.sin(east / 90) + random.uniform(-140, 140, count)
    values = 30 - north / 200 + np.sin(north / 70) - 0.006 * height
    return east, north, values + random.normal(0, 0.05, count), height


def rmse(errors):
    return np.sqrt(np.mean(errors**2))


@pytest.mark.parametrize(
    "estimator", [KernelRegressor(), KernelRegressor("auto", "gaussian"), KrigingRegressor()]
)
def test_estimators_pass_scikit_learns_checks(estimator):
    for instance, check in estimator_checks_generator(estimator):
        if "array_api" not in check.func.__name__:  # for other array libraries than NumPy
            check(instance)


@pytest.mark.parametrize("kernel", ["exponential", "gaussian"])
def test_the_estimator_is_the_engines_kernel(kernel):
    east, north, values, _ = hilly(30)
    places, model = np.column_stack([east, north]), KernelRegressor(45, kernel)
    left_out = cross_val_predict(model, places, values, cv=LeaveOneOut())
    np.testing.assert_allclose(left_out, leave_one_out(east, north, values, 45, kernel))
    predicted = model.fit(places, values).predict([[10, 500]])
    np.testing.assert_allclose(predicted, smooth_at(east, north, values, [10], [500], 45, kernel))


def test_noisier_stations_are_smoothed_more():
    east, north, _, _ = hilly(300)
    noise = np.random.default_rng(1).normal(size=300)
    clean, noisy = (best_smoothing_km(east, north, np.sin(east / 90) + k * noise) for k in (0, 2))
    assert clean <= 10 < 30 <= noisy
    assert best_smoothing_km(east, north, np.full(300, -42.1)) == 30


def test_kriging_recovers_a_known_field_where_the_height_is_known():
    east, north, values, height = hilly(200)
    columns = np.column_stack([east, north, height])
    model = KrigingRegressor().fit(columns[:80], values[:80])
    assert rmse(model.predict(columns[80:]) - values[80:]) < 0.15
    low, high = model.predict([[300, 300, 300], [300, 300, 500]])
    assert high - low == pytest.approx(-1.2, abs=0.1)


def test_a_left_out_station_has_no_say_in_its_own_prediction():
    east, north, values, height = hilly(40)
    columns, wrong = np.column_stack([east, north, height]), values + (np.arange(40) == 7)
    sound, spoilt = (KrigingRegressor().fit(columns, v) for v in (values, wrong))
    assert spoilt.predict(columns)[7] - sound.predict(columns)[7] > 0.1
    left_out = sound.predict_left_out(columns)[7]
    assert spoilt.predict_left_out(columns)[7] == pytest.approx(left_out, abs=0.02)


def test_the_maps_left_out_error_is_what_a_site_without_a_height_meets():
    east, north, values, height = hilly(500)
    field = fit_kriging(east[:200], north[:200], values[:200], height[:200], None)
    unseen = rmse(np.diag(field.on_grid(east[200:], north[200:])) - values[200:])
    assert rmse(field.left_out - field.values) == pytest.approx(unseen, rel=0.15)
    kernel = smooth_at(east[:200], north[:200], values[:200], east[200:], north[200:])
    assert unseen < rmse(kernel - values[200:])


def test_the_map_keeps_the_height_rule_and_takes_blank_heights_and_twins_in_any_order():
    stations = np.array(hilly(20))
    stations[3, :3] = np.nan, np.nan, 1500
    stations[:2, 5] = stations[:2, 6]
    field, turned = (fit_kriging(*given, HeightRule()) for given in (stations, stations[:, ::-1]))
    assert field.height_rule == HeightRule()
    np.testing.assert_allclose(field.values[:3] - stations[2, :3], [0, 0, 6])
    np.testing.assert_allclose(turned.left_out[::-1], field.left_out, atol=1e-3, equal_nan=False)
    axes = np.array([0.0, 100, 500]), np.array([50.0, 300])
    assert field.on_grid(*axes).shape == (2, 3)
    np.testing.assert_allclose(turned.on_grid(*axes), field.on_grid(*axes), atol=1e-3)


@pytest.mark.parametrize("height", [np.nan, 120.1])
def test_a_flat_input_gives_an_exactly_flat_kriged_field(height):
    east, north, _, _ = hilly(7)
    field = fit_kriging(east, north, np.full(7, -42.1), np.full(7, height), None)
    assert (field.left_out == -42.1).all()
    assert (field.on_grid(east, north) == -42.1).all()


def test_too_many_stations_for_kriging_are_refused():
    with pytest.raises(InputError, match="at most"):
        fit_kriging(*hilly(kriging_model.MAX_STATIONS + 1), None)
