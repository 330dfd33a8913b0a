"""Files whose hints led to a false name or to none. Every hint must run as it is printed."""

import re
import shlex
import shutil
from pathlib import Path

import pandas as pd
import pytest

import qeevents
from qeevents.cli.app import main
from tests.estimation import reference
from tests.tools import CHECKOUT, kinds, noted

CASES = CHECKOUT / "tests/cases/names"
EUROSTAT = [f"yield.{country}.10y" for country in ("GR", "IT", "PT")]
CLAUSES = [f"cds.IT.5y.{money}.{year}" for money in ("EUR", "USD") for year in (2003, 2014)]


@pytest.mark.parametrize(
    ("file", "series", "count"),
    [
        ("merged_country.xlsx", ["yield.ES.10y", "yield.IT.10y", "yield.PT.10y"], 10),
        ("boe_refresh.xlsx", None, 10),
        ("equal_labels.dta", ["yield.IT.10y"], None),
        ("bundesbank_sdmx.csv", ["yield.DE.10y"], 64),
        ("lseg_cds.csv", ["cds.ES.5y.USD.2014", "cds.IT.5y.USD.2014"], 10),
        ("lseg_ois.csv", ["ois.EONIA.2y", "ois.EONIA.5y"], 10),
        ("ecb_yields_eurozone_all.csv", ["yield.EA.1y", "yield.EA.5y", "yield.EA.10y"], 15),
        ("clauses.csv", CLAUSES, 15),
        ("estat_irt_lt_mcby_d.tsv", EUROSTAT, 14),
    ],
)
def test_files_that_load_as_they_are(file, series, count):
    quotes = qeevents.read_quotes(CASES / file)
    assert list(quotes) == (
        series or [f"yield.GB.{m}m" if m % 12 else f"yield.GB.{m // 12}y" for m in range(6, 145, 6)]
    )
    assert set(quotes.count()) == {
        count or len(pd.read_stata(CASES / file, convert_categoricals=False))
    }
    assert "unit_in_doubt" not in kinds(quotes)[None]


def test_values_are_read_from_under_flags_and_clauses():
    assert qeevents.read_quotes(CASES / "estat_irt_lt_mcby_d.tsv").loc["2021-05-17"].tolist() == [
        1.13,
        1.14,
        1.13,
    ]
    assert qeevents.read_quotes(CASES / "clauses.csv").iloc[0].tolist() == [
        50.7,
        64.9,
        62.65,
        77.68,
    ]


def test_the_all_issuer_curve_is_no_country():
    quotes = reference.random_walk(names=["yield.EA.5y", "yield.IT.5y"])
    assert set(qeevents.abnormal(quotes, "2020-06-04", country="all")["country"]) == {"IT"}
    assert qeevents.abnormal(quotes, "2020-06-04", risk_free="yield.EA")["split"][0] == "spread"


@pytest.mark.parametrize(
    ("file", "options"), [("12m.csv", {"country": "BR", "kind": "cds.USD"}), ("Italy 10Y.csv", {})]
)
def test_a_maturity_that_a_cds_borrows_is_marked_as_assumed(file, options):
    note = noted(qeevents.read_quotes(CASES / file, **options), "name_assumed")
    assert note["series"].item()[0].startswith("cds.")
    assert "maturity" in note["text"].item()


def test_what_was_presumed_is_asked_about_and_repeated_in_a_study(run):
    assert re.search(
        "What are the values.*spread.NAME", run("load", CASES / "embi.csv", status=1).err
    )
    said = run("load --maturity 10y", CASES / "embi.csv").err
    assert "spread.NAME, rate.NAME or price.NAME" in said
    assert "presumed to be government yields" in run("decompose --country CL").err
    run("load --maturity 10y --kind yield", CASES / "embi.csv")
    assert "presumed" not in run("decompose --country CL").err


def test_prices_and_cds_are_not_offered_a_yields_name(run):
    prices, cds = (
        run("load", CASES / f, status=1).err for f in ("bond_prices.csv", "cds_by_tenor.csv")
    )
    assert "These look like prices" in prices
    assert "--unit" not in prices
    assert "=cds.COUNTRY.*" in cds
    assert "yield." not in cds


@pytest.mark.parametrize(
    ("file", "options", "quantity"),
    [
        ("UK_yield_curve_zs.csv", {"country": "GB"}, "z-scores"),
        ("discount.csv", {"names": "P_T_*=ois.EONIA.*y"}, "discount factors"),
    ],
)
def test_other_quantities_are_named_for_what_they_look_like(file, options, quantity):
    loaded = qeevents.load(CASES / file, **options)
    assert noted(loaded, "values_look_like")["figures"].item()["quantity"] == quantity
    study = qeevents.decompose(series=loaded["series"][0])
    assert any(quantity in note for note in study.attrs["notes"])


def test_a_pattern_may_have_its_star_in_any_part_of_a_path():
    quotes = qeevents.read_quotes(CASES / "curve_long.csv", names="year_* > rate=yield.IT.*y")
    assert list(quotes) == ["yield.IT.1y", "yield.IT.2y", "yield.IT.10y"]


def test_a_load_that_drops_most_rows_says_so_first(run):
    pd.read_excel(CASES / "merged_country.xlsx", engine="openpyxl").to_csv("a.csv", index=False)
    assert "only 3 of its 30 rows" in run("load a.csv").err.splitlines()[0]


PLACEHOLDERS = {
    "COUNTRY": "IT",
    "MATURITY": "5y",
    "CURRENCY": "USD",
    "CLAUSE": "2014",
    "INDEX": "ESTR",
    "*UNIT": "*y",
    "KIND": "yield",
    "SERIES": "spread.MINE",
}
_FLAG = r"--[a-z-]+ (?:'[^']+'|[^\s,;`']+?)(?=[.,;`]?(?:\s|$))"
HINTED = sorted(
    path
    for folder in (CASES, CHECKOUT / "tests/cases/quotes", CHECKOUT / "tests/readers/cases")
    for path in folder.glob("*.*")
    if path.suffix in (".csv", ".xlsx", ".tsv")
)


def hints_in(text):
    """Yield each option that a message offers, or several that it joins with "and"."""
    for hint in re.findall(rf"{_FLAG}(?: (?:and )?{_FLAG})*", text):
        for placeholder, value in PLACEHOLDERS.items():
            hint = hint.replace(placeholder, value)
        flags = shlex.split(hint.replace(" and --", " --"))
        # An option that is only mentioned is followed by an ordinary word, or lacks its column.
        if "COLUMN" not in hint and flags[1] not in (
            "overrides",
            "would",
            "or",
            "keeps",
            "one",
            "leaves",
        ):
            yield flags


def outcome_of(arguments, capsys):
    with pytest.raises(SystemExit) as stop:
        main(arguments)
    return stop.value.code, capsys.readouterr().err


def test_every_hint_runs_as_it_is_printed(capsys):
    tried = 0
    for file in HINTED:
        shutil.copy(file, file.name)
        _, said = outcome_of(["load", file.name, "--dry-run"], capsys)
        for flags in hints_in(said.replace("--dry-run ", "")):
            status, then = outcome_of(["load", file.name, "--dry-run", *flags], capsys)
            # It may meet the file's next fault, but it must mend the one that it names.
            assert status != 2, (file.name, flags, then)
            assert "fits no column" not in then, (file.name, flags, then)
            assert then != said, (file.name, flags)
            tried += 1
        Path(file.name).unlink()
    assert tried > 20
