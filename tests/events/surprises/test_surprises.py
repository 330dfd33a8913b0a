import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import qeevents
from qeevents import DataError, surprises
from qeevents.events.surprises.measures import policy_shock
from tests.events import intraday
from tests.test_docstrings import run_example
from tests.tools import kinds, noted

FACTORS, SHOCKS = ["target", "timing", "guidance", "qe"], ["policy", "information"]
WORKBOOK, VINTAGE = "Dataset_EA-MPD_2025-11.xlsx", "ea_mpd_paper_vintage_2002_2018.csv"


def authors(market, name):
    return pd.read_csv(market / "papers" / "answers" / name, index_col=0, parse_dates=True)


def test_the_factors_are_the_authors(market):
    ours = surprises(market / "papers" / VINTAGE).set_index("date")
    theirs = authors(market, "abgmr2019_factors.csv")
    assert ours.index.tolist() == theirs.index.tolist()
    assert list(ours) == [*FACTORS, "bank"]
    np.testing.assert_allclose(ours[FACTORS], theirs, rtol=0, atol=1e-6)


@pytest.mark.parametrize(
    ("source", "answer"),
    [(WORKBOOK, "jk_ecb_shocks_2025-10.csv"), ("fomc_surprises_jk.csv", "jk_fed_shocks.csv")],
)
def test_the_shocks_are_the_authors(market, source, answer):
    ours = surprises(market / "papers" / source).set_index("date")[SHOCKS].dropna()
    theirs = authors(market, answer)[["MP_median", "CBI_median"]]
    assert ours.index.tolist() == theirs.index.normalize().tolist()
    np.testing.assert_allclose(ours, 100 * theirs, rtol=0, atol=1e-6)


def test_the_revised_workbook_nearly_gives_the_papers_factors(market):
    ours = surprises(market / "papers" / WORKBOOK, end="2018-09-13").set_index("date")
    theirs = authors(market, "abgmr2019_factors.csv").set_axis(FACTORS, axis="columns")
    assert ours[FACTORS].count().tolist() == [185, 180, 180, 180]
    assert ours[FACTORS].corrwith(theirs).min() > 0.99


def test_the_feds_workbook_agrees_with_the_authors_own_data(market):
    ours = surprises(market / "papers" / "USMPD_2025-12.xlsx").set_index("date")
    theirs = 100 * authors(market, "jk_fed_shocks.csv")["MP_median"].resample("D").sum(min_count=1)
    assert len(ours) == 273
    assert ours["policy"]["1996":"2019"].corr(theirs) > 0.95
    assert ours["policy"].std() == pytest.approx(theirs.std(), rel=0.2)


def test_planted_factors_come_back_from_a_workbook_with_text_dates(run):
    table = run("surprises --format csv", intraday.write_ecb_workbook()).frame
    assert list(table) == ["date", *FACTORS, *SHOCKS, "bank"]
    assert table["date"].tolist() == intraday.MEETINGS.strftime("%Y-%m-%d").tolist()
    np.testing.assert_allclose(table[FACTORS], intraday.planted_factors()[FACTORS], atol=1e-9)


def test_the_order_of_rows_and_the_spelling_of_headings_do_not_matter():
    table = intraday.ecb_table()
    respelt = table.rename(columns={"OIS_1M": "ois1m", "STOXX50": "STOXX50E", "date": "Date"})
    pd.testing.assert_frame_equal(
        surprises(respelt.sample(frac=1, random_state=1)), surprises(table)
    )


def test_an_end_gives_what_the_file_would_have_given_then():
    table = intraday.ecb_table()
    ended = surprises(table, end="2013")
    pd.testing.assert_frame_equal(ended, surprises(table[table["date"] < "2014"]))
    assert not np.allclose(ended["qe"], surprises(table)["qe"][: len(ended)])


