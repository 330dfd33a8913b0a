from datetime import date

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from statsmodels.regression.linear_model import OLS

import qeevents
from qeevents.analyses.pool.classical_tests import TESTS, corrado_rank, observations, rank_scores
from qeevents.estimation.design import Design
from qeevents.estimation.estimator import fit_every_day
from qeevents.estimation.method import Method, Window
from qeevents.estimation.timeline import Timeline
from tests.estimation import reference
from tests.tools import noted


def test_pooled_statistics_from_the_events_own_figures(sample):
    events = (
        qeevents.abnormal(sample, country="all").dropna(subset="date").query("channel == 'default'")
    )
    pooled = qeevents.pool(sample, country="all").query("channel == 'default'")
    qt, found = events[events["group"] == "QT"], pooled[pooled["group"] == "QT"].set_index("test")
    assert found.loc["t", ["n", "mean_bp"]].tolist() == pytest.approx([12, qt["car_bp"].mean()])
    for test, column in (("t", "car_bp"), ("bmp", "t")):
        assert found.loc[test, ["statistic", "p"]].tolist() == pytest.approx(
            stats.ttest_1samp(qt[column], 0)[:2]
        )
    assert found.loc["patell", "statistic"] == pytest.approx(qt["t"].sum() / np.sqrt(12 * 59 / 57))

    means = events.groupby(["group", "date"])["car_bp"].mean()
    welch = stats.ttest_ind(means["QE"], -means["QT"], equal_var=False)
    size = pooled[pooled["test"] == "equal_size"].iloc[0]
    assert [size["statistic"], size["p"]] == pytest.approx(welch[:2])


def test_kolari_pynnonen_deflates_bmp_by_the_residuals_correlation(sample):
    found = qeevents.pool(sample, ["2022-06-09"], country="all", split="none", model="none")
    changes = sample[[f"yield.{country}.5y" for country in ("ES", "IT", "PT")]].diff()
    r = changes[:"2022-06-02"].tail(60).corr().to_numpy()[np.triu_indices(3, 1)].mean()
    statistic = found.set_index("test")["statistic"]
    assert statistic["kolari_pynnonen"] == pytest.approx(
        statistic["bmp"] * np.sqrt((1 - r) / (1 + 2 * r))
    )


def test_for_one_country_kolari_pynnonen_is_bmp(sample):
    statistic = qeevents.pool(sample).set_index("test")["statistic"]
    assert statistic["kolari_pynnonen"].tolist() == statistic["bmp"].tolist()


