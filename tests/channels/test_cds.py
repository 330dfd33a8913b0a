"""Which CDS stands for credit, and what happens on the days when a contract rolls."""

import numpy as np
import pandas as pd
import pytest

import qeevents
from qeevents.channels.cds import roll_days
from tests.tools import kinds, noted

CDS = "cds.IT.5y.USD.2014"
ROLL = "2019-09-20"


def spreads(jump):
    """Invented spreads, which move 0.5% a day and jump by a share at each half-yearly roll."""
    days = pd.bdate_range("2016-01-04", "2021-12-30")
    growth = pd.Series(1 + np.random.default_rng(0).normal(0, 0.005, len(days)), days)
    rolls = [
        pd.offsets.BDay().rollforward(f"{y}-{m}-20") for y in range(2016, 2022) for m in (3, 9)
    ]
    if jump:
        growth[rolls] = 1 + jump
    return (100 * growth.cumprod()).to_frame(CDS)


def test_rolls_were_quarterly_until_december_2015():
    days = np.arange("2015-01-01", "2017-01-01", dtype="datetime64[D]")
    assert roll_days(days).astype(str).tolist() == [
        *("2015-03-20", "2015-06-22", "2015-09-21", "2016-03-21", "2016-09-20")
    ]


def test_a_roll_is_warned_of_dropped_or_adjusted():
    quotes = spreads(0.07)

    def study(how, day=ROLL):
        return qeevents.abnormal(quotes, day, model="none", window="0:0", cds_rolls=how)

    kept = study(None)
    assert kept["raw_bp"].item() == pytest.approx(quotes.diff().loc[ROLL, CDS])
    assert noted(kept, "cds_rolls")["figures"].item()["share"] == pytest.approx(0.07)
    assert study("adjust")["raw_bp"].item() == pytest.approx(0, abs=1e-9)
    assert "cds_rolls" not in kinds(study("adjust"))[0]
    assert study("drop")["raw_bp"].isna().all()
    ordinary = [study(how, "2019-10-24")["raw_bp"].item() for how in ("warn", "drop", "adjust")]
    assert ordinary == pytest.approx([quotes.diff().loc["2019-10-24", CDS]] * 3)


def test_a_series_that_shows_no_jump_gets_no_warning():
    assert "cds_rolls" not in kinds(qeevents.abnormal(spreads(0), ROLL))[0]


def test_a_2003_contract_is_warned_of_and_another_can_be_chosen(sample):
    quotes = sample[["yield.IT.5y", "ois.ESTR.5y", "cds.IT.5y.EUR.2003", CDS]]
    usual = qeevents.abnormal(quotes)
    assert "USD.2014" in noted(usual, "contract_omits_redenomination")["text"].item()
    assert "does not cover redenomination" in str(qeevents.tabulate(usual))
    expected = qeevents.abnormal(quotes.drop(columns="cds.IT.5y.EUR.2003"))["car_bp"]
    for choice in (CDS, "USD.2014", "2014", "usd"):
        chosen = qeevents.abnormal(quotes, cds=choice)
        np.testing.assert_allclose(chosen["car_bp"], expected)
        assert "contract_omits_redenomination" not in kinds(chosen)[None]


def test_a_5y_cds_may_stand_beside_a_10y_yield(run):
    credit = "abnormal --split credit --model none"
    five, ten = (
        run(f"{credit} --maturity {each} --cds 5y --format csv").frame.query("channel == 'credit'")
        for each in ("5y", "10y")
    )
    np.testing.assert_allclose(ten["raw_bp"], five["raw_bp"])
    assert "the CDS is the 5y contract" in run(f"{credit} --maturity 10y --cds 5y").out


@pytest.mark.parametrize(
    ("flags", "status", "said"),
    [
        ("--cds banana", 2, "like 5y or USD.2014"),
        ("--cds GBP", 1, "cannot be split with that CDS"),
        ("--cds 5y --split spread", 2, "cannot use"),
        ("--cds-rolls skip", 2, "adjust"),
    ],
)
def test_a_choice_that_cannot_be_met_is_refused(run, flags, status, said):
    assert said in run(f"abnormal --maturity 5y {flags}", status=status).err


def test_one_line_says_where_the_split_relative_gives_more_channels(sample):
    without_basis = sample.drop(columns=sample.filter(like="2003").columns)
    assert "relative_gives_more_channels" in kinds(qeevents.abnormal(without_basis))[None]
    assert "relative_gives_more_channels" not in kinds(qeevents.abnormal(sample))[None]


@pytest.mark.parametrize("both_step", [False, True])
def test_a_quanto_whose_legs_differ_in_2014_is_warned_of(sample, both_step):
    quotes = sample.set_axis(pd.bdate_range("2013-01-01", periods=len(sample)))
    quotes.loc["2014-09-22":, ["cds.PT.5y.USD.2014", "cds.PT.5y.EUR.2014"][: 1 + both_step]] *= 1.4
    table = qeevents.abnormal(quotes, "2016-03-10", split="relative")
    assert ("quanto_legs_differ" in kinds(table)[None]) != both_step


def test_italys_real_rolls(real_store):
    table = qeevents.abnormal(real_store, "boe", series=CDS)
    warned = noted(table, "cds_rolls")
    assert warned["date"].astype(str).tolist() == ["2020-03-19", "2024-09-19"]
    assert warned["figures"].iloc[0]["jump_bp"] == pytest.approx(7.5, abs=0.05)


def test_a_roll_later_in_a_path_is_warned_of_and_an_adjustment_is_stated():
    quotes = spreads(0.07)
    assert len(noted(qeevents.persistence(quotes, "2019-09-12"), "cds_rolls"))
    adjusted = qeevents.abnormal(quotes, ROLL, cds_rolls="adjust")
    jump = noted(adjusted, "cds_roll_adjusted")["figures"].item()["jump_bp"]
    assert jump == pytest.approx(quotes.diff().loc[ROLL, CDS])
    assert "the raw ones too" in " ".join(str(qeevents.tabulate(adjusted)).split())


@pytest.mark.parametrize("command", ["pool", "decompose", "persistence"])
def test_every_table_says_that_the_cds_has_another_maturity(run, command):
    assert "the 5y contract" in run(f"{command} --maturity 10y --cds 5y --split credit").out
