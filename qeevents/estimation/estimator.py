"""The batched estimator: one regression for each channel and for every day taken as day 0.

With d the daily change, X the (n, k) regressors on the estimation rows, e the residuals, L the
days in the window and g the sum of the forecast's regressor rows:

    b = (X'X)^-1 X'd        CAR = sum of d over the window - g'b
    h = (X'X)^-1 g          w = X h
    S(c, d) = e_c'e_d / sqrt((n - k_c)(n - k_d))
    Cov(CAR_c, CAR_d) = S(c, d) (L + w_c'w_d)

All of it follows from sums of products of two variables over the estimation rows, and those are
rolling sums. So events and placebo days come from the same few array operations.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations_with_replacement

import numpy as np

from qeevents.base.arrays import Floats, Integers
from qeevents.estimation.design import Design
from qeevents.estimation.rolling import NEGLIGIBLE, RollingFit
from qeevents.estimation.timeline import Timeline


@dataclass(frozen=True)
class Regressions:
    """Results by channel and day 0, each computed when it is first wanted.

    `raw`, `car`, `dummy`, `variance`, `dof`, `t`, `sigma` and `z` have the shape
    (channels + 1, days), and are NaN on days that are not estimable; the last row is the sum of
    the channels. `coefficients` and `leverage` (h) are (k, channels, days), and `covariance` (S)
    is (channels, channels, days).
    """

    fit: RollingFit
    timeline: Timeline
    """It may differ from the fit's in its window, its gap, and whether the dummy is forecast."""

    @property
    def design(self) -> Design:
        return self.fit.design

    def without_dummy(self) -> "Regressions":
        """Return the same fit, with the dummy left out of the forecast."""
        method = replace(self.timeline.method, forecast_dummy=False)
        return Regressions(self.fit, self.timeline.under(method))

    @cached_property
    def columns(self) -> slice:
        return self.fit.columns(self.timeline.method.gap)

    @property
    def coefficients(self) -> Floats:
        return self.fit.coefficients[..., self.columns]

    @property
    def covariance(self) -> Floats:
        return self.fit.covariance[..., self.columns]

    @property
    def _totals(self) -> Floats:
        return self.design.totals(self.timeline.method.window)

    def as_forecast(self, variables: Floats) -> Floats:
        """Pick each channel's regressors as the forecast sees them, shape (k, channels, days)."""
        picked, method = variables[self.design.positions.T], self.timeline.method
        if "dummy" in method.regressors and not method.forecast_dummy:
            picked[-1] = 0
        return picked

    @cached_property
    def _g(self) -> Floats:
        return self.as_forecast(self._totals)

    @cached_property
    def leverage(self) -> Floats:
        return self.fit.solve(self._g, self.columns)

    @cached_property
    def _known(self) -> Floats:
        return np.where(self.timeline.estimable, 1.0, np.nan)

    def _with_sum(self, by_channel: Floats) -> Floats:
        return with_sum(by_channel) * self._known

    @cached_property
    def raw(self) -> Floats:
        return self._with_sum(self._totals[: len(self.design.changes)])

    @cached_property
    def car(self) -> Floats:
        expected = np.einsum("kct,kct->ct", self.coefficients, self._g)
        return self._with_sum(self._totals[: len(expected)] - expected)

    @cached_property
    def dummy(self) -> Floats:
        if "dummy" not in self.timeline.method.regressors:
            return self._with_sum(np.zeros_like(self.design.changes))
        return self._with_sum(self.coefficients[-1] * self._g[-1])

    @cached_property
    def dof(self) -> Floats:
        own = self.fit.dof[:, self.columns]
        return np.asarray(np.vstack([own, own.min(axis=0)]) * self._known)

    @cached_property
    def variance(self) -> Floats:
        channels, length = len(self.design.changes), len(self.timeline.method.window)
        variance = np.zeros((channels + 1, len(self._known)))
        for c, d in combinations_with_replacement(range(channels), 2):
            term = self.covariance[c, d] * (length + self._overlap(c, d))
            variance[-1] += term if c == d else 2 * term
            if c == d:
                variance[c] = term
        # Channels that offset one another exactly leave only rounding error in their sum.
        variance[-1] *= variance[-1] > 100 * NEGLIGIBLE * variance[:-1].sum(axis=0)
        return variance * self._known

    def _overlap(self, c: int, d: int) -> Floats | int:
        """Return w_c'w_d."""
        moments, columns = self.fit.moments, self.columns
        own, theirs = (
            list(zip(self.leverage[:, each], self.design.regressors(each), strict=True))
            for each in (c, d)
        )
        return sum(h * sum(g * moments[u][v][columns] for g, v in theirs) for h, u in own)

    @cached_property
    def t(self) -> Floats:
        """NaN where there is no residual variance to measure against."""
        return self.car / np.sqrt(np.where(self.variance > 0, self.variance, np.nan))

    @cached_property
    def sigma(self) -> Floats:
        """The recent standard deviation of daily changes, as known the day before the window."""
        eve = self.timeline.method.window.first - 1
        return self.fit.local_moments.deviation(eve, self.coefficients)

    @cached_property
    def spread(self) -> Floats:
        """L + w'w. For the sum, it is the mean of its channels'."""
        overlap = np.einsum("kct,kct->ct", self.leverage, self._g)
        return with_mean(len(self.timeline.method.window) + overlap)

    @cached_property
    def z(self) -> Floats:
        return self.car / (self.sigma * np.sqrt(self.spread))

    def regressor_rows(self, rows: Integers, *, forecast: bool = False) -> Floats:
        """Return each channel's regressors on some days, shape (channels, rows, k)."""
        variables = self.design.variables[:, rows]
        picked = self.as_forecast(variables) if forecast else variables[self.design.positions.T]
        return np.ascontiguousarray(picked.transpose(1, 2, 0))

    def residuals(self, day_0: int, rows: Integers, *, forecast: bool = False) -> Floats:
        """Return changes less what the fit for `day_0` expects, shape (channels, rows)."""
        regressors = self.regressor_rows(rows, forecast=forecast)
        expected = np.einsum("crk,kc->cr", regressors, self.coefficients[..., day_0])
        return np.asarray(self.design.changes[:, rows] - expected)


def fit_every_day(design: Design) -> Regressions:
    return Regressions(RollingFit(design, design.timeline.method.gap), design.timeline)


def with_sum(by_channel: Floats) -> Floats:
    return np.concatenate([by_channel, by_channel.sum(axis=0, keepdims=True)])


def with_mean(spread: Floats) -> Floats:
    """A day with too few rows to be estimated may have any spread, but none is under 1."""
    spreads = with_sum(np.maximum(spread, 1))
    spreads[-1] /= len(spread)
    return spreads
