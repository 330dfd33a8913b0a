"""The t test and the robust test, for some events and for any sum of them.

Each estimate's error is a weighted sum of daily shocks, which `Exposures` holds. One event's window
often lies in the next one's estimation days, so the weights of a sum are added day by day before
they are squared.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np

from qeevents.base.arrays import Flags, Floats, Integers
from qeevents.estimation.estimator import Regressions
from qeevents.estimation.inference import t_test
from qeevents.estimation.robust import null_of_sum, placebo_null, robust_test


@dataclass(frozen=True)
class Exposures:
    """`weights`, shape (events, channels, days), is -w on the estimation rows, and 1 in the window.

    An event's first weight is on its day in `starts`. `covariance` holds each event's S, and `dof`
    and `sigma` have the shape (events, channels + 1). After the events there may be one more
    axis, for versions of a panel that share their days.
    """

    starts: Integers
    weights: Floats
    covariance: Floats
    dof: Floats
    sigma: Floats

    @classmethod
    def stacked(cls, versions: Sequence[Self]) -> Self:
        fields = ("weights", "covariance", "dof", "sigma")
        arrays = (np.stack([getattr(each, name) for each in versions], axis=1) for name in fields)
        return cls(versions[0].starts, *arrays)

    @cached_property
    def _scaled(self) -> Floats:
        """Weights on shocks of unit variance, shape (2 tests, 2, events, channels, days).

        For the t test and then the robust one: a row a channel, and then the rows of their sum.
        """
        variances, axes = np.linalg.eigh(self.covariance)
        root = (axes * np.sqrt(variances.clip(min=0))[..., None, :]) @ axes.mT
        weights, channels = self.weights, self.weights.shape[-2]
        scaled = np.empty((2, 2, *weights.shape))
        deviations = np.sqrt(np.diagonal(self.covariance, axis1=-2, axis2=-1))
        np.multiply(deviations[..., None], weights, out=scaled[0, 0])
        np.matmul(root, weights, out=scaled[0, 1])
        np.multiply(self.sigma[..., :-1, None], weights, out=scaled[1, 0])
        np.multiply(self.sigma[..., -1:, None] / np.sqrt(channels), weights, out=scaled[1, 1])
        return scaled

    @cached_property
    def variances(self) -> Floats:
        """Each event's own, shape (2 tests, events, channels + 1)."""
        return _squared_length(self._scaled)

    def variance_of_sum(self, members: Integers) -> Floats:
        """Shape (2 tests, channels + 1)."""
        starts, days = self.starts[members] - self.starts[members].min(), self.weights.shape[-1]
        together = np.zeros((2, 2, *self.weights.shape[1:-1], starts.max() + days))
        for member, start in zip(members.tolist(), starts.tolist(), strict=True):
            together[..., start : start + days] += self._scaled[:, :, member]
        return _squared_length(together)

    def dof_of_sum(self, members: Integers) -> Floats:
        """Welch and Satterthwaite's degrees of freedom."""
        own = self.variances[0, members]
        spread = np.sum(own**2 / self.dof[members], axis=0)
        return np.asarray(own.sum(axis=0) ** 2 / np.where(spread > 0, spread, np.nan))


def _squared_length(scaled: Floats) -> Floats:
    by_row = np.einsum("...d,...d->...", scaled, scaled)
    channels, whole = by_row[:, 0], by_row[:, 1].sum(axis=-1, keepdims=True)
    # Channels that offset one another exactly leave only rounding error in their sum.
    whole[whole <= 1e-11 * channels.sum(axis=-1, keepdims=True)] = 0
    return np.concatenate([channels, whole], axis=-1)


def window_exposures(regressions: Regressions, zeros: Integers) -> Exposures:
    window = regressions.timeline.method.window
    leverage = regressions.leverage[..., zeros]
    return exposures(regressions, zeros, leverage, window.first, np.ones(len(window)))


