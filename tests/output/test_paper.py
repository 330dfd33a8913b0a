"""Captions, labels, notes for a reader, and several results side by side."""

import re
import subprocess
from pathlib import Path

import pandas as pd
import pytest

import qeevents
from qeevents import DataError, UsageError, tabulate
from qeevents.analyses.study.yield_notes import contract_omits_redenomination
from qeevents.base.caller import Caller, called_by, option
from qeevents.output.paper import without_advice
from tests.tools import CHECKOUT, program

COMMANDS = [
    *(
        f"{name} --maturity 5y"
        for name in ("abnormal", "pool", "persistence", "regress", "compare")
    ),
    "explain 2020-03-18 --maturity 5y",
    "decompose --maturity 5y",
    "sensitivity --maturity 5y --grid window=0:1 --grid model=ar1",
    "check",
    "limits march-2015",
]


@pytest.mark.parametrize("command", COMMANDS)
def test_every_analysis_takes_a_caption_and_label_and_gives_no_advice_in_latex(run, command):
    text = run(f"{command} --format latex --label tab:x --caption '5% & more'").out
    assert text.count(r"\label{tab:x}") == 1
    assert r"\caption{5\% \& more" in text
    labels = re.findall(r"\\label\{(.*?)\}", text)
    assert len(set(labels)) == len(labels) >= text.count(r"\caption") - text.count("(continued)")
    assert "-{}-" not in text


def test_a_caption_keeps_the_unit_and_the_notice_of_synthetic_data(run):
    text = run("abnormal --maturity 5y --format markdown --caption Mine").out
    assert text.startswith("**Mine. Synthetic sample data")
    assert "- Portugal 5y: abnormal change over days 0 to +1, basis points." in text


def test_notes_can_lose_their_advice_or_all_go(run):
    brief, paper, none = (
        run(f"abnormal --maturity 5y --notes {n}").out for n in ("brief", "paper", "none")
    )
    assert "--notes all" in brief
    assert "--notes" not in paper
    assert "Stars mark" in paper
    assert brief.startswith(none)
    assert "Stars mark" not in none


@pytest.mark.parametrize("writes", ["flags", "keywords", "keys"])
def test_a_warning_keeps_its_statement_and_loses_only_its_advice(writes):
    with called_by(Caller(writes)):
        notes = [
            contract_omits_redenomination("cds.FR.5y.EUR.2003", ["USD.2014"]).text,
            f"2020-03-18: it is a day late: load it again with {option('shift', {'x': -1})}.",
            f"{option('notes', 'all')} adds 3 more notes.",
            f"It rolls. {option('full', True)} has more. It is p = 0.5, from -3 to -1.",
        ]
    assert without_advice(notes) == [
        "cds.FR.5y.EUR.2003 does not cover redenomination, so that news counts as segmentation.",
        "2020-03-18: it is a day late.",
        "It rolls. It is p = 0.5, from -3 to -1.",
    ]


def test_a_bare_tabular_has_nothing_around_it_and_is_still_called_synthetic(run):
    _, first, *rest, last = run("abnormal --maturity 5y --format latex --bare").out.splitlines()
    assert (first[:15], last) == (r"\begin{tabular}", r"\end{tabular}")
    assert "Synthetic" in rest[-1]


def test_each_table_can_have_a_file_with_a_label_to_match(run):
    run("abnormal --table sums --out sums.tex --label tab:sums --separate")
    assert sorted(path.name for path in Path().iterdir()) == ["sums-PT-QE.tex", "sums-PT-QT.tex"]
    text = Path("sums-PT-QT.tex").read_text()
    assert re.findall(r"\\label\{(.*?)\}", text) == ["tab:sums-PT-QT"]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--label 'a}b'", "Use only letters"),
        ("--bare --caption x", "has no caption"),
        ("--separate", "Add --out"),
        ("--notes some", "Choose from: brief, all, paper, none"),
    ],
)
def test_a_wrong_option_says_what_to_do(run, flags, message):
    assert message in run(f"abnormal {flags}", status=2).err


def cells(tables):
    (table,) = tables.tables()
    return table.header, [[getattr(c, "value", c) for c in row] for row in table.body]


def test_regressions_side_by_side_share_their_rows():
    results = {on: qeevents.regress(maturity="5y", on=on) for on in ("qe", "guidance,qe")}
    header, rows = cells(tabulate(results, "yield"))
    assert header == ["", "qe", "guidance,qe"]
    assert [row[0] for row in rows] == ["guidance", "", "qe", "", "Constant", "", "N", "R²"]
    short, long = (each.query("channel == 'yield'") for each in results.values())
    assert rows[0][1:] == ["", long["coef"].iloc[0]]
    assert rows[3][1:] == [short["se"].iloc[0], long["se"].iloc[1]]
    assert rows[4][1:] == [short["constant"].iloc[0], long["constant"].iloc[0]]


