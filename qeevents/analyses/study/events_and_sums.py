"""The subjects that get rows in a result: each event, and the sum of each group."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import isnan

import numpy as np
import pandas as pd

from qeevents.analyses.study.fitting import FittedYield
from qeevents.analyses.study.notes import (
    day_0_is_later,
    dummy_matters,
    few_placebos,
    no_event_in_sum,
    no_placebo,
    no_robust_test,
    no_t,
    not_estimated,
    own_regression_differs,
    sum_counts_once,
    sum_counts_twice,
    sum_incomplete,
    tests_disagree,
)
from qeevents.analyses.study.quote_faults import quotes_in_doubt, sum_in_doubt
from qeevents.base.arrays import Integers
from qeevents.base.caller import option
from qeevents.base.errors import DataError
from qeevents.base.notes import Note
from qeevents.base.results import worded
from qeevents.channels.selection import unit_of
from qeevents.estimation.inference import LEVEL
from qeevents.estimation.placebo import FEWEST_PLACEBO_DAYS
from qeevents.estimation.volatility import FROZEN_DAYS
from qeevents.events.event import Event


@dataclass(frozen=True)
class EventOrSum:
    """One event, or the sum of a group.

    `days` holds its distinct days 0 in order, and is empty if it cannot be estimated. `notes`
    holds, for each channel, the notes that do not depend on the estimates.
    """

    keys: dict[str, object]
    days: tuple[int, ...]
    notes: Mapping[str, Sequence[Note]]
    event: Event | None = None

    def among(self, zeros: Integers) -> Integers:
        """Return the positions of its days in the array that `days_0` returns."""
        return np.searchsorted(zeros, self.days)


def events_and_sums(fitted: FittedYield) -> Iterator[EventOrSum]:
    for group, members in fitted.events.groups.items():
        held = [_event(event, fitted) for event in members]
        yield from held
        if group:
            yield _sum(group, held, fitted)


def days_0(held: Iterable[EventOrSum]) -> Integers:
    """Return the distinct days 0 of some events and sums, in order."""
    return np.array(sorted({day for each in held for day in each.days}), dtype=np.int64)


def _event(event: Event, fitted: FittedYield) -> EventOrSum:
    timeline, panel = fitted.timeline, fitted.panel
    own = {"group": event.group, "date": event.date, "label": event.label}
    day_0 = timeline.day_0(event.date)
    if obstacle := timeline.obstacle(event.date):
        reason = dict.fromkeys(panel.shown, (not_estimated(obstacle),))
        return EventOrSum({**panel.keys(day_0), **own}, (), reason, event)
    day = timeline.days[day_0].item()
    late = [day_0_is_later(event.date, day)] if day != event.date else []
    notes = {channel: late + faults for channel, faults in fitted.quote_faults.notes(day_0).items()}
    return EventOrSum({**fitted.keys(day_0), **own}, (day_0,), notes, event)


def _sum(group: str, members: Sequence[EventOrSum], fitted: FittedYield) -> EventOrSum:
    own, channels = {"group": group, "date": None, "label": f"{group} sum"}, fitted.panel.shown
    days = sorted({day for member in members for day in member.days})
    if not days:
        reason = dict.fromkeys(channels, (no_event_in_sum(),))
        return EventOrSum({**fitted.panel.keys(), **own}, (), reason)
    shared = []
    if lacking := [each.event.date for each in members if each.event and not each.days]:
        shared.append(sum_incomplete(lacking))
    if len(days) < len(members) - len(lacking):
        shared.append(sum_counts_once())
    if any(later - day < len(fitted.timeline.method.window) for day, later in pairwise(days)):
        shared.append(sum_counts_twice())
    notes = {channel: [*shared, *_doubts(members, channel)] for channel in channels}
    return EventOrSum({**fitted.keys(days[0]), **own}, tuple(days), notes)


def _doubts(members: Sequence[EventOrSum], channel: str) -> Iterator[Note]:
    doubtful = [
        each.event.date for each in members if each.event and quotes_in_doubt(each.notes[channel])
    ]
    if doubtful:
        yield sum_in_doubt(doubtful)


ROBUST = ("se_robust_bp", "low_robust_bp", "high_robust_bp", "p_robust")

_SMALLEST_BP = 0.05


def require_estimates(table: pd.DataFrame) -> None:
    """Stop if no event in the table could be estimated, and give the first one's reason.

    Commands call this after they print, since the table gives the reason for every event.
    """
    if table["car_bp"].isna().all():
        rows = worded(table.head(1)).to_dict("records")
        reason = "".join(f"; {row['date']:%Y-%m-%d} was {row['notes']}" for row in rows)
        raise DataError(
            f"No event could be estimated{reason}. "
            f"Load quotes that cover the events, or choose others with {option('events')}."
        )


def estimate_notes(
    row: Mapping[str, float], channel: str, too_few_placebos: bool
) -> Iterator[Note]:
    """Yield the notes that one row's figures call for."""
    car, dummy, direct = row["car_bp"], row["dummy_bp"], row.get("direct_bp", np.nan)
    if isnan(row["t"]):
        yield no_t()
    elif isnan(row["p_robust"]):
        yield no_robust_test(FROZEN_DAYS)
    flips = car * (car + dummy) < 0
    if abs(dummy) >= _SMALLEST_BP and (flips or abs(dummy) > abs(car) / 2):
        yield dummy_matters(flips, car + dummy, row["raw_bp"], unit_of(channel, short=True))
    if abs(direct - car) > row["se_bp"]:
        yield own_regression_differs(direct)
    p, placebo = row["p"], row.get("p_placebo", np.nan)
    if "p_placebo" in row and isnan(placebo) and not isnan(p):
        yield no_placebo(FEWEST_PLACEBO_DAYS)
    if not isnan(placebo) and (p < LEVEL) != (placebo < LEVEL):
        yield tests_disagree(p, placebo)
    if too_few_placebos and not isnan(row["p_robust"]):
        yield few_placebos(FEWEST_PLACEBO_DAYS)
