import json
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from qeevents.base.results import SYNTHETIC_NOTICE
from qeevents.models.shadow_rate.economics.scenario import Outlook
from qeevents.models.shadow_rate.economics.simulation import synthetic_sample
from qeevents.models.shadow_rate.notes import fit_not_converged
from qeevents.models.shadow_rate.path_files import open_scenario
from qeevents.models.shadow_rate.results import FIGURES, TABLES
from tests.models.shadow_rate.cases import FORMAT_1

QUICK = "--method wu-xia --bound -0.1 --maturity 3m,1y,5y"


@pytest.fixture
def saved():
    shutil.copy(FORMAT_1, "fit.json")


def test_a_whole_run_with_no_store_tracks_the_simulated_shadow_rate(run):
    outcome = run(
        "shadow fit --curve yield.AAA --from 2009-07 --to 2015-09 --format csv",
        "--save",
        "fit.json",
    )
    true_rates, _ = synthetic_sample(open_scenario("synthetic", Outlook()))
    assert outcome.out.startswith("date,shadow_rate,")
    assert outcome.frame["date"].iloc[[0, -1]].tolist() == ["2009-07-31", "2015-09-30"]
    assert np.abs(outcome.frame["shadow_rate"] - true_rates).mean() < 0.15
    assert (outcome.frame["bound"] == -0.1).all()
    assert SYNTHETIC_NOTICE in outcome.err
    bounds = run("shadow show fit.json --table bounds --format csv").frame
    lowest = outcome.frame.loc[outcome.frame["shadow_rate"].idxmin()]
    *_, trough, day = bounds[bounds["chosen"]].iloc[0]
    assert (trough, day) == (pytest.approx(lowest["shadow_rate"]), lowest["date"])


def test_a_fit_that_fails_to_converge_says_so_everywhere(run):
    warning = fit_not_converged().text
    outcome = run(f"shadow fit {QUICK} --max-steps 1 --save fit.json", status=1)
    assert warning in " ".join(outcome.out.split())
    assert "--max-steps from 1" in outcome.err
    assert warning in run("shadow show fit.json --format csv --plot rate.svg").err
    assert "did NOT converge" in Path("rate.svg").read_text()
    assert warning in run("decompose --maturity 5y --shadow-fit fit.json").err


@pytest.mark.usefixtures("saved")
@pytest.mark.parametrize("table", TABLES)
def test_every_table_fits_a_terminal_and_is_called_synthetic(run, table):
    text = run(f"shadow show fit.json --table {table}").out
    assert max(map(len, text.splitlines())) <= 80
    assert SYNTHETIC_NOTICE in " ".join(text.split())
    document = json.loads(run(f"shadow show fit.json --table {table} --format json").out)
    assert document["synthetic"]
    assert document["rows"]


@pytest.mark.usefixtures("saved")
@pytest.mark.parametrize("figure", FIGURES)
def test_every_figure_is_called_synthetic(run, figure):
    run(f"shadow show fit.json --figure {figure} --plot figure.svg")
    assert SYNTHETIC_NOTICE in Path("figure.svg").read_text()


@pytest.mark.usefixtures("saved")
def test_the_effect_takes_a_maturity_and_a_base_month(run):
    text = run("shadow show fit.json --table effect --effect-maturity 12M --base 2011-06").out
    assert "on the 1y yield" in text
    assert "as in 2011-06" in " ".join(text.split())


def test_an_edited_scenario_and_its_written_paths_give_the_same_result(run):
    run("shadow paths --write-scenario mine.yaml")
    Path("mine.yaml").write_text(
        Path("mine.yaml").read_text().replace("monthly: 60", "monthly: 120")
    )
    run("shadow paths --scenario mine.yaml --out paths.csv --plot paths.png")
    line = "shadow filter published --from 2015-06 --table effect --format csv"
    usual, edited, written = (
        run(f"{line} {source}").frame["effect_bp"]
        for source in ("--scenario synthetic", "--scenario mine.yaml", "--paths paths.csv")
    )
    assert (edited > usual + 1).all()
    np.testing.assert_allclose(written, edited)
    assert "may hold your edits" in run("shadow paths --write-scenario mine.yaml", status=2).err


def test_paths_come_from_the_holdings_that_limits_writes(run):
    run("limits --table holdings --out holdings.csv")
    run("shadow paths --holdings holdings.csv --gdp 1e4 --gdp-growth 0 --from 2015 --out paths.csv")
    held, paths = pd.read_csv("holdings.csv"), pd.read_csv("paths.csv")
    now = paths[paths["horizon_months"] == 0].set_index("date")
    for month, rows in held.groupby("month"):
        rows = rows[rows["holdings_bn"] > 0]
        duration = np.average(rows["mean_maturity_years"], weights=rows["holdings_bn"])
        assert now.loc[month, "size_pct_gdp"] == pytest.approx(rows["holdings_bn"].sum() / 100)
        assert now.loc[month, "duration_years"] == pytest.approx(duration)
    line = "shadow filter published --from 2015 --paths paths.csv --table effect --format csv"
    assert "--extend" in run(line, status=1).err
    effects = run(f"{line} --extend run-down").frame["effect_bp"]
    assert effects.iloc[0] == pytest.approx(0, abs=1e-9)
    assert effects.iloc[-1] > 0


def test_the_table_of_paths_fits_a_terminal(run):
    assert max(map(len, run("shadow paths").out.splitlines())) <= 80


@pytest.mark.usefixtures("saved")
@pytest.mark.parametrize(
    ("line", "status", "words"),
    [
        ("fit --table efect", 2, "Did you mean 'effect'"),
        ("fit --figure rate", 2, "--plot"),
        ("fit --method tailor", 2, "Did you mean 'taylor'"),
        ("fit --bound -10", 2, "in percent"),
        ("fit --bound low", 2, "'low'"),
        ("fit --maturity 1w,1y,5y", 2, "whole months"),
        ("fit --maturity 1y,5y", 2, "3 maturities"),
        ("fit --curve yield.AAA.5y", 2, "not a curve"),
        ("fit --linearisations 0", 2, "1 to 50"),
        ("fit --first-state 1", 2, "two numbers"),
        ("fit --first-variance 0", 2, "above zero"),
        ("fit --bound-path deposit_rate", 1, "Did you mean 'deposit-rate'"),
        ("fit --max-steps 0", 2, "one step"),
        ("fit --extend hold", 2, "--paths"),
        ("fit --paths a.csv --scenario synthetic", 2, "Leave one out"),
        ("fit --curve ois.SOFR", 1, "not stored"),
        ("fit --maturity 1y,5y,9y", 1, "yield.AAA.9y is not stored"),
        ("fit --from 2020", 1, "no quotes in this span"),
        ("fit --from 2015", 1, "needs 24"),
        ("fit --scenario absent.yaml", 1, "neither a file nor a shipped scenario"),
        ("fit --table effect", 2, "--paths or --scenario"),
        ("filter published --bound -0.1,0", 2, "one bound"),
        ("filter published --from 2015 --table bounds", 1, "no grid"),
        ("show publishd", 1, "Did you mean 'published'"),
        ("show published --table rate", 1, "shadow filter"),
        ("show fit.json --effect-maturity 10y", 2, "3m, 1y, 2y, 3y"),
        ("show fit.json --base 2009-07", 2, "2011-01 to 2012-12"),
    ],
)
def test_bad_input_gets_one_clear_message(run, line, status, words):
    outcome = run(f"shadow {line}", status=status)
    assert words in outcome.err
    assert not outcome.out
