"""Panel regressions against statsmodels and plain loops, on synthetic unbalanced panels."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import qeevents
from qeevents import DataError, UsageError, regress
from tests.tools import CHECKOUT, kinds, noted

DAYS = pd.bdate_range("2015-05-04", "2015-12-18")
CODES = ["AT", "BE", "ES", "IT", "PT"]
FORMULA = "y ~ a + b + C(country)"


def drawn(seed):
    """Return yields, and events with a country, two regressors and the two-day change."""
    random = np.random.default_rng(seed)
    steps = random.standard_t(4, (len(DAYS), len(CODES))) + random.normal(size=(len(DAYS), 1))
    levels = pd.DataFrame(300 + 3 * steps.cumsum(axis=0), DAYS, CODES)
    cells = pd.MultiIndex.from_product([DAYS[3:-3:6], CODES], names=["date", "country"])
    events = cells.to_frame(index=False).sample(frac=0.6, random_state=seed)
    events["a"] = random.normal(size=len(events))
    events["b"] = events["date"].map(dict(zip(DAYS, random.normal(size=len(DAYS)), strict=True)))
    events["group"] = np.where(events["date"].isin(DAYS[3::12]), "up", "down")
    changes = levels.shift(-1) - levels.shift(1)
    events["y"] = [changes.loc[row.date, row.country] for row in events.itertuples()]
    return levels.rename(columns="yield.{}.10y".format) / 100, events.reset_index(drop=True)


def panel(quotes, events, **options):
    return regress(quotes, events, **{"panel": True, "on": "a,b", "split": "none"} | options)


def coefficients(events):
    slopes = smf.ols(FORMULA, events).fit().params[["a", "b"]]
    return np.append(slopes, events["y"].mean() - events[["a", "b"]].mean() @ slopes)


def moves_without_each_day(events):
    whole = coefficients(events)
    days = events["date"].unique()
    moves = pd.DataFrame({day: coefficients(events[events["date"] != day]) - whole for day in days})
    return moves * np.sqrt((len(days) - 1) / len(days))


@settings(max_examples=4)
@given(st.integers(0, 1000))
def test_the_default_is_the_jackknife_over_days(seed):
    quotes, events = drawn(seed)
    found, coef = panel(quotes, events), coefficients(events)
    se = np.sqrt((moves_without_each_day(events) ** 2).sum(axis=1)).to_numpy()
    p = 2 * stats.t.sf(abs(coef / se), events["date"].nunique() - 1)
    constant = found[["constant", "se_constant", "p_constant"]].to_numpy()[:1]
    np.testing.assert_allclose(
        np.vstack([found[["coef", "se", "p"]], constant]), np.transpose([coef, se, p]), rtol=1e-9
    )
    assert found["n"].tolist() == [len(events)] * 2
    assert found["r2"].iloc[0] == pytest.approx(smf.ols(FORMULA, events).fit().rsquared)


def test_a_country_with_one_event_changes_no_slope_or_error_but_for_the_count_of_days():
    quotes, events = drawn(1)
    rest = events[events["country"] != "PT"]
    with_one = pd.concat([rest, events[events["country"] == "PT"].head(1)])
    se = np.sqrt((moves_without_each_day(with_one) ** 2).sum(axis=1))[:2]
    np.testing.assert_allclose(panel(quotes, with_one)["se"], se, rtol=1e-9)
    np.testing.assert_allclose(panel(quotes, with_one)["coef"], panel(quotes, rest)["coef"])


@pytest.mark.filterwarnings("ignore:invalid value")  # statsmodels', on its dummies
@pytest.mark.parametrize("cluster", ["day", "country", "day,country"])
@pytest.mark.parametrize("source", ["quotes", "outcome"])
def test_clustered_errors_are_those_of_statsmodels(cluster, source):
    quotes, events = drawn(2)
    columns = cluster.replace("day", "date").split(",")
    groups = np.squeeze(np.transpose([pd.factorize(events[each])[0] for each in columns]))
    fit = smf.ols(FORMULA, events).fit(cov_type="cluster", cov_kwds={"groups": groups}, use_t=True)
    if source == "quotes":
        found = panel(quotes, events, cluster=cluster)
    else:
        found = regress(None, events, panel=True, outcome="y", on="a,b", cluster=cluster)
    expected = pd.concat([fit.params, fit.bse, fit.conf_int(), fit.pvalues], axis=1).loc[["a", "b"]]
    np.testing.assert_allclose(found[["coef", "se", "low", "high", "p"]], expected, rtol=1e-9)
    assert ("few_clusters" in kinds(found)[None]) == ("country" in cluster)


def test_with_no_regressor_it_is_the_mean_with_its_jackknife():
    quotes, events = drawn(3)
    (row,) = panel(quotes, events, on=None).itertuples()
    means = np.array([events["y"][events["date"] != day].mean() for day in set(events["date"])])
    variance = (1 - 1 / len(means)) * ((means - events["y"].mean()) ** 2).sum()
    assert row.regressor == "mean"
    assert (row.coef, row.se) == pytest.approx((events["y"].mean(), variance**0.5))


def test_a_relative_change_subtracts_the_mean_change_of_the_others_that_have_one():
    quotes, events = drawn(4)
    quotes.loc[: DAYS[70], "yield.AT.10y"] = np.nan  # so its start would move a mean of levels
    events = events[events["country"] != "AT"].copy()
    changes = 100 * (quotes.shift(-1) - quotes.shift(1)).set_axis(CODES, axis=1)
    events["y"] -= [changes.loc[row.date].drop(row.country).mean() for row in events.itertuples()]
    found = panel(quotes, events, relative=True)
    np.testing.assert_allclose(found["coef"], coefficients(events)[:2], rtol=1e-9)
    assert set(found["country"]) == {"BE,ES,IT,PT"}


def test_a_holiday_in_one_country_makes_no_cluster_of_its_own():
    quotes, events = drawn(5)
    day, country = events.loc[events["date"].duplicated(), ["date", "country"]].iloc[0]
    quotes.loc[day, f"yield.{country}.10y"] = np.nan
    assert panel(quotes, events)["events"].iloc[0] == events["date"].nunique()


def test_rows_left_out_are_counted_by_reason():
    quotes, events = drawn(6)
    quotes.loc[DAYS[100] :, "yield.AT.10y"] = np.nan
    late = int(((events["country"] == "AT") & (events["date"] >= DAYS[99])).sum())
    day = events.loc[events["country"] == "PT", "date"].sort_values().iloc[3]
    quotes.loc[DAYS[DAYS.get_loc(day) - 3] : DAYS[DAYS.get_loc(day) + 1], "yield.PT.10y"] = 3.0
    events.loc[len(events)] = [DAYS[50], "GR", 1.0, 1.0, "up", 0.0]
    found = panel(quotes, events, drop_stale=5)
    assert noted(found, "panel_rows_left_out")["figures"].item()["counts"] == {
        "lie outside the data": late,
        "have stale quotes": 1,
        "are for countries outside the panel": 1,
    }
    assert found["n"].iloc[0] == len(events) - late - 2
    assert panel(quotes, events, drop_stale=6)["n"].iloc[0] == len(events) - late - 1


def test_a_regressor_that_a_country_lacks_is_named_with_the_country():
    quotes, events = drawn(7)
    found = panel(quotes, events.assign(a=events["a"].mask(events["country"] == "BE")))
    assert "The regression lacks BE, where a is always missing." in str(qeevents.tabulate(found))
    assert set(found["country"]) == {"AT,ES,IT,PT"}


@pytest.mark.parametrize(
    ("column", "message"),
    [
        (lambda e: e["country"].map(CODES.index), "no variation in c within any country"),
        (lambda e: 2 * e["a"] + (e["country"] == "PT"), "a, c are collinear"),
        (lambda e: 1.0 * (e["date"] == e["date"][0]), "alone fixes the coefficient of c"),
    ],
)
def test_a_regressor_with_no_estimate_is_named(column, message):
    quotes, events = drawn(8)
    with pytest.raises(DataError, match=message):
        panel(quotes, events.assign(c=column), on="a,c")


@pytest.mark.parametrize("contrast", ["up:down", "AT,BE:rest", [["AT", "BE"], ["ES", "IT", "PT"]]])
def test_a_contrast_fits_each_side_and_pairs_them_on_shared_days(contrast):
    quotes, events = drawn(9)
    by_group = contrast == "up:down"
    first = events["group"] == "up" if by_group else events["country"].isin(["AT", "BE"])
    sides = events[first], events[~first]
    moves = moves_without_each_day(sides[0]).sub(moves_without_each_day(sides[1]), fill_value=0)
    found = panel(quotes, events, contrast=contrast).query("regressor == 'a'")
    one, other = (coefficients(side)[0] for side in sides)
    np.testing.assert_allclose(found["coef"], [one, other, one - other], rtol=1e-9)
    assert found["se"].iloc[2] == pytest.approx(np.linalg.norm(moves.iloc[0]), rel=1e-9)
    assert found["n"].tolist() == [*map(len, sides), len(events)]
    assert found["side"].iloc[2] == "difference"


def test_a_contrast_of_one_yields_means_is_welchs_test():
    quotes, events = drawn(10)
    own = events[events["country"] == "PT"]
    welch = stats.ttest_ind(*(own["y"][own["group"] == g] for g in ("up", "down")), equal_var=False)
    row = regress(quotes, events, contrast="up vs down", split="none").iloc[-1]
    assert row[["low", "high", "p"]].tolist() == pytest.approx(
        [*welch.confidence_interval(), welch.pvalue]
    )


def test_the_channels_add_up_and_the_figure_is_drawn():
    found = regress(panel=True, maturity="5y", on="qe")
    assert found["coef"].iloc[:-1].sum() == pytest.approx(found["coef"].iloc[-1])
    assert found["channel"].iloc[-1] == "yield"
    assert "Jackknife" in " ".join(qeevents.plot(found).get_suptitle().split())


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"cluster": "day"}, "needs panel=True"),
        ({"lag": True}, "needs daily=True"),
        ({"panel": True, "daily": True}, "one series at a time"),
        ({"errors": "hac"}, "with daily=True"),
        ({"panel": True, "cluster": "day", "errors": "jackknife"}, "sets the errors"),
        ({"contrast": "PT:IT"}, "Only a panel"),
        ({"contrast": "QE"}, "Give two sides"),
        ({"contrast": "QE:QE"}, "QE twice"),
        ({"contrast": "QE:QX"}, "also 'QX', which is none"),
        ({"contrast": "good:bad"}, "neither a group"),
    ],
)
def test_options_that_do_not_go_together_say_what_to_do(options, message):
    with pytest.raises(UsageError, match=message):
        regress(maturity="5y", **options)


def test_relative_changes_at_common_events_are_refused_as_they_cancel():
    with pytest.raises(DataError, match="add up to zero"):
        regress(panel=True, maturity="5y", relative=True)


def test_the_published_study_of_rating_changes(market):
    found = regress(
        None,
        market / "panel/rating_events.csv",
        outcome="thesis_change_bp",
        on="notches",
        panel=True,
        cluster="day,country",
        contrast="Negative:Positive",
    )
    assert found[["coef", "se", "n", "mean"]].round(3).to_numpy().tolist()[:2] == [
        [-12.917, 8.702, 108, 16.108],
        [-0.884, 1.599, 108, -3.817],
    ]


def test_a_rate_that_all_countries_share_cancels_and_gets_no_test():
    found = regress(panel=True, maturity="5y", on="qe", relative=True, contrast="PT:rest")
    shared = found.query("channel == 'risk_free'")
    assert (shared["coef"] == 0).all()
    assert shared["p"].isna().all()


def test_latex_keeps_the_warnings_on_inference():
    found = regress(panel=True, country="PT", maturity="5y", contrast="QE:QT")
    text = qeevents.tabulate(found).to_latex()
    assert "This panel has only one country, PT." in text
    assert "With only 4 events" in text


def test_a_side_that_the_panel_lacks_is_named():
    with pytest.raises(DataError, match="no country of the side ES"):
        regress(panel=True, country="PT,IT", maturity="5y", contrast="PT:ES")


def test_the_manuals_study_file_runs_that_study_from_the_raw_workbook(market):
    page = (CHECKOUT / "docs/validation.md").read_text()
    study = page[page.index("data: datastream") :].partition("```")[0]
    study = study.replace("data: ", f"data: {market}/study/")
    Path("study.yaml").write_text(study.replace("events: ", f"events: {market}/panel/"))
    qeevents.run_study()
    for row in pd.read_csv("results/tables/regress.csv").head(2).itertuples():
        assert row.n == 108
        assert f"| {row.coef:.2f} ({row.se:.2f}) |" in page


def test_a_study_file_gives_a_count_as_a_number(run):
    run("init .")
    entry = "{regress: {daily: true, hac_lags: 3, errors: hac, drop_stale: 5}}"
    Path("study.yaml").write_text(
        f"{{data: sample_data, maturities: 5y, figures: [], make: [{entry}]}}"
    )
    run("run")
    assert set(pd.read_csv("results/tables/regress.csv")["errors"]) == {"hac 3"}
