from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from hypothesis import given, settings
from hypothesis import strategies as st

import qeevents
from qeevents import DataError, UsageError, regress
from qeevents.quotes.sample import synthetic_surprises_file
from scripts import make_sample
from tests.tools import kinds, noted

DAYS = pd.bdate_range("2015-06-01", periods=120)
YIELD = "yield.PT.5y"


@pytest.fixture
def quotes():
    steps = np.random.default_rng(1).normal(0, 0.03, len(DAYS))
    return pd.DataFrame({YIELD: 2 + steps.cumsum()}, DAYS)


@pytest.fixture
def events():
    """The first is on the second day of the quotes, with no room for estimation days."""
    a, b = np.random.default_rng(2).standard_normal((2, 23))
    return pd.DataFrame({"date": DAYS[1:115:5], "a": a, "b": b})


def by_hand(levels, events, first=0, last=1, errors="HC3"):
    at = levels.index.searchsorted(events["date"])
    change = levels.to_numpy()[at + last] - levels.to_numpy()[at + first - 1]
    fit = sm.OLS(100 * change, sm.add_constant(events[["a", "b"]].to_numpy())).fit(cov_type=errors)
    return np.column_stack([fit.params[1:], fit.bse[1:], [len(events)] * 2])


def assert_fit(result, expected):
    np.testing.assert_allclose(result[["coef", "se", "n"]], expected)


def dates_of(result, kind):
    return [day for days in noted(result, kind)["dates"] for day in days]


def test_the_synthetic_surprises_are_what_their_generator_writes():
    made = make_sample.surprises(make_sample.sample())
    written = qeevents.read_events(synthetic_surprises_file()).set_index("date")
    assert written.index.tolist() == made.index.tolist()
    np.testing.assert_allclose(written[made.columns], made, atol=0.011)


@pytest.mark.parametrize("on", ["", "--on policy,information"])
def test_the_planted_responses_are_recovered_with_no_store_and_no_file(run, on):
    outcome = run(f"regress --maturity 5y --format csv {on}")
    assert outcome.out.startswith(
        "country,maturity,channel,horizon,regressor,coef,se,low,high,p,n,r2,"
    )
    assert "Synthetic" in outcome.err
    found = outcome.frame.pivot(index="regressor", columns="channel", values="coef")
    planted = [make_sample.PLANTED_RESPONSES[name] for name in found.index]
    assert len(planted) == (2 if on else 4)
    np.testing.assert_allclose(found[list(make_sample.CHANNELS)], planted, atol=0.002)


def test_synthetic_surprises_never_meet_real_quotes(quotes, run):
    run("events --out copy.csv", synthetic_surprises_file())
    with pytest.raises(DataError, match="surprises are synthetic"):
        regress(quotes, "copy.csv")
    with pytest.raises(DataError, match="no column of numbers"):
        regress(quotes)
    assert regress(events="copy.csv", outcome="policy").attrs["synthetic"]


@settings(max_examples=6)
@given(
    st.sampled_from(["PT", "IT"]), st.sampled_from(["auto", "credit", "spread"]), st.integers(0, 60)
)
def test_the_channels_coefficients_add_up_to_the_yields(country, split, horizon):
    result = regress(country=country, maturity="5y", split=split, horizons=(horizon, horizon + 1))
    found = result.pivot(index=["horizon", "regressor"], columns="channel", values="coef")
    assert len(found.columns) > 2
    np.testing.assert_allclose(found.drop(columns="yield").sum(axis=1), found["yield"], atol=1e-9)


@pytest.mark.parametrize(("window", "errors"), [((0, 1), None), ((0, 0), "hc1"), ((1, 3), "HC3")])
def test_raw_changes_are_regressed_and_need_no_estimation_days(quotes, events, window, errors):
    result = regress(quotes, events, on="A,b", window=window, errors=errors)
    assert_fit(result, by_hand(quotes[YIELD], events, *window, errors or "HC3"))
    assert set(result["horizon"]) == {window[1]}


def test_projections_run_from_the_day_before(quotes, events):
    result = regress(quotes, events, on="a,b", horizons=range(-3, 11))
    assert result["horizon"].unique().tolist() == [-3, -2, *range(11)]
    assert_fit(result.query("horizon == 4"), by_hand(quotes[YIELD], events, last=4))
    assert_fit(result.query("horizon == -3"), by_hand(quotes[YIELD], events[1:], last=-3))
    assert result.query("horizon in (8, 9)")["n"].tolist() == [23, 23, 22, 22]
    assert noted(result, "changes_overlap")["figures"].item()["horizon"] == 5
    assert len(noted(result, "events_lost_at_horizons")) == 2


