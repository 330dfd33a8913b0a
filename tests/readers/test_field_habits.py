"""Habits met in other people's files: families of headings, dates in parts, sheets of changes."""

import pandas as pd
import pytest

import qeevents
from qeevents import DataError, UsageError
from tests.readers.helpers import notes_in, quotes_in, write, write_rows, write_workbook
from tests.readers.naming.test_inference import DAYS, lines, named, names_in, table


def firsts(*paths, **options):
    return {name: quotes[DAYS[0]] for name, quotes in quotes_in(*paths, **options).items()}


@pytest.mark.parametrize(
    ("headings", "pattern", "hint", "expected"),
    [
        ("AG_2 yrs|AG_5 yrs|AG_10 yrs|NSW_5 yrs|AG_5 yrs chg", {"AG_*": "yield.AU.*"},
         "yield.COUNTRY.*", ["yield.AU.2y", "yield.AU.5y", "yield.AU.10y"]),
        ("Z_0.5|Z_1.0|Z_2.5", {"Z_*": "ois.ESTR.*y"},
         "yield.COUNTRY.*UNIT", ["ois.ESTR.6m", "ois.ESTR.1y", "ois.ESTR.30m"]),
        ("i_AT|i_Italy|i_ESP|i_avg", {"i_*": "yield.*.10y"},
         "yield.*.MATURITY", ["yield.AT.10y", "yield.IT.10y", "yield.ES.10y"]),
        ("r_IT_2y|r_DE_2y|r_IT_10y|r_IT_DE_2y", {"r_*": "yield.*.*"},
         "yield.*.*", ["yield.IT.2y", "yield.DE.2y", "yield.IT.10y"]),
    ],
)  # fmt: skip
def test_one_pattern_names_a_family(headings, pattern, hint, expected):
    file = write_rows(table(["date", *headings.split("|")]))
    assert firsts(file, names=pattern) == {name: 7.1 + at for at, name in enumerate(expected)}
    with pytest.raises(DataError) as refusal:
        quotes_in(file)
    assert f'names={{"{min(pattern)}": "{hint}"}}' in str(refusal.value)


@pytest.mark.parametrize(
    "names", ["yield.IT.*", "x=yield.IT.*", "x*=*", "x*=yield.COUNTRY.*", "x*=yield.IT.*UNIT"]
)
def test_a_faulty_or_unfilled_pattern_is_refused(names):
    with pytest.raises(UsageError, match="is no pattern"):
        quotes_in(write_rows(table(["date", "x2y"])), names=names)


def test_a_pattern_must_fit_and_a_star_alone_is_a_plain_heading():
    file = write_rows(table(["date", "x2y", "10Y*"]))
    with pytest.raises(DataError, match="fits no column"):
        quotes_in(file, names=["z*=yield.IT.*", "x2y=yield.IT.2y"])
    assert firsts(file, names="10Y*=yield.IT.10y") == {"yield.IT.10y": 8.1}


@pytest.mark.parametrize(
    ("text", "days"),
    [
        ("Year,Month,Day,IT10Y\n2021,5,26,1.1\n2021,5,27,1.2", DAYS[:2]),
        ("TIME,IT10Y\n2021M05D26,1.1\n2021M05D27,1.2", DAYS[:2]),
        ("mese;anno;IT10Y\n1;2021;1,1\n2;2021;1,2", ["2021-01-31", "2021-02-28"]),
        ("Date,IT10Y\n200211,1\n200212,2\n200301,3", ["2002-11-30", "2002-12-31", "2003-01-31"]),
    ],
)
def test_dates_in_parts(text, days):
    assert list(quotes_in(write(text))["yield.IT.10y"]) == days
    assert "columns_skipped" not in set(
        qeevents.list_notes(qeevents.read_quotes(write(text)))["kind"]
    )


def test_dates_in_parts_are_not_guessed():
    with pytest.raises(DataError, match="no column of dates"):
        quotes_in(write("Date,IT10Y\n200302,1\n200303,2\n200304,3"))
    with pytest.raises(DataError, match="is not a date"):
        quotes_in(write("year,month,day,IT10Y\n2021,5,26,1.1\n2021,5,,1.2\n2021,5,28,1.3"))