def test_the_feds_surprises_are_in_basis_points_from_the_statements():
    statements = intraday.fed_table()
    with pd.ExcelWriter("fed.xlsx") as workbook:
        intraday.fed_table(seed=4).to_excel(workbook, sheet_name="Minutes", index=False)
        statements.to_excel(workbook, sheet_name="Statements", index=False)
    result = surprises("fed.xlsx")
    assert list(result) == ["date", *SHOCKS, "bank"]
    assert "dated_in_new_york" in set(qeevents.list_notes(result)["kind"])
    np.testing.assert_allclose(result[SHOCKS].sum(axis="columns"), 100 * statements["ED4"])
    assert qeevents.read_events(result).attrs["bank"] == "Fed"
    assert "ECB" not in repr(qeevents.tabulate(result)) + qeevents.plot(result).get_suptitle()


def test_a_day_without_shares_is_zero_and_one_without_rates_is_absent():
    table = intraday.fed_table()
    table.loc[3, "SP500"] = table.loc[5, "MP1":"ED4"] = np.nan
    result = surprises(table)
    assert result["date"].tolist() == intraday.MEETINGS.delete(5).tolist()
    assert result.loc[3, SHOCKS].tolist() == [0, 0]
    assert noted(result, "shocks_without_shares")["dates"].item() == ["2005-08-11"]


@given(st.integers(0, 1000), st.floats(-3, 3))
def test_policy_lowers_shares_and_information_raises_them(seed, slope):
    rate, noise = np.random.default_rng(seed).standard_normal((2, 30))
    shares = slope * rate + noise
    policy = policy_shock(rate, shares)
    assert policy @ shares < 0 < (rate - policy) @ shares
    assert policy @ (rate - policy) == pytest.approx(0, abs=1e-9)


def test_what_a_file_cannot_give_is_left_out_and_said():
    table = intraday.ecb_table()
    result = surprises(table[table["window"] != "event"])
    assert list(result) == ["date", *FACTORS, "bank"]
    assert {"surprises_not_measured", "qe_before_purchases"} <= kinds(result)[None]
    assert list(surprises(table, end="2008")) == ["date", *SHOCKS, "bank"]
    with pytest.raises(DataError, match=r"need 10 .* later `end`"):
        surprises(table, end="2005")


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda t: t.drop(columns="OIS_2Y"), "no column OIS_2Y"),
        (lambda t: t.drop(columns="window"), "add a column `window`"),
        (lambda t: t.replace({"window": {"release": "lunch"}}), "row 2, column A: 'lunch'"),
        (lambda t: pd.concat([t, t[:1]]), "row 182.*listed twice"),
        (lambda t: t.assign(OIS_3M=["high", *t["OIS_3M"][1:]]), "row 2, column D: 'high'"),
        (lambda t: t.assign(OIS_3M=0.0), "no movement in OIS_3M"),
        (lambda t: t[:0], "no rows"),
        (lambda t: t[["date", "IT10Y"]], "holds no intraday changes"),
    ],
)
def test_a_faulty_file_is_refused_at_its_place(spoil, message):
    with pytest.raises(DataError, match=message):
        surprises(spoil(intraday.ecb_table()))


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_the_file_written_serves_as_events(run, ending):
    run(f"surprises --keep IT10Y --plot s.png --out s.{ending}", intraday.write_ecb_workbook())
    line = f"regress --events s.{ending} --outcome it10y_conference --on timing,guidance,qe"
    np.testing.assert_allclose(run(line, "--format", "csv").frame["coef"], [0.8, 1.2, 2])
    assert "Did you mean 'it10y'" in run("surprises ecb.xlsx --keep IT11Y", status=1).err


def test_the_figure_draws_every_surprise():
    result = surprises(intraday.ecb_table(), keep="IT10Y")
    panels = qeevents.plot(result).axes
    for panel, name in zip(panels, [*FACTORS, *SHOCKS], strict=True):
        tips = [line[1, 1] for line in panel.collections[0].get_segments()]
        np.testing.assert_allclose(tips, result[name])


def test_the_example_in_the_docstring_works():
    intraday.write_ecb_workbook("Dataset_EA-MPD.xlsx")
    run_example("surprises")
