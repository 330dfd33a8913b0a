"""Small files in the forms that people save, and real ones where they are at hand."""

import re
import shlex
from pathlib import Path

import pytest

import qeevents
from qeevents import DataError
from tests.readers.helpers import notes_in, quotes_in

CASES = Path(__file__).parent / "cases"
IT, DE, ES, US = (f"yield.{country}.10y" for country in ("IT", "DE", "ES", "US"))
TEN = {"maturity": "10y"}


@pytest.mark.parametrize(
    ("file", "options", "count", "values"),
    [
        (
            "human_names.csv",
            {},
            5,
            {IT: 1.088, DE: -0.21, ES: 0.464, "yield.IT.2y": -0.303, "yield.DE.5y": -0.545},
        ),
        ("tenors_only.csv", {"country": "US"}, 3, {"yield.US.2y": -0.303, US: 1.088}),
        ("country_over_maturities.xlsx", {}, 6, {IT: 1.088, "yield.DE.5y": -0.545}),
        ("sheet_per_country.xlsx", {}, 4, {IT: 1.088, "yield.DE.2y": -0.703}),
        ("sheet_per_country.xlsx", {"sheet": "germany"}, 2, {"yield.DE.2y": -0.703}),
        ("sheet_per_maturity.xlsx", {}, 4, {IT: 1.088, "yield.DE.2y": -0.703}),
        ("sheet_per_maturity.xlsx", {"sheet": [2]}, 2, {IT: 1.088}),
        ("same_heading_two_blocks.xlsx", TEN, 2, {IT: 1.088, DE: -0.21}),
        ("panel_by_country.csv", {}, 2, {IT: 1.088, ES: 0.464}),
        (
            "cds_title_above.csv",
            {},
            2,
            {"cds.FR.5y.USD.unknown": 22.68, "cds.DE.5y.USD.unknown": 18.46},
        ),
        ("colon_for_missing.xlsx", TEN, 2, {IT: 1.088}),
        ("long.parquet", {}, 1, {IT: 1.088}),
        ("long.dta", {}, 1, {IT: 1.088}),
        ("download.zip", {}, 1, {IT: 1.088}),
        (
            "unknown_bloomberg.csv",
            {},
            4,
            {
                US: 1.088,
                "ois.SOFR.10y": 0.464,
                "cds.SI.5y.USD.2014": 54.77,
                "cds.PL.5y.USD.2014": 59.95,
            },
        ),
    ],
)
def test_series_and_their_first_values(file, options, count, values):
    found = quotes_in(CASES / file, **options)
    assert len(found) == count
    assert {name: found[name]["2021-05-26"] for name in values} == values


@pytest.mark.parametrize(
    ("file", "options", "series", "day", "value"),
    [
        ("stata_day_numbers.csv", {}, IT, "2021-06-10", 0.78),
        ("unix_seconds.csv", {}, IT, "2021-06-10", 0.78),
        ("history_from_1895.csv", {}, US, "2021-06-10", 0.78),
        ("x1904_serials.xlsx", {}, "yield.PT.5y", "2020-03-02", 0.5),
        ("open_high_low_close.csv", {"country": "IT", **TEN}, IT, "2021-06-10", 0.78),
        ("open_high_low_close.csv", {"names": IT}, IT, "2021-06-10", 0.78),
        ("one_repeated_date.csv", {"repeats": "last"}, IT, "2021-05-31", 1.234),
        ("one_repeated_date.csv", {"repeats": "first"}, IT, "2021-05-31", 1.049),
        ("fred_oecd_long_rate.csv", {}, IT, "2020-01-01", 1.088),
        ("yield_in_bp.csv", {"units": "bp"}, "yield.PT.5y", "2021-05-04", -0.22),
    ],
)
def test_one_value(file, options, series, day, value):
    assert quotes_in(CASES / file, **options)[series][day] == value


@pytest.mark.parametrize(
    ("file", "kind"),
    [
        ("stata_day_numbers.csv", "day_numbers_read"),
        ("history_from_1895.csv", "early_rows_dropped"),
        ("fred_oecd_long_rate.csv", "dates_not_daily"),
        ("human_names.csv", "names_inferred"),
    ],
)
def test_what_is_noted(file, kind):
    assert kind in notes_in(CASES / file)


def test_a_workbook_notes_error_cells_as_text_does():
    text, book = (notes_in(CASES / f"errs.{end}")["formula_error_cells"] for end in ("csv", "xlsx"))
    assert book["figures"]["cell"].endswith("row 8, column B")
    assert [book["figures"][key] for key in ("content", "count")] == ["#DIV/0!", 3]
    assert [text["figures"][key] for key in ("content", "count")] == ["#DIV/0!", 3]


def test_a_colon_is_a_missing_quote():
    italy = quotes_in(CASES / "colon_for_missing.xlsx", **TEN)[IT]
    assert (len(italy), "2021-06-02" in italy) == (11, False)