@pytest.mark.parametrize(
    ("headings", "maturities"),
    [("M3|M12|M24|M60", "3m 1y 2y 5y"), ("0.08333333|1|10", "1m 1y 10y"), ("M1|M2|M3|M10", "")],
)
def test_bare_numbers(headings, maturities):
    found = named(*headings.split("|"), country="US", kind="yield")
    assert found == [f"yield.US.{each}" for each in maturities.split()]


def test_vendors_and_peoples_words():
    headings = lines("""
        GERMANY BENCHMARK BOND 10 YR (DS) - RED. YIELD | TR GERMANY GVT BMK BID YLD 10Y - RED. YIELD
        BD BENCHMARK 10 YEAR DS GOVT. INDEX - RED. YIELD | Zehnjährige Bundesanleihen
        Germany 10 Years Government Benchmark Bond - Yield (FM.M.DE.EUR.4F.BB.DE_10Y.YLD)
        Bund dieci anni | GDBR10 Index  (R1) | TMBMKDE-10Y
    """)
    assert [heading for heading in headings if named(heading) != ["yield.DE.10y"]] == []
    assert named("BD BENCHMARK 10 YEAR DS GOVT. INDEX", "DE10Y_ds") == []


def test_titles_over_things_that_are_no_yields():
    titles = lines("""
        Yields against Germany | Zinsabstand | Scarto rispetto al Bund | Riesgo país | Bid-ask
        Prime de risque | Laufzeitprämie | Taux à terme | Counterfactual yields | Zorp quux
    """)
    assert [t for t in titles if names_in(write_rows([[t], *table(["date", "IT10Y"])]))] == []
    assert names_in(write_rows([["Source: Zorp"], *table(["date", "IT10Y"])])) == ["yield.IT.10y"]


def test_an_exchange_rate_is_no_yield():
    rows = table(["Name", "CYPRUS £ TO US $ - BID SPOT"], ["Code", "X(EB)"], level=1.7)
    assert names_in(write_rows(rows), maturity="1m") == []


def test_a_kind_for_one_column_leaves_the_yields_beside_it():
    assert named("Italy 5Y", "OIS 5Y", kind="ois.ESTR") == ["ois.ESTR.5y", "yield.IT.5y"]


def test_tickers_on_a_sheet_of_changes():
    levels = table(["date", "GDBR10 Index"])
    changes = [levels[0], *zip(DAYS, (0.02, -0.03, 0.01), strict=True)]
    both = write_workbook({"Changes": changes, "Levels": levels})
    assert firsts(both) == {"yield.DE.10y": 7.1}
    with pytest.raises(DataError, match="sheet 'Changes' speaks of"):
        quotes_in(write_workbook({"Changes": changes}))
    assert "ticker_contested" in notes_in(write_workbook({"Changes": levels}))


def test_a_second_choice_of_ticker_never_stops_a_load():
    first = write_rows(table(["date", "GDBR5 Index", "USGG10YR Index"]), "first.csv")
    second = write_rows(table(["date", "DGS10"], level=2), "second.csv")
    assert firsts(first, second) == {"yield.DE.5y": 7.1, "yield.US.10y": 2}
    assert firsts(first, names="ois.ESTR.5y") == {"yield.DE.5y": 7.1, "ois.ESTR.5y": 8.1}


def test_a_second_choice_of_ticker_still_updates_its_series():
    for level in (2, 3):
        file = write_rows(table(["date", "GDBR5 Index", "USGG10YR Index"], level=level))
        qeevents.load(file, store="store")
    assert qeevents.stored_quotes(store="store")["yield.US.10y"].iloc[0] == 4


def test_a_study_says_where_to_give_the_order_of_dates():
    frame = pd.DataFrame({"date": ["03/04/2020", "04/05/2020"], "yield.IT.5y": [1.0, 1.1]})
    with pytest.raises(DataError, match=r"date_order=.* Give that to `qeevents.read_quotes`"):
        qeevents.abnormal(frame)


def test_a_sheet_of_yields_beside_sheets_of_other_things():
    sheets = {
        "yield": table(["date", "Italy"]),
        "REER": table(["date", "Italy"], level=1),
        "quotes": table(["", "GTITL10Y Govt"], ["date", "PX_BID"], level=99),
    }
    assert firsts(write_workbook(sheets), maturity="10y") == {"yield.IT.10y": 7.1}


def test_a_lone_column_is_also_offered_a_whole_name():
    with pytest.raises(DataError, match='"Swap 5 anos": "SERIES"'):
        quotes_in(write_rows(table(["date", "Swap 5 anos"]), "desk_ois.csv"))
