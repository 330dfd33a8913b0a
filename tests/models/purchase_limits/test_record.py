"""The shipped scenarios against what happened, against the page, and against the last release."""

from pathlib import Path

import pandas as pd
import pytest
import yaml

from qeevents.base.bundled import bundled
from qeevents.models.purchase_limits.api import simulate_purchases
from qeevents.models.purchase_limits.breakdown_files import read_breakdowns
from qeevents.quotes.countries import country_name
from qeevents.readers.options import ReadOptions
from scripts import purchase_record
from tests.models.purchase_limits.builders import breakdown, summary

RELEASED = Path(__file__).parent / "4858a3d"
PAGE = Path(__file__).parents[3] / "docs" / "purchase-limits.md"


@pytest.fixture
def snapshots(market):
    return pd.read_csv(market / "policy" / "holdings_snapshots.csv", index_col="issuer")


@pytest.fixture
def flows(market):
    file = market / "policy" / "pspp_net_purchases_eur_mn.csv"
    return pd.read_csv(file, index_col="month").drop(columns="TOTAL")


@pytest.fixture
def pspp(flows):
    return breakdown(
        "PSPP", flows.rename(columns={"SUPRA": "Supranationals"}).rename(columns=country_name)
    )


@pytest.fixture
def pepp(snapshots):
    """Right in the months of the snapshots only."""
    held = snapshots.filter(like="pepp").dropna().T
    held.index = [f"{name[-7:-3]}-{name[-2:]}" for name in held.index]
    months = pd.period_range("2020-03", "2026-08", freq="M").astype(str)
    net = held.diff().fillna(held).reindex(months, fill_value=0).astype(int)
    return breakdown("PEPP", net.rename(columns=country_name))


def test_the_ecbs_own_file_is_read(market, flows):
    path = market / "policy" / "PSPP_breakdown_history_to_2020-07.csv"
    (file,) = read_breakdowns([path], ReadOptions())
    assert not file.notes
    assert file.last == "2020-07"
    expected = flows.cumsum().loc[:"2019-12"] / 1000  # the ECB revised 2020 later
    read = file.holdings.loc[:"2019-12"]
    pd.testing.assert_frame_equal(read, expected, check_names=False, atol=0.002)


def test_errors_by_country_of_pspp_2023_sum_to_under_5_percent_in_august_2026(pspp):
    rows = simulate_purchases("pspp-2023", actual=pspp).record.query("month >= '2026-08'")
    assert rows["actual_bn"].sum() == pytest.approx(1868.3, abs=0.1)
    assert rows["error_bn"].abs().sum() < 0.05 * 1868.3


def test_the_shipped_holdings_are_the_ecbs(flows, snapshots):
    held = flows.cumsum()
    for name, millions in {
        "pspp-2023": held.loc["2023-06"],
        "pepp-2024": snapshots["pepp_mn_2024_12"].dropna(),
        "august-2026": held.loc["2026-08"].add(snapshots["pepp_mn_2026_08"], fill_value=0),
    }.items():
        opening = summary(name)["opening_bn"][millions.index]
        assert list(opening) == pytest.approx(list(millions / 1000), abs=0.011)


def test_every_assumed_debt_of_2015_is_the_same_share_of_gross_debt(snapshots):
    shipped = yaml.safe_load(bundled("limits/march-2015.yaml").read_text())
    gross = snapshots["gross_debt_2014_bn"].drop(["DE", "GR", "SUPRA"])
    greek = 19.8 * 5 / 7 + 22.65 + 4.09
    share = (4300 - 787 - greek) / gross.sum()
    for name in shipped["assumed"]["Size of debt"]["issuers"]:
        assert shipped["issuers"][name]["debt_bn"] == pytest.approx(share * gross[name], abs=0.05)


def test_the_page_has_the_scripts_figures_on_the_record(pspp, pepp):
    page = PAGE.read_text(encoding="utf-8")
    assert [row for row in purchase_record.against_the_ecb(pspp, pepp) if row not in page] == []


def test_the_page_has_the_scripts_other_figures():
    for file, rows in (
        (PAGE, purchase_record.headroom()),
        (PAGE.with_name("model-sources.md"), purchase_record.against_the_source()),
    ):
        page = file.read_text(encoding="utf-8")
        assert [row for row in rows if row not in page] == []


def test_copies_of_the_released_scenarios_give_the_released_figures():
    design = simulate_purchases(RELEASED / "march-2015.yaml").totals.set_index("kind")
    assert design["purchases_bn"]["sovereign"] == pytest.approx(803.2, abs=0.05)
    later = yaml.safe_load((RELEASED / "later-rules.yaml").read_text())
    run = simulate_purchases({**later, "based_on": RELEASED / "march-2015.yaml"})
    german = run.income.query("issuer == 'DE' and year == 2024")["income_mn"]
    assert german.item() == pytest.approx(1355, abs=0.5)
    assert len(simulate_purchases(RELEASED / "later-rules.yaml").run_off) == 118


def test_the_corrected_figures_of_later_rules():
    run = simulate_purchases("later-rules")
    assert run.totals["purchases_bn"][0] == pytest.approx(3441.6, abs=0.05)
    assert run.reserves["income_mn"].sum() / 1000 == pytest.approx(-159.5, abs=0.05)
    assert run.income.query("issuer == 'DE' and year == 2024")["net_income_mn"].item() < 0


def test_the_page_has_each_issuers_error_in_october(market, flows):
    newest = pd.read_csv(market / "policy" / "pspp_2026-09_2026-10.csv", index_col="issuer")
    later = newest.filter(like="net_").drop("TOTAL").T
    whole = pd.concat([flows, later]).rename(columns={"SUPRA": "Supranationals"})
    (line,) = purchase_record.by_country(breakdown("PSPP", whole.rename(columns=country_name)))
    assert line in " ".join(PAGE.read_text(encoding="utf-8").split())
