# ruff: noqa: E501 - a layout reads best on one line
import csv
import random
from datetime import date
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import qeevents
from tests.readers.helpers import notes_in, quotes_in, write, write_rows, write_workbook

FOLDER = Path(__file__).parent / "synthetic_layouts"
RATE = {"2021-03-15": 1.25, "2021-03-16": -0.5, "2021-03-17": 1.375}
YIELD = {"yield.PT.5y": RATE}
CDS = {"cds.PT.5y.EUR.2014": {"2021-03-15": 61.5, "2021-03-16": 62, "2021-03-17": 60.25}}
EXPECTED = {
    "plain_wide": YIELD | CDS,
    "plain_long": YIELD | CDS,
    "bloomberg_builder": YIELD | CDS,
    "bloomberg_single": YIELD,
    "bloomberg_bdh": YIELD | CDS,
    "bloomberg_bdh_bare": YIELD | CDS,
    "lseg_chart": YIELD | CDS,
    "lseg_price_history": YIELD,
    "lseg_frame": YIELD | CDS,
    "lseg_frame_long": YIELD,
    "datastream": CDS,
    "markit_wide": CDS,
    "markit_long": CDS,
    "ecb_portal": {"yield.AAA.5y": RATE},
    "ecb_api": {"yield.AAA.5y": RATE},
    "ecb_sdw": {"yield.PT.10y": {"2021-01-31": 1.25, "2021-02-28": -0.5, "2021-03-31": 1.375}},
    "bundesbank_english": {"yield.DE.5y": RATE},
    "bundesbank_german": {"yield.DE.5y": RATE},
    "bpstat": YIELD,
    "banco_de_espana": {"yield.ES.5y": RATE},
    "fred": {"yield.US.5y": RATE},
    "Portugal 5-Year Bond Yield Historical Data": YIELD,
    "PT5YT=RR (1)": YIELD,
}
FIXTURES = sorted(FOLDER.glob("*.csv"))


def rows_of(path):
    text = path.read_text(encoding="utf-8")
    separator = ";" if path.stem in ("bpstat", "bundesbank_german") else ","
    return list(csv.reader(text.splitlines(), delimiter=separator))


@pytest.mark.parametrize("path", FIXTURES, ids=lambda path: path.stem)
def test_each_layout_loads_with_no_options(path):
    assert quotes_in(path) == EXPECTED[path.stem]


@pytest.mark.parametrize("path", FIXTURES, ids=lambda path: path.stem)
def test_each_layout_loads_from_a_workbook_behind_a_sheet_of_prose(path):
    prose = [["Downloaded", "2021-03-18"], ["DGS10", "A description"]]
    workbook = write_workbook({"README": prose, "Data": rows_of(path)}, f"{path.stem}.xlsx")
    assert quotes_in(workbook) == EXPECTED[path.stem]


@pytest.mark.parametrize("path", FIXTURES, ids=lambda path: path.stem)
def test_each_layout_loads_under_a_title_with_tabs_and_empty_rows(path):
    rows = rows_of(path)
    rows = [["My export, March 2021"], [], *rows[:-1], [], rows[-1], [], []]
    assert quotes_in(write_rows(rows, path.name, "\t")) == EXPECTED[path.stem]


def us(day):
    return f"{day:%m/%d/%Y}"


