"""`explain` gives enough to compute an estimate again."""

import numpy as np
import pytest
from scipy import stats
from statsmodels.regression.linear_model import OLS

import qeevents
from qeevents import DataError, UsageError


@pytest.mark.parametrize(
    "options",
    [{}, {"model": "none"}, {"model": "mean", "forecast_dummy": False}, {"market": "yield.ES"}],
    ids=str,
)
def test_explain_gives_all_that_it_takes_to_redo_the_number(sample, options):
    found = qeevents.explain("2020-06-04", sample, **options)
    table = (
        qeevents.abnormal(sample, **options).query("label == 'PEPP +600 bn'").set_index("channel")
    )
    for channel, days in found.days.groupby("channel"):
        fitted = found.coefficients[found.coefficients["channel"] == channel]
        window = days[days["role"] == "window"]
        forecast = window[fitted["regressor"]].to_numpy() @ fitted["coefficient"].to_numpy()
        changes = found.quotes[channel].diff().tail(2)
        assert (changes - forecast).sum() == pytest.approx(table.loc[channel, "car_bp"], abs=1e-9)
        parts = found.diagnostics.set_index("channel").loc[channel]
        se = np.sqrt(parts["residual_variance"] * (2 + parts["leverage"]))
        assert se == pytest.approx(table.loc[channel, "se_bp"], abs=1e-9)


def test_explains_diagnostics(sample):
    found = qeevents.explain("2022-06-09", sample, split="none")
    rows = found.days[found.days["role"] == "estimation"]
    e, diagnostics = rows["abnormal_bp"].to_numpy(), found.diagnostics.iloc[0]
    centred = e - e.mean()
    q = (
        60
        * 62
        * sum(
            (centred[k:] @ centred[:-k] / (centred @ centred)) ** 2 / (60 - k) for k in range(1, 6)
        )
    )
    assert diagnostics["p_autocorrelation"] == pytest.approx(stats.chi2.sf(q, 4))
    assert diagnostics["p_normality"] == pytest.approx(stats.jarque_bera(e).pvalue)
    lags = np.column_stack([np.ones(55), *(e[5 - k : -k] ** 2 for k in range(1, 6))])
    arch = 55 * OLS(e[5:] ** 2, lags).fit().rsquared
    assert diagnostics["p_arch"] == pytest.approx(stats.chi2.sf(arch, 5))
    assert diagnostics["stale_share"] == (rows["change_bp"] == 0).mean()


def test_explain_takes_any_day_and_refuses_one_without_data(sample):
    assert "not among the events" in qeevents.explain("2021-03-15", sample).notes[0]
    with pytest.raises(DataError, match="the data begin on 2019-09-02"):
        qeevents.explain("2001-03-15", sample)
    with pytest.raises(UsageError, match="one yield"):
        qeevents.explain("2021-03-15", sample, country="all")
