"""Both estimates of one yield's events and sums, with their tests, as arrays.

The first estimate, `car_bp`, subtracts a forecast that includes the mean effect of earlier events.
It answers whether an announcement differed from recent ones. The second, `no_dummy_bp`, leaves that
effect in, and answers whether the announcement moved the yield.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from qeevents.analyses.study import notes
from qeevents.analyses.study.events_and_sums import EventOrSum, days_0
from qeevents.analyses.study.fitting import FittedYield
from qeevents.base.arrays import Flags, Floats, Integers
from qeevents.base.notes import Note
from qeevents.channels.selection import unit_of
from qeevents.estimation.inference import LEVEL, confirmed_p
from qeevents.estimation.placebo import (
    FEWEST_PLACEBO_DAYS,
    ordinary_days,
    placebo_p,
    placebo_table,
)
from qeevents.estimation.significance import EventTests, Figures
from qeevents.estimation.volatility import FROZEN_DAYS

ROBUST = ("se_robust_bp", "low_robust_bp", "high_robust_bp", "p_robust")
SMALLEST_BP = 0.05
"""A smaller figure shows as zero in a table."""


def second_estimate(first: Figures, without_dummy: Figures) -> Figures:
    """Name the figures of the estimate without the dummy, and add the p that both reach."""
    estimate, p = without_dummy["car_bp"], without_dummy["p_robust"]
    return {
        "no_dummy_bp": estimate,
        "se_no_dummy_bp": without_dummy["se_robust_bp"],
        "p_no_dummy": p,
        "p_confirmed": confirmed_p(first["car_bp"], first["p_robust"], estimate, p),
        "low_no_dummy_bp": without_dummy["low_robust_bp"],
        "high_no_dummy_bp": without_dummy["high_robust_bp"],
    }


@dataclass(frozen=True)
class YieldEstimates:
    """Every array has the shape (subjects, channels shown), and is NaN where there is no figure."""

    fitted: FittedYield
    subjects: Sequence[EventOrSum]

    def figures(self) -> Figures:
        both = self._both()
        return both | self._changes() | self._own_regression(both)

    def _both(self) -> Figures:
        """Return the two estimates, each with its tests."""
        first = self._tested(self._tests)
        if (without := self.fitted.without_dummy) is self.fitted:
            return first | second_estimate(first, first)
        tests = self._tests.for_same_placebos(without.regressions, self._zeros)
        return first | second_estimate(first, self._tested(tests))

    def _changes(self) -> Figures:
        """Return the raw change, the dummy's part of the forecast, and the placebo test."""
        regressions = self.fitted.regressions
        t = regressions.t[: len(self.fitted.panel.shown)]
        return {
            "raw_bp": self._summed(regressions.raw),
            "dummy_bp": self._summed(regressions.dummy),
            "p_placebo": self._of_events(placebo_p(t, self._zeros, self._placebos)),
        }

    def _own_regression(self, both: Figures) -> Figures:
        """Return the estimates of the whole yield's own regression. Channels have none."""
        first = second = {name: both[name][:, -1:] for name in ("car_bp", *ROBUST)}
        if len(self.fitted.panel.shown) == 1:  # the yield is not split, so this is that regression
            second = {"car_bp": both["no_dummy_bp"], "p_robust": both["p_no_dummy"]}
        else:
            direct = self.fitted.direct
            tests = EventTests.of(direct, self._zeros, self._placebos)
            first = second = self._tested(tests)
            if direct.timeline.method.subtracts_dummy:
                second = self._tested(tests.for_same_placebos(direct.without_dummy(), self._zeros))
        columns = {
            "direct_bp": first["car_bp"],
            "se_direct_bp": first["se_robust_bp"],
            "p_direct": first["p_robust"],
            "direct_no_dummy_bp": second["car_bp"],
            "p_direct_no_dummy": second["p_robust"],
        }
        blank = np.full((len(self.subjects), len(self.fitted.panel.shown) - 1), np.nan)
        return {name: np.hstack([blank, values[:, :1]]) for name, values in columns.items()}

    @property
    def too_few_placebos(self) -> Flags:
        flags = self._tests.too_few_placebos
        too_few: Flags = self._of_events(flags) == 1
        for at, members in self._sums.items():
            too_few[at] = self._tests.falls_back(members)[: too_few.shape[1]]
        return too_few

    @cached_property
    def _zeros(self) -> Integers:
        return days_0(self.subjects)

    @cached_property
    def _placebos(self) -> Integers:
        timeline = self.fitted.timeline
        return placebo_table(timeline.days, ordinary_days(timeline), self._zeros)

    @cached_property
    def _tests(self) -> EventTests:
        return EventTests.of(self.fitted.regressions, self._zeros, self._placebos)

    @cached_property
    def _events(self) -> tuple[Integers, Integers]:
        """The subjects that are events with an estimate, and the place of each among `_zeros`."""
        found = [(at, s.days[0]) for at, s in enumerate(self.subjects) if s.event and s.days]
        rows, days = np.array(found, dtype=np.int64).reshape(-1, 2).T
        return rows, np.searchsorted(self._zeros, days)

    @cached_property
    def _sums(self) -> dict[int, Integers]:
        subjects = enumerate(self.subjects)
        return {at: s.among(self._zeros) for at, s in subjects if s.days and not s.event}

    def _of_events(self, by_day_0: Floats | Flags) -> Floats:
        """Give each event the row of its day 0."""
        rows, places = self._events
        width = min(by_day_0.shape[1], len(self.fitted.panel.shown))
        figures = np.full((len(self.subjects), width), np.nan)
        figures[rows] = by_day_0[places, :width]
        return figures

    def _summed(self, by_day: Floats) -> Floats:
        figures = self._of_events(by_day[:, self._zeros].T)
        for at, members in self._sums.items():
            figures[at] = by_day[:, self._zeros[members]].sum(axis=1)[: figures.shape[1]]
        return figures

    def _tested(self, tests: EventTests) -> Figures:
        figures = {name: self._of_events(values) for name, values in tests.each().items()}
        for at, members in self._sums.items():
            for name, values in tests.summed(members).items():
                figures[name][at] = values[: figures[name].shape[1]]
        return figures