def test_studies_of_other_events_and_countries_keep_each_figure_in_its_row():
    results = {
        "QT": qeevents.abnormal(maturity="5y", group="QT", country="IT"),
        "All": qeevents.abnormal(maturity="5y"),
    }
    tables = tabulate(results, "default")
    by_title = {row[0]: row[1:] for row in cells(tables)[1]}
    for at, result in enumerate(results.values()):
        for row in result.query("channel == 'default'").dropna(subset="date").itertuples():
            assert by_title[f"{row.date:%Y-%m-%d}"][at] == row.car_bp
    assert by_title["2020-03-18"][0] == ""
    assert "QT: Italy 5y" in str(tables)
    tables.save("both.csv")
    assert pd.read_csv("both.csv")["result"].unique().tolist() == ["QT", "All"]


@pytest.mark.parametrize("function", [qeevents.pool, qeevents.persistence, qeevents.compare])
def test_other_analyses_go_side_by_side_too(function):
    results = {model: function(maturity="5y", model=model) for model in ("ar1", "none")}
    header = tabulate(results).tables()[0].header
    assert (header[1][:3], header[-1][:4]) == ("ar1", "none")


def test_results_of_two_analyses_are_refused():
    with pytest.raises(UsageError, match="of abnormal, pool"):
        tabulate({"a": qeevents.abnormal(maturity="5y"), "b": qeevents.pool(maturity="5y")})


def test_the_manuals_study_file_makes_a_chapter_that_compiles_unedited(run):
    run("init .")
    page = (CHECKOUT / "docs/paper.md").read_text()
    Path("study.yaml").write_text(re.search(r"```yaml\n(.*?)```", page, re.DOTALL)[1])
    run("run")
    names = ["events", "sums", "daily", "panel"]
    body = "\n".join(rf"See Table~\ref{{tab:{n}}}. \input{{results/tables/{n}}}" for n in names)
    Path("chapter.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{booktabs}}\begin{{document}}{body}\end{{document}}"
    )
    command = [program("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "chapter.tex"]
    for _ in range(2):  # the first pass only collects the labels
        log = subprocess.run(command, capture_output=True, check=True).stdout.decode("latin-1")
    assert not re.search("undefined|multiply|Overfull|too large", log)
    assert re.findall(r"newlabel\{tab:(\w+)\}", Path("chapter.aux").read_text()) == names
    plain = pd.read_csv("results/tables/plain.csv")
    expected = qeevents.regress("results/store", "events.yaml", daily=True, maturity="5y")
    assert plain["coef"].tolist() == pytest.approx(expected["coef"].tolist())


def test_an_analysis_that_stands_twice_with_no_name_is_numbered(run):
    run("init .")
    Path("study.yaml").write_text(
        "{data: sample_data, maturities: 5y, make: [pool, {pool: {window: '0:0'}}]}"
    )
    run("run")
    assert "days 0 to +1" in Path("results/tables/pool.txt").read_text()
    assert "over day 0" in Path("results/tables/pool-2.txt").read_text()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        ("{pool: {name: ../x}}", "Use letters, digits"),
        ("{pool: {name: a}}, {regress: {name: A}}", "another entry"),
        ("{pool: {name: a}}, {side_by_side: {of: [a, b]}}", "Unknown name under `of` 'b'"),
        ("{abnormal: {countries: IT}}", "give this entry a `name`"),
        ("{pool: {label: a b}}", "Use only letters"),
    ],
)
def test_a_wrong_entry_stops_the_run_before_any_work(make, message):
    Path("study.yaml").write_text(f"{{data: nowhere, make: [{make}]}}")
    with pytest.raises(DataError, match=re.escape(message)):
        qeevents.run_study()


def test_projections_side_by_side_count_each_horizons_events():
    result = qeevents.regress(maturity="5y", on="qe", horizons="0:120", split="none")
    rows = cells(tabulate({"A": result}))[1]
    counts = result.set_index("horizon")["n"]
    assert counts[0] > counts[120]
    assert [rows[2], rows[-1]] == [["Events", counts[0]], ["Events", counts[120]]]


@pytest.mark.parametrize("function", [qeevents.pool, qeevents.regress])
def test_contrasts_side_by_side_keep_their_difference_and_interval(function):
    results = {w: function(maturity="5y", contrast="QE:QT", window=w) for w in ("0:1", "0:0")}
    rows = cells(tabulate(results, "yield"))[1]
    joint = "test" if function is qeevents.pool else "side"
    lows = [
        each.query(f"{joint} == 'difference' and channel == 'yield'").filter(regex="^low(_bp)?$")
        for each in results.values()
    ]
    assert ["95% interval", *(low.squeeze() for low in lows)] in rows


def test_greek_letters_are_set_as_mathematics():
    text = tabulate(qeevents.pool(maturity="5y"), caption="Δy and λ").to_latex()
    assert r"$\Delta$y and $\lambda$" in text
