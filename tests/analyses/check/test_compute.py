"""What `check` shows, and what studies say of a series with misaligned dates."""

import shlex

import numpy as np
import pandas as pd
import pytest

import qeevents
from qeevents.analyses.check.tables import pair_tables
from scripts.timing_rates import independent_series, planted
from tests.estimation import reference
from tests.quotes.test_timing import DAYS, DE, FR, OIS, leaping, related
from tests.tools import noted

IT = "yield.IT.5y"
EVENTS = [f"{DAYS[at]:%F}" for at in (300, 900)]


@pytest.fixture
def late_ois():
    return planted(related([DE, FR, IT, OIS, "ois.EONIA.7y"]), OIS, 700, 500, 1)


def test_a_study_notes_it_at_the_events_and_channels_touched(late_ois):
    table = qeevents.abnormal(late_ois, EVENTS, country="FR")
    found = noted(table, "timing")
    assert set(found["channel"]) == {"risk_free", "spread"}
    assert set(found["date"]) == {DAYS[900]}
    assert set(found["severity"]) == {"serious"}


def test_a_late_yield_spares_the_risk_free_channel_and_puts_its_sum_in_doubt():
    quotes = planted(related([DE, FR, IT, OIS]), FR, 700, 500, 1)
    events = pd.DataFrame({"date": EVENTS, "group": "QE"})
    table = qeevents.abnormal(quotes, events, country="FR")
    for kind in ("timing", "sum_in_doubt"):
        assert set(noted(table, kind)["channel"]) == {"spread", "yield"}
    assert noted(qeevents.abnormal(quotes, events, country="DE"), "timing").empty


def test_a_pool_is_told_of_a_late_rate_that_spares_the_yield(late_ois):
    found = noted(qeevents.pool(late_ois, EVENTS, country="FR,IT", maturity="5y"), "fault_in_pool")
    assert {series for each in found["series"] for series in each} >= {OIS}


def test_eonia_is_named_where_it_carries_estr_back(late_ois):
    late_ois["ois.ESTR.5y"] = late_ois[OIS][DAYS[1300] :]
    found = noted(qeevents.abnormal(late_ois, EVENTS, country="FR"), "timing")
    assert {series[0] for series in found["series"]} == {OIS}


@pytest.mark.parametrize(
    ("at", "window", "harmed"),
    [(700, "0:0", True), (699, "0:1", True), (701, "0:1", True), (700, "0:1", False)],
)
def test_a_missed_move_matters_to_a_window_that_holds_one_of_its_days(at, window, harmed):
    table = qeevents.abnormal(leaping(1), f"{DAYS[at]:%F}", country="FR", window=window)
    assert noted(table, "timing").empty != harmed


def test_the_synthetic_sample_raises_no_alarm():
    assert "timing" not in set(qeevents.check()["finding"])


@pytest.mark.parametrize(("start", "days", "lag"), [(0, 1500, -1), (700, 500, 1), (900, 600, -1)])
def test_the_shift_that_check_offers_mends_the_series(run, start, days, lag):
    planted(related([DE, FR, IT, OIS]), FR, start, days, lag).round(4).to_csv("rates.csv")
    run("load rates.csv")
    lines = run("check").out.splitlines()
    assert lines[0] == "Series with misaligned dates"
    (hint,) = [line for line in lines if line.startswith("--shift")]
    run("load rates.csv", *shlex.split(hint))
    assert "timing" not in set(run("check --format csv").frame["finding"])


def test_the_reports_data_warnings_show_it(late_ois):
    (table,) = pair_tables(qeevents.check(late_ois))
    assert [row.cells[:2] for row in table.rows] == [[OIS, "a day late"]]


def test_the_summary_of_real_quotes_is_short_and_the_rest_is_behind_full(run, real_store):
    summary = run("check --store", real_store).out
    assert len(summary.splitlines()) <= 150
    assert summary.index("ois.EONIA.*") < summary.index("1311 quotes")
    lines = run("check --full --store", real_store).out.splitlines()
    assert any("cds.PT.5y" in line and "2014-05-06  2014-06-16" in line for line in lines)


