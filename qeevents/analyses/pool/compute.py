"""The mean effect across events, countries or both."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date

import numpy as np
import pandas as pd

from qeevents.analyses.pool import contrasts
from qeevents.analyses.pool.classical_tests import (
    EventKey,
    observations,
)
from qeevents.analyses.pool.contrasts import DIFFERENCE, EQUAL_SIZE, contrast_row
from qeevents.analyses.pool.notes import (
    fault_in_pool,
    left_out_of_pool,
    name_opposed_groups,
    pooled_in_estimation,
    pooled_once,
    pooled_windows_shared,
    zeros_left_out_of_pool,
)
from qeevents.analyses.pool.robust_test import DailyChannel, PooledRobust
from qeevents.analyses.pool.rows import Estimate, Member, Record, rows_of_tests
from qeevents.analyses.study.contrast import USUAL_NAMES, Contrast
from qeevents.analyses.study.fitting import FittedYield, Study, fitted_panels, market_of
from qeevents.analyses.study.yield_notes import YieldNotes
from qeevents.base.arguments import choose
from qeevents.base.arrays import Integers
from qeevents.base.caller import option
from qeevents.base.errors import DataError, UsageError
from qeevents.base.notes import Note
from qeevents.base.results import Result
from qeevents.channels.split_choice import selected_bonds
from qeevents.estimation.estimator import Regressions
from qeevents.events.event import Event
from qeevents.quotes.names import SeriesName

ACROSS = ("both", "events", "countries")
UNGROUPED = "No group"
_KEYS = ("country", "maturity", "group", "date", "channel")
_FIGURES = ("n", "mean_bp", "test", "statistic", "p", "notes")
_WITHOUT_DUMMY = (
    "mean_no_dummy_bp",
    "p_no_dummy",
    "p_sign_flip",
    "statistic_no_dummy",
    "p_confirmed",
)
_OWN_REGRESSION = ("direct_bp", "p_direct", "direct_no_dummy_bp", "p_direct_no_dummy")

PoolKey = tuple[str, str, str, EventKey | None, str]
"""Country, maturity, group, event and channel. The part that is averaged over is left empty."""


def pool(
    study: Study,
    across: str = "both",
    easing: str | None = None,
    tightening: str | None = None,
    contrast: Contrast | None = None,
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
    rows = [
        _keys(key, held) | row for key, held in pools.items() for row in rows_of_tests(held, robust)
    ]
    for (country, maturity, group, event, channel), eased in pools.items():
        tightened = pools.get((country, maturity, opposed[1], None, channel))
        if group == opposed[0] and event is None and tightened:
            key = (country, maturity, " vs ".join(opposed), None, channel)
            row = contrast_row(EQUAL_SIZE, opposed, [eased, tightened])
            rows.append(_keys(key, eased + tightened) | row)
    if contrast:
        kept = [member for held in pools.values() for member in held]
        rows += _contrast_rows(kept, contrast, each_country=across == "events")
    if not all(opposed) and across != "countries":
        yield_notes.add(name_opposed_groups())
    columns = [*_KEYS, *_FIGURES, *_WITHOUT_DUMMY, *_OWN_REGRESSION, *contrasts.COLUMNS]
    types = {"date": "datetime64[s]", "first_events": "Int64", "second_events": "Int64"}
    no_sides = {"first_side": "", "second_side": ""}
    table = pd.DataFrame([no_sides | row for row in rows], columns=columns)
    return study.result("pool", table.astype(types), yield_notes.notes)


def _contrast_rows(
    members: Sequence[Member], contrast: Contrast, *, each_country: bool
) -> list[Record]:
    """Contrast groups within each pool of countries, or countries within each group."""
    pools: dict[PoolKey, tuple[list[Member], list[Member]]] = {}
    for member in members:
        country = member.bond.issuer
        if (side := contrast.side_of(member.group, country)) is not None:
            group = member.group if contrast.of_countries else " vs ".join(contrast.names)
            scope = country if each_country and not contrast.of_countries else ""
            key = scope, member.bond.maturity, group, None, member.channel
            pools.setdefault(key, ([], []))[side].append(member)
    rows = [
        _keys(key, [*sides[0], *sides[1]]) | contrast_row(DIFFERENCE, contrast.names, sides)
        for key, sides in pools.items()
        if all(sides)
    ]
    if not rows:
        wider = option("country" if contrast.of_countries else "group")
        raise DataError(
            f"{' and '.join(contrast.names)} do not both have an estimate, so cannot be "
            f"contrasted. Check {wider}, and that the events lie within the data."
        )
    return rows


def _pools(members: Sequence[Member], across: str) -> dict[PoolKey, list[Member]]:
    pools: dict[PoolKey, list[Member]] = {}
    for member in members:
        country = member.bond.issuer if across == "events" else ""
        event = member.event if across == "countries" else None
        key = country, member.bond.maturity, member.group, event, member.channel
        pools.setdefault(key, []).append(member)
    return pools


def _without_own_zeros(
    pools: dict[PoolKey, list[Member]], yield_notes: YieldNotes
) -> dict[PoolKey, list[Member]]:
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
    return "risk-free rate" if fitted.panel.is_zero_by_construction(channel) else ""


def _direction(study: Study, given: str | None, direction: str) -> str:
    groups = [group for group in study.events.groups if group]
    if given:
        return choose(given, groups, f"{direction} group")
    return next((group for group in groups if group.lower() in USUAL_NAMES[direction]), "")


def _members(
    fitted: FittedYield, markets: Sequence[str], yield_notes: YieldNotes
) -> Iterator[Member]:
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
    zeros = np.array(sorted(dates), dtype=np.int64)
    summed = _estimates_of(fitted.regressions, zeros)
    direct = _estimates_of(fitted.direct, zeros) if len(panel.shown) > 1 else None
    split = panel.plan.recipe.split
    for (group, day_0), event in placed.items():
        for fault in fitted.quote_faults.every_note(day_0):
            yield_notes.add(fault_in_pool(event.date, fault), bond)
        # One announcement may fall on different days in two markets, and is still one event.
        key = tuple(map(event.date_in, markets))
        for channel, both in zip(panel.shown, summed(day_0, key), strict=False):
            own = direct(day_0, key)[0] if direct and channel == panel.whole else None
            role = _own_role(fitted, channel)
            yield Member(bond, split, group, event.date, channel, *both, own, role)


def _estimates_of(
    regressions: Regressions, zeros: Integers
) -> Callable[[int, EventKey], list[tuple[Estimate, Estimate]]]:
    """Return a function that gives each channel's two estimates at one of these days 0."""
    versions = [regressions]
    if regressions.timeline.method.subtracts_dummy:
        versions.append(regressions.without_dummy())
    daily = [DailyChannel.each_of(each, zeros) for each in versions]

    def estimates(day_0: int, event: EventKey) -> list[tuple[Estimate, Estimate]]:
        found = [
            list(map(Estimate, observations(each, day_0, event), channels))
            for each, channels in zip(versions, daily, strict=True)
        ]
        return list(zip(found[0], found[-1], strict=True))

    return estimates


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
        yield pooled_in_estimation(estimating).as_detail()


def _keys(key: PoolKey, members: Sequence[Member]) -> Record:
    """Return a pool's key columns. At one event, the date is that of the first market to hear."""
    _, maturity, group, event, channel = key
    countries = ",".join(dict.fromkeys(member.bond.issuer for member in members))
    day = min(member.date for member in members) if event else None
    keys = countries, maturity, group, day, channel
    return dict(zip(_KEYS, keys, strict=True))
