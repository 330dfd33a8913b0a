"""What the static report says."""

from hashlib import sha256
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pandas as pd

import qeevents
from qeevents.analyses.study import fitting
from qeevents.base.bundled import bundled
from qeevents.quotes.sample import synthetic_surprises_file
from tests.estimation import reference
from tests.readers.helpers import write
from tests.report.pages import packed, quickly, text_of


def test_the_finding_and_provenance_are_the_studys_and_the_bytes_repeat(run):
    with quickly(drawn=True):
        for name in ("report", "again"):
            run(f"report --maturity 5y --split spread --out {name}.html")
    assert Path("report.html").read_bytes() == Path("again.html").read_bytes()
    text = text_of()
    table = qeevents.abnormal(maturity="5y", split="spread").set_index(["label", "channel"])
    assert f"Portugal fell by {-table.loc[('QE sum', 'yield'), 'no_dummy_bp']:.1f} bp" in text
    assert sha256((bundled("sample_data") / "synthetic_ois.csv").read_bytes()).hexdigest() in text
    assert (
        f"qeevents version {qeevents.__version__} countries PT maturities 5y split spread" in text
    )
    assert "benchmark" not in text
    assert "Regressions" not in text


def test_a_report_on_one_yield_with_few_quotes_and_no_groups(run):
    run("load", write(reference.random_walk(start="2020-01-01", days=112).to_csv()))
    run("report --events 2020-03-09,2023-01-02")  # too early for persistence
    assert "1 of the 2 events could not be estimated" in text_of()
    assert "ynthetic" not in text_of()
    assert packed()[1]["assumed"].max() == 1


def test_prices_around_another_banks_events():
    quotes = np.exp(reference.random_walk(names=("price.BANKS", "price.SHARES")) / 5)
    events = write("bank: Fed\nevents: [{date: 2020-06-10}, {date: 2020-09-16}]", "fed.yaml")
    with quickly(drawn=True):
        qeevents.write_report("report.html", quotes, events, series="price.*")
    text = text_of()
    assert text.startswith("What Fed announcements did to 2 series")
    assert "Estimates are in log percent" in text
    assert not [words for words in ("ECB", "basis points", "not drawn") if words in text]
    assert list(packed()[0]["steps"]) == ["log percent"]


def test_surprises_bring_their_regressions(run):
    events = synthetic_surprises_file()
    with quickly():
        run("report --country PT,IT --maturity 5y --split spread --events", events)
    table = qeevents.regress(None, events, country="IT", maturity="5y", split="spread")
    coefficient = table.query("channel == 'yield' and regressor == 'qe'")["coef"].item()
    section = text_of().partition("Regressions on the surprises")[2]
    assert f"qe {coefficient:.2f}" in section.partition("Italy 5y")[2]


def test_too_few_surprises_leave_a_reason_and_the_rest_of_the_report():
    events = pd.DataFrame({"date": ["2020-03-18", "2020-06-04"], "qe": [-3.0, 1.0]})
    with quickly():
        qeevents.write_report("report.html", None, events, maturity="5y", split="none")
    assert "None could be run" in text_of()


def test_only_the_lead_yield_is_fitted_again(run):
    with quickly(), patch.object(fitting, "fit_panel", wraps=fitting.fit_panel) as fit:
        run("report --country PT,IT,ES --maturity 5y --split none")
    countries = [call.args[0].country for call in fit.call_args_list]
    assert (countries.count("IT"), countries.count("ES")) == (1, 1)


def test_nineteen_real_countries_at_every_meeting_fit_in_15_mb(market):
    files = [market / "field/eurostat_daily_10y.xlsx", market / "study/ecb_aaa_curve.xlsx"]
    qeevents.load(files)
    with quickly(drawn=True):
        qeevents.write_report("report.html", None, "meetings", country="all", risk_free="yield.AAA")
    assert len(packed()[0]["subjects"]) == 19
    assert Path("report.html").stat().st_size < 15e6
