"""A library call leaves the program that made it alone, and works wherever that program runs."""

import gc
import os
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pandas as pd
import pytest

import qeevents
from tests.cases import ITALY
from tests.estimation.reference import random_walk
from tests.events.helpers import kinds
from tests.readers.helpers import write


def command(*arguments, **environment):
    call = [sys.executable, "-m", "qeevents", *arguments]
    done = subprocess.run(call, env=os.environ | environment, capture_output=True, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize(("name", "value"), [("country", "IT"), ("series", "yield.IT.5y")])
@pytest.mark.parametrize("function", [qeevents.abnormal, qeevents.decompose])
def test_a_generator_gives_what_a_list_gives(sample, function, name, value):
    pd.testing.assert_frame_equal(
        function(sample, **{name: iter([value])}), function(sample, **{name: [value]})
    )


def test_a_doubt_about_a_frame_is_among_the_results_notes():
    with pytest.warns(UserWarning, match="percent") as warned:
        table = qeevents.abnormal(random_walk() / 100, "2020-06-04")
    assert "unit_in_doubt" in kinds(table)
    assert warned[0].filename == __file__


def test_a_tilde_is_the_home_folder(run, monkeypatch, tmp_path):
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    write(ITALY.read_text(), "home/italy.csv")
    write("date\n2021-06-10\n", "home/e.csv")
    qeevents.load("~/italy.csv", "~/store")
    run("abnormal --store=~/store --events=~/e.csv --out=~/t.csv")
    run("run --data=~/store --events=~/e.csv --results=~/r --goal tables/IT-10y.csv --country PT")
    assert [path.name for path in Path().iterdir()] == ["home"]
    assert Path("home/t.csv").read_text() == Path("home/r/tables/IT-10y.csv").read_text()


def test_a_command_that_fails_replaces_no_file(run):
    run("abnormal --maturity 5y --out t.csv")
    good = Path("t.csv").read_bytes()
    run("abnormal --maturity 5y --events 2010-01-05 --out t.csv", status=1)
    assert Path("t.csv").read_bytes() == good


def test_two_studies_run_in_two_threads():
    for seed, name in enumerate("ab"):
        write(random_walk(seed).to_csv(), f"{name}/quotes.csv")
        write(
            "data: quotes.csv\nevents: '2020-06-04'\nmake: [abnormal]\nfigures: []",
            f"{name}/study.yaml",
        )
    here = Path.cwd()
    with ThreadPoolExecutor(2) as threads:
        list(threads.map(qeevents.run_study, ["a", "b"]))
    assert Path.cwd() == here
    for seed, name in enumerate("ab"):
        expected = qeevents.abnormal(random_walk(seed), "2020-06-04")["car_bp"]
        assert list(pd.read_csv(f"{name}/results/tables/TR-5y.csv")["car_bp"]) == pytest.approx(
            list(expected)
        )


def test_drawing_in_threads_leaves_matplotlibs_settings_alone(sample):
    import matplotlib as mpl

    table = qeevents.abnormal(sample)
    qeevents.plot(table)
    before = mpl.rcParams.copy()
    with ThreadPoolExecutor(3) as threads:
        list(threads.map(qeevents.plot, [table] * 6))
    assert dict.__eq__(mpl.rcParams, before)


def test_an_error_about_a_unit_can_leave_a_worker_process():
    with pytest.raises(qeevents.DataError, match="not believable") as caught:
        qeevents.read_quotes(random_walk() * 100)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (type(copy), str(copy), vars(copy)) == (
        caught.type,
        str(caught.value),
        vars(caught.value),
    )


def test_the_garbage_collector_is_left_alone(sample):
    gc.freeze()
    qeevents.abnormal(sample, adjust="holm")
    assert gc.get_freeze_count() > 0


def test_a_picture_is_drawn_under_a_notebooks_backend_that_is_absent():
    write("raise ImportError", "hidden/matplotlib_inline.py")
    for backend in ("module://matplotlib_inline.backend_inline", "not a backend"):
        command(
            "abnormal",
            "--maturity=5y",
            "--plot=p.png",
            MPLBACKEND=backend,
            PYTHONPATH=os.pathsep.join(["hidden", *sys.path]),
        )
        assert Path("p.png").read_bytes().startswith(b"\x89PNG")


def test_help_goes_into_a_pipe_that_lacks_some_letters():
    assert b"Karadi" in command("surprises", "--help", PYTHONIOENCODING="cp1252")


def test_a_drive_whose_files_have_no_numbers(run, monkeypatch):
    real = os.stat

    def stat(*arguments, **keywords):
        found = real(*arguments, **keywords)
        return os.stat_result((found.st_mode, 0, *found[2:]))

    monkeypatch.setattr(os, "stat", stat)
    write("date\n2020-06-04\n", "e.csv")
    for maturity in ("5y", "2y"):
        run(f"abnormal --maturity {maturity} --events e.csv --out t.csv")
    assert set(pd.read_csv("t.csv")["maturity"]) == {"2y"}
