"""The cumulative effect from before an event to weeks after it."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from qeevents.analyses.persistence.notes import (
    events_in_horizon,
    explosive_forecast,
    horizons_overlap,
    parts_have_own_lags,
    path_cut_short,
    path_skips_a_day,
)
from qeevents.analyses.persistence.paths import PathDay, ar_coefficients, path_days
from qeevents.analyses.study.estimates import ROBUST, estimate_notes, second_estimate
from qeevents.analyses.study.events_and_sums import EventOrSum, days_0, events_and_sums
from qeevents.analyses.study.fitting import (
    SECOND_ESTIMATE,
    FittedYield,
    Study,
    fit_panel,
    fitted_panels,
)
from qeevents.analyses.study.yield_notes import YieldNotes
from qeevents.base.arrays import Flags
from qeevents.base.errors import UsageError
from qeevents.base.notes import Note
from qeevents.base.results import Result
from qeevents.estimation.estimator import Regressions
from qeevents.estimation.significance import EventTests, Figures

BEFORE, AFTER = 5, 20
_LONGEST = 250
_FIGURES = ("raw_bp", "car_bp", "dummy_bp", "se_bp", "low_bp", "high_bp", "t", "p")
_OWN_REGRESSION = {
    "direct_bp": "car_bp",
    "se_direct_bp": "se_robust_bp",
    "p_direct": "p_robust",
    "direct_no_dummy_bp": "no_dummy_bp",
    "p_direct_no_dummy": "p_no_dummy",
}
"""The columns for the yield's own regression, each with the figure of that path which it holds."""


def _moved_back(study: Study, before: int, after: int) -> Study:
    """Move the estimation days back, so that the gap lies before the first day that is shown."""
    window = study.method.window
    if not (
        max(-window.first, 0) <= before <= _LONGEST and max(window.last, 0) <= after <= _LONGEST
    ):
        raise UsageError(
            f"The days before ({before}) and after ({after}) must take in day 0 and the window "
            f"{window}, and be at most {_LONGEST} each."
        )
    return replace(study, method=replace(study.method, gap=study.method.gap + before))


def persistence(study: Study, before: int = BEFORE, after: int = AFTER) -> Result:
    """Return a row for each event or group sum, day and channel."""
    study = _moved_back(study, before, after)
    yield_notes = YieldNotes(*study.events.notes)
    tables = []
    for fitted in fitted_panels(study, yield_notes):
        if fitted.panel.lag_of:
            fitted = fit_panel(replace(fitted.panel, lag_of={}), fitted.events, study.method)
            yield_notes.add(parts_have_own_lags())
        tables.append(_table(fitted, before, after))
    table = pd.concat(tables, ignore_index=True)
    return study.result("persistence", table, yield_notes.notes, before=before)


def _last_day(fitted: FittedYield, subject: EventOrSum, after: int) -> int:
    return min(after, *(int(fitted.timeline.stretch[1][day]) - day for day in subject.days))


