"""The mean effect across events, countries or both."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from functools import partial

import numpy as np
import pandas as pd

from qeevents.analyses.pool.classical_tests import (
    TESTS,
    EventKey,
    Observation,
    Outcome,
    Untestable,
    equal_size,
    event_means,
    observations,
)
from qeevents.analyses.pool.notes import (
    dates_shared_by_countries,
    fault_in_pool,
    left_out_of_pool,
    name_opposed_groups,
    no_test,
    pooled_in_estimation,
    pooled_once,
    pooled_windows_shared,
    splits_differ,
    zeros_left_out_of_pool,
)
from qeevents.analyses.pool.robust_test import DailyChannel, PooledRobust
from qeevents.analyses.study.fitting import FittedYield, Study, fitted_panels, market_of
from qeevents.analyses.study.notes import few_placebos
from qeevents.analyses.study.yield_notes import YieldNotes
from qeevents.base.arguments import choose
from qeevents.base.caller import option
from qeevents.base.errors import DataError, UsageError
from qeevents.base.notes import Note
from qeevents.base.results import Result
from qeevents.channels.split_choice import selected_bonds
from qeevents.estimation.placebo import FEWEST_PLACEBO_DAYS
from qeevents.events.event import Event
from qeevents.quotes.names import SeriesName

ACROSS = ("both", "events", "countries")
ROBUST, EQUAL_SIZE = "robust", "equal_size"
UNGROUPED = "No group"
_USUAL_NAMES = {"easing": ("qe", "easing"), "tightening": ("qt", "tightening")}
_KEYS = ("country", "maturity", "group", "date", "channel")
_FIGURES = ("n", "mean_bp", "test", "statistic", "p", "notes")

Record = dict[str, object]
PoolKey = tuple[str, str, str, EventKey | None, str]
"""Country, maturity, group, event and channel. The part that is averaged over is left empty."""


@dataclass(frozen=True)
class _Member:
    country: str
    maturity: str
    split: str
    group: str
    date: date
    """The event's date in this country's market."""
    channel: str
    observation: Observation
    daily: DailyChannel
    bond: SeriesName
    own_role: str
    """"market" or "risk-free rate" if this yield serves as that, which makes this channel zero."""


def pool(
    study: Study, across: str = "both", easing: str | None = None, tightening: str | None = None
) -> Result:
    """Return a row for each pool, channel and test."""
    across = choose(across, ACROSS, "way to pool")
    opposed = (_direction(study, easing, "easing"), _direction(study, tightening, "tightening"))
    if opposed[0] and opposed[0] == opposed[1]:
        raise UsageError(f"{opposed[0]} cannot be both easing and tightening. Name two groups.")
    yield_notes = YieldNotes(*study.events.notes)
    markets = list(dict.fromkeys(map(market_of, selected_bonds(study.quotes, study.selection))))
    members = [
        member
        for fitted in fitted_panels(study, yield_notes)
        for member in _members(fitted, markets, yield_notes)
    ]
    pools = _pools(members, across)
    if all(len(held) < 2 for held in pools.values()):
        what = {
            "countries": f"countries ({option('country', 'all')})",
            "events": "events in a group",
        }
        needed = what.get(across, "events in a group, or two countries")
        raise DataError(f"There is nothing to pool: it takes estimates for two {needed}.")
    pools = _without_own_zeros(pools, yield_notes)
    robust = PooledRobust()
    rows = [row for key, held in pools.items() for row in _test_rows(key, held, robust)]
    for (country, maturity, group, event, channel), eased in pools.items():
        tightened = pools.get((country, maturity, opposed[1], None, channel))
        if group == opposed[0] and event is None and tightened:
            key = (country, maturity, " vs ".join(opposed), None, channel)
            rows.append(_equal_size_row(key, eased, tightened))
    if not all(opposed) and across != "countries":
        yield_notes.add(name_opposed_groups())
    table = pd.DataFrame(rows, columns=[*_KEYS, *_FIGURES])
    types = {"date": "datetime64[s]", "statistic": "float64", "p": "float64"}
    return study.result("pool", table.astype(types), yield_notes.notes)


def _pools(members: Sequence[_Member], across: str) -> dict[PoolKey, list[_Member]]:
    pools: dict[PoolKey, list[_Member]] = {}
    for member in members:
        country = member.country if across == "events" else ""
        event = member.observation.event if across == "countries" else None
        key = country, member.maturity, member.group, event, member.channel
        pools.setdefault(key, []).append(member)
    return pools


def _without_own_zeros(
    pools: dict[PoolKey, list[_Member]], yield_notes: YieldNotes
) -> dict[PoolKey, list[_Member]]:
    """Leave out a yield that is measured against itself, as it would pull the mean to zero."""
    left_out: dict[tuple[SeriesName, str], dict[str, None]] = {}
    kept = {}
    for key, members in pools.items():
        others = [member for member in members if not member.own_role]
        kept[key] = others or members
        for member in members:
            if others and member.own_role:
                left_out.setdefault((member.bond, member.own_role), {})[member.channel] = None
    for (bond, role), channels in left_out.items():
        yield_notes.add(zeros_left_out_of_pool(role, list(channels)), bond)
    return kept


def _own_role(fitted: FittedYield, channel: str) -> str:
    plan = fitted.panel.plan
    if plan.market == plan.bond and fitted.timeline.method.model == "market":
        return "market"
    if plan.risk_free and plan.risk_free.name == plan.bond and channel == plan.recipe.rest:
        return "risk-free rate"
    return ""


def _direction(study: Study, given: str | None, direction: str) -> str:
    groups = [group for group in study.events.groups if group]
    if given:
        return choose(given, groups, f"{direction} group")
    return next((group for group in groups if group.lower() in _USUAL_NAMES[direction]), "")


def _members(
    fitted: FittedYield, markets: Sequence[str], yield_notes: YieldNotes
) -> Iterator[_Member]:
    panel, timeline, bond = fitted.panel, fitted.timeline, fitted.panel.plan.bond
    placed: dict[tuple[str, int], Event] = {}
    for event in fitted.events.reported:
        day_0 = timeline.day_0(event.date)
        if obstacle := timeline.obstacle(event.date):
            yield_notes.add(left_out_of_pool(event.date, obstacle), bond)
        elif placed.setdefault((event.group or UNGROUPED, day_0), event).date != event.date:
            yield_notes.add(pooled_once(event.date), bond)
    dates = {day_0: event.date for (_, day_0), event in placed.items()}
    for note in _overlaps(fitted, dates):
        yield_notes.add(note)
    daily = DailyChannel.each_of(fitted.regressions, np.array(sorted(dates), dtype=np.int64))
    about = panel.country, panel.maturity, panel.plan.recipe.split
    for (group, day_0), event in placed.items():
        for fault in fitted.quote_faults.every_note(day_0):
            yield_notes.add(fault_in_pool(event.date, fault), bond)
        # One announcement may fall on different days in two markets, and is still one event.
        seen = observations(fitted.regressions, day_0, tuple(map(event.date_in, markets)))
        for channel, observation, series in zip(panel.shown, seen, daily, strict=False):
            role = _own_role(fitted, channel)
            yield _Member(*about, group, event.date, channel, observation, series, bond, role)


def _overlaps(fitted: FittedYield, dates: dict[int, date]) -> Iterator[Note]:
    timeline = fitted.timeline
    sharing, estimating = [], []
    for day_0, day in sorted(dates.items()):
        rows = timeline.rows(day_0)
        for earlier in sorted(
            at for at in dates if rows[0] - len(timeline.method.window) < at < day_0
        ):
            if day_0 - earlier < len(timeline.method.window):
                sharing.append((dates[earlier], day))
            elif np.isin(timeline.window(earlier), rows).any():
                estimating.append((dates[earlier], day))
    if sharing:
        yield pooled_windows_shared(sharing)
    if estimating:
        yield pooled_in_estimation(estimating)


def _keys(key: PoolKey, members: Sequence[_Member]) -> Record:
    """Return a pool's key columns. At one event, the date is that of the first market to hear."""
    _, maturity, group, event, channel = key
    countries = ",".join(dict.fromkeys(member.country for member in members))
    day = min(member.date for member in members) if event else None
    keys = countries, maturity, group, day, channel
    return {**dict(zip(_KEYS, keys, strict=True)), "n": len(members)}