@pytest.mark.parametrize(
    ("file", "options", "message"),
    [
        ("yield_in_bp.csv", {}, "units="),
        ("one_repeated_date.csv", {}, 'repeats="last"'),
        ("tenors_only.csv", {}, 'kind="yield" and country="COUNTRY"'),
        ("open_high_low_close.csv", {}, "'Close': nothing gives the country or maturity"),
        (
            "country_over_maturities.xlsx",
            {"names": f"Italy={IT}"},
            "several: Italy > 2Y, Italy > 5Y",
        ),
        ("sheet_per_country.xlsx", {"names": f"10Y={IT}"}, "several: Italy > 10Y, Germany > 10Y"),
        ("sheet_per_country.xlsx", {"names": f"Spain > 10Y={ES}"}, "fits no column"),
        ("sheet_per_country.xlsx", {"sheet": "Itlay"}, "Did you mean 'Italy'"),
        ("human_names.csv", {"sheet": "Italy"}, "no workbook was read"),
        ("human_names.csv", {"country": "US"}, "fits no column"),
    ],
)
def test_refusals(file, options, message):
    with pytest.raises(DataError, match=message):
        quotes_in(CASES / file, **options)


@pytest.mark.parametrize(
    ("file", "path"),
    [
        ("country_over_maturities.xlsx", "Italy > 10Y"),
        ("sheet_per_country.xlsx", "italy>10y"),
        ("sheet_per_maturity.xlsx", "10Y > Italy"),
        ("same_heading_two_blocks.xlsx", "Yield > IT"),
        ("panel_by_country.csv", "IT > yield_10y"),
    ],
)
def test_a_path_of_headings_names_one_column(file, path):
    assert quotes_in(CASES / file, names={path: "rate.MINE"})["rate.MINE"]["2021-05-26"] == 1.088


@pytest.mark.parametrize(
    ("file", "plain", "event", "raw"),
    [
        ("evening_stamped_bars.csv", "base_it10y.csv", "2021-06-10", -41.0),
        ("utc_midnight_rome.csv", "base_it10y.csv", "2021-06-10", -41.0),
        ("tz_utc.csv", "tz_plain.csv", None, None),
    ],
)
def test_shifted_dates_are_refused_and_the_hint_mends_them(run, file, plain, event, raw):
    refusal = run("load", CASES / file, status=1).err
    assert "Sundays and no Fridays" in refusal
    run("load", CASES / file, *shlex.split(re.search(r"--(shift|timezone) [\w/]+", refusal)[0]))
    stored = qeevents.stored_quotes()
    assert stored.equals(qeevents.read_quotes(CASES / plain))
    if event:
        assert 100 * (stored[IT]["2021-06-11"] - stored[IT]["2021-06-09"]) == pytest.approx(raw)


@pytest.mark.parametrize(
    ("file", "options", "count", "series", "day", "value"),
    [
        ("eurostat_daily_10y.xlsx", {}, 19, IT, "2015-01-22", 1.62),
        ("yields.xlsx", {}, 105, DE, "2015-01-22", 0.402),
        ("ecb_bond_yields.csv", TEN, 9, "yield.IE.10y", "2011-07-01", 12.45),
        ("daily-treasury-rates.csv", {}, 10, US, "2000-05-16", 6.43),
        ("jgbcme_all.csv", {}, 15, "yield.JP.10y", "2015-01-22", 0.321),
        ("germany10y.csv", {}, 1, DE, "2015-01-22", 0.454),
        ("bloomberg_sovereign_cds.xlsx", {}, 21, "cds.PL.5y.USD.2014", "2020-03-18", 76),
        ("usgg10yr.csv", {}, 1, US, "2020-03-18", 1.1915),
        ("usosfr10.csv", {}, 1, "ois.SOFR.10y", "2020-03-18", 0.8029),
        ("10usy_b_d.csv", {}, 1, US, "2008-11-25", 3.092),
        ("bonds_monthly.dta", {}, 4, IT, "2025-08-01", 3.539),
        ("ITGV5YUSAC=R Overview.csv", {}, 1, "cds.IT.5y.USD.2014", "2025-03-06", 51.33),
    ],
)
def test_real_files(market, file, options, count, series, day, value):
    found = qeevents.read_quotes(market / "field" / file, **options)
    assert len(found.columns) == count
    assert found[series][day] == pytest.approx(value, abs=0.005 if value > 10 else 1e-9)


@pytest.mark.parametrize(
    "file", ["Dataset_EA-MPD_2025-11.xlsx", "answers/jk_ecb_shocks_2025-10.csv"]
)
def test_real_intraday_changes_are_no_yields(market, file):
    with pytest.raises(DataError, match="no column names a known series"):
        qeevents.read_quotes(market / "papers" / file)
