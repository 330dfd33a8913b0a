"""The path of an effect, against arithmetic and against `abnormal`."""

import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter
from statsmodels.regression.linear_model import OLS

import qeevents
from tests.estimation import reference


def test_persistence_by_hand():
    quotes = reference.random_walk(days=200)
    change = 100 * quotes.iloc[:, 0].diff().to_numpy()
    rows = np.arange(120 - 69, 120 - 9)
    alpha = OLS(change[rows], change[rows - 1]).fit().params[0]
    forecasts = [alpha * change[at - 1] for at in range(115, 122)]
    while len(forecasts) < 26:
        forecasts.append(alpha * forecasts[-1])
    table = qeevents.persistence(quotes, quotes.index[[120]])
    assert table["day"].tolist() == list(range(-5, 21))
    assert table["car_bp"].to_numpy() == pytest.approx(np.cumsum(change[115:141] - forecasts))
    assert table["raw_bp"].to_numpy() == pytest.approx(np.cumsum(change[115:141]))


@pytest.mark.parametrize("model", ["ar1", "mean", "none"])
def test_over_the_window_alone_persistence_is_abnormal(sample, model):
    paths = qeevents.persistence(sample, before=0, after=1, model=model).query("day == 1")
    table = qeevents.abnormal(sample, model=model)
    for column in ("car_bp", "se_bp", "p"):
        assert paths[column].to_numpy() == pytest.approx(table[column], abs=1e-9)


def test_the_bands_cover_a_strongly_autocorrelated_series():
    changes = lfilter([1], [1, -0.5], np.random.default_rng(0).normal(0, 0.005, 40_000))
    quotes = pd.DataFrame(
        {"yield.TR.5y": 5 + changes.cumsum()}, pd.bdate_range("1950", periods=40_000)
    )
    last = qeevents.persistence(quotes, quotes.index[100:-30:100]).query("day == 20")
    assert ((last["low_bp"] < 0) & (last["high_bp"] > 0)).mean() == pytest.approx(0.94, abs=0.035)


def test_persistence_notes_other_events_and_the_end_of_the_data(sample):
    table = qeevents.persistence(sample[:"2023-12-20"]).drop_duplicates("label").set_index("label")
    assert "2020-03-18 (day +6)" in table.loc["APP +120 bn", "notes"]
    assert "after day +4" in table.loc["PEPP run-off set", "notes"]


def test_persistence_shows_the_dummy_and_applies_it_in_the_window_only(sample):
    dates = ["2020-03-18", "2020-06-04", "2020-06-18"]
    path, without = (
        qeevents.persistence(sample, dates, split="none", forecast_dummy=each)[26:52]
        for each in (True, False)
    )
    assert (path["car_bp"] + path["dummy_bp"]).to_numpy() == pytest.approx(without["car_bp"])
    assert path["dummy_bp"].iloc[-1] == pytest.approx(path["dummy_bp"].iloc[10], abs=0.1)
    assert "the dummy flips the sign" in path["notes"].iloc[0]
