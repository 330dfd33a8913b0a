import json
import pickle
from contextlib import chdir
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from qeevents import DataError, fit_shadow_rate, plot, read_shadow_fit, tabulate
from qeevents.models.shadow_rate.fit_file import parse_fit
from qeevents.models.shadow_rate.results import TABLES
from tests.models.shadow_rate.cases import FORMAT_1, FORMAT_2, noted

DOCUMENT = json.loads(FORMAT_1.read_text())


@pytest.fixture(scope="module")
def estimated(tmp_path_factory):
    with chdir(tmp_path_factory.mktemp("no store")):
        bound = pd.DataFrame({"date": ["2009-01-01", "2013-01-01"], "bound": [-0.1, -0.12]})
        return fit_shadow_rate(
            scenario="synthetic",
            maturity="3m,1y,3y",
            method="wu-xia",
            bound_path=bound,
            first_state=(4, -3),
            start="2008",
        )


def test_a_fit_in_format_1_still_gives_what_it_gave_when_saved():
    fit = read_shadow_fit(FORMAT_1)
    summary, (_, saved, _) = fit.table("summary").iloc[0], DOCUMENT["grid"]
    assert summary["log_likelihood"] == pytest.approx(saved["log_likelihood"], abs=1e-6)
    assert summary["shadow_rate"] == pytest.approx(saved["shadow_rate"], abs=1e-6)
    assert DOCUMENT["format"] == 1
    assert fit.synthetic


def test_format_1_has_no_troughs_and_says_how_to_get_them():
    fit = read_shadow_fit(FORMAT_1)
    assert fit.table("bounds")[["trough", "trough_date"]].isna().all(axis=None)
    assert "fit again" in tabulate(fit, "bounds").to_markdown()
    assert len(plot(fit, "bounds").axes) == 2


def test_a_fit_in_format_2_still_gives_what_it_gave_when_saved():
    document, fit = json.loads(FORMAT_2.read_text()), read_shadow_fit(FORMAT_2)
    (saved, *_), rates = document["grid"], fit.table().set_index("date")
    summary = fit.table("summary").iloc[0]
    assert summary["log_likelihood"] == pytest.approx(saved["log_likelihood"], abs=1e-6)
    assert rates["shadow_rate"][saved["trough_date"]] == pytest.approx(saved["trough"], abs=1e-6)
    assert rates["bound"].unique().tolist() == pytest.approx([-0.1, -0.2, -0.3])
    assert fit.table("bounds")["trough"].tolist() == [each["trough"] for each in document["grid"]]
    assert noted(fit.table()).loc["curve_covers_less", "dates"] == ["2013-10-31", "2015-09-30"]
    assert (document["format"], fit.synthetic) == (2, True)


def test_saving_a_fit_in_format_2_again_loses_nothing():
    read_shadow_fit(FORMAT_2).save("again.json")
    assert json.loads(Path("again.json").read_text()) == json.loads(FORMAT_2.read_text())


@pytest.mark.parametrize("used", [False, True], ids=["fresh", "with its results worked out"])
def test_a_fit_can_be_pickled(estimated, used):
    fit = estimated if used else replace(estimated)
    expected = estimated.table("effect")
    copy = pickle.loads(pickle.dumps(fit)).table("effect")
    pd.testing.assert_frame_equal(copy, expected)
    assert copy.attrs == expected.attrs


def test_the_notes_of_format_1_keep_their_words_through_another_saving():
    texts = ["ois.ESTR covers only 2011-01 to 2012-12 of the span asked for.", "Another."]
    sample = DOCUMENT["sample"] | {"notes": texts}
    Path("old.json").write_text(json.dumps(DOCUMENT | {"sample": sample}))
    read_shadow_fit("old.json").save("new.json")
    for name in ("old.json", "new.json"):
        found = noted(read_shadow_fit(name).table("parameters"))
        assert found.loc["saved_with_fit", "text"].tolist() == texts


def test_every_table_survives_saving(estimated):
    estimated.save("fit.json")
    reopened = read_shadow_fit("fit.json")
    assert "curve_covers_less" in noted(reopened.table()).index
    for name in TABLES:
        pd.testing.assert_frame_equal(reopened.table(name), estimated.table(name))
        assert reopened.table(name).attrs == estimated.table(name).attrs


def test_the_published_fit_is_the_papers_table_in_monthly_decimals():
    table = read_shadow_fit("Published").table("parameters").set_index("parameter")["estimate"]
    rates = {"S11": 9e-4, "S21": -1e-3, "S22": 1e-4, "sigma": 6.73e-5}
    rates |= {"d_size": -2.46e-5, "d_duration": -2.69e-4}
    prices = {"L11": 6.4754, "L12": 96.2617, "L21": -72.8188, "L22": -20.2015}
    assert (table[list(rates)] / 1200).to_dict() == pytest.approx(rates)
    assert (table[list(prices)] * 1200).to_dict() == pytest.approx(prices)
    assert table[["q2", "l0_2"]].tolist() == pytest.approx([0.9797, 0.2831])
    roots = np.linalg.eigvals(table.filter(like="PhiP").to_numpy().reshape(2, 2))
    assert sorted(roots) == pytest.approx([0.892, 0.995], abs=5e-4)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"format": 3, "novelty": 1}, "format 3.*up to format 2.*Upgrade"),
        ({"format": "one"}, "'format'"),
        ({"kind": "other"}, "not a saved fit"),
        ({"parameters": DOCUMENT["parameters"] | {"sigma": 0}}, "parameters.sigma"),
        ({"parameters": DOCUMENT["parameters"] | {"PhiP11": 9}}, "explode"),
        ({"settings": {"method": "exact"}}, "settings.method.*cumulant2"),
        ({"robust_covariance": [[1]]}, "12 rows"),
        ({"sample": DOCUMENT["sample"] | {"duration_years": None}}, "full path"),
        ({"sample": DOCUMENT["sample"] | {"maturity_months": [3, 12, 36]}}, "each maturity"),
    ],
)
def test_a_faulty_fit_is_refused(changes, message):
    Path("fit.json").write_text(json.dumps(DOCUMENT | changes))
    with pytest.raises(DataError, match=f"fit.json.*{message}"):
        read_shadow_fit("fit.json")


@given(st.integers(0, len(FORMAT_1.read_text()) - 3))
def test_a_file_cut_short_is_refused(length):
    with pytest.raises(DataError, match="not a saved fit"):
        parse_fit(FORMAT_1.read_text()[:length], "fit.json")
