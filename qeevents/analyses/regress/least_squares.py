"""Least squares across events, with errors that are robust to unequal variances and to overlap."""

from dataclasses import dataclass

import numpy as np

from qeevents.base.arrays import Flags, Floats, Integers
from qeevents.estimation.contrast import Estimates, Scores

_NEGLIGIBLE = 1e-6  # on standardised data; a CSV's rounding must not hide a collinearity
_IN_A_COLLINEARITY = 1e-3
_PERSISTENT = 0.5
_NO_RESIDUAL = 1e-9


@dataclass(frozen=True)
class ChangeSpans:
    """Each event's change runs over `length` trading days from its start. Starts are in order."""

    starts: Integers
    length: int

    @property
    def overlap(self) -> bool:
        return bool((np.diff(self.starts) < self.length).any())

    def covariance(self, scores: Floats) -> Floats:
        """Sum the products of scores, shape (regressors, events), over pairs that share days.

        A pair's weight is the share of days that it has in common: Bartlett's kernel in trading
        time, which suits events that are not evenly spaced.
        """
        total = np.zeros(len(scores))
        for lag in range(1, len(self.starts)):
            shared = np.maximum(self.length - (self.starts[lag:] - self.starts[:-lag]), 0)
            if not shared.any():
                break
            total += 2 * (scores[:, lag:] * scores[:, :-lag]) @ shared / self.length
        return total


@dataclass(frozen=True)
class Slopes:
    """One regression. `estimates` has each regressor's coefficient, and last the constant."""

    estimates: Estimates
    r2: float
    mean: float
    without: Floats
    """The coefficients with each event left out in turn, shape (regressors, events)."""
    dfbetas: Floats
    """How far each event moves them, in standard errors of the fit without it."""


def fit_slopes(
    outcome: Floats, regressors: Floats, errors: str, spans: ChangeSpans | None = None
) -> Slopes:
    """Regress an outcome, shape (events,), on a constant and regressors, shape (events, k).

    Overlap only ever widens an error: in samples of this size, letting it narrow one too made
    the test reject too often.
    """
    from statsmodels.regression.linear_model import OLS

    events, count = regressors.shape
    if not np.ptp(outcome):
        zeros = np.zeros((count, events))
        flat = Estimates(np.append(np.zeros(count), outcome[0]), np.zeros(count + 1), 1)
        return Slopes(flat, np.nan, outcome[0], zeros, zeros)
    design, to_own_units = _design(regressors), _to_own_units(regressors)
    model = OLS(outcome, design, hasconst=True)
    fit = model.fit()
    coef, weights = to_own_units @ fit.params, to_own_units @ model.pinv_wexog
    dof = int(fit.df_resid)
    deleted = fit.resid / (1 - np.einsum("ij,ji->i", design, model.pinv_wexog))
    shifts = weights * deleted
    scores = shifts if errors == "hc3" else weights * fit.resid * np.sqrt(events / dof)
    variance = (scores**2).sum(axis=1)
    if spans:
        variance += np.maximum(spans.covariance(scores), 0)
    rest = np.maximum(fit.ssr - fit.resid * deleted, _NEGLIGIBLE**2 * fit.centered_tss) / (dof - 1)
    dfbetas = shifts / np.sqrt(np.outer((weights**2).sum(axis=1), rest))
    by_day = [Scores(spans.starts, scores)] if spans else []
    without = coef[:, None] - shifts
    estimates = Estimates(coef, variance, dof, by_day)
    return Slopes(estimates, fit.rsquared, outcome.mean(), without[:-1], dfbetas[:-1])


def _to_own_units(regressors: Floats) -> Floats:
    """Return the matrix that turns the coefficients of `_design` into slopes and a constant."""
    mean, scale = regressors.mean(axis=0), regressors.std(axis=0)
    slopes = np.column_stack([np.zeros(len(scale)), np.diag(1 / scale)])
    return np.vstack([slopes, np.append(1, -mean / scale)])


def _design(regressors: Floats) -> Floats:
    """Standardised, so that a regressor in euros is as well measured as one in basis points."""
    standardised = (regressors - regressors.mean(axis=0)) / regressors.std(axis=0)
    return np.column_stack([np.ones(len(regressors)), standardised])


def fewest_events(regressors: int) -> int:
    """Count one event for each coefficient, the constant and the error, and one to leave out."""
    return regressors + 3


def constant_regressors(regressors: Floats) -> Flags:
    return np.asarray(np.ptp(regressors, axis=0) <= 1e-12 * np.abs(regressors).max(axis=0))


def collinear_regressors(regressors: Floats) -> Flags:
    """Flag those of which some weighted sum is constant. None may be constant itself."""
    _, sizes, directions = np.linalg.svd(_design(regressors)[:, 1:], full_matrices=False)
    flat = directions[sizes < _NEGLIGIBLE * sizes.max(initial=0)]
    return np.asarray((np.abs(flat) > _IN_A_COLLINEARITY).any(axis=0))


def persistent_regressors(regressors: Floats) -> Flags:
    """Flag those whose first autocorrelation across events is high."""
    standardised = _design(regressors)[:, 1:]
    return np.asarray((standardised[1:] * standardised[:-1]).mean(axis=0) > _PERSISTENT)


def lone_events(regressors: Floats) -> Flags:
    """Flag events that fix a coefficient by themselves, so that no residual shows its error."""
    leverage = (np.linalg.qr(_design(regressors))[0] ** 2).sum(axis=1)
    return np.asarray(leverage > 1 - _NO_RESIDUAL)
