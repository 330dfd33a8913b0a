"""Daily regressions against statsmodels and plain loops, on synthetic quotes."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from hypothesis import given
from hypothesis import strategies as st

import qeevents
from qeevents import DataError, regress
from qeevents.analyses.regress import sliding_placebos
from scripts import design_size
from tests.tools import kinds, noted

DAYS = pd.bdate_range("2015-04-08", "2015-12-23").drop("2015-05-01")
YIELD, CONTROL = "yield.PT.10y", "price.STOXX"
PLACES = {"QE": [20, 21, 70], "QT": [120, 150]}  # the first two windows overlap


@pytest.fixture
def quotes():
    steps = np.random.default_rng(1).standard_t(4, (len(DAYS), 2)) @ [[1, 0], [-0.5, 1]]
    levels = steps.cumsum(axis=0)
    return pd.DataFrame(
        {YIELD: 3 + levels[:, 0] / 30, CONTROL: np.exp(5 + levels[:, 1] / 100)}, DAYS
    )


@pytest.fixture
def events():
    rows = [(DAYS[at], group) for group, places in PLACES.items() for at in places]
    return pd.DataFrame(rows, columns=["date", "group"])


def daily(quotes, events, **options):
    return regress(quotes, events, daily=True, split="none", **options)


def by_hand(quotes, *, lag=False):
    """Return the model, and the sums of its coefficients that are reported."""
    change = 100 * quotes[YIELD].diff()
    columns = {
        f"{group}{k}": 1.0 * quotes.index.isin(DAYS[np.add(places, k)])
        for group, places in PLACES.items()
        for k in (0, 1)
    }
    columns |= {"control": 100 * np.log(quotes[CONTROL]).diff()}
    columns |= {"lag": change.shift()} if lag else {}
    design = pd.DataFrame(columns, quotes.index).assign(constant=1.0).dropna()
    sums = np.eye(design.shape[1])[2:]
    sums[:2] = 0
    sums[0, :2], sums[1, 2:4] = 3, 2
    return sm.OLS(change[design.index], design), sums


@pytest.mark.parametrize(("lag", "lags"), [(False, None), (True, 7)])
def test_newey_west_errors_are_those_of_statsmodels(quotes, events, lag, lags):
    quotes.loc[DAYS[[40, 90]], CONTROL] = np.nan
    model, sums = by_hand(quotes.dropna(), lag=lag)
    fit = model.fit(cov_type="HAC", cov_kwds={"maxlags": lags or 4}, use_t=True)
    expected = fit.t_test(sums).summary_frame()[["coef", "std err", "P>|t|"]].to_numpy()
    found = daily(quotes, events, controls=CONTROL, errors="hac", lag=lag, hac_lags=lags)
    assert found["regressor"].tolist() == ["QE", "QT", CONTROL, *["lag"] * lag]
    np.testing.assert_allclose(found[["coef", "se", "p"]], expected[:-1], rtol=1e-9)
    np.testing.assert_allclose(
        found[["constant", "se_constant", "p_constant"]].iloc[0], expected[-1]
    )
    assert found[["n", "r2"]].iloc[0].tolist() == pytest.approx([fit.nobs, fit.rsquared])
    assert noted(found, "days_left_out")["figures"].item()["counts"] == {
        f"have no quote of {CONTROL}": 2
    }
    assert "too small for a dummy with few events" in qeevents.tabulate(found).to_latex()


def test_the_default_test_is_a_plain_loop_over_offsets(quotes, events):
    model, sums = by_hand(quotes)
    fit = model.fit()
    residuals, ordinary = fit.resid.to_numpy(), ~model.exog[:, :4].any(axis=1)
    volatility = []
    for day in range(len(residuals)):
        apart = abs(np.arange(len(residuals)) - day)
        near = ordinary * (apart >= 2) * (apart < 62) * 0.94 ** (apart - 2.0)
        whole = abs(residuals[ordinary]).mean()
        volatility.append((near @ abs(residuals) + 0.5 * whole) / (near.sum() + 0.5))
    standardised = (residuals / volatility)[ordinary]
    weights = sums[:2] @ np.linalg.pinv(model.exog) * volatility
    slid = (np.resize(np.roll(standardised, -by), len(residuals)) for by in range(ordinary.sum()))
    placebos = np.array([weights @ each for each in slid])
    totals = sums[:2] @ fit.params
    p = (1 + (abs(placebos) >= abs(totals)).sum(axis=0)) / (len(placebos) + 1)
    found = daily(quotes, events, controls=CONTROL)
    expected = np.transpose([totals, np.sqrt((placebos**2).mean(axis=0)), p])
    np.testing.assert_allclose(found[["coef", "se", "p"]].iloc[:2], expected, rtol=1e-9)
    assert found["errors"].tolist() == ["placebo", "placebo", "hac 4"]
    assert "hac_with_few_events" not in kinds(found)[None]


@given(st.integers(0, 1000), st.integers(60, 400))
def test_the_interval_leaves_out_zero_exactly_when_p_is_under_five_percent(seed, offsets):
    placebos = np.random.default_rng(seed).normal(size=offsets)
    effects = np.sort(abs(placebos)) + 1e-9
    found = sliding_placebos.tested_by_placebos(effects, np.tile(placebos, (offsets, 1)))
    assert ((found["p"] < 0.05) == (found["low"] > 0)).all()
    assert 0 < (found["p"] < 0.05).sum() < offsets


def test_an_added_effect_comes_out_as_the_groups_total(quotes, events):
    steps = np.isin(np.arange(len(DAYS)), PLACES["QT"]).cumsum()
    moved = quotes.assign(**{YIELD: quotes[YIELD] - 0.3 * steps})
    before, after = (daily(each, events).set_index("regressor") for each in (quotes, moved))
    assert (after["coef"] - before["coef"]).tolist() == pytest.approx([0, -60], abs=1e-8)
    assert after.loc["QT", "p"] < 0.05
    assert "Events: QT 2" in " ".join(str(qeevents.tabulate(daily(moved, events))).split())


def test_a_contrast_is_of_mean_effects(quotes, events):
    qe, qt = daily(quotes, events)["coef"] / [3, 2]
    found = daily(quotes, events, contrast="QE:QT").set_index("side")
    expected = {"QE": qe, "QT": qt, "difference": qe - qt, "sum": qe + qt}
    assert found["coef"].to_dict() == pytest.approx(expected)
    assert found["events"].tolist() == [3, 2, 5, 5]


def test_the_span_limits_the_days_and_keeps_the_last_events_window(quotes, events):
    found = daily(quotes, events, start=DAYS[10], end=DAYS[120])
    assert found[["n", "events"]].to_numpy().tolist() == [[112, 3], [112, 1]]


def test_what_is_left_of_a_broken_window_is_no_ordinary_day(quotes, events):
    found = daily(quotes[: DAYS[150]], events)
    assert found[["n", "events"]].to_numpy().tolist() == [[149, 3], [149, 1]]
    assert "events_left_out" in kinds(found)[None]


@pytest.mark.parametrize(
    ("series", "message"),
    [
        (lambda q: 2.0, "no variation in the changes of rate.X"),
        (lambda q: np.log(q[CONTROL]), "price.STOXX, rate.X are collinear"),
        (lambda q: q[YIELD][::5], "rate.X has a quote on few or none"),
    ],
)
def test_a_control_with_no_estimate_is_named(quotes, events, series, message):
    with pytest.raises(DataError, match=message):
        daily(quotes.assign(**{"rate.X": series}), events, controls=[CONTROL, "rate.X"])


def test_groups_on_the_same_days_are_named(quotes):
    events = pd.DataFrame({"date": DAYS[[30, 30, 80]], "group": ["SMP", "LTRO", "OMT"]})
    with pytest.raises(DataError, match="SMP, LTRO are collinear"):
        daily(quotes, events)


def test_a_channel_that_is_itself_the_control_gets_no_star():
    found = regress(daily=True, maturity="5y", controls="ois.ESTR")
    assert found.query("channel == 'risk_free'")["p"].isna().all()
    assert found.query("channel == 'yield'")["p"].notna().all()


def test_on_real_yields_single_events_keep_their_size_where_newey_west_does_not(market):
    quotes = design_size.real_yields(market)[1][["yield.IT.10y"]]

    def rate(**options):
        random = np.random.default_rng(1)
        p = [design_size.daily_trial(quotes, 1, 50, random, **options)[0] for _ in range(8)]
        return np.mean(np.array(p) < 0.05)

    assert 0.025 < rate() < 0.075
    assert rate(errors="hac") > 0.8
