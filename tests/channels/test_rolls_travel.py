"""A benchmark roll is no news, whatever happens to the quotes on their way into a study."""

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import qeevents
from tests.cases import FAULTS
from tests.estimation.reference import random_walk

IT = "yield.IT.5y"
WALK = random_walk(names=(IT, "ois.ESTR.5y", "premium.US.5y"), days=420)
OTHER = random_walk(1, names=("price.DAX",), days=450)


def saved(frame, ending):
    write = {"csv": frame.to_csv, "xlsx": frame.to_excel, "parquet": frame.to_parquet}[ending]
    write(f"quotes.{ending}")
    return qeevents.read_quotes(f"quotes.{ending}")


def stored(frame):
    qeevents.load(frame, unroll="all")
    return qeevents.stored_quotes()


WAYS = {
    "join": lambda frame: frame.join(OTHER),
    "outer join": lambda frame: pd.concat([OTHER, frame], axis="columns", sort=True),
    "concat": lambda frame: pd.concat([frame.iloc[300:], pd.DataFrame(frame.iloc[:300].to_dict())]),
    "filter": lambda frame: frame.join(OTHER).query("index > '2019-01-03'"),
    "arithmetic": lambda frame: frame.join(OTHER) + 1,
    "long": lambda frame: frame.join(OTHER).reset_index().melt("date"),
    "csv": lambda frame: saved(frame, "csv"),
    "xlsx": lambda frame: saved(frame, "xlsx"),
    "parquet": lambda frame: saved(frame.join(OTHER), "parquet"),
    "store": lambda frame: stored(frame.join(OTHER)),
}


@pytest.mark.parametrize("way", WAYS)
@given(st.sampled_from(list(pd.bdate_range("2020-05-04", "2020-06-30").strftime("%F"))))
@settings(max_examples=3)
def test_quotes_give_the_same_figures_after_pandas_or_a_file(way, roll):
    frame, events = qeevents.read_quotes(WALK, rolls={IT: roll}), [roll, "2020-07-15"]
    expected = qeevents.abnormal(frame, events)
    found = qeevents.abnormal(WAYS[way](frame), events)
    assert expected.set_index("date").loc[roll, "car_bp"].isna().all()
    pd.testing.assert_frame_equal(found[["date", "car_bp"]], expected[["date", "car_bp"]])


def test_a_roll_outlasts_a_filter_that_drops_its_day():
    frame = qeevents.read_quotes(WALK, rolls={IT: "2020-06-04"}).join(OTHER).drop("2020-06-04")
    assert qeevents.abnormal(frame, "2020-06-05")["car_bp"].isna().all()


def test_a_spliced_curve_keeps_the_rolls_of_eonia():
    qeevents.load(FAULTS / "eonia_roll/eonia.csv", rolls={"ois.EONIA.5y": "2019-03-07"})
    qeevents.load(FAULTS / "eonia_roll/estr.csv")
    table = qeevents.abnormal(events="2019-03-07,2019-06-06").query("channel == 'risk_free'")
    assert list(table["car_bp"][:2]) == pytest.approx([float("nan"), 1.4], abs=0.05, nan_ok=True)


def test_a_roll_in_the_term_premium_counts_too():
    frame = qeevents.read_quotes(WALK, rolls={"premium.US.5y": "2020-06-04"})
    assert qeevents.abnormal(frame, "2020-06-04")["car_bp"].notna().all()
    divided = qeevents.abnormal(
        frame, "2020-06-04", term_premium="premium.US", risk_free="ois.ESTR"
    )
    assert divided["notes"].str.contains("premium.US.5y rolls").all()


@pytest.mark.parametrize("at", range(200, 204))
def test_a_roll_survives_single_precision_a_new_name_and_a_shift(at):
    day, after = (f"{WALK.index[each]:%F}" for each in (at, at + 1))
    frame = qeevents.read_quotes(WALK[[IT]], rolls=day)
    frame.attrs = {}

    def rolls(quotes, **options):
        return qeevents.read_quotes(quotes, **options).attrs["rolls"]

    assert rolls(frame.astype("float32")) == {IT: [day]}
    assert rolls(frame, names={IT: "yield.IT.4y"}) == {"yield.IT.4y": [day]}
    assert rolls(frame, shift=1) == {IT: [after]}
    renamed = qeevents.read_quotes(frame.rename(columns={IT: "yield.IT.4y"}))
    assert "roll_column_without_series" in set(qeevents.list_notes(renamed)["kind"])


def test_a_roll_column_is_known_in_capitals_too():
    frame = qeevents.read_quotes(WALK[[IT]], rolls=WALK.index[200]).rename(columns=str.upper)
    frame.attrs = {}
    assert qeevents.read_quotes(frame).attrs["rolls"] == {IT: [f"{WALK.index[200]:%F}"]}
