"""The economy under a given policy: Newton's method on all quarters' equations at once."""

import casadi
import numpy as np
from scipy.linalg import LinAlgError
from scipy.linalg.lapack import dgbsv

from qeevents.base.arrays import Floats
from qeevents.models.optimal_exit.economics.determinacy import require_determinacy
from qeevents.models.optimal_exit.economics.equations import VARIABLES, Value, equilibrium
from qeevents.models.optimal_exit.economics.interrupts import interruptible
from qeevents.models.optimal_exit.economics.policy import (
    Episode,
    Rule,
    holdings_rule,
    leverage_limit,
    rate_rule,
)
from qeevents.models.optimal_exit.economics.solution import NoSolution, Solution, at_rest, windows
from qeevents.models.optimal_exit.economics.symbols import symbolic_quarter

_CONVERGED = 1e-11
_MOST_ITERATIONS = 40
_STEP_LENGTHS = 0.5 ** np.arange(20)
_SMALLEST_GROWTH = 1 / 64
_WIDTH = len(VARIABLES)


@interruptible()
def simulate(episode: Episode, rule: Rule) -> Solution:
    """Return the checked equilibrium under `rule`, or raise NoSolution.

    If Newton's method fails on the whole shock, the shock and the announced path are scaled up
    from zero in steps. Each step starts from the solution of the previous step.
    """
    require_determinacy(episode.p, rule)
    system = _System(episode, rule)
    levels = at_rest(episode.p, episode.horizon)
    reached, growth = 0.0, 1.0
    while reached < 1:
        size = min(reached + growth, 1)
        if (found := _newton(system, levels, size)) is not None:
            levels, reached = found, size
        elif (growth := growth / 2) < _SMALLEST_GROWTH:
            how_far = f" beyond {reached:.0%} of the shock and policy" if reached else ""
            raise NoSolution(f"Newton's method did not converge{how_far}")
    solution = Solution(episode, levels)
    v = solution.v
    solution.check(
        rate_rule(v, episode.p, episode.pegged) | holdings_rule(v, episode, rule, rule.announced)
    )
    return solution


def fischer_burmeister(a: Value, b: Value) -> Value:
    """Zero exactly when a >= 0, b >= 0 and ab = 0.

    The constant only keeps the derivative finite at (0, 0). Real smoothing would distort every
    quarter, because the steady state lies at (0, 0).
    """
    return a + b - (a**2 + b**2 + 1e-300) ** 0.5


class _System:
    """The stacked equations, with the shock and the announced path scaled by `size`."""

    def __init__(self, episode: Episode, rule: Rule) -> None:
        p = episode.p
        vector, v = symbolic_quarter()
        given = casadi.SX.sym("given", 3)
        e, announced, pegged = casadi.vertsplit(given)
        pairs = (
            leverage_limit(v, p)
            | rate_rule(v, p, pegged)
            | holdings_rule(v, episode, rule, announced)
        )
        residuals = casadi.vertcat(
            *equilibrium(v, p, e).values(), *(fischer_burmeister(*pair) for pair in pairs.values())
        )
        jacobian = casadi.jacobian(residuals, vector)
        self._residuals, self._derivatives = (
            casadi.Function("quarter", [vector, given], [output]).map(episode.horizon)
            for output in (casadi.densify(residuals), jacobian.nz[:])
        )
        self._episode = episode
        self._announced = np.broadcast_to(rule.announced, episode.horizon)

        # A quarter's equations involve only adjacent quarters, so the Jacobian is a narrow band.
        rows, columns = map(np.array, jacobian.sparsity().get_triplet())
        diagonals = rows - (columns - _WIDTH)
        self._bands = int(diagonals.max()), int(-diagonals.min())
        self._places = (
            self._bands[0] + diagonals - diagonals.min(),
            columns + _WIDTH * np.arange(episode.horizon)[:, None],
        )

    def residuals(self, levels: Floats, size: float) -> Floats:
        return self._evaluate(self._residuals, levels, size).ravel()

    def step(self, levels: Floats, size: float, residuals: Floats) -> Floats:
        # In LAPACK's own layout, with rows for its pivoting, the band is never copied.
        below, above = self._bands
        band = np.zeros((2 * below + above + 1, levels.size + 2 * _WIDTH), order="F")
        band[self._places] = self._evaluate(self._derivatives, levels, size)
        unknowns = band[:, _WIDTH:-_WIDTH]  # without quarters 0 and T + 1, which are given
        *_, step, failure = dgbsv(below, above, unknowns, -residuals, overwrite_ab=True)
        if failure:
            raise LinAlgError("the Jacobian is singular")
        return np.asarray(step).reshape(levels.shape)

    def _evaluate(self, function: casadi.Function, levels: Floats, size: float) -> Floats:
        episode = self._episode
        vectors = np.hstack(list(windows(levels, episode.p).values()))
        given = np.column_stack([size * episode.shocks, size * self._announced, episode.pegged])
        result = np.empty((episode.horizon, function.size1_out(0)))
        # Sharing memory with casadi is several times faster than converting to its matrices.
        buffers, evaluate = function.buffer()
        buffers.set_arg(0, vectors.data)
        buffers.set_arg(1, given.data)
        buffers.set_res(0, result.data)
        evaluate()
        return result


@np.errstate(over="ignore", invalid="ignore")  # a trial step that overflows is just rejected
def _newton(system: _System, levels: Floats, size: float) -> Floats | None:
    """Halve each step until the sum of squares falls. Return None if it does not converge."""
    residuals = system.residuals(levels, size)
    for _ in range(_MOST_ITERATIONS):
        if np.abs(residuals).max() <= _CONVERGED:
            return levels
        try:
            step = system.step(levels, size, residuals)
        except LinAlgError:
            return None
        for length in _STEP_LENGTHS:
            trial = system.residuals(levels + length * step, size)
            if trial @ trial < residuals @ residuals:
                levels, residuals = levels + length * step, trial
                break
        else:
            return None
    return None