def test_the_summary_stays_short_for_a_large_store_full_of_faults():
    quotes = independent_series(186, 300)
    common = quotes.iloc[:, 0].copy()
    for at, name in enumerate(quotes):
        quotes[name] = (common + quotes[name] / 5).shift(at % 7 == 0) + 5
    quotes[quotes.columns[-40:]] = quotes[quotes.columns[-41:-1]].to_numpy()[:, [0] * 40]
    quotes.iloc[20:30] = quotes.iloc[20].to_numpy()
    quotes.iloc[250] += 3
    quotes.iloc[280:] += 4
    quotes.iloc[50:60] = np.nan
    quotes[quotes.columns[quotes.columns.str.startswith("cds")]] *= 100
    found = qeevents.check(quotes)
    assert {"timing", "pair", "gap", "stale", "spike", "jump"} <= set(found["finding"])
    assert len(str(qeevents.tabulate(found)).splitlines()) <= 150


def test_prices_premia_and_own_series_are_checked_and_need_no_split():
    quotes = related(["price.DAX", "rate.MINE", "spread.MINE", "premium.US.10y"])
    quotes["price.DAX"] = 100 + quotes["price.DAX"]
    quotes.loc[DAYS[500] :, "price.DAX"] /= 2
    found = qeevents.check(quotes)
    assert found["finding"].tolist().count("series") == 4
    assert set(found["finding"]) == {"series", "jump"}
    assert "-69%" in str(qeevents.tabulate(found))


def test_a_jump_can_be_declared_a_roll(run):
    quotes = related([DE])
    quotes.loc[DAYS[500] :] += 1
    quotes.to_csv("bund.csv")
    run("load bund.csv")
    assert "--roll" in run("check").out
    run("load bund.csv --roll", f"{DE}={DAYS[500]:%F}")
    assert "jump" not in set(run("check --format csv").frame["finding"])


@pytest.mark.parametrize("kept", ["timing", "series", "split"])
def test_a_filtered_result_can_be_shown(late_ois, kept):
    found = qeevents.check(late_ois).query("finding == @kept")
    for full in (False, True):
        assert "5y" in str(qeevents.tabulate(found, full=full))


def test_check_finds_planted_faults():
    quotes = reference.random_walk(names=("yield.US.5y",), start="2020-01-01")
    quotes.loc["2020-03-02":"2020-03-13"] = quotes.loc["2020-03-02"].item()
    quotes.loc["2020-06-10"] += 1
    quotes.loc["2020-10-14":] += 2
    found = qeevents.check(quotes.drop(quotes["2021-02-01":"2021-02-26"].index))
    faults = found[~found["finding"].isin(["series", "split"])]
    assert [(row.finding, f"{row.first:%F}", f"{row.last:%F}") for row in faults.itertuples()] == [
        ("gap", "2021-01-29", "2021-03-01"),
        ("stale", "2020-03-02", "2020-03-13"),
        ("spike", "2020-06-10", "2020-06-10"),
        ("jump", "2020-10-14", "2020-10-14"),
    ]


def test_check_finds_suspicious_pairs(sample):
    assert "pair" not in set(qeevents.check(sample)["finding"])
    old, new = "cds.DE.5y.EUR.2003", "cds.DE.5y.EUR.2014"
    sample = sample.rename(columns={old: new, new: old})
    sample["cds.PT.5y.USD.2014"] *= 100
    sample["yield.ES.5y"] = sample["yield.PT.5y"]
    doubts = " ".join(qeevents.check(sample).query("finding == 'pair'")["detail"])
    for words in ("clauses swapped", "another unit", "mislabelled"):
        assert words in doubts


def test_check_says_what_to_export_next(sample):
    found = qeevents.check(sample.drop(columns=["cds.PT.5y.USD.2014", "yield.ES.5y"]))
    details = found[found["finding"].isin(["split", "lacks"])].groupby("series")["detail"].agg(list)
    assert details["yield.PT.5y"] == ["quanto: cds.PT.5y.USD.2014", "credit", "spread", "none"]
    assert details["yield.ES.5y"][0] == "quanto: yield.ES.5y"


def test_check_knows_monthly_data_and_sees_no_gaps_in_it():
    found = qeevents.check(reference.random_walk().resample("ME").last())
    assert found["detail"][0] == "monthly"
    assert set(found["finding"]) == {"series", "lacks"}
