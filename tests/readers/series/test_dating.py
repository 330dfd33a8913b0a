"""Each quote stays with its own date and country, however it is laid out or loaded."""

from itertools import count

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import qeevents
from qeevents import DataError
from tests.cases import FAULTS
from tests.readers.helpers import notes_in, quotes_in, write, write_rows

PT, IT, CDS = "yield.PT.5y", "yield.IT.5y", "cds.PT.5y.EUR.2014"
STORES = (f"store{number}" for number in count())
DAYS = pd.bdate_range("2020-03-02", periods=20)


@pytest.mark.parametrize(
    ("file", "unpaired"), [("bid_ask_gaps.csv", 2), ("bid_ask_unequal.csv", 1)]
)
def test_bids_and_asks_are_paired_by_date(file, unpaired):
    expected = {"2020-03-17": 1.30, "2020-03-18": 1.50, "2020-03-19": 0.80}
    assert quotes_in(FAULTS / file) == {PT: expected}
    assert f"{unpaired} " in notes_in(FAULTS / file)["one_sided_quotes"]["text"]


@given(st.permutations(range(16)), st.sets(st.integers(2, 15), max_size=6))
def test_the_order_of_bids_and_asks_does_not_matter(order, missing):
    sides = [(day, side) for day in range(8) for side in (0, 1)]
    rows = [
        (f"{DAYS[day]:%F}", "PT5YT=RR", ("BID_YIELD", "ASK_YIELD")[side], day + 1.25 - side / 2)
        for day, side in (sides[at] for at in order if at not in missing)
    ]
    both = [day for day in range(8) if missing.isdisjoint({2 * day, 2 * day + 1})]
    found = quotes_in(write_rows([("date", "ticker", "field", "value"), *rows]))
    assert found == {PT: {f"{DAYS[day]:%F}": day + 1.0 for day in both}}


def test_an_equal_quote_where_two_files_meet_deletes_nothing():
    for file in ("week_1.csv", "week_2.csv"):
        qeevents.load(FAULTS / file, shift=1)
    assert list(qeevents.stored_quotes()[CDS]) == [60, 62, 65, 70, 70, 90, 95, 99]


@given(
    st.lists(st.sampled_from([60.0, 61.0]), min_size=len(DAYS), max_size=len(DAYS)),
    st.sets(st.integers(1, len(DAYS) - 1), min_size=1, max_size=3),
    st.sampled_from([-2, -1, 0, 1, 2]),
    st.booleans(),
)
def test_a_series_loaded_in_pieces_equals_the_series_loaded_whole(levels, cuts, shift, backwards):
    frame, store = pd.DataFrame({CDS: levels}, DAYS), next(STORES)
    pieces = np.split(np.arange(len(DAYS)), sorted(cuts))
    for rows in reversed(pieces) if backwards else pieces:
        qeevents.load(frame.iloc[rows], store, shift=shift)
    whole = qeevents.read_quotes(frame, shift=shift)
    assert qeevents.stored_quotes(store)[CDS].to_dict() == whole[CDS].to_dict()


def test_a_file_loaded_again_in_another_zone_leaves_no_quote_on_a_wrong_day():
    file = write(
        f"date,{PT}\n" + "".join(f"2020-03-0{day} 23:30:00Z,1.{day}\n" for day in (2, 3, 4))
    )
    for zone, first in (("Europe/Rome", 3), ("Europe/Lisbon", 2), ("Europe/Rome", 3)):
        qeevents.load(file, timezone=zone)
        assert list(qeevents.stored_quotes().index.day) == [first, first + 1, first + 2]


def test_dates_may_stand_to_the_right_of_their_quotes():
    quotes = quotes_in(FAULTS / "dates_on_the_right.csv")
    assert (quotes[PT]["2020-03-16"], quotes[IT]["2020-03-17"], quotes[IT]["2020-03-20"]) == (
        1.01,
        2.0,
        2.3,
    )


def test_quotes_on_both_sides_of_several_dates_are_refused():
    rows = [f"1.{d},2020-03-1{d},2.{d},2020-03-1{d + 1},3.{d}" for d in (6, 7, 8)]
    with pytest.raises(DataError, match="which dates go with which quotes"):
        quotes_in(write("\n".join([f"{PT},date,{IT},date,yield.ES.5y", *rows])))


def test_a_count_of_rows_before_the_dates_is_no_quote():
    rows = [f"{d},2020-03-1{d},1.{d},2020-03-1{d + 1},2.{d}" for d in (6, 7, 8)]
    quotes = quotes_in(write("\n".join([f"n,date,{PT},date,{IT}", *rows])))
    assert (quotes[PT]["2020-03-16"], quotes[IT]["2020-03-17"]) == (1.6, 2.6)


