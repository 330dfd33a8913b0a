"""Debt as a list of bonds: the issue limit is tested on each.

A purchase is spread over bonds in proportion to the room that each has left, so no bond fills
before the others. A bond whose legacy holdings already reach the limit is skipped, as in Greece.
"""

from collections.abc import Mapping

import numpy as np

from qeevents.base.arrays import Floats
from qeevents.models.purchase_limits.economics.allocation import Terms, ratio
from qeevents.models.purchase_limits.economics.market import Market, Offer, Portfolio, years_left
from qeevents.models.purchase_limits.economics.stock import Stock


class BondMarket(Market):
    """A lot is a listed bond, or all of an issuer's new issues that fall due in one month."""

    def __init__(
        self, stocks: Mapping[int, Stock], issuers: int, months: int, reach: int, floor: float
    ) -> None:
        issuing = {at: stock for at, stock in stocks.items() if stock.issuance.any()}
        lots = [_listed(at, stock) for at, stock in stocks.items()]
        lots += [_unissued(at, stock, floor, months + reach) for at, stock in issuing.items()]
        owner, due, self.price, self.yield_pct, face, legacy = np.concatenate(lots, axis=1)
        self.issuers = issuers
        self.owner, self._due = owner.astype(np.int64), due.astype(np.int64)
        self._book = np.array([face, legacy, np.zeros_like(face), np.zeros_like(face)])
        self._debt, _, self._held, self._held_by_ecb = self._book

        listed = sum(len(stock.face) for stock in stocks.values())
        self._new_issues = self._debt[listed:].reshape(len(issuing), months + reach)  # a view
        self._issuance = np.array([it.issuance for it in issuing.values()]).reshape(-1, months).T
        profiles = [stock.issue_profile(floor, reach).sum(axis=0) for stock in issuing.values()]
        self._issue_profile = np.array(profiles).reshape(-1, reach)
        self._reach = reach

    def redemptions(self, t: int) -> Floats:
        return self._total(self._held * self.price * (self._due == t))

    def offer(self, t: int, terms: Terms) -> Offer:
        self._new_issues[:, t : t + self._reach] += self._issuance[t, :, None] * self._issue_profile
        shortest, longest = terms.rules.window
        in_window = self._book[:3] * ((self._due > t + shortest) & (self._due <= t + longest))
        debt, legacy, held = in_window
        room = np.maximum(terms.issue_limit[self.owner] * debt - legacy - held, 0)
        room *= self._above_floor(terms)
        self._mix = ratio(room, self._total(room)[self.owner])
        return self._offer(terms, in_window, room, self._total(self._mix), self._mix)

    def buy(self, t: int, face: Floats, terms: Terms) -> Portfolio:
        bought = face[self.owner] * self._mix
        self._held += bought
        self._held_by_ecb += terms.ecb_share[self.owner] * bought
        held, by_ecb = self._book[2:] * (self._due > t)
        return self._portfolio(held, by_ecb, held * years_left(self._due - t))


def _listed(owner: int, stock: Stock) -> Floats:
    """Rows of owner, month due, price, yield, face value and legacy holdings."""
    traits = stock.first, stock.price, stock.yield_pct, stock.face, stock.legacy
    return np.array(np.broadcast_arrays(owner, *traits))


def _unissued(owner: int, stock: Stock, floor: float, months: int) -> Floats:
    """The same rows for one empty lot per month, at the eligible bonds' mean price and yield."""
    like = stock.like_new_issues(floor)
    face, value, yields = stock.face[like], (stock.face * stock.price)[like], stock.yield_pct[like]
    # If all yields equal the floor, a rounding error must not put their mean below it.
    mean_yield = max(value @ yields / value.sum(), yields.min())
    traits = np.arange(months), value.sum() / face.sum(), mean_yield, 0, 0
    return np.array(np.broadcast_arrays(owner, *traits))
