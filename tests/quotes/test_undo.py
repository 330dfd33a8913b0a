"""Any change to a store can be taken back, and what the store's formats hold."""

import json
import shutil
from itertools import count
from pathlib import Path

import pandas as pd
import pyarrow.parquet as pq
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import qeevents
from qeevents import DataError
from qeevents.quotes.store import UNDO_STEPS
from qeevents.quotes.store_file import read_store_file
from tests.readers.helpers import write
from tests.snapshots import snapshot

HERE = Path(__file__).parent
FILE = Path("store/quotes.parquet")
GOOD = "date,yield.PT.5y\n2021-03-15,1.25\n2021-03-16,1.27\n2021-03-17,1.30\n"
WRONG = "date,yield.PT.5y\n2021-03-15,3.25\n2021-03-16,3.27\n2021-03-18,3.30\n"
FOLDERS = (f"store{number}" for number in count())


@pytest.fixture
def good():
    qeevents.load(write(GOOD, "good.csv"))
    return FILE.read_bytes()


def test_a_wrong_load_shows_its_size_and_is_undone(good, run):
    assert "200" in run("load", write(WRONG)).err  # 1.25% became 3.25%
    wrong = snapshot()
    assert "would be undone" in run("undo --dry-run").out
    assert snapshot() == wrong
    undone = run("undo --format csv").frame
    assert undone.to_dict("records") == [
        {"series": "yield.PT.5y", "count": 3, "added": 0, "changed": 2, "removed": 1}
    ]
    assert FILE.read_bytes() == good
    assert pd.read_parquet("store")["value"].tolist() == [1.25, 1.27, 1.30]
    run("undo --redo")
    assert pd.read_parquet("store")["value"].tolist() == [3.25, 3.27, 1.30, 3.30]
    assert "nothing to redo" in run("undo --redo", status=1).err


def test_a_removal_and_a_first_load_are_undone(good, run):
    run("remove yield.PT.5y")
    run("undo")
    assert FILE.read_bytes() == good
    run("undo")
    assert run("series --format csv").frame.empty
    assert "nothing to undo" in run("undo", status=1).err
    run("undo --redo")
    assert FILE.read_bytes() == good


def test_undo_needs_a_store_and_makes_none(run):
    assert "no store" in run("undo", status=1).err
    assert not Path("store").exists()


@settings(max_examples=12)
@given(st.lists(st.sampled_from(["load", "load", "undo", "redo"]), min_size=6, max_size=16))
def test_loads_undos_and_redos_behave_as_in_an_editor(actions):
    store, past, future = next(FOLDERS), [[]], []
    for at, action in enumerate(["load", *actions]):
        if action == "load":
            qeevents.load({"date": ["2021-03-15"], "yield.PT.5y": [1 + at / 8]}, store)
            past, future = [*past[-UNDO_STEPS:], [1 + at / 8]], []
        elif future if action == "redo" else past[1:]:
            qeevents.undo(store, redo=action == "redo")
            past.append(future.pop()) if action == "redo" else future.append(past.pop())
        else:
            with pytest.raises(DataError, match=f"nothing to {action}"):
                qeevents.undo(store, redo=action == "redo")
        assert pd.read_parquet(store)["value"].tolist() == past[-1]


def test_only_the_last_changes_take_room(good, run):
    for level in range(UNDO_STEPS + 2):
        qeevents.load({"date": ["2021-03-18"], "yield.PT.5y": [level + 0.5]})
    assert len(list(Path("store/.history").iterdir())) == UNDO_STEPS
    for _ in range(UNDO_STEPS):
        assert list(run("undo --format csv").frame["changed"]) == [1]
    assert f"last {UNDO_STEPS} changes, the limit" in run("undo", status=1).err


def test_a_disk_without_hard_links_undoes_too(good, monkeypatch):
    def refuse(*_):
        raise OSError(95, "Operation not supported")

    monkeypatch.setattr(Path, "hardlink_to", refuse)
    qeevents.load(write(WRONG))
    qeevents.undo()
    assert FILE.read_bytes() == good


