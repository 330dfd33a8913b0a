"""The figures of Claeys, Leandro and Mandra (2015), and examples worked by hand from its rules."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from qeevents.models.purchase_limits.api import simulate_purchases
from qeevents.models.purchase_limits.economics.simulation import treasury_income
from tests.models.purchase_limits.builders import LONG, bought, bucket, one_country, spelt

HERE = Path(__file__).parent
TABLE_3 = pd.read_csv(HERE / "table3_purchases.csv", comment="#", index_col="country")
TABLE_4 = pd.read_csv(HERE / "table4_savings.csv", comment="#", index_col="country")
UNCAPPED = list(TABLE_3.index[TABLE_3["follows_from_key"] == "yes"])
POOLS_MN = {2015: 105.7, 2016: 255.9}
MONTHS_OF_INTEREST = {2015: 55, 2016: 135}

GERMAN_SPANS = [(2, 3), (3, 4), (4, 5), (5, 7), (7, 10), (10, 15), (15, 20), (20, 30)]
GERMAN_PROFILES = {
    "none": [bucket(LONG, 1)],
    "total": list(map(bucket, GERMAN_SPANS, [89, 101.5, 101.5, 132, 196.25, 37, 50.25, 84])),
    "after floor": list(map(bucket, GERMAN_SPANS, [0, 58, 101.5, 132, 196.25, 37, 50.25, 84])),
}


@pytest.fixture(scope="module")
def design():
    """Slovakia and Malta follow the key in the source's tables, but not with our debt for them."""
    ample = {"debt_bn": 100}
    return simulate_purchases({"based_on": "march-2015", "issuers": {"SK": ample, "MT": ample}})


def test_as_shipped_ten_of_the_twelve_countries_follow_the_key():
    rows = simulate_purchases("march-2015").summary.set_index("issuer").loc[UNCAPPED]
    assert list(rows.index[rows["shortfall_bn"] > 0]) == ["SK", "MT"]


@pytest.fixture(scope="module")
def yearly(design):
    flows = design.purchases.assign(year=design.purchases["month"].dt.year)
    return flows.groupby(["issuer", "year"]).sum(numeric_only=True)


@pytest.fixture(scope="module")
def savings(design):
    """Each country's savings in million euros, given the published pool."""
    interest = design.income.set_index(["issuer", "year"])["interest_mn"]
    keys = design.summary.set_index("issuer")["key_pct"] / 100

    def of(country, year):
        # All other countries stand as one, which brings the rest of the pool.
        own, k = interest[country, year], keys[country]
        earned = np.array([own, 11 * POOLS_MN[year] - own])
        return treasury_income(earned, earned * 4 / 44, np.array([k, 1 - k]))[0]

    return of


def test_sovereigns_take_836_bn_when_nothing_caps_them(design):
    ample = {"buckets": [bucket(LONG, 5000)], "yield_pct": 1}
    countries = design.summary.query("kind == 'sovereign'")["issuer"]
    scenario = {
        "based_on": "march-2015",
        "rules": {"excluded": []},
        "issuers": dict.fromkeys(countries, ample),
    }
    totals = simulate_purchases(scenario).totals.set_index("kind")
    assert totals["purchases_bn"]["sovereign"] == pytest.approx(836, abs=1e-9)


def test_all_108_cells_of_table_3_that_follow_from_the_key(design, yearly):
    summary = design.summary.set_index("issuer")
    ours = {
        "key_pct": summary["key_pct"],
        "max_monthly_bn": summary["target_bn"] / 19,
        "total_bn": summary["purchases_bn"],
    }
    for year in (2015, 2016):
        for buyer, column in (("ecb", "ecb_bn"), ("ncb", "ncb_bn"), ("total", "purchases_bn")):
            ours[f"{buyer}_{year}_bn"] = yearly.xs(year, level="year")[column]
    gaps = (pd.DataFrame(ours).loc[UNCAPPED] - TABLE_3.loc[UNCAPPED, list(ours)]).abs()
    assert gaps.count().sum() == 108
    assert gaps.max(axis=None) <= 0.05


def test_all_23_cells_of_table_4_given_the_pools(savings, yearly):
    relative_gaps = []
    for country in UNCAPPED:
        monthly_mn = 1000 * yearly["purchases_bn"][country, 2015] / 10
        for year, months in MONTHS_OF_INTEREST.items():
            published = TABLE_4[f"savings_{year}_mn"][country]
            if not np.isnan(published):
                rounding_of_yield = 40 / 44 * monthly_mn * months * 0.005 / 1200
                assert savings(country, year) == pytest.approx(
                    published, abs=rounding_of_yield + 0.05
                )
                relative_gaps.append(abs(savings(country, year) / published - 1))
    assert len(relative_gaps) == 23
    assert max(relative_gaps) == pytest.approx(0.016, abs=0.001)


@pytest.mark.parametrize(
    ("country", "in_2015", "in_2016"),
    [("DE", 153.6, 376.1), ("IT", 364.8, 894.7), ("PT", 62.6, 153.5), ("MT", 2.6, 6.3)],
)
def test_savings_at_the_rounded_yields(savings, country, in_2015, in_2016):
    assert [savings(country, 2015), savings(country, 2016)] == pytest.approx(
        [in_2015, in_2016], abs=0.1
    )


def test_the_uncapped_countries_part_of_the_pool(design):
    interest = design.income[design.income["issuer"].isin(UNCAPPED)].groupby("year")["interest_mn"]
    assert list(interest.sum() * 4 / 44) == pytest.approx([99.9, 245.2], abs=0.05)


