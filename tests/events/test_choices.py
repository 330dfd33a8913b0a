"""Lists of events as people keep them: other sheets and headings, and rows that are no events."""

import re
import shlex
import shutil
from pathlib import Path

import pandas as pd
import pytest

import qeevents
from qeevents import DataError, UsageError
from tests.report.pages import packed, quickly
from tests.tools import CHECKOUT, kinds

CASES = CHECKOUT / "tests/cases"


@pytest.fixture
def study(run):
    shutil.copytree(CASES / "events", ".", dirs_exist_ok=True)
    qeevents.load(CASES / "italy.csv")
    return lambda flags, **more: run(f"abnormal --window 0:0 --format csv --events {flags}", **more)


def dates_of(outcome):
    return outcome.frame["date"].dropna().tolist()


def test_a_sheet_is_chosen_and_those_not_read_are_named(study):
    first = study("events_book.xlsx")
    assert dates_of(first) == ["2021-09-10", "2021-09-21"]
    assert "Not read: 'Readme', 'Spain'" in first.err
    assert dates_of(study("events_book.xlsx --sheet spain")) == ["2021-10-05"]
    assert "is no workbook" in study("meetings.csv --sheet 2", status=2).err


def test_each_column_of_dates_that_a_stop_offers_can_be_taken(study):
    offers = re.findall(r"--as \w+=date", study("meetings.csv", status=1).err)
    firsts = [dates_of(study(f"meetings.csv {offer}"))[0] for offer in offers]
    assert firsts == ["2021-08-03", "2021-08-04", "2021-08-10"]


def test_the_day_of_the_announcement_beats_the_effective_date(study):
    assert study("events_effective.csv").frame["raw_bp"].iloc[-1] == pytest.approx(-27)


def test_a_daily_flag_stops_a_study_and_offers_the_filter(study):
    assert "--where meeting=1" in study("events_flag.csv", status=1).err
    assert len(study("events_flag.csv --where meeting=1").frame) == 3
    every_day = qeevents.read_events("events_flag.csv")
    assert "every_day_listed" in kinds(every_day)[None]
    assert len(qeevents.abnormal(events=every_day[every_day["meeting"] == 1])) == 3
    assert qeevents.regress(events=every_day, on="meeting", window="0:0")["n"][0] > 200


def test_a_blank_date_is_skipped_with_a_note(study):
    outcome = study("blank_dates.csv")
    assert dates_of(outcome) == ["2021-07-22", "2021-09-09"]
    assert "row 3, column B: skipped 1 row" in outcome.err


def test_a_start_time_in_london_is_used(study):
    assert dates_of(study("start_time.csv"))[0] == "2021-09-10"


def test_any_column_groups_and_filters(study):
    summed = study("two_banks.csv --by stance")
    assert summed.frame["label"].dropna().tolist() == ["dovish sum", "hawkish sum"]
    assert "no study uses" not in summed.err
    assert dates_of(study("two_banks.csv --where bank=ecb")) == ["2021-09-09", "2021-10-28"]
    assert dates_of(study("two_banks.csv --where bank=ECB --where stance=hawkish")) == [
        "2021-10-28"
    ]
    assert dates_of(study("two_banks.csv --by stance --group dovish")) == ["2021-09-09"]
    assert "Choose from: ECB, FED" in study("two_banks.csv --where bank=BoJ", status=1).err
    assert "has no column 'bnak'" in study("two_banks.csv --where bnak=ECB", status=1).err


@pytest.mark.parametrize(
    "command",
    [
        "pool",
        "persistence",
        "sensitivity --grid gap=5",
        "explain 2021-08-04",
        "decompose --plot a.png",
    ],
)
def test_every_command_takes_the_choices(run, study, command):
    flags = "--events meetings.csv --where number=1,2"
    assert "several columns" in run(f"{command} {flags}", status=1).err
    run(f"{command} {flags} --as end_date=date")


def test_python_a_study_file_and_the_reports_commands_take_them_too(run, study):
    frame = pd.read_csv("meetings.csv")
    chosen = {"where": {"number": 2}}
    expected = qeevents.abnormal(events="2021-09-22")["car_bp"].item()
    for source in ("meetings.csv", frame):
        events = qeevents.read_events(source, names={"end_date": "date"}, **chosen)
        assert events["date"].tolist() == [pd.Timestamp("2021-09-22")]
        table = qeevents.abnormal(events=source, event_names="end_date=date", **chosen)
        assert table["car_bp"].item() == expected
    assert "2021-08-04" not in run("events meetings.csv --as end_date=date --where number=2").out
    Path("study.yaml").write_text(
        "data: store\nevents: meetings.csv\nsettings: {as: {end_date: date}, where: {number: 2}}\n"
    )
    with quickly():
        run("run")
    assert pd.read_csv("results/tables/IT-10y.csv")["car_bp"].item() == pytest.approx(expected)
    command = packed("results/report.html")[0]["subjects"][0]["commands"]["default"][0]
    again = run(shlex.join(shlex.split(command)[1:]) + " --format csv").frame
    assert again["car_bp"].item() == pytest.approx(expected)


def test_a_bundled_set_can_be_filtered():
    events = qeevents.read_events("announcements", where={"programme": "TPI"})
    assert events["date"].tolist() == qeevents.read_events("TPI")["date"].tolist()
    assert len(qeevents.read_events("fed", where="bank=Fed")) == len(qeevents.read_events("fed"))


def test_a_wrong_choice_is_refused():
    with pytest.raises(UsageError, match="Write it like"):
        qeevents.read_events(where="ECB")
    with pytest.raises(UsageError, match="Unknown field"):
        qeevents.read_events(names={"label": "size"})
    with pytest.raises(DataError, match="passes every"):
        qeevents.read_events(where={"group": "QE", "label": "APP buying ends"})
