import numpy as np
import pytest
import statsmodels.api as sm
from hypothesis import given
from hypothesis import strategies as st
from statsmodels.stats.sandwich_covariance import cov_hac

from qeevents.analyses.regress.least_squares import ChangeSpans, fit_slopes


def drawn(seed, events=25, regressors=2):
    random = np.random.default_rng(seed)
    x = random.standard_t(3, (events, regressors)) + 1
    return x.sum(axis=1) + random.standard_t(3, events), x


@given(st.integers(0, 1000), st.sampled_from(["hc1", "hc3"]), st.integers(1, 4))
def test_slopes_are_those_of_a_plain_fit(seed, errors, regressors):
    y, x = drawn(seed, regressors=regressors)
    plain = sm.OLS(y, sm.add_constant(x)).fit(cov_type=errors.upper(), use_t=True)
    slopes = fit_slopes(y, x, errors)
    expected = [plain.params, plain.bse, *plain.conf_int().T, plain.pvalues]
    found = [slopes.estimates.coef, *slopes.estimates.tested.values()]
    np.testing.assert_allclose(found, np.roll(expected, -1, axis=1))  # our constant comes last
    assert slopes.r2 == pytest.approx(plain.rsquared)


def test_influence_is_that_of_leaving_each_event_out():
    y, x = drawn(1)
    influence, slopes = sm.OLS(y, sm.add_constant(x)).fit().get_influence(), fit_slopes(y, x, "hc3")
    np.testing.assert_allclose(slopes.without, influence.params_not_obsi.T[1:])
    np.testing.assert_allclose(slopes.dfbetas, influence.dfbetas.T[1:])


@given(st.integers(0, 1000), st.integers(1, 5))
def test_evenly_spaced_events_get_the_larger_of_newey_west_and_hc1(seed, lags):
    y, x = (values.cumsum(axis=0) for values in drawn(seed))
    plain = sm.OLS(y, sm.add_constant(x)).fit()
    expected = np.maximum(np.diag(cov_hac(plain, lags)), plain.HC1_se**2)[1:]
    spans = ChangeSpans(30 * np.arange(len(y)), 30 * (lags + 1))
    np.testing.assert_allclose(fit_slopes(y, x, "hc1", spans).estimates.variance[:-1], expected)


def test_uneven_events_are_weighted_by_the_days_that_they_share():
    y, x = (values.cumsum(axis=0) for values in drawn(2))
    starts = np.random.default_rng(2).integers(1, 15, len(y)).cumsum()
    days = [set(range(start, start + 20)) for start in starts]
    shared = np.array([[len(one & other) / 20 for one in days] for other in days])
    shifts = sm.OLS(y, sm.add_constant(x)).fit().get_influence().dfbeta[:, 1:]
    expected = np.diag(shifts.T @ shared @ shifts)
    assert (expected > fit_slopes(y, x, "hc3").estimates.variance[:-1]).all()
    np.testing.assert_allclose(
        fit_slopes(y, x, "hc3", ChangeSpans(starts, 20)).estimates.variance[:-1], expected
    )


def test_a_regressors_unit_changes_no_test():
    y, x = drawn(3)
    usual, rescaled = (fit_slopes(y, each, "hc3").estimates for each in (x, x * [1e12, 1e-9]))
    np.testing.assert_allclose(rescaled.coef * [1e12, 1e-9, 1], usual.coef)
    np.testing.assert_allclose(rescaled.tested["p"], usual.tested["p"])


def test_an_outcome_that_never_moves_has_no_test():
    slopes = fit_slopes(np.zeros(25), drawn(4)[1], "hc3").estimates
    assert slopes.coef.tolist() == [0, 0, 0]
    assert np.isnan(list(slopes.tested.values())).all()