def test_a_format_that_only_pads_is_no_percentage():
    assert qeevents.read_quotes(FAULTS / "padded_format.xlsx").iloc[0, 0] == 2.01


def test_datastream_has_its_own_prefixes():
    assert set(quotes_in(FAULTS / "datastream_prefixes.csv")) == {
        f"yield.{c}.10y" for c in ("BE", "CA", "DE")
    }


@pytest.mark.parametrize(
    ("heading", "country"),
    [
        *(
            (f"{own} BENCHMARK 10 YEAR DS GOVT. INDEX - RED. YIELD", iso)
            for own, iso in zip(
                ["SW", "CH", "OE", "SD", "FN", "IR", "PO", "SP", "UK", "FR"],
                ["CH", "CN", "AT", "SE", "FI", "IE", "PL", "SG", "GB", "FR"],
                strict=True,
            )
        ),
        ("CH 10Y YIELD", "CH"),
        ("BG 10Y YIELD", "BG"),
    ],
)
def test_only_datastreams_prefixes_are_translated(heading, country):
    file = write(f"date,{heading}\n2020-03-16,1.5\n2020-03-17,1.6\n")
    assert list(quotes_in(file)) == [f"yield.{country}.10y"]


@pytest.mark.parametrize("value", ["OBS_VALUE", "MY_RATE"])
def test_no_hint_offers_a_column_that_never_changes(value):
    rows = [f"BE2:DF_X(1.0),D,28Y,F,2015-01-2{day},1.5{day},A,2" for day in range(4)]
    head = f"DATAFLOW,FREQ,X_MATUR,X_TYPE,TIME_PERIOD,{value},OBS_STATUS,DECIMALS"
    file = write("\n".join([head, *rows]))
    with pytest.raises(DataError, match=f'names={{"{value}": "SERIES"}}'):
        quotes_in(file)
    if value == "MY_RATE":
        with pytest.raises(DataError, match="no column names"):
            quotes_in(file, country="BE")
    for names in ({value: "yield.BE.28y"}, "yield.BE.28y"):
        assert quotes_in(file, names=names)["yield.BE.28y"]["2015-01-23"] == 1.53


def test_too_many_series_across_meet_a_named_limit():
    rows = [(f"yield.PT.{months}m", *[1.5] * 6) for months in range(1, 2002)]
    with pytest.raises(DataError, match="limit of 2,000"):
        quotes_in(write_rows([("series", *DAYS[:6].strftime("%F")), *rows]))


def test_too_many_series_in_a_panel_meet_a_named_limit():
    countries = ("IT", "ES", "PT", "FR", "DE", "AT", "BE", "NL", "FI", "IE")
    rows = [
        (f"{d:%F}", c, f"{m}m", 1.5) for d in DAYS[:2] for c in countries for m in range(1, 502)
    ]
    with pytest.raises(DataError, match="limit of 5,000"):
        quotes_in(write_rows([("date", "country", "maturity", "yield"), *rows]))


@pytest.mark.parametrize(
    ("text", "first_day"),
    [
        (
            f"{PT},As of,{IT},Settlement date\n1.1,2020-03-16,2.0,2020-03-18\n"
            "1.3,2020-03-17,2.1,2020-03-19\n",
            "2020-03-16",
        ),
        (
            f",date,{PT},date,{IT}\n0,2020-03-16,1.1,2020-03-17,2.0\n"
            "2,2020-03-17,1.3,2020-03-18,2.1\n",
            "2020-03-17",
        ),
        (
            f"t,date,{PT},date,{IT}\n2020.2,2020-03-16,1.1,2020-03-17,2.0\n"
            "2020.3,2020-03-17,1.3,2020-03-18,2.1\n",
            "2020-03-17",
        ),
    ],
    ids=["settlement", "row index", "decimal year"],
)
def test_other_columns_do_not_put_the_dates_on_the_right(text, first_day):
    assert qeevents.read_quotes(write(text))[IT].first_valid_index() == pd.Timestamp(first_day)


def test_spaces_around_a_field_do_not_make_it_another_field():
    text = (FAULTS / "bid_ask_gaps.csv").read_text()
    padded = qeevents.read_quotes(write(text.replace("BID_YIELD", " BID_YIELD ", 2)))
    assert padded[PT].tolist() == [1.3, 1.5, 0.8]


@pytest.mark.parametrize("zone", ["CET", "CEST"])
def test_a_zones_name_stands_for_its_local_clock_as_it_does_for_events(zone):
    file = write(f"date,{IT}\n2021-06-09 23:30 {zone},1.0\n2021-06-10 23:30 {zone},1.1\n")
    quotes = qeevents.read_quotes(file, timezone="Europe/Rome")
    assert quotes.index.astype(str).tolist() == ["2021-06-09", "2021-06-10"]
