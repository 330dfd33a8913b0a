"""Run-off that follows the ECB's schedule, and holdings without their amortised premiums."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import qeevents
from qeevents import DataError, simulate_purchases
from tests.models.purchase_limits.builders import breakdown
from tests.tools import kinds

SCHEDULE = """ ,,ABSPP,,PSPP,
,,Realised redemptions,Estimated redemptions,Realised redemptions,Estimated redemptions
2026,Oct-26,5,,"11,000",99
,Nov-26,,7,,22000
2028,Jan-28,,7,,33000
,,,,,
In EUR millions,,,,,
"""


def published(market, name, column):
    table = pd.read_csv(market / "policy" / f"{name}_redemptions_history_from_2025.csv", header=1)
    months = pd.to_datetime(table.iloc[:, 1], format="%b-%y") + pd.offsets.MonthEnd()
    return table.iloc[:, column].set_axis(months).dropna() / 1000


def test_each_month_to_the_end_of_2027_is_the_ecbs(run, market):
    expected = (published(market, "APP", 9) + published(market, "PEPP", 3))["2026-10":]
    found = run("limits october-2026 --table run-off --format csv").frame
    assert len(expected) == 15
    np.testing.assert_allclose(found["redemptions_bn"].head(15), expected)


def test_holdings_in_october_are_the_ecbs(market):
    record = pd.read_csv(market / "policy/pspp_2026-09_2026-10.csv", index_col="issuer")
    row = simulate_purchases("october-2026").run_off.iloc[0]
    at_cost = record.loc["TOTAL", "cumulative_2026_10_mn"] / 1000
    assert row["pspp_bn"] + row["pspp_amortised_bn"] == pytest.approx(at_cost, rel=1e-4)
    # The ECB's amortised holdings in August, less two months' redemptions.
    assert row["pspp_bn"] == pytest.approx(1669.2 - 12.231 - 18.215, rel=1e-3)
    assert row["pepp_bn"] == pytest.approx(1243.3 - 6.723 - 10.557, rel=1e-3)


def test_the_ecbs_own_files_change_nothing_as_they_are_what_is_shipped(market):
    files = sorted((market / "policy").glob("*_redemptions_history_from_2025.csv"))
    shipped, read = (simulate_purchases("october-2026", redemptions=f) for f in (None, files))
    pd.testing.assert_frame_equal(shipped.run_off, read.run_off)


def test_a_newer_file_replaces_and_adds_months(run):
    Path("new.csv").write_text(SCHEDULE)
    found = run("limits october-2026 --table run-off --redemptions new.csv --format csv").frame
    repaid = -found.set_index("month")["pspp_bn"].diff()
    assert repaid[["2026-11-30", "2026-12-31", "2028-01-31"]].tolist() == pytest.approx(
        [22, 7.42, 33]
    )
    assert found["redemptions_bn"].iloc[0] == pytest.approx(11 + 10.557)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("PSPP", "CSPP", "no realised and estimated redemptions of public-sector"),
        ("Nov-26", "Oct-26", "row 4, column B: 'Oct-26' repeats a month"),
        ("22000", "-22000", "negative"),
    ],
)
def test_a_faulty_file_is_refused(old, new, message):
    Path("new.csv").write_text(SCHEDULE.replace(old, new))
    with pytest.raises(DataError, match=message):
        simulate_purchases("october-2026", redemptions="new.csv")


def test_a_scenario_that_lacks_supranationals_is_warned():
    Path("new.csv").write_text(SCHEDULE.replace("PSPP", "PEPP PUBLIC SECURITIES"))
    found = simulate_purchases("august-2026", to="2026-12", redemptions="new.csv")
    assert "redemptions_include_supranationals" in kinds(found.run_off)[None]


@settings(max_examples=8)
@given(st.lists(st.floats(0, 60), min_size=1, max_size=12), st.floats(0, 300))
def test_all_but_the_premiums_is_repaid_and_at_the_published_mean_maturity(totals, premiums):
    months = pd.period_range("2023-07", periods=len(totals), freq="M").astype(str)
    own = {"amortised_bn": premiums, "redemptions_bn": dict(zip(months, totals, strict=True))}
    plain = simulate_purchases("pspp-2023", run_off=True).run_off
    path = simulate_purchases(
        {"based_on": "pspp-2023", "programmes": {"pspp": own}}, run_off=True
    ).run_off
    np.testing.assert_allclose(path["redemptions_bn"].head(len(totals)), totals, atol=1e-9)
    assert path["redemptions_bn"].sum() == pytest.approx(plain["redemptions_bn"].sum() - premiums)
    lives = [np.average(p.index + 0.5, weights=p["redemptions_bn"]) for p in (plain, path)]
    assert lives[1] == pytest.approx(lives[0], rel=1e-3)


def test_premiums_do_not_count_against_the_limits():
    at_cost = {"based_on": "october-2026", "programmes": {"pspp": {"amortised_bn": 0}}}
    rooms = [simulate_purchases(each, to="2026-10").headroom for each in ("october-2026", at_cost)]
    assert (rooms[0]["room_bn"] - rooms[1]["room_bn"]).iloc[0] > 30


def test_the_table_has_redemptions_that_add_up_and_no_years_of_zeros():
    run = simulate_purchases("october-2026", run_off=True)
    (table,) = qeevents.tabulate(run, "run-off").tables()
    repaid, held = ([cell.value for cell in table.columns[at]] for at in (1, 2))
    assert sum(repaid) + held[-1] == pytest.approx(run.summary["opening_bn"].sum())
    assert held[-2] >= 0.05
    assert "Assumed" not in table.header


def test_scenarios_of_different_spans_are_compared_with_a_warning(run):
    text = " ".join(run("limits october-2026 --against pspp-2023").out.split())
    assert "A runs from 2026-10 and B from 2023-07" in text
    assert "euros at cost" in text


def test_recent_holdings_in_the_scenario_of_2015_name_the_right_one(run):
    file = breakdown("PSPP", {"Lithuania": [100] * 3}, {"Lithuania": 7.0})
    said = run("limits --from 2026-12 --holdings", file, status=1).err
    assert "march-2015 is a scenario of 2015" in said
    assert "october-2026" in said
