from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import minimize

from qeevents.models.shadow_rate.economics.kalman import FilterSettings, run_filter
from qeevents.models.shadow_rate.economics.observations import Bound
from qeevents.models.shadow_rate.economics.parameters import Parameters, nudged, slopes
from qeevents.models.shadow_rate.economics.pricing import Pricer
from tests.models.shadow_rate.cases import (
    MATURITIES,
    B,
    D,
    observations,
    parameters,
    path_z,
    vector,
)

YIELDS = np.array(
    [
        [0.02, 0.05, 0.12, 0.30, 0.50, 0.68, 0.85, 1.45],
        [-0.05, -0.04, 0.00, 0.14, 0.31, 0.48, 0.63, 1.25],
        [-0.09, -0.09, -0.08, 0.00, 0.12, 0.26, 0.40, 1.05],
        [-0.10, -0.10, -0.10, -0.05, 0.04, 0.16, 0.30, 1.00],
    ]
)
Z = np.array([path_z(t) for t in range(4)])
DATA = observations(YIELDS, Z)
PARAMETERS = replace(parameters(d=D), cP=np.array([[0.02, -0.03]]))
PLAIN = FilterSettings(first_linearisations=1, first_state=(3.3, -1.4), first_variance=1)


def filtered(data=DATA, bound=None, **settings):
    return run_filter(PARAMETERS, bound or Bound(B), data, replace(PLAIN, **settings))


@pytest.mark.parametrize(
    ("method", "expected"),
    [
        ("taylor", (34.872852, 2.361422, -1.086185, -0.542763)),
        ("cumulant2", (34.916429, 2.351846, -1.071902, -0.538056)),
        ("cumulant1", (35.294087, 2.275878, -0.969132, -0.511254)),
        ("wu-xia", (34.783850, 2.370480, -1.094890, -0.542411)),
    ],
)
def test_reference_likelihood_state_and_shadow_rate(method, expected):
    result = filtered(method=method)
    found = result.log_likelihood[0], *result.x[0, -1], result.shadow_rate[0, -1]
    assert found == pytest.approx(expected, abs=2e-6)


def test_a_maturity_that_is_always_missing_might_as_well_be_absent():
    gappy = YIELDS.copy()
    gappy[:, 2] = np.nan
    absent = filtered(observations(np.delete(YIELDS, 2, 1), Z, np.delete(MATURITIES, 2)))
    missing = filtered(observations(gappy, Z))
    assert missing.log_likelihood == pytest.approx(absent.log_likelihood)
    np.testing.assert_allclose(missing.x, absent.x)


def test_a_month_with_no_yields_is_a_forecast_and_adds_no_likelihood():
    result = filtered(observations([*YIELDS[:3], [np.nan] * 8], Z))
    x1, x2 = result.x[0, 2]
    assert result.x[0, 3] == pytest.approx([0.02 + 0.99 * x1 + 0.01 * x2, -0.03 + 0.97 * x2])
    assert result.log_densities[0, 3] == 0


def test_the_iterated_filter_finds_the_posterior_mode():
    pricer = Pricer(PARAMETERS, MATURITIES, "wu-xia")

    def loss(x):
        errors = YIELDS[0] - pricer.price(x[None], Z[:1] @ D, B)[0]
        return (errors**2).sum() / 0.08**2 + ((x - (3.3, -1.4)) ** 2).sum()

    mode = minimize(loss, (3.3, -1.4), method="Nelder-Mead", options={"xatol": 1e-7}).x
    assert filtered(method="wu-xia", linearisations=20).x[0, 0] == pytest.approx(mode, abs=1e-5)


def test_the_first_prediction_is_read_off_the_curve():
    guess = (1.45 + 0.03 * 10 + 0.3 * 5, 0.02 - 1.45)
    np.testing.assert_allclose(filtered(first_state=None).x, filtered(first_state=guess).x)


def test_a_dated_bound_holds_from_its_day():
    path = Bound(
        0.05, np.array(["2009-01-01", "2010-03-31"], "datetime64[D]"), np.array([-0.15, -0.4])
    )
    assert path.on(DATA.days) == pytest.approx([-0.1, -0.1, -0.35, -0.35])
    dated, constant = filtered(bound=path).x[0], filtered().x[0]
    np.testing.assert_allclose(dated[:2], constant[:2])
    assert np.abs(dated[2] - constant[2]).max() > 0.05


def test_derivatives_do_not_straddle_the_jump_at_the_bound():
    on_the_edge = replace(PLAIN, first_state=(3.1, -1.4 - 1e-9))
    sets = Parameters.of(nudged(vector(d=D), 12))

    def steepest(same_side):
        result = run_filter(sets, Bound(B), DATA, on_the_edge, terms=4, same_side=same_side)
        return np.abs(slopes(result.log_likelihood)).max()

    assert steepest(True) < 1e3 < 1e5 < steepest(False)
