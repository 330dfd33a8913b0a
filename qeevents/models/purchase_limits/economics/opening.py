"""The holdings of earlier programmes at the start of the scenario, and how they run off.

The ECB publishes an amount H and its mean maturity W, but no redemption dates by country. What is
left after t years is taken to be H (1 - t / 4W)^3, whose mean life is W. The power was chosen to
fit the PSPP's run-off of 2023-26. Where the ECB has published a month's total redemptions, that
shape only shares them out. Amounts are at cost, less any premiums that the scenario says are
amortised, and stand in for face value.
The ECB's own share of these holdings equals its share of purchases in the first month.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from qeevents.base.arrays import Floats, Integers
from qeevents.base.errors import DataError
from qeevents.models.purchase_limits.economics.allocation import Roster, Terms, ratio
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


class _Shape(NamedTuple):
    """Holdings that run off by the assumed shape.

    `life` is the number of months from their date to their last redemption, and `age` is how many
    of those have passed when the scenario starts. It is negative if their date is later.
    """

    amount: Floats
    life: Floats
    age: Floats

    def at(self, months: int | Integers) -> tuple[Floats, Floats]:
        """Return what is left `months` after the start, and its mean maturity in years."""
        share = np.maximum(1 - np.add.outer(months, self.age) / self.life, 0)
        return self.amount * share**POWER, self.life * share / (POWER + 1) / 12


def _after_one_month(held: Floats, years: Floats, total: float | None) -> tuple[Floats, Floats]:
    """Run holdings off for a month: by the shape, or by a published `total` in its proportions.

    Time alone shortens the maturities, so the sum of amounts times maturities falls by the month's
    mean holdings. If less is repaid now than the shape says, more is therefore due soon after.
    """
    life = np.maximum(12 * (POWER + 1) * years, 1)
    left, years_left = _Shape(held, life, np.zeros(len(held))).at(1)
    if total is None:
        return left, years_left
    repaid = np.zeros(len(held))
    for _ in held:  # an issuer that has too little left passes the rest on to the others
        weights = (held - left) * (repaid < held)
        repaid = np.minimum(repaid + (total - repaid.sum()) * weights / (weights.sum() or 1), held)
    euro_years = left * years_left - (held - left - repaid) / 24
    return held - repaid, ratio(euro_years.clip(min=0), held - repaid)


@dataclass(frozen=True, eq=False)
class Opening:
    """Arrays have the shape (programmes, issuers), but `yield_pct` has one entry per issuer."""

    shape: _Shape
    amortised: Floats
    yield_pct: Floats
    scheduled: Mapping[tuple[int, int], tuple[Floats, Floats]]
    """Holdings and maturities that follow from published redemptions, by month and programme."""

    @classmethod
    def of(cls, scenario: Scenario, roster: Roster) -> "Opening":
        size = len(PROGRAMMES), len(roster.names)
        shape = _Shape(np.zeros(size), np.ones(size), np.zeros(size))
        start, yields = month_number(scenario.start), np.zeros(size[1])
        for at, name in enumerate(roster.names):
            for programme, held in scenario.issuers[name].holdings.items():
                place = PROGRAMMES.index(programme), at
                shape.amount[place] = held.bn
                shape.life[place] = life_in_months(held.maturity_years)
                if held.as_of:
                    shape.age[place] = start - month_number(held.as_of) - 1
                yields[at] = _yield(scenario, name)
        amortised = np.array(
            [_amortised(scenario, *each) for each in zip(PROGRAMMES, shape.amount, strict=True)]
        )
        shape.amount[:] -= amortised
        scheduled: dict[tuple[int, int], tuple[Floats, Floats]] = {}
        for at, programme in enumerate(PROGRAMMES):
            published = scenario.programme(programme).redemptions_bn
            totals = {month_number(month) - start: total for month, total in published.items()}
            own = _Shape(*(each[at] for each in shape))
            path = _follow(own, totals) if totals and own.amount.any() else {}
            scheduled |= {(month, at): state for month, state in path.items() if month >= 0}
            if path:  # the shape takes over where the published months end
                own.amount[:], years = path[max(path)]
                own.life[:], own.age[:] = np.maximum(12 * (POWER + 1) * years, 1), -max(path)
        return cls(shape, amortised, yields, scheduled)

    @property
    def amount(self) -> Floats:
        """What is held at the start."""
        return self.left(0)

    @property
    def months_to_run_off(self) -> float:
        return float((self.shape.life - self.shape.age).max())

    def left(self, months: int | Integers) -> Floats:
        """What is still held `months` after the start. An array of months adds a first axis."""
        return self._at(months)[0]

    def _at(self, months: int | Integers) -> tuple[Floats, Floats]:
        held, years = self.shape.at(months)
        for (month, programme), state in self.scheduled.items():
            then = np.equal(months, month)
            held[then, programme], years[then, programme] = state
        return held, years

    def in_window(self, monthly: Sequence[Terms]) -> Floats:
        """What lies in the maturity window at each month's end."""
        ends = np.arange(1, len(monthly) + 1)
        shortest, longest = np.array([terms.rules.window for terms in monthly]).T
        return self.left(ends + shortest) - self.left(ends + longest)

    def path(self, monthly: Sequence[Terms]) -> OpeningPath:
        edges = np.arange(len(monthly) + 1)
        left, mean_years = self._at(edges)
        held, euro_years = left[1:].sum(axis=1), (left * mean_years)[1:].sum(axis=1)
        interest, by_ecb = held * self.yield_pct / 1200, monthly[0].ecb_share
        pspp, pepp = self.in_window(monthly).swapaxes(0, 1)
        return OpeningPath(
            redemptions=(left[:-1] - left[1:]).sum(axis=1),
            counted=pspp + pepp * np.array([[terms.rules.count_pepp] for terms in monthly]),
            portfolio=Portfolio(held, euro_years, interest, by_ecb * interest, by_ecb * held),
        )


def _follow(shape: _Shape, totals: Mapping[int, float]) -> dict[int, tuple[Floats, Floats]]:
    """Follow one programme from the date of its holdings to its last published month."""
    first = -int(shape.age[shape.amount > 0].min())
    if max(totals) < first:
        return {}
    path = {first: shape.at(first)}
    for month in range(first, max(totals) + 1):
        path[month + 1] = _after_one_month(*path[month], totals.get(month))
    return path


def _amortised(scenario: Scenario, programme: str, held: Floats) -> Floats:
    """Share the premiums among the issuers in proportion to their holdings."""
    total = scenario.programme(programme).amortised_bn
    if total > held.sum() > 0:
        raise DataError(
            f"Key 'programmes.{programme}.amortised_bn': {total:g} is more than all the holdings. "
            "Lower it."
        )
    return held * total / (held.sum() or 1)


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