def test_overlap_widens_the_errors_of_a_persistent_regressor(quotes, events):
    quotes[YIELD] += np.sin(np.arange(len(DAYS)) / 12)
    events = events[:18].assign(a=range(18))
    result = regress(quotes, events, on="a,b", horizons="20:20")
    plain = by_hand(quotes[YIELD], events, last=20)
    np.testing.assert_allclose(result["coef"], plain[:, 0])
    assert result["se"][0] > 1.1 * plain[0, 1]
    assert noted(result, "persistent_regressors")["figures"].item()["columns"] == ["a"]
    assert "persistent_regressors" not in kinds(regress(quotes, events, on="a,b"))[None]


def test_horizons_that_too_few_events_reach_are_passed_over(quotes, events):
    result = regress(quotes, events, on="a,b", horizons="97:101")
    assert result["horizon"].max() == 98
    assert noted(result, "horizons_not_fitted")["figures"].item()["horizons"] == [99, 100, 101]


def test_no_change_spans_a_break(quotes, events):
    result = regress(quotes.drop(DAYS[32:41]), events, on="a,b", horizons="0:1")
    assert_fit(result[:2], by_hand(quotes[YIELD], events.drop([7, 8]), last=0))
    assert_fit(result[2:], by_hand(quotes[YIELD], events.drop([6, 7, 8])))
    assert dates_of(result, "events_left_out")[:2] == [f"{DAYS[at]:%F}" for at in (36, 41)]


def test_no_change_spans_a_roll(quotes, events):
    quotes.loc[DAYS[33] :] += 0.5
    quotes.to_csv("quotes.csv", index_label="date")
    qeevents.load("quotes.csv", "store", rolls=DAYS[33].date())
    result = regress("store", events, on="a,b", horizons="1:2")
    assert_fit(result[:2], by_hand(quotes[YIELD], events))
    assert_fit(result[2:], by_hand(quotes[YIELD], events.drop(6), last=2))
    assert noted(result, "events_lost_at_horizons")["figures"].item()["reason"] == "benchmark_rolls"


def test_no_change_spans_the_new_cds_definitions(quotes, events):
    earlier, name = pd.Timedelta(weeks=40), "cds.PT.5y.EUR.unknown"
    spread = (100 * quotes).set_axis([name], axis="columns").set_axis(DAYS - earlier)
    events = events.assign(date=events["date"] - earlier)[:15]
    result = regress(spread, events, on="a,b", series=name, window="-1:0")
    assert_fit(result, by_hand(spread[name] / 100, events.drop([0, 4]), -1, 0))


def test_a_price_alone_is_in_log_percent(quotes, events):
    prices = np.exp(quotes).set_axis(["price.shares"], axis="columns")
    result = regress(prices, events, on="a,b", series="price.shares")
    assert_fit(result, by_hand(quotes[YIELD], events))
    assert "log percent per unit" in " ".join(repr(qeevents.tabulate(result)).split())


def test_each_country_takes_its_own_events(quotes, events):
    quotes["yield.IT.5y"] = quotes[YIELD] ** 2
    events["country"] = ["IT"] * 5 + ["PT"] * 3 + [""] * 15
    result = regress(quotes, events[::-1], on="a,b", country="PT,IT")
    assert_fit(result[:2], by_hand(quotes[YIELD], events[5:]))
    assert_fit(result[2:], by_hand(quotes["yield.IT.5y"], events.drop([5, 6, 7])))


def test_spans_groups_and_blanks_choose_the_events(quotes, events):
    events["group"] = ["QE"] * 20 + ["other"] * 3
    events.loc[10, "b"] = np.nan
    result = regress(quotes, events, on="a,b", start=DAYS[11], group="qe")
    assert_fit(result, by_hand(quotes[YIELD], events[2:20].drop(10)))
    assert dates_of(result, "events_lack_values") == [f"{DAYS[51]:%F}"]
    assert "few_events_regressed" in kinds(result)[None]


def test_a_days_surprises_are_added_and_a_repeated_row_counts_once(quotes, events):
    parts = [events[:1].assign(a=events["a"][0] - 7), events[:1].assign(a=7, b=0)]
    result = regress(quotes, pd.concat([*parts, events[1:], events[-1:]]), on="a,b")
    assert_fit(result, by_hand(quotes[YIELD], events))
    assert {"surprises_added_up", "listed_twice"} <= kinds(result)[None]


def test_an_events_file_brings_its_own_window(quotes, events):
    lines = [f"- {{date: {d:%F}, a: {a:.9f}, b: {b:.9f}}}" for d, a, b in events.to_numpy()]
    Path("own.yaml").write_text("\n".join(["window: '0:3'", "events:", *lines]))
    assert set(regress(quotes, "own.yaml", on="a")["horizon"]) == {3}
    assert set(regress(quotes, "own.yaml", on="a", window="0:1")["horizon"]) == {1}
    assert set(regress(quotes, "own.yaml", on="a", horizons="0:1")["horizon"]) == {0, 1}


