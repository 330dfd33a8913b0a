"""What holds for every command."""

import json
import re
import shlex
import subprocess
import sys
from io import StringIO
from itertools import cycle, product

import pandas as pd
import pytest

import qeevents
from qeevents.cli.app import command_names
from tests.readers.helpers import write

SMALL_GRID = "--grid gap= --grid window= --grid estimation-days= --grid delivery-share="
STUDIES = [
    "abnormal",
    "explain 2022-06-09",
    f"sensitivity {SMALL_GRID}",
    "persistence --after 3",
    "pool",
]
TABLES = [f"{study} --maturity 5y" for study in [*STUDIES, "compare", "decompose", "check"]]
TABLES += [f"abnormal --adjust holm --table {shape}" for shape in ("maturities", "sums", "detail")]
MODELS = ["ar1 --constant", "none", "mean --exclude-events", "market --market yield.ES"]
FORMATS = ["table", "csv", "json", "markdown", "latex"]


def test_version(run):
    assert run("--version").out == f"qeevents {qeevents.__version__}\n"


def test_help_lists_every_command_under_a_stage(run):
    text = run("--help").out
    assert sorted(re.findall(r"^  ([a-z]+)  ", text, re.MULTILINE)) == command_names()
    assert text.index("Get the data:") < text.index("  load ") < text.index("Policy models:")
    assert "..." not in text.partition("Get the data:")[2]


def test_help_needs_no_heavy_import():
    script = (
        "import contextlib, sys\nfrom qeevents.cli.app import main\n"
        "with contextlib.suppress(SystemExit): main(sys.argv[1:])\n"
        "print(*sys.modules, file=sys.stderr)"
    )

    def imported(*arguments):
        done = subprocess.run(
            [sys.executable, "-c", script, *arguments], capture_output=True, text=True, check=True
        )
        return set(done.stderr.split())

    assert not imported("--help") & {"numpy", "pandas", "yaml"}
    heavy = {"statsmodels", "scipy.stats", "matplotlib", "casadi", "requests", "jinja2"}
    assert not imported("abnormal", "--maturity", "5y") & heavy


@pytest.mark.parametrize("name", command_names())
def test_each_help_text_has_an_example(run, name):
    assert f"Example: qeevents {name}" in " ".join(run(f"{name} --help").out.split())


@pytest.mark.parametrize("command", TABLES)
def test_output_from_the_sample_says_so_and_fits_80_columns(run, command):
    text = run(command).out
    assert "Synthetic sample" in " ".join(text.split())
    assert max(map(len, text.splitlines())) <= 80
    assert not re.search(r"\b(nan|NaT|None|<NA>)\b", text)
    assert "Synthetic" in run(f"{command} --format csv").err
    assert json.loads(run(f"{command} --format json").out)["synthetic"] is True
    run(f"{command} --out a.xlsx")
    assert "Synthetic" in pd.read_excel("a.xlsx", "notes", engine="openpyxl")["notes"][0]


COMBINATIONS = list(
    zip(product(MODELS, ["quanto", "isda", "credit", "spread", "none"]), cycle([*FORMATS, "csv"]))
)


@pytest.mark.parametrize(("choice", "name"), COMBINATIONS, ids=str)
def test_every_model_works_with_every_split_and_command(run, choice, name):
    model, split = choice
    for study in STUDIES:
        line = f"{study} --country IT --maturity 5y --model {model} --split {split} --window -1:1"
        text = run(f"{line} --format {name}").out
        assert re.search(r"\d\.\d", text)
        if name == "csv":
            figures = pd.read_csv(StringIO(text)).filter(regex="^(car|mean|abnormal)_bp")
            assert figures.notna().all().all()


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        ("abnormal --country Portgal", 2, "Did you mean 'Portugal'"),
        ("abnormal --country FR", 1, "choose from: ES, IT, PT"),
        ("abnormal --maturity 5", 2, "not a maturity"),
        ("abnormal --maturity 3y", 1, "6m, 2y, 5y, 7y, 10y"),
        ("abnormal --split quantto", 2, "Did you mean 'quanto'"),
        ("abnormal --window 2:1", 2, "not a window"),
        ("abnormal --window -5:1", 2, "gap of at least 6"),
        ("abnormal --estimation-days 0", 2, "whole number from 10"),
        ("abnormal --delivery-share nan", 2, "from 0 to 1"),
        ("abnormal --model market", 2, "--market"),
        ("abnormal --market yield.US.10y", 1, "yield.US.10y is not stored"),
        ("abnormal --model none --constant", 2, "use `mean`"),
        ("abnormal --stars adjusted", 2, "needs --adjust"),
        ("abnormal --group QF", 2, "QE, QT"),
        ("abnormal --events nowhere.yaml", 1, "not an events file"),
        ("abnormal --events smp-omt", 1, "No event could be estimated"),
        ("abnormal --events 2021-03-15 --table sums", 2, "no groups"),
        ("abnormal --store nowhere", 1, "no store in nowhere"),
        ("abnormal --out a.doc", 2, "Cannot tell the format"),
        ("abnormal --out a.csv --format json", 2, "contradicts"),
        ("abnormal --format xlsx", 2, "--out"),
        ("abnormal --plot a.gif", 2, ".png"),
        ("abnormal --figure pie", 2, "events, curve, countries"),
        ("decompose --from 2030", 1, "no trading day in this span"),
        ("decompose --from 2022 --to 2021", 2, "Swap"),
        ("decompose --from 03/04/2020", 2, "not a clear date"),
        ("decompose --risk-free ois.ESTR.5y", 2, "not a curve"),
        ("persistence --after 0", 2, "must take in"),
        ("persistence --events smp-omt", 1, "No event could be estimated"),
        (f"sensitivity --events smp-omt {SMALL_GRID}", 1, "No event could be estimated"),
        ("compare --country IT", 2, "Portugal only"),
        ("report --out a.pdf", 2, ".html"),
        ("load nothing.csv", 1, "does not exist"),
        ("load .", 1, "holds no CSV"),
    ],
)
def test_a_mistake_gets_one_plain_message(run, line, status, message):
    last = run(line, status=status).err.splitlines()[-1]
    assert last.startswith("Error: ")
    assert message in last


def test_a_file_that_cannot_be_written(run):
    write("in the way", "folder")
    assert "Cannot write folder/a.csv" in run("series --out folder/a.csv", status=1).err


def test_piped_output_is_utf8_whatever_the_locale():
    write("- {date: 2020-06-04, label: Ação}", "events.yaml")
    command = shlex.split("-X utf8=0 -m qeevents abnormal --maturity 5y")
    done = subprocess.run(
        [sys.executable, *command],
        env={"PYTHONIOENCODING": "ascii"},
        capture_output=True,
        check=True,
    )
    assert "Ação".encode() in done.stdout


def test_the_public_api():
    assert all(getattr(qeevents, name).__doc__ for name in qeevents.__all__)
    with pytest.raises(qeevents.UsageError, match="Did you mean 'maturity'"):
        qeevents.abnormal(maturty="5y")


def test_a_frame_of_sample_quotes_stays_synthetic():
    assert qeevents.abnormal(qeevents.stored_quotes()["2020":], maturity="5y").attrs["synthetic"]
