from datetime import date

import numpy as np
import pandas as pd
import pytest

from qeevents import DataError, list_events, read_events
from qeevents.events.event import Events
from qeevents.events.notes import for_other_countries, listed_twice, near_miss_headings
from tests.events.helpers import CASES, days, kinds, raw, said
from tests.readers.helpers import write, write_workbook

FIELDS = ["date", "group", "programme", "kind", "label"]


def test_each_country_has_its_own_events():
    frame = read_events(CASES / "events_per_country.csv")
    assert list(frame) == [*FIELDS, "country"]
    events = Events.of(frame)
    for country, day in (("ES", date(2021, 5, 6)), ("IT", date(2021, 6, 10))):
        own = events.for_country(country)
        assert [event.date for event in own.listed + own.reported] == [day, day]
        assert for_other_countries.among(own.notes)
    assert events.for_country("PT").listed == events.for_country("PT").reported == ()


@pytest.mark.parametrize(
    ("cell", "codes"),
    [
        ("it", "IT"),
        ("Italy", "IT"),
        ("UK", "GB"),
        ("IT; ES", "IT;ES"),
        ("IT ES", "IT;ES"),
        ("Spain, Portugal and Italy", "ES;PT;IT"),
        *((word, "") for word in ("", "All", "EA", "Euro area", "eurozone", "EA19", "IT;EA")),
    ],
)
def test_the_spellings_of_countries(cell, codes):
    assert list(read_events({"date": ["2021-06-10"], "Country": [cell]})["country"]) == [codes]


def test_countries_as_a_list_and_norway():
    text = "- {date: 2021-06-10, country: [IT, ES]}\n- {date: 2021-06-11, country: NO}"
    assert list(read_events(write(text, "e.yaml"))["country"]) == ["IT;ES", "NO"]


def test_a_date_is_repeated_only_within_a_country():
    events = Events.of(read_events({"date": ["2021-06-10"] * 2, "country": ["IT", "ES;PT"]}))
    assert (len(events.reported), events.notes) == (2, ())
    events = Events.of(read_events({"date": ["2021-06-10"] * 2, "country": ["IT", ""]}))
    assert len(events.for_country("IT").reported) == len(events.for_country("ES").reported) == 1
    assert listed_twice.among(events.for_country("IT").notes)
    assert not listed_twice.among(events.for_country("ES").notes)


def test_a_mistyped_country_is_refused_with_a_way_out():
    with pytest.raises(DataError, match=r"row 3, column B: 'Itlay'.*'Italy'.*another name"):
        read_events(write("date,country\n2021-05-06,ES\n2021-06-10,Itlay\n"))


def test_a_column_called_country_that_names_none_changes_nothing():
    events = read_events(write("date,country\n2021-05-06,core\n2021-06-10,periphery\n"))
    assert "no_country_named" in kinds(events)
    assert len(Events.of(events).for_country("IT").reported) == 2


def test_numbers_are_floats_from_any_source():
    rows = [["date", "QE", "n"], ["2021-05-06", 1.234, 1], ["2021-06-10", None, -2]]
    for source in (
        write("date,QE,n\n2021-05-06,1.234,1\n2021-06-10,NA,-2\n"),
        write("date;QE;n\n2021-05-06;1,2340;1\n2021-06-10;;\u22122\n", "comma.csv"),
        write("- {date: 2021-05-06, QE: 1.234, n: 1}\n- {date: 2021-06-10, n: -2}", "e.yaml"),
        write_workbook({"events": rows}),
        pd.DataFrame(rows[1:], columns=rows[0]),
        pd.DataFrame(rows[1:], columns=rows[0]).set_index("date"),
    ):
        events = read_events(source)
        assert list(events) == [*FIELDS, "QE", "n"]
        np.testing.assert_array_equal(events[["QE", "n"]], [[1.234, 1.0], [np.nan, -2.0]])
        assert kinds(events) == ["columns_of_numbers"]


@pytest.mark.parametrize(
    ("cells", "fault"),
    [
        (("1.5", "2", "1.2.3"), "row 4, column B: '1.2.3' is not a number"),
        (("750", '"1,350"', "500"), "row 3, column B: '1,350' may hold a decimal mark"),
        (("0.25%", "10bp", ""), "row 3, column B: '10bp' is in bp"),
    ],
)
def test_a_column_of_numbers_with_a_bad_cell_stays_as_text_and_says_so(cells, fault):
    rows = "".join(f"2021-06-1{at},{cell}\n" for at, cell in enumerate(cells))
    events = read_events(write(f"date,size\n{rows}"))
    assert list(events["size"]) == [cell.strip('"') for cell in cells]
    assert kinds(events) == ["not_all_numbers"]
    assert fault in said(events)


def test_near_misses_are_named_to_the_study():
    (note,) = near_miss_headings.only(Events.of(read_events(CASES / "ev_typo.csv")).notes)
    assert note.figures["headings"] == {"gruop": "group", "lable": "label"}


def test_a_surprise_called_timing_or_a_count_is_no_near_miss():
    assert kinds(read_events({"date": ["2021-06-10"], "timing": [1], "count": [2]})) == [
        "columns_of_numbers"
    ]


def test_unused_columns_are_listed_and_kept():
    events = read_events(write("date,source,source\n2021-06-10,FT,Reuters\n"))
    assert list(events.iloc[0, 5:]) == ["FT", "Reuters"]
    assert kinds(events) == ["columns_not_used"]


