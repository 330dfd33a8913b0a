from functools import partial

import numpy as np
import pandas as pd
import pytest

import qeevents
from qeevents import list_events, read_events
from tests.events.helpers import days, kinds
from tests.tools import CHECKOUT

BANKS = {
    "ECB": ["qe-qt", "smp-omt", "rate-rises", "meetings", "all-meetings", "PEPP", "knv-2018"],
    "Fed": ["fed", "gagnon-2011", "kvj-2011"],
    "Bank of England": ["boe", "joyce-2011"],
}


def test_every_set_names_its_bank():
    for bank, names in BANKS.items():
        assert {read_events(name).attrs["bank"] for name in names} == {bank}
    assert read_events(CHECKOUT / "events.yaml").attrs["bank"] == "ECB"


@pytest.mark.parametrize(
    "name", ["fed", "boe", "gagnon-2011", "kvj-2011", "joyce-2011", "knv-2018"]
)
def test_each_date_has_a_source_and_the_labels_are_called_a_models(name):
    events = read_events(name)
    assert events["date"].is_monotonic_increasing
    assert events["date"].is_unique
    assert events["confirmed_by"].str.startswith("date").all()
    assert "labelled_by_a_model" in kinds(list_events(name))


def test_all_meetings_goes_on_as_meetings_does():
    every = read_events("all-meetings")
    later = every[every["date"] >= "2009"].reset_index(drop=True)
    pd.testing.assert_frame_equal(later, read_events("meetings"))
    assert (len(every), days(every)[0]) == (157 + 170, "1999-01-07")


def test_the_meetings_are_those_of_the_ecbs_database_and_one_that_it_lacks(market):
    file = market / "papers" / "Dataset_EA-MPD_2025-11.xlsx"
    listed = pd.read_excel(file, "Monetary Event Window", engine="calamine")["date"]
    theirs = {f"{pd.to_datetime(day, dayfirst=True):%Y-%m-%d}" for day in listed}
    ours = set(days(read_events("all-meetings")))
    assert theirs <= ours
    assert {day for day in ours - theirs if day < "2009"} == {"1999-02-04"}


def test_the_feds_times_are_those_of_its_database(market):
    file = market / "papers" / "USMPD_2025-12.xlsx"
    sheets = pd.read_excel(file, ["Statements", "Press Conferences"], engine="calamine")
    theirs = {f"{at:%Y-%m-%d %H:%M}" for sheet in sheets.values() for at in sheet["date_time"]}
    fed = read_events("fed")
    ours = fed["announced_at"][fed["confirmed_by"].str.contains("USMPD")].str[:16]
    assert len(ours) == 31
    assert set(ours) <= theirs


def study(market, file, name, **options):
    """Run a paper's list with the settings that it carries."""
    quotes = pd.read_csv(market / "papers" / file)
    return qeevents.abnormal(quotes, name, **options)


def sums(table, channel):
    return table[table["date"].isna() & (table["channel"] == channel)]["car_bp"]


# Gagnon et al. report -91.
@pytest.mark.parametrize(("name", "expected"), [("gagnon-2011", -94), ("kvj-2011", -107)])
def test_the_feds_first_purchases(market, name, expected):
    table = study(market, "us_h15_yields.csv", name, country="US", maturity="10y", split="none")
    assert list(sums(table, "yield")) == [pytest.approx(expected)]


def test_the_bank_of_englands_first_purchases(market):
    options = {"country": "GB", "maturity": "5y,7y,10y,15y,20y", "risk_free": "ois.SONIA"}
    table = study(market, "uk_gilts_ois_2008_2012.csv", "joyce-2011", **options)
    assert sums(table, "yield").mean() == pytest.approx(-104, abs=0.5)
    assert sums(table, "risk_free").mean() == pytest.approx(-16.5, abs=0.05)


def test_the_swap_rate_at_the_smp_and_omt(market):
    file = "ea_daily_yields_ois_2002_2018.csv"
    table = study(market, file, "knv-2018", country="IT", maturity="5y")
    swap = table[table["date"].notna() & (table["channel"] == "risk_free")]["car_bp"]
    assert list(swap) == pytest.approx([5.1, -14.8, 4.1, 5.5, 6.4], abs=0.051)


def test_the_meetings_of_2026_say_which_dates_a_model_recalled():
    meetings = qeevents.list_events("meetings", start="2026")
    recalled = meetings[meetings["label"].str.contains("model-recalled")]
    assert len(meetings) == 8
    assert recalled["date"].astype(str).tolist() == ["2026-03-19", "2026-04-30"]
    assert set(recalled["confirmed_by"]) == {"model-recalled"}


@pytest.mark.parametrize("function", [qeevents.abnormal, partial(qeevents.regress, daily=True)])
@pytest.mark.parametrize(("last", "warns"), [("2024-12-31", False), ("2025-01-02", True)])
def test_a_study_says_when_its_quotes_outrun_the_list(function, last, warns):
    days = pd.bdate_range("2023-06-01", last)
    steps = np.random.default_rng(1).normal(0, 0.03, len(days))
    result = function(pd.DataFrame({"yield.PT.5y": 2 + steps.cumsum()}, days), "announcements")
    assert any("list announcements ends in 2024" in note for note in result.attrs["notes"]) == warns
