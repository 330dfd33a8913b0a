"""The Makefile of a study folder. The one in the checkout includes the same rules."""

import shlex
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

import qeevents
from tests.estimation import reference
from tests.readers.helpers import write
from tests.snapshots import snapshot
from tests.tools import program

VARIABLES = ["DATA=my exports", "COUNTRIES=PT IT", "MATURITIES=5y"]
QUICK = "data: nowhere\nmake: [abnormal]\nfigures: []\n"


def make(*arguments, status=0):
    done = subprocess.run(
        [program("make"), "-s", *arguments], capture_output=True, text=True, check=False
    )
    assert done.returncode == status, done.stderr
    return done.stdout


def call(*variables):
    """Return the arguments that `make study` passes."""
    return make("study", r"QEEVENTS=printf '%s\n'", *variables).splitlines()


@pytest.fixture
def folder(run):
    run("init .")
    quotes = reference.random_walk(names=("yield.PT.5y", "yield.IT.5y", "ois.ESTR.5y"), days=450)
    write(quotes.iloc[:, :2].to_csv(), "my exports/our yields.csv")
    write(quotes.iloc[:, 2:].to_csv(), "my exports/ois.csv")
    write("events: [{date: 2020-06-04, group: QE}]\n", "events.yaml")


@pytest.mark.usefixtures("folder")
def test_make_study_keeps_its_result_paths_and_prints_the_tables():
    Path("study.yaml").unlink()
    printed = make("-j4", "study", *VARIABLES, "SELECTION=--split none", "OPTIONS=--window 0:2")
    assert printed.startswith("Portugal 5y: abnormal change over days 0 to +2")
    assert "Italy 5y: abnormal change" in printed
    each = "tables/{}.txt tables/{}.csv tables/{}.tex channels/{}.parquet"
    each += " figures/{}-events.png figures/{}-channels.png"
    names = [name.format(bond) for name in each.split() for bond in ("PT-5y", "IT-5y")]
    names += ["tables/abnormal.xlsx", "report.html", "loaded.txt", "store/quotes.parquet"]
    assert set(snapshot("results")) == {f"results/{name}" for name in [*names, "manifest.json"]}
    assert set(pd.read_parquet("results/channels/PT-5y.parquet")["split"]) == {"none"}


@pytest.mark.usefixtures("folder")
def test_variables_become_flags_and_only_those_given_override_the_study_file():
    assert call() == ["run", "study.yaml"]
    assert call("DATA=it's; here", "COUNTRIES=PT, IT ES", "RESULTS=a:b (c)", "OPTIONS=--gap 9") == [
        *("run", "study.yaml", "--gap", "9"),
        *("--data=it's; here", "--results=a:b (c)", "--country=PT,IT,ES"),
    ]
    Path("study.yaml").unlink()
    defaults = "--data=sample_data --events=events.yaml --country=PT --maturity=5y"
    assert call() == ["run", *defaults.split()]


@pytest.mark.usefixtures("folder")
def test_a_result_may_be_a_goal_and_a_failure_is_makes_too():
    write(QUICK, "study.yaml")
    make("results/tables/PT-5y.csv", *VARIABLES)
    before = snapshot("results")
    assert "results/tables/PT-5y.csv" in before
    make("results/tables/PT-5y.csv", *VARIABLES, "EVENTS=smp-omt", status=2)
    assert snapshot("results") == before


@pytest.mark.usefixtures("folder")
@pytest.mark.parametrize(
    ("results", "works"),
    [("exports out", True), ("a;b", True), ("exports ", False), ("*", False), ("", False)],
)
def test_an_odd_results_folder_works_or_is_refused_before_any_step(run, results, works):
    write(QUICK, "study.yaml")
    write("mine", "exports/yields.csv")
    before = snapshot()
    run("", *call(*VARIABLES, f"RESULTS={results}"), status=0 if works else 2)
    after = snapshot()
    assert before.items() <= after.items()
    assert {Path(name).parts[0] for name in after.keys() - before} == (
        {results} if works else set()
    )


@pytest.mark.usefixtures("folder")
def test_an_earlier_releases_makefile_works_and_its_results_are_taken_over(run):
    earlier = Path(__file__).with_name("study_of_release_4858a3d.mk")
    command = f"QEEVENTS={shlex.quote(sys.executable)} -m qeevents"
    make("-f", earlier, command, *VARIABLES, "results/tables/PT-5y.csv")
    assert pd.read_csv("results/tables/PT-5y.csv")["car_bp"].notna().all()
    write(QUICK, "study.yaml")
    write("edited by hand", "results/tables/PT-5y.csv")
    qeevents.load({"date": ["2020-03-12"], "yield.US.5y": [1.0]}, "results/store")
    assert "never replaces that" in run("", *call(*VARIABLES), status=2).err
    qeevents.remove_series("yield.US.5y", "results/store")
    assert "PT-5y.csv.1.bak" in run("", *call(*VARIABLES)).err
    assert Path("results/tables/PT-5y.csv.1.bak").read_text() == "edited by hand"
    assert pd.read_csv("results/tables/PT-5y.csv")["car_bp"].notna().all()


@pytest.mark.usefixtures("folder")
def test_any_yields_result_is_a_goal(run):
    def made(goal, *variables):
        arguments = make(
            f"results/{goal}", r"QEEVENTS=printf '%s\n'", "DATA=my exports", *variables
        )
        run("", *arguments.splitlines())
        return Path("results", goal)

    write(QUICK + "countries: PT\nmaturities: 2y\nsettings: {window: '0:2'}\n", "study.yaml")
    expected = qeevents.abnormal(qeevents.read_quotes("my exports"), country="IT", window="0:2")
    assert list(pd.read_csv(made("tables/IT-5y.csv"))["car_bp"]) == pytest.approx(
        list(expected["car_bp"])
    )
    assert set(pd.read_parquet(made("channels/IT-5y.parquet"))["country"]) == {"IT"}
    assert made("figures/IT-5y-events.png").read_bytes().startswith(b"\x89PNG")
    every = made("tables/all-5y.csv", "COUNTRIES=all", "MATURITIES=5y")
    assert set(pd.read_csv(every)["country"]) == {"IT", "PT"}
