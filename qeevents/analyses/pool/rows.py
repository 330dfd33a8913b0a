"""The rows of one pool: each test of its mean, with and without the dummy."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import partial
from typing import NamedTuple

import numpy as np

from qeevents.analyses.pool.classical_tests import (
    STANDARDISED,
    TESTS,
    EventKey,
    Observation,
    Outcome,
    Untestable,
)
from qeevents.analyses.pool.notes import (
    dates_shared_by_countries,
    left_out_of_test,
    no_sign_flip,
    no_test,
    splits_differ,
)
from qeevents.analyses.pool.robust_test import DailyChannel, PooledRobust
from qeevents.analyses.pool.sign_flip import FEWEST_DAYS, sign_flip_p
from qeevents.analyses.study.notes import few_placebos
from qeevents.base.notes import Note
from qeevents.estimation.inference import confirmed_p
from qeevents.estimation.placebo import FEWEST_PLACEBO_DAYS
from qeevents.quotes.names import SeriesName

ROBUST = "robust"

Record = dict[str, object]


class Estimate(NamedTuple):
    """One estimate of an event, in the forms that the classical tests and the robust one take."""

    observation: Observation
    daily: DailyChannel


@dataclass(frozen=True)
class Member:
    """One channel of one yield at one event."""

    bond: SeriesName
    split: str
    group: str
    date: date
    """The event's date in this country's market."""
    channel: str
    estimate: Estimate
    without_dummy: Estimate
    direct: tuple[Estimate, Estimate] | None
    """The same two by the yield's own regression, where this is the sum of its channels."""
    own_role: str
    """"market" or "risk-free rate" if this yield serves as that, which makes this channel zero."""

    @property
    def event(self) -> EventKey:
        return self.estimate.observation.event


class _Tested(NamedTuple):
    mean: float
    statistic: float = np.nan
    p: float = np.nan
    notes: tuple[Note, ...] = ()


Pick = Callable[[Member], Estimate]


def rows_of_tests(members: Sequence[Member], robust: PooledRobust) -> Iterator[Record]:
    splits = list(dict.fromkeys(member.split for member in members))
    notes = [splits_differ(splits)] if len(splits) > 1 else []
    p, why_not = _sign_flip(members)
    row = _both(ROBUST, members, partial(_robust_test, members, robust), notes, why_not)
    yield row | {"p_sign_flip": p} | _own_regression(members, robust)
    clustered = len({member.event for member in members}) < len(members)
    for name in TESTS:
        ignores = clustered and name not in ("kolari_pynnonen", "rank")
        warning = [dates_shared_by_countries()] if ignores else []
        yield _both(name, members, partial(_classical_test, name, members), [*notes, *warning])


def _own_regression(members: Sequence[Member], robust: PooledRobust) -> Record:
    if not any(member.direct for member in members):
        return {}
    own = [
        replace(each, estimate=each.direct[0], without_dummy=each.direct[1])
        if each.direct
        else each
        for each in members
    ]
    row = _both(ROBUST, own, partial(_robust_test, own, robust))
    return {
        "direct_bp": row["mean_bp"],
        "p_direct": row["p"],
        "direct_no_dummy_bp": row["mean_no_dummy_bp"],
        "p_direct_no_dummy": row["p_no_dummy"],
    }


def _both(
    name: str,
    members: Sequence[Member],
    test: Callable[[Pick], _Tested],
    notes: Sequence[Note] = (),
    last_notes: Sequence[Note] = (),
) -> Record:
    """Run one test on both estimates."""
    first = second = test(lambda member: member.estimate)
    if any(member.without_dummy is not member.estimate for member in members):
        second = test(lambda member: member.without_dummy)
    return {
        "n": len(members),
        "mean_bp": first.mean,
        "test": name,
        "statistic": first.statistic,
        "p": first.p,
        "notes": (*first.notes, *notes, *last_notes),
        "mean_no_dummy_bp": second.mean,
        "p_no_dummy": second.p,
        "statistic_no_dummy": second.statistic,
        "p_confirmed": float(
            confirmed_p(*np.array([first.statistic, first.p, second.statistic, second.p]))
        ),
    }


def _tested(mean: float, test: Callable[[], Outcome]) -> _Tested:
    try:
        return _Tested(mean, *test())
    except Untestable as reason:
        return _Tested(mean, notes=(no_test(str(reason)),))


def _mean(members: Sequence[Member], pick: Pick) -> float:
    return float(np.mean([pick(member).observation.car for member in members]))


def _left_out(members: Sequence[Member]) -> tuple[Note, ...]:
    countries, days = [each.bond.issuer for each in members], [each.date for each in members]
    return (left_out_of_test(countries, days),) if members else ()


def _robust_test(members: Sequence[Member], robust: PooledRobust, pick: Pick) -> _Tested:
    by_event: dict[EventKey, dict[DailyChannel, date]] = {}
    for member in members:
        by_event.setdefault(member.event, {})[pick(member).daily] = member.date
    testable = {key: event for key, event in by_event.items() if robust.can_test(event)}
    if not testable:
        return _Tested(_mean(members, pick), notes=(no_test("frozen"),))
    outcome, too_few = robust.test([testable[key] for key in sorted(testable)])
    notes = _left_out([member for member in members if member.event not in testable])
    if too_few:
        notes += (few_placebos(FEWEST_PLACEBO_DAYS),)
    return _Tested(_mean(members, pick), *outcome, notes)


def _classical_test(name: str, members: Sequence[Member], pick: Pick) -> _Tested:
    kept, flat = [], []
    for member in members:
        if name in STANDARDISED and np.isnan(pick(member).observation.t):
            flat.append(member)
        else:
            kept.append(pick(member).observation)
    if len(kept) < 2:
        reason = "alone" if len(members) < 2 else "flat"
        return _Tested(_mean(members, pick), notes=(no_test(reason),))
    tested = _tested(_mean(members, pick), partial(TESTS[name], kept))
    return tested._replace(notes=(*tested.notes, *_left_out(flat)))


def _sign_flip(members: Sequence[Member]) -> tuple[float, list[Note]]:
    """Flip the sign of each day's mean z over countries, as they share that day's news."""
    by_event: dict[EventKey, list[tuple[np.datetime64, float]]] = {}
    for member in members:
        daily = member.without_dummy.daily
        day_0 = daily.timeline.day_0(member.date)
        if not np.isnan(z := daily.z(day_0)):
            by_event.setdefault(member.event, []).append((daily.timeline.days[day_0], z))
    # A holiday may delay an event in one country. It is still the news of the first day 0.
    by_day: dict[np.datetime64, list[float]] = {}
    for found in by_event.values():
        by_day.setdefault(min(found)[0], []).extend(z for _, z in found)
    if len(by_day) < FEWEST_DAYS:
        return np.nan, [no_sign_flip(FEWEST_DAYS)]
    return sign_flip_p(np.array([np.mean(by_day[day]) for day in sorted(by_day)])), []
