"""The programme, month by month: its purchases, its holdings, and what it earns for whom."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from qeevents.base.arrays import Floats
from qeevents.base.errors import DataError
from qeevents.models.purchase_limits.economics.allocation import (
    Roster,
    Terms,
    ratio,
    reinvested_share,
    stand_in,
    terms_of,
)
from qeevents.models.purchase_limits.economics.bonds import BondMarket
from qeevents.models.purchase_limits.economics.buckets import BucketMarket
from qeevents.models.purchase_limits.economics.market import Market, Offer, Portfolio
from qeevents.models.purchase_limits.economics.opening import Opening, OpeningPath
from qeevents.models.purchase_limits.economics.scenario import Scenario
from qeevents.models.purchase_limits.economics.stock import Stock, opening_stock
from qeevents.quotes.months import month_number


class Flows(NamedTuple):
    """A month's amounts for each issuer, at market value.

    `quota` is its part of net purchases and `rollover` what is due to be reinvested in it; the
    two make its target. `stand_in` is positive for agencies and negative for their country.
    """

    quota: Floats
    rollover: Floats
    stand_in: Floats
    purchases: Floats
    redemptions: Floats

    @property
    def target(self) -> Floats:
        return self.quota + self.rollover

    @property
    def shortfall(self) -> Floats:
        return np.maximum(self.target + self.stand_in - self.purchases, 0)


@dataclass(frozen=True, eq=False)
class Simulation:
    """A whole run. Arrays have the shape (months, issuers); `terms` has one entry per month."""

    scenario: Scenario
    roster: Roster
    terms: Sequence[Terms]
    buying_months: int
    flows: Flows
    offers: Offer
    portfolio: Portfolio
    opening: Opening

    def in_force(self, term: str) -> Floats:
        """One of the issuers' terms, month by month."""
        return np.array([getattr(terms, term) for terms in self.terms])

    def opening_left(self, programme: int) -> Floats:
        """What is left of one programme's opening holdings at each month's end."""
        return self.opening.left(np.arange(1, len(self.terms) + 1))[:, programme]


def simulate(scenario: Scenario, actual_rates_pct: Floats) -> Simulation:
    """Run a scenario from its start, for one month per ECB deposit rate in `actual_rates_pct`."""
    start, months = month_number(scenario.start), len(actual_rates_pct)
    buying_months = month_number(scenario.buy_until) - start + 1
    roster = Roster.of(scenario)
    stocks = [opening_stock(scenario, name, months) for name in roster.names]
    terms = _monthly_terms(scenario, roster, stocks, actual_rates_pct)
    markets, opening = _markets(stocks, terms), Opening.of(scenario, roster)
    if not markets and not opening.amount.any():
        raise DataError("Key 'issuers': none has any debt. Add a profile, buckets or bonds.")
    earlier = opening.path(terms)
    steps = [
        _month(t, markets, earlier, terms[t], roster, t < buying_months) for t in range(months)
    ]
    flows, offers, portfolio = (np.stack(kind, axis=1) for kind in zip(*steps, strict=True))
    return Simulation(
        scenario,
        roster,
        terms,
        buying_months,
        Flows(*flows),
        Offer(*offers),
        Portfolio(*portfolio + np.array(earlier.portfolio)),
        opening,
    )


def _month(
    t: int,
    markets: Sequence[Market],
    earlier: OpeningPath,
    terms: Terms,
    roster: Roster,
    buying: bool,
) -> tuple[Floats, Floats, Floats]:
    """P = min(target, capacity). A shortfall is not moved to another country or a later month."""
    redemptions = sum((market.redemptions(t) for market in markets), earlier.redemptions[t])
    rollover = reinvested_share(terms.rules, redemptions.sum()) * roster.at_home(redemptions)
    quota = terms.quota * buying
    nothing = np.zeros((len(Offer._fields), len(roster.names)))
    offer = Offer(*sum((np.array(market.offer(t, terms)) for market in markets), nothing))
    if earlier.counted[t].any():
        offer = offer.counting(earlier.counted[t])
    capacity = offer.capacity * terms.admitted
    own = np.minimum(quota + rollover, capacity)
    agencies = stand_in(quota + rollover - own, capacity * terms.standing_in, roster)
    face = ratio(own + agencies, offer.price)
    nothing = np.zeros((len(Portfolio._fields), len(roster.names)))
    portfolio = sum((np.array(market.buy(t, face, terms)) for market in markets), nothing)
    flows = Flows(quota, rollover, agencies - roster.at_home(agencies), own + agencies, redemptions)
    return np.array(flows), np.array(offer), portfolio


