"""The cumulative effect from before an event to weeks after it.

Up to the end of the event window each day is forecast from the actual lag, as in `abnormal`.
After it the lag is the model's own forecast, since actual lags would pass part of a lasting
effect off as normal. A shock e(t) then echoes in later errors, u(t) = e(t) + alpha u(t-1), and
the bands count those echoes and, by the delta method, the error in the coefficients.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from qeevents.arrays import Floats
from qeevents.errors import UsageError, listing
from qeevents.results import Result
from qeevents.study.abnormal import NOTE_SEPARATOR
from qeevents.study.inference import Exposure, t_test, variance_of_sum
from qeevents.study.study import Fitted, Notebook, Study, fit_panel, fitted_panels
from qeevents.study.subjects import Subject, subjects

_LONGEST = 250
_FIGURES = ("raw_bp", "car_bp", "se_bp", "low_bp", "high_bp", "t", "p")


def persistence_study(study: Study, before: int, after: int) -> Study:
    """Move the estimation rows back, so that they keep their gap from the first day shown."""
    window = study.method.window
    if not (
        max(-window.first, 0) <= before <= _LONGEST and max(window.last, 0) <= after <= _LONGEST
    ):
        raise UsageError(
            f"The days before ({before}) and after ({after}) must take in day 0 and the window "
            f"{window}, and be at most {_LONGEST} each."
        )
    return replace(study, method=replace(study.method, gap=study.method.gap + before))


def persistence(study: Study, before: int = 5, after: int = 20) -> Result:
    """Return a row for each event or group sum, day and channel."""
    study = persistence_study(study, before, after)
    notebook = Notebook(*study.events.notes)
    rows: list[dict[str, object]] = []
    for fitted in fitted_panels(study, notebook):
        if fitted.panel.lag_of:
            fitted = fit_panel(replace(fitted.panel, lag_of={}), study.events, study.method)
            notebook.add(
                "To be forecast far ahead, each part of the risk-free rate has its own lag."
            )
        held = list(subjects(study.events, fitted))
        days = {day for subject in held for day in subject.days}
        paths = {day: _path(fitted, day, before, after) for day in days}
        for subject in held:
            notes = [*subject.notes, *_notes(fitted, subject, paths, before, after)]
            own = [paths[day] for day in subject.days]
            rows += _rows(fitted, subject, own, before, NOTE_SEPARATOR.join(notes))
    table = pd.DataFrame(rows, columns=[*held[0].keys, "day", "channel", *_FIGURES, "notes"])
    types = {"date": "datetime64[s]", "day": "Int64", **dict.fromkeys(_FIGURES, "float64")}
    return Result(table.astype(types), notebook.notes, study.quotes.synthetic)


@dataclass(frozen=True)
class _Path:
    """Cumulative figures of shape (channels, days), and each day's exposure to shocks."""

    raw: Floats
    car: Floats
    exposures: list[Exposure]
    explosive: bool


def _path(fitted: Fitted, day_0: int, before: int, after: int) -> _Path:
    fits, timeline = fitted.fits, fitted.timeline
    days = np.arange(day_0 - before, min(day_0 + after, timeline.stretch[1][day_0]) + 1)
    rows = timeline.rows(day_0)
    coefficients = fits.coefficients[..., day_0]
    regressors = fits.regressor_rows(days, forecast=True)
    gradient = regressors.copy()
    echoes = np.tile(np.eye(len(days)), (len(coefficients), 1, 1))
    alpha = coefficients[:, :1] if timeline.lags else np.zeros(1)
    beyond = before + timeline.method.window.last + 1
    for at in range(max(beyond, 1), len(days)) if timeline.lags else ():
        regressors[:, at, 0] = np.sum(regressors[:, at - 1] * coefficients, axis=1)
        gradient[:, at] = regressors[:, at] + alpha * gradient[:, at - 1]
        echoes[:, at] += alpha * echoes[:, at - 1]
    changes = fits.design.changes[:, days]
    expected = np.einsum("ctk,ck->ct", regressors, coefficients)
    w = gradient.cumsum(axis=1) @ np.linalg.pinv(fits.regressor_rows(rows))
    weights = np.concatenate([-w, echoes.cumsum(axis=1)], axis=2)
    exposures = [
        Exposure(
            np.append(rows, days), weights[:, at], fits.covariance[..., day_0], fits.dof[:, day_0]
        )
        for at in range(len(days))
    ]
    explosive = bool((np.abs(alpha) >= 1).any())
    return _Path(changes.cumsum(axis=1), (changes - expected).cumsum(axis=1), exposures, explosive)


def _rows(
    fitted: Fitted, subject: Subject, paths: list[_Path], before: int, notes: str
) -> Iterator[dict[str, object]]:
    if not paths:
        yield from (
            {**subject.keys, "channel": name, "notes": notes} for name in fitted.panel.shown
        )
    for at in range(min((len(path.exposures) for path in paths), default=0)):
        raw, car = (
            np.append(by_channel, by_channel.sum())
            for by_channel in np.sum([[path.raw[:, at], path.car[:, at]] for path in paths], axis=0)
        )
        variance, dof = variance_of_sum([path.exposures[at] for path in paths])
        figures = {"raw_bp": raw, "car_bp": car, **t_test(car, variance, dof)}
        for row, channel in enumerate(fitted.panel.shown):
            own = {name: values[row] for name, values in figures.items()}
            yield {**subject.keys, "day": at - before, "channel": channel, **own, "notes": notes}


def _notes(
    fitted: Fitted, subject: Subject, paths: dict[int, _Path], before: int, after: int
) -> Iterator[str]:
    if not subject.days:
        return
    last = min(len(paths[day].exposures) for day in subject.days) - before - 1
    if last < after:
        yield f"the data stop or break off after day {last:+d}"
    if any(paths[day].explosive for day in subject.days):
        yield "an AR coefficient is 1 or more in size, so the forecast does not settle"
    timeline = fitted.timeline
    if subject.event:
        offsets = (
            (day, timeline.day_0(day) - subject.days[0]) for day in timeline.event_dates.tolist()
        )
        inside = [
            f"{day} (day {offset:+d})"
            for day, offset in offsets
            if offset and -before <= offset <= last
        ]
        if inside:
            yield f"other events lie inside the horizon: {listing(inside)}"
    elif (np.diff(subject.days) <= before + last).any():
        yield "its events' horizons overlap, and the days that they share are counted twice"
