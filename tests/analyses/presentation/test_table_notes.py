"""Many countries in one table, and faults that reach every table that they touch."""

import numpy as np
import pandas as pd
import pytest

import qeevents
from qeevents import UsageError

COUNTRIES = ("AT", "BE", "FI", "FR", "NL")
DAYS = pd.bdate_range("2020-01-06", periods=300)
EVENTS = pd.DataFrame({"date": DAYS[[120, 200]], "group": "G"})


def walks(*names):
    steps = np.random.default_rng(3).normal(0, 0.03, (len(DAYS), len(names)))
    return pd.DataFrame(2 + steps.cumsum(axis=0), DAYS, names)


@pytest.fixture(scope="module")
def many():
    quotes = walks(*(f"yield.{code}.10y" for code in COUNTRIES))
    quotes.iloc[117:124, 1] = quotes.iloc[117, 1]
    quotes.iloc[:150, 2] = np.nan
    quotes.iloc[:110, 4] = np.nan
    return qeevents.abnormal(quotes, EVENTS, country="all", window=(0, 1), estimation_days=30)


def test_countries_stand_side_by_side_with_their_marks(many):
    (table,) = qeevents.tabulate(many, "countries").tables()
    rows = {row.cells[0]: row.cells for row in table.rows if row.kind == "plain"}
    assert list(rows) == [
        "Austria",
        "Belgium (?)",
        "Finland (part)",
        "France",
        "Netherlands (part)",
    ]
    sums = many[many["date"].isna()]
    assert [cells[1].value for cells in rows.values()] == list(sums["raw_bp"])
    assert [cells[2].value for cells in rows.values()] == list(sums["car_bp"])
    assert any("frozen in BE" in note for note in table.notes)


def test_that_table_follows_those_of_many_countries_unless_one_is_named(many):
    def names(result, name=None):
        return [table.name for table in qeevents.tabulate(result, name).tables()]

    own = [f"{code} 10y" for code in COUNTRIES]
    assert names(many) == [*own, "countries 10y"]
    assert names(many, "channels") == own
    assert names(many[many["country"] < "FR"]) == own[:3]


def test_a_screen_has_a_repeated_legend_first_and_last_and_latex_under_each(many):
    tables = qeevents.tabulate(many, "channels")
    assert str(tables).count("Split: none") == 2
    assert tables.to_latex().count("Split: none") == len(COUNTRIES)


@pytest.mark.parametrize(
    ("study", "table"), [("abnormal", "sums"), ("persistence", None), ("sensitivity", None)]
)
def test_a_fault_in_the_timing_of_one_channel_is_shown(study, table):
    quotes = walks("yield.FR.10y", "yield.DE.10y")
    quotes["yield.DE.10y"] = quotes["yield.FR.10y"] + quotes["yield.DE.10y"] / 10
    quotes["ois.ESTR.10y"] = 0.55 * quotes["yield.DE.10y"] + 0.45 * quotes["yield.DE.10y"].shift()
    result = getattr(qeevents, study)(quotes, EVENTS, country="FR")
    notes = qeevents.list_notes(result).query("kind == 'timing'")
    assert "yield" not in set(result.loc[notes["row"], "channel"])
    shown = [note for each in qeevents.tabulate(result, table).tables() for note in each.notes]
    assert any(notes["text"].iloc[0] in note for note in shown)


@pytest.mark.parametrize("show", [qeevents.tabulate, qeevents.plot])
def test_a_rounded_result_is_refused_as_its_stars_would_be_wrong(many, show):
    with pytest.raises(UsageError, match="rounded"):
        show(many.round({"p_robust": 1}))


def test_a_p_that_is_round_by_nature_is_not_taken_for_a_rounded_one():
    quotes = walks("yield.FR.10y")
    quotes.iloc[120:122] = quotes.iloc[119, 0]
    result = qeevents.abnormal(quotes, DAYS[120], model="none")
    assert list(result["p"]) == [1]
    assert "0.0" in str(qeevents.tabulate(result))


def test_a_pooled_table_says_whose_quotes_are_in_doubt_and_what_it_lacks():
    quotes = walks("yield.AT.10y", "yield.BE.10y", "yield.FI.10y")
    quotes.iloc[117:124, 1] = quotes.iloc[117, 1]
    quotes.iloc[:110, 2] = np.nan
    notes = qeevents.tabulate(qeevents.pool(quotes, EVENTS, country="all")).tables()[0].notes
    assert "Quotes are in doubt at some events of BE 10y." in notes
    assert "N lacks some events of FI 10y." in notes


def test_notes_on_a_price_speak_of_its_own_unit():
    quotes = np.exp(walks("price.BANKS") / 3)
    quotes.iloc[100] *= 1.5
    quotes.iloc[120:] *= 1.2
    notes = qeevents.list_notes(qeevents.abnormal(quotes, DAYS[[120, 150]]))
    texts = notes[notes["kind"].isin(["spike", "dummy_matters"])].groupby("kind")["text"].first()
    assert texts.str.contains("log percent").tolist() == [True, True]
