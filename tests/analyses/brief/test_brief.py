"""`brief` against `abnormal` and a plain pandas ranking, on synthetic quotes."""

import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import qeevents
from qeevents import DataError, brief
from tests.report.pages import launched

YIELD, CDS = "yield.PT.5y", "cds.PT.5y.USD.2014"
MEETINGS = qeevents.read_events("meetings")["date"]
DAY = "2023-05-04"


def whole(table):
    return table[table["channel"] == "yield"].iloc[0]


def words(table):
    return " ".join(str(qeevents.tabulate(table)).split())


def test_each_change_is_that_of_abnormal_and_the_levels_are_the_quotes(sample):
    found, expected = brief(DAY), qeevents.abnormal(events=DAY)
    keys = ["maturity", "split", "channel", "day0", "raw_bp"]
    pd.testing.assert_frame_equal(found[keys], expected[keys], check_dtype=False)
    row = whole(found[found["maturity"] == "5y"])
    quotes = 100 * sample.loc[["2023-05-03", "2023-05-05"], YIELD]
    assert [row["before_bp"], row["after_bp"]] == pytest.approx(quotes.tolist())


@settings(max_examples=8)
@given(st.integers(1, 35), st.sampled_from([(0, 1), (0, 0), (-1, 2)]))
def test_the_rank_is_among_the_meetings_up_to_then(sample, which, window):
    levels = sample[YIELD].dropna()
    days = MEETINGS[MEETINGS.gt(levels.index[3])].iloc[: which + 1]
    changes = (levels.shift(-window[1]) - levels.shift(1 - window[0]))[days].abs().round(9)
    row = whole(brief(days.iloc[-1], sample, maturity="5y", window=window))
    assert row["rank"] == changes.rank(method="min", ascending=False).iloc[-1]
    assert (row["out_of"], row["since"]) == (len(days), days.iloc[0])


def test_with_no_date_it_takes_the_latest_listed_event_in_the_data(sample):
    assert whole(brief(None, sample[:"2023-06-01"]))["date"] == pd.Timestamp(DAY)
    assert whole(brief(None, sample, "qe-qt"))["date"] == pd.Timestamp("2023-12-14")
    with pytest.raises(DataError, match="No listed event lies within the data"):
        brief(None, sample, "smp-omt")


def test_the_page_opens_on_its_finding(sample):
    row = whole(found := brief("2020-06-04", sample))
    assert words(found).startswith("2020-06-04, PEPP: ")
    assert (
        f"Portugal fell {-row['raw_bp']:.1f} bp over days 0 to +1: the largest of 8 since 2019"
        in words(found)
    )


def test_before_day_1_has_come_it_is_provisional_and_ranked_on_day_0(sample):
    found, expected = brief(None, sample[:DAY]), brief(DAY, sample, window="0:0")
    pd.testing.assert_frame_equal(found[["raw_bp", "rank"]], expected[["raw_bp", "rank"]])
    assert found["provisional"].all()
    assert "(provisional)" in words(found)


@pytest.mark.parametrize("split", ["auto", "quanto"])
def test_a_series_that_lags_is_named_and_the_yield_still_given(sample, split):
    expected = whole(brief(DAY, sample))
    sample.loc[DAY:, sample.columns.str.startswith("cds.PT")] = np.nan
    found = brief(DAY, sample, split=split)
    assert whole(found)[["raw_bp", "rank"]].tolist() == expected[["raw_bp", "rank"]].tolist()
    assert re.search(r"cds\.PT\S+ ends on 2023-05-03, so the split quanto cannot be", words(found))
    assert found["channel"].tolist() == (["risk_free", "spread"] if split == "auto" else []) + [
        "yield"
    ]


def test_another_banks_event_is_ranked_among_its_own_list(sample):
    row = whole(brief("2022-05-04", sample, "fed"))
    listed = qeevents.list_events("fed", start="2019-09", end="2022-05-04")
    assert (row["among"], row["out_of"]) == ("listed events", len(listed))
    assert row["day0"] == pd.Timestamp("2022-05-05")  # the Fed speaks after Lisbon's close
    assert whole(brief(DAY, sample, among="qe-qt"))["out_of"] == 7


def test_a_frozen_yield_is_marked_and_has_no_rank_in_the_table(sample):
    sample.loc["2023-04-01":"2023-06-01", YIELD] = 3.0
    text = words(brief(DAY, sample, country="PT,IT", split="none"))
    assert "Portugal (?) 3.00 3.00 0.0 no move" in text
    assert "yield of Italy" in text


@pytest.mark.parametrize(
    "flags", ["", "--country all --maturity 5y", "--series 'cds.*.5y.USD.2014'"]
)
def test_it_fits_a_screen_and_is_drawn(run, flags):
    lines = run(f"brief {flags} --plot move.png").out.splitlines()
    assert max(map(len, lines)) <= 80
    assert len(lines) <= 24
    assert Path("move.png").stat().st_size > 5000


def test_the_web_page_is_one_file_that_prints_on_one_sheet(run):
    Path("events.csv").write_text(f"date,label\n{DAY},<script>alert(1)</script>\n")
    run("brief --events events.csv --out note.html")
    page = Path("note.html").read_text()
    assert "<script>" not in page
    assert re.findall(r'src="(\w+)', page) == ["data"]
    with launched("chromium") as browser:
        tab = browser.new_page()
        tab.set_content(page)
        assert len(re.findall(rb"/Type\s*/Page\b", tab.pdf(format="A4"))) == 1
