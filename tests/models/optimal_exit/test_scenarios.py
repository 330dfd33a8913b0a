"""Scenario files, settings and the user's own path of holdings."""

import re
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import qeevents
from qeevents import DataError, UsageError, list_notes
from qeevents.models.optimal_exit.api import exit_gains, exit_scenarios, solve_exit
from qeevents.models.optimal_exit.notes import spells
from qeevents.models.optimal_exit.scenario_files import open_scenario, read_holdings, write_scenario
from tests.models.optimal_exit.noted import kinds


def written(name, text):
    path = Path(name)
    path.parent.mkdir(exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


@pytest.mark.parametrize("name", exit_scenarios()["name"])
def test_a_written_copy_is_the_same_scenario(name):
    scenario = open_scenario(name, {"Delta": 0.8})
    write_scenario(scenario, Path("copy.yaml"))
    assert open_scenario("copy.yaml") == scenario


def test_the_calibration_in_a_copy_can_be_uncommented():
    write_scenario(open_scenario("optimal"), path := Path("copy.yaml"))
    settings, calibration = path.read_text().split("# The calibration")
    path.write_text(settings + "#" + re.sub(r"(?m)^#(?=\w)", "", calibration))
    copy = open_scenario(path)
    assert {"beta", "tau", "nominal_bond"} < copy.model_fields_set
    assert copy.model_dump() == open_scenario("optimal").model_dump()


def test_cases_inherit_what_they_do_not_change():
    text = "shock: -0.2\npolicy: Spread\ncases:\n- {cap: 5}\n- {policy: none, shock: -0.3}\n"
    first, second = open_scenario(written("s.yaml", text), {"tau": 0}).all_cases()
    assert (first.name, first.policy, first.shock, first.cap) == ("cap 5.0", "spread", -0.2, 5)
    assert (second.policy, second.shock, second.cap, second.tau) == ("none", -0.3, 100, 0)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("shok: -0.1", "Unknown key 'shok'. Did you mean 'shock'"),
        ("cases: [{cap: lots}]", r"'cases\[1\].cap': should be a valid number"),
        ("beta: 1.2", "'beta': should be less than 1"),
        ("theta: 0.167", "theta follows from the steady state"),
        ("sigma: 0.999", "sigma must be below beta"),
        ("government_share: 0.9", "nothing to consume"),
        ("headroom: 0.2", "headroom must be below"),
        ("i_floor: 1.5", "gross quarterly rate"),
        ("cases: [{label: Deep, shock: -10}]", "in case 'Deep', .*not percent"),
        ("kappa_R: 10", "kappa_R would have no effect"),
        ("cases: [{label: A, stop: 4}]", "in case 'A', stop would have no effect"),
        ("policy: programme\nar1: 1.8", "never dies out"),
        ("policy: path", "needs holdings"),
        (f"policy: path\nhorizon: 40\nholdings: {[1] * 41}", "past the horizon"),
        ("cases: [{label: A}, {label: A}]", "same name"),
        ("shocks: [-0.1]", "add sizes"),
        ("policy: fading\nsizes: [1]\nsize: 2", "takes no cases"),
        ("- a list", "should hold keys and values"),
    ],
)
def test_a_faulty_file_is_named_with_its_fault(text, message):
    with pytest.raises(DataError, match=f"s.yaml: .*{message}"):
        open_scenario(written("s.yaml", text))


@pytest.mark.parametrize(
    ("scenario", "settings", "message"),
    [
        ("no-qe", {"tua": 1}, "Did you mean 'tau'"),
        ("optimal-caps", {"cap": 3}, "each have their own cap"),
        ("spread-rule", {"policy": "optimal"}, "each have their own kappa_R"),
        ("no-qe", {"holdings": [1, np.nan]}, "finite"),
        ("no-qe", {"holdings": [1], "policy": "optimal"}, "holdings would have no effect"),
        ("gains-by-size", {}, "exit_gains"),
    ],
)
def test_a_wrong_call_is_a_usage_error(scenario, settings, message):
    with pytest.raises(UsageError, match=message):
        solve_exit(scenario, **settings)


def test_gains_need_sizes():
    with pytest.raises(UsageError, match="lists no sizes"):
        exit_gains("optimal")


def test_another_policy_drops_the_title_and_settings_of_the_old_one():
    path = written("s.yaml", "title: Steep\nlabel: Steep\npolicy: spread\nkappa_R: 9\nshock: -0.2")
    scenario = open_scenario(path, {"policy": "optimal"})
    assert (scenario.heading, scenario.shock) == ("Optimal QE", -0.2)


def test_one_shock_replaces_a_list_of_them():
    scenario = open_scenario("gains-by-shock", {"shock": -0.2, "sizes": np.array([5, 10])})
    assert (scenario.shock, scenario.shocks, scenario.sizes) == (-0.2, (), (5, 10))


@pytest.mark.parametrize(
    "text",
    [
        "quarter,holdings\n1,10\n2,7.5\n",
        "\ufeffQuarter;Holdings (%)\n1;10\n2;7,5\n",
        "My plan\n\nholdings,remark,quarter\n7.5%,late,2\n10%,early,1\n",
    ],
)
def test_holdings_are_read_as_people_write_them(text):
    assert read_holdings(written("path.csv", text)) == [10, 7.5]


