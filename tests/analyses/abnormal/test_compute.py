"""Awkward events and awkward data each get the right answer or a reason."""

import numpy as np
import pandas as pd
import pytest
from statsmodels.regression.linear_model import OLS
from statsmodels.stats.multitest import multipletests

import qeevents
from scripts import make_sample
from tests.estimation import reference
from tests.readers.helpers import write
from tests.tools import kinds, noted

WALK = reference.random_walk(start="2020-01-01", names=("yield.PT.5y",))


def row(quotes, *dates, **options):
    return qeevents.abnormal(quotes, dates, **options).iloc[0]


def kinds_at(quotes, *dates, **options):
    return kinds(qeevents.abnormal(quotes, dates, **options))[0]


def grouped(*dates):
    return pd.DataFrame({"date": dates, "group": "G"})


def test_the_sample_is_what_its_generator_writes():
    for name, frame in make_sample.sample().items():
        written = pd.read_csv(make_sample.FOLDER / name, comment="#", index_col=0, parse_dates=True)
        assert written.index.tolist() == frame.index.tolist()
        np.testing.assert_allclose(written, frame, atol=0.011)


def test_the_planted_effects_are_recovered():
    table = qeevents.abnormal(maturity="all", country="all", exclude_events=True)
    rows = table[table["date"].notna() & (table["channel"] != "yield")]
    planted = np.array(
        [
            make_sample.PLANTED_BP[f"{row.date:%Y-%m-%d}"][make_sample.CHANNELS.index(row.channel)]
            * make_sample.MATURITY_SCALE[row.maturity]
            * (1 if row.channel == "risk_free" else make_sample.COUNTRY_SCALE[row.country])
            for row in rows.itertuples()
        ]
    )
    assert ((rows["low_bp"] < planted) & (planted < rows["high_bp"])).mean() > 0.8
    assert np.polyfit(planted, rows["car_bp"], 1)[0] == pytest.approx(1, abs=0.1)


def test_shuffled_rows_and_events_change_nothing(sample):
    long = sample.reset_index().melt("date", var_name="series").sample(frac=1, random_state=1)
    events = qeevents.read_events().sample(frac=1, random_state=1)
    pd.testing.assert_frame_equal(qeevents.abnormal(long, events), qeevents.abnormal(sample))


def test_reporting_one_group_changes_no_figure(sample):
    events = qeevents.read_events().assign(group=list("ABABABAB"))
    every, one = qeevents.abnormal(sample, events), qeevents.abnormal(sample, events, group="b")
    pd.testing.assert_frame_equal(every[every["group"] == "B"].reset_index(drop=True), one)


def test_sums_by_another_field(sample):
    table = qeevents.abnormal(sample, by="kind").query("channel == 'yield'")
    tapers = table[table["group"] == "taper"]
    assert tapers["label"].iloc[-1] == "taper sum"
    assert tapers["car_bp"].iloc[-1] == pytest.approx(tapers["car_bp"].iloc[:2].sum())


@pytest.mark.parametrize(
    ("date", "day_0"),
    [("2020-06-06", "2020-06-08"), ("2020-06-07", "2020-06-08"), ("2020-04-10", "2020-04-14")],
)
def test_a_weekend_or_holiday_moves_to_the_next_trading_day(date, day_0):
    found = row(WALK, date)
    assert found["car_bp"] == row(WALK, day_0)["car_bp"]
    assert noted(qeevents.abnormal(WALK, date), "day_0_is_later")["dates"].item() == [date, day_0]


HOLED = WALK.drop(WALK["2020-08-01":"2020-08-31"].index)


@pytest.mark.parametrize(
    ("date", "reason"),
    [
        ("2019-06-03", "the data begin on 2020-01-02"),
        ("2030-01-01", "the data end on 2022-04-19"),
        ("2022-04-19", "the data end on 2022-04-19, before the window does"),
        (WALK.index[24], "only 17 of 60 estimation rows"),
        ("2020-08-12", "no data between 2020-07-31 and 2020-09-01"),
        ("2020-07-31", "break off after 2020-07-31"),
        ("2020-09-01", "resume after a break"),
        ("2020-10-15", "resume after a break"),
    ],
)
def test_an_event_that_cannot_be_estimated_keeps_its_row(date, reason):
    found = row(HOLED, date)
    assert found[["raw_bp", "car_bp", "se_bp", "p", "p_placebo"]].isna().all()
    assert reason in found["notes"]


