"""Names from people's own words, and above all the columns that must get none."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import qeevents
from qeevents import DataError, UsageError
from tests.readers.helpers import notes_in, quotes_in, write, write_rows, write_workbook

DAYS = ["2021-05-26", "2021-05-27", "2021-05-28"]
BOTH = {"country": "IT", "maturity": "10y"}


def table(*headers, level=7.1):
    """Rows of headings over three days of believable quotes, other ones in each column."""
    width = len(headers[-1]) - 1
    body = [[day, *(level + at + row / 10 for at in range(width))] for row, day in enumerate(DAYS)]
    return [*headers, *body]


def names_in(file, **options):
    try:
        return list(quotes_in(file, **options))
    except DataError as error:
        if "no column names a known series" not in str(error):
            raise
        return []


def named(*headings, file="quotes.csv", **options):
    return names_in(write_rows(table(["date", *headings]), file), **options)


def lines(text):
    return [each.strip() for line in text.strip().splitlines() for each in line.split("|")]


@pytest.mark.parametrize(
    ("series", "headings"),
    {
        "yield.IT.10y": """Italy 10Y | IT10Y | it_10y | ITA 10 Yr | Italy10yr | 10 years Italy
            Italia 10 anni | Italien 10 Jahre | Italie 10 ans | Itália 10 anos | BTP 10Y | btp10
            Italy 10-Year Bond Yield | Italian ten-year government bond yield (%) | IT.10Y | y10_IT
            Rendimento BTP a 10 anni | ItalyYield10Y | italybond10y | IT 120M | Italy 10Y close""",
        "yield.DE.10y": """GER 10Y | Bund 10y | DEU_10Y | de_10y | 10y_de | Germany 10Y (EUR)
            Rendite 10-jährige Bundesanleihen | Deutschland 10J | Alemanha 10 anos
            yield_de_10y""",
        "yield.FR.10y": "OAT 10 ans | Taux de l'OAT à 10 ans | FRA 10Y | France 10Y rate",
        "yield.ES.10y": "Bonos 10 años | España 10A | Rendimiento del bono de España a 10 años",
        "yield.PT.2y": "OT 2 anos | Portugal 24 meses | PRT2Y",
        "yield.GR.10y": "EL 10Y | Greece 10Y | Grèce 10 ans",
        "yield.GB.5y": "UK 5Y | gilt_5y | United Kingdom 5 year | GB5Y | U.K. 5Y",
        "yield.US.3m": "Treasury 3 Mo | US 3M | U.S. 3-month Treasury bill rate",
        "yield.CH.10y": "CH10Y | Swiss 10Y (lhs)",
        "yield.JP.10y": "JGB 10Y | Japan GB 10Y",
        "yield.AU.10y": "Australia 10Y Treasury bonds",
        "yield.AAA.5y": "Euro area AAA 5Y",
        "ois.ESTR.5y": "ESTR 5Y | €STR OIS 5Y | 5y ester swap rate",
        "ois.EONIA.1d": "EONIA",
        "ois.SONIA.2y": "GBP OIS 2Y | UK OIS 2Y | sonia_2y",
        "cds.IT.5y.USD.unknown": "Italy 5Y CDS USD | cds_it_5y_usd | Italy CDS spread 5Y ($, bp)",
        "cds.FR.5y.EUR.2014": "France CDS EUR 5Y CR14",
    }.items(),
)
def test_headings_that_name_a_series(series, headings):
    assert [heading for heading in lines(headings) if named(heading) != [series]] == []


DAMNING = lines("""
    spread | spreads | price | prices | change | changes | chg | diff | return | returns | log | lag
    forward | fwd | real | inflation | breakeven | inflation-linked | TIPS | corporate | corp | BBB
    rolling mean | MA | moving average | volatility | vol | std | z-score | swap | ASW | OAS | basis
    vs Bund | minus Bund | futures | forecast | term premium | duration | slope | surprise | Δ
    variazione | variação | Veränderung | écart | diferencial | precio | Kurs | prezzo | Realzins
    taux réel | mortgage | deposit | auction | repo | CPI | GDP | unemployment | residuals | 5y5y