def test_the_three_ways_to_pool(sample):
    sizes = {
        across: qeevents.pool(sample, country="all", across=across).query("test == 't'")["n"]
        for across in ("events", "countries", "both")
    }
    assert {across: (len(n) // 5, *set(n)) for across, n in sizes.items()} == {
        "events": (6, 4),
        "countries": (8, 3),
        "both": (2, 12),
    }


def test_overlapping_events_are_noted(sample):
    table = qeevents.pool(sample, ["2020-03-10", "2020-03-11", "2020-04-15"])
    assert noted(table, "pooled_windows_shared")["dates"].item() == ["2020-03-10", "2020-03-11"]
    assert noted(table, "pooled_in_estimation")["dates"].item()[:2] == ["2020-03-10", "2020-04-15"]


def test_a_test_that_does_not_apply_gives_its_reason():
    flat = reference.random_walk() * 0 + 1
    table = qeevents.pool(flat, flat.index[[100, 300]])
    assert table["p"].isna().all()
    assert table["notes"].str.startswith("no test, as").all()
    with pytest.raises(qeevents.DataError, match="nothing to pool"):
        qeevents.pool(flat, flat.index[[100]])


@pytest.fixture(scope="module")
def shares(market):
    """Returns of seven shares and their index, and the statistics that R's estudy2 printed."""
    files = ("rates", "rates_indx", "expected_daily")
    return [pd.read_csv(market / "estudy2" / f"{name}.csv", index_col=0) for name in files]


def our_sample(shares, window):
    returns, index, _ = shares
    sample = []
    for _, share in returns.items():
        share = share.dropna()
        # A first day has no change, so one is put in front of the returns.
        days = pd.to_datetime(share.index).to_numpy().astype("datetime64[D]")
        days = np.append(days[0] - 1, days)
        method = Method(window, 240, 1, "market", "index")
        timeline = Timeline(days, days[:0], method)
        changes, market = (np.append(0, each) for each in (share, index.loc[share.index, "^GSPC"]))
        fits = fit_every_day(Design(timeline, changes[None], market))
        day = date(2020, 3, 16)
        sample.append(observations(fits, timeline.day_0(day), (day,))[0])
    return sample


def plain_statistics(shares, *, as_estudy2):
    """The textbook formulas, with or without the conventions in which estudy2 differs."""
    returns, index = shares[0][:"2020-03-20"], shares[1]["^GSPC"][:"2020-03-20"]
    errors, scaled, patell_variance = {}, {}, 0
    for name, share in returns.items():
        past = share[:"2020-03-13"].dropna()
        n, x = len(past), pd.DataFrame({"one": 1.0, "index": index})
        fit = OLS(past, x.loc[past.index]).fit()
        errors[name] = share - x @ fit.params
        moments = index[:"2020-03-13"] if as_estudy2 else index[past.index]
        leverage = (
            1 + 1 / n + (index - moments.mean()) ** 2 / ((moments - moments.mean()) ** 2).sum()
        )
        scaled[name] = errors[name] / np.sqrt(fit.ssr / (n - 1 if as_estudy2 else n - 2) * leverage)
        patell_variance += (n - 2) / (n - 4)
    errors, scaled = pd.DataFrame(errors), pd.DataFrame(scaled)["2020-03-16":]
    past, event = errors[:"2020-03-13"], errors["2020-03-16":]
    share = (
        (past > 0).sum().sum() / past.count().sum()
        if as_estudy2
        else ((past > 0).sum() / past.count()).mean()
    )
    if as_estudy2:
        rank = (errors.rank() - (errors.count() + 1) / 2).mean(axis=1) * 7 / errors.count(axis=1)
    else:
        rank = (errors.rank() / (errors.count() + 1) - 0.5).sum(axis=1) / np.sqrt(
            errors.count(axis=1)
        )
    days = errors.count().mean() if as_estudy2 else len(rank)
    return pd.DataFrame(
        {
            "t_test_stat": event.mean(axis=1) / event.sem(axis=1),
            "pt_stat": scaled.sum(axis=1) / np.sqrt(patell_variance),
            "bh_stat": scaled.mean(axis=1) / scaled.sem(axis=1),
            "gsign_stat": ((event > 0).sum(axis=1) - 7 * share) / np.sqrt(7 * share * (1 - share)),
            "rank_stat": rank["2020-03-16":] / np.sqrt((rank**2).sum() / days),
        }
    )


def test_the_plain_formulas_with_its_conventions_give_estudy2s_figures(shares):
    plain = plain_statistics(shares, as_estudy2=True)
    pd.testing.assert_frame_equal(plain, shares[2][plain.columns], atol=1e-5, rtol=0)


def test_our_statistics_are_the_plain_formulas_without_them(shares):
    plain = plain_statistics(shares, as_estudy2=False)
    tests = {"t_test_stat": "t", "pt_stat": "patell", "bh_stat": "bmp", "gsign_stat": "sign"}
    for offset in range(5):
        sample = our_sample(shares, Window(offset, offset))
        ours = {column: TESTS[test](sample)[0] for column, test in tests.items()}
        assert ours == pytest.approx(plain.iloc[offset][list(tests)].to_dict(), abs=1e-9)
        if offset == 0:
            assert [ours["pt_stat"], ours["bh_stat"]] == pytest.approx([2.54444, 1.20428], abs=1e-5)
    week = our_sample(shares, Window(0, 4))
    assert rank_scores(week) == pytest.approx(plain["rank_stat"], abs=1e-9)
    assert corrado_rank(week)[0] == pytest.approx(plain["rank_stat"].sum() / 5**0.5)


def test_a_country_that_lacks_day_0_still_shares_the_event(sample):
    sample.loc["2020-03-18", "yield.IT.5y"] = np.nan
    table = qeevents.pool(sample, country="PT,IT").query("channel == 'yield'").set_index("test")
    assert table.loc["equal_size", "mean_bp"] == pytest.approx(table.loc["t", "mean_bp"].sum())
    one = qeevents.pool(sample, ["2020-03-18"], country="PT,IT").query("channel == 'yield'")
    size = one.set_index("test")["statistic"].abs()
    assert size["kolari_pynnonen"] < 0.9 * size["bmp"]


def test_an_announcement_after_one_markets_close_is_still_one_event():
    quotes = reference.random_walk(names=("yield.US.5y", "yield.DE.5y"))
    table = qeevents.pool(quotes, ["2020-06-10 14:00-04:00"], country="all", across="countries")
    assert set(table["n"]) == {2}