def test_forty_rows_are_enough_and_thirty_nine_are_not():
    quotes = reference.random_walk()
    assert row(quotes, quotes.index[46])["n_obs"] == 40
    assert "only 39" in row(quotes, quotes.index[45])["notes"]


def test_day_0_may_be_four_days_late_but_not_five():
    quotes = WALK.drop(WALK["2020-06-08":"2020-06-11"].index)
    assert "2020-06-08, 2020-06-09" in row(quotes, "2020-06-08")["notes"]
    assert "not_estimated" in kinds_at(quotes, "2020-06-07")


def test_a_day_missing_in_the_window_gets_a_note():
    found = row(WALK.drop(pd.Timestamp("2020-06-10")), "2020-06-09")
    assert "spans 2020-06-10" in found["notes"]
    level = 100 * WALK["yield.PT.5y"]
    assert found["raw_bp"] == pytest.approx(level["2020-06-11"] - level["2020-06-08"])


@pytest.mark.parametrize("twin", ["2020-06-08", "2020-06-07"])
def test_events_with_one_day_0_count_once(twin):
    table = qeevents.abnormal(WALK, grouped("2020-06-08", twin))
    alone = row(WALK, "2020-06-08")
    assert table.iloc[-1][["car_bp", "se_bp"]].tolist() == pytest.approx(alone[["car_bp", "se_bp"]])
    assert "once" in " ".join([*table["notes"], *table.attrs["notes"]])


def test_a_sum_says_what_it_lacks_and_when_windows_overlap():
    table = qeevents.abnormal(WALK, grouped("2020-06-08", "2020-06-09", "2031-01-01"))
    assert noted(table, "window_shared")["dates"].tolist() == [["2020-06-09"], ["2020-06-08"]]
    assert noted(table, "sum_incomplete")["dates"].item() == ["2031-01-01"]
    assert "sum_counts_twice" in kinds(table)[3]


def test_a_flat_series_has_a_car_and_no_t():
    quotes = WALK.copy()
    quotes[:] = 1.1
    quotes.loc["2020-06-08":] = 1.3
    found = row(quotes, "2020-06-08")
    assert found["car_bp"] == pytest.approx(20)
    assert found[["se_bp", "t", "p", "p_placebo"]].isna().all()
    assert "no_t" in kinds_at(quotes, "2020-06-08")


def test_a_channel_that_is_flat_but_for_rounding_error_has_no_t():
    quotes = WALK.assign(**{"ois.ESTR.5y": WALK["yield.PT.5y"] - 0.37})
    table = qeevents.abnormal(quotes, grouped("2020-06-08")).set_index("channel")
    assert table["t"].isna().tolist() == [False, True, False] * 2


def test_channels_that_cancel_leave_the_yield_no_t():
    quotes = WALK.assign(**{"ois.ESTR.5y": WALK["yield.PT.5y"], "yield.PT.5y": 4.0})
    table = qeevents.abnormal(quotes, grouped("2020-06-08"))
    assert table["t"].isna().tolist() == [False, False, True] * 2


def test_a_frozen_quote_is_noted_on_the_channels_that_use_it(sample):
    sample.loc["2022-06-06":"2022-06-15", "cds.DE.5y.EUR.2003"] = 9.0
    table = qeevents.abnormal(sample)
    frozen = noted(table, "frozen")
    assert set(frozen["series"].sum()) == {"cds.DE.5y.EUR.2003"}
    assert set(frozen["date"].astype(str)) == {"2022-06-09"}
    assert set(frozen["channel"]) == {"default", "redenomination", "yield"}


def test_a_stale_run_that_ends_at_the_event_and_a_mostly_flat_series_are_noted():
    quotes = WALK.copy()
    quotes.loc["2020-04-01":"2020-06-05"] = 2.0
    table = qeevents.abnormal(quotes, "2020-06-08")
    assert noted(table, "stale")["dates"].item() == ["2020-04-01", "2020-06-05"]
    assert "mostly_flat" in kinds(table)[0]


def test_a_spike_is_noted_and_a_lasting_jump_is_not():
    spiked, stepped = WALK.copy(), WALK.copy()
    spiked.loc["2020-06-09"] += 2
    stepped.loc["2020-06-09":] += 2
    assert noted(qeevents.abnormal(spiked, "2020-06-08"), "spike")["dates"].item() == ["2020-06-09"]
    assert "spike" not in kinds_at(stepped, "2020-06-08")


