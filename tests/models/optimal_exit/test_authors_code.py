"""Our solver against the authors' Dynare files, run with equity issuance and headroom off."""

import pytest

import qeevents
from tests.tools import kinds

pytest.importorskip("casadi")


@pytest.mark.parametrize(
    ("settings", "troughs", "effects"),
    [
        ({}, (-0.1948, -0.1077), (0.1686, 0.0953)),
        ({"peg": 4}, (-0.3512, -0.2417), (0.2972, 0.2038)),
        ({"shock": -0.4}, (-0.8094, -0.4455), (0.1863, 0.1133)),
    ],
)
def test_troughs_without_qe_and_the_programmes_effects(settings, troughs, effects):
    solution = qeevents.solve_exit("programme", **settings)
    found = solution.summary.iloc[0]
    assert solution.benchmarks[["output", "inflation"]].min().tolist() == pytest.approx(
        troughs, abs=1e-3
    )
    assert (found["output_effect"], found["inflation_effect"]) == pytest.approx(effects, abs=1e-3)


def test_a_later_reversal_does_not_hide_the_peak():
    solution = qeevents.solve_exit("programme", shock=-0.21, kappa_pi=1.15, kappa_y=0.1, peg=4)
    found = solution.summary.filter(regex="inflation_(effect|reversal)").iloc[0]
    assert found.tolist() == pytest.approx([0.486, 2, -0.487, 22], abs=1e-3)
    assert "widest the other way" in str(qeevents.tabulate(solution, "summary"))


def test_welfare_in_euros_is_the_present_value_of_the_permanent_change():
    found = qeevents.solve_exit("programme").summary.iloc[0]
    stream = sum(0.995**quarter * 7500 * found["gain"] / 100 for quarter in range(10_000))
    assert found["gain_eur"] == pytest.approx(stream)


def test_a_setting_that_nothing_reads_is_named():
    assert "lowest_not_used" in kinds(qeevents.solve_exit("programme", lowest=-50).summary)[None]


def test_a_size_beyond_the_limit_and_a_cap_of_false_are_refused(run):
    assert "999" in run("exit run gains-by-size --set sizes=1000", status=2).err
    with pytest.raises(qeevents.UsageError, match="For no cap, give 100"):
        qeevents.solve_exit("programme", cap=False)