def _monthly_terms(
    scenario: Scenario, roster: Roster, stocks: Sequence[Stock], actual_rates_pct: Floats
) -> list[Terms]:
    opening_debt = np.array([stock.reference_face.sum() for stock in stocks])
    start = month_number(scenario.start)
    changes = {month_number(month) - start: rules for month, rules in scenario.timeline().items()}
    rules = changes[0]
    monthly: list[Terms] = []
    for t, actual in enumerate(actual_rates_pct.tolist()):
        rules = changes.get(t, rules)
        rate = actual if rules.deposit_rate_pct == "actual" else rules.deposit_rate_pct
        if np.isnan(rate):
            raise DataError("Key 'deposit_rate_pct': the ECB had none before 1999. Give a number.")
        unchanged = t not in changes and rate == monthly[-1].deposit_rate_pct
        monthly.append(monthly[-1] if unchanged else terms_of(rules, roster, opening_debt, rate))
    return monthly


def _markets(stocks: Sequence[Stock], terms: Sequence[Terms]) -> list[Market]:
    reach = max(*(stock.reach for stock in stocks), *(each.rules.window[1] for each in terms))
    markets: list[Market] = []
    for market, bond_by_bond in ((BucketMarket, False), (BondMarket, True)):
        own = {
            at: stock
            for at, stock in enumerate(stocks)
            if stock.bond_by_bond == bond_by_bond and len(stock.face)
        }
        if own:
            markets.append(market(own, len(stocks), len(terms), reach, terms[0].floor))
    return markets


def treasury_income(interest: Floats, ecb_interest: Floats, k: Floats) -> Floats:
    """savings(c) = the interest that c's own central bank earns + k(c) * the ECB's pool."""
    pool = ecb_interest.sum(axis=-1, keepdims=True)
    savings: Floats = interest - ecb_interest + k * pool
    return savings


def income(history: Simulation) -> Floats:
    """Income by issuer. An agency's goes to its country; a supranational's stays in its name."""
    return _shared(history, history.portfolio.interest, history.portfolio.ecb_interest)


def funding_cost(history: Simulation) -> Floats:
    """The deposit rate on the reserves that paid for the holdings, shared like the income."""
    monthly = history.in_force("deposit_rate_pct")[:, None] / 1200
    portfolio = history.portfolio
    return _shared(history, portfolio.holdings * monthly, portfolio.ecb_holdings * monthly)


def _shared(history: Simulation, whole: Floats, ecb_part: Floats) -> Floats:
    whole, ecb_part = (
        np.array([history.roster.at_home(month) for month in each]) for each in (whole, ecb_part)
    )
    return treasury_income(whole, ecb_part, history.in_force("key"))


def announced_reserves(history: Simulation) -> Floats:
    """Reserves for opening holdings and for all purchases announced, less what has run off."""
    announced = np.array([terms.rules.monthly_bn for terms in history.terms], dtype=float)
    announced[history.buying_months :] = 0
    run_off = (history.flows.redemptions - history.flows.rollover).sum(axis=1)
    reserves: Floats = history.opening.left(0).sum() + np.cumsum(announced - run_off)
    return reserves


def reserve_income(reserves: Floats, deposit_rate_pct: Floats) -> Floats:
    """Banks pay on reserves while the deposit rate r is negative: reserves * (-r) / 12."""
    return reserves * -deposit_rate_pct / 1200
