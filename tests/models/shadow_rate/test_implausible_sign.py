"""A fit by which more bonds held raise yields must say so wherever its effect is shown."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from qeevents import plot, read_shadow_fit, tabulate
from qeevents.models.shadow_rate.economics.kalman import FilterSettings
from tests.models.shadow_rate.cases import FORMAT_1, noted, observations, parameters

MONTHS, TERMS = 6, np.array([3, 12, 24])
GROWING = np.linspace([5, 2], [15, 4], MONTHS)
SMALLER_AND_LONGER = np.linspace([15, 2], [5, 4], MONTHS)
SERIOUS, CAUTION = "implausible_effect", "implausible_loading"


def fit_with(d, balance_sheet=GROWING, se=None):
    """Rates are far above the bound, so the effect is 100 d'(base - now), by arithmetic."""
    fit = read_shadow_fit(FORMAT_1)
    z = np.repeat(balance_sheet[:, None], TERMS.max(), axis=1)
    estimate = replace(
        fit._estimate,
        parameters=parameters(d=d),
        settings=FilterSettings("wu-xia"),
        covariance=None if se is None else np.diag([0.0] * 10 + [se**2] * 2),
        robust_errors={} if se is None else {"d_size": se, "d_duration": se},
    )
    sample = observations(np.full((MONTHS, len(TERMS)), 5.0), z, TERMS)
    return replace(fit, _estimate=estimate, _sample=sample)


def warnings(frame):
    return {SERIOUS, CAUTION} & set(noted(frame).index)


@pytest.mark.parametrize(
    ("d", "balance_sheet", "se", "effect_bp", "expected"),
    [
        pytest.param((-0.05, -0.1), GROWING, None, 70, set(), id="QE lowers yields"),
        pytest.param((-0.05, -0.1), GROWING[::-1], None, -70, set(), id="QT raises them"),
        pytest.param((0.05, 0.1), GROWING, None, -70, {SERIOUS}, id="QE raises them"),
        pytest.param((0.05, 0.1), GROWING[::-1], None, 70, {SERIOUS}, id="QT lowers them"),
        pytest.param((0.05, -0.1), GROWING, None, -30, {SERIOUS}, id="the wrong loading wins"),
        pytest.param((0.05, 0.1), GROWING, 1.0, -70, {SERIOUS}, id="large, though in doubt"),
        pytest.param((0.003, 0), GROWING, 1e-4, -3, {SERIOUS}, id="small, but sure"),
        pytest.param((0.003, 0), GROWING, 0.01, -3, set(), id="small and in doubt"),
        pytest.param((0.05, -0.01), SMALLER_AND_LONGER, 0.001, 52, {SERIOUS}, id="all but alone"),
        pytest.param((0.05, -0.2), SMALLER_AND_LONGER, 0.001, 90, {CAUTION}, id="both agree"),
        pytest.param((0.01, -0.3), GROWING, 0.001, 50, {CAUTION}, id="outweighed, but sure"),
        pytest.param((0.01, -0.3), GROWING, 0.01, 50, set(), id="outweighed and in doubt"),
    ],
)
def test_what_counts_as_implausible(d, balance_sheet, se, effect_bp, expected):
    effects = fit_with(d, balance_sheet, se).table("effect")
    assert effects["effect_bp"].iloc[-1] == pytest.approx(effect_bp, abs=0.5)
    assert warnings(effects) == expected


def test_the_worst_month_is_named_though_the_last_is_sound():
    there_and_back = np.array([[5, 2], [10, 2], [15, 2], [10, 2], [5, 2], [5, 2]], dtype=float)
    note = noted(fit_with((0.05, -0.1), there_and_back).table("summary")).loc[SERIOUS]
    assert (note["severity"], note["dates"]) == ("serious", ["2010-03-31"])
    assert note["figures"]["effect_bp"] == pytest.approx(-50, abs=0.5)
    assert note["figures"]["loadings"] == ["size"]


@pytest.mark.parametrize("base", pd.period_range("2010-01", periods=MONTHS, freq="M")[::2])
def test_no_base_month_silences_it(base):
    assert warnings(fit_with((0.05, 0.1)).table("effect", base=str(base))) == {SERIOUS}


def test_without_paths_the_loadings_are_still_questioned():
    assert warnings(fit_with((0.05, -0.1), se=0.001).filter(start="2015-07").table()) == {CAUTION}


@pytest.mark.parametrize(("d", "warned"), [((0.05, 0.1), True), ((-0.05, -0.1), False)])
def test_saved_tables_and_the_figure_carry_the_warning(d, warned):
    fit = fit_with(d)
    for name in ("rate", "summary", "parameters", "effect"):
        assert ("IMPLAUSIBLE" in tabulate(fit, name).to_latex()) == warned
    for shown in (fit, fit.table("effect").iloc[2:]):
        assert ("IMPLAUSIBLE" in plot(shown, "effect").axes[-1].get_title("left")) == warned
