"""Python gets every table and figure that a command makes."""

import pickle
import shutil
from contextlib import suppress
from functools import cache
from pathlib import Path

import matplotlib as mpl
import nbformat
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.figure import Figure
from nbclient import NotebookClient

import qeevents
from qeevents.base.caller import Caller, called_by
from tests.tools import CHECKOUT

GRID = {"window": [], "gap": [], "estimation_days": [], "delivery_share": []}
CALLS = {
    "abnormal --window 0:2": lambda **chosen: qeevents.abnormal(window=(0, 2), **chosen),
    "check": qeevents.check,
    "compare": qeevents.compare,
    "decompose": qeevents.decompose,
    "explain 2020-06-04": lambda **chosen: qeevents.explain("2020-06-04", **chosen),
    "persistence --after 3": lambda **chosen: qeevents.persistence(after=3, **chosen),
    "pool": qeevents.pool,
    "sensitivity " + " ".join(f"--grid {key}=" for key in GRID): (
        lambda **chosen: qeevents.sensitivity(grid=GRID, **chosen)
    ),
}


@cache
def result_of(call):
    return CALLS[call](maturity="5y")


@pytest.mark.parametrize("call", CALLS, ids=lambda call: call.split()[0])
def test_tables_are_the_commands(run, call):
    tables, line = qeevents.tabulate(result_of(call)), f"{call} --maturity 5y"
    with called_by(Caller("flags")):  # a table names an option as its caller writes it
        text = f"{tables}\n"
    assert text == run(line).out
    tables.save("python.csv")
    assert Path("python.csv").read_text(encoding="utf-8") == run(f"{line} --format csv").out
    assert r"\toprule" in tables.to_latex()
    assert "| ---: |" in tables.to_markdown()
    assert "<table>" in tables._repr_html_()


def test_a_figure_is_the_commands_and_changes_no_ones_style(run):
    run("abnormal --window 0:2 --maturity 5y --plot command.svg")
    before = dict(mpl.rcParams)
    figure = qeevents.plot(result_of("abnormal --window 0:2"))
    figure.savefig("python.svg")
    assert isinstance(figure, Figure)
    assert Path("python.svg").read_bytes() == Path("command.svg").read_bytes()
    assert dict(mpl.rcParams) == before


def test_a_filtered_result_keeps_its_settings_notes_and_mark(sample):
    table = qeevents.abnormal(sample[:"2023-06"], window=(0, 2))
    text = " ".join(
        str(qeevents.tabulate(table.query("channel == 'default' and group == 'QT'"))).split()
    )
    for words in ("days 0 to +2", "Synthetic", "Default", "2023-12-14"):
        assert words in text
    assert "QE sum" not in text
    assert "Segment" not in text


@pytest.mark.parametrize(
    "call", [c for c in CALLS if "explain" not in c], ids=lambda c: c.split()[0]
)
@settings(max_examples=6)
@given(seed=st.integers(0, 99), share=st.sampled_from([0.02, 0.3, 0.8]))
def test_any_rows_in_any_order_are_shown_or_plainly_refused(call, seed, share):
    whole = result_of(call)
    rows = whole.sample(max(1, round(share * len(whole))), random_state=seed)
    assert "nan" not in str(qeevents.tabulate(rows)).split()
    for name in ("maturities", "sums", "detail") * call.startswith("abnormal"):
        with suppress(qeevents.UsageError):
            assert str(qeevents.tabulate(rows, name))
    if seed % 2 == 0:
        with suppress(qeevents.QeeventsError):
            assert qeevents.plot(rows).axes


def test_the_order_of_rows_changes_no_summary_or_path():
    levels, paths = result_of("decompose"), result_of("persistence --after 3")
    assert str(qeevents.tabulate(levels[::-1])) == str(qeevents.tabulate(levels))
    line = qeevents.plot(paths.sample(frac=1, random_state=0)).axes[0].lines[0]
    assert (np.diff(line.get_xdata()) == 1).all()


def test_a_result_survives_parquet_and_pickle():
    table = result_of("abnormal --window 0:2")
    table.to_parquet("saved.parquet")
    for copy in (pd.read_parquet("saved.parquet"), pickle.loads(pickle.dumps(table))):
        assert str(qeevents.tabulate(copy)) == str(qeevents.tabulate(table))


def test_a_users_own_note_and_label_are_shown_as_text():
    table = result_of("abnormal --window 0:2").head(5).assign(notes="<b>mine</b>", label="$1 <i>")
    page = qeevents.tabulate(table)._repr_html_()
    assert "&lt;b&gt;mine" in page
    assert "$1 &lt;i&gt;" in page


@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        (lambda table: qeevents.tabulate(pd.DataFrame({"a": [1]})), "which function"),
        (lambda table: qeevents.tabulate(table[["car_bp"]]), "lacks the columns"),
        (lambda table: qeevents.tabulate(table[:0]), "no rows"),
        (lambda table: qeevents.tabulate(table, "pie"), "channels, maturities"),
        (lambda table: qeevents.tabulate(table, star="t"), "Did you mean 'stars'"),
        (lambda table: qeevents.tabulate(table, stars="adjusted"), 'adjust="holm"'),
        (lambda table: qeevents.plot(3), "no result"),
        (lambda table: qeevents.plot(result_of("pool")), "no figures"),
        (lambda table: qeevents.plot(result_of("check"), "pie"), "to choose among"),
    ],
)
def test_a_wrong_call_says_what_to_do(wrong, message):
    with pytest.raises(qeevents.QeeventsError, match=message):
        wrong(result_of("abnormal --window 0:2"))


def test_the_example_notebook(monkeypatch):
    shutil.copytree(CHECKOUT / "docs" / "synthetic_exports", "synthetic_exports")
    notebook = nbformat.read(CHECKOUT / "docs" / "example.ipynb", as_version=4)
    monkeypatch.setenv("IPYTHONDIR", str(Path("ipython").resolve()))
    NotebookClient(notebook, timeout=300, kernel_name="python3").execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert {"text/html", "image/png"} <= {kind for each in outputs for kind in each.get("data", {})}
    assert r"\toprule" in Path("italy.tex").read_text(encoding="utf-8")
    assert Path("italy.pdf").read_bytes().startswith(b"%PDF")
