import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import qeevents
from qeevents import DataError, UsageError
from tests.estimation import reference

ONE_DAY = {
    "yield.PT.5y": 1.5,
    "ois.ESTR.5y": -0.25,
    "cds.PT.5y.EUR.2014": 80.0,
    "cds.PT.5y.USD.2014": 110.0,
    "cds.DE.5y.EUR.2014": 20.0,
    "cds.DE.5y.USD.2014": 28.0,
    "cds.DE.5y.EUR.2003": 15.0,
}


def one_day(quotes, **options):
    return qeevents.decompose(pd.DataFrame(quotes, [pd.Timestamp("2021-03-15")]), **options).iloc[0]


def test_the_quanto_split_by_hand():
    assert one_day(ONE_DAY).drop(["date", "country", "maturity"]).to_dict() == {
        "split": "quanto",
        "curve": "ois.ESTR",
        "yield": 150,
        "risk_free": -25,
        "default": 53,
        "redenomination": 27,
        "segmentation": 95,
        "quanto": 30,
        "benchmark_quanto": 8,
        "iearp": 22,
        "isda_basis": 5,
    }


def test_the_delivery_share_comes_off_the_basis():
    found = one_day(ONE_DAY, delivery_share=0.1)
    assert found[["isda_basis", "redenomination", "default"]].tolist() == [3, 25, 55]


def test_the_basis_is_in_dollars_where_only_they_have_both_clauses():
    quotes = {name.replace("EUR.2003", "USD.2003"): value for name, value in ONE_DAY.items()}
    table = qeevents.decompose(pd.DataFrame(quotes, [pd.Timestamp("2021-03-15")]))
    assert table["isda_basis"].tolist() == [13]
    assert "is in USD" in table.attrs["notes"][0]


def test_another_benchmark():
    quotes = {name.replace(".DE.", ".FR."): value for name, value in ONE_DAY.items()}
    assert one_day(quotes, benchmark="fr")["redenomination"] == 27
    with pytest.raises(UsageError, match="G7 or AAA"):
        one_day(quotes, benchmark="ES")


@given(st.lists(st.floats(6, 30), min_size=7, max_size=7))
def test_channels_add_up_and_are_never_clipped(values):
    quotes = dict(zip(ONE_DAY, values, strict=True)) | {"ois.ESTR.5y": 1.0}
    found = one_day(quotes)
    expected = reference.channels_of(pd.DataFrame([quotes])).iloc[0]
    assert found[reference.CHANNELS].to_dict() == pytest.approx(expected.to_dict(), abs=1e-9)
    assert found[reference.CHANNELS].sum() == pytest.approx(100 * values[0])


@pytest.mark.parametrize(
    ("country", "dropped", "split"),
    [
        ("IT", [], "quanto"),
        ("IT", ["cds.IT.5y.USD.2014"], "isda"),
        ("PT", ["cds.DE.5y.EUR.2003"], "credit"),
        ("PT", ["cds.PT.5y.EUR.2014"], "credit"),
        ("PT", ["cds.PT.5y.EUR.2014", "cds.PT.5y.USD.2014"], "spread"),
        ("PT", ["ois.ESTR.5y"], "none"),
    ],
)
def test_the_richest_possible_split_is_taken(sample, country, dropped, split):
    for command in (qeevents.decompose, qeevents.abnormal):
        table = command(sample.drop(columns=dropped), country=country)
        assert set(table["split"]) == {split}
        assert not dropped or dropped[0] in " ".join(table.attrs["notes"])


@pytest.mark.parametrize(("until", "split"), [("2022-06-30", "quanto"), ("2022-05-31", "credit")])
def test_a_split_must_estimate_more_than_half_of_the_events(sample, until, split):
    sample.loc[until:, "cds.PT.5y.USD.2014"] = np.nan
    assert set(qeevents.abnormal(sample)["split"]) == {split}


def test_decompose_goes_by_the_days_in_its_span_and_never_falls_to_none(sample):
    sample.loc["2020-06-30":, "cds.PT.5y.USD.2014"] = np.nan
    assert set(qeevents.decompose(sample)["split"]) == {"credit"}
    assert set(qeevents.decompose(sample, end="2020")["split"]) == {"quanto"}
    sample.loc["2020-09-30":, "ois.ESTR.5y"] = np.nan
    assert set(qeevents.decompose(sample)["split"]) == {"credit"}
    assert set(qeevents.decompose(sample, start="2021")["split"]) == {"none"}


