"""Dates that are plainly shifted, and the options that move quotes."""

from datetime import date

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import qeevents
from qeevents import DataError, UsageError
from tests.readers.helpers import notes_in, quotes_in, write

IT = "yield.IT.10y"
WEEKDAYS = pd.bdate_range("2021-05-03", periods=60)


def frame(days=WEEKDAYS, name=IT):
    return pd.DataFrame({name: 1 + np.arange(len(days)) / 100}, days).rename_axis("date")


def read(quotes, **options):
    return qeevents.read_quotes(quotes, **options)[IT].to_dict()


RIGHT = frame()[IT].to_dict()


@pytest.mark.parametrize("late", [-2, -1, 1, 2])
def test_a_plain_shift_is_refused_with_its_remedy(late):
    shifted = frame(WEEKDAYS + pd.Timedelta(days=late))
    with pytest.raises(DataError, match=f"shift={-late}"):
        read(shifted)
    assert read(shifted, shift=-late) == RIGHT
    assert read(shifted, shift=0) == shifted[IT].to_dict()


def test_only_the_shifted_series_is_named_in_the_remedy():
    both = frame(WEEKDAYS - pd.Timedelta(days=1)).join(frame(name="DGS10"), how="outer")
    with pytest.raises(DataError, match=r'shift=\{"yield.IT.10y": 1\}'):
        read(both)
    assert read(both, shift={IT: 1}) == RIGHT


def test_midnights_in_london_are_shifted_only_in_summer():
    days = pd.bdate_range("2021-01-04", "2021-12-31")
    stamped = frame(days.tz_localize("Europe/London").tz_convert("UTC"))
    with pytest.raises(DataError, match=r'from 2021-03-28 to .*timezone="Europe/London"'):
        read(stamped)
    assert read(stamped, timezone="europe/london") == frame(days)[IT].to_dict()


@pytest.mark.parametrize(
    "quotes",
    [
        frame(pd.date_range("2021-05-03", periods=90)),
        frame(pd.date_range("2021-05-02", periods=20, freq="W")),
        frame(pd.date_range("2021-01-01", periods=40, freq="MS")),
        frame(
            pd.bdate_range(
                "2020-11-01",
                "2021-02-01",
                freq="C",
                weekmask="1111101",
                holidays=["2020-12-25", "2021-01-01"],
            )
        ),
        frame(WEEKDAYS - pd.Timedelta(days=1), "yield.IL.10y"),
    ],
    ids=["every day", "weekly", "monthly", "Sundays too", "Israel"],
)
def test_other_weekend_rows_are_harmless(quotes):
    assert qeevents.read_quotes(quotes).index.tolist() == quotes.index.tolist()


@pytest.mark.parametrize(
    "stamp",
    [
        "2021-06-09 22:00",
        "2021-06-09T22:00:00Z",
        "2021-06-09 6:00 PM -04:00",
        "1623276000",
        "1623276000000",
    ],
)
def test_a_stamp_falls_on_its_day_in_the_zone(stamp):
    file = write(f"date,{IT}\n{stamp},1\n")
    assert quotes_in(file) == {IT: {"2021-06-09": 1}}
    assert quotes_in(file, timezone="Europe/Rome") == {IT: {"2021-06-10": 1}}


def test_a_zone_without_times_is_refused():
    with pytest.raises(DataError, match="no date that was read has a time of day"):
        read(frame(), timezone="Europe/Rome")


@pytest.mark.parametrize(("filled", "after"), [(False, "2021-04-06"), (True, "2021-04-02")])
def test_a_holiday_counts_only_if_the_file_has_a_row_for_it(filled, after):
    days = pd.bdate_range("2021-03-29", "2021-04-09")
    quotes = frame(days if filled else days.drop(pd.to_datetime(["2021-04-02", "2021-04-05"])))
    assert read(quotes, shift=1)[pd.Timestamp(after)] == quotes[IT]["2021-04-01"]


def test_a_weekend_row_gives_way_to_fridays():
    quotes = frame(pd.date_range("2021-05-03", periods=14))
    assert read(quotes, shift=1)[pd.Timestamp("2021-05-10")] == quotes[IT]["2021-05-07"]


@given(st.integers(-10, 10))
def test_a_shift_and_its_opposite_cancel(days):
    there = qeevents.read_quotes(frame(WEEKDAYS[15:]), shift=days)
    assert read(there, shift=-days) == frame(WEEKDAYS[15:])[IT].to_dict()


@pytest.mark.parametrize(
    "shift",
    [
        f"{IT}=-1 from 2021-05-05 to 2021-05-06",
        {"days": -1, "from": date(2021, 5, 5), "to": "2021-05-06"},
        {"yield.it.120m": [{"days": -1, "from": "2021-05-05", "to": "2021-05-06"}]},
        None,
    ],
)
def test_a_span(shift):
    frame(WEEKDAYS[:5]).to_csv("quotes.csv")
    if shift is None:
        entry = f"{{{IT}: {{days: -1, from: 2021-05-05, to: 2021-05-06}}}}"
        write(f"files:\n  quotes.csv:\n    shift: {entry}", "sources.yaml")
    expected = {"2021-05-03": 1, "2021-05-04": 1.02, "2021-05-05": 1.03, "2021-05-07": 1.04}
    assert quotes_in("quotes.csv", shift=shift) == {IT: expected}
    assert notes_in("quotes.csv", shift=shift)["quotes_moved"]["figures"]["lost"] == 1


@pytest.mark.parametrize("earlier", [None, 0, -1, 2])
def test_loading_again_leaves_no_quote_of_the_earlier_load(earlier):
    older = frame(pd.bdate_range("2021-02-01", periods=10))
    frame().to_csv("quotes.csv")
    qeevents.load(older, "s")
    qeevents.load("quotes.csv", "s", shift=earlier)
    for shift in (1, 1, None):
        qeevents.load("quotes.csv", "s", shift=shift)
        assert qeevents.stored_quotes("s")[IT].to_dict() == read(older) | read(frame(), shift=shift)


def test_a_zone_clears_the_sundays_of_an_earlier_load():
    stamped = frame(WEEKDAYS.tz_localize("Europe/Rome").tz_convert("UTC"))
    qeevents.load(stamped, "s", shift=0)
    qeevents.load(stamped, "s", timezone="Europe/Rome")
    assert qeevents.stored_quotes("s")[IT].to_dict() == RIGHT


@pytest.mark.parametrize(
    "option",
    [
        {"shift": 1.5},
        {"shift": True},
        {"shift": 11},
        {"shift": ["1", "2"]},
        {"shift": "1 from soon"},
        {"timezone": "Rome"},
        {"timezone": 1},
    ],
)
def test_a_wrong_option(option):
    with pytest.raises(UsageError):
        read(frame(), **option)


def test_a_study_says_where_a_frame_is_mended():
    with pytest.raises(DataError, match=r"shift=1.*read_quotes"):
        qeevents.decompose(frame(WEEKDAYS - pd.Timedelta(days=1)))
