"""An event keeps its bank and its time on every way into a study. All commands date it alike."""

from io import StringIO
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import qeevents
from tests.cases import FAULTS, ITALY
from tests.estimation.reference import random_walk
from tests.events.helpers import days, kinds, raw, said
from tests.readers.helpers import write

TWO_BANKS = FAULTS / "two_banks"
MARKETS = ("IT", "US", "JP", "GB", "AU")
WORLD = random_walk(3, "2020-01-01", 520, [f"yield.{code}.10y" for code in MARKETS])
ONE_DAY = {"window": "0:0", "model": "none", "split": "none"}

lists = st.tuples(
    st.sampled_from(["Fed", "ECB", "Bank of England"]),
    st.lists(st.sampled_from(["", "08:30", "14:00", "16:45", "23:15"]), min_size=4, max_size=4),
    st.integers(0, 4),
)


def events_of(bank, times, weekday):
    dates = pd.date_range("2021-02-01", periods=len(times), freq="9W-MON") + pd.Timedelta(
        days=weekday
    )
    rows = [
        f"- {{date: {day:%Y-%m-%d}, time: '{time}', group: QE, size: {(at + 1) ** 2}}}"
        for at, (day, time) in enumerate(zip(dates, times, strict=True))
    ]
    return qeevents.read_events(
        write("\n".join([f"bank: {bank}", "window: '0:0'", "events:", *rows]), "e.yaml")
    )


def figures(events):
    return qeevents.abnormal(WORLD, events, country="all")[["country", "date", "raw_bp", "car_bp"]]


@pytest.mark.parametrize("file", ["saved_events.csv", "fed_no_zone.csv", "fed_no_zone_truth.yaml"])
def test_the_feds_afternoon_reaches_italy_the_next_day(file):
    first = raw(qeevents.read_quotes(ITALY), FAULTS / file, window="0:0").iloc[0]
    assert (f"{first['date']:%F}", first["raw_bp"]) == ("2021-06-10", pytest.approx(-15.0))


def test_an_assumed_zone_is_named():
    assert "America/New_York" in said(qeevents.read_events(FAULTS / "fed_no_zone.csv"))


@pytest.mark.parametrize("ending", ["csv", "xlsx", "parquet", "json"])
@given(lists)
@settings(max_examples=5)
def test_saved_events_give_the_same_figures(ending, drawn):
    events = events_of(*drawn)
    Path(f"saved.{ending}").unlink(missing_ok=True)
    qeevents.tabulate(qeevents.list_events("e.yaml")).save(f"saved.{ending}")
    pd.testing.assert_frame_equal(figures(f"saved.{ending}"), figures(events))


@given(lists)
@settings(max_examples=8)
def test_events_give_the_same_figures_after_pandas(drawn):
    events = events_of(*drawn)
    other = pd.DataFrame({"date": events["date"], "remark": "mine"})
    expected = figures(events)
    for changed in (
        pd.concat([events.iloc[2:], pd.DataFrame(events.iloc[:2].to_dict("list"))]),
        events.merge(other, on="date"),
        events.join(other["remark"]),
        pd.concat([events, events.assign(size=-1.0)]).query("size > 0"),
    ):
        pd.testing.assert_frame_equal(figures(changed), expected)


@given(lists, st.sampled_from(MARKETS))
@settings(max_examples=15)
def test_every_analysis_places_an_event_as_abnormal_does(drawn, country):
    events, options = events_of(*drawn), {"country": country, **ONE_DAY}
    moves = qeevents.abnormal(WORLD, events, **options).dropna(subset="date")
    by_hand = pd.DataFrame({"date": moves["date"].to_numpy(), "group": "QE"})
    pooled, expected = (qeevents.pool(WORLD, each, **options) for each in (events, by_hand))
    assert list(pooled["mean_bp"]) == pytest.approx([moves["raw_bp"].mean()] * len(pooled))
    np.testing.assert_allclose(pooled["statistic"], expected["statistic"])
    path = qeevents.persistence(WORLD, events, before=0, after=0, **options).dropna(subset="date")
    assert (days(path), list(path["raw_bp"])) == (days(moves), pytest.approx(list(moves["raw_bp"])))
    fit = qeevents.regress(WORLD, events, on="size", country=country, split="none", window="0:0")
    slope = np.polyfit(events["size"], moves["raw_bp"], 1)[0]
    assert fit.set_index("regressor").loc["size", "coef"] == pytest.approx(slope)


