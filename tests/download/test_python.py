"""`download_quotes`: its arguments, notes, table and errors."""

import pytest

import qeevents
from qeevents import DataError, UsageError
from tests.download.server import reply
from tests.test_docstrings import run_example


@pytest.mark.parametrize(
    "wrong",
    [
        {"what": 5},
        {"store": 5},
        {"start": []},
        {"dry_run": "False"},
        {"timeout": "5"},
        {"retries": True},
        {"base_url": 5},
    ],
)
def test_a_wrong_type_is_refused_without_a_flag(wrong):
    with pytest.raises(UsageError, match=r"^(?!.*--)"):
        qeevents.download_quotes(**wrong)


def test_none_is_the_default_and_the_table_is_the_commands(run):
    result = qeevents.download_quotes("yield.US.5y", dry_run=True, timeout=None, retries=None)
    assert f"{qeevents.tabulate(result)}\n" == run("download yield.US.5y --dry-run").out


def test_a_series_with_no_quotes_in_the_span_is_noted(server):
    server.script = [reply("")]
    result = qeevents.download_quotes(["ois.ESTR.on", "yield.US.5y"], end="2020")
    (note,) = qeevents.list_notes(result).itertuples()
    assert (note.kind, note.series, note.dates) == (
        "no_quotes_sent",
        ["ois.ESTR.1d"],
        ["2020-12-31"],
    )


def test_errors_speak_of_keywords():
    with pytest.raises(DataError, match="`start`"):
        qeevents.download_quotes("yield.US.5y", end="1901")


def test_the_example_in_the_docstring_works():
    run_example("download_quotes")
