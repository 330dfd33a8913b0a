"""Simulation: yields without approximation, and samples with known parameters."""

import numpy as np

from qeevents.base.arrays import Floats
from qeevents.models.shadow_rate.economics import moments
from qeevents.models.shadow_rate.economics.balance_sheet import Paths
from qeevents.models.shadow_rate.economics.parameters import Parameters
from qeevents.models.shadow_rate.economics.pricing import MONTHLY, SEARCH_TERMS, Pricer
from qeevents.quotes.months import month_ends


def monte_carlo(
    pricer: Pricer, x: Floats, shift: Floats, b: Floats, pairs: int = 10_000, seed: int = 0
) -> tuple[Floats, Floats]:
    """Return exact yields and their standard errors, each (states, J), for one parameter set.

    Paths come in antithetic pairs. The summed short rate, whose mean is known in closed form,
    is a control variate for the discount factor. The arguments are those of `Pricer.price`.
    """
    random = np.random.default_rng(seed)
    q, S = pricer.parameters.q[0], pricer.parameters.S[0]
    m = pricer.means(x, shift) - b[:, None]
    e = np.column_stack([np.maximum(m[:, 0], 0), moments.mean(m[:, 1:], pricer.v)])
    noise, total = np.zeros((pairs, 2)), np.zeros((len(x), 2, pairs))
    results = []
    for n in range(1, m.shape[1] + 1):
        total += np.maximum(m[:, n - 1, None, None] + np.outer([1, -1], noise.sum(axis=1)), 0)
        noise = noise * q + random.standard_normal((pairs, 2)) @ S.T
        if n in pricer.maturities:
            price, error = _controlled_price(total, e[:, :n].sum(axis=1))
            results.append((b - MONTHLY * np.log(price) / n, MONTHLY * error / price / n))
    yields, errors = np.array(results).transpose(1, 2, 0)
    return yields, errors


def _controlled_price(total: Floats, expected: Floats) -> tuple[Floats, Floats]:
    """The mean of exp(-total/1200) and its standard error; `total` is (states, 2, pairs)."""
    discount, control = np.exp(-total / MONTHLY).mean(axis=1), total.mean(axis=1)
    centred = control - control.mean(axis=1, keepdims=True)
    # Where the paths hardly differ there is nothing to regress on, and the slope goes to zero.
    slope = (centred * discount).mean(axis=1) / (centred.var(axis=1) + 1e-8)
    adjusted = discount - slope[:, None] * (control - expected[:, None])
    return adjusted.mean(axis=1), adjusted.std(axis=1) / np.sqrt(total.shape[-1])


def simulate(
    pricer: Pricer, first_state: Floats, z: Floats, b: float, seed: int
) -> tuple[Floats, Floats]:
    """Draw a sample as long as `z`: shadow rates, (T,), and observed yields, (T, J)."""
    random, parameters = np.random.default_rng(seed), pricer.parameters
    states = [first_state]
    for shock in random.standard_normal((len(z) - 1, 2)):
        states.append(parameters.cP[0] + parameters.PhiP[0] @ states[-1] + parameters.S[0] @ shock)
    x, shift = np.array(states), z @ parameters.d[0]
    yields, _ = pricer.price(x, shift, b)
    noise = parameters.sigma[0] * random.standard_normal(yields.shape)
    return x.sum(axis=1) + shift[:, 0], yields + noise


MONTHS = np.arange("2009-07", "2015-10", dtype="datetime64[M]").astype(np.int64)
DAYS = month_ends(MONTHS)
MATURITIES = np.array([3, 6, 12, 24, 36, 48, 60, 120])
BOUND = -0.10
PARAMETERS = Parameters.of([0.975, 0.2, -0.17, 0.1, 0.99, 0, 0, 0.97, -0.07, 0.04, -0.02, -0.1])
"""Invented, and unlike the published ones."""

_FIRST_STATE = np.array([4.0, -2.8])
_SEED = 3


def synthetic_sample(paths: Paths) -> tuple[Floats, Floats]:
    """Return the true shadow rates, (T,), and the observed yields, (T, J)."""
    pricer = Pricer(PARAMETERS, MATURITIES, terms=SEARCH_TERMS)
    z = paths.covering(MONTHS, MATURITIES.max())
    return simulate(pricer, _FIRST_STATE, z, BOUND, _SEED)
