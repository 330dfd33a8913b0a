"""The Riksbank, the National Bank of Belgium and the SONIA curve. Every number is invented."""

import json
from datetime import date, datetime
from io import BytesIO
from pathlib import Path

import pytest
from openpyxl import Workbook

from qeevents import read_quotes
from qeevents.download.selection import select
from tests.download.server import reply
from tests.download.services import zipped

SWEDISH = [{"date": "2020-01-02", "value": 0.5}, {"date": "2020-01-03", "value": 1}]
CURVES = "/-/media/boe/files/statistics/yield-curves/"


def test_the_riksbank_is_asked_for_a_closed_span(run, server, stored):
    server.otherwise = reply(json.dumps([*SWEDISH, {"date": "2020-01-07", "value": None}]))
    said = run("download riksbank --from 2020").err
    assert server.targets[-1] == f"/swea/v1/Observations/NLGVB10Y/2020-01-01/{date.today()}"
    quotes = {"2020-01-02": 0.5, "2020-01-03": 1.0}
    assert stored() == {f"yield.{code}.10y": quotes for code in ("DE", "FI", "FR", "NL")}
    assert "Swedish holidays" in said


def test_its_reply_loads_by_hand_under_the_series_code(run, stored):
    Path("riksbank_NLGVB10Y.json").write_text(json.dumps(SWEDISH))
    run("load riksbank_NLGVB10Y.json")
    assert list(stored()) == ["yield.NL.10y"]


@pytest.mark.parametrize("body", ['{"error": 1}', '[{"date": "soon", "value": 1}]', "<p>Busy"])
def test_another_reply_is_refused(server, refusal, body):
    server.otherwise = reply(body)
    assert "Riksbank" in refusal("riksbank")


def test_belgiums_reference_rates_are_told_apart_from_its_averages(run, server, stored):
    rows = [("10Y", "F", 1.5), ("10Y", "A", 1.7), ("5Y", "F", 0.9), ("2Y", "F", 0.4)]
    lines = ["DATAFLOW,FREQ,IROLOBE2_MATUR,IROLOBE2_TYPE,TIME_PERIOD,OBS_VALUE,OBS_STATUS,DECIMALS"]
    lines += [f"BE2:DF_IROLOBE2(1.0),D,{a},{b},2020-01-02,{c},A,2" for a, b, c in rows]
    server.otherwise = reply("\r\n".join([*lines, ""]))
    run("download nbb --from 2020")
    assert server.targets == ["/rest/data/BE2,DF_IROLOBE2,1.0/D..F?startPeriod=2020-01-01"]
    assert {name: quotes["2020-01-02"] for name, quotes in stored().items()} == {
        "yield.BE.2y": 0.4,
        "yield.BE.5y": 0.9,
        "yield.BE.10y": 1.5,
    }


def workbook(day, sheets, title="UK OIS"):
    """Lay out `{sheet: {years: rate}}` as other clients describe the Bank's workbooks."""
    book = Workbook()
    for name, rates in sheets.items():
        sheet = book.create_sheet(name)
        rows = [[None, f"{title} {name[3:]}"], [], ["Maturity"], ["years:", *rates], ["Refresh"]]
        for row in [*rows, [datetime.fromisoformat(day), *rates.values()]]:
            sheet.append(row)
    book.save(content := BytesIO())
    return content.getvalue()


EARLY = {"1. fwd curve": {1 / 12: 9, 5: 9}, "2. spot curve": {1 / 12: 0.4, 2 / 12: 9, 5: 1.1}}
LATE = {"3. spot, short end": {1 / 12: 0.5, 5: 1.2}, "4. spot curve": {5: 1.21, 10: 1.6}}
ARCHIVE = {
    "OIS daily data_2009 to 2015.xlsx": workbook("2015-12-31", EARLY),
    "OIS daily data_2016 to 2024.xlsx": workbook("2016-01-04", LATE),
}


def test_the_sonia_curve_joins_the_archive_and_this_month(run, server, stored):
    gilts = workbook("2016-01-05", {"4. spot curve": {5: 7}}, "UK nominal")
    this_month = {
        "GLC Nominal daily data current month.xlsx": gilts,
        "OIS daily data current month.xlsx": workbook("2016-01-05", LATE),
    }
    server.services.files[f"{CURVES}oisddata.zip"] = zipped(ARCHIVE)
    server.services.files[f"{CURVES}latest-yield-curve-data.zip"] = zipped(this_month)
    run("download ois.SONIA --from 2015")
    assert stored() == {
        "ois.SONIA.1m": {"2015-12-31": 0.4, "2016-01-04": 0.5, "2016-01-05": 0.5},
        "ois.SONIA.5y": {"2015-12-31": 1.1, "2016-01-04": 1.2, "2016-01-05": 1.2},
        "ois.SONIA.10y": {"2016-01-04": 1.6, "2016-01-05": 1.6},
    }


def test_its_archive_loads_by_hand_without_the_forward_rates(run, stored):
    Path("oisddata.zip").write_bytes(zipped(ARCHIVE))
    run("load oisddata.zip")
    assert stored()["ois.SONIA.5y"] == {"2015-12-31": 1.1, "2016-01-04": 1.2}


def sources(what):
    return {str(each.name): each.provider.key for each in select(what)[0]}


def test_a_series_keeps_its_source_unless_a_new_provider_is_named():
    assert sources("yield.BE,yield.NL.10y") == dict.fromkeys(
        ("yield.BE.10y", "yield.NL.10y"), "eurostat"
    )
    assert sources("yield.BE.5y") == {"yield.BE.5y": "nbb"}
    assert sources("euro-area,riksbank")["yield.NL.10y"] == "riksbank"
    assert "ois.SONIA.5y" not in sources("boe")


def test_the_current_euro_area_takes_each_country_once():
    found = {name.split(".")[1]: key for name, key in sources("euro-area-current").items()}
    national = {"PT": "bpstat", "DE": "bundesbank", "ES": "bde", "IT": "bdi", "BE": "nbb"}
    assert found == national | dict.fromkeys(("FI", "FR", "NL"), "riksbank") | {"AAA": "ecb"}


ZERO, PAR = (f"BBSIS.D.I.{k}.ZI.EUR.S1311.B.A604.R10XX.R.A.A._Z._Z.A" for k in ("ZST", "ZAR"))


@pytest.mark.parametrize(
    ("headings", "name"),
    [
        ([PAR], "yield.DE.10y"),
        ([ZERO, PAR], "yield.DE.10y"),
        (["FRMOYTEC10"], "yield.FR.10y"),
        (["FM.D.FR.EUR.FR2.BB.FRMOYTEC10.HSTA"], "yield.FR.10y"),
        (["YC.B.U2.EUR.4F.G_N_A.SV_C_YM.PY_10Y"], "yield.AAA.10y"),
        (["YC.B.U2.EUR.4F.G_N_C.SV_C_YM.SR_10Y"], "yield.EA.10y"),
        (["EON.D.EONIA_TO.RATE"], "ois.EONIA.1d"),
    ],
)
def test_common_codes_are_read_and_a_par_curve_gives_way_to_spot_rates(headings, name):
    values = ["1.5", "2.5"][: len(headings)]
    Path("q.csv").write_text(f"date,{','.join(headings)}\n2020-01-02,{','.join(values)}\n")
    assert read_quotes("q.csv").iloc[0].to_dict() == {name: 1.5}
