"""The part of a yield that is expected short rates, from one day's curve at a time.

No filter links the days: it would spread the move of one day over the next few, and an event
study would then misdate it. The balance sheet is held at a constant level, because paths that
are revised once a month would put jumps on the days of revision.
"""

from dataclasses import dataclass

import numpy as np

from qeevents.arrays import Floats, Integers
from qeevents.models.shadow_rate import moments
from qeevents.models.shadow_rate.estimate import Estimate
from qeevents.models.shadow_rate.kalman import guessed_state
from qeevents.models.shadow_rate.parameters import Parameters
from qeevents.models.shadow_rate.pricing import SEARCH_TERMS, Pricer

_PRIOR_VARIANCE = 4.0
_DAYS_AT_ONCE = 256
_MOST_STEPS = 60
_SETTLED = 1e-5
"""A change of state that moves no yield by a thousandth of a basis point."""


@dataclass(frozen=True)
class DailyStates:
    x: Floats  # (days, 2)
    bounds: Floats  # (days,)
    misfit: Floats  # (days,), the root mean square of observed less model yields


def daily_states(
    estimate: Estimate, yields: Floats, maturities: Integers, bounds: Floats
) -> DailyStates:
    """Find the state that fits each row of `yields` best; NaN marks a missing quote.

    The model cannot price a yield below its bound, so a day's bound is at most its lowest yield.
    """
    pricer = Pricer(estimate.parameters, maturities, estimate.settings.method, SEARCH_TERMS)
    bounds = np.minimum(bounds, np.nanmin(yields, axis=1))
    shift = float(estimate.parameters.d[0] @ estimate.typical_z)
    batches = [slice(at, at + _DAYS_AT_ONCE) for at in range(0, len(yields), _DAYS_AT_ONCE)]
    solved = [_best_states(pricer, yields[days], shift, bounds[days]) for days in batches]
    x, misfit = map(np.concatenate, zip(*solved, strict=True))
    return DailyStates(x, bounds, misfit)


def _best_states(
    pricer: Pricer, yields: Floats, shift: float, bounds: Floats
) -> tuple[Floats, Floats]:
    """Minimise |observed - y(x)|^2 / sigma^2 + |x - guess|^2 / 4 by Gauss-Newton, for each day.

    The second term is the filter's own weak first prediction. It matters only where the curve
    lies flat on the bound, which any very low shadow rate would fit.
    """
    guess, quoted = guessed_state(yields, shift), ~np.isnan(yields)
    weight = pricer.parameters.sigma[0] ** 2 / _PRIOR_VARIANCE
    shifts = np.full((1, pricer.maturities.max()), shift)

    def examine(x: Floats, days: Integers) -> tuple[Floats, Floats, Floats]:
        y, H = pricer.price(x, shifts, bounds[days])
        err, H, away = np.nan_to_num(yields[days] - y), H * quoted[days, :, None], x - guess[days]
        downhill = H.mT @ err[..., None] - weight * away[..., None]
        step = np.linalg.solve(H.mT @ H + weight * np.eye(2), downhill)[..., 0]
        squares = (err**2).sum(axis=1)
        return squares + weight * (away**2).sum(axis=1), step, squares

    x = guess.copy()
    loss, step, squares = examine(x, np.arange(len(x)))
    for _ in range(_MOST_STEPS):
        days = np.flatnonzero(np.abs(step).max(axis=1) > _SETTLED)
        if not len(days):
            break
        new_loss, new_step, new_squares = examine(x[days] + step[days], days)
        paid = new_loss < loss[days]
        moved = days[paid]
        x[moved] += step[moved]
        loss[moved], step[moved], squares[moved] = new_loss[paid], new_step[paid], new_squares[paid]
        step[days[~paid]] /= 2
    return x, np.sqrt(squares / quoted.sum(axis=1))


def expected_mean_rate(estimate: Estimate, states: DailyStates, n: int) -> Floats:
    """(1/n) sum_{i<n} E_P max(s_{t+i}, b), under the physical measure; shape (days,)."""
    loadings, drifts, v = _physical_moments(estimate.parameters, n)
    shift = estimate.parameters.d[0] @ estimate.typical_z
    m = states.x @ loadings.T + drifts + shift - states.bounds[:, None]
    excess = np.maximum(m[:, 0], 0) + moments.mean(m[:, 1:], v).sum(axis=1)
    return np.asarray(states.bounds + excess / n)


def _physical_moments(parameters: Parameters, n: int) -> tuple[Floats, Floats, Floats]:
    """With A_i = 1'PhiP^i, x1 + x2 at horizon i has mean A_i x + sum_{k<i} A_k cP and variance
    sum_{k<i} |A_k S|^2. Returns A, (n, 2), those sums, (n,), and the deviations from i = 1."""
    rows = [np.ones(2)]
    while len(rows) < n:
        rows.append(rows[-1] @ parameters.PhiP[0])
    A = np.array(rows)
    drifts = np.append(0, np.cumsum(A[:-1] @ parameters.cP[0]))
    return A, drifts, np.sqrt(np.cumsum(((A[:-1] @ parameters.S[0]) ** 2).sum(axis=1)))
