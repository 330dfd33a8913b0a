import json
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pandas as pd
import pytest

needs_casadi = pytest.mark.skipif(not find_spec("casadi"), reason="needs the extra `exit`")


def in_a_process(line, prelude=""):
    """A process of its own shows what IPOPT, which is not Python, would print."""
    code = f"import sys\n{prelude}\nfrom qeevents.cli.app import main\nmain()"
    return subprocess.run(
        [sys.executable, "-c", code, *line.split()], capture_output=True, text=True
    )


def without_casadi(line):
    return in_a_process(line, "sys.modules['casadi'] = None")


@needs_casadi
def test_csv_has_a_row_a_quarter(run):
    outcome = run("exit run no-qe --shock -0.1 --format csv")
    paths = outcome.frame
    assert list(paths.columns[:4]) == ["quarter", "output", "inflation", "holdings"]
    assert list(paths["quarter"]) == list(range(1, 301))
    assert list(paths.iloc[0, 1:4]) == pytest.approx([-0.0567, -0.0797, 0], abs=1e-4)
    assert outcome.err == ""


@needs_casadi
@pytest.mark.parametrize(
    ("line", "figures"),
    [
        ("no-qe --shock -0.78", ["-1.7183", "3-5", "-266.6"]),
        ("rate-floor", ["-0.2045", "-0.3512", "2-6"]),
        ("spread-rule", ["-0.1834", "-0.0013", "summary, continued"]),
        ("joint --set horizon=100", ["Rate at floor", "lowest=-100%; horizon=100"]),
        ("gains-by-shock --set shocks=0,-0.1", ["-0.063", "0.1433"]),
    ],
)
def test_tables_fit_a_terminal(run, line, figures):
    text = run(f"exit run {line}").out
    assert max(map(len, text.splitlines())) <= 80
    assert [figure for figure in figures if figure not in text] == []


@needs_casadi
def test_the_summary_is_a_table_of_its_own_and_an_extra_in_json(run):
    summary = run("exit run programme --peg 4 --table summary --format csv").frame
    assert list(summary["output_effect"]) == pytest.approx([0.2972], abs=1e-4)
    document = json.loads(run("exit run --format json").out)
    assert (len(document["rows"]), document["summary"][0]["binding"]) == (300, "1-31")


@needs_casadi
def test_the_optimum_fed_back_as_ones_own_path_costs_nothing(run):
    run("exit run optimal --set horizon=100 --out best.csv")
    own = run("exit run --holdings best.csv --set horizon=100 --table summary --format csv").frame
    assert (own["policy"][0], own["cost"][0]) == ("path", pytest.approx(0, abs=1e-10))
    assert own["gain"][0] == pytest.approx(2.312e-4 - 7.083e-6, rel=0.01)


@needs_casadi
@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("early-exit", ["Optimum", "No QE", "Shed 10% a quarter", "% of bonds"]),
        ("programme --figure effects", ["Output, less that without QE"]),
        ("gains-by-size --set sizes=5,6", ["First holdings, % of annual GDP"]),
        ("gains-by-shock --set shocks=-0.1,-0.2", ["QE of 10% of GDP"]),
    ],
)
def test_figures_name_their_lines_and_units(run, line, words):
    run(f"exit run {line} --set horizon=60 --plot figure.svg")
    drawn = Path("figure.svg").read_text(encoding="utf-8")
    assert [word for word in words if word not in drawn] == []


@needs_casadi
def test_a_label_stays_text(run):
    label = r"=[red]$\x$ & more"
    Path("s.yaml").write_text(f"horizon: 40\ncases:\n- label: '{label}'\n- label: _b\n")
    assert label in run("exit run s.yaml --plot figure.svg").out
    assert "_b" in Path("figure.svg").read_text(encoding="utf-8")
    run("exit run s.yaml --out paths.xlsx")
    assert run("exit run s.yaml --format csv").frame["case"][0] == f"'{label}"
    sheets = pd.read_excel("paths.xlsx", None, engine="calamine")
    assert any(label in set(sheet.get("case", ())) for sheet in sheets.values())


@needs_casadi
def test_the_solvers_print_nothing():
    done = in_a_process("exit run optimal --set horizon=200 --out paths.csv")
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "Wrote paths.csv\n")


@needs_casadi
@pytest.mark.parametrize(
    ("line", "message"),
    [("--set kappa_y=0", "indeterminate"), ("--shock -0.9 --set horizon=60", "no solution")],
)
def test_a_failure_leaves_no_result(run, line, message):
    outcome = run(f"exit run {line} --out paths.csv --plot figure.png", status=1)
    assert message in outcome.err
    assert (outcome.out, list(Path().iterdir())) == ("", [])


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        ("optmal", 1, "Did you mean 'optimal'?"),
        ("--holdings none.csv", 1, "none.csv"),
        ("--set tau", 2, "NAME=VALUE"),
        ("--cap 5 --set cap=6", 2, "set twice"),
        ("--shock -10", 2, "not percent"),
        ("--table sumary", 2, "Did you mean 'summary'?"),
        ("--figure effects", 2, "Add --plot"),
        ("gains-by-size --table paths", 2, "one table"),
    ],
)
def test_bad_input_gets_a_message(run, line, status, message):
    assert message in run(f"exit run {line}", status=status).err


def test_a_copy_never_replaces_an_edited_one(run):
    run("exit run optimal --cap 12 --write-scenario mine.yaml")
    text = Path("mine.yaml").read_text()
    assert "\ncap: 12.0\n" in text
    assert "exists" in run("exit run optimal --write-scenario mine.yaml", status=2).err
    assert Path("mine.yaml").read_text() == text


@pytest.mark.parametrize(
    ("line", "status", "words"),
    [
        ("exit run --help", 0, "Example: qeevents exit run"),
        ("exit scenarios", 0, "optimal-caps"),
        ("exit run optimal --write-scenario mine.yaml", 0, "Wrote mine.yaml"),
        ("exit run no-qe", 1, "pip install casadi"),
    ],
)
def test_without_casadi_only_solving_is_refused(line, status, words):
    done = without_casadi(line)
    assert done.returncode == status
    assert words in done.stdout + done.stderr
    assert "Traceback" not in done.stderr