def _untested(name: str, reason: Untestable, notes: Sequence[Note]) -> Record:
    return {"test": name, "notes": (no_test(str(reason)), *notes)}


def _tested(name: str, test: Callable[[], Outcome], notes: Sequence[Note]) -> Record:
    try:
        statistic, p = test()
    except Untestable as reason:
        return _untested(name, reason, notes)
    return {"test": name, "statistic": statistic, "p": p, "notes": tuple(notes)}


def _robust_row(members: Sequence[_Member], robust: PooledRobust, notes: list[Note]) -> Record:
    by_event: dict[EventKey, dict[DailyChannel, date]] = {}
    for member in members:
        by_event.setdefault(member.observation.event, {})[member.daily] = member.date
    try:
        outcome, too_few = robust.test([by_event[event] for event in sorted(by_event)])
    except Untestable as reason:
        return _untested(ROBUST, reason, notes)
    fallback = [few_placebos(FEWEST_PLACEBO_DAYS)] if too_few else []
    return _tested(ROBUST, lambda: outcome, [*notes, *fallback])


def _test_rows(key: PoolKey, members: Sequence[_Member], robust: PooledRobust) -> Iterator[Record]:
    sample = [member.observation for member in members]
    row = _keys(key, members) | {"mean_bp": np.mean([each.car for each in sample])}
    splits = list(dict.fromkeys(member.split for member in members))
    notes = [splits_differ(splits)] if len(splits) > 1 else []
    clustered = len({each.event for each in sample}) < len(sample)
    yield row | _robust_row(members, robust, notes)
    for name, test in TESTS.items():
        if len(sample) < 2:
            yield row | {"test": name, "notes": (no_test("alone"),)}
            continue
        ignores = clustered and name not in ("kolari_pynnonen", "rank")
        warning = [dates_shared_by_countries()] if ignores else []
        yield row | _tested(name, partial(test, sample), [*notes, *warning])


def _equal_size_row(key: PoolKey, eased: list[_Member], tightened: list[_Member]) -> Record:
    samples = [[member.observation for member in members] for members in (eased, tightened)]
    net = sum(event_means(sample).mean() for sample in samples)
    outcome = _tested(EQUAL_SIZE, partial(equal_size, *samples), [])
    return _keys(key, eased + tightened) | {"mean_bp": net} | outcome