""")
NO_QUOTES = lines("""
    d_IT10Y | dIT10Y | D.IT10Y | L.IT10Y | L1.IT10Y | IT10Y_l1 | IT10Y.1 | IT10Y_a | IT10Y_e
    rIT10Y
    IT10Y(-1) | IT10Y^2 | IT10Y*100 | IT10Y_t+1 | IT10Y % change | IT10Y_20d | IT10Y_1m | IT10Y_se
    IT10Y_hat | IT10Y_adj | IT10Y_new | IT10Y_ch | IT10Y_sq | IT10Y high | IT10Y low | IT10Y open
    IT10Y bid | IT10Y-DE10Y | IT-DE 10Y
    IT_DE_10Y | Italy/Germany 10Y | BTP-Bund | BTP Bund 10Y
    Italy 10Y-2Y | Italy 2s10s | Italy 5y5y | Italy 10Y - OIS | BTP-ESTR 10Y | Italy 10Y (bp)
    Italy 10Y USD | BTPi 10Y | BTP€i 10Y | BTP Italia 10Y | OATi 10Y
    Italy 10Y index | IT - DE 10Y
    it_de_10y | it at 10y | Italy 10Y TR | Italy 10Y residual | Italy 10Y gr | Italy 10Y excess
    Italy 10Y total return | Italy 10Y last price | Italy 10Y clean | Italy 10Y coupon
    Italy debt
    Italy curve | Italy maturity | Italy rating | Italy banks 10Y | Telecom Italia 10Y | Enel 10Y
    Italy 10Y CDS-bond basis | Italy 10-Year Bond Yield Change | Italy 10-Year Bond Yield zorp
    Euribor 3M | EUR swap 10Y | IRS 10Y | FRA 3M | Italy 3M rate | Italy overnight | Euro area 10Y
    AAA 10Y | MA 10Y | GE 10Y | SD 10Y | My 10y | Open | High | Volume | Change % | Price | Year
    month | id | total | maturity | VIX | S&P 500 | EURUSD | Unnamed: 0 | V1 | 意大利 10Y
