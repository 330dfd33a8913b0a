"""What the programme earns, and for whom. Arrays have one row per month."""

import numpy as np

from qeevents.base.arrays import Floats
from qeevents.models.purchase_limits.economics.simulation import Simulation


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
