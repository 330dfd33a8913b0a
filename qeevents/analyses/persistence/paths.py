"""The cumulative abnormal change from before day 0 to weeks after it, for every day as day 0.

Up to the end of the event window each day is forecast from the actual lag, as for the CAR. After
it the lag is the model's own forecast, since actual lags would pass part of a lasting effect off
as normal. A shock e(t) then echoes in later errors, u(t) = e(t) + alpha u(t-1), and the variance
counts those echoes and, by the delta method, the error in the coefficients.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from qeevents.base.arrays import Floats, Integers
from qeevents.estimation.estimator import Regressions, with_mean, with_sum
from qeevents.estimation.placebo import ordinary_days, placebo_table
from qeevents.estimation.robust import placebo_null
from qeevents.estimation.significance import EventTests, Exposures, exposures
from qeevents.estimation.timeline import shifted


@dataclass(frozen=True)
class PathDay:
    """The events' cumulative figures on one day, each of the shape (events, channels + 1)."""

    raw: Floats
    dummy: Floats
    tests: EventTests
    without_dummy: EventTests


def path_days(regressions: Regressions, zeros: Integers, offsets: range) -> Iterator[PathDay]:
    """Yield one day at a time: for many events, each day's tests take megabytes."""
    timeline = regressions.timeline
    placebos = placebo_table(timeline.days, ordinary_days(timeline, offsets), zeros)
    days = _path_days(regressions, zeros, offsets)
    without = None
    if timeline.method.subtracts_dummy:
        without = _path_days(regressions.without_dummy(), zeros, offsets)
    for _ in offsets:
        # A day with too few rows may have any alpha, whose powers overflow; none of those is used.
        with np.errstate(over="ignore", invalid="ignore"):
            day = next(days)
            # No placebo's path holds an event, so both estimates have the same placebos.
            null = placebo_null(day.z, placebos)
            tests = second = EventTests(day.car, day.exposures, *null)
            if without:
                other = next(without)
                second = EventTests(other.car, other.exposures, *null)
        yield PathDay(day.raw, day.dummy, tests, second)


class _Step(NamedTuple):
    """The events' figures up to one day. Only `z` is for every day taken as day 0."""

    raw: Floats
    car: Floats
    dummy: Floats
    exposures: Exposures
    z: Floats


def _path_days(regressions: Regressions, zeros: Integers, offsets: range) -> Iterator[_Step]:
    timeline = regressions.timeline
    alpha = ar_coefficients(regressions)
    raw, car, gradient = np.zeros_like(alpha), np.zeros_like(alpha), 0 * regressions.coefficients
    echoes, echoed_variance = [np.ones_like(alpha)], np.ones_like(alpha)
    for length, (change, expected, slope) in enumerate(_forecasts(regressions, offsets), start=1):
        raw, car, gradient = raw + change, car + change - expected, gradient + slope
        if offsets[length - 1] > timeline.method.window.last:
            echoes.append(1 + alpha * echoes[-1])
            echoed_variance = echoed_variance + echoes[-1] ** 2
        leverage = regressions.fit.solve(gradient, regressions.columns)
        spread = length - len(echoes) + echoed_variance + np.sum(leverage * gradient, axis=0)
        shocks = np.ones((len(zeros), len(alpha), length))
        shocks[..., -len(echoes) :] = np.array([each[:, zeros] for each in echoes[::-1]]).T
        weights = exposures(regressions, zeros, leverage[..., zeros], offsets[0], shocks)
        z = with_sum(car) / (regressions.sigma * np.sqrt(with_mean(spread)))
        dummy = 0 * car
        if "dummy" in timeline.method.regressors:
            dummy = gradient[-1] * regressions.coefficients[-1]
        own_raw, own_car, own_dummy = (with_sum(each[:, zeros]).T for each in (raw, car, dummy))
        yield _Step(own_raw, own_car, own_dummy, weights, z)


def ar_coefficients(regressions: Regressions) -> Floats:
    """Return alpha, shape (channels, days); 0 in a model with no lag."""
    design = regressions.design
    return (
        regressions.coefficients[0] if regressions.timeline.lags else np.zeros_like(design.changes)
    )


def _forecasts(regressions: Regressions, offsets: range) -> Iterator[tuple[Floats, Floats, Floats]]:
    """Yield each day's change, its forecast, and that forecast's gradient in the coefficients."""
    design, coefficients = regressions.design, regressions.coefficients
    method, alpha = regressions.timeline.method, ar_coefficients(regressions)
    expected, slope = np.zeros_like(alpha), 0 * coefficients
    for offset in offsets:
        variables = shifted(design.variables, offset)
        rows = regressions.as_forecast(variables)
        if "dummy" in method.regressors and offset not in method.window.offsets:
            rows[-1] = 0  # other events in the horizon are news to be noted, not normal changes
        own_lag = bool(regressions.timeline.lags) and offset > method.window.last
        if own_lag:
            rows[0] = expected
        slope = rows + alpha * slope * own_lag
        counted = shifted(regressions.timeline.has_change, offset)
        expected = np.sum(rows * coefficients, axis=0) * counted
        yield variables[: len(alpha)], expected, slope * counted
