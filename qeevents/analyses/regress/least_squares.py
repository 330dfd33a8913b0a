"""Least squares across events, with errors that are robust to unequal variances and to overlap."""

from dataclasses import dataclass

import numpy as np

from qeevents.base.arrays import Flags, Floats, Integers
from qeevents.estimation.inference import t_test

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
    """Arrays have an entry for each regressor; the constant is fitted, and not reported."""

    coef: Floats
    variance: Floats
    dof: int
    r2: float
    without: Floats
    """The coefficients with each event left out in turn, shape (regressors, events)."""
    dfbetas: Floats
    """How far each event moves them, in ordinary standard errors of the fit without it."""

    @property
    def tested(self) -> dict[str, Floats]:
        """The standard error, 95% interval and p; all NaN for an outcome that never moves."""
        test = t_test(self.coef, self.variance, np.full(len(self.coef), self.dof))
        return {name.removesuffix("_bp"): values for name, values in test.items() if name != "t"}


def fit_slopes(
    outcome: Floats, regressors: Floats, errors: str, spans: ChangeSpans | None = None
) -> Slopes:
    """Regress an outcome, shape (events,), on a constant and regressors, shape (events, k).

    Overlap only ever widens an error: in samples of this size, letting it narrow one too made
    the test reject too often.
    """
    from statsmodels.regression.linear_model import OLS

    events, scale = len(outcome), regressors.std(axis=0)
    design = _design(regressors)
    model = OLS(outcome, design, hasconst=True)
    fit, weights = model.fit(), model.pinv_wexog
    coef, dof = fit.params[1:] / scale, int(fit.df_resid)
    if not np.ptp(outcome):
        zeros = np.zeros(regressors.T.shape)
        return Slopes(np.zeros_like(coef), np.zeros_like(coef), dof, np.nan, zeros, zeros)
    deleted = fit.resid / (1 - np.einsum("ij,ji->i", design, weights))
    shifts = weights[1:] * deleted
    variance = np.diag(fit.cov_HC3 if errors == "hc3" else fit.cov_HC1)[1:]
    if spans:
        scores = shifts if errors == "hc3" else weights[1:] * fit.resid * np.sqrt(events / dof)
        variance = variance + np.maximum(spans.covariance(scores), 0)
    rest = np.maximum(fit.ssr - fit.resid * deleted, _NEGLIGIBLE**2 * fit.centered_tss) / (dof - 1)
    dfbetas = shifts / np.sqrt(np.outer(np.diag(fit.normalized_cov_params)[1:], rest))
    without = coef[:, None] - shifts / scale[:, None]
    return Slopes(coef, variance / scale**2, dof, fit.rsquared, without, dfbetas)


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
    flat = directions[sizes < _NEGLIGIBLE * sizes[0]]
    return np.asarray((np.abs(flat) > _IN_A_COLLINEARITY).any(axis=0))


def persistent_regressors(regressors: Floats) -> Flags:
    """Flag those whose first autocorrelation across events is high."""
    standardised = _design(regressors)[:, 1:]
    return np.asarray((standardised[1:] * standardised[:-1]).mean(axis=0) > _PERSISTENT)


def lone_events(regressors: Floats) -> Flags:
    """Flag events that fix a coefficient by themselves, so that no residual shows its error."""
    leverage = (np.linalg.qr(_design(regressors))[0] ** 2).sum(axis=1)
    return np.asarray(leverage > 1 - _NO_RESIDUAL)
