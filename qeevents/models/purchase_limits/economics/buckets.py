"""Debt in maturity buckets: the same share of every issue is assumed to be held.

Amounts are kept in maturity ladders, with one row per lot and one column per month of redemption.
Each month, the maturity window moves forward by one column. A sum over the window then gives the
formulas of the source paper,

    E(t) = E0 S(t) + sum of (G/12) S(t-s+1)      Q(t) = sum of P(s) S(t-s+1)

with S(a) the share of a vintage that is still in the window after a months.
"""

from collections.abc import Mapping

import numpy as np

from qeevents.base.arrays import Floats
from qeevents.models.purchase_limits.economics.allocation import Terms, ratio
from qeevents.models.purchase_limits.economics.market import Market, Offer, Portfolio, years_left
from qeevents.models.purchase_limits.economics.stock import Stock


class BucketMarket(Market):
    """A lot is all of an issuer's buckets that differ in nothing but maturity."""

    def __init__(
        self, stocks: Mapping[int, Stock], issuers: int, months: int, reach: int, floor: float
    ) -> None:
        lots = [(at, stock, parts) for at, stock in stocks.items() for parts in _alike(stock)]
        self.issuers = issuers
        self.owner = np.array([at for at, _, _ in lots])
        self.price = np.array([stock.price[parts[0]] for _, stock, parts in lots])
        self.yield_pct = np.array([stock.yield_pct[parts[0]] for _, stock, parts in lots])
        self._buyable = np.array([stock.buyable[parts[0]] for _, stock, parts in lots])
        self._with_holdouts = [at for at, stock in stocks.items() if stock.holdout.any()]
        self._issuance = np.array([stock.issuance for _, stock, _ in lots]).T
        self._legacy_path = np.zeros((months, issuers))
        for at, stock in stocks.items():
            self._legacy_path[:, at] = stock.legacy_path

        ladders = {at: _ladders(stock, floor, reach) for at, stock in stocks.items()}
        opening = np.stack([ladders[at][:, parts].sum(axis=1) for at, _, parts in lots], axis=1)
        self._opening_debt, _, self._issue_profile = opening
        self._book = np.zeros((4, len(lots), months + reach + 1))
        self._book[:2, :, :reach] = opening[:2]
        self._debt, _, self._held, self._held_by_ecb = self._book
        self._reach = reach
        self._years = years_left(np.arange(1, reach + 1))
        self._terms: Terms | None = None

    def redemptions(self, t: int) -> Floats:
        return self._total(self._held[:, t] * self.price)

    def offer(self, t: int, terms: Terms) -> Offer:
        if terms is not self._terms:
            self._adopt(terms)
        self._debt[:, t : t + self._reach] += self._issuance[t, :, None] * self._issue_profile
        shortest, longest = terms.rules.window
        for issuer in self._with_holdouts:
            lots = self._on_sale & (self.owner == issuer)
            self._mix[lots] = holdout_mix(self._debt[lots, t + shortest : t + longest])
        in_window = self._book[:3, :, t + shortest + 1 : t + longest + 1].sum(axis=2)
        debt, legacy, held = in_window * self._on_sale
        issue_room = terms.issue_limit[self.owner] * debt - legacy - held
        mix = self._mix.sum(axis=1)
        offer = self._offer(terms, in_window, issue_room, self._total(mix - self._mix[:, 0]), mix)
        offer = offer._replace(on_sale=self._total(debt))
        return self._with_legacy_path(offer, self._legacy_path[t])

    def buy(self, t: int, face: Floats, terms: Terms) -> Portfolio:
        shortest, longest = terms.rules.window
        if face.any():
            bought = face[self.owner, None] * self._mix
            window = slice(t + shortest, t + longest)
            self._held[:, window] += bought
            self._held_by_ecb[:, window] += terms.ecb_share[self.owner, None] * bought
        held, by_ecb = self._book[2:, :, t + 1 : t + 1 + self._reach]
        return self._portfolio(held.sum(axis=1), by_ecb.sum(axis=1), held @ self._years)

    def _adopt(self, terms: Terms) -> None:
        """Spread purchases like the part of the opening debt that the new rules admit."""
        self._terms = terms
        self._on_sale = self._buyable & self._above_floor(terms)
        shortest, longest = terms.rules.window
        admitted = self._opening_debt[:, shortest:longest] * self._on_sale[:, None]
        self._mix = ratio(admitted, self._total(admitted.sum(axis=1))[self.owner, None])

    def _with_legacy_path(self, offer: Offer, L: Floats) -> Offer:
        """Count legacy holdings L(t) against both limits, but not the issue limit of holdouts."""
        in_issues = L.copy()
        in_issues[self._with_holdouts] = 0
        return offer._replace(
            legacy=offer.legacy + L,
            issue_room=offer.issue_room - in_issues,
            issuer_room=offer.issuer_room - L,
        )


def holdout_mix(pool: Floats) -> Floats:
    """Spread a purchase over holdouts, shape (lots, months); the first month leaves the window.

    With H(t) the pool at the month's end, the paper lets a share f = 1 + (H(t) - H(t-1)) / H(t)
    stay in the window. Nothing can be bought unless f > 0.
    """
    leaving, H = pool[:, 0].sum(), pool[:, 1:].sum()
    if leaving >= H:
        return np.zeros_like(pool)
    f = 1 - leaving / H
    mix: Floats = pool / H
    mix[:, 1:] *= f
    return mix


def _alike(stock: Stock) -> list[list[int]]:
    groups: dict[object, list[int]] = {}
    for part, traits in enumerate(zip(stock.price, stock.yield_pct, stock.holdout, strict=True)):
        groups.setdefault(traits, []).append(part)
    return list(groups.values())


def _ladders(stock: Stock, floor: float, reach: int) -> Floats:
    """Debt, legacy holdings and the profile of new issues, shape (3, parts, months)."""
    due = stock.ladder(reach)
    debt, legacy = stock.face[:, None] * due, stock.legacy[:, None] * due
    return np.array([debt, legacy, stock.issue_profile(floor, reach)])
