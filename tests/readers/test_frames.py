"""Frames of every library, wrong types, and messages in the words of whoever calls."""

from datetime import date
from pathlib import Path

import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import qeevents
from qeevents import DataError, UsageError
from qeevents.api.stores import list_series, open_quotes, remove_series
from qeevents.quotes.names import SeriesName
from qeevents.readers.layouts.records import read_records
from tests.readers.helpers import notes_in, write

DAYS = [date(2020, 3, 16), date(2020, 3, 17), date(2020, 3, 18)]
COLUMNS = {"date": DAYS, "mine": [110.0, None, 125.0]}
EXPLAINED = {"names": {"mine": "yield.PT.5y"}, "units": "bp"}

every_library = pytest.mark.parametrize(
    "make", [dict, pd.DataFrame, pl.DataFrame, pl.LazyFrame, pa.table]
)


@every_library
def test_a_frame_takes_names_and_units(make):
    history = open_quotes(make(COLUMNS), **EXPLAINED)[SeriesName.parse("yield.PT.5y")]
    assert (history.days.tolist(), history.values.tolist()) == (DAYS[::2], [1.1, 1.25])
    assert qeevents.read_quotes(make(COLUMNS), **EXPLAINED)["yield.PT.5y"].tolist() == [1.1, 1.25]
    qeevents.load(make(COLUMNS), "mine", **EXPLAINED)
    assert qeevents.stored_quotes("mine")["yield.PT.5y"].tolist() == [1.1, 1.25]


@every_library
def test_a_table_of_records_may_be_any_frame(make):
    records = read_records(make(COLUMNS), {"date": (), "mine": ()})
    assert records.dates("date").tolist() == DAYS
    assert records.numbers("mine", blanks=True)[::2].tolist() == [110, 125]


def test_a_synthetic_frame_makes_a_synthetic_store():
    qeevents.load(qeevents.stored_quotes(series="yield.PT.5y"), "mine")
    assert qeevents.stored_quotes("mine").attrs["synthetic"]


def test_a_name_that_fits_no_column_of_a_frame_is_refused():
    with pytest.raises(DataError, match=r'names=\{"typo": "yield.PT.2y"\} fits no column'):
        open_quotes({"date": DAYS, "DGS5": [1, 2, 3]}, names={"typo": "yield.PT.2y"})


@pytest.mark.parametrize("empty", [{}, {"date": [], "DGS5": []}])
def test_an_empty_frame(empty):
    with pytest.raises(DataError, match="empty"):
        qeevents.read_quotes(empty)


@pytest.mark.parametrize(
    "call",
    [
        lambda: open_quotes(5),
        lambda: open_quotes([1.0, 2.0]),
        lambda: open_quotes("store", units="bp"),
        lambda: open_quotes({"date": DAYS, "DGS5": [1]}),
        lambda: read_records(5, {"date": ()}),
        lambda: qeevents.read_quotes(None),
        lambda: qeevents.read_quotes([5]),
        lambda: qeevents.read_quotes(COLUMNS, names=5),
        lambda: qeevents.read_quotes(COLUMNS, names={"mine": None}),
        lambda: qeevents.read_quotes(COLUMNS, units=[100]),
        lambda: qeevents.read_quotes(COLUMNS, date_order=True),
        lambda: qeevents.load(COLUMNS, 5, **EXPLAINED),
        lambda: qeevents.load(COLUMNS, dry_run="False", **EXPLAINED),
        lambda: qeevents.stored_quotes(series=5),
        lambda: list_series(5),
        lambda: remove_series(None),
        lambda: remove_series([5]),
    ],
)
def test_a_wrong_call_is_a_usage_error(call):
    with pytest.raises(UsageError):
        call()
    assert not Path("store").exists()


@pytest.mark.parametrize(
    ("text", "flag", "keyword"),
    [
        ("date,My 5y\n2020-03-18,1", "--as 'My 5y=SERIES'", 'names={"My 5y": "SERIES"}'),
        ("date,DGS5\n2020-03-18,110", "--unit yield.US.5y=bp", 'units={"yield.US.5y": "bp"}'),
        ("date,DGS5\n01/02/2020,1", "--date-order dmy", 'date_order="dmy"'),
        ("date;cds.PT.5y.USD.2014\n2020-03-18;1,234", "--decimal point", 'decimal="point"'),
    ],
)
def test_a_remedy_is_spelt_as_the_caller_writes(run, text, flag, keyword):
    assert flag in run("load", write(text), status=1).err
    with pytest.raises(DataError) as raised:
        qeevents.load("quotes.csv")
    assert keyword in str(raised.value)
    assert "--" not in str(raised.value)


def test_a_note_holds_its_facts():
    note = notes_in(write("date,DGS5\n2020-03-18,0.011"))["unit_in_doubt"]
    assert (note["series"], note["severity"]) == (["yield.US.5y"], "serious")
    assert {"file": "quotes.csv", "unit": "percent"}.items() <= note["figures"].items()


def test_a_dropped_row_is_one_note_for_all_its_series():
    frame = qeevents.read_quotes(write("date,DGS2,DGS5\n2020-03-18,1,2\nMean,1,2"))
    assert qeevents.list_notes(frame)["series"].tolist() == [["yield.US.2y", "yield.US.5y"]]
