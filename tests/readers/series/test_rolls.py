from datetime import date

import pytest

import qeevents
from qeevents import DataError, UsageError
from qeevents.api.stores import open_quotes
from qeevents.quotes.names import SeriesName
from tests.readers.helpers import write

QUOTES = "date,yield.IT.10y,GDBR10 Index\n2021-06-10,1,2\n2021-06-11,1.2,2\n2021-06-14,1.3,2.2\n"


def rolls_in(quotes, name="yield.IT.10y"):
    return open_quotes(quotes).rolls(SeriesName.parse(name)).astype(str).tolist()


@pytest.mark.parametrize(
    "rolls",
    [
        "2021-06-14,2021-06-11",
        ["yield.it.120m=2021-06-11", "yield.IT.10y=14 June 2021"],
        {"yield.IT.10y": [date(2021, 6, 11), "2021-06-14"]},
    ],
)
def test_ways_to_declare_rolls(rolls):
    qeevents.load(write(QUOTES), "s", rolls=rolls)
    assert rolls_in("s") == ["2021-06-11", "2021-06-14"]


def test_a_roll_stays_until_it_is_withdrawn():
    qeevents.load(write(QUOTES), "s", rolls="GDBR10 Index=2021-06-11")
    qeevents.load(write(QUOTES + "2021-06-15,1,2\n"), "s", rolls="yield.DE.10y=2021-06-14")
    assert rolls_in("s", "yield.DE.10y") == ["2021-06-11", "2021-06-14"]
    assert rolls_in("s") == []
    qeevents.load("quotes.csv", "s", unroll="2021-06-11")
    assert rolls_in("s", "yield.DE.10y") == ["2021-06-14"]
    qeevents.load("quotes.csv", "s", unroll="all")
    assert rolls_in("s", "yield.DE.10y") == []


def test_frames_carry_rolls():
    write("files:\n  quotes.csv: {rolls: {yield.IT.10y: [2021-06-11]}}\n", "sources.yaml")
    frame = qeevents.read_quotes(write(QUOTES))
    qeevents.load(frame[["yield.IT.10y"]], "s")
    assert rolls_in(frame) == rolls_in(qeevents.stored_quotes("s")) == ["2021-06-11"]


@pytest.mark.parametrize("rolls", ["2021-06", "soon", "all", 5, "2021-06-11,"])
def test_a_roll_is_a_day(rolls):
    with pytest.raises(UsageError, match="Write it like 2020-03-18"):
        qeevents.read_quotes(write(QUOTES), rolls=rolls)


def test_a_roll_of_no_column_is_refused():
    with pytest.raises(DataError, match="fits no column"):
        qeevents.read_quotes(write(QUOTES), rolls="yield.ES.10y=2021-06-11")


def test_a_stored_series_needs_no_file(run):
    qeevents.load(write(QUOTES), "s", rolls="2021-06-11")
    run("load --store s --roll yield.IT.10y=2021-06-14 --unroll yield.IT.10y=2021-06-11")
    assert (rolls_in("s"), rolls_in("s", "yield.DE.10y")) == (["2021-06-14"], ["2021-06-11"])
    assert qeevents.list_series("s")["source"].tolist() == ["quotes.csv"] * 2
    run("load --store s", status=2)


def test_a_roll_on_a_day_with_no_quote_is_noted():
    frame = qeevents.read_quotes(write(QUOTES), rolls="2021-06-12")
    assert set(qeevents.list_notes(frame)["kind"]) == {"roll_without_quote"}
