"""What a study file may say, and how its faults are named."""

import json
import re
from pathlib import Path

import pytest

import qeevents
from qeevents.analyses.study.settings import StudySettings
from qeevents.batch.analyses import ANALYSES
from qeevents.batch.study_file import read_study
from qeevents.cli.app import command_names
from tests.batch.studies import STUDY
from tests.readers.helpers import write


def test_the_file_that_init_writes_runs_with_every_comment_put_to_work(run):
    run("init .")
    text = re.sub(r"(?m)^  # (?!names|units|risk_free)", "  ", Path("study.yaml").read_text())
    write(text.replace("  - report\n", "").replace("{gap: [2, 5, 20]}", SMALL_GRID), "study.yaml")
    assert "Portugal 5y: abnormal change over days 0 to +2" in run("run").out
    drawn = "events channels explain-2020-06-04 sensitivity persistence regress"
    assert {path.stem for path in Path("results/figures").iterdir()} == {
        "check",
        *(f"PT-5y-{name}" for name in drawn.split()),
    }
    tables = "PT-5y PT-5y-explain-2020-06-04 check sensitivity persistence pool regress compare"
    assert {path.stem for path in Path("results/tables").glob("*.tex")} == set(tables.split())


SMALL_GRID = "{gap: [5, 20], window: [], estimation_days: [], delivery_share: [], model: []}"


def test_every_command_that_analyses_quotes_can_be_made():
    others = "init run load download series remove undo events surprises report limits shadow exit"
    assert set(command_names()) - set(others.split()) == set(ANALYSES)


@pytest.mark.usefixtures("_folder")
@pytest.mark.parametrize(
    ("choice", "names"),
    [("countries: all", {"PT-5y", "IT-5y"}), ("settings: {series: ois.*}", {"ois.ESTR.5y"})],
)
def test_yields_need_not_be_listed(choice, names):
    write(f"data: exports\nmake: [abnormal, decompose]\nfigures: []\n{choice}", "study.yaml")
    qeevents.run_study()
    for folder, ending in (("tables", "csv"), ("channels", "parquet")):
        made = {path.stem for path in Path("results", folder).glob(f"*.{ending}")}
        assert made - {"all-5y"} == names


@pytest.mark.usefixtures("_folder")
def test_the_events_own_settings_stand_unless_the_study_gives_others(run):
    write("window: '0:3'\nevents: [{date: 2020-06-04}]\n", "events.yaml")
    assert "days 0 to +3" in run("run").out
    write(STUDY + "settings: {window: [0, 1]}", "study.yaml")
    assert "days 0 to +1" in run("run").out
    assert "days 0 to +2" in run("run --window 0:2").out


@pytest.mark.usefixtures("_folder")
def test_a_loading_fault_names_the_key_that_mends_it(run):
    write("date,Our own rate\n2020-03-12,1.5\n", "exports/desk.csv")
    assert re.search("`names: .*under `load:`", run("run", status=1).err)
    write(STUDY + "load: {names: {Our own rate: yield.ES.5y}}", "study.yaml")
    run("run")
    assert "yield.ES.5y" in Path("results/loaded.txt").read_text()


@pytest.mark.parametrize(
    ("text", "saying"),
    [
        ("setings: {}", "Did you mean 'settings'"),
        ("country: PT", "Did you mean 'countries'"),
        ("window: '0:2'", "belongs under `settings:`"),
        ("settings: {windw: 1}", "'settings.windw'. Did you mean 'window'"),
        ("settings: {country: PT}", "`countries:` at the top"),
        ("settings: {gap: many}", "'settings.gap': should be a whole number"),
        ("settings: {constant: maybe}", "should be true or false"),
        ("settings: {split: quant}", "Did you mean 'quanto'"),
        ("settings: {shadow_fit: a, term_premium: b}", "`shadow_fit` and `term_premium`"),
        ("load: {store: x}", "Unknown key 'load.store'"),
        ("make: [abnorml]", "Did you mean 'abnormal'"),
        ("make: [explain]", "'make.explain.day' is missing"),
        ("make: {persistence: {after: x}}", "'make.persistence.after': should be a whole"),
        ("make: {pool: {gap: -1}}", "gap"),
        ("make: []", "'make'"),
        ("figures: [gif]", "'png'"),
    ],
)
def test_a_fault_in_the_file_is_named_before_any_work(run, text, saying):
    write(f"data: exports\n{text}\n", "study.yaml")
    message = run("run", status=1).err
    assert message.startswith("Error: study.yaml: ")
    assert saying in message
    assert not Path("results").exists()


def test_every_setting_is_a_key():
    defaults = {
        n: each.default for n, each in StudySettings.declared().items() if each.default is not None
    }
    study = write(json.dumps({"data": "x", "settings": defaults}), "study.yaml")
    assert read_study(Path(study), {}, {}).settings == defaults


def test_with_no_study_file_the_way_is_shown(run):
    assert "qeevents init" in run("run", status=1).err


def test_an_events_file_given_as_the_study_is_known_for_what_it_is(run):
    write("events: [{date: 2020-06-04, group: QE}]", "events.yaml")
    assert "`events: events.yaml`" in run("run events.yaml", status=1).err
