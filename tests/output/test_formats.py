import csv
import json
import re
import subprocess
import sys
from html import unescape
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
from markdown_it import MarkdownIt

import qeevents
from tests.readers.helpers import write
from tests.tools import program

HEADER = (
    "country,maturity,split,curve,group,date,day0,label,channel,raw_bp,car_bp,dummy_bp,direct_bp,"
    "se_bp,low_bp,high_bp,t,p,p_placebo,n_obs,notes,"
    "se_robust_bp,low_robust_bp,high_robust_bp,p_robust,"
    "no_dummy_bp,se_no_dummy_bp,p_no_dummy,p_confirmed,low_no_dummy_bp,high_no_dummy_bp,"
    "se_direct_bp,p_direct,direct_no_dummy_bp,p_direct_no_dummy"
)
LABELS = ["=1+1", "<b>50% & more_</b>", "[red]", r"\input{x} $5 ~^#", "a|b *c* `d`", "Ação € 日本"]
ENDINGS = ["txt", "csv", "json", "md", "tex", "parquet", "xlsx"]


@pytest.fixture
def awkward():
    """An events file in the current folder whose labels and group look like markup."""
    dates = pd.date_range("2020-06-04", periods=len(LABELS), freq="30W-THU").astype(str)
    events = [{"date": d, "label": t, "group": "[b]=&"} for d, t in zip(dates, LABELS, strict=True)]
    write(json.dumps({"events": events}), "events.yaml")


def test_the_csv_columns(run):
    assert run("abnormal --format csv").out.partition("\n")[0] == HEADER
    assert run("abnormal --format csv --adjust bh").out.partition("\n")[0] == HEADER.replace(
        "notes,", "notes,p_adjusted,"
    )
    assert run("decompose --format csv").out.partition("\n")[0] == (
        "date,country,maturity,split,curve,yield,risk_free,default,redenomination,segmentation,"
        "quanto,benchmark_quanto,iearp,isda_basis"
    )


def test_machine_formats_carry_full_precision(run):
    expected = qeevents.abnormal(maturity="5y")["car_bp"].tolist()
    for ending in ("csv", "json", "parquet", "xlsx"):
        run(f"abnormal --maturity 5y --out a.{ending}")
    rows = csv.DictReader(Path("a.csv").read_text().splitlines())
    assert [float(row["car_bp"]) for row in rows] == expected
    assert [row["car_bp"] for row in json.loads(Path("a.json").read_text())["rows"]] == expected
    assert pd.read_parquet("a.parquet")["car_bp"].tolist() == expected
    assert pd.read_excel("a.xlsx", engine="openpyxl")["car_bp"].tolist() == pytest.approx(
        expected, rel=1e-15
    )


def test_the_terminal_table_shows_estimates_stars_errors_and_sums(run):
    text = run("abnormal --maturity 5y --group QT --stars t").out
    row = qeevents.abnormal(maturity="5y").query("label == 'QT sum' and channel == 'yield'").iloc[0]
    assert row["p"] < 0.01
    assert re.search(
        rf"QT sum +{row['raw_bp']:.1f} +{row['car_bp']:.1f}\*\*\* .*\n +\({row['se_bp']:.1f}\)",
        text,
    )


def test_stars_can_follow_the_placebo(run):
    row = qeevents.abnormal(maturity="5y").query("label == 'APP run-off set'").iloc[0]
    assert row["p"] < 0.05 < row["p_placebo"] < 0.1
    assert f" {row['car_bp']:.1f}** " in run("abnormal --maturity 5y --stars t").out
    assert f" {row['car_bp']:.1f}* " in run("abnormal --maturity 5y --stars placebo").out


def test_the_mean_of_sums_leaves_out_maturities_up_to_a_year(run):
    run("abnormal --table sums --out a.xlsx")
    sheet = list(openpyxl.load_workbook("a.xlsx")["PT QE"].values)
    assert sheet[2] == ("Channel", "6m", "2y", "5y", "7y", "10y", "Mean")
    assert sheet[3][-1] == pytest.approx(sum(sheet[3][2:6]) / 4)


def test_events_by_maturities(run):
    run("abnormal --table maturities --out a.xlsx")
    workbook = openpyxl.load_workbook("a.xlsx")
    assert workbook.sheetnames[1:3] == ["PT yield", "PT risk_free"]
    row = next(row for row in workbook["PT default"].values if row[0] == "2020-03-18")
    expected = qeevents.abnormal().query("label == 'PEPP launch' and channel == 'default'")
    assert row[1:] == pytest.approx(expected["car_bp"].tolist())