# Each writer lays out a list of (day, value), and names the series that it should come back as.
WRITERS = {
    "wide": ("yield.PT.5y", lambda q: [["Date", "yield.PT.5y"], *q]),
    "long": ("yield.PT.5y", lambda q: [["series", "date", "value"], *(["yield.PT.5y", *r] for r in q)]),
    "builder": (
        "ois.ESTR.5y",
        lambda q: [["Start Date", q[0][0]], ["End Date"], [], ["", "EESWE5 Curncy"], ["Dates", "PX_LAST"], *q],
    ),
    "single": ("yield.DE.5y", lambda q: [["Security", "GDBR5 Index"], [], ["Date", "PX_LAST"], *q]),
    "bdh": (
        "ois.EONIA.18m",
        lambda q: [["SX5E Index", "", "", "EUSWE1F Curncy"], *([d, 1, "", d, v] for d, v in q)],
    ),
    "chart": (
        "ois.ESTR.5y",
        lambda q: [["Date", "EUREST5Y= (BID)"], ["", "Close"], *([f"{d}T00:00:00.000Z", v] for d, v in q)],
    ),
    "price history": (
        "ois.EONIA.5y",
        lambda q: [["EUREON5Y="], ["High", 9, q[0][0]], ["Date", "Bid", "Ask"], *([d, v - 1, v + 1] for d, v in q)],
    ),
    "frame": ("yield.IT.2y", lambda q: [["", "IT2YT=RR"], ["", "MID_YLD_1"], ["Date"], *q]),
    "datastream": ("cds.IT.5y.USD.unknown", lambda q: [["Code", "ITG5$AC(SM)"], ["CURRENCY", "U$"], *q]),
    "markit wide": (
        "cds.IT.7y.USD.2003",
        lambda q: [
            ["Date", "Ticker", "ShortName", "Tier", "Ccy", "DocClause", "Spread7y"],
            *([f"{d:%d-%b-%y}".upper(), "ITALY", "Rep Italy", "SNRFOR", "USD", "CR", f"{v / 100:.6f}%"] for d, v in q),
        ],
    ),
    "markit long": (
        "cds.DE.6m.EUR.2014",
        lambda q: [
            ["date", "ticker", "shortname", "tier", "currency", "docclause", "tenor", "parspread"],
            *([d, "DBR", "Fed Rep Germany", "SNRFOR", "EUR", "CR14", "6M", v / 1e4] for d, v in q),
        ],
    ),
    "ecb portal": (
        "ois.ESTR.1d",
        lambda q: [["DATE", "TIME PERIOD", "Rate (EST.B.EU000A2X2A25.WT)"], *([d, f"{d:%d %b %Y}", v] for d, v in q)],
    ),
    "ecb api": (
        "ois.ESTR.1d",
        lambda q: [["KEY", "TIME_PERIOD", "OBS_VALUE"], *(["EST.B.EU000A2X2A25.WT", *r] for r in q)],
    ),
    "ecb sdw": (
        "ois.ESTR.1d",
        lambda q: [["Data Source in SDW"], ["", "EST.B.EU000A2X2A25.WT"], ["Period\\Unit:", "[Percent]"], *q],
    ),
    "bundesbank": (
        "yield.DE.2y",
        lambda q: [
            ["", "BBSSY.D.REN.EUR.A610.000000WT0202.A", "FLAGS"],
            ["Decimals", 2],
            *([d, str(v).replace(".", ","), ""] for d, v in q),
        ],
    ),
    "bpstat": ("yield.PT.2y", lambda q: [["# BPstat"], *([12099454, "2 anos", "Taxa", "%", d, v, "F"] for d, v in q)]),
    "fred": ("yield.US.30y", lambda q: [["DATE", "DGS30"], *q]),
    "investing": ("yield.ES.3y", lambda q: [["Date", "Price", "Open"], *([us(d), v, 1] for d, v in q)]),
}  # fmt: skip


@pytest.mark.parametrize("layout", WRITERS)
@given(
    quotes=st.dictionaries(
        st.dates(date(1990, 1, 1), date(2025, 12, 31)),
        st.integers(600, 30_000).map(lambda thousandths: thousandths / 1000),
        min_size=1,
        max_size=70,
    ),
    workbook=st.booleans(),
)
def test_random_quotes_come_back_from_each_layout(layout, quotes, workbook):
    series, lay_out = WRITERS[layout]
    rows, stem = lay_out(list(quotes.items())), "Spain 3-Year Bond Yield Historical Data"
    file = (
        write_workbook({"a": rows}, f"{stem}.xlsx") if workbook else write_rows(rows, f"{stem}.csv")
    )
    found = quotes_in(file, date_order="mdy")
    assert found == {series: pytest.approx({str(day): value for day, value in quotes.items()})}


def mangled(content, chance):
    content = bytearray(content)
    for _ in range(chance.randint(1, 6)):
        at = chance.randrange(len(content) + 1)
        scraps = [
            b"",
            b'"',
            b",",
            b";",
            b"\n",
            b"\x00",
            b"\xff\xfe",
            b"-",
            b"9e99",
            b"\xc2\xb2",
            b".",
        ]
        content[at : at + chance.choice([0, 1, 1, 5, 40])] = chance.choice(scraps)
    return bytes(content)


@pytest.mark.parametrize("path", FIXTURES, ids=lambda path: path.stem)
def test_a_mangled_file_gives_quotes_or_our_own_error(path):
    chance, outcomes = random.Random(path.stem), set()
    workbook = Path(write_workbook({"Data": rows_of(path)})).read_bytes()
    for content in [path.read_bytes()] * 60 + [workbook] * 6:
        Path(path.name).write_bytes(mangled(content, chance))
        try:
            outcomes.add(not qeevents.read_quotes(path.name).empty)
        except qeevents.DataError:
            outcomes.add("refused")
    assert outcomes == {True, "refused"}


def test_blocks_keep_their_own_dates():
    text = "GDBR5 Index,,GFRN5 Index,\n2021-03-15,1,2021-03-16,2\n2021-03-17,3,2021-03-18,4\n"
    assert quotes_in(write(text)) == {
        "yield.DE.5y": {"2021-03-15": 1, "2021-03-17": 3},
        "yield.FR.5y": {"2021-03-16": 2, "2021-03-18": 4},
    }


@pytest.mark.parametrize(
    ("fixture", "kind", "fact"),
    [
        ("bloomberg_single", "undated_row_dropped", "row 8, column A"),
        ("bloomberg_bdh", "undated_row_dropped", "row 5, column D"),
        ("bloomberg_builder", "columns_skipped", "PSI20 Index"),
        ("bloomberg_builder", "name_assumed", "PORTUG"),
        ("lseg_chart", "name_assumed", "2014"),
        ("datastream", "columns_skipped", "$$ER: E100"),
        ("markit_wide", "columns_skipped", "SNRFOR"),
    ],
)
def test_what_was_dropped_or_assumed_is_said(fixture, kind, fact):
    notes = qeevents.list_notes(qeevents.read_quotes(FOLDER / f"{fixture}.csv"))
    assert fact in str(notes["figures"][notes["kind"] == kind].tolist())


