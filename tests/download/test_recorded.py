"""What the providers really sent, played back. Expected values are read with `csv` and `json`."""

import csv
import json
from datetime import datetime
from pathlib import Path

import pandas as pd
import pytest

from qeevents import read_quotes
from qeevents.api.downloading import download_file
from qeevents.download.providers import eurostat
from qeevents.quotes.countries import country_named
from tests.download.files import EA_MPD, PSPP
from tests.download.server import reply
from tests.download.services import BDE, BDI, EUROSTAT_PATH, dbnomics, zipped


def table(path, separator, date_column, spelling, names):
    with path.open(encoding="latin-1", newline="") as stream:
        rows = list(csv.DictReader(stream, delimiter=separator))
    return {
        name: {
            f"{datetime.strptime(row[date_column], spelling):%Y-%m-%d}": float(
                row[column].replace(",", ".")
            )
            for row in rows
            if row[date_column][:1].isdigit() and row[column] not in ("", "_")
        }
        for column, name in names.items()
    }


def portuguese(path):
    """The recording was cut to the first series, whose cells come first."""
    document = json.loads(path.read_text("utf-8"))
    days = document["dimension"]["reference_date"]["category"]["index"]
    return {"yield.PT.2y": {days[int(at)]: value for at, value in document["value"].items()}}


SPANISH = {code: f"yield.ES.{term}" for code, term in BDE.items()}
ITALIAN = {f"MFN_BMK.D.020.922.0.EUR.{code}": f"yield.IT.{term}" for code, term in BDI.items()}
RECORDED = {
    "bpstat_690b_trimmed.json": portuguese,
    "ecb_yc_10y_trimmed.csv": lambda path: table(
        path, ",", "TIME_PERIOD", "%Y-%m-%d", {"OBS_VALUE": "yield.AAA.10y"}
    ),
    "bde_ti_1_3_trimmed.csv": lambda path: table(
        path, ",", "CÓDIGO DE LA SERIE", "%d %b %Y", SPANISH
    ),
    "bdi_bmk0200_trimmed.csv": lambda path: table(path, ";", "DATA_OSS", "%Y/%m/%d", ITALIAN),
    "nbb_irolobe2_trimmed.csv": lambda path: table(
        path, ",", "TIME_PERIOD", "%Y-%m-%d", {"OBS_VALUE": "yield.BE.28y"}
    ),
    "boe_iadb.csv": lambda path: table(path, ",", "DATE", "%d %b %Y", {"IUDMNZC": "yield.GB.10y"}),
}


@pytest.fixture(params=RECORDED)
def recording(request, market):
    """A reply's name and bytes as they are sent, and the quotes in it."""
    path = market / "replies" / request.param
    expected = RECORDED[path.name](path)
    assert all(len(quotes) >= 3 for quotes in expected.values())
    if path.name.startswith("bdi"):
        return "BMK0200.zip", zipped({path.name: path.read_bytes()}), expected
    return path.name, path.read_bytes(), expected


def test_a_recorded_reply_is_stored_to_the_digit(run, server, stored, recording):
    _, content, expected = recording
    server.script = [reply(content)]
    run("download", *expected)
    assert stored() == expected


def test_saved_by_hand_it_loads_with_no_option(run, stored, recording):
    name, content, expected = recording
    Path(name).write_bytes(content)
    run("load", name)
    assert stored() == expected


@pytest.mark.parametrize(
    ("name", "address", "file"),
    [
        ("ea-mpd", EA_MPD, "papers/Dataset_EA-MPD_2025-11.xlsx"),
        ("pspp", PSPP, "policy/PSPP_breakdown_history_to_2020-07.csv"),
    ],
)
def test_the_ecbs_real_files_pass_unchanged(server, market, name, address, file):
    server.services.files[address] = (market / file).read_bytes()
    assert download_file(name).read_bytes() == (market / file).read_bytes()


@pytest.fixture
def workbook(market):
    """Eurostat's own export of 2015-24, a column a country."""
    file = market / "field" / "eurostat_daily_10y.xlsx"
    cells = pd.read_excel(file, "Sheet 1", header=7, index_col=0, engine="calamine")
    cells = cells[cells.index.astype(str).str.fullmatch(r"\d{4}-\d\d-\d\d")]
    columns = {country_named(heading): cells[heading] for heading in cells}
    del columns[None]
    return pd.DataFrame(columns).apply(pd.to_numeric, errors="coerce")


def test_eurostats_real_quotes_give_a_study_of_the_pepp(run, server, market, workbook):
    for country, quotes in workbook.items():
        code = f"D.MCBY.{country.replace('GR', 'EL')}"
        sent = quotes.astype(object).fillna("NA").to_dict()
        server.services.files[EUROSTAT_PATH + code] = json.dumps(dbnomics(code, sent))
    server.services.countries = set()
    run("download eurostat")
    run("load", str(market / "study" / "ecb_aaa_curve.xlsx"))
    rows = run("abnormal --country all --risk-free yield.AAA --format csv").frame
    launch = rows[(rows["date"] == "2020-03-18") & (rows["channel"] == "yield")]
    moves = 100 * (workbook.loc["2020-03-19"] - workbook.loc["2020-03-17"]).dropna()
    found = launch.set_index("country")["raw_bp"]
    assert len(moves) >= 16
    assert found[moves.index].to_dict() == pytest.approx(moves.to_dict())


def test_the_countries_in_eurostats_caveats_are_those_measured(market, workbook):
    aaa = read_quotes(market / "study" / "ecb_aaa_curve.xlsx")["yield.AAA.10y"]
    trailing, seldom = set(), set()
    for country, quotes in workbook.set_axis(pd.to_datetime(workbook.index)).items():
        changes = pd.DataFrame({"own": quotes, "aaa": aaa}).dropna().diff().dropna()
        if changes["own"].corr(changes["aaa"].shift(), method="spearman") > 0.25:
            trailing.add(country)
        if (changes["own"] == 0).mean() > 0.5:
            seldom.add(country)
    assert (trailing, seldom) == (set(eurostat.TRAILING), set(eurostat.SELDOM_QUOTED))
