"""Tickers, `--as`, units and `sources.yaml`."""

import shlex

import pytest

import qeevents
from qeevents import DataError, UsageError
from tests.readers.helpers import quotes_in, write


def named(*headers, value=7):
    text = "".join(f'x,"{header}"\n' for header in headers) + f"2020-03-12,{value}\n"
    return list(quotes_in(write(text)))


@pytest.mark.parametrize(
    ("ticker", "series"),
    [
        ("ITGV5YUSAC=R", "cds.IT.5y.USD.2014"),
        ("DEGV6MEUAB=R", "cds.DE.6m.EUR.2003"),
        ("PTG5EAC(SM)", "cds.PT.5y.EUR.unknown"),
        ("REPUBLIC OF PORTUGAL SNR CR 5Y E - CDS PREM. MID", "cds.PT.5y.EUR.2003"),
        ("HELLENIC REPUBLIC SNR CR14 10Y $ - CDS PREM. MID", "cds.GR.10y.USD.2014"),
        ("ITALY CDS USD SR 5Y D14 Corp", "cds.IT.5y.USD.2014"),
        ("GERMAN CDS EUR SR 2Y Curncy", "cds.DE.2y.EUR.2003"),
        ("GDBR5 Index", "yield.DE.5y"),
        ("GBTPGR10 Index", "yield.IT.10y"),
        ("GSPG2YR Index", "yield.ES.2y"),
        ("gnth10yr index", "yield.NL.10y"),
        ("GTIEP5Y Govt", "yield.IE.5y"),
        ("EESWE10 Curncy", "ois.ESTR.10y"),
        ("EESWEF Curncy", "ois.ESTR.6m"),
        ("EUSWEK Curncy", "ois.EONIA.11m"),
        ("EUSWE1F Curncy", "ois.EONIA.18m"),
        ("S0133Z 3M BLC2 Curncy", "ois.EONIA.3m"),
        ("PT5YT=RR", "yield.PT.5y"),
        ("EUREST5Y=", "ois.ESTR.5y"),
        ("EUREON1W", "ois.EONIA.1w"),
        ("YC.B.U2.EUR.4F.G_N_A.SV_C_YM.SR_1Y6M", "yield.AAA.18m"),
        ("BBSSY.D.REN.EUR.A607.000000WT7070.A", "yield.DE.7y"),
        ("BBSSY.D.REN.EUR.A640.000000WT3030.A", "yield.DE.30y"),
        ("DGS2", "yield.US.2y"),
        ("USGG10YR Index", "yield.US.10y"),
        ("USGG3M Index", "yield.US.3m"),
        ("GUKG10 Index", "yield.GB.10y"),
        ("GJGB10 Index", "yield.JP.10y"),
        ("GTGBP10Y Govt", "yield.GB.10y"),
        ("GTESP10YR Corp", "yield.ES.10y"),
        ("USOSFR10 BGN Curncy", "ois.SOFR.10y"),
        ("POLAND CDS USD SR 5Y D14 Corp", "cds.PL.5y.USD.2014"),
        ("REPSOU CDS USD SR 5Y D14 Corp", "cds.ZA.5y.USD.2014"),
        ("^TNX", "yield.US.10y"),
        ("IRLTLT01ITM156N", "yield.IT.10y"),
        ("IUDSOIA", "ois.SONIA.1d"),
        ("10dey.b", "yield.DE.10y"),
        ("ois.€str.5YR", "ois.ESTR.5y"),
    ],
)
def test_tickers(ticker, series):
    assert named(ticker) == [series]


def test_datastream_takes_the_country_from_the_code_and_the_clause_from_the_name():
    name = "UNITED MEXICAN STATES SNR CR14 5Y $ - CDS PREM. MID"
    assert named(name, "MXG5$AC(SM)") == ["cds.MX.5y.USD.2014"]


@pytest.mark.parametrize(
    ("ticker", "reason"),
    [
        ("EUSA5 Curncy", "Euribor swap"),
        ("DE10IT10=RR", "a spread"),
        ("yield.PX.5y", "not a country"),
        ("DGS10 (change)", "derived"),
        ("diff(DGS10)", "derived"),
        ("USGGBE10 Index", "no column names a known series"),
        ("EL CDS USD SR 5Y D14 Corp", "no column names a known series"),
        ("cds.PT.5y", "not a series name"),
        ("YC.B.U2.EUR.4F.G_N_A.SV_C_YM.IF_5Y", "no column names a known series"),
        ("BANK OF IRELAND SNR CR 5Y E - CDS PREM. MID", "no column names a known series"),
    ],
)
def test_look_alikes_are_not_loaded(ticker, reason):
    with pytest.raises(DataError, match=reason):
        named(ticker)


def test_the_as_in_the_error_works_only_once_it_is_filled_in(run):
    write("Day,Our rate=x\n2020-03-12,1.5\n")
    hint = run("load quotes.csv", status=1).err.partition("column with ")[2].partition(", where")[0]
    run("load quotes.csv", *shlex.split(hint), status=2)
    run("load quotes.csv", *shlex.split(hint.replace("SERIES", "yield.PT.5y")))
    assert qeevents.stored_quotes().to_numpy().tolist() == [[1.5]]