def test_credit_takes_the_preferred_cds_that_covers_the_events(sample):
    sample.loc[:"2023", "cds.IT.5y.EUR.2014"] = np.nan
    notes = qeevents.abnormal(sample, country="IT", split="credit").attrs["notes"]
    assert "credit is cds.IT.5y.EUR.2003" in notes[1]


def test_a_split_that_cannot_be_made_says_why(sample):
    with pytest.raises(DataError, match="only for DE, FR, IT, NL, LU"):
        qeevents.decompose(sample, split="isda")
    with pytest.raises(DataError, match=r"lacks cds.DE.5y.USD.2014"):
        qeevents.abnormal(sample.drop(columns="cds.DE.5y.USD.2014"), split="quanto")
    with pytest.raises(DataError, match=r"yield.AAA.5y is not stored.*download yield.AAA.5y"):
        qeevents.abnormal(sample, risk_free="yield.AAA")


def test_estr_is_carried_back_by_eonias_changes():
    quotes = {
        "yield.PT.5y": [1.0] * 4,
        "ois.EONIA.5y": [0.30, 0.50, np.nan, 0.90],
        "ois.ESTR.5y": [np.nan, np.nan, 0.60, 0.70],
    }
    table = qeevents.decompose(pd.DataFrame(quotes, pd.bdate_range("2021-03-15", periods=4)))
    assert table["risk_free"].tolist() == pytest.approx([10, 30, 60, 70])
    assert table["curve"].tolist() == ["ois.ESTR+EONIA"] * 2 + ["ois.ESTR"] * 2


def test_a_country_outside_the_euro_area_gets_no_euro_curve():
    quotes = reference.random_walk(names=("yield.US.5y", "ois.ESTR.5y", "ois.SOFR.5y"))
    assert set(qeevents.decompose(quotes)["split"]) == {"none"}
    assert set(qeevents.decompose(quotes, risk_free="ois.sofr")["curve"]) == {"ois.SOFR"}


def test_target_holidays_and_weekends_are_no_trading_days_in_the_euro_area():
    days = pd.date_range("2021-04-01", "2021-04-06")
    quotes = pd.DataFrame({"yield.PT.5y": 1.0, "yield.US.5y": 1.0}, days)
    assert qeevents.decompose(quotes)["date"].dt.day.tolist() == [1, 6]
    assert qeevents.decompose(quotes, country="US")["date"].dt.day.tolist() == [1, 2, 5, 6]


def test_the_default_country():
    quotes = reference.random_walk(names=("yield.IT.5y", "yield.AAA.5y", "yield.ES.5y"))
    assert set(qeevents.decompose(quotes.iloc[:, :2])["country"]) == {"IT"}
    assert set(qeevents.decompose(quotes, country="all")["country"]) == {"ES", "IT"}
    with pytest.raises(DataError, match="Stored: ES, IT"):
        qeevents.decompose(quotes)


def test_all_passes_over_what_cannot_be_estimated(sample):
    sample.loc["2020":, "yield.ES.5y"] = np.nan
    table = qeevents.abnormal(
        sample.drop(columns="cds.IT.5y.USD.2014"), country="all", split="quanto"
    )
    assert set(table["country"]) == {"PT"}
    assert sum("skipped" in note for note in table.attrs["notes"]) == 2


def test_dividing_the_risk_free_channel_changes_no_other_figure():
    whole = qeevents.abnormal(maturity="5y").set_index(["label", "channel"])
    divided = qeevents.abnormal(maturity="5y", shadow_fit="published")
    assert "was made on" in " ".join(divided.attrs["notes"])
    cars = divided.pivot(index="label", columns="channel", values="car_bp")
    cars["risk_free"] = cars.pop("signalling") + cars.pop("term_premium")
    assert cars.stack().to_dict() == pytest.approx(whole["car_bp"].to_dict(), abs=1e-9)
    errors = (
        divided.query("channel == 'yield'").dropna(subset="date").set_index(["label", "channel"])
    )
    assert errors["se_bp"].to_numpy() == pytest.approx(whole["se_bp"][errors.index], abs=1e-9)
