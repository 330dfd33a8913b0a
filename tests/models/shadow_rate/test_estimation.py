from dataclasses import replace

import numpy as np
import pytest
from statsmodels.stats.sandwich_covariance import S_hac_simple

from qeevents.models.shadow_rate import diagnostics, notes
from qeevents.models.shadow_rate.economics.estimate import GridPoint
from qeevents.models.shadow_rate.economics.filtered_curve import FilteredCurve, parameter_table
from qeevents.models.shadow_rate.economics.grid_search import (
    Search,
    best_estimate,
    default_levels,
    newey_west,
)
from qeevents.models.shadow_rate.economics.kalman import FilterSettings, run_filter
from qeevents.models.shadow_rate.economics.observations import Bound
from qeevents.models.shadow_rate.economics.parameters import NAMES, Parameters, spectral_radius
from qeevents.models.shadow_rate.economics.pricing import Pricer
from qeevents.models.shadow_rate.economics.simulation import simulate
from qeevents.models.shadow_rate.notes.balance_sheet import effect_not_significant
from tests.models.shadow_rate.cases import (
    MATURITIES,
    B,
    D,
    observations,
    parameters,
    vector,
    wavy_paths,
)

TRUTH = parameters(d=D)
QUICK = FilterSettings("wu-xia")
SHORT = np.array([3, 12, 24, 60])


def quick_sample(truth, b=B, seed=0, first_state=(1.0, -1.0), with_paths=False):
    z = wavy_paths(60, 60)
    _, yields = simulate(Pricer(truth, SHORT, "wu-xia"), np.array(first_state), z, b, seed)
    return observations(yields, z if with_paths else None, SHORT)


@pytest.fixture(scope="module", params=[0, 1, 2])
def recovery(request):
    z = wavy_paths(75)
    pricer = Pricer(TRUTH, MATURITIES, terms=16)
    rates, yields = simulate(pricer, np.array([4.0, -2.0]), z, B, request.param)
    data = observations(yields, z)
    return rates, FilteredCurve(best_estimate(data, FilterSettings(), Search((B,))), data)


def test_a_fit_recovers_simulated_parameters(recovery):
    _, analysis = recovery
    table = parameter_table(analysis.estimate).set_index("parameter")
    # How far estimates spread over 24 samples in an independent simulation.
    spreads = {"d_size": 0.005, "d_duration": 0.015, "q2": 0.001, "sigma": 0.002}
    for name, spread in spreads.items():
        truth = TRUTH.vector[NAMES.index(name)]
        assert table.loc[name, "estimate"] == pytest.approx(truth, abs=3.5 * spread)
        assert spread / 3 < table.loc[name, "se"] < 3 * spread
        assert spread / 3 < table.loc[name, "robust_se"] < 3 * spread
    assert analysis.estimate.converged


def test_a_fit_beats_the_true_parameters_and_the_fit_without_d(recovery):
    _, analysis = recovery
    true = run_filter(TRUTH, Bound(B), analysis.sample, FilterSettings()).log_likelihood
    assert analysis.filtered.log_likelihood > true > analysis.estimate.log_likelihood_without_d
    assert diagnostics.balance_sheet_p(analysis.estimate) < 1e-6


def test_at_the_true_parameters_the_band_covers_the_true_shadow_rate(recovery):
    rates, analysis = recovery
    true = replace(analysis.estimate, parameters=TRUTH, covariance=None)
    table = FilteredCurve(true, analysis.sample).rate_table
    assert 0.88 < ((table["low"] < rates) & (rates < table["high"])).mean() < 1


def test_doubt_about_the_parameters_widens_the_band(recovery):
    _, analysis = recovery
    from_factors = np.sqrt(analysis.filtered.P[0].sum(axis=(1, 2)))
    assert (analysis.rate_table["se"] > from_factors).all()


def test_a_vanishing_shock_is_reported(recovery):
    estimate = recovery[1].estimate
    one_shock = replace(estimate, parameters=parameters((0.3, -0.2, 0.001), D))
    assert notes.shock_at_zero.among(diagnostics.about_estimate(one_shock))
    assert not notes.shock_at_zero.among(diagnostics.about_estimate(estimate))


def test_the_effect_is_the_repriced_yield_less_the_fitted_one(recovery):
    _, analysis = recovery
    fitted, z = analysis.estimate.parameters, analysis.sample.z
    last = analysis.effect_table(column=6, base=3).iloc[-1]
    pricer, x = Pricer(fitted, np.array([60])), analysis.filtered.x[0, -1:]
    actual, frozen = (
        pricer.price(x, (path @ fitted.d[0])[None], B)[0].item()
        for path in (z[-1], np.tile(z[3, 0], (120, 1)))
    )
    assert last["effect_bp"] == pytest.approx(100 * (frozen - actual))
    assert last["against_observed_bp"] == pytest.approx(100 * (frozen - last["observed"]))
    assert 0 < last["se_bp"] < 5


