from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import pytest

import qeevents
from qeevents import list_events, read_events
from qeevents.events.event import Events
from qeevents.events.notes import dated_by_the_close
from tests.events.helpers import CASES, days, kinds, raw, said
from tests.readers.helpers import write, write_workbook


def days_in(country, source):
    return [str(event.date) for event in Events.of(read_events(source)).for_country(country).listed]


def test_news_after_the_close_is_the_next_days():
    events = read_events(CASES / "events_after_close.csv")
    assert days(events) == ["2021-06-10"]
    assert kinds(events) == ["dated_by_the_close"]
    quotes = pd.read_csv(CASES / "base_it10y.csv")
    found = raw(quotes, CASES / "events_after_close.csv", window="0:0")
    assert list(found["car_bp"]) == [pytest.approx(-38.9)]
    assert "2021-06-09 23:30 to 2021-06-10" in said(found)


@pytest.mark.parametrize(
    ("time", "day"),
    [
        ("17:29:59", 9),
        ("17:30", 10),
        ("17h45", 10),
        ("5:29 pm", 9),
        ("6pm", 10),
        ("12:30 AM", 9),
        ("12:30 p.m.", 9),
        ("15:29Z", 9),  # Frankfurt is two hours ahead in June
        ("15:30 UTC", 10),
        ("17:00 CET", 9),
        ("16:30 BST", 10),
        ("11:29 ET", 9),
        ("11:30 EST", 10),
        ("14:00-04:00", 10),
        ("14:00 America/New_York", 10),
        ("23:00 +0900", 9),
    ],
)
def test_a_time_in_its_own_column_or_beside_the_date(time, day):
    assert days(read_events(write(f"date,time\n2021-06-09,{time}\n"))) == [f"2021-06-{day:02}"]
    assert days(read_events(write(f"date\n9 June 2021 {time}\n"))) == [f"2021-06-{day:02}"]


@pytest.mark.parametrize(
    "text", ["date,time,Time zone\n2021-06-09,14:00,ET", "date,Time (ET)\n2021-06-09,14:00"]
)
def test_a_zone_for_the_whole_column(text):
    assert days(read_events(write(text))) == ["2021-06-10"]


def test_times_from_a_workbook_a_serial_number_a_frame_and_an_argument():
    late = datetime(2021, 6, 9, 23, 30)
    for source in (
        write_workbook({"events": [["date"], [late]]}),
        write_workbook({"events": [["date", "time"], [late.date(), late.time()]]}, "two.xlsx"),
        write("date\n44356.979\n"),
        pd.DataFrame({"date": [pd.Timestamp("2021-06-09 22:00", tz="UTC")]}),
        late,
        "2021-06-09T23:30",
    ):
        assert days(read_events(source)) == ["2021-06-10"]


def test_midnight_beside_a_date_is_no_time():
    events = read_events(pd.DataFrame({"date": [pd.Timestamp("2021-06-09", tz="Europe/Berlin")]}))
    assert "announced_at" not in events
    assert days_in("US", events) == ["2021-06-09"]


def test_friday_night_is_mondays():
    assert days(read_events("2021-06-11 20:00")) == ["2021-06-14"]


def test_each_market_has_its_own_close():
    source = write("bank: Fed\nevents: [{date: 2021-06-09, time: '14:00'}]", "e.yaml")
    assert days(read_events(source)) == days_in("US", source) == ["2021-06-09"]
    assert days_in("DE", source) == days_in("GB", source) == days_in("JP", source) == ["2021-06-10"]
    events = Events.of(read_events(source))
    assert dated_by_the_close.among(events.for_country("DE").notes)
    assert not dated_by_the_close.among(events.for_country("US").notes)


def test_with_no_bank_a_plain_time_is_on_the_clock_of_the_market_studied():
    assert days_in("IT", "2021-06-09 16:00") == ["2021-06-09"]
    assert days_in("US", "2021-06-09 16:00") == ["2021-06-10"]