def test_a_damaged_copy_never_replaces_the_store(good, run):
    qeevents.load(write(WRONG))
    (kept,) = Path("store/.history").iterdir()
    kept.write_bytes(good[:4] + bytes(200) + good[204:])
    before = snapshot()
    assert "damaged" in run("undo", status=1).err
    assert snapshot() == before


def test_a_load_into_a_store_of_format_1_is_undone(run):
    shutil.copytree(HERE / "format_1_store", "store")
    before = FILE.read_bytes()
    assert "nothing to undo" in run("undo", status=1).err
    run("load", write(GOOD))
    run("undo")
    assert FILE.read_bytes() == before


def catalogue():
    return json.loads(pq.read_metadata(FILE).metadata[b"qeevents"])


def test_a_store_of_format_3_opens_whole():
    store = read_store_file(HERE / "format_3_store" / "quotes.parquet").quotes
    assert store.to_frame().to_dict("list") == {"yield.PT.5y": [1.25, -0.5]}
    assert [source.timezone for (source,) in store.sources.values()] == ["Europe/Lisbon"]


def test_a_store_of_format_2_opens_whole():
    quotes = qeevents.stored_quotes(HERE / "format_2_store")
    assert quotes.to_dict("list") == {
        "premium.US.10y": [0.5, 0.25],
        "price.INVENTED": [100.0, 101.5],
        "yield.PT.5y": [1.25, -0.5],
        "roll.yield.PT.5y": [0, 20210316],
    }
    assert quotes.attrs["rolls"] == {"yield.PT.5y": ["2021-03-16"]}


def test_a_store_whose_dates_lost_their_type_is_damaged(run):
    assert "damaged" in run("series --store", HERE / "flipped_store", status=1).err


def test_no_flipped_bit_in_the_footer_gives_a_wrong_quote(good):
    def held():
        quotes = read_store_file(FILE).quotes
        return [(n, quotes[n].days.tolist(), quotes[n].values.tolist()) for n in quotes.names]

    expected, refused = held(), 0
    footer = len(good) - 8 - int.from_bytes(good[-8:-4], "little")
    for at in range(footer, good.index(b'{"format"')):
        for bit in (at % 4, 4 + at % 4):
            FILE.write_bytes(good[:at] + bytes([good[at] ^ 1 << bit]) + good[at + 1 :])
            try:
                assert held() == expected
            except DataError:
                refused += 1
    assert refused > 100


def test_a_load_that_changes_nothing_takes_no_step(good):
    qeevents.load(write(WRONG, "wrong.csv"))
    for copy in range(UNDO_STEPS + 1):
        qeevents.load("wrong.csv")
        qeevents.load(write(WRONG + "\n" * copy, f"copy {copy}.csv"))
    qeevents.undo()
    assert FILE.read_bytes() == good


@pytest.mark.parametrize("harm", ["footer", "quotes", "moved away"])
def test_undo_restores_the_latest_sound_copy_of_a_damaged_store(good, run, harm):
    qeevents.load(write(WRONG))
    content = FILE.read_bytes()
    damaged = content[:-9] if harm == "footer" else content[:4] + bytes(200) + content[204:]
    FILE.write_bytes(damaged)
    if harm == "moved away":
        FILE.unlink()
    assert "qeevents undo --store store" in run("series", status=1).err
    assert "latest sound copy" in run("undo").out
    assert FILE.read_bytes() == good
    assert harm == "moved away" or Path("store/quotes.parquet.1.bak").read_bytes() == damaged


def test_no_load_deletes_the_copies_of_a_store_that_was_moved_away(good):
    qeevents.load(write(WRONG))
    FILE.unlink()
    copies = snapshot("store/.history")
    qeevents.load({"date": ["2021-03-18"], "yield.IT.5y": [1.5]})
    qeevents.undo()
    assert FILE.read_bytes() == good
    for level in range(UNDO_STEPS + 2):
        qeevents.load({"date": ["2021-03-18"], "yield.IT.5y": [level + 0.5]})
    assert copies.items() <= snapshot("store/.history").items()
