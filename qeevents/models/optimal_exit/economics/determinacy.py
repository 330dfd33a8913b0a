"""Whether the model has one stable path. Newton's method converges even where it has many."""

import casadi
import numpy as np
from scipy.linalg import eigvals

from qeevents.base.errors import DataError
from qeevents.models.optimal_exit.economics.calibration import Calibration
from qeevents.models.optimal_exit.economics.equations import (
    VARIABLES,
    equilibrium,
    slack,
    taylor_rate,
)
from qeevents.models.optimal_exit.economics.policy import Rule
from qeevents.models.optimal_exit.economics.solution import at_rest
from qeevents.models.optimal_exit.economics.symbols import symbolic_quarter

_UNIT_CIRCLE = 1 - 1e-9
"""A unit root is not stable, whichever side of 1 rounding puts it on."""


def stable_roots(p: Calibration, rule: Rule, *, binding: bool) -> int:
    """Linearise, and count the roots of det(lag + now z + lead z^2) inside the unit circle."""
    vector, v = symbolic_quarter()
    residuals = casadi.vertcat(
        *equilibrium(v, p, 0).values(),
        slack(v, p) if binding else v.lam,
        v.i - taylor_rate(v, p),
        v.Gamma - rule.response(v, p),
    )
    linearised = casadi.Function("linearised", [vector], [casadi.jacobian(residuals, vector)])
    jacobian = linearised(at_rest(p, 3).ravel()).full()
    if not np.isfinite(jacobian).all():
        raise DataError(
            "the calibration is too extreme to compute with. Move it nearer the paper's."
        )
    lag, now, lead = np.hsplit(jacobian / np.abs(jacobian).max(axis=1, keepdims=True), 3)
    one, zero = np.eye(len(now)), np.zeros_like(now)
    above, below = eigvals(
        np.block([[zero, one], [-lag, -now]]),
        np.block([[one, zero], [zero, lead]]),
        homogeneous_eigvals=True,
    )
    return int(np.sum(np.abs(above) < _UNIT_CIRCLE * np.abs(below)))


def require_determinacy(p: Calibration, rule: Rule) -> None:
    """Require a unique stable path, both with the leverage limit binding and with it loose.

    Both are checked because the steady state lies exactly at the limit.
    """
    wanted = len(VARIABLES)
    for binding in (True, False):
        found = stable_roots(p, rule, binding=binding)
        if found != wanted:
            fault = "is indeterminate" if found > wanted else "has no stable solution"
            raise DataError(
                f"the calibration {fault}: with the leverage limit "
                f"{'binding' if binding else 'loose'} it has {found} stable roots, where a unique "
                f"path needs {wanted}. The usual cause is the Taylor rule: try a larger kappa_y "
                f"(now {p.kappa_y:g}), kappa_pi ({p.kappa_pi:g}) or rho_i ({p.rho_i:g})."
            )