def test_a_meeting_that_drives_the_result_is_named(events):
    events["y"] = events["a"] + 0.1 * (-1.0) ** events.index
    assert "events_drive_result" not in kinds(regress(events=events, outcome="y", on="a"))[None]
    events.loc[4, ["a", "y"]] = 6, -20
    note = noted(regress(events=events, outcome="y", on="a"), "events_drive_result").iloc[0]
    assert note["dates"][0] == f"{DAYS[21]:%F}"
    rest = events.drop(4)
    assert note["figures"]["moves"][0]["without"] == pytest.approx(
        np.polyfit(rest["a"], rest["y"], 1)[0]
    )


def test_only_faults_that_touch_a_change_are_noted(quotes, events):
    quotes.loc[DAYS[23]] += 0.9
    assert "fault_in_regression" not in kinds(regress(quotes, events, on="a"))[None]
    longer = regress(quotes, events, on="a", horizons="0:2")
    assert dates_of(longer, "fault_in_regression") == [f"{DAYS[at]:%F}" for at in (21, 23)]
    quotes.loc[DAYS[58] : DAYS[69], YIELD] = 2.0
    note = noted(regress(quotes, events, on="a"), "fault_in_regression").iloc[0]
    assert note["figures"]["fault"] == "frozen"
    assert note["dates"][:2] == [f"{DAYS[at]:%F}" for at in (61, 66)]


@pytest.mark.parametrize("outcome", [None, "y"])
@pytest.mark.parametrize(
    ("on", "options", "message"),
    [
        ("a,b,total,other", {}, "a, b, total are collinear"),
        ("a,one", {}, "no variation in one"),
        ("a,dummy", {}, "2015-06-02 fixes a coefficient"),
        ("a,totl", {}, "no column 'totl'. Did you mean 'total'"),
        ("a,typo", {}, "typo is not all numbers.*'1..5'"),
        ("a,label", {}, "label holds no numbers"),
        ("a,late", {"end": "2015-07"}, "None of these events has a value of late"),
        (None, {}, "nothing to regress on.*a, b"),
        ("a,b", {"end": "2015-06-23"}, "at least 5 events, and 4 can be used"),
        ("a", {"start": "2016"}, "No event is in that span"),
    ],
)
def test_a_regression_that_cannot_be_run_says_why(quotes, events, outcome, on, options, message):
    events = events.assign(
        total=(events["a"] + 2 * events["b"] + 1).round(8),
        other=events["a"] ** 2,
        y=events["b"] ** 2,
        one=1,
        dummy=events.index == 0,
        typo=["1..5", *map(str, range(22))],
        late=events["a"].where(events.index > 15),
    )
    with pytest.raises(DataError, match=message):
        regress(quotes, events, on=on, outcome=outcome, **options)


def test_too_few_events_with_quotes_says_where_the_rest_went(quotes, events):
    with pytest.raises(DataError, match=r"20 events .* the data end on 2015-06-18.* 3 can be used"):
        regress(quotes[:14], events, on="a")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"errors": "hc2"}, "hc3, hc1"),
        ({"horizons": 20}, 'horizons="0:20"'),
        ({"horizons": "-5:-1"}, "from 0 to 999"),
        ({"horizons": "0:5", "window": "0:1"}, "no window"),
        ({"outcome": "qe", "horizons": "0:5"}, "Leave out `horizons`"),
        ({"outcome": "qe", "on": "QE"}, "on itself"),
        ({"group": "QE"}, "no groups"),
        ({"model": "ar1"}, "Unknown option"),
    ],
)
def test_a_wrong_call_is_refused(options, message):
    with pytest.raises(UsageError, match=message):
        regress(**options)


@pytest.mark.parametrize(
    ("bank", "names", "country", "window", "warned"),
    [
        ("Fed", ("a", "b"), "PT", "0:0", True),
        ("", ("policy", "information"), "PT", "0:0", True),
        ("ECB", ("policy", "information"), "PT", "0:0", False),
        ("", ("a", "b"), "PT", "0:0", False),
        ("Fed", ("a", "b"), "PT", "0:1", False),
        ("Fed", ("a", "b"), "US", "0:0", False),
    ],
)
def test_a_window_that_closes_before_the_fed_speaks_is_warned_of(
    quotes, events, bank, names, country, window, warned
):
    surprises = events.set_axis(["date", *names], axis="columns")
    surprises.attrs["bank"] = bank
    yields = quotes.set_axis([f"yield.{country}.5y"], axis="columns")
    result = regress(yields, events=surprises, on=list(names), window=window)
    assert ("day_0_misses_the_fed" in kinds(result)[None]) == warned