@given(lists, st.sampled_from(MARKETS))
@settings(max_examples=3)
def test_the_report_places_an_event_as_abnormal_does(drawn, country):
    events, options = events_of(*drawn), {"country": country, **ONE_DAY}
    moves = qeevents.abnormal(WORLD, events, **options)
    page = Path(
        qeevents.write_report("report.html", WORLD, events, **options) or "report.html"
    ).read_text()
    for day, move in moves.dropna(subset="date")[["date", "raw_bp"]].to_numpy():
        assert f"{day:%F}" in page
        assert f"{abs(move):.1f}" in page


def test_two_banks_events_on_one_frankfurt_day_stay_apart():
    quotes = qeevents.read_quotes(TWO_BANKS / "us.csv")
    pooled = qeevents.pool(quotes, TWO_BANKS / "two_groups.csv", window="0:0", model="none")
    fed = pooled.set_index(["group", "test"]).loc["Fed", "robust"]
    assert (fed["mean_bp"], fed["statistic"]) == pytest.approx((25.0, 16.55), abs=0.05)
    table = raw(quotes, TWO_BANKS / "one_group.csv", window="0:0")
    assert (table["date"].count(), table["raw_bp"].iloc[-1]) == (6, pytest.approx(74.0))


@pytest.mark.parametrize(
    ("country", "day"),
    [
        *((code, "2015-01-23") for code in ("JP", "AU", "NZ", "SG")),
        ("IT", "2015-01-22"),
        ("US", "2015-01-22"),
    ],
)
def test_markets_that_close_before_the_ecb_speaks_hear_it_the_next_day(country, day):
    quotes = random_walk(start="2014-01-01", names=[f"yield.{country}.10y"])
    assert day in days(raw(quotes, "PSPP").dropna(subset="date"))


def test_tokyo_rallied_on_the_day_after_the_pspp(market):
    quotes = qeevents.read_quotes(market / "field" / "jgbcme_all.csv")
    table = qeevents.abnormal(quotes, "PSPP", maturity="10y", window="0:0").set_index("date")
    assert table.loc["2015-01-23", "car_bp"] == pytest.approx(-6.8, abs=0.05)


@pytest.mark.parametrize("option", ["market", "risk_free"])
def test_a_yield_measured_against_itself_is_left_out_of_a_pool(option):
    quotes = qeevents.read_quotes(FAULTS / "three_yields.csv")
    events, options = "2021-06-10,2021-10-28,2022-03-10", {option: "yield.DE"}
    pooled, expected = (
        qeevents.pool(quotes, events, country=c, **options) for c in ("all", "IT,PT")
    )
    channel = "yield" if option == "market" else "spread"
    row, other = (each[each["channel"] == channel].iloc[0] for each in (pooled, expected))
    assert (row["n"], row["mean_bp"]) == (6, pytest.approx(other["mean_bp"]))
    assert row["mean_bp"] == pytest.approx(-29.9, abs=0.05 if option == "market" else 1)
    assert "zeros_left_out_of_pool" in kinds(pooled)


def test_a_heading_is_escaped_as_a_cell_is(run):
    written = run("events --format csv", FAULTS / "heading_formula.csv").out
    assert list(pd.read_csv(StringIO(written)))[-1] == "'=1+1"
    assert list(qeevents.read_events(write(written, "e.csv")))[-1] == "=1+1"
    assert "\x1b" not in run("events --format csv", write("date,a\x1b[2Jb\n2020-03-18,5\n")).out


def test_korean_labels_are_not_garbled(run):
    assert "Save the file as UTF-8" in run("events", FAULTS / "events_cp949.csv", status=1).err


def test_tokyo_hears_the_news_a_day_later_after_a_merge_or_with_its_origin_named():
    quotes = random_walk(start="2014-01-01", names=["yield.JP.10y"])
    listed = pd.DataFrame({"date": ["2015-01-22"], "bank": ["ECB"]})
    for events in (listed.merge(listed, on="date"), listed.assign(country="DE")):
        assert days(raw(quotes, events).dropna(subset="date")) == ["2015-01-23"]
    assert days(raw(quotes, listed.assign(bank="")).dropna(subset="date")) == ["2015-01-22"]
    disputed = qeevents.read_events(listed.merge(listed.assign(bank="Fed"), on="date"))
    assert "merged_columns_differ" in kinds(disputed)
