"""Each run of the grid is what `abnormal` gives, and the summary counts the runs."""

import pytest

import qeevents
from qeevents import UsageError

SMALL_GRID = {"estimation_days": [40], "gap": [3], "window": ["-1:1"], "delivery_share": [0.2]}
DUMMIES = {"fit-only": {"forecast_dummy": False}, "exclude": {"exclude_events": True}}


def test_each_run_of_the_grid_is_what_abnormal_gives(sample):
    runs = qeevents.sensitivity(sample, grid=SMALL_GRID, runs=True)
    keys = ["estimation_days", "gap", "window", "model", "delivery_share"]
    settings = list(runs.groupby([*keys, "dummy"]))
    assert len(settings) == 2 * 2 * 2 * 2 * (3 + 3 + 2)
    for (*values, dummy), rows in settings[::13]:
        options = dict(zip(keys, values, strict=True)) | DUMMIES.get(dummy, {})
        expected = qeevents.abnormal(sample, **options).dropna(subset="car_bp")
        both = rows.merge(expected, on=["label", "channel"], validate="1:1")
        assert len(both) == len(rows)
        for column in ("car_bp", "se_bp", "p"):
            assert both[f"{column}_x"].to_numpy() == pytest.approx(both[f"{column}_y"], abs=1e-9)


def test_the_summary_counts_the_runs(sample):
    summary = qeevents.sensitivity(sample, grid=SMALL_GRID).set_index(["label", "channel"])
    runs = qeevents.sensitivity(sample, grid=SMALL_GRID, runs=True)
    own = qeevents.abnormal(sample).set_index(["label", "channel"])
    for key, rows in runs.groupby(["label", "channel"]):
        car, found = rows["car_bp"], summary.loc[key]
        assert found["car_bp"] == pytest.approx(own.loc[key, "car_bp"])
        assert (found["min_bp"], found["max_bp"], found["n_settings"]) == (
            car.min(),
            car.max(),
            len(car),
        )
        assert found["same_sign"] == pytest.approx((car * found["car_bp"] > 0).mean())
        assert found["significant"] == pytest.approx((rows["p"] < 0.05).mean())


@pytest.mark.parametrize(
    "grid", [{"gaps": [1]}, {"gap": ["x"]}, {"gap": [0]}, {"model": ["market"]}]
)
def test_a_wrong_grid_is_a_wrong_call(sample, grid):
    with pytest.raises(UsageError):
        qeevents.sensitivity(sample, grid=grid)


def test_a_window_that_reaches_the_estimation_days_pushes_them_back(sample):
    runs = qeevents.sensitivity(
        sample, grid={"window": ["-10:10"], "model": []}, runs=True, split="none"
    )
    assert set(runs[runs["window"] == "-10:10"]["gap"]) == {11}
