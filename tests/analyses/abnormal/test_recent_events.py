"""The newest event, a span of events, and those that lie outside the data."""

import pandas as pd
import pytest

import qeevents


def test_a_shorter_window_is_offered_if_day_1_has_not_come(run, sample):
    sample[:"2023-05-04"].to_csv("quotes.csv")
    run("load quotes.csv")
    assert "--window 0:0" in run("abnormal --events 2023-05-04", status=1).err
    assert "--window 0:0" in run("abnormal --events meetings").err
    assert "--window" not in run("abnormal --events 2023-05-04 --window 0:0").err


def test_a_span_reports_fewer_events_and_changes_none_of_their_estimates(run):
    every, some = (
        run(f"abnormal --maturity 5y --format csv {own}").frame
        for own in ("", "--from 2020-06 --to 2022")
    )
    expected = every[every["date"].between("2020-06", "2023")].reset_index(drop=True)
    pd.testing.assert_frame_equal(
        some.dropna(subset="date").reset_index(drop=True), expected, check_dtype=False
    )
    assert "No event is in that span" in run("abnormal --from 2030", status=1).err


@pytest.mark.parametrize("name", ["meetings", "fed", "PEPP,TPI", "gagnon-2011"])
def test_a_date_can_be_added_to_a_set(name):
    plain = qeevents.read_events(name)
    more = qeevents.read_events(f"{name},2021-05-05,{plain['date'].iloc[0]:%Y-%m-%d}")
    assert sorted(more["date"]) == sorted([*plain["date"], pd.Timestamp("2021-05-05")])
    assert set(more["bank"]) == set(plain["bank"])
    assert more.attrs["settings"] == plain.attrs["settings"]


@pytest.mark.parametrize("table", ["channels", "detail"])
def test_events_outside_the_data_get_one_line_and_no_rows(run, table):
    line = "abnormal --maturity 5y --split none --events meetings"
    text, rows = run(f"{line} --table {table}").out, run(f"{line} --format csv").frame
    outside = (~rows["date"].dropna().between("2019-09-02", "2024-03-28")).sum()
    assert f"{outside} events lie outside the data: the data begin on 2019-09-02" in " ".join(
        text.split()
    )
    assert "2015-04-15" not in text
