"""A run as tidy tables."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from qeevents.base.arrays import Floats
from qeevents.models.purchase_limits.economics.allocation import ratio
from qeevents.models.purchase_limits.economics.market import ONE_EURO
from qeevents.models.purchase_limits.economics.opening import PEPP, PSPP
from qeevents.models.purchase_limits.economics.simulation import (
    Simulation,
    announced_reserves,
    funding_cost,
    income,
    reserve_income,
)
from qeevents.models.purchase_limits.headroom import headroom_frame
from qeevents.models.purchase_limits.sheet import Sheet, joined

_FLOWS = ["target_bn", "purchases_bn", "shortfall_bn"]
_LAST_COLUMNS = (
    *("opening_bn", "net_purchases_bn", "pspp_bn", "pepp_bn", "funding_cost_mn", "net_income_mn"),
    *("pspp_amortised_bn", "pepp_amortised_bn"),
)
"""These columns come last, so that programs that read the others by position keep working."""


def tidy_tables(sheet: Sheet) -> dict[str, pd.DataFrame]:
    """Lay out a run for the sheet's issuers. Reserves are always the whole programme's."""
    history = sheet.history
    earned = {"interest_mn": 1000 * history.portfolio.interest, "income_mn": 1000 * income(history)}
    bought, limits = _bought(history), _binding_limits(history)
    net = {"net_purchases_bn": history.flows.purchases - history.flows.redemptions}
    cost = 1000 * funding_cost(history)
    funded = {"funding_cost_mn": cost, "net_income_mn": earned["income_mn"] - cost}
    left = {"pspp_bn": history.opening_left(PSPP), "pepp_bn": history.opening_left(PEPP)}
    summary = _summary(sheet, bought | earned | net | funded, limits)
    tables = {
        "summary": summary,
        "totals": totals(summary),
        "purchases": sheet.by_month_and_issuer(bought | {"limit": limits} | net),
        "holdings": sheet.by_month_and_issuer(_held(history) | left),
        "income": _yearly(sheet, earned | funded),
        "run_off": _run_off(sheet, left),
        "reserves": _reserves(sheet),
        "assumptions": _assumptions(sheet),
        "headroom": headroom_frame(sheet),
    }
    return {name: _in_stable_order(table) for name, table in tables.items()}


def _in_stable_order(table: pd.DataFrame) -> pd.DataFrame:
    names = list(table.columns)
    later = [name for name in _LAST_COLUMNS if name in names]
    order = [name for name in names if name not in later] + later
    return table if order == names else table.take([names.index(name) for name in order], axis=1)


def side_by_side(first: pd.DataFrame, second: pd.DataFrame) -> pd.DataFrame:
    """Set two summaries side by side. An issuer that one of them lacks counts as zero there."""
    amounts = ["purchases_bn", "shortfall_bn", "holdings_bn", "income_mn"]
    a, b = (summary.set_index("issuer") for summary in (first, second))
    issuers = a.index.union(b.index, sort=False)
    a, b = a.reindex(issuers), b.reindex(issuers)
    columns: dict[str, Any] = {}
    for name in amounts:
        x, y = a[name].fillna(0), b[name].fillna(0)
        columns |= {f"a_{name}": x, f"b_{name}": y, f"difference_{name}": y - x}
    marks = [
        joined(pair) for pair in zip(a["assumed"].fillna(""), b["assumed"].fillna(""), strict=True)
    ]
    columns |= {"a_limit_month": a["limit_month"], "b_limit_month": b["limit_month"]}
    x, y = a["net_income_mn"].fillna(0), b["net_income_mn"].fillna(0)
    net = {"a_net_income_mn": x, "b_net_income_mn": y, "difference_net_income_mn": y - x}
    return pd.DataFrame(columns).assign(assumed=marks, **net).rename_axis("issuer").reset_index()


def _bought(history: Simulation) -> dict[str, Floats]:
    flows = history.flows
    by_ecb = flows.purchases * history.in_force("ecb_share")
    return {
        "target_bn": flows.target,
        "purchases_bn": flows.purchases,
        "shortfall_bn": np.where(flows.shortfall > ONE_EURO, flows.shortfall, 0),
        "ecb_bn": by_ecb,
        "ncb_bn": flows.purchases - by_ecb,
        "reinvestment_target_bn": flows.rollover,
        "stand_in_bn": flows.stand_in,
        "redemptions_bn": flows.redemptions,
    }


def _binding_limits(history: Simulation) -> NDArray[np.str_]:
    """Why less was bought than wanted, for each month and issuer."""
    flows, offers = history.flows, history.offers
    # An agency is at its limit when it substitutes for its country and a shortfall remains.
    agency_gap = flows.shortfall[:, history.roster.home] * history.in_force("standing_in")
    short = np.maximum(flows.target - flows.purchases, agency_gap) > ONE_EURO
    return np.select(
        [
            ~short,
            history.in_force("admitted") == 0,
            offers.eligible < ONE_EURO,
            offers.issuer_room < offers.issue_room - ONE_EURO,
        ],
        ["", "excluded", "no debt", "issuer"],
        "issue",
    )


def _held(history: Simulation) -> dict[str, Floats]:
    offers, portfolio = history.offers, history.portfolio
    staying = ratio(history.flows.purchases, offers.price) * offers.staying
    return {
        "holdings_bn": portfolio.holdings,
        "mean_maturity_years": ratio(portfolio.euro_years, portfolio.holdings),
        "eligible_face_bn": offers.eligible,
        "legacy_face_bn": offers.legacy,
        "held_face_bn": offers.legacy + offers.held + staying,
        "ceiling_face_bn": np.maximum(offers.legacy + offers.held + offers.room, 0),
    }


def _summary(sheet: Sheet, flows: Mapping[str, Floats], limits: NDArray[np.str_]) -> pd.DataFrame:
    def first_month(*reasons: str) -> NDArray[np.datetime64]:
        binds = np.isin(limits, reasons)
        return np.where(
            binds.any(axis=0), sheet.months[binds.argmax(axis=0)], np.datetime64("NaT", "s")
        )

    history = sheet.history
    sums = {name: values.sum(axis=0) for name, values in flows.items()}
    limited = np.isin(limits, ("issue", "issuer", "no debt"))
    first = np.where(limited.any(axis=0), limited.argmax(axis=0), (limits != "").argmax(axis=0))
    columns = {
        "issuer": history.roster.names,
        "purchases_bn": sums["purchases_bn"],
        "income_mn": sums["income_mn"],
        "limit_month": first_month("issue", "issuer", "no debt"),
        "limit": limits[first, np.arange(len(first))],
        "issue_limit_month": first_month("issue"),
        "issuer_limit_month": first_month("issuer"),
        "kind": history.roster.kinds,
        **sums,
        **_drift(history),
        "holdings_bn": history.portfolio.holdings[-1],
        "opening_bn": history.opening.left(0).sum(axis=0),
    }
    frame = pd.DataFrame(columns).iloc[sheet.shown].reset_index(drop=True)
    return frame.assign(assumed=sheet.marks)


def _drift(history: Simulation) -> dict[str, Floats]:
    """A country's share of purchases beyond reinvestment, with its agencies', less its key."""
    flows, sovereign = history.flows, history.roster.are("sovereign")

    def percent(amounts: Floats) -> Floats:
        total = amounts[sovereign].sum()
        return np.where(sovereign, 100 * amounts / (total if total > ONE_EURO else np.nan), np.nan)

    key = percent(flows.quota.sum(axis=0))
    share = percent(history.roster.at_home((flows.purchases - flows.rollover).sum(axis=0)))
    return {"key_pct": key, "share_pct": share, "drift_pp": share - key}


def totals(summary: pd.DataFrame) -> pd.DataFrame:
    groups = [*summary.groupby("kind", sort=False), ("all", summary)]
    amounts = [*_FLOWS, "income_mn"]
    later = ["opening_bn", "net_purchases_bn", "funding_cost_mn", "net_income_mn"]
    return pd.DataFrame(
        {"kind": kind, **rows[amounts].sum().to_dict(), "assumed": joined(list(rows["assumed"]))}
        | rows[later].sum().to_dict()
        for kind, rows in groups
    )


def _yearly(sheet: Sheet, flows: Mapping[str, Floats]) -> pd.DataFrame:
    years, firsts = np.unique(pd.DatetimeIndex(sheet.months).year.astype(int), return_index=True)
    sums = {name: np.add.reduceat(values, firsts) for name, values in flows.items()}
    return sheet.by_issuer_and("year", years, sums)


def _run_off(sheet: Sheet, left: Mapping[str, Floats]) -> pd.DataFrame:
    def total(values: Floats) -> Floats:
        summed: Floats = values[:, sheet.shown].sum(axis=1)
        return summed

    flows, portfolio = sheet.history.flows, sheet.history.portfolio
    holdings = total(portfolio.holdings)
    bought = total(sheet.history.opening.left(0)).sum() + total(flows.purchases).cumsum()
    columns = {
        "month": sheet.months,
        "target_bn": total(flows.target),
        "purchases_bn": total(flows.purchases),
        "redemptions_bn": total(flows.redemptions),
        "holdings_bn": holdings,
        "mean_maturity_years": ratio(total(portfolio.euro_years), holdings),
        "repaid_pct": 100 * ratio(total(flows.redemptions).cumsum(), bought),
        **{name: total(values) for name, values in left.items()},
    }
    premiums = total(sheet.history.opening.amortised)
    amortised = {"pspp_amortised_bn": premiums[PSPP], "pepp_amortised_bn": premiums[PEPP]}
    return pd.DataFrame(columns).assign(assumed=joined(sheet.marks), **amortised)


def _reserves(sheet: Sheet) -> pd.DataFrame:
    history = sheet.history
    rate = history.in_force("deposit_rate_pct").astype(float)
    columns: dict[str, Any] = {"month": sheet.months, "deposit_rate_pct": rate}
    for prefix, reserves in (
        ("", announced_reserves(history)),
        ("public_", history.portfolio.holdings.sum(axis=1)),
    ):
        earned = 1000 * reserve_income(reserves, rate)
        columns[f"{prefix}reserves_bn"] = reserves
        columns[f"{prefix}income_mn"] = earned
        columns[f"{prefix}income_to_date_mn"] = earned.cumsum()
    return pd.DataFrame(columns).assign(assumed=sheet.mark_of_all)


def _assumptions(sheet: Sheet) -> pd.DataFrame:
    rows = []
    for title, each in sheet.history.scenario.assumed.items():
        names = [name for name in sheet.issuers if each.issuers is None or name in each.issuers]
        if names:
            rows.append((title, each.input, " ".join(names) if each.issuers else "all", each.why))
    return pd.DataFrame(rows, columns=["assumption", "input", "issuers", "why"])