""")


@pytest.mark.parametrize("options", [{}, BOTH, {**BOTH, "kind": "yield"}], ids=str)
def test_headings_that_are_no_yields(options):
    worded = [form.format(word) for word in DAMNING for form in ("Italy 10Y {}", "{}_IT_10y_yield")]
    # Whoever gives the kind vouches for what a heading leaves open.
    left_open = {"Italy 10Y (bp)", "Italy 10Y last price", "Italy 3M rate", "Price", "price"}
    headings = [
        h for h in worded + DAMNING + NO_QUOTES if not ("kind" in options and h in left_open)
    ]
    assert [heading for heading in headings if named(heading, **options)] == []


@pytest.mark.parametrize(
    ("heading", "options"), [("Italy 10Y", {}), ("Italy", {"maturity": "10y"}), ("Close", BOTH)]
)
@pytest.mark.parametrize("place", ["title", "span", "sheet", "file", "cell"])
def test_a_damning_word_elsewhere(place, heading, options):
    def loaded(word):
        rows = table(["date", heading])
        if place == "sheet":
            return names_in(write_workbook({word: rows}), **options)
        if place == "cell":
            rows = [[*row, word if at else "measure"] for at, row in enumerate(rows)]
        above = {"title": [[f"Our {word} zorp"]], "span": [["", word]]}.get(place, [])
        file = f"zorp_{word}.csv" if place == "file" else "quotes.csv"
        return names_in(write_rows(above + rows, file), **options)

    assert loaded("daily") == ["yield.IT.10y"]
    words = [*DAMNING[:: 6 if place == "sheet" else 1], "CDS", "yield spreads", "BTP-Bund"]
    assert [word for word in words if loaded(word)] == []


@given(st.text("bcdfgjkqvxz", min_size=4, max_size=9), st.sampled_from([" ", "_", "."]))
def test_no_word_that_we_do_not_know_passes(word, mark):
    assert named(f"IT10Y{mark}{word}", f"{word}{mark}ES10Y", word, "DE10Y") == ["yield.DE.10y"]


@pytest.mark.parametrize(
    ("headings", "file", "options", "series"),
    [
        (["X2Y", "X10Y"], "italy.csv", {}, ["yield.IT.2y", "yield.IT.10y"]),
        (["Spain 2Y"], "italy_10y.csv", {}, ["yield.ES.2y"]),
        (["Close"], "Italy 10y 2020-2024 (1).csv", {}, ["yield.IT.10y"]),
        (["Close"], "italy_10y_zorp.csv", {}, []),
        (["10Y"], "aus.csv", {"country": "AT"}, ["yield.AT.10y"]),
        (["10Y", "Spain 10Y"], "a.csv", {"country": "IT"}, ["yield.ES.10y", "yield.IT.10y"]),
        (["LT 10Y"], "a.csv", {}, []),
        (["LT 10Y", "LV 10Y"], "a.csv", {}, ["yield.LT.10y", "yield.LV.10y"]),
        (["Rendimiento de 10 años"], "a.csv", {"country": "MX"}, ["yield.MX.10y"]),
        (["Bonos 10 años"], "chile.csv", {}, []),
        (["DE2", "DE10"], "yields.csv", {}, ["yield.DE.2y", "yield.DE.10y"]),
        (["US-2", "US-10"], "a.csv", {}, []),
        (["US 10Y"], "infswp.csv", {}, []),
        (["US 10Y"], "usgovsprds.csv", {}, []),
        (["y0.25", "y(02)"], "us.csv", {}, ["yield.US.3m", "yield.US.2y"]),
        (["DE3", "DE10", "DE12"], "a.csv", {}, []),
        (["Italy", "Italy.1", "Italy.10"], "a.csv", {}, []),
        (["0.5", "10", "12"], "gilts.csv", {}, ["yield.GB.6m", "yield.GB.10y", "yield.GB.12y"]),
        (["Italy", "Italy 1M"], "a.csv", {"maturity": "10y"}, ["yield.IT.10y"]),
        (["10Y", "10Y BE"], "a.csv", {"country": "US"}, ["yield.US.10y"]),
        (["Italy 10Y", "BTP 10Y"], "a.csv", {}, []),
        (["Italy 10Y yield", "spread"], "spreads.csv", {}, ["yield.IT.10y"]),
        (["Italy 10Y yield"], "changes.csv", {}, []),
        (["Italy 10-Year Bond Yield"], "changes.csv", {}, []),
        (["Italy 10Y"], "yields_and_spreads.csv", {"kind": "yield"}, ["yield.IT.10y"]),
        (["Italy 5Y"], "cds.csv", {}, []),
        (
            ["Italy"],
            "CDSSPREADS.csv",
            {"maturity": "5y", "kind": "cds.USD"},
            ["cds.IT.5y.USD.unknown"],
        ),
        (["Italy 5Y CDS", "US10Y"], "cds.csv", {"kind": "cds.USD"}, ["cds.IT.5y.USD.unknown"]),
        (["IT", "OIS"], "yields_ois.csv", {"maturity": "10y"}, ["yield.IT.10y"]),
        (["2Y", "level"], "a.csv", BOTH | {"maturity": "2y"}, ["yield.IT.2y"]),
        (["bund_10y_pct", "bund_10y_yield"], "a.csv", {}, ["yield.DE.10y"]),
        (["Italy 5Y"], "cds.csv", {"kind": "cds.eur.2003"}, ["cds.IT.5y.EUR.2003"]),
        (["1Y"], "a.csv", {"kind": "ois.estr"}, ["ois.ESTR.1y"]),
        (["Italy", "EONIA"], "a.csv", {"maturity": "10y"}, ["ois.EONIA.1d", "yield.IT.10y"]),
        (["Price", "Open"], "Rendement de l'obligation France 10 ans.csv", {}, ["yield.FR.10y"]),
        (["Price", "Open"], "Italy 10-Year Bond Yield Spread.csv", {}, []),
    ],
)
def test_parts_from_several_places(headings, file, options, series):
    assert named(*headings, file=file, **options) == series


@pytest.mark.parametrize(
    ("headers", "series"),
    [
        ([["10-year yields (from a desk)"], ["date", "Italy"]], ["yield.IT.10y"]),
        ([["", "Italy 10Y", ""], ["date", "1M", "3M"]], []),
        (
            [["", "Close", "", "Open", ""], ["date", "IT2Y", "ES2Y", "IT2Y", "FR2Y"]],
            ["yield.ES.2y", "yield.IT.2y"],
        ),
        ([["", "Yield", "Price", ""], ["date", "IT2Y", "IT2Y", "FR2Y"]], ["yield.IT.2y"]),
        ([["", "", "Italy", "", "Spain"], ["date", "2Y", "5Y", "2Y", "5Y"]], []),
        (
            [["Country", "Italy", "", "Zorp"], ["Tenor", "2Y", "5Y", "7Y"]],
            ["yield.IT.2y", "yield.IT.5y"],
        ),
        (
            [["Title", "Italy 10Y yield", "Italy CPI"], ["Series ID", "QX1", "QX2"]],
            ["yield.IT.10y"],
        ),
        ([["Change", "Italy", "Spain"], ["date", "10Y", "10Y"]], []),
        ([["", "UK spot curve", ""], ["years:", "0.2499", "2"]], ["yield.GB.3m", "yield.GB.2y"]),
        ([["", "UK forward curve", ""], ["years:", "0.2499", "2"]], []),
        ([["Description", "Yield on gilts at 10 years"], ["date", "QX10_N"]], ["yield.GB.10y"]),
    ],
)
def test_rows_of_headings(headers, series):
    assert names_in(write_rows(table(*headers))) == series


def test_a_files_name_does_not_name_a_column_under_an_unknown_ticker():
    assert names_in(write_rows(table(["SX5E Index"], ["date", "PX_LAST"]), "italy_10y.csv")) == []


def test_a_files_name_stands_before_an_option_that_is_for_many_files():
    write_rows(table(["date", "Close"]), "italy_2y.csv")
    write_rows(table(["date", "Close"]), "spain.csv")
    assert names_in(".", maturity="10y") == ["yield.ES.10y", "yield.IT.2y"]


WALK = 1 + np.cumsum(np.random.default_rng(3).normal(0, 0.04, 60))


@pytest.mark.parametrize(
    ("columns", "series"),
    [
        ({"IT10Y": WALK, "DE10Y": WALK - WALK.mean()}, ["yield.DE.10y", "yield.IT.10y"]),
        ({"IT10Y": np.diff(WALK, prepend=1)}, []),
        ({"IT10Y": 100 + WALK}, []),
        ({"IT10Y": WALK, "DE10Y": 0.0}, []),
        ({"IT10Y": (np.arange(60) > 30) * 1}, []),
    ],
    ids=["levels", "changes", "prices", "spreads over Germany", "a dummy"],
)
def test_values_can_refute_a_name(columns, series):
    pd.DataFrame(columns, pd.bdate_range("2021-01-04", periods=60)).to_csv("quotes.csv")
    assert names_in("quotes.csv") == series


@pytest.mark.parametrize(
    ("header", "keys", "series"),
    [
        ("geo,tenor,value", ["EL,2Y", "EL,10Y", "EA,10Y"], ["yield.GR.2y", "yield.GR.10y"]),
        ("iso3,maturity (years),yield", ["MAR,2", "MAR,5.0"], ["yield.MA.2y", "yield.MA.5y"]),
        (
            "code,country,maturity,value",
            ["a,Italy,2Y", "a,Spain,2Y"],
            ["yield.ES.2y", "yield.IT.2y"],
        ),
        ("variable,value", ["IT10Y", "IT10Y_d", "DE 10Y"], ["yield.DE.10y", "yield.IT.10y"]),
        ("country,measure,value", ["IT,10Y yield", "IT,10Y spread", "IT,zorp"], ["yield.IT.10y"]),
        ("geo,code2,10y", ["IT,qx", "IT,qz", "ES,qz"], []),
        (
            "last update,geo,10y",
            ["2024-01-02,IT", "2024-01-02,ES"],
            ["yield.ES.10y", "yield.IT.10y"],
        ),
    ],
)
def test_panels(header, keys, series):
    rows = [f"{day},{key},{at + 1}.5" for day in DAYS for at, key in enumerate(keys)]
    assert names_in(write("\n".join([f"date,{header}", *rows]))) == series


@pytest.mark.parametrize(("title", "count"), [("10-year yields", 2), ("10-year spreads", 0)])
def test_dates_across(title, count):
    months = [f"2021-0{month}" for month in range(1, 8)]
    rows = [[title], ["TIME", *months], ["Italy", *range(1, 8)], ["Spain", ":", *range(2, 8)]]
    file = write_workbook({"a": rows})
    assert len(names_in(file, maturity="10y")) == count
    if count:
        assert quotes_in(file)["yield.IT.10y"]["2021-03-31"] == 3


def test_remarks_do_not_split_a_panel():
    rows = [
        f"{day},{c},{ord(c[0]) / 50},{rating}"
        for day, rating in zip(DAYS, ("", "AA", "BBB"), strict=True)
        for c in ("IT", "ES")
    ]
    found = quotes_in(write("\n".join(["date,country,10y,agency's view", *rows])))
    assert [len(quotes) for quotes in found.values()] == [3, 3]


@pytest.mark.parametrize(("heading", "noted"), [("IT 10Y", True), ("BTP 10Y", False)])
def test_a_yield_that_no_word_confirms_is_noted(heading, noted):
    assert ("yield_presumed" in notes_in(write_rows(table(["date", heading])))) == noted


def test_a_series_that_is_merged_into_a_panel_is_not_split():
    rows = [
        f"{day},{country},{own},0.5,3" for day in DAYS for country, own in (("IT", 2), ("ES", 1))
    ]
    found = quotes_in(write("\n".join(["date,country,10y,bund_10y,DGS10", *rows])))
    assert {name[6:8]: found[name][DAYS[0]] for name in found} == {
        "IT": 2,
        "ES": 1,
        "DE": 0.5,
        "US": 3,
    }


@pytest.mark.parametrize("second", ["oops", "2500", "1.5\n2021-05-27,1,1.7"])
def test_an_inferred_name_never_fails_a_load_of_tickers(second):
    file = write(f"date,DGS10,Italy 10Y\n2021-05-26,1,150\n2021-05-27,1,{second}\n")
    assert list(quotes_in(file)) == ["yield.US.10y"]
    assert notes_in(file)["columns_skipped"]["figures"]["columns"] == ["Italy 10Y"]


def test_an_inferred_name_that_comes_along_displaces_nothing():
    write("date,GBTPGR10 Index\n2021-05-26,1\n", "a.csv")
    write("date,DGS10,Italy 10Y\n2021-05-26,2,3\n", "b.csv")
    assert quotes_in("a.csv", "b.csv")["yield.IT.10y"] == {"2021-05-26": 1}
    qeevents.load("a.csv", "s")
    assert "inferred_series_left_out" in set(
        qeevents.list_notes(qeevents.load("b.csv", "s"))["kind"]
    )
    assert qeevents.stored_quotes("s").iloc[0].tolist() == [1, 2]


def test_load_shows_what_it_inferred_and_from_what(run):
    write_workbook({"Italy": table(["date", "10Y", "DGS2"])})
    shown = run("load quotes.xlsx --format csv").frame.fillna("")
    assert shown["inferred_from"].tolist() == ["sheet 'Italy', heading '10Y'", ""]
    assert "sheet 'Italy', heading '10Y'" in run("load quotes.xlsx").out


@pytest.mark.parametrize(
    ("heading", "hint"),
    [
        ("10Y", "--country COUNTRY"),
        ("Australia", "--maturity MATURITY"),
        ("Australia 5Y CDS", "--kind cds.CURRENCY"),
        ("EUR OIS 5Y", "--kind ois.INDEX"),
        ("zorp", "--as zorp=SERIES"),
    ],
)
def test_a_hint_names_what_is_missing_and_cannot_be_pasted(run, heading, hint):
    assert hint in run("load", write_rows(table(["date", heading])), status=1).err
    run(f"load quotes.csv {hint}", status=2)


def test_sources_yaml_supplies_parts():
    write_workbook({"a": table(["date", "Close"]), "b": table(["date", "Close"], level=1)})
    write(
        "files:\n  quotes.xlsx: {country: NO, maturity: 5y, kind: yield, sheet: b}", "sources.yaml"
    )
    assert quotes_in(".")["yield.NO.5y"][DAYS[0]] == 1


@pytest.mark.parametrize(
    "option",
    [
        {"country": 5},
        {"country": ["IT"]},
        {"maturity": 10},
        {"kind": "bond"},
        {"kind": "yield.IT"},
        {"sheet": 1.5},
        {"repeats": True},
    ],
)
def test_a_wrong_option(option):
    with pytest.raises(UsageError):
        named("10Y", **option)