def test_with_no_loading_the_effect_is_zero(recovery):
    _, analysis = recovery
    no_d = replace(analysis.estimate.parameters, d=np.zeros((1, 2)))
    estimate = replace(analysis.estimate, parameters=no_d, covariance=None, settings=QUICK)
    effects = FilteredCurve(estimate, analysis.sample).effect_table(6, 0)
    assert effects["effect_bp"].abs().max() < 1e-10


def test_a_balance_sheet_that_does_nothing_is_said_to():
    data = quick_sample(parameters(), with_paths=True)
    estimate = best_estimate(data, QUICK, Search((B,)))
    effects = FilteredCurve(estimate, data).effect_table(3, 0)
    assert notes.loadings_not_significant.among(diagnostics.about_estimate(estimate))
    assert effect_not_significant.among(diagnostics.about_effect(estimate, effects))


@pytest.mark.parametrize("b", [-0.6, 0.1])
def test_the_default_grid_finds_a_bound_outside_the_papers(b):
    data = quick_sample(parameters(sigma=0.02), b, first_state=(b + 1, -1.0))
    estimate = best_estimate(data, QUICK, Search())
    assert estimate.bound.level == b
    assert not notes.bound_at_edge.among(diagnostics.about_estimate(estimate))


def test_the_default_grid_is_the_papers_when_yields_allow():
    assert default_levels(observations([[-0.2] * 8])) == (-0.2, -0.15, -0.1, -0.05, 0)
    assert default_levels(observations([[-0.21] * 8])) == (-0.25, -0.2, -0.15, -0.1, -0.05)


def test_a_given_grid_is_kept_and_its_edge_is_reported():
    estimate = best_estimate(quick_sample(parameters(sigma=0.02)), QUICK, Search((-0.4, -0.3)))
    assert [point.bound for point in estimate.grid] == [-0.4, -0.3]
    (edge,) = notes.bound_at_edge.only(diagnostics.about_estimate(estimate))
    assert edge.figures == {"best": -0.3}
    grid = (GridPoint(-0.2, 9, 0, False), GridPoint(-0.1, 10, 0, True), GridPoint(0, 1, 0, True))
    found = {n.kind: n.figures for n in diagnostics.about_estimate(replace(estimate, grid=grid))}
    assert found["bound_not_identified"] == {"best": -0.1, "rivals": [-0.2]}
    assert found["bounds_not_converged"] == {"bounds": [-0.2]}


def test_a_falling_bound_needs_its_dated_path():
    truth = parameters(sigma=0.02)
    early, late = quick_sample(truth), quick_sample(truth, b=-0.5)
    data = replace(early, yields=np.vstack([early.yields[:40], late.yields[40:]]))
    path = Bound(0, data.days[[0, 40]], np.array([-0.1, -0.5]))
    dated = best_estimate(data, QUICK, Search(path=path))
    constant = FilteredCurve(best_estimate(data, QUICK, Search((B,))), data)
    assert dated.parameters.sigma[0] == pytest.approx(0.02, abs=0.004)
    assert constant.estimate.parameters.sigma[0] > 0.05
    assert notes.yields_below_bound.among(diagnostics.about_sample(constant))


def test_explosive_data_meet_the_limit_on_persistence():
    explosive = vector(sigma=0.02)
    explosive[4] = 1.03
    estimate = best_estimate(
        quick_sample(Parameters.of(explosive), first_state=(3, -1)), QUICK, Search((B,))
    )
    assert spectral_radius(estimate.parameters.PhiP)[0] == pytest.approx(0.999, abs=1e-5)
    assert estimate.converged
    assert notes.persistence_at_limit.among(diagnostics.about_estimate(estimate))


def test_parameters_that_the_data_cannot_tell_apart_get_no_standard_errors():
    data = quick_sample(parameters(), with_paths=True)
    estimate = best_estimate(replace(data, z=data.z[..., [0, 0]]), QUICK, Search((B,)))
    assert estimate.covariance is None
    assert notes.parameters_not_identified.among(diagnostics.about_estimate(estimate))


def test_newey_west_agrees_with_statsmodels():
    scores = np.random.default_rng(0).standard_normal((75, 4)).cumsum(axis=0)
    np.testing.assert_allclose(newey_west(scores.T), S_hac_simple(scores - scores.mean(axis=0)))