def test_the_day_is_that_of_the_first_close_after_any_moment():
    start = datetime(2019, 1, 1, tzinfo=UTC)
    minutes = np.random.default_rng(1).integers(0, 3 * 365 * 1440, 300)
    moments = sorted(start + timedelta(minutes=int(each)) for each in minutes if each % 1440)
    for country, zone, hour in (("PT", "Europe/Berlin", 17), ("US", "America/New_York", 15)):
        weekdays = pd.bdate_range("2018-12-01", "2022-02-01")
        closes = [
            datetime(d.year, d.month, d.day, hour, 30, tzinfo=ZoneInfo(zone)) for d in weekdays
        ]
        expected = [next(close.date() for close in closes if close > each) for each in moments]
        found = np.busday_offset(days_in(country, moments), 0, roll="forward")
        assert list(found) == expected


def test_an_event_is_moved_only_once_and_a_date_set_by_hand_stands():
    events = read_events("2021-06-09 23:30")
    again = read_events(events)
    assert (days(again), kinds(again)) == (["2021-06-10"], ["dated_by_the_close"])
    changed = events.assign(date=date(2021, 7, 1))
    assert days_in("US", changed) == ["2021-07-01"]
    assert kinds(read_events(changed)) == ["time_not_used"]


def test_a_column_called_time_that_holds_something_else_is_only_listed():
    events = read_events(write("date,time\n2021-06-09,evening\n"))
    assert (days(events), kinds(events)) == (["2021-06-09"], ["columns_not_used"])


@pytest.mark.parametrize("time", ["tbc", "25:00", "23:00 XYZ", "23:00 Mars/Olympus"])
def test_a_time_that_cannot_be_read_is_named(time):
    events = read_events(write(f"date,time\n2021-06-09,23:00\n2021-07-01,{time}\n"))
    assert days(events) == ["2021-06-10", "2021-07-01"]
    assert f"row 3, column B: the time '{time}'" in said(events)


def test_a_list_shows_times_and_notes_only_the_moves_that_it_holds(run):
    shown = run("events fed --from 2020-03 --to 2020-03")
    assert "17:00*" in shown.out
    assert "08:00\n" in shown.out
    assert "dated_by_the_close" in kinds(list_events("fed", start="2020"))
    assert "dated_by_the_close" not in kinds(list_events("fed", end="2019"))


def test_a_study_in_europe_dates_the_feds_afternoon_by_europes_close():
    source = write("bank: Fed\nevents: [2021-06-09 14:00]", "e.yaml")
    found = raw(pd.read_csv(CASES / "base_it10y.csv"), source, window="0:0")
    assert list(found["car_bp"]) == [pytest.approx(-38.9)]
    assert "2021-06-09 14:00-04:00 to 2021-06-10" in said(found) + "".join(found["notes"])


FED_AT_TWO = pd.DataFrame(
    {"date": ["2020-06-10 14:00-04:00", "2020-09-16 14:00-04:00"], "country": ["US", "US;PT"]}
)


@pytest.mark.parametrize("day", ["2020-09-16", "2020-09-17"])
def test_explain_finds_an_event_that_a_later_close_moved(sample, day):
    found = qeevents.explain(day, sample, FED_AT_TWO, split="none").estimates
    studied = qeevents.abnormal(sample, FED_AT_TWO, split="none")
    assert days(found) == ["2020-09-17"]
    assert list(found["car_bp"]) == list(studied["car_bp"])


def test_an_ois_is_dated_by_its_own_close_though_events_have_countries(sample):
    found = qeevents.abnormal(sample, FED_AT_TWO, series="ois.ESTR.5y")
    assert days(found) == ["2020-06-11", "2020-09-17"]


def test_a_series_of_no_known_market_takes_each_listed_day_once_and_says_so(sample):
    quotes = pd.DataFrame({"price.DAX": 100 + sample["yield.PT.5y"]})
    events = pd.concat([FED_AT_TWO, FED_AT_TWO.iloc[:1].assign(country="US;GB")])
    found = qeevents.abnormal(quotes, events)
    assert days(found) == ["2020-06-10", "2020-09-16"]
    assert "market_unknown" in set(qeevents.list_notes(found)["kind"])
