"""The simulation's interface to issuers' debt, whether it is given in buckets or as bonds."""

from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np

from qeevents.base.arrays import Flags, Floats, Integers
from qeevents.models.purchase_limits.economics.allocation import Terms, ratio, sum_by

ONE_EURO = 1e-9
"""One euro, in billions. A smaller amount is treated as a rounding error."""


class Offer(NamedTuple):
    """Each issuer's debt as it would be at the month's end if nothing were bought.

    Amounts are at face value. `staying` is the share of a purchase that is still in the window at
    the month's end, and `price` its market value over face value. `debt` is all that is in the
    window, `eligible` the part above the floor, and `on_sale` the part of that which may be bought.
    """

    eligible: Floats
    legacy: Floats
    held: Floats
    issue_room: Floats
    issuer_room: Floats
    staying: Floats
    price: Floats
    debt: Floats
    on_sale: Floats

    def counting(self, held: Floats) -> "Offer":
        """Count further holdings against both limits, as if spread like the debt in the window."""
        return self._replace(
            held=self.held + held * ratio(self.eligible, self.debt),
            issue_room=self.issue_room - held * ratio(self.on_sale, self.debt),
            issuer_room=self.issuer_room - held * (self.debt > 0),
        )

    @property
    def room(self) -> Floats:
        return np.minimum(self.issue_room, self.issuer_room)

    @property
    def capacity(self) -> Floats:
        """The most that can be spent: p max(0, min(issue room, issuer room)) / staying."""
        return self.price * ratio(np.where(self.room > ONE_EURO, self.room, 0), self.staying)


class Portfolio(NamedTuple):
    """The programme's holdings of each issuer at the month's end, at market value."""

    holdings: Floats
    euro_years: Floats
    """Holdings times their mean time to maturity."""
    interest: Floats
    ecb_interest: Floats
    ecb_holdings: Floats


class Market(ABC):
    """The debt of some issuers, in lots that each have one `owner`, `price` and `yield_pct`.

    Results have an entry for every issuer of the run, zero for those of another market, so that
    the results of several markets can be added. In each month, `offer` comes before `buy`.
    """

    issuers: int
    owner: Integers
    price: Floats
    yield_pct: Floats

    @abstractmethod
    def redemptions(self, t: int) -> Floats:
        """The holdings that fall due in month t, at market value."""

    @abstractmethod
    def offer(self, t: int, terms: Terms) -> Offer:
        """Add the month's new issues, and measure the room under each limit."""

    @abstractmethod
    def buy(self, t: int, face: Floats, terms: Terms) -> Portfolio:
        """Buy a face value of each issuer, and value all that is then held."""

    def _total(self, by_lot: Floats) -> Floats:
        return sum_by(self.owner, by_lot, self.issuers)

    def _offer(
        self, terms: Terms, in_window: Floats, issue_room: Floats, staying: Floats, mix: Floats
    ) -> Offer:
        """`in_window` has a row each for debt, legacy and held; `mix` spreads a purchase on lots.

        The issuer limit counts all debt in the window, including debt below the yield floor.
        """
        debt, legacy, held = in_window
        above_floor = self._above_floor(terms)
        eligible, all_debt = self._total(debt * above_floor), self._total(debt)
        return Offer(
            eligible=eligible,
            legacy=self._total(legacy * above_floor),
            held=self._total(held * above_floor),
            issue_room=self._total(issue_room),
            issuer_room=terms.issuer_limit * all_debt - self._total(legacy + held),
            staying=staying,
            price=self._total(mix * self.price),
            debt=all_debt,
            on_sale=eligible,
        )

    def _above_floor(self, terms: Terms) -> Flags:
        return self.yield_pct >= terms.floor

    def _portfolio(self, held: Floats, held_by_ecb: Floats, face_years: Floats) -> Portfolio:
        """Interest is simple, and a purchase earns in full in its first month: C y / 12."""
        monthly = self.price * self.yield_pct / 1200
        return Portfolio(
            holdings=self._total(held * self.price),
            euro_years=self._total(face_years * self.price),
            interest=self._total(held * monthly),
            ecb_interest=self._total(held_by_ecb * monthly),
            ecb_holdings=self._total(held_by_ecb * self.price),
        )


def years_left(months_ahead: Integers) -> Floats:
    """Time from a month's end to the middle of a later month."""
    return (months_ahead - 0.5) / 12
