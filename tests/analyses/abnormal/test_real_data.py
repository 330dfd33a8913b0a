"""Real quotes. The expected figures come from two independent implementations of the method."""

import pytest

import qeevents
from tests.tools import CHECKOUT

# CAR and standard error of risk_free, spread and yield; then the thesis's OIS figure.
QE_QT = {
    "2020-03-10": (6.61, 2.66, -3.13, 5.07, 3.48, 5.36, 7),
    "2020-03-18": (3.28, 4.25, -26.52, 6.84, -23.24, 6.92, 3),
    "2020-06-04": (-8.56, 4.57, -6.76, 14.00, -15.32, 15.21, -9),
    "2020-12-10": (-1.02, 1.74, -1.94, 2.46, -2.97, 2.83, -1),
    "2022-06-09": (20.12, 8.83, 16.12, 7.12, 36.24, 10.68, 20),
    "2022-12-15": (21.36, 11.99, 16.73, 6.31, 38.09, 13.08, 21),
    "2023-05-04": (-2.76, 11.10, 4.95, 6.36, 2.19, 13.37, -3),
    "2023-12-14": (-17.40, 7.35, -4.32, 3.67, -21.73, 8.42, -17),
}
# CAR of risk_free, credit, segmentation and yield.
SMP_OMT = {
    "2010-05-10": (9.32, -125.35, -60.44, -176.47),
    "2011-08-07": (-1.19, -30.59, -107.80, -139.58),
    "2012-07-26": (2.69, -51.65, 31.47, -17.49),
    "2012-08-02": (-0.01, 47.90, -88.05, -40.17),
    "2012-09-06": (12.63, -35.43, -34.59, -57.38),
}


def test_the_eight_qe_and_qt_events(run, market):
    assert "ois.EONIA.10y" in run("load", market / "study").out
    table = run("abnormal --maturity 5y --format csv").frame
    assert set(zip(table["split"], table["curve"], strict=True)) == {("spread", "ois.ESTR")}
    for day, (*expected, published) in QE_QT.items():
        figures = table[table["date"] == day][["car_bp", "se_bp"]].to_numpy().ravel()
        assert figures == pytest.approx(expected, abs=0.01)
        assert round(figures[0]) == published


def test_the_smp_and_omt_events(real_store):
    table = qeevents.abnormal(real_store, "smp-omt", maturity="5y")
    assert set(table["split"]) == {"credit"}
    for day, expected in SMP_OMT.items():
        assert table[table["date"] == day]["car_bp"].tolist() == pytest.approx(expected, abs=0.01)


def test_and_with_a_well_timed_ois(market):
    files = ["study/pt_yields.csv", "study/datastream_cds_5y.xlsx"]
    files.append("papers/ea_daily_yields_ois_2002_2018.csv")
    quotes = qeevents.read_quotes([market / file for file in files])
    table = qeevents.compare(quotes, "smp-omt", maturity="5y").dropna(subset="date")
    misses = table[table["channel"] == "risk_free"]["difference_bp"].abs()
    assert misses.max() == pytest.approx(8.5, abs=0.05)
    page = (CHECKOUT / "docs" / "validation.md").read_text(encoding="utf-8")
    assert all(f"{row.car_bp:.2f} / {row.published_bp:.0f} /" in page for row in table.itertuples())


def test_without_the_dummy_in_the_forecast(real_store):
    table = qeevents.abnormal(real_store, maturity="5y", forecast_dummy=False)
    rates = table[table["channel"] == "risk_free"]["car_bp"].tolist()
    assert rates[1:3] == pytest.approx([11.72, 2.56], abs=0.01)


def test_the_yields_figure_depends_on_the_split(real_store):
    table = qeevents.abnormal(real_store, "smp-omt", maturity="5y", split="none")
    assert round(table[table["date"] == "2012-08-02"]["car_bp"].item()) == 13


def test_the_frozen_ten_year_eonia_quote_of_june_2022(real_store):
    table = qeevents.abnormal(real_store, maturity="10y")
    notes = table[(table["date"] == "2022-06-09") & (table["channel"] == "risk_free")]["notes"]
    assert "ois.EONIA.10y is frozen at the event" in notes.item()


def test_check_finds_the_known_stale_runs(real_store):
    found = qeevents.check(real_store, "cds.*").query("finding == 'stale'")
    assert found[found["series"] == "cds.GR.5y.EUR.2003"]["count"].max() >= 1311
    assert found[found["series"] == "cds.DE.5y.EUR.2003"]["first"].dt.year.ge(2015).sum() > 10


def test_the_aaa_curve_stands_in_for_ois(real_store):
    table = qeevents.compare(real_store, maturity="5y", risk_free="yield.AAA").dropna(subset="date")
    distance = table[table["channel"] == "risk_free"]["difference_bp"].abs().mean()
    assert distance == pytest.approx(2.6, abs=0.1)
