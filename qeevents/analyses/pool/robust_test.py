"""The robust test of a mean over events and countries.

At each event the countries form one portfolio, with its own sigma and its own placebos, so that
whatever they have in common on a day is in the null too. Events are then summed as for one yield.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import reduce
from typing import Self

import numpy as np

from qeevents.analyses.pool.classical_tests import Outcome
from qeevents.base.arrays import Days, Floats, Integers
from qeevents.estimation.design import Design
from qeevents.estimation.estimator import Regressions, with_sum
from qeevents.estimation.placebo import ordinary_days, placebo_table
from qeevents.estimation.robust import null_of_sum, placebo_null, robust_test
from qeevents.estimation.significance import Exposures, window_exposures
from qeevents.estimation.timeline import Timeline
from qeevents.estimation.volatility import LocalMoments


@dataclass(frozen=True, eq=False)
class DailyChannel:
    """What the test needs of one country's channel, for every day taken as day 0."""

    timeline: Timeline
    level: Floats
    car: Floats
    spread: Floats
    sigma: Floats
    ordinary: Days
    zeros: Integers
    exposures: Exposures
    row: int
    decays: tuple[float, ...]

    @classmethod
    def each_of(cls, regressions: Regressions, zeros: Integers) -> list[Self]:
        """Return one for each channel, and one for their sum, given the events' distinct days 0."""
        timeline = regressions.timeline
        exposures = window_exposures(regressions, zeros)
        shared = timeline.days[ordinary_days(timeline)], zeros, exposures
        levels = with_sum(regressions.design.changes).cumsum(axis=1)
        decays = regressions.design.decays
        rows = zip(levels, regressions.car, regressions.spread, regressions.sigma, strict=True)
        return [
            cls(timeline, *own, *shared, row, decays[row : row + 1]) for row, own in enumerate(rows)
        ]

    def z(self, day_0: int) -> float:
        return float(self.car[day_0] / (self.sigma[day_0] * np.sqrt(self.spread[day_0])))

    def inflation(self, days_0: Sequence[int]) -> float:
        """Return the variance of the sum at these days 0, over the sum of their variances."""
        members = np.flatnonzero(np.isin(self.zeros, days_0))
        apart = self.exposures.variances[1, members, self.row].sum()
        return float(self.exposures.variance_of_sum(members)[1, self.row] / apart)


PlacedEvent = Mapping[DailyChannel, date]
"""One event's channels, each with the event's date in that channel's market."""


@dataclass(frozen=True)
class _Portfolio:
    days: Days
    se: Floats
    z: Floats
    ordinary: Integers

    @classmethod
    def of(cls, channels: Sequence[DailyChannel]) -> Self:
        days = reduce(np.intersect1d, (each.timeline.days for each in channels))
        own = [(each, np.searchsorted(each.timeline.days, days)) for each in channels]
        sigma, method = channels[0].sigma, channels[0].timeline.method
        if len(channels) > 1:
            timeline = Timeline(days, days[:0], method)
            changes = timeline.changes(np.sum([each.level[at] for each, at in own], axis=0)[None])
            design = Design(timeline, changes, decays=channels[0].decays)
            sigma = LocalMoments(design).deviation(method.window.first - 1)[0]
        se = sigma * np.sqrt(np.mean([each.spread[at] for each, at in own], axis=0))
        ordinary = np.all([np.isin(days, each.ordinary) for each in channels], axis=0)
        z = np.sum([each.car[at] for each, at in own], axis=0) / se
        return cls(days, se, z, np.flatnonzero(ordinary))


@dataclass
class PooledRobust:
    """Runs the test, and keeps each portfolio for the next pool that has it."""

    _portfolios: dict[tuple[DailyChannel, ...], _Portfolio] = field(default_factory=dict)

    def can_test(self, event: PlacedEvent) -> bool:
        """Say whether an event's countries share a day, and have moved in the days before it."""
        portfolio, day_0 = self._placed(event)
        return day_0 < len(portfolio.days) and not np.isnan(portfolio.se[day_0])

    def test(self, events: Sequence[PlacedEvent]) -> tuple[Outcome, bool]:
        """Return z and p for testable events in order of time, and whether one lacks placebos."""
        nulls, errors, too_few = zip(*map(self._null_at, events), strict=True)
        se = np.array(errors)
        days_0: dict[DailyChannel, list[int]] = {}
        for event in events:
            for channel, day in event.items():
                days_0.setdefault(channel, []).append(channel.timeline.day_0(day))
        inflations = np.array([channel.inflation(days) for channel, days in days_0.items()])
        known = inflations[~np.isnan(inflations)]
        variance = np.sum(se**2) * (known.mean() if len(known) else 1)
        total = sum(channel.car[days].sum() for channel, days in days_0.items())
        null = null_of_sum(np.concatenate(nulls), se[:, None])
        p = robust_test(np.array([total]), np.array([variance]), null, intervals=False)["p_robust"]
        return (float(total / np.sqrt(variance)), float(p[0])), any(too_few)

    def _placed(self, event: PlacedEvent) -> tuple[_Portfolio, int]:
        if (key := tuple(event)) not in self._portfolios:
            self._portfolios[key] = _Portfolio.of(key)
        portfolio = self._portfolios[key]
        # The portfolio's sigma must be from before any of its markets has had the news.
        return portfolio, int(np.searchsorted(portfolio.days, np.datetime64(min(event.values()))))

    def _null_at(self, event: PlacedEvent) -> tuple[Floats, float, bool]:
        portfolio, day_0 = self._placed(event)
        placebos = placebo_table(portfolio.days, portfolio.ordinary, np.array([day_0]))
        null, too_few = placebo_null(portfolio.z[None], placebos)
        return null, float(portfolio.se[day_0]), bool(too_few.any())
