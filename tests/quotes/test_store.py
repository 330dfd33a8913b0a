"""Nothing stored is ever lost."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pyarrow.parquet as pq
import pytest

import qeevents
from qeevents import DataError
from qeevents.base.bundled import bundled
from tests.readers.helpers import write

FILE = Path("store/quotes.parquet")
FIRST = "date,yield.PT.5y,DGS5\n2020-03-12,1,5\n2020-03-13,2,6\n"
SECOND = "date,yield.PT.5y\n2020-03-13,2.5\n2020-03-16,3\n"


@pytest.fixture
def stored():
    """The bytes of a store with two series."""
    qeevents.load(write(FIRST, "first.csv"))
    return FILE.read_bytes()


def load_in_a_process(file, before=""):
    code = f"import os\n{before}\nfrom qeevents.cli.app import main\nmain(['load', {file!r}])"
    return subprocess.Popen(
        [sys.executable, "-c", code], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
    )


def test_a_later_load_replaces_quotes_and_says_how_many_changed(stored, run):
    outcome = run("load --format csv", write(SECOND))
    assert outcome.frame[["count", "added", "changed"]].to_numpy().tolist() == [[2, 1, 1]]
    assert "changed 1 stored quote" in outcome.err
    assert qeevents.stored_quotes()["yield.PT.5y"].tolist() == [1, 2.5, 3]
    assert run("series --format csv").frame["source"].tolist() == [
        "first.csv, quotes.csv",
        "first.csv",
    ]


def test_pandas_reads_the_folder(stored):
    table = pd.read_parquet("store")
    assert list(table.columns) == ["series", "date", "value"]
    assert table[table["series"] == "yield.US.5y"]["value"].tolist() == [5, 6]


def test_a_store_of_format_1_opens_whole(run):
    shutil.copytree(Path(__file__).parent / "format_1_store", "store")
    assert qeevents.stored_quotes().to_dict("list") == {
        "cds.IT.5y.USD.2014": [90.5, 91.0],
        "yield.PT.5y": [1.25, -0.5],
    }
    assert run("series --format csv").frame["source"].tolist() == ["invented.csv"] * 2


def test_a_dry_run_stores_nothing(run):
    assert "yield.PT.5y" in run("load --dry-run", write(FIRST)).out
    assert not Path("store").exists()


def test_remove(stored, run):
    assert "Did you mean 'yield.PT.5y'" in run("remove yield.PT.2y yield.US.5y", status=1).err
    assert FILE.read_bytes() == stored
    run("remove yield.us.*")
    assert list(qeevents.stored_quotes()) == ["yield.PT.5y"]
    run("remove yield.PT.5y")
    assert "No government yield is stored" in run("abnormal", status=1).err
    assert run("series --format csv").frame.empty


def test_the_option_beats_the_variable_which_beats_the_local_store(stored, run, monkeypatch):
    monkeypatch.setenv("QEEVENTS_STORE", "elsewhere")
    assert "no store in elsewhere" in run("series", status=1).err
    assert "yield.US.5y" in run("series --store store").out


def test_a_failed_load_leaves_the_store_as_it_was(stored, run):
    run("load", write(SECOND), write("date,DGS2\n2020-03-12,x\n", "bad.csv"), status=1)
    assert FILE.read_bytes() == stored


def test_a_failed_first_load_leaves_the_sample_in_force(run):
    run("load", write("nonsense"), status=1)
    assert not Path("store").exists()


def test_synthetic_and_real_quotes_never_share_a_store(stored, run):
    sample = bundled("sample_data")
    assert "never share" in run("load", sample, status=1).err
    assert "never share" in run("load --store other first.csv", sample, status=1).err
    run("load --store other", sample)
    assert "never share" in run("load --store other first.csv", status=1).err
    pd.testing.assert_frame_equal(qeevents.stored_quotes("other"), qeevents.read_quotes(sample))
    assert "Synthetic" in run("abnormal --maturity 5y --store other").out


@pytest.mark.parametrize("command", ["series", "decompose", "load first.csv"])
@pytest.mark.parametrize("damage", ["cut short", "empty", "rewritten"])
def test_a_damaged_store_is_named_and_left_alone(stored, run, command, damage):
    rewritten = pd.read_parquet("store").to_parquet()
    content = {"cut short": stored[:-30], "empty": b"", "rewritten": rewritten}[damage]
    FILE.write_bytes(content)
    assert "damaged" in run(command, status=1).err
    assert FILE.read_bytes() == content


def test_no_flipped_byte_gives_a_wrong_quote(stored):
    expected, refused = qeevents.stored_quotes(), 0
    for at in range(0, len(stored), 3):
        FILE.write_bytes(stored[:at] + bytes([stored[at] ^ 1]) + stored[at + 1 :])
        try:
            pd.testing.assert_frame_equal(qeevents.stored_quotes(), expected)
        except DataError:
            refused += 1
    assert refused > 50


@pytest.mark.parametrize("command", ["abnormal", "load first.csv"])
def test_a_store_from_a_newer_version(stored, run, command):
    table = pq.read_table(FILE).replace_schema_metadata({"qeevents": json.dumps({"format": 99})})
    pq.write_table(table, FILE)
    assert "Upgrade qeevents" in run(command, status=1).err


@pytest.mark.parametrize(
    "moment", ["pyarrow.parquet.ParquetWriter.write_table", "os.fsync", "pathlib.Path.replace"]
)
def test_a_killed_load_loses_nothing_and_blocks_nothing(stored, moment):
    kill = f"import pathlib, pyarrow.parquet\n{moment} = lambda *_, **__: os._exit(9)"
    killed = load_in_a_process(write(SECOND), kill)
    killed.communicate()
    assert killed.returncode == 9
    assert FILE.read_bytes() == stored
    assert len(pd.read_parquet("store")) == 4
    qeevents.load("quotes.csv")
    assert len(pd.read_parquet("store")) == 5
    assert not list(Path("store").glob("*.draft"))


@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on file size")
def test_a_full_disk_loses_nothing(stored):
    limit = "import resource, sys\nsys.dont_write_bytecode = True\n"
    limit += "resource.setrlimit(resource.RLIMIT_FSIZE, (300, 300))"
    message = load_in_a_process(write(SECOND), limit).communicate()[1]
    assert message.startswith("Error: Cannot write")
    assert message.count("\n") == 1
    assert FILE.read_bytes() == stored
    assert not list(Path("store").glob("*.draft"))


def test_loads_at_once_all_arrive(stored):
    # Dawdling between reading the store and replacing it would lose a load, but for the lock.
    dawdle = "import time\nos.fsync = lambda _: time.sleep(0.5)"
    files = [write(f"date,DGS{term}\n2020-03-12,1\n", f"{term}.csv") for term in (2, 10, 30)]
    loads = [load_in_a_process(file, dawdle) for file in files]
    assert [load.communicate()[1] for load in loads] == [""] * 3
    assert len(qeevents.stored_quotes().columns) == 5
