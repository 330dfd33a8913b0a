"""Both estimates, and the option that says what to do about other events."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import qeevents
from qeevents.analyses.study.fitting import fitted_panels
from qeevents.analyses.study.opening import open_study
from qeevents.analyses.study.settings import StudySettings
from qeevents.analyses.study.yield_notes import YieldNotes
from qeevents.base.bundled import bundled
from scripts import announcement_size
from tests.estimation import reference

SECOND = {"no_dummy_bp": "car_bp", "se_no_dummy_bp": "se_robust_bp", "p_no_dummy": "p_robust"}


def test_the_second_estimate_is_that_of_statsmodels_with_no_dummy_in_the_forecast(sample, dates):
    table = qeevents.abnormal(sample).query("label == 'PEPP +600 bn'").set_index("channel")
    levels = reference.channels_of(sample)
    expected = reference.estimate(levels, dates, "2020-06-04", forecast_dummy=False)
    se = reference.robust_se([expected], [reference.sigma(levels, "2020-06-04")])
    assert table["no_dummy_bp"].to_dict() == pytest.approx(expected.car.to_dict())
    assert table["se_no_dummy_bp"].to_dict() == pytest.approx(se.to_dict())


@pytest.mark.parametrize("analysis", ["abnormal", "persistence", "compare"])
def test_every_row_has_the_figures_of_a_second_run(sample, analysis):
    function = getattr(qeevents, analysis)
    table, without = function(sample), function(sample, dummy="fit-only")
    np.testing.assert_allclose(table[list(SECOND)], without[list(SECOND.values())])
    opposed = table["car_bp"] * table["no_dummy_bp"] < 0
    assert opposed.any()
    larger = table[["p_robust", "p_no_dummy"]].max(axis="columns")
    assert table["p_confirmed"].tolist() == larger.mask(opposed, 1).tolist()


def test_the_own_regression_is_that_of_the_yield_alone(sample):
    table = qeevents.abnormal(sample, split="spread").query("channel == 'yield'")
    alone = qeevents.abnormal(sample[["yield.PT.5y", "ois.ESTR.5y"]].dropna(), split="none")
    own = ["direct_bp", "se_direct_bp", "p_direct", "direct_no_dummy_bp", "p_direct_no_dummy"]
    same = ["car_bp", "se_robust_bp", "p_robust", "no_dummy_bp", "p_no_dummy"]
    np.testing.assert_allclose(table[own], alone[same])


@pytest.mark.parametrize(
    ("dummy", "alias"), [("fit-only", "--no-forecast-dummy"), ("exclude", "--exclude-events")]
)
def test_the_older_flags_are_aliases(run, dummy, alias):
    new, old, usual = (
        run(f"abnormal --maturity 5y --format csv {flag}").out
        for flag in (f"--dummy {dummy}", alias, "")
    )
    assert new == old != usual
    assert "contradicts" in run(f"abnormal --dummy forecast {alias}", status=2).err


def test_with_no_dummy_at_all_other_events_change_nothing(sample, dates):
    together = qeevents.abnormal(sample, dummy="none").query("label == 'PEPP +600 bn'")
    expected = reference.estimate(reference.channels_of(sample), [], "2020-06-04")
    assert together.set_index("channel")["car_bp"].to_dict() == pytest.approx(
        expected.car.to_dict()
    )


def test_a_study_file_takes_the_dummy_and_the_brackets(run):
    Path("study.yaml").write_text(
        f"data: {bundled('sample_data')}\n"
        "maturities: [5y]\nsettings: {dummy: none, brackets: p}\nmake: [abnormal]\nfigures: []\n"
    )
    expected = run("abnormal --maturity 5y --dummy none --brackets p").out
    assert run("run").out.splitlines()[:-1] == expected.splitlines()[:-1]


@given(st.integers(0, 10_000))
def test_the_quick_screens_agree_with_the_full_checks(seed):
    random, quotes = np.random.default_rng(seed), reference.random_walk(seed, days=260)
    start = random.integers(200)
    quotes.iloc[start : start + random.integers(1, 45)] = quotes.iloc[start]
    quotes.iloc[random.integers(260)] += 1.5
    gap = random.integers(250)
    quotes = quotes.drop(quotes.index[gap : gap + random.integers(9)])
    events = pd.date_range("2018-12-20", "2020-01-10", freq="5D")
    settings = StudySettings(country="TR", maturity="5y", window=("0:1", "-2:0")[seed % 2])
    (fitted,) = fitted_panels(open_study(quotes, events, settings), YieldNotes())
    zeros, estimable = fitted.timeline.place(fitted.events.dates)
    assert estimable.tolist() == [not fitted.timeline.obstacle(day.date()) for day in events]
    passed = zeros[estimable][~fitted.quote_faults.suspect(zeros[estimable])]
    assert not any(fitted.quote_faults.every_note(day_0) for day_0 in passed.tolist())


def test_published_figures_on_real_quotes(market, real_store):
    settings = {"model": "mean", "estimation_days": 201, "gap": 20, "window": "-1:1"}
    us = qeevents.abnormal(
        real_store, "2009-03-18,2008-12-16", country="US", dummy="none", **settings
    )
    assert us["car_bp"].iloc[-1] == pytest.approx(-34.34, abs=0.005)
    quotes = qeevents.read_quotes(market / "papers/ea_daily_yields_ois_2002_2018.csv")
    spain = (
        qeevents.abnormal(quotes[["yield.ES.10y"]], "announcements")
        .set_index("date")
        .loc[["2011-11-03"]]
    )
    assert spain[["raw_bp", "car_bp", "no_dummy_bp"]].round(1).to_numpy().tolist() == [
        [6, 59.8, 7.4]
    ]
    assert spain["p_robust"].item() < 0.01 < 0.1 < spain["p_confirmed"].item()


def test_stars_keep_their_size_after_real_and_injected_effects(market):
    rates = announcement_size.star_rates(announcement_size.real_yields(market)[1], 1)
    empty = rates.loc[["empty, after real announcements", "empty, after 25 bp"]]
    assert (empty["its stars"] < 6.5).all()
    assert (empty["first estimate alone"] > 10).all()


def test_a_flag_takes_the_place_of_a_study_files_alias(run):
    Path("study.yaml").write_text(
        f"data: {bundled('sample_data')}\nmaturities: [5y]\nsettings: {{forecast_dummy: false}}\n"
        "make: [abnormal, {pool: {dummy: none}}]\nfigures: []\ntables: [csv]\n"
    )
    run("run --dummy exclude")
    expected = qeevents.abnormal(maturity="5y", dummy="exclude")["car_bp"]
    np.testing.assert_allclose(pd.read_csv("results/tables/PT-5y.csv")["car_bp"], expected)


def test_no_analysis_stars_a_yield_that_only_the_split_makes_significant(market):
    files = [market / "field/eurostat_daily_10y.xlsx", market / "study/ecb_aaa_curve.xlsx"]
    quotes = qeevents.read_quotes(files)[["yield.LV.10y", "yield.AAA.10y"]]
    study = {"events": "announcements", "country": "LV", "risk_free": "yield.AAA"}
    results = (
        qeevents.abnormal(quotes, **study, by="programme").query("group == 'PEPP;TPI'"),
        qeevents.persistence(quotes, **study, by="programme", before=0).query(
            "group == 'PEPP;TPI'"
        ),
        qeevents.pool(quotes, **study, by="programme").query("group == 'PEPP;TPI'"),
    )
    for result in results:
        text = str(qeevents.tabulate(result[result["channel"] == "yield"]))
        assert "34.4" in text
        assert "34.4*" not in text
        assert "own regression" in text
