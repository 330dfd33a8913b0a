from itertools import product

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from scipy.signal import lfilter

import qeevents
from qeevents.estimation.design import Design
from qeevents.estimation.estimator import fit_every_day
from qeevents.estimation.method import Method
from qeevents.estimation.significance import window_exposures
from qeevents.estimation.timeline import Timeline
from tests.estimation import reference

DUMMIES = [{}, {"forecast_dummy": False}, {"exclude_events": True}]
SPLITS = ["quanto", "isda", "credit", "spread", "none"]
TIMING = [
    {"window": window, "gap": gap, "estimation_days": days}
    for window, (gap, days) in product(
        [(0, 1), (0, 0), (-1, 2), (1, 7)], [(5, 60), (2, 45), (11, 97)]
    )
]
MODELS = [
    {"model": "ar1", "constant": True},
    {"model": "none"},
    {"model": "mean"},
    {"model": "market"},
]
GRID = [
    (SPLITS[at % 5], timing | dummy) for at, (timing, dummy) in enumerate(product(TIMING, DUMMIES))
]
GRID += [
    (split, model | DUMMIES[at % 3]) for at, (split, model) in enumerate(product(SPLITS, MODELS))
]


def assert_matches_statsmodels(quotes, dates, split, settings):
    market = {"market": "yield.ES"} if settings.get("model") == "market" else {}
    table = qeevents.abnormal(quotes, country="IT", split=split, **settings, **market)
    levels = reference.channels_of(quotes, split, "IT")
    for _, rows in table.groupby("group"):
        days = rows["date"].dropna().unique()
        expected = [
            reference.estimate(levels, dates, day, market=100 * quotes["yield.ES.5y"], **settings)
            for day in days
        ]
        for day, plain in zip(days, expected, strict=True):
            found = rows[rows["date"] == day].set_index("channel")
            assert found["car_bp"].to_dict() == pytest.approx(plain.car.to_dict(), abs=1e-9)
            assert found["se_bp"].to_dict() == pytest.approx(plain.se.to_dict(), abs=1e-9)
            p = 2 * stats.t.sf(abs(plain.car / plain.se), plain.dof)
            assert found["p"].to_numpy() == pytest.approx(p, abs=1e-9)
            high = plain.car + stats.t.ppf(0.975, plain.dof) * plain.se
            assert found["high_bp"].to_dict() == pytest.approx(high.to_dict(), abs=1e-8)
        total = rows[rows["date"].isna()].set_index("channel")
        summed = sum(each.car for each in expected)
        assert total["car_bp"].to_dict() == pytest.approx(summed.to_dict(), abs=1e-9)
        se = reference.group_se(expected)
        assert total["se_bp"].to_dict() == pytest.approx(se.to_dict(), abs=1e-9)


@pytest.mark.parametrize(("split", "settings"), GRID, ids=str)
def test_estimates_equal_a_plain_statsmodels_loop(sample, dates, split, settings):
    assert_matches_statsmodels(sample, dates, split, settings)


@pytest.mark.parametrize("settings", [{}, {"model": "mean"}], ids=str)
def test_and_with_breaks_and_missing_days(sample, dates, settings):
    sample.loc["2022-02-20":"2022-03-20", "cds.DE.5y.EUR.2003"] = np.nan
    sample.loc[["2020-05-11", "2023-12-15"], "ois.ESTR.5y"] = np.nan
    assert_matches_statsmodels(sample, dates, "quanto", settings)


def test_a_crisis_costs_the_calm_years_after_it_no_digits():
    quotes = reference.random_walk(days=3000) / 10
    quotes.iloc[100:400] += np.random.default_rng(1).normal(0, 100, (300, 1))
    day = quotes.index[2900]
    found = qeevents.abnormal(quotes, [day]).iloc[0]
    plain = reference.estimate(100 * quotes.set_axis(["yield"], axis=1), [day], day)
    assert found["se_bp"] == pytest.approx(plain.se["yield"], abs=1e-11)


def test_the_direct_figure_is_the_yields_own_regression(sample):
    split = qeevents.abnormal(sample).query("channel == 'yield'")
    whole = qeevents.abnormal(sample, split="none")
    assert split["direct_bp"].to_numpy() == pytest.approx(whole["car_bp"].to_numpy(), abs=1e-9)


def test_the_dummy_column_is_what_the_dummy_subtracts(sample):
    default, without = (qeevents.abnormal(sample, forecast_dummy=each) for each in (True, False))
    assert default["dummy_bp"].abs().max() > 10
    assert (default["car_bp"] + default["dummy_bp"]).to_numpy() == pytest.approx(without["car_bp"])
    assert (without["dummy_bp"] == 0).all()


@given(seed=st.integers(0, 1000), scale=st.floats(0.2, 5), shift=st.floats(0, 3))
def test_units_and_levels_do_not_matter(seed, scale, shift):
    quotes = reference.random_walk(seed, days=120)
    days = quotes.index[[80, 100]]
    before, after = (qeevents.abnormal(each, days) for each in (quotes, scale * quotes + shift))
    assert after["car_bp"].to_numpy() == pytest.approx(scale * before["car_bp"], abs=1e-7)
    assert after["t"].to_numpy() == pytest.approx(before["t"], abs=1e-7)


def test_days_after_the_window_and_in_the_gap_do_not_enter():
    quotes = reference.random_walk(days=150)
    moved = quotes.copy()
    moved.iloc[102:] += 5
    moved.iloc[96:] += 2  # the change of day -4
    before, after = (qeevents.abnormal(each, quotes.index[[100]]) for each in (quotes, moved))
    columns = ["car_bp", "se_bp"]
    pd.testing.assert_frame_equal(before[columns], after[columns])


def test_group_standard_errors_by_simulation(dates):
    """On the four QE dates, where windows lie in later events' estimation rows."""
    days = pd.bdate_range("2019-11-01", "2020-12-31").to_numpy().astype("datetime64[D]")
    timeline = Timeline(days, np.array(dates[:4], dtype="datetime64[D]"), Method())
    zeros = np.flatnonzero(timeline.announced)
    random = np.random.default_rng(0)
    sums, reported, naive = [], [], []
    for _ in range(1500):
        shocks = random.multivariate_normal([0, 0], [[4, -1.5], [-1.5, 2]], len(days)).T
        regressions = fit_every_day(Design(timeline, lfilter([1], [1, -0.2], shocks)))
        sums.append(regressions.car[:, zeros].sum(axis=1))
        reported.append(window_exposures(regressions, zeros).variance_of_sum(np.arange(4))[0])
        naive.append(regressions.variance[:, zeros].sum(axis=1))
    actual = np.var(sums, axis=0)
    assert np.mean(reported, axis=0) == pytest.approx(actual, rel=0.1)
    assert (np.mean(naive, axis=0) > 1.3 * actual).all()


def test_group_degrees_of_freedom_are_welch_satterthwaites(sample):
    rows = qeevents.abnormal(sample, group="QT").query("channel == 'default'")
    variances, total = rows["se_bp"][:-1] ** 2, rows.iloc[-1]
    dof = variances.sum() ** 2 / (variances**2 / 59).sum()
    assert total["high_bp"] - total["car_bp"] == pytest.approx(
        stats.t.ppf(0.975, dof) * total["se_bp"]
    )