def test_holdings_are_read_from_a_workbook():
    book = openpyxl.Workbook()
    for row in [("quarter", "holdings"), (1, 10), (2, 7.5)]:
        book.active.append(row)
    book.save("path.xlsx")
    assert read_holdings(Path("path.xlsx")) == [10, 7.5]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("1,5\n3,4", "row 3, column A: '3' was found where quarter 2 was expected"),
        ("1,5\n1,4", "row 3, column A: '1' was found where quarter 2 was expected"),
        ("0,5\n1,4", "row 2, column A: '0' was found where quarter 1 was expected"),
        ("1,5\n2,", "row 3, column B: .* missing"),
        ("1,2500", "row 2, column B: '2500' is more than all the bonds"),
    ],
)
def test_faulty_holdings_are_placed(rows, message):
    with pytest.raises(DataError, match=message):
        read_holdings(written("path.csv", f"quarter,holdings\n{rows}\n"))


def test_a_scenario_finds_holdings_beside_itself():
    written("study/path.csv", "quarter,holdings\n1,3\n")
    path = written("study/s.yaml", "cases:\n- {policy: path, holdings: path.csv}\n- {peg: 1}")
    assert open_scenario(path).all_cases()[0].holdings == (3,)


@pytest.mark.parametrize(
    "holdings",
    [
        [3, 2],
        np.array([3.0, 2.0]),
        pd.Series({2: 2, 1: 3}),
        pd.DataFrame({"quarter": [1, 2], "holdings": [3, 2]}),
    ],
)
def test_holdings_may_be_given_in_python(holdings):
    assert open_scenario("no-qe", {"holdings": holdings}).holdings == (3, 2)


@pytest.mark.parametrize("holdings", [pd.Series([3, 2]), pd.DataFrame({"holdings": [3]})])
def test_holdings_without_their_quarters_are_refused(holdings):
    with pytest.raises(DataError, match=r"1, 2, 3|columns quarter, holdings"):
        open_scenario("no-qe", {"holdings": holdings})


@pytest.mark.parametrize(
    ("settings", "expected", "figures"),
    [
        ({"holdings": (0.15, 0.1, 0)}, "holdings_like_fractions", {"largest": 0.15}),
        ({"holdings": (15, 10)}, "holdings_end_abruptly", {"quarter": 2, "holdings": 10}),
        ({"holdings": (15, 10, 0), "cap": 12}, "holdings_cut_to_cap", {"cap": 12, "quarters": [1]}),
        ({"policy": "net-worth", "cap": 0.15}, "cap_like_a_fraction", {"cap": 0.15}),
        ({"policy": "fading", "decay": 1}, "economy_unsettled", {"horizon": 300}),
    ],
)
def test_a_likely_slip_gets_a_note(solved, settings, expected, figures):
    solution = solved("no-qe", against_optimum=False, **settings)
    (found,) = (
        list_notes(solution.paths).query("severity != 'info' or kind == @expected").itertuples()
    )
    assert (found.kind, found.figures) == (expected, figures)
    assert found.text in solution.notes


def test_a_note_names_the_cases_that_it_is_about(solved):
    path = written("s.yaml", "cases:\n- {label: Short, horizon: 60}\n- {label: Long}")
    (note,) = list_notes(solved(path.resolve()).summary).itertuples()
    assert (note.kind, note.figures["place"]) == ("economy_unsettled", "Short")
    assert note.text.startswith("Short: ")


def test_the_cost_against_the_optimum_is_the_difference_in_welfare(solved):
    solution = solved("early-exit")
    assert solution.summary["cost"][0] == pytest.approx(7.572e-6 - 7.083e-6, abs=2e-9)
    optimum = solution.benchmarks.query("benchmark == 'Optimum' and quarter == 1")
    assert list(optimum["holdings"]) == pytest.approx([13.80] * 3, abs=0.05)


def test_a_path_outside_the_planners_bounds_may_beat_it_and_says_so(solved):
    free = solved("optimal", cap=5, lowest=-100, horizon=100).paths["holdings"]
    solution = solved("no-qe", cap=5, horizon=100, holdings=tuple(free))
    assert solution.summary["cost"][0] < 0
    assert "policy_beats_optimum" in kinds(solution)


@given(st.lists(st.booleans(), max_size=30))
def test_spells_name_exactly_the_flagged_quarters(flags):
    named = []
    for spell in filter(None, spells(np.array(flags)).split(", ")):
        first, _, last = spell.partition("-")
        assert int(first) - 1 not in named
        named += range(int(first), int(last or first) + 1)
    assert named == [quarter for quarter, flag in enumerate(flags, start=1) if flag]


def test_naming_the_same_policy_in_capitals_keeps_its_settings():
    assert open_scenario({"policy": "fading", "stop": 4}, {"policy": "Fading"}).stop == 4


def test_a_size_too_large_for_a_table_of_gains_is_a_wrong_call():
    with pytest.raises(qeevents.UsageError, match="999"):
        qeevents.exit_gains(sizes=[1000])