def _table(fitted: FittedYield, before: int, after: int) -> pd.DataFrame:
    subjects, channels = list(events_and_sums(fitted)), fitted.panel.shown
    # One that cannot be estimated keeps a row for each channel, to say why.
    lengths = [before + _last_day(fitted, s, after) + 1 if s.days else 1 for s in subjects]
    figures, too_few = _paths(fitted.regressions, subjects, lengths, before, after)
    direct = figures
    if len(channels) > 1:
        direct, _ = _paths(fitted.direct, subjects, lengths, before, after)
    notes = np.empty((len(subjects), len(channels)), dtype=object)
    # The figures at the window's end speak for the whole path.
    end = before + fitted.timeline.method.window.last
    at_end = {name: values[:, end, : len(channels)] for name, values in figures.items()}
    on_figures = estimate_notes(at_end, too_few[:, : len(channels)], channels)
    for at, subject in enumerate(subjects):
        remarks = list(_notes(fitted, subject, before, after))
        horizon = np.add.outer(subject.days, np.arange(-before, after + 1)).ravel().astype(np.int64)
        for row, channel in enumerate(channels):
            on_quotes = (
                *subject.notes[channel],
                *fitted.quote_faults.rolls_among(channel, horizon),
            )
            notes[at, row] = (*dict.fromkeys(on_quotes), *remarks, *on_figures.get((at, row), ()))
    shown = np.arange(before + after + 1) < np.array(lengths)[:, None]
    which, day, channel_at = np.nonzero(np.repeat(shown[..., None], len(channels), axis=2))
    estimated = np.array([bool(subject.days) for subject in subjects])[which]
    keys = pd.DataFrame([subject.keys for subject in subjects]).astype({"date": "datetime64[s]"})
    columns = {name: values[which, day, channel_at] for name, values in figures.items()}
    is_whole = channel_at == len(channels) - 1
    own = {
        name: np.where(is_whole, direct[source][which, day, 0], np.nan)
        for name, source in _OWN_REGRESSION.items()
    }
    return keys.take(which).assign(
        day=pd.arrays.IntegerArray(day - before, ~estimated),
        channel=pd.Index(channels).take(channel_at),
        **{name: columns[name] for name in _FIGURES},
        notes=notes[which, channel_at],
        **{name: columns[name] for name in ROBUST + SECOND_ESTIMATE},
        **own,
    )


def _paths(
    regressions: Regressions,
    subjects: list[EventOrSum],
    lengths: list[int],
    before: int,
    after: int,
) -> tuple[Figures, Flags]:
    """Return figures of the shape (subjects, days, channels + 1), and where placebos are few."""
    zeros = days_0(subjects)
    members = [subject.among(zeros) for subject in subjects]
    alone = [at for at, subject in enumerate(subjects) if subject.days and subject.event]
    sums = [at for at, subject in enumerate(subjects) if subject.days and not subject.event]
    own = [members[at][0] for at in alone]
    shape = len(subjects), before + after + 1, len(regressions.design.changes) + 1
    figures = {name: np.full(shape, np.nan) for name in _FIGURES + ROBUST + SECOND_ESTIMATE}
    for step, day in enumerate(path_days(regressions, zeros, range(-before, after + 1))):
        changes = {"raw_bp": day.raw, "dummy_bp": day.dummy}
        for name, values in (changes | _both(day, EventTests.each)).items():
            figures[name][alone, step] = values[own]
        for at in (at for at in sums if step < lengths[at]):
            summed = {name: values[members[at]].sum(axis=0) for name, values in changes.items()}
            tested = _both(day, partial(EventTests.summed, members=members[at]))
            for name, values in (summed | tested).items():
                figures[name][at, step] = values
    return figures, np.array([day.tests.falls_back(each) for each in members])


def _both(day: PathDay, test: Callable[[EventTests], Figures]) -> Figures:
    first = test(day.tests)
    second = first if day.without_dummy is day.tests else test(day.without_dummy)
    return first | second_estimate(first, second)


def _notes(fitted: FittedYield, subject: EventOrSum, before: int, after: int) -> Iterator[Note]:
    if not subject.days:
        return
    last, timeline = _last_day(fitted, subject, after), fitted.timeline
    if last < after:
        yield path_cut_short(last)
    if (np.abs(ar_coefficients(fitted.regressions)[:, subject.days]) >= 1).any():
        yield explosive_forecast()
    for skipped, reason in timeline.discontinuities.items():
        if any(-before <= skipped - day <= last for day in subject.days):
            yield path_skips_a_day(reason)
    if subject.event:
        offsets = (
            (day, timeline.day_0(day) - subject.days[0]) for day in timeline.event_dates.tolist()
        )
        inside = {day: offset for day, offset in offsets if offset and -before <= offset <= last}
        if inside:
            yield events_in_horizon(list(inside), list(inside.values()))
    elif (np.diff(subject.days) <= before + last).any():
        yield horizons_overlap()
