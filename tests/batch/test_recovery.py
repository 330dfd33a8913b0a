"""A run knows its own files after it was killed, and is never up to date by mistake."""

import json
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import pytest

import qeevents
from qeevents.batch import manifest
from tests.batch.studies import edit, files
from tests.estimation.reference import random_walk
from tests.readers.helpers import write
from tests.snapshots import snapshot

MANIFEST = Path("results/manifest.json")
KILLED = """
import os, pathlib, qeevents
replace = pathlib.Path.replace
def until_the_manifest(source, target):
    if pathlib.Path(target).name == "manifest.json":
        os._exit(9)
    return replace(source, target)
pathlib.Path.replace = until_the_manifest
qeevents.run_study()
"""


def change_the_data(seed):
    write(random_walk(seed, names=["ois.ESTR.5y"], days=450).to_csv(), "exports/ois.csv")


def test_a_run_that_was_killed_while_it_moved_files_in_is_tidied_up(done):
    change_the_data(1)
    assert subprocess.run([sys.executable, "-c", KILLED], check=False).returncode == 9
    change_the_data(2)
    qeevents.run_study()
    assert snapshot("results").keys() == done.keys()


@pytest.mark.parametrize(
    "change", [{"notes": [{"kind": 1}]}, {"shown": ["gone.txt"]}, {"synthetic": True}]
)
def test_an_edited_manifest_is_kept_and_made_again(done, run, change):
    edited = json.dumps(json.loads(MANIFEST.read_text()) | change)
    MANIFEST.write_text(edited)
    run("run")
    assert snapshot("results") == done | {f"{MANIFEST}.1.bak": edited.encode()}


@pytest.mark.parametrize("library", ["holidays", "tzdata", "python-calamine"])
def test_another_version_of_a_library_runs_the_study_again(done, monkeypatch, library):
    monkeypatch.setattr(
        manifest, "version", lambda name: "99" if name == library else version(name)
    )
    assert "manifest.json" in files(qeevents.run_study(), "written")
    assert json.loads(MANIFEST.read_text())["versions"][library] == "99"


def test_an_edit_to_a_shipped_file_runs_the_study_again(done, monkeypatch, tmp_path):
    write("events: [2020-06-04]", "package/data/set.yaml")
    qeevents.run_study()  # so that the hash of the real code is the one that is remembered
    monkeypatch.setattr(manifest, "_PACKAGE", tmp_path / "package")
    qeevents.run_study()
    edit("package/data/set.yaml", "06-04", "06-05")
    assert "manifest.json" in files(qeevents.run_study(), "written")


def test_the_results_are_the_same_from_any_working_folder(done, monkeypatch, tmp_path):
    Path("elsewhere").mkdir()
    monkeypatch.chdir("elsewhere")
    assert set(qeevents.run_study(tmp_path, force=True)["state"]) == {"unchanged"}


@pytest.mark.parametrize("goal", ["tables/PT5y.csv", "tables/PT-5y.csv.csv"])
def test_a_goal_that_cannot_be_made_replaces_no_result(goal, done):
    before = snapshot()
    with pytest.raises(qeevents.UsageError):
        qeevents.run_study(window="0:0", goal=goal)
    assert snapshot() == before
