"""Estimates of the factors on each day, from that day's curve alone.

No filter links the days: it would spread the move of one day over the next few, and an event
study would then misdate it.

The single best-fitting state is not enough. Near the bound two distant states can fit almost
equally well, and the better one changes from day to day, which moves expected rates by tens of
basis points. So the shadow rate's range is cut into slices, within each of which yields are
nearly linear in the state. Each slice gives a state and its posterior probability, and averages
over them move smoothly with the curve. The prior is the filter's own weak first prediction.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.special import log_ndtr, softmax

from qeevents.base.arrays import Flags, Floats, Integers
from qeevents.models.shadow_rate.economics.kalman import FilterSettings, guessed_state
from qeevents.models.shadow_rate.economics.pricing import Pricer

_EDGES = (1e3, 0.0, -0.4, -1.0, -2.0, -3.5, -6.0, -1e3)
"""The edges of the slices, as the shadow rate minus the bound. Yields have a kink at zero."""
_CLEARANCE = 1e-9
_CLEAR_OF_BOUND = 10
"""Only the first slice matters if yields and shadow rate are this many sd above the bound."""
_DAYS_AT_ONCE = 64
_MOST_STEPS = 30
_STEP_TOLERANCE = 1e-3


@dataclass(frozen=True)
class DailyStates:
    x: Floats  # (days, slices, 2)
    probabilities: Floats  # (days, slices)
    bounds: Floats  # (days,)
    misfit: Floats  # (days,), the root mean square of observed less model yields


def daily_states(pricer: Pricer, yields: Floats, shift: float, bounds: Floats) -> DailyStates:
    """Solve each row of `yields`, in which NaN marks a missing quote, with d'z fixed at `shift`.

    The model cannot price a yield below its bound, so a day's bound is at most its lowest yield.
    """
    lowest = np.nanmin(yields, axis=1)
    bounds = np.minimum(bounds, lowest)
    near = lowest - bounds < _CLEAR_OF_BOUND * pricer.parameters.sigma[0]
    shape = len(yields), len(_EDGES) - 1
    x, log_masses, squares = np.zeros((*shape, 2)), np.full(shape, -np.inf), np.zeros(shape)
    start = guessed_state(yields, shift)
    for at, (top, bottom) in enumerate(pairwise(_EDGES)):
        wanted = np.flatnonzero(near | (at == 0))
        for days in (wanted[i : i + _DAYS_AT_ONCE] for i in range(0, len(wanted), _DAYS_AT_ONCE)):
            part = _Slice(pricer, yields[days], shift, bounds[days], bottom, top)
            best = part.best(start[days])
            x[days, at], log_masses[days, at] = part.posterior(best)
            start[days], squares[days, at] = best.x, best.squares
            near[days] |= part.may_be_below_bound(best)
    probabilities = softmax(log_masses, axis=1)
    misfit = np.sqrt((probabilities * squares).sum(axis=1) / np.isfinite(yields).sum(axis=1))
    return DailyStates(x, probabilities, bounds, misfit)


class _Trial(NamedTuple):
    """A state for each day, and the normal posterior that linear yields would give there."""

    x: Floats
    loss: Floats
    squares: Floats
    mean: Floats
    covariance: Floats
    step: Floats
    """The step from `x` to the most likely state within the slice."""


@dataclass(frozen=True)
class _Slice:
    """The states whose shadow rate, less the bound, is between `bottom` and `top`."""

    pricer: Pricer
    yields: Floats
    shift: float
    bounds: Floats
    bottom: float
    top: float

    def best(self, start: Floats) -> _Trial:
        """Minimise the loss, -2 ln posterior, by Gauss-Newton; a step that fails is halved."""
        days = np.arange(len(start))
        best = self._try(start + np.outer(self._gap_to_slice(start, days), [0, 1]), days)
        for _ in range(_MOST_STEPS):
            days = np.flatnonzero(np.abs(best.step).max(axis=1) > _STEP_TOLERANCE)
            if not len(days):
                break
            trial = self._try(best.x[days] + best.step[days], days)
            improved = trial.loss < best.loss[days]
            best.step[days[~improved]] /= 2
            for kept, new in zip(best, trial, strict=True):
                kept[days[improved]] = new[improved]
        return best

    def posterior(self, best: _Trial) -> tuple[Floats, Floats]:
        """Truncate the normal posterior to the slice; return its mean state and its log mass."""
        centre, spread = self._rate(best)
        log_share, offset = _truncated(
            (self.bottom - centre) / spread, (self.top - centre) / spread
        )
        away = (best.mean - best.x)[..., None]
        least_loss = best.loss - (away.mT @ np.linalg.solve(best.covariance, away))[:, 0, 0]
        log_mass = log_share + (np.log(np.linalg.det(best.covariance)) - least_loss) / 2
        return best.mean + _per_unit_of_rate(best.covariance) * (spread * offset)[:, None], log_mass

    def may_be_below_bound(self, best: _Trial) -> Flags:
        centre, spread = self._rate(best)
        return centre < _CLEAR_OF_BOUND * spread

    def _rate(self, best: _Trial) -> tuple[Floats, Floats]:
        """The mean and standard deviation of the shadow rate minus the bound, before truncation."""
        centre = self._excess(best.mean, np.arange(len(best.x)))
        return centre, np.sqrt(best.covariance.sum(axis=(1, 2)))

    @cached_property
    def _guess(self) -> Floats:
        return guessed_state(self.yields, self.shift)

    def _try(self, x: Floats, days: Integers) -> _Trial:
        noise, prior = self.pricer.parameters.sigma[0] ** 2, FilterSettings.first_variance
        shifts = np.full((1, self.pricer.maturities.max()), self.shift)
        y, H = self.pricer.price(x, shifts, self.bounds[days])
        H = H * np.isfinite(self.yields[days, :, None])
        err, away = np.nan_to_num(self.yields[days] - y), x - self._guess[days]
        covariance = np.linalg.inv(H.mT @ H / noise + np.eye(2) / prior)
        mean = x + (covariance @ (H.mT @ err[..., None] / noise - away[..., None] / prior))[..., 0]
        step = mean - x + _per_unit_of_rate(covariance) * self._gap_to_slice(mean, days)[:, None]
        squares = (err**2).sum(axis=1)
        loss = squares / noise + (away**2).sum(axis=1) / prior
        return _Trial(x, loss, squares, mean, covariance, step)

    def _excess(self, x: Floats, days: Integers) -> Floats:
        return np.asarray(x.sum(axis=1) + self.shift - self.bounds[days])

    def _gap_to_slice(self, x: Floats, days: Integers) -> Floats:
        """What must be added to the shadow rate to bring it inside the slice."""
        excess = self._excess(x, days)
        return np.clip(excess, self.bottom + _CLEARANCE, self.top - _CLEARANCE) - excess


def _per_unit_of_rate(covariance: Floats) -> Floats:
    """The regression of x on the shadow rate: the likeliest way to raise it by one."""
    return np.asarray(covariance.sum(axis=2) / covariance.sum(axis=(1, 2))[:, None])


def _truncated(low: Floats, high: Floats) -> tuple[Floats, Floats]:
    """The log probability and the mean of a standard normal between `low` and `high`."""
    sign = np.where(low + high > 0, -1, 1)  # use the left tail, where precision is not lost
    low, high = np.sort([sign * low, sign * high], axis=0)
    log_share = log_ndtr(high) + np.log1p(-np.exp(log_ndtr(low) - log_ndtr(high)))
    at_low, at_high = (np.exp(-(edge**2) / 2 - log_share) for edge in (low, high))
    return log_share, sign * (at_low - at_high) / np.sqrt(2 * np.pi)
