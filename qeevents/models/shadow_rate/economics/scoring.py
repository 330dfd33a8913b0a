"""Maximum likelihood at one lower bound, by damped Fisher scoring.

The likelihood jumps a little whenever a predicted shadow rate crosses the bound. So the search
ends when steps stop raising the likelihood, not when the gradient vanishes. It needs no Hessian.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from qeevents.base.arrays import Floats
from qeevents.models.shadow_rate.economics.kalman import Filtered
from qeevents.models.shadow_rate.economics.parameters import (
    Parameters,
    nudged,
    slopes,
    spectral_radius,
)

LARGEST_ROOT = 0.999
"""The limit on the spectral radius of PhiP."""
MOST_STEPS = 100

Likelihood = Callable[[Parameters, bool], Filtered]
"""Filters parameter sets; the flag says that they are nudged copies of the first."""

# The search runs over theta = (ln(1 - q2), ln S11, S11 + S21, ln S22, PhiP, cP2, ln sigma, d).
_LOGGED, _PHI = [0, 1, 3, 9], slice(4, 8)
_LOWEST, _HIGHEST = np.log([1e-4, 1e-3, 1e-3, 1e-4]), np.log([0.5, 30, 30, 10])
_SCALE = np.array([1, 1, 0.3, 1, 0.1, 0.1, 0.1, 0.1, 0.3, 1, 0.1, 0.3])

_FIRST_DAMPING, _LEAST_DAMPING, _MOST_DAMPING = 100.0, 1e-2, 1e7
_DAMPINGS_TRIED = np.array([0.1, 1, 10])
_SMALL_GAIN, _PATIENCE = 0.01, 2
_LARGEST_JUMP = 3.0
"""A search has not converged if it stops while the predicted gain is larger than this."""


@dataclass(frozen=True)
class Optimum:
    parameters: Parameters
    converged: bool


def score_and_information(filtered: Filtered) -> tuple[Floats, Floats]:
    """From a filter of `nudged` sets, each month's score, (free, T), and the information.

    I_ab = sum_t err_a' C^-1 err_b + trace(C^-1 C_a C^-1 C_b) / 2, where a subscript marks a
    derivative (Harvey 1989, section 3.4).
    """
    inverse = np.linalg.inv(filtered.C[0])
    errors, spreads = slopes(filtered.errors), inverse @ slopes(filtered.C)
    from_errors = np.tensordot(errors, (inverse @ errors[..., None])[..., 0], ([1, 2], [1, 2]))
    from_spreads = np.tensordot(spreads, spreads, ([1, 2, 3], [1, 3, 2]))
    return slopes(filtered.log_densities), from_errors + from_spreads / 2


def maximise(
    likelihood: Likelihood, start: Parameters, free: int, most_steps: int = MOST_STEPS
) -> Optimum:
    """Maximise the likelihood over the first `free` parameters, beginning at `start`."""
    theta, damping, small_gains = _theta(start), _FIRST_DAMPING, 0
    for _ in range(most_steps):
        filtered = likelihood(_parameters(nudged(theta, free)), True)
        if not np.isfinite(filtered.log_likelihood).all():
            break
        scores, information = score_and_information(filtered)
        model = _Quadratic(theta, scores.sum(axis=1), information)
        theta, gain, damping = _climb(likelihood, model, filtered.log_likelihood[0], damping)
        small_gains = small_gains + 1 if gain < _SMALL_GAIN else 0
        if not gain or small_gains >= _PATIENCE:
            return Optimum(_parameters(theta), model.predicted_gain(1.0) < _LARGEST_JUMP)
    return Optimum(_parameters(theta), converged=False)


@dataclass(frozen=True)
class _Quadratic:
    """The log-likelihood near theta, as its gradient and information describe it."""

    theta: Floats
    gradient: Floats
    information: Floats

    def step(self, damping: float) -> Floats:
        """The best damped step that, to first order, keeps PhiP within its limit."""
        free = len(self.gradient)
        curvature = self.information + np.diag(damping / _SCALE[:free] ** 2)
        room, normals = _stability(self.theta)
        normals = normals[:, :free]
        step = unbounded = np.linalg.solve(curvature, self.gradient)
        binding = np.zeros(len(room), dtype=bool)
        while (broken := (room + normals @ step < 0) & ~binding).any():
            binding |= broken
            along = np.linalg.solve(curvature, normals[binding].T)
            shortfall = room[binding] + normals[binding] @ unbounded
            step = unbounded - along @ np.linalg.pinv(normals[binding] @ along) @ shortfall
        return step

    def predicted_gain(self, damping: float) -> float:
        """The gain in log-likelihood that the quadratic approximation predicts for a step."""
        step = self.step(damping)
        return float(step @ self.gradient - step @ self.information @ step / 2)

    def reached(self, damping: float) -> Floats:
        theta = self.theta.copy()
        theta[: len(self.gradient)] += self.step(damping)
        theta[_LOGGED] = np.clip(theta[_LOGGED], _LOWEST, _HIGHEST)
        theta[_PHI] /= max(1.0, float(spectral_radius(theta[_PHI].reshape(2, 2))) / LARGEST_ROOT)
        return theta


def _climb(
    likelihood: Likelihood, model: _Quadratic, current: float, damping: float
) -> tuple[Floats, float, float]:
    """Increase damping until a step raises the likelihood; return the point, gain and damping."""
    while damping <= _MOST_DAMPING:
        dampings = damping * _DAMPINGS_TRIED
        trials = np.array([model.reached(each) for each in dampings])
        values = likelihood(_parameters(trials), False).log_likelihood
        best = np.nan_to_num(values, nan=-np.inf).argmax()
        if values[best] > current:
            return trials[best], values[best] - current, max(dampings[best], _LEAST_DAMPING)
        damping *= 1000
    return model.theta, 0.0, damping


def _stability(theta: Floats) -> tuple[Floats, Floats]:
    """Jury's three conditions for both roots of PhiP to lie within r, and their gradients.

    They are r^2 - det >= 0 and r^2 + det -+ r trace >= 0: smooth, unlike the spectral radius.
    """
    a, b, c, d = theta[_PHI]
    r = LARGEST_ROOT
    weights = np.array([[-1, 0], [1, -r], [1, r]])
    normals = np.zeros((3, len(theta)))
    normals[:, _PHI] = weights @ np.array([[d, -c, -b, a], [1, 0, 0, 1]])
    return r**2 + weights @ np.array([a * d - b * c, a + d]), normals


def _theta(parameters: Parameters) -> Floats:
    theta = parameters.vector
    theta[0], theta[2] = 1 - theta[0], theta[1] + theta[2]
    theta[_LOGGED] = np.log(theta[_LOGGED])
    return theta


def _parameters(thetas: Floats) -> Parameters:
    rows = np.array(thetas, ndmin=2)
    rows[:, _LOGGED] = np.exp(rows[:, _LOGGED])
    rows[:, 0], rows[:, 2] = 1 - rows[:, 0], rows[:, 2] - rows[:, 1]
    return Parameters.of(rows)
