"""The mean without the dummy, the sign-flip test, and frozen series."""

from itertools import product

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import binomtest

import qeevents
from qeevents.analyses.pool.sign_flip import sign_flip_p
from tests.estimation import reference
from tests.tools import noted


def test_each_row_has_its_own_test_without_the_dummy(sample):
    table, without = (
        qeevents.pool(sample, country="all", split="spread", dummy=each)
        for each in (None, "fit-only")
    )
    second = table[["mean_no_dummy_bp", "statistic_no_dummy", "p_no_dummy"]]
    np.testing.assert_allclose(second, without[["mean_bp", "statistic", "p"]])
    assert not np.allclose(table["mean_bp"], without["mean_bp"])


def test_a_common_effect_is_shown_though_the_dummy_takes_it_away():
    quotes = reference.random_walk(days=1500)
    days = quotes.index[100::30]
    moved = quotes.sub(0.1 * quotes.index.isin(days).cumsum() - 5, axis=0)
    before, after = (qeevents.pool(each, days) for each in (quotes, moved))
    change = (after.select_dtypes(float) - before.select_dtypes(float)).iloc[0]
    assert change["mean_no_dummy_bp"] == pytest.approx(-10, abs=1)
    assert abs(change["mean_bp"]) < 1
    assert f"{after['mean_no_dummy_bp'][0]:.1f}***" in str(qeevents.tabulate(after))


def test_the_sign_flip_is_that_of_each_days_mean_z():
    quotes = reference.random_walk(names=("yield.TR.5y", "yield.ZA.5y"))
    days = quotes.index[100::70]
    rows = qeevents.abnormal(quotes, days, country="all")
    z = (rows["no_dummy_bp"] / rows["se_no_dummy_bp"]).groupby(rows["date"]).mean().to_numpy()
    sums = [abs(np.dot(signs, z)) for signs in product((1, -1), repeat=len(z))]
    table = qeevents.pool(quotes, days, country="all").set_index("test")
    assert table["p_sign_flip"].dropna().to_dict() == {
        "robust": np.mean(np.array(sums) >= abs(z.sum()) - 1e-12)
    }
    few = qeevents.pool(quotes, days[:5], country="all")
    assert few["p_sign_flip"].isna().all()
    assert noted(few, "no_sign_flip")["test"].tolist() == ["robust"]


@given(st.integers(6, 60), st.floats(0, 1))
def test_with_equal_sizes_it_is_the_binomial_test(days, share):
    positive = round(share * days)
    p = sign_flip_p(np.where(np.arange(days) < positive, 1.0, -1.0))
    assert p > 0
    assert p == pytest.approx(binomtest(positive, days).pvalue, abs=1e-12 if days <= 16 else 0.02)


def test_a_frozen_event_is_left_out_of_the_tests_that_cannot_use_it():
    quotes = reference.random_walk(days=900)
    days = quotes.index[100::100]
    quotes.iloc[220:305] = quotes.iloc[220]
    events = pd.DataFrame({"date": days, "group": "G"})
    table = qeevents.pool(quotes, events, model="none").set_index("test")
    others = qeevents.pool(quotes, events.drop(2), model="none").set_index("test")
    tests = ["robust", "patell", "bmp", "kolari_pynnonen"]
    np.testing.assert_allclose(table.loc[tests, "statistic"], others.loc[tests, "statistic"])
    assert table["p"].notna().all()
    named = table["notes"].str.contains(f"TR {days[2]:%Y-%m-%d}")
    assert list(table.index[named]) == tests
