"""Paths of all the variables, and the checks that every solver's answer must pass."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from qeevents.base.arrays import Floats
from qeevents.base.errors import DataError
from qeevents.base.notes import Note
from qeevents.models.optimal_exit.economics.calibration import Calibration
from qeevents.models.optimal_exit.economics.equations import (
    VARIABLES,
    Quarter,
    Value,
    equilibrium,
    qe_cost,
)
from qeevents.models.optimal_exit.economics.policy import Episode, Pairs, leverage_limit


def utility(v: Quarter, p: Calibration) -> Value:
    """u - u_ss, where u = ln(C - h C[-1]) - chi L^(1 + varphi) / (1 + varphi)."""
    surplus = (v.C - p.h * v[-1].C) / ((1 - p.h) * p.C_ss)
    labour = v.L ** (1 + p.varphi) - p.L_ss ** (1 + p.varphi)
    return _log(surplus) - p.chi * labour / (1 + p.varphi)


def legacy(v: Quarter, p: Calibration) -> Value:
    """The terminal value of what the last quarter leaves: capital, habit, dispersion, QE cost.

    The paper's sum is infinite. Truncated without this term, it rewards a planner for using up
    capital before the horizon, and even the first quarter's policy comes out wrong.
    """
    capital = p.mu_ss * p.R_ss * (v.K - p.K_ss)
    habit = p.h * (v.C - p.C_ss) / ((1 - p.h) * p.C_ss)
    dispersion = p.mu_ss * p.Y_ss * p.gamma * (v.D - 1) / (1 - p.beta * p.gamma)
    return capital - habit - dispersion - p.mu_ss * qe_cost(v, p)


def discounted_utility(v: Quarter, p: Calibration, quarter: Value, horizon: int) -> Value:
    """A quarter's term of W = sum of beta^(t-1) (u_t - u_ss), plus beta^T times the legacy."""
    return p.beta ** (quarter - 1) * (utility(v, p) + (quarter == horizon) * p.beta * legacy(v, p))


def consumption_equivalent(W: float, p: Calibration) -> float:
    """The permanent change in consumption, in percent, that is worth as much as W."""
    return 100 * math.expm1((1 - p.beta) * W)


HOUSEHOLD_EUR = 30_000
"""The yearly consumption of the household in whose euros welfare is shown."""


def in_euros(percent: float, p: Calibration) -> float:
    """Turn a permanent change in consumption into one payment to that household."""
    return percent / 100 * HOUSEHOLD_EUR / 4 / (1 - p.beta)


def _log(value: Value) -> Value:
    return value.log() if hasattr(value, "log") else np.log(value)


TOLERANCE = 1e-8
_POSITIVE = ("C", "L", "Y", "I", "K", "Q", "q", "N", "mu", "Pm", "Pi", "F", "H", "D", "R", "i")


class NoSolution(DataError):
    """No path was found that satisfies the model."""


def at_rest(p: Calibration, quarters: int) -> Floats:
    """The steady state in every quarter, shaped (quarters, variables)."""
    steady_state = p.steady_state
    return np.tile([steady_state[name] for name in VARIABLES], (quarters, 1))


def windows(levels: Floats, p: Calibration) -> dict[int, Floats]:
    """Lagged, current and leading levels. Outside the horizon they are at the steady state."""
    padded = np.vstack([at_rest(p, 1), levels, at_rest(p, 1)])
    return {-1: padded[:-2], 0: levels, +1: padded[2:]}


@dataclass(frozen=True, eq=False)
class Solution:
    """`levels` is shaped (quarters, variables)."""

    episode: Episode
    levels: Floats
    notes: tuple[Note, ...] = ()

    @cached_property
    def v(self) -> Quarter:
        """All quarters at once: `v.Y` is the path of output."""
        shifted = windows(self.levels, self.episode.p).items()
        return Quarter({at: dict(zip(VARIABLES, rows.T, strict=True)) for at, rows in shifted})

    @cached_property
    def W(self) -> float:
        episode = self.episode
        return float(discounted_utility(self.v, episode.p, episode.quarters, episode.horizon).sum())

    def check(self, policy: Pairs) -> None:
        """Raise NoSolution unless every equation and constraint holds, `policy` included."""
        for name, holds in self._conditions(policy):
            if not holds.all():
                raise NoSolution(
                    f"the solver's answer fails the check '{name}' in quarter {holds.argmin() + 1}"
                )

    def _conditions(self, policy: Pairs) -> Iterator[tuple[str, Floats]]:
        v, p = self.v, self.episode.p
        # Check signs first: some roots have no economic meaning, and their powers are undefined.
        for name in _POSITIVE:
            yield f"{name} > 0", getattr(v, name) > 0
        yield "consumption above habit", p.h * v[-1].C < v.C
        yield "lam < 1", v.lam < 1
        for name, residual in equilibrium(v, p, self.episode.shocks).items():
            yield name, np.abs(residual) <= TOLERANCE
        for name, pair in (leverage_limit(v, p) | policy).items():
            yield name, np.abs(np.minimum(*pair)) <= TOLERANCE