def test_swapped_currencies_are_noted(sample):
    swap = {"cds.PT.5y.EUR.2014": "cds.PT.5y.USD.2014", "cds.PT.5y.USD.2014": "cds.PT.5y.EUR.2014"}
    assert "suspicious_pair" in kinds(qeevents.abnormal(sample.rename(columns=swap)))[0]


def test_the_bundesbanks_early_quotes_are_noted_for_a_one_day_window():
    qeevents.load(write(WALK.set_axis(["BBSSY.D.REN.EUR.A630.000000WT1010.A"], axis=1).to_csv()))
    assert "fixed_before_the_news" in kinds_at(None, "2020-06-08", window="0:0")
    assert "fixed_before_the_news" not in kinds_at(None, "2020-06-08")


@pytest.mark.parametrize(("rule", "spacing"), [("BME", "monthly"), ("W-FRI", "weekly")])
def test_a_daily_study_on_sparse_quotes_says_so(rule, spacing):
    with pytest.raises(qeevents.DataError, match=f"holds {spacing} quotes"):
        qeevents.abnormal(WALK.resample(rule).last())


def test_the_placebo_p_equals_a_plain_count():
    quotes = reference.random_walk(days=700)
    change, dates = 100 * quotes.iloc[:, 0].diff().to_numpy(), quotes.index[[300, 340]]

    def size_of_t(at):
        rows = np.arange(max(at - 64, 2), at - 4)
        x = np.column_stack([change[rows - 1], np.isin(rows, [300, 340])])
        x = x[:, x.any(axis=0)]
        fit, g = (
            OLS(change[rows], x).fit(),
            np.array([change[at - 1 : at + 1].sum(), 0])[: x.shape[1]],
        )
        car = change[at : at + 2].sum() - fit.params @ g
        return abs(car) / np.sqrt(2 * fit.scale + g @ fit.cov_params() @ g)

    ordinary = [at for at in range(46, 699) if abs(at - 300) > 1 and abs(at - 340) > 1]
    nearest = sorted(ordinary, key=lambda at: abs(quotes.index[at] - dates[0]))[:500]
    own = size_of_t(300)
    assert (
        row(quotes, *dates)["p_placebo"] == (1 + sum(size_of_t(at) >= own for at in nearest)) / 501
    )


@pytest.mark.parametrize(("days", "blank"), [(149, True), (150, False)])
def test_the_placebo_needs_a_hundred_days(days, blank):
    quotes = reference.random_walk(days=days)
    found = row(quotes, quotes.index[100])
    assert (
        np.isnan(found["p_placebo"])
        == ("no_placebo" in kinds_at(quotes, quotes.index[100]))
        == blank
    )


def test_the_placebo_looks_no_further_than_three_years():
    quotes = pd.concat([reference.random_walk(start="2010-01-01"), reference.random_walk(days=110)])
    assert np.isnan(row(quotes, quotes.index[-5])["p_placebo"])


def test_notes_follow_their_rules():
    table = qeevents.abnormal(country="all").dropna(subset="date")
    car, dummy = table["car_bp"], table["dummy_bp"]
    rules = {
        "tests_disagree": (table["p"] < 0.05) != (table["p_placebo"] < 0.05),
        "dummy_matters": (dummy.abs() >= 0.05)
        & ((car * (car + dummy) < 0) | (dummy.abs() > car.abs() / 2)),
        "own_regression_differs": (table["direct_bp"] - car).abs() > table["se_bp"],
    }
    for kind, expected in rules.items():
        assert expected.any()
        assert noted(table, kind)["row"].tolist() == table.index[expected].tolist()


@pytest.mark.parametrize(("adjust", "method"), [("holm", "holm"), ("BH", "fdr_bh")])
def test_a_family_is_one_channels_events_at_one_maturity(adjust, method):
    table = qeevents.abnormal(maturity="2y,5y", adjust=adjust)
    assert table[table["date"].isna()]["p_adjusted"].isna().all()
    for _, family in table.dropna(subset="date").groupby(["maturity", "channel"]):
        expected = multipletests(family["p_robust"], method=method)[1]
        assert family["p_adjusted"].to_numpy() == pytest.approx(expected)


def test_holm_by_hand():
    table = qeevents.abnormal(WALK, ["2020-06-08", "2021-06-08"], adjust="holm").sort_values(
        "p_robust"
    )
    low, high = table["p_robust"]
    assert table["p_adjusted"].tolist() == pytest.approx(
        [min(2 * low, 1), min(max(2 * low, high), 1)]
    )
