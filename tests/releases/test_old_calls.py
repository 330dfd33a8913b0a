"""Calls that the first release answered. Each still gets its answer, with a warning if need be."""

import pandas as pd
import pytest

import qeevents
from tests.cases import FAULTS
from tests.events.helpers import kinds
from tests.readers.helpers import quotes_in


def test_a_market_beside_a_model_that_has_none(sample):
    table = qeevents.abnormal(sample, model="mean", market="yield.IT.5y")
    assert list(table["car_bp"]) == pytest.approx(
        list(qeevents.abnormal(sample, model="mean")["car_bp"])
    )
    assert "market_not_used" in kinds(table)


@pytest.mark.parametrize(
    ("file", "warning"),
    [
        ("events_origin_country.csv", "no_event_for_the_countries"),
        ("events_window_remark.yaml", "setting_not_used"),
    ],
)
def test_events_with_remarks_under_headings_that_now_have_a_meaning(sample, file, warning):
    table = qeevents.abnormal(sample, FAULTS / file)
    plain = qeevents.read_events(FAULTS / file)[["date", "group"]]
    pd.testing.assert_series_equal(table["car_bp"], qeevents.abnormal(sample, plain)["car_bp"])
    assert warning in kinds(table)


def test_a_faulty_price_beside_a_yield_is_skipped(run):
    said = run("load", FAULTS / "extra_price.csv").err
    assert list(qeevents.stored_quotes()) == ["yield.PT.5y"]
    assert "price.DAX" in said
    assert "rate.x" in said
    with pytest.raises(qeevents.DataError, match="not above zero"):
        quotes_in(FAULTS / "extra_price.csv", names={"price.DAX": "price.DAX"})


def test_the_default_country_is_the_only_one_that_was_named():
    qeevents.load(FAULTS / "named_and_inferred.csv")
    assert set(qeevents.abnormal(events="2021-09-09")["country"]) == {"IT"}