def test_an_unfinished_download_is_a_warning():
    text = "Dates,GDBR5 Index\n2021-03-15,1\n2021-03-16,#N/A Requesting Data...\n"
    assert notes_in(write(text))["unfinished_cells"]["severity"] == "serious"


def test_a_bond_price_is_never_taken_for_its_yield():
    with pytest.raises(qeevents.DataError, match="price, not its yield"):
        quotes_in(write("PT5YT=RR\nDate,Bid,Ask\n2021-03-15,10.1,10.2\n"))


def test_markit_contracts_are_never_averaged():
    rows = [["Date", "Ticker", "Tier", "Ccy", "DocClause", "Spread5y"]]
    contracts = {("EUR", "CR"): 1, ("EUR", "CR14"): 2, ("USD", "CR14"): 3}
    rows += [["2021-03-15", "ITALY", "SNRFOR", *key, f"{pct}%"] for key, pct in contracts.items()]
    assert quotes_in(write_rows(rows)) == {
        "cds.IT.5y.EUR.2003": {"2021-03-15": 100},
        "cds.IT.5y.EUR.2014": {"2021-03-15": 200},
        "cds.IT.5y.USD.2014": {"2021-03-15": 300},
    }


def test_a_second_table_below_the_first_is_not_read_as_more_of_it():
    text = "date,yield.PT.5y\n2021-03-15,1\n\ndate,yield.IT.5y\n2021-03-16,2\n"
    with pytest.raises(qeevents.DataError, match=r"row 4, column B.*second table"):
        quotes_in(write(text))
    assert len(quotes_in(write(text.replace("IT", "PT")))["yield.PT.5y"]) == 2


def cells(path, sheet=0):
    return list(openpyxl.load_workbook(path, data_only=True).worksheets[sheet].values)


def dated(pairs):
    return {
        f"{pd.Timestamp(day):%Y-%m-%d}": float(value)
        for day, value in pairs
        if day != "#NAME?" and value not in (None, ".", "")
    }


REAL_EXPORTS = {
    "bloomberg_bdh_ois.xlsx": (None, "ois.EONIA.6m", lambda p: dated(r[3:5] for r in cells(p)[6:])),
    "bloomberg_builder.xlsx": (
        "IBOV Index=cds.BR.5y.USD.2014", "cds.BR.5y.USD.2014", lambda p: dated((r[0], r[2]) for r in cells(p)[1:]),
    ),
    "bloomberg_cds_trimmed.xlsx": (
        "MEX CDS USD SR 5Y D14 Corp=cds.MX.5y.USD.2014", "cds.MX.5y.USD.2014",
        lambda p: dated((r[0], r[3]) for r in cells(p)[1:]),
    ),
    "bloomberg_single.xlsx": ("cds.CH.5y.EUR.2003", "cds.CH.5y.EUR.2003", lambda p: dated(r[:2] for r in cells(p)[7:])),
    "lseg_chart_ois.xlsx": ("ois.ESTR.3m", "ois.ESTR.3m", lambda p: dated(r[:2] for r in cells(p)[2:])),
    "lseg_price_history.xlsx": (
        "yield.BE.5y", "yield.BE.5y", lambda p: dated((r[0], (r[3] + r[4]) / 2) for r in cells(p)[17:]),
    ),
    "markit_composites.csv": (
        "C11=cds.CH.5y.EUR.2014", "cds.CH.5y.EUR.2014",
        lambda p: dated((r[0], 100 * float(r[13][:-1])) for r in rows_of(p) if r[1] == "C11" and r[4] == "SNRFOR"),
    ),
    "ecb_portal_estr.csv": (None, "ois.ESTR.1d", lambda p: dated(r[::2] for r in rows_of(p)[1:])),
    "ecb_sdw_monthly.csv": (
        None, "yield.IT.10y",
        lambda p: dated((pd.to_datetime(r[0], format="%Y%b") + pd.offsets.MonthEnd(), r[1]) for r in rows_of(p)[6:]),
    ),
    "bundesbank_10y.csv": (None, "yield.DE.10y", lambda p: dated(r[:2] for r in rows_of(p)[9:])),
    "Portugal 5-Year Bond Yield Historical Data.csv": (
        None, "yield.PT.5y", lambda p: dated(r[:2] for r in rows_of(p)[1:]),
    ),
}  # fmt: skip


@pytest.mark.filterwarnings("ignore::UserWarning:openpyxl")
@pytest.mark.parametrize("file", REAL_EXPORTS)
def test_real_exports_load_to_the_values_in_their_cells(market, file):
    names, series, from_cells = REAL_EXPORTS[file]
    path = market / "layouts" / file
    expected = from_cells(path)
    assert expected
    assert quotes_in(path, names=names)[series] == pytest.approx(expected, abs=1e-9)


def test_every_real_export_is_covered(market):
    assert {path.name for path in (market / "layouts").iterdir()} == set(REAL_EXPORTS)
