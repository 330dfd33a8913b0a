"""The holdings of earlier programmes at the start of the scenario, and how they run off.

The ECB publishes an amount H and its mean maturity W, but no redemption dates by country. What is
left after t years is taken to be H (1 - t / 4W)^3, whose mean life is W. The power was chosen to
fit the PSPP's run-off of 2023-26. Amounts are at cost, which is used as a proxy for face value.
The ECB's own share of these holdings equals its share of purchases in the first month.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from qeevents.base.arrays import Floats, Integers
from qeevents.base.errors import DataError
from qeevents.models.purchase_limits.economics.allocation import Roster, Terms
from qeevents.models.purchase_limits.economics.market import Portfolio
from qeevents.models.purchase_limits.economics.scenario import PROGRAMMES, Scenario
from qeevents.quotes.months import month_number

POWER = 3
PSPP, PEPP = PROGRAMMES.index("pspp"), PROGRAMMES.index("pepp")


class OpeningPath(NamedTuple):
    """Arrays of shape (months, issuers). `counted` is what counts against the limits."""

    redemptions: Floats
    counted: Floats
    portfolio: Portfolio


@dataclass(frozen=True, eq=False)
class Opening:
    """Arrays have the shape (programmes, issuers), but `yield_pct` has one entry per issuer.

    `life` is the number of months from a holding's date to its last redemption, and `age` is how
    many of them have passed when the scenario starts.
    """

    amount: Floats
    life: Floats
    age: Floats
    yield_pct: Floats

    @classmethod
    def of(cls, scenario: Scenario, roster: Roster) -> "Opening":
        shape = len(PROGRAMMES), len(roster.names)
        opening = cls(np.zeros(shape), np.ones(shape), np.zeros(shape), np.zeros(shape[1]))
        for at, name in enumerate(roster.names):
            for programme, held in scenario.issuers[name].holdings.items():
                place = PROGRAMMES.index(programme), at
                opening.amount[place] = held.bn
                opening.life[place] = life_in_months(held.maturity_years)
                if held.as_of:
                    opening.age[place] = month_number(scenario.start) - month_number(held.as_of) - 1
                opening.yield_pct[at] = _yield(scenario, name)
        return opening

    def left(self, months: int | Integers) -> Floats:
        """What is still held `months` after the start. An array of months adds a first axis."""
        return self.amount * self._life_left(months) ** POWER

    def in_window(self, monthly: Sequence[Terms]) -> Floats:
        """What lies in the maturity window at each month's end."""
        ends = np.arange(1, len(monthly) + 1)
        shortest, longest = np.array([terms.rules.window for terms in monthly]).T
        return self.left(ends + shortest) - self.left(ends + longest)

    def path(self, monthly: Sequence[Terms]) -> OpeningPath:
        edges = np.arange(len(monthly) + 1)
        left = self.left(edges)
        mean_years = self.life * self._life_left(edges) / (POWER + 1) / 12
        held, euro_years = left[1:].sum(axis=1), (left * mean_years)[1:].sum(axis=1)
        interest, by_ecb = held * self.yield_pct / 1200, monthly[0].ecb_share
        pspp, pepp = self.in_window(monthly).swapaxes(0, 1)
        return OpeningPath(
            redemptions=(left[:-1] - left[1:]).sum(axis=1),
            counted=pspp + pepp * np.array([[terms.rules.count_pepp] for terms in monthly]),
            portfolio=Portfolio(held, euro_years, interest, by_ecb * interest, by_ecb * held),
        )

    def _life_left(self, months: int | Integers) -> Floats:
        share: Floats = np.maximum(1 - np.add.outer(months, self.age) / self.life, 0)
        return share


def life_in_months(maturity_years: float) -> float:
    return 12 * (POWER + 1) * maturity_years


def _yield(scenario: Scenario, name: str) -> float:
    issuer = scenario.issuers[name]
    for yield_pct in (issuer.holdings_yield_pct, issuer.yield_pct):
        if yield_pct is not None:
            return yield_pct
    raise DataError(
        f"Key {f'issuers.{name}'!r}: nothing says what its holdings earn. Add holdings_yield_pct."
    )