def test_supranationals(design):
    rows = design.summary.query("kind == 'supranational'")
    assert list(rows["purchases_bn"] / 19) == pytest.approx([2.575, 0.252, 2.606, 0.567], abs=0.001)
    assert rows["purchases_bn"].sum() == pytest.approx(114, abs=0.001)
    assert rows["income_mn"].sum() / 1000 == pytest.approx(0.289, abs=0.001)
    mean_yield_pct = rows["income_mn"].sum() / 1000 / (6 * 190) * 1200
    assert mean_yield_pct == pytest.approx(0.304, abs=0.001)
    assert rows["limit_month"].isna().all()
    assert (rows["ecb_bn"] == 0).all()


def test_income_on_reserves(design):
    assert design.reserves["income_mn"].sum() == pytest.approx(1900, abs=1e-9)
    assert design.reserves["income_to_date_mn"].iloc[-1] == pytest.approx(1900, abs=1e-9)


def test_the_public_sector_alone_earns_less_on_reserves():
    reserves = simulate_purchases(one_country(50, 19, buckets=[bucket(LONG, 5000)])).reserves
    assert reserves["public_income_mn"].sum() / 1000 == pytest.approx(1.58, abs=0.005)


def test_the_general_rule():
    profile = [bucket((2, 3), 12), bucket((10, 11), 88)]
    scenario = one_country(2, 5, buckets=profile, issuance_bn=12, legacy_bn=20)
    assert bought(scenario) == pytest.approx([2, 2, 1.702020, 0.249515, 0.249510], abs=1e-6)


@pytest.mark.parametrize(
    ("legacy", "holdouts", "leaving", "purchase", "limit"),
    [
        (17, 4, 0, 0, "issuer"),
        (16, 4, 0, 0.5, "issuer"),
        (15, 4, 0, 1.0, "issue"),
        (15, 8, 0, 1.2, ""),
        (15, 4, 0.2, 1.052632, "issue"),
        (15, 0, 1, 0, "issue"),  # H(t) = 0
        (15, 4, 5, 0, "issue"),  # f(t) < 0
    ],
)
def test_the_greek_rule(legacy, holdouts, leaving, purchase, limit):
    buckets = [
        bucket(LONG, 50 - holdouts, legacy_bn=legacy),
        bucket(LONG, holdouts, holdout=True),
        bucket((2, 2.05), leaving, holdout=True),
    ]
    first = simulate_purchases(one_country(1.2, 1, buckets=buckets)).purchases.iloc[0]
    assert first["purchases_bn"] == pytest.approx(purchase, abs=1e-6)
    assert first["limit"] == limit


def germany(profile, price, opening):
    debt = {"buckets": GERMAN_PROFILES[profile], "debt_bn": opening, "price": 100 * price}
    return simulate_purchases(one_country(11.2497, 40, issuance_bn=159, legacy_bn=4.4, **debt))


@pytest.mark.parametrize(
    ("profile", "price", "opening", "limit_month"),
    [
        ("none", 1, 659, "2016-11"),
        ("none", 1, 787, "2017-03"),
        ("none", 5.3 / 4.3, 659, "2017-06"),
        ("none", 5.3 / 4.3, 787, "2017-12"),
        ("total", 5.3 / 4.3, 659, "2017-02"),
        ("total", 5.3 / 4.3, 787, "2017-06"),
        ("after floor", 5.3 / 4.3, 659, "2017-04"),
    ],
)
def test_the_german_limit_month_turns_on_unpublished_inputs(profile, price, opening, limit_month):
    assert spelt(germany(profile, price, opening).summary["limit_month"][0]) == limit_month


def test_german_purchases_go_on_at_a_trickle():
    purchases = germany("after floor", 5.3 / 4.3, 659).purchases.set_index("month")["purchases_bn"]
    assert list(purchases["2017-04":"2017-05"]) == pytest.approx([5.722, 2.453], abs=0.001)


def test_run_off_with_the_german_profile():
    scenario = one_country(1, 19, buckets=GERMAN_PROFILES["total"])
    repaid = simulate_purchases(scenario, to="2026-09").run_off.set_index("month")["repaid_pct"]
    assert [repaid["2021-09-30"], repaid["2026-09-30"]] == pytest.approx([44, 79], abs=0.5)


def test_the_shipped_debt_keeps_the_published_totals():
    """With nothing issued or leaving in the first month, eligible debt is the opening stock."""

    def eligible(**rules):
        scenario = {"based_on": "march-2015", "rules": rules, "issuers": {"DE": {"issuance_bn": 0}}}
        return simulate_purchases(scenario, to="2015-03").holdings.set_index("issuer")

    assert eligible()["eligible_face_bn"]["DE"] == pytest.approx(659)
    unfloored = eligible(yield_floor_pct="none")
    assert unfloored["eligible_face_bn"]["DE"] == pytest.approx(787 - 86 / 12)
    one_month_of_legacy = 19.8 / 84
    legacy = unfloored["legacy_face_bn"]["GR"] + one_month_of_legacy
    debt = unfloored["eligible_face_bn"]["GR"] + one_month_of_legacy + 4.09 / 336
    assert legacy / debt == pytest.approx(0.346, abs=0.0005)


def test_agencies_stand_in_for_germany_for_three_or_four_months():
    scenario = {"based_on": "march-2015", "issuers": {"DE": {"debt_bn": 10, "issuance_bn": 0}}}
    run = simulate_purchases(scenario, agencies=True, issuer="DE")
    assert 3 < -run.summary["stand_in_bn"][0] / 11.2497 < 4