@pytest.mark.usefixtures("awkward")
class TestLabelsStayText:
    def test_on_the_terminal(self, run):
        text = run("abnormal --maturity 5y --split none").out
        assert all(label in text for label in [*LABELS, "[b]=& sum"])

    def test_in_csv_where_an_apostrophe_disarms_a_formula(self, run):
        run("abnormal --maturity 5y --out a.csv")
        assert list(pd.read_csv("a.csv")["label"].unique()[:-1]) == ["'=1+1", *LABELS[1:]]
        run("events events.yaml --out e.csv")
        assert qeevents.read_events("e.csv")["label"].tolist() == LABELS

    def test_in_json_and_an_events_file(self, run):
        rows = json.loads(run("abnormal --maturity 5y --format json").out)["rows"]
        assert {row["label"] for row in rows} > set(LABELS)
        run("events events.yaml --out e.yaml")
        assert qeevents.read_events("e.yaml")["label"].tolist() == LABELS

    def test_in_a_workbook(self, run):
        run("abnormal --maturity 5y --out a.xlsx")
        for sheet in openpyxl.load_workbook("a.xlsx").worksheets[:2]:
            cells = [cell for row in sheet.iter_rows() for cell in row]
            assert {cell.value for cell in cells} > set(LABELS)
            assert "f" not in {cell.data_type for cell in cells}

    def test_in_markdown(self, run):
        html = MarkdownIt().enable("table").render(run("abnormal --format markdown").out)
        assert {unescape(cell) for cell in re.findall("<td[^>]*>([^<]*)</td>", html)} > set(LABELS)

    def test_in_a_figure(self, run):
        run("abnormal --maturity 5y --plot a.svg")
        drawn = unescape(Path("a.svg").read_text(encoding="utf-8"))
        assert all(label in drawn for label in LABELS)

    def test_in_latex_which_compiles(self, run):
        commands = [
            f"abnormal --table {shape}" for shape in ("channels", "maturities", "sums", "detail")
        ]
        commands += [
            "decompose",
            "explain 2020-06-04",
            "pool",
            "persistence --maturity 5y",
            "check",
        ]
        commands += ["compare --events qe-qt", "events", "abnormal --maturity 5y --events meetings"]
        commands += [
            "abnormal --maturity 5y --events PEPP",
            "sensitivity --maturity 5y --grid gap= --grid window=",
        ]
        commands += [
            "explain 2020-06-04 --window -1:5",
            "limits",
            "shadow show published",
            "exit run",
        ]
        tables = "\\clearpage\n".join(run(f"{command} --format latex").out for command in commands)
        preamble = "\\documentclass{article}\\usepackage{booktabs}\\begin{document}\n"
        write(f"{preamble}{tables}\\end{{document}}", "paper.tex")
        log = subprocess.run(
            [program("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "paper.tex"],
            capture_output=True, text=True, errors="replace", check=False,
        )  # fmt: skip
        assert log.returncode == 0, log.stdout[-1500:]
        assert (
            re.findall(r"Float too large.*|Overfull .hbox \((?:[2-9]|\d\d+)\.\d+pt.*", log.stdout)
            == []
        )
        assert r"\textless{}b\textgreater{}50\% \& more\_\textless{}/b\textgreater{}" in tables
        assert "{[}red{]}" in tables


def test_escape_codes_never_reach_the_terminal(run):
    write('- {date: 2020-06-04, label: "\\e[2Jgone\\a", group: "\\e[31m"}', "events.yaml")
    outcomes = [run(f"abnormal --maturity 5y --format {name}") for name in ("table", "csv", "json")]
    outcomes.append(run("abnormal --group x", status=2))
    assert not any("\x1b" in each.out + each.err for each in outcomes)


def test_the_same_inputs_give_the_same_bytes(run):
    calls = [f"abnormal --maturity 5y --out {{}}.{ending}" for ending in ENDINGS]
    calls += [f"abnormal --maturity 5y --plot {{}}.{ending}" for ending in ("png", "svg", "pdf")]
    for call in calls:
        run(call.format("here"))
    # Another process hashes differently, and runs at another time.
    script = (
        "import contextlib, sys\nfrom qeevents.cli.app import main\nfor call in sys.argv[1:]:\n"
    )
    script += "    with contextlib.suppress(SystemExit): main(call.split())"
    subprocess.run(
        [sys.executable, "-c", script, *(call.format("there") for call in calls)], check=True
    )
    for here in Path().glob("here.*"):
        assert here.read_bytes() == here.with_stem("there").read_bytes(), here