def estimate_notes(
    figures: Mapping[str, Floats], too_few_placebos: Flags, channels: Sequence[str]
) -> dict[tuple[int, int], list[Note]]:
    """Return the notes that the figures call for, by subject and channel."""
    car, dummy, p, p_robust = (figures[name] for name in ("car_bp", "dummy_bp", "p", "p_robust"))
    direct, placebo = (figures.get(name, np.nan * car) for name in ("direct_bp", "p_placebo"))
    no_t, flips = np.isnan(figures["t"]), car * (car + dummy) < 0
    found: dict[tuple[int, int], list[Note]] = {}

    def add(flags: Flags, make: Callable[..., Note], *arrays: NDArray[Any]) -> None:
        where = np.nonzero(flags & ~np.isnan(car))
        facts = (each[where].tolist() for each in arrays)
        for subject, channel, *own in zip(
            where[0].tolist(), where[1].tolist(), *facts, strict=True
        ):
            found.setdefault((subject, channel), []).append(make(*own))

    units = np.broadcast_to([unit_of(channel, short=True) for channel in channels], car.shape)
    large = (np.abs(dummy) >= SMALLEST_BP) & (flips | (np.abs(dummy) > np.abs(car) / 2))
    add(no_t, notes.no_t)
    add(~no_t & np.isnan(p_robust), lambda: notes.no_robust_test(FROZEN_DAYS))
    add(large, notes.dummy_matters, flips, car + dummy, figures["raw_bp"], units)
    add(np.abs(direct - car) > figures["se_bp"], notes.own_regression_differs, direct)
    if "is_event" in figures:
        no_placebo = (figures["is_event"] == 1) & np.isnan(placebo) & ~np.isnan(p)
        add(no_placebo, lambda: notes.no_placebo(FEWEST_PLACEBO_DAYS))
    add(~np.isnan(placebo) & ((p < LEVEL) != (placebo < LEVEL)), notes.tests_disagree, p, placebo)
    add(too_few_placebos & ~np.isnan(p_robust), lambda: notes.few_placebos(FEWEST_PLACEBO_DAYS))
    return found