TWO = "date,mine,yours\n2020-03-12,1,2\n"


def test_as_names_a_column_in_any_case():
    assert quotes_in(write(TWO), names="YOURS=yield.it.2Y") == {"yield.IT.2y": {"2020-03-12": 2}}


def test_a_bare_name_needs_a_single_candidate():
    with pytest.raises(DataError, match="several: mine, yours"):
        quotes_in(write(TWO), names="yield.IT.2y")
    found = quotes_in(write(TWO.replace("mine", "DGS5")), names="yield.IT.2y")
    assert found == {"yield.IT.2y": {"2020-03-12": 2}, "yield.US.5y": {"2020-03-12": 1}}


def test_as_overrides_a_ticker():
    file = write("date,ITGV5YUSAC=R\n2020-03-12,90\n")
    for names in ("cds.IT.5y.USD.2003", "ITGV5YUSAC=R=cds.IT.5y.USD.2003"):
        assert list(quotes_in(file, names=names)) == ["cds.IT.5y.USD.2003"]


def test_as_can_choose_a_field():
    file = write("PT5YT=RR\nDate,BidYld,AskYld\n2020-03-12,2,1\n")
    assert quotes_in(file, names="BidYld=yield.PT.5y") == {"yield.PT.5y": {"2020-03-12": 2}}


@pytest.mark.parametrize("option", [{"names": "mien=yield.PT.5y"}, {"units": "mien=bp"}])
def test_an_option_that_fits_no_column_is_an_error(option):
    with pytest.raises(DataError, match=r'"mien": .*fits no column'):
        quotes_in(write("date,DGS5,mine\n2020-03-12,1,2\n"), **option)


@pytest.mark.parametrize(
    "option",
    [{"names": "a=yield"}, {"names": ["yield.PT.5y", "yield.IT.5y"]}, {"units": "pct"}],
)
def test_a_malformed_option_is_a_wrong_call(option):
    with pytest.raises(UsageError):
        quotes_in(write(TWO), **option)


@pytest.mark.parametrize(
    ("series", "value", "unit", "stored"),
    [("yield.PT.5y", 250, "bp", 2.5), ("cds.PT.5y.EUR.2014", 0.012, "decimal", 120)],
)
def test_an_implausible_size_stops_the_load_until_a_unit_is_given(series, value, unit, stored):
    file = write(f"date,{series}\n2020-03-12,{value}\n")
    with pytest.raises(DataError, match="units="):
        quotes_in(file)
    for units in (unit, f"{series}={unit}"):
        assert quotes_in(file, units=units) == {series: {"2020-03-12": stored}}


@pytest.mark.parametrize(
    ("series", "value", "warned"),
    [
        ("yield.PT.5y", 0.025, True),
        ("ois.ESTR.5y", 12, True),
        ("cds.PT.5y.EUR.2014", 1.2, True),
        ("cds.GR.5y.EUR.2003", 14904, False),
        ("yield.GR.5y", 35, False),
        ("yield.DE.5y", -0.9, False),
    ],
)
def test_a_doubtful_size_loads_with_a_warning(series, value, warned):
    frame = qeevents.read_quotes(write(f"date,{series}\n2020-03-12,{value}\n"))
    assert frame[series].tolist() == [value]
    assert ("unit_in_doubt" in set(qeevents.list_notes(frame)["kind"])) == warned


def test_sources_yaml_holds_the_options_for_a_folder():
    write("d;mine\n03/04/2020;150\n", "exports/desk 1.csv")
    write("not a table", "exports/old.csv")
    write("date,label\n2020-03-18,PEPP\n", "exports/events.csv")
    write("date,DGS5\n2020-03-12,1\n", "exports/us.csv")
    write(
        "files:\n  desk*.csv: {as: {mine: yield.PT.5y}, unit: bp, date_order: dmy}\n"
        "  old.csv: {skip: true}\n",
        "exports/sources.yaml",
    )
    assert quotes_in("exports") == {
        "yield.PT.5y": {"2020-04-03": 1.5},
        "yield.US.5y": {"2020-03-12": 1},
    }


@pytest.mark.parametrize(
    ("entry", "message"),
    [("{units: bp}", "Did you mean 'unit'"), ("{as: yield.XX.5y}", "not a country")],
)
def test_a_wrong_sources_yaml_names_the_fault(entry, message):
    write(f"files:\n  quotes.csv: {entry}\n", "sources.yaml")
    with pytest.raises(DataError, match=f"sources.yaml.*{message}"):
        quotes_in(write(TWO))


@pytest.mark.parametrize("other", ["GS10", "IRLTLT01USM156N", "^TNX", "USGG10YR Index"])
def test_a_second_ticker_for_one_series_gives_way(other):
    found = quotes_in(write(f"date,{other},DGS10\n2020-03-12,1,2\n"))
    assert found == {"yield.US.10y": {"2020-03-12": 2}}


def test_a_bare_name_may_repeat_what_a_ticker_says():
    file = write("date,DGS2,GUKG10 Index\n2020-03-12,1,2\n")
    assert list(quotes_in(file, names="yield.GB.10y")) == ["yield.GB.10y", "yield.US.2y"]