def test_an_unquoted_comma_in_a_label_is_still_refused():
    with pytest.raises(DataError, match=r"event 1: unknown key 'round two'.*quotation marks"):
        read_events(write("- {date: 2021-06-10, label: QE, round two}", "e.yaml"))


def test_bare_dates():
    events = read_events(CASES / "events_no_header.csv")
    assert days(events) == ["2021-06-10", "2021-05-06", "2021-03-11"]


@pytest.mark.parametrize(
    "text",
    [
        "20210610\n20210513\n",
        "# mine\n10/06/2021\n\n13/05/2021\n",
        "June 10, 2021\nMay 13, 2021\n",
        "Meeting\n2021-06-10\n2021-05-13\n",
        "My meetings\n\nno,FOMC date,minutes\n1,2021-06-10,2021-07-01\n2,2021-05-13,2021-06-01\n",
        "2021-06-09,23:00,late\n2021-05-13,13:45,usual\n",
    ],
)
def test_dates_under_no_heading_that_we_know(text):
    assert days(read_events(write(text))) == ["2021-06-10", "2021-05-13"]


def test_with_no_header_only_a_single_column_of_words_is_the_label():
    assert list(read_events(write("2021-06-10,PEPP,1.5\n"))["label"]) == ["PEPP"]
    events = read_events(write("2021-06-10,QE,PEPP\n"))
    assert list(events["label"]) == list(events["group"]) == [""]
    assert "'column B', 'column C'" in said(events)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("31 June 2021\n6 May 2021\n", "row 1, column A: '31 June 2021' is not a date"),
        ("May 2021\n6 May 2021\n", "row 1, column A: 'May 2021' is not a date"),
        ("6 May 2021\nsoon\n", "row 2, column A: 'soon' is not a date"),
        ("start,end\n2021-06-09,2021-06-10\n", "several columns: start, end"),
        ("a,b\n1,2\n", "no dates"),
    ],
)
def test_no_event_is_guessed_or_dropped(text, message):
    with pytest.raises(DataError, match=message):
        read_events(write(text))


OWN = """\
bank: The Federal Reserve
window: -1:1
model: None
forecast-dummy: no
exclude_events: true
events:
  - {date: 2021-05-06, label: "no", empty: "", gruop: a, group: "", name: a}
  - {date: 2021-06-09, time: "16:00", country: [US, DE], name: b, qe: 0.123456789, by: "=x: #1"}
"""
SETTINGS = {"window": "-1:1", "model": "none", "forecast_dummy": False, "exclude_events": True}


def test_settings_and_bank_survive_filters_and_frames():
    frame = read_events(write(OWN, "e.yaml"))
    for each in (frame, read_events(frame[frame["qe"] > 0]), list_events(frame, start="2021-06")):
        assert (each.attrs["settings"], set(each["bank"])) == (SETTINGS, {"Fed"})
    plain = read_events("2021-06-10")
    assert (plain.attrs["settings"], plain.attrs["bank"]) == ({}, "")


@pytest.mark.parametrize("line", ["window: 2", "model: garch", "forecast_dummy: 2", "bank: [a]"])
def test_a_bad_setting_names_its_key(line):
    events = read_events(write(f"{line}\nevents: [2021-06-10]", "e.yaml"))
    assert f"e.yaml: the key '{line.split(':')[0]}'" in said(events)
    assert events.attrs["settings"] == {}


def test_a_mistyped_setting_is_named():
    events = read_events(write("windwo: 0:0\nevents: [2021-06-10]", "e.yaml"))
    assert "Did you mean 'window'" in said(events)


@pytest.mark.parametrize("source", ["e.yaml", "announcements", "fed", "gagnon-2011", "qe-qt"])
def test_a_round_trip_through_yaml_loses_nothing(run, source):
    write(OWN, "e.yaml")
    run(f"events {source} --out copy.yaml")
    before, after = read_events(source), read_events("copy.yaml")
    pd.testing.assert_frame_equal(after, before, check_exact=True, check_like=True)
    for key in ("bank", "settings"):
        assert after.attrs[key] == before.attrs[key]


def test_other_peoples_lists(market):
    crisis = read_events(market / "field" / "crisis_events.csv")
    assert (len(crisis), crisis["label"][7]) == (12, "Draghi Speech")
    assert kinds(crisis) == ["near_miss_headings", "columns_not_used"]
    file = market / "field" / "ecb_mpd.csv"
    expected = pd.to_datetime(file.read_text().splitlines(), format="%d %B %Y")
    assert list(read_events(file)["date"]) == list(expected)


def test_a_study_gives_each_country_only_its_own_event():
    quotes = pd.read_csv(CASES / "two_countries.csv")
    found = raw(quotes, CASES / "events_per_country.csv", country="ES,IT").dropna(subset="date")
    assert list(zip(found["country"], days(found), found["car_bp"].round(1), strict=True)) == [
        ("ES", "2021-05-06", 27.1),
        ("IT", "2021-06-10", -41.0),
    ]


@pytest.mark.parametrize("file", ["copy.csv", "copy.xlsx", "copy.parquet"])
def test_a_saved_table_keeps_its_countries_times_and_numbers(run, file):
    write("date,country,qe\n2021-05-06,IT;ES,\n2021-06-09 14:00 ET,,-0.125\n", "e.csv")
    run(f"events e.csv --out {file}")
    before = read_events("e.csv")
    pd.testing.assert_frame_equal(read_events(file)[list(before)], before)