def exposures(
    regressions: Regressions,
    zeros: Integers,
    leverage: Floats,
    first_day: int,
    shocks: Floats,
) -> Exposures:
    """`shocks` weighs the days from `first_day` on; `leverage` is h, (k, channels, events)."""
    design, timeline = regressions.design, regressions.timeline
    length = timeline.method.estimation_days
    first_row = 1 - timeline.method.gap - length
    rows = (zeros + first_row)[:, None] + np.arange(length)
    used = rows >= timeline.stretch[0][zeros, None]
    rows *= used
    regressors = design.variables.take(rows, axis=1)[design.positions]
    weights = np.zeros((len(zeros), len(design.changes), first_day - first_row + shocks.shape[-1]))
    weights[..., :length] = np.einsum("cker,kce->ecr", regressors, -leverage)
    weights[..., :length] *= (used & timeline.usable[rows])[:, None]
    weights[..., first_day - first_row :] = shocks
    covariance = regressions.covariance[..., zeros].transpose(2, 0, 1)
    own = regressions.fit.dof[:, regressions.columns][:, zeros]
    dof = np.concatenate([own, own.min(axis=0, keepdims=True)])
    return Exposures(zeros + first_row, weights, covariance, dof.T, regressions.sigma[:, zeros].T)


Figures = dict[str, Floats]
Null = tuple[Floats, Flags]


@dataclass(frozen=True)
class EventTests:
    """`car` and `too_few_placebos` have the shape (events, channels + 1)."""

    car: Floats
    exposures: Exposures
    null: Floats
    too_few_placebos: Flags

    @classmethod
    def of(cls, regressions: Regressions, zeros: Integers, placebos: Integers) -> Self:
        """Prepare the tests of the windows at some days 0, given their `placebo_table`."""
        exposures = window_exposures(regressions, zeros)
        return cls(regressions.car[:, zeros].T, exposures, *placebo_null(regressions.z, placebos))

    @classmethod
    def of_versions(cls, versions: Sequence[Regressions], zeros: Integers, null: Null) -> Self:
        """The same for versions of a panel at once. Every figure gains an axis before its last."""
        exposures = Exposures.stacked([window_exposures(each, zeros) for each in versions])
        return cls(np.stack([each.car[:, zeros].T for each in versions], axis=1), exposures, *null)

    def for_same_placebos(self, regressions: Regressions, zeros: Integers) -> "EventTests":
        """Prepare the tests of a forecast that differs only on event days, which no placebo has."""
        exposures = window_exposures(regressions, zeros)
        return EventTests(regressions.car[:, zeros].T, exposures, self.null, self.too_few_placebos)

    def falls_back(self, members: Integers) -> Flags:
        """Say for each channel whether any of these events has too few placebos."""
        return np.asarray(self.too_few_placebos[members].any(axis=0))

    def each(self, *, intervals: bool = True) -> Figures:
        """Return figures of the shape (events, channels + 1)."""
        return _tested(self.car, self.exposures.variances, self.exposures.dof, self.null, intervals)

    def summed(self, members: Integers, *, intervals: bool = True) -> Figures:
        """Return figures of the shape (channels + 1,)."""
        exposures = self.exposures
        null = null_of_sum(self.null[members], np.sqrt(exposures.variances[1, members]))
        if intervals:
            null = np.sort(null)
        variances, dof = exposures.variance_of_sum(members), exposures.dof_of_sum(members)
        return _tested(self.car[members].sum(axis=0), variances, dof, null, intervals)


def null_of_versions(versions: Sequence[Regressions], placebos: Integers) -> Null:
    """Return the placebo values for `of_versions`. They are only counted, so float32 is enough."""
    z: Any = np.concatenate([each.z for each in versions], dtype=np.float32)
    null, too_few = placebo_null(z, placebos)
    shape = len(placebos), len(versions), len(versions[0].z)
    return null.reshape(*shape, null.shape[-1]), too_few.reshape(shape)


def _tested(car: Floats, variances: Floats, dof: Floats, null: Floats, intervals: bool) -> Figures:
    return {
        "car_bp": car,
        **t_test(car, variances[0], dof, intervals=intervals),
        **robust_test(car, variances[1], null, intervals=intervals),
    }
