from datetime import date
from pathlib import Path

import pandas as pd
import pytest

from qeevents import DataError, read_events
from tests.readers.helpers import write, write_workbook
from tests.tools import CHECKOUT

YAML = "events:\n  - {date: 2020-03-18, group: QE, label: Lançamento}\n  - date: 2022-06-09\n"
EXPECTED = [("2020-03-18", "QE", "Lançamento"), ("2022-06-09", "", "")]


def listed(source, **options):
    events = read_events(source, **options)
    return list(zip(events["date"].astype(str), events["group"], events["label"], strict=True))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("e.yaml", YAML),
        ("e.yml", YAML.replace("\n", "\r\n").replace("  -", "\t-")),
        ("e.yaml", YAML.replace(": ", ":\u00a0")),
        ("e.yaml", YAML.replace("events", "Events").replace("date", "Date ")),
        ("e.yaml", YAML.replace("2020-03-18", "18/03/2020").replace("2022-06-09", "9 June 2022")),
        ("e.csv", "date,group,label\n2020-03-18,QE,Lançamento\n2022-06-09,,\n"),
        ("e.csv", "Mine\n\nLabel; DATE ;Group\nLançamento;18.03.2020;QE\n;;\n;09.06.2022;\n"),
    ],
)
def test_an_events_file_however_saved(name, text, encoding):
    assert listed(write(text, name, encoding)) == EXPECTED


def test_events_from_a_workbook_a_frame_and_dates():
    rows = [["Date", "Group", "Label"], ["2020-03-18", "QE", "Lançamento"], ["2022-06-09", "", ""]]
    assert listed(write_workbook({"events": rows})) == EXPECTED
    assert listed(pd.DataFrame(rows[1:], columns=rows[0])) == EXPECTED
    for source in ("2022-06-09", ["2022-06-09"], [date(2022, 6, 9)]):
        assert listed(source) == EXPECTED[1:]


@pytest.mark.parametrize("name", ["e.csv", "e.yaml"])
def test_a_code_page_that_would_garble_the_labels_is_refused(name):
    text = "date,label\n2020-03-18,Έναρξη" if name == "e.csv" else "\n- {label: Έναρξη}"
    with pytest.raises(DataError, match=r"line 2.*UTF-8"):
        read_events(write(text, name, "cp1253"))


def test_a_stray_windows_byte_garbles_no_other_letter():
    Path("e.csv").write_bytes("date,label\n2020-03-18,ação ".encode() + "é".encode("cp1252"))
    assert listed("e.csv") == [("2020-03-18", "", "ação é")]


def test_text_that_yaml_would_convert_stays_text():
    text = "- {date: 2020-03-18, group: NO, label: 010}\n- {date: 2020-03-19, label: =}"
    assert listed(write(text, "e.yaml")) == [("2020-03-18", "NO", "010"), ("2020-03-19", "", "=")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "lists no events"),
        ("events: 3", "lists no events"),
        ("events:\n  - {date: 2020-03-18", r"line 2.*not valid YAML"),
        ("events:\n  - {label: x}", "event 1 has no date"),
        ("events:\n  - {date: 2020-02-30}", "event 1: '2020-02-30' is not a date"),
        ("events:\n  - {date: 2020-03}", "event 1: '2020-03' is not a date"),
        ("events:\n  - {date: 03/04/2020}", "date_order="),
        ("events:\n  - {date: 2020-03-18, grop: QE}", "Did you mean 'group'"),
        ("events:\n  - {date: 2020-03-18, label: [red]}", "label must be text"),
        ("events:\n  - date: 2020-03-18\n    date: 2020-03-19", "'date' stands twice"),
        ("events: !!python/name:os.getcwd ''", "not valid YAML"),
    ],
)
def test_a_broken_events_file_says_what_is_wrong(text, message):
    with pytest.raises(DataError, match=f"e.yaml.*{message}"):
        read_events(write(text, "e.yaml"))


def test_the_default_is_the_local_file_and_else_the_bundled_one():
    assert listed(None) == listed("qe-qt")
    write(YAML, "events.yaml")
    assert listed(None) == EXPECTED
    assert len(listed("qe-qt")) == 8


def test_the_named_sets():
    assert listed("qe-qt") == listed(CHECKOUT / "events.yaml")
    assert [day for day, *_ in listed("smp-omt")] == [
        "2010-05-10", "2011-08-07", "2012-07-26", "2012-08-02", "2012-09-06",
    ]  # fmt: skip
    assert listed("rate-rises")[:8] == listed("qe-qt")
    assert [each[:2] for each in listed("rate-rises")[8:]] == [
        ("2022-07-20", "rates"),
        ("2022-10-27", "rates"),
    ]
    with pytest.raises(DataError, match="Did you mean 'smp-omt'"):
        read_events("smp_omt")


def test_the_catalogue_is_dated_by_the_first_trading_day():
    assert "2020-03-19" in [day for day, *_ in listed("PEPP")]
    meetings = [day for day, *_ in listed("meetings")]
    assert len(meetings) == 170
    assert "2020-03-19" in meetings
    assert "2020-03-18" not in meetings


def test_dates_that_are_only_recalled_are_left_out():
    announced = set(read_events("announcements")["announced"].astype(str))
    assert len(announced) == 59
    assert not announced & {"2011-12-01", "2014-08-22"}


@pytest.mark.parametrize("file", ["mine.yaml", "mine.csv", "mine.xlsx"])
def test_filtered_events_are_written_as_an_events_file(run, file):
    run(f"events --programme pepp --direction easing --from 2020 --to 2020 --out {file}")
    assert [each[:2] for each in listed(file)] == [
        (day, "easing") for day in ("2020-03-19", "2020-03-26", "2020-06-04", "2020-12-10")
    ]


def test_filters_that_leave_nothing_or_are_mistyped(run):
    assert "No event passes" in run("events --programme TPI --to 2020", status=1).err
    assert "Did you mean 'PEPP'" in run("events --programme PEP", status=2).err
