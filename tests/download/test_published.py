"""The ECB's files arrive byte for byte or not at all, and cost no earlier file."""

from pathlib import Path

import pytest

from qeevents import DataError, UsageError
from qeevents.api.downloading import download_file
from tests.download.files import EA_MPD, PEPP, PSPP, look_alikes
from tests.download.server import as_usual, reply
from tests.download.services import zipped
from tests.test_docstrings import run_example

SERVED = look_alikes()
PURCHASES = Path("PSPP_breakdown_history.csv")


@pytest.fixture(autouse=True)
def published(server):
    server.services.files = dict(SERVED)


def on_disk():
    return {path.as_posix(): path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def test_files_keep_their_bytes_and_names_and_make_no_store(run, server):
    outcome = run("download EA-MPD pspp,pepp pspp")
    assert server.targets == [EA_MPD, PSPP, PEPP]
    assert on_disk() == {Path(path).name: content for path, content in SERVED.items()}
    assert (outcome.out, outcome.err.count("Wrote ")) == ("", 3)


def test_out_names_the_file(run):
    run("download ea-mpd --out data/ecb.XLSX")
    assert on_disk() == {"data/ecb.XLSX": SERVED[EA_MPD]}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("pspp pepp --out both.csv", "fetch them one at a time"),
        ("ea-mpd --out ecb.csv", "ends in .xlsx"),
        ("pspp --out ecb/", "ends in .csv"),
        ("pspp --from 2020", "Leave out --from"),
        ("pspp --to 2020", "Leave out --to"),
        ("pspp --store mine", "Leave out --store"),
        ("pspp --format csv", "Leave out --format"),
        ("eampd", "Did you mean 'ea-mpd'?"),
    ],
)
def test_a_wrong_call_asks_nobody(refusal, server, arguments, cause):
    assert cause in refusal(arguments, status=2)
    assert (server.targets, on_disk()) == ([], {})


def test_every_different_file_is_kept_and_an_equal_one_left_alone(run):
    for edition in (b"first edit", b"second edit"):
        PURCHASES.write_bytes(edition)
        assert "kept as PSPP_breakdown_history.csv." in run("download pspp").err
    assert "is up to date" in run("download pspp").err
    assert on_disk() == {
        PURCHASES.name: SERVED[PSPP],
        "PSPP_breakdown_history.csv.1.bak": b"first edit",
        "PSPP_breakdown_history.csv.2.bak": b"second edit",
    }


def test_a_dry_run_writes_nothing(run):
    PURCHASES.write_bytes(b"mine")
    assert run("download pspp pepp --dry-run").err.count("would write") == 2
    assert on_disk() == {PURCHASES.name: b"mine"}


@pytest.mark.parametrize(
    ("name", "step", "cause"),
    [
        ("ea-mpd", reply("\n<!DOCTYPE html><html>Moved</html>"), "is a web page"),
        ("pepp", reply("<html>Germany,1</html>"), "is a web page"),
        ("ea-mpd", reply(SERVED[EA_MPD][:-40], Content_Length=None), "not a whole workbook"),
        ("ea-mpd", reply(zipped({"a.txt": "Moved"})), "not a whole workbook"),
        ("ea-mpd", reply(SERVED[PSPP]), "not a whole workbook"),
        ("pepp", reply(SERVED[EA_MPD]), "not a table by country"),
        ("pepp", reply("Service unavailable\n"), "not a table by country"),
        ("pepp", reply(status=204), "not a table by country"),
        ("pepp", reply(SERVED[PEPP][:-3], Content_Length=None), "stops within a line"),
        ("pepp", reply(SERVED[PEPP][:-3], Content_Length=len(SERVED[PEPP])), "cut short"),
        ("pepp", reply(Content_Length=2**27 + 1), "larger than the limit of 128 MiB"),
        ("pepp", reply(status=404), "it answered 404"),
    ],
)
def test_one_bad_reply_and_no_file_is_touched(refusal, server, name, step, cause):
    PURCHASES.write_bytes(b"mine")
    server.script, server.otherwise = [as_usual], step
    message = refusal(f"pspp {name} --retries 0")
    assert cause in message
    assert not any(advice in message for advice in ("--from", "qeevents load", "stored"))
    assert on_disk() == {PURCHASES.name: b"mine"}


def test_a_path_that_cannot_be_written_is_refused_before_asking(refusal, server):
    Path("taken").write_text("a file")
    assert "Cannot write taken/pspp.csv" in refusal("pspp --out taken/pspp.csv")
    assert server.targets == []


def test_the_function_returns_the_path_and_prints_nothing(capsys):
    assert download_file("pspp", timeout=None) == PURCHASES
    assert download_file("ea-mpd", Path("ecb.xlsx")).read_bytes() == SERVED[EA_MPD]
    assert capsys.readouterr() == ("", "")


def test_the_function_warns_of_a_file_that_it_set_aside():
    PURCHASES.write_bytes(b"mine")
    with pytest.warns(UserWarning, match=r"history\.csv\.1\.bak"):
        download_file("pspp")


@pytest.mark.parametrize(
    "wrong", [{"name": 5}, {"name": None}, {"name": ["pspp"]}, {"name": "fred"}, {"out": 5}]
)
def test_a_wrong_type_is_refused_without_a_flag(wrong):
    with pytest.raises(UsageError, match=r"^(?!.*--)"):
        download_file(**{"name": "pspp"} | wrong)


def test_errors_speak_of_keywords(server):
    server.otherwise = reply(status=302, Location="x:y")
    with pytest.raises(DataError, match="`base_url`"):
        download_file("pspp")


def test_the_example_in_the_docstring_works():
    run_example("download_file")
