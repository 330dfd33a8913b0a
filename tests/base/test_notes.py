import json
import pickle
from datetime import date
from pathlib import Path

import numpy as np
import pytest

import qeevents
from qeevents.analyses.study import quote_faults
from qeevents.analyses.study.notes import not_estimated, own_regression_differs
from qeevents.base.caller import Caller, called_by, option
from qeevents.base.notes import Note
from qeevents.estimation.timeline import data_end


def test_a_note_holds_its_facts():
    note = quote_faults.spike("yield.PT.5y", np.datetime64("2020-06-09"), change_bp=np.float64(-40))
    assert (note.kind, note.severity, note.series) == ("spike", "serious", ("yield.PT.5y",))
    assert (note.dates, note.figures) == ((date(2020, 6, 9),), {"change_bp": -40})
    again = Note.from_data(json.loads(json.dumps(note.as_data())))
    assert (again, again.text) == (note, note.text)
    assert pickle.loads(pickle.dumps(note)) == note


def test_a_reason_adds_its_facts():
    note = not_estimated(data_end(date(2021, 1, 4)))
    assert (note.dates, note.figures) == ((date(2021, 1, 4),), {"reason": "data_end"})


def test_notes_that_differ_only_in_a_figure_hash_apart():
    notes = [own_regression_differs(float(size)) for size in range(100)]
    assert len(set(map(hash, notes))) == 100


def test_json_has_the_kinds(run):
    document = json.loads(run("abnormal --maturity 5y --events 2020-06-06 --format json").out)
    assert "day_0_is_later" in document["rows"][0]["note_kinds"]
    assert [note["kind"] for note in document["note_details"]] == ["synthetic", "split_taken"]
    assert [note["text"] for note in document["note_details"]] == document["notes"]


def test_nothing_depends_on_a_notes_words(sample, monkeypatch):
    monkeypatch.setattr(Note, "text", "reworded")
    sample.loc["2022-06-01":"2022-06-20", "ois.ESTR.5y"] = 1.0
    quotes = sample[:"2023-06"]
    figure = qeevents.plot(qeevents.abnormal(quotes, split="spread"))
    assert "QT sum (part)" in [tick.get_text() for tick in figure.axes[0].get_yticklabels()]
    qeevents.write_report("report.html", quotes, split="spread", group="QT")
    assert "Take care with 2022-06-09" in Path("report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("writes", "spelt"),
    [
        ("flags", ["--from", "--date-order dmy", "--no-constant", "--as x=yield.PT.5y"]),
        (
            "keywords",
            ["`start`", 'date_order="dmy"', "constant=False", 'names={"x": "yield.PT.5y"}'],
        ),
    ],
)
def test_an_option_is_spelt_as_its_caller_writes_it(writes, spelt):
    given = [["start"], ["date_order", "dmy"], ["constant", False], ["names", {"x": "yield.PT.5y"}]]
    with called_by(Caller(writes)):
        assert [option(*each) for each in given] == spelt
