"""The planner's problem as a nonlinear programme, for one choice of which constraints bind."""

from dataclasses import dataclass

import casadi
import numpy as np

from qeevents.base.arrays import Floats
from qeevents.models.optimal_exit.economics.equations import (
    VARIABLES,
    Value,
    equilibrium,
    slack,
    taylor_rate,
)
from qeevents.models.optimal_exit.economics.interrupts import interruptible
from qeevents.models.optimal_exit.economics.policy import Episode
from qeevents.models.optimal_exit.economics.solution import (
    NoSolution,
    Solution,
    at_rest,
    discounted_utility,
)
from qeevents.models.optimal_exit.economics.symbols import symbolic_quarter

UNKNOWNS = (*VARIABLES, "slack", "gap")
"""With slack and gap = i - Taylor rate as unknowns, a regime is only a choice of bounds."""

Bounds = dict[str, tuple[Floats | float, Floats | float]]

_SCALE = 1e6  # W is of the order of 1e-5
_IPOPT = {
    "tol": 1e-9,
    "max_iter": 300,
    "mu_init": 1e-4,
    "bound_relax_factor": 0,
    "bound_push": 1e-6,
    "bound_frac": 1e-6,
    "print_level": 0,
    "sb": "yes",
}
_QUIET = {"print_time": False, "show_eval_warnings": False, "calc_lam_p": False}


@dataclass(frozen=True, eq=False)
class Optimum:
    """`shadow_prices` holds, by unknown and quarter, what raising its bound adds to 1e6 W."""

    solution: Solution
    shadow_prices: dict[str, Floats]


class Optimiser:
    """Maximises W over all paths, by IPOPT with exact first and second derivatives."""

    @interruptible()
    def __init__(self, episode: Episode) -> None:
        problem, derivatives = _programme(episode)
        self._solver = casadi.nlpsol(
            "planner", "ipopt", problem, {"ipopt": _IPOPT} | derivatives | _QUIET
        )

    @interruptible()
    def maximise(self, episode: Episode, start: Solution, bounds: Bounds) -> Optimum:
        v, p = start.v, episode.p
        guess = np.column_stack([start.levels, slack(v, p), v.i - taylor_rate(v, p)])
        lower, upper = np.full_like(guess, -np.inf), np.full_like(guess, np.inf)
        for name, (least, most) in bounds.items():
            lower[:, UNKNOWNS.index(name)], upper[:, UNKNOWNS.index(name)] = least, most
        answer = self._solver(x0=guess.ravel(), lbx=lower.ravel(), ubx=upper.ravel(), lbg=0, ubg=0)
        if not (stats := self._solver.stats())["success"]:
            status = stats["return_status"].replace("_", " ").lower()
            limit = (
                f" (the limit is {_IPOPT['max_iter']})" if "maximum iterations" in status else ""
            )
            raise NoSolution(f"the optimiser ended with '{status}'{limit}")
        levels, prices = (answer[name].full().reshape(guess.shape) for name in ("x", "lam_x"))
        solution = Solution(episode, levels[:, : len(VARIABLES)])
        return Optimum(solution, dict(zip(UNKNOWNS, prices.T, strict=True)))


def _programme(episode: Episode) -> tuple[dict[str, Value], dict[str, casadi.Function]]:
    """Stack one quarter's loss, constraints and their derivatives over the horizon.

    casadi could differentiate the stacked problem, but that takes longer than solving it.
    """
    p, horizon = episode.p, episode.horizon
    vector, v = symbolic_quarter()
    added, quarter, weight = casadi.SX.sym("added", 2), casadi.SX.sym("t"), casadi.SX.sym("w")
    local = casadi.vertcat(vector, added)
    loss = -_SCALE * discounted_utility(v, p, quarter, horizon)
    constraints = casadi.vertcat(
        *equilibrium(v, p, episode.shock * (quarter == 1)).values(),
        added[0] - slack(v, p),
        added[1] - (v.i - taylor_rate(v, p)),
    )
    multipliers = casadi.SX.sym("m", constraints.numel())
    curvature, _ = casadi.hessian(weight * loss + casadi.dot(multipliers, constraints), local)

    x = casadi.MX.sym("x", horizon * len(UNKNOWNS))
    all_multipliers, loss_weight = (
        casadi.MX.sym("m", horizon * multipliers.numel()),
        casadi.MX.sym("w"),
    )
    picks, at_the_ends = _selection(episode)
    arguments = (
        casadi.reshape(picks @ x + at_the_ends, -1, horizon),
        episode.quarters[None],
        casadi.reshape(all_multipliers, -1, horizon),
        loss_weight,
    )

    def each_quarter(expression: Value, inputs: int = 2) -> Value:
        symbols = [local, quarter, multipliers, weight][:inputs]
        return casadi.Function("quarter", symbols, [expression]).map(horizon)(*arguments[:inputs])

    def block_diagonal(blocks: Value) -> Value:
        return casadi.diagcat(*casadi.horzsplit(blocks, local.numel()))

    g, none = casadi.vec(each_quarter(constraints)), casadi.MX.sym("p", 0)
    jacobian = block_diagonal(each_quarter(casadi.jacobian(constraints, local))) @ picks
    hessian = casadi.triu(picks.T @ block_diagonal(each_quarter(curvature, 4)) @ picks)
    return {"x": x, "f": casadi.sum2(each_quarter(loss)), "g": g}, {
        "jac_g": casadi.Function("jac_g", [x, none], [g, jacobian]),
        "hess_lag": casadi.Function("hess_lag", [x, none, loss_weight, all_multipliers], [hessian]),
    }


def _selection(episode: Episode) -> tuple[casadi.DM, Floats]:
    """Return S and c such that S x + c lists the inputs of each quarter's equations, in order."""
    width = len(VARIABLES)
    places = np.arange(episode.horizon * len(UNKNOWNS)).reshape(episode.horizon, -1)
    padded = np.pad(places[:, :width], ((1, 1), (0, 0)), constant_values=-1)
    sources = np.hstack([padded[:-2], padded[1:-1], padded[2:], places[:, width:]]).ravel()
    rows = np.flatnonzero(sources >= 0)
    pattern = casadi.Sparsity.triplet(
        sources.size, places.size, rows.tolist(), sources[rows].tolist()
    )
    steady = np.tile([*at_rest(episode.p, 3).ravel(), 0, 0], episode.horizon)
    return casadi.DM(pattern, 1), np.where(sources < 0, steady, 0)
