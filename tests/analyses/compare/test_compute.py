"""Our estimates meet the right published figures."""

import pytest

import qeevents
from qeevents import DataError
from tests.tools import noted


def test_compare_sets_published_figures_beside_ours(sample):
    table = qeevents.compare(sample).set_index(["label", "channel"])
    assert len(table) == 50
    assert table.loc[("PEPP launch", "yield"), "published_bp"] == -29
    assert table.loc[("QE sum", "yield"), "published_bp"] == -54
    ours = qeevents.abnormal(sample).set_index(["label", "channel"])["car_bp"]
    assert (table["difference_bp"] + table["published_bp"]).to_dict() == pytest.approx(
        ours.to_dict()
    )


def test_a_sum_of_other_events_is_not_compared(sample):
    table = qeevents.compare(sample, qeevents.read_events()[1:])
    assert set(table[table["date"].isna()]["label"]) == {"QT sum"}
    with pytest.raises(DataError, match="published counterpart"):
        qeevents.compare(sample, ["2021-03-15"])


def test_a_coarser_split_meets_the_sum_of_the_published_channels(sample):
    fine = (
        qeevents.compare(sample)
        .query("label == 'PEPP launch'")
        .set_index("channel")["published_bp"]
    )
    coarse = (
        qeevents.compare(sample, split="credit")
        .query("label == 'PEPP launch'")
        .set_index("channel")
    )
    assert coarse.loc["credit", "published_bp"] == fine["default"] + fine["redenomination"]


def test_compare_says_how_the_study_departs_from_the_thesis(sample):
    def departures(*arguments, **options):
        notes = noted(qeevents.compare(*arguments, **options), "unlike_the_thesis")
        return [figures["differing"] for figures in notes["figures"]]

    assert departures(sample) == []
    assert departures(sample, risk_free="yield.ES") == ["settings"]
    assert departures(sample, "rate-rises") == ["events"]
    assert "data end" in qeevents.compare(sample[:"2023-06"])["notes"].iloc[-1]
