"""Checks of a fit, which find what a reader must know before quoting a result."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from qeevents.base.notes import Note
from qeevents.models.shadow_rate import notes
from qeevents.models.shadow_rate.economics.estimate import Estimate
from qeevents.models.shadow_rate.economics.filtered_curve import (
    BP,
    Z_95,
    FilteredCurve,
    error_column,
)
from qeevents.models.shadow_rate.economics.parameters import spectral_radius
from qeevents.models.shadow_rate.economics.scoring import LARGEST_ROOT
from qeevents.models.shadow_rate.notes import balance_sheet as balance_sheet_notes

_WELL_BELOW_BOUND = 0.10
"""Percentage points. Noise alone can put one yield far below a bound, or several just below."""
_POOR_APPROXIMATION_BP = 5.0
_POOR_FIT_BP = 15.0
_FLAT_LIKELIHOOD = 2.0
"""The data cannot distinguish two bounds whose log-likelihoods differ by less than this."""
_NO_SHOCK = 0.005
_SIGNIFICANCE_LEVEL = 0.05
_LARGE_TROUGH_GAP = 1.0
"""Percentage points. Warn if troughs differ by more, or if one is further below its bound."""
_LARGE_EFFECT_BP, _VISIBLE_EFFECT_BP = 5.0, 1.0
_LEAST_PLAUSIBLE_SHARE = 0.2
"""Wrong-signed loadings drive an effect if the right-signed ones explain less than this share."""
_LOADINGS = ("size", "duration")


def about_estimate(estimate: Estimate) -> Iterator[Note]:
    if not estimate.converged:
        yield notes.fit_not_converged()
    if not estimate.errors:
        yield notes.parameters_not_identified()
    if spectral_radius(estimate.parameters.PhiP)[0] > LARGEST_ROOT - 1e-5:
        yield notes.persistence_at_limit(LARGEST_ROOT)
    if np.diag(estimate.parameters.S[0]).min() < _NO_SHOCK:
        yield notes.shock_at_zero()
    if len(estimate.grid) > 1:
        yield from _about_grid(estimate)
    if (p := balance_sheet_p(estimate)) is not None and p >= _SIGNIFICANCE_LEVEL:
        yield notes.loadings_not_significant(p)


def balance_sheet_p(estimate: Estimate) -> float | None:
    """The p-value of d = 0. With two degrees of freedom, P(chi-square > w) = exp(-w/2)."""
    if estimate.covariance is None or not estimate.has_balance_sheet:
        return None
    d = estimate.parameters.d[0]
    return float(np.exp(-d @ np.linalg.pinv(estimate.covariance[-2:, -2:]) @ d / 2))


def _about_grid(estimate: Estimate) -> Iterator[Note]:
    grid = estimate.grid
    best = max(grid, key=lambda point: point.log_likelihood)
    rivals = [
        point
        for point in grid
        if point is not best and best.log_likelihood - point.log_likelihood < _FLAT_LIKELIHOOD
    ]
    if rivals:
        yield notes.bound_not_identified(best.bound, [point.bound for point in rivals])
    if best in (grid[0], grid[-1]):
        yield notes.bound_at_edge(best.bound)
    if failed := [point.bound for point in grid if not point.converged and point is not best]:
        yield notes.bounds_not_converged(failed)
    troughs = sorted(
        (point.trough, point.bound)
        for point in grid
        if point.trough is not None and (point.converged or point is best)
    )
    if troughs and troughs[-1][0] - troughs[0][0] > _LARGE_TROUGH_GAP:
        yield notes.bound_decides_trough(*troughs[0], *troughs[-1], estimate.bound.dated)


def about_sample(curve: FilteredCurve) -> Iterator[Note]:
    estimate, sample = curve.estimate, curve.sample
    if estimate.has_balance_sheet and sample.z is None:
        yield balance_sheet_notes.no_paths_given(*estimate.typical_z)
        yield from _about_loadings(estimate)
    below = (sample.yields < curve.bounds[:, None] - _WELL_BELOW_BOUND).sum(axis=1) > 1
    if below.any():
        margin_bp = BP * _WELL_BELOW_BOUND
        yield notes.yields_below_bound(sample.days[below], margin_bp, estimate.bound.dated)
    rates = curve.filtered.shadow_rate[0]
    lowest = rates.argmin()
    if len(estimate.grid) <= 1 and (depth := (curve.bounds - rates)[lowest]) > _LARGE_TROUGH_GAP:
        yield notes.trough_at_one_bound(rates[lowest], sample.days[lowest].item(), depth)
    if curve.rmse_bp > _POOR_FIT_BP:
        yield notes.poor_yield_fit(curve.rmse_bp)
    yield from _about_approximation(curve)


def _about_approximation(curve: FilteredCurve) -> Iterator[Note]:
    """Warn if the pricing error, net of simulation noise, exceeds sigma or 5 bp."""
    table, method = curve.accuracy_table, curve.estimate.settings.method
    net_error = table[error_column(method)].abs() - 2 * table["se_bp"]
    if net_error.max() > min(BP * curve.estimate.parameters.sigma[0], _POOR_APPROXIMATION_BP):
        worst = table.iloc[int(net_error.argmax())]
        error_bp = worst[error_column(method)]
        yield notes.poor_approximation(method, worst["maturity"], worst["date"], error_bp)


def about_effect(estimate: Estimate, effects: pd.DataFrame) -> Iterator[Note]:
    yield from _about_sign(estimate, effects)
    last = effects.iloc[-1]
    if not estimate.has_balance_sheet:
        yield balance_sheet_notes.estimated_without_balance_sheet()
    elif np.isnan(last["se_bp"]):
        yield balance_sheet_notes.effect_not_testable(last["maturity"], last["date"])
    elif last["low_bp"] <= 0 <= last["high_bp"]:
        yield balance_sheet_notes.effect_not_significant(
            last["maturity"], last["date"], last["effect_bp"], last["low_bp"], last["high_bp"]
        )


def _about_sign(estimate: Estimate, effects: pd.DataFrame) -> Iterator[Note]:
    """Warn if a positive loading, which means that more holdings raise yields, drives the effect.

    The sign of the effect alone does not reveal this, because a balance sheet that has shrunk since
    the base month should raise yields.
    """
    d = dict(zip(_LOADINGS, estimate.parameters.d[0], strict=True))
    if not (wrong := [name for name in d if d[name] > 0]):
        return
    effect = effects["effect_bp"]
    plausible = sum(effects[f"{name}_only_bp"] for name in d if name not in wrong)
    least = (Z_95 * effects["se_bp"]).fillna(np.inf).clip(_VISIBLE_EFFECT_BP, _LARGE_EFFECT_BP)
    driven = (plausible / effect < _LEAST_PLAUSIBLE_SHARE) & (effect.abs() > least)
    if driven.any():
        worst = effects.iloc[int(effect.abs().where(driven, 0).argmax())]
        yield balance_sheet_notes.implausible_effect(
            wrong, worst["maturity"], worst["date"], worst["effect_bp"]
        )
    else:
        yield from _about_loadings(estimate)


def _about_loadings(estimate: Estimate) -> Iterator[Note]:
    d = zip(_LOADINGS, estimate.parameters.d[0], strict=True)
    errors = estimate.robust_errors
    if wrong := [name for name, loading in d if loading > Z_95 * errors.get(f"d_{name}", np.inf)]:
        yield balance_sheet_notes.implausible_loading(wrong)
