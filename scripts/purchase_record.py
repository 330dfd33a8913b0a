"""The figures in docs/purchase-limits.md: the model against the ECB's record and its source.

Run `python -m scripts.purchase_record PSPP.csv PEPP.csv` on the ECB's two breakdown files.
"""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas as pd

from qeevents import simulate_purchases
from qeevents.models.purchase_limits.results import month_of
from qeevents.quotes.countries import country_name

LARGEST = ["DE", "FR", "IT", "ES"]


def against_the_ecb(pspp: Path, pepp: Path) -> Iterator[str]:
    for scenario, month, file in (
        ("pspp-2023", "2026-08", pspp),
        ("pepp-2024", "2025-12", pepp),
        ("pepp-2024", "2026-08", pepp),
        ("march-2015", "2016-03", pspp),
        ("later-rules", "2018-12", pspp),
        ("later-rules", "2024-12", pspp),
    ):
        run = simulate_purchases(scenario, to=month, actual=file)
        assert run.record is not None
        rows = run.record[run.record["month"].map(month_of) == month].set_index("issuer")
        opening, ours, actual = (
            run.summary["opening_bn"].sum(),
            *rows[["holdings_bn", "actual_bn"]].sum(),
        )
        errors = rows["error_pct"].dropna()
        worst = errors[LARGEST].abs().idxmax()
        yield _row(
            f"`{scenario}`, {month}",
            f"{ours - opening:+,.0f}; {actual - opening:+,.0f}",
            f"{ours / actual - 1:+.1%}",
            f"{rows['error_bn'].abs().sum() / actual:.1%}",
            f"{(errors.abs() <= 5).sum()} of {len(errors)}",
            f"{country_name(str(worst))} {errors[worst]:+.1f}%",
        )


def by_country(pspp: Path) -> Iterator[str]:
    """Give each issuer's error in percent, when the total follows the ECB's redemptions."""
    record = simulate_purchases("october-2026", to="2026-10", actual=pspp).record
    assert record is not None
    errors = record.set_index("issuer")["error_pct"].dropna().sort_values(key=abs, ascending=False)
    yield ", ".join(f"{name} {error:+.1f}" for name, error in errors.items())


def headroom() -> Iterator[str]:
    def row(label: str, rows: pd.DataFrame, ending: str = "") -> str:
        pairs = zip(rows[f"room_{ending}bn"], rows[f"months_{ending}".rstrip("_")], strict=True)
        return _row(label, *(f"{room:.0f} ({months:.0f})" for room, months in pairs))

    def rooms(**layer: Any) -> pd.DataFrame:
        run = simulate_purchases({"based_on": "october-2026", **layer}, to="2026-10")
        return run.headroom.set_index("issuer").loc[LARGEST]

    shipped = rooms()
    yield row("Room, bn (months)", shipped)
    yield row("Without the PEPP", shipped, "without_pepp_")
    smaller = shipped["room_bn"] - 0.33 * shipped["eligible_face_bn"] / 10
    smaller = smaller.clip(lower=0)
    less = shipped.assign(room_bn=smaller, months=smaller / shipped["pace_bn"])
    yield row("If eligible debt is a tenth smaller", less)
    at_cost = {name: {"amortised_bn": 0} for name in ("pspp", "pepp")}
    yield row("If amortised premiums counted", rooms(programmes=at_cost))
    binds = simulate_purchases("october-2026", pace=50).summary.set_index("issuer")["limit_month"]
    months = (month_of(binds[name]) or "After 2030" for name in LARGEST)
    yield _row("A limit binds, as holdings run off", *months)


def against_the_source() -> Iterator[str]:
    """Our side of each row; the published side is in the page."""
    run = simulate_purchases("march-2015", to="2026-09")
    design = simulate_purchases("march-2015")
    rows, kinds = design.summary.set_index("issuer"), design.totals.set_index("kind")

    def amounts(values: pd.Series, spec: str = ".1f", between: str = ", ") -> str:
        return between.join(format(value, spec) for value in values)

    bought, both = rows["purchases_bn"], ["sovereign", "supranational"]
    yield _row("Germany, France, Italy, Portugal, bn", amounts(bought[["DE", "FR", "IT", "PT"]]))
    small = amounts(bought[["GR", "SK", "SI", "LV", "CY", "MT"]])
    yield _row("Greece, Slovakia, Slovenia, Latvia, Cyprus, Malta, bn", small)
    yield _row(
        "All countries; supranationals, bn", amounts(kinds["purchases_bn"][both], ".1f", "; ")
    )
    income = amounts(rows["income_mn"][["DE", "IT", "PT"]], ",.0f")
    yield _row("Income of Germany, Italy, Portugal, mn", income)
    earned = pd.Series([*kinds["income_mn"][both], design.reserves["income_mn"].sum()]) / 1000
    yield _row(
        "Income of treasuries; on supranationals; on reserves, bn", amounts(earned, ".2f", "; ")
    )
    greek = design.purchases.query("issuer == 'GR' and purchases_bn > 0")["month"].min()
    yield _row("First Greek purchase", month_of(greek))
    repaid = run.run_off.set_index("month")["repaid_pct"][["2021-09-30", "2026-09-30"]] / 100
    yield _row("Repaid five and ten years later", amounts(repaid, ".0%"))

    longer = simulate_purchases("march-2015", buy_until="2019-12")
    no_floor = {"based_on": "march-2015", "rules": {"yield_floor_pct": "none"}}
    binds, unfloored = (
        each.summary.set_index("issuer")["limit_month"].map(month_of)
        for each in (longer, simulate_purchases(no_floor, buy_until="2019-12"))
    )
    yield _row("German limit; without the yield floor", f"{binds['DE']}; {unfloored['DE']}")
    yield _row("Portuguese limit", binds["PT"])
    countries = longer.summary.query("kind == 'sovereign'")["issuer"]
    last = longer.purchases[longer.purchases["issuer"].isin(countries)].tail(len(countries))
    yield _row("Countries' purchases in 2019-12, bn", f"{last['purchases_bn'].sum():.1f}")


def _row(*cells: str) -> str:
    return f"| {' | '.join(cells)} |"


if __name__ == "__main__":
    files = list(map(Path, sys.argv[1:]))
    for table in (against_the_ecb(*files), by_country(files[0]), headroom(), against_the_source()):
        print(*table, "", sep="\n")
