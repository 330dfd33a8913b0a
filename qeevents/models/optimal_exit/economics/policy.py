"""What the central bank does, and the three occasionally binding constraints."""

from dataclasses import dataclass, replace

import numpy as np

from qeevents.base.arrays import Floats
from qeevents.models.optimal_exit.economics.calibration import Calibration
from qeevents.models.optimal_exit.economics.equations import (
    Quarter,
    Value,
    slack,
    spread,
    taylor_rate,
)

Pairs = dict[str, tuple[Value, Value]]
"""Complementary slackness: neither of a pair is negative, and at least one is zero."""


@dataclass(frozen=True)
class Episode:
    """A shock, and the limits within which any policy has to respond to it."""

    p: Calibration
    shock: float
    horizon: int
    peg: int = 0
    """The rate is held at 1/beta for this many quarters."""
    cap: float = 1.0
    """The largest share of the bonds that the central bank may hold."""

    @property
    def quarters(self) -> Floats:
        return np.arange(1.0, self.horizon + 1)

    @property
    def shocks(self) -> Floats:
        return np.where(self.quarters == 1, self.shock, 0.0)

    @property
    def pegged(self) -> Floats:
        return np.where(self.quarters <= self.peg, 1.0, 0.0)

    def without_floor(self) -> "Episode":
        return replace(self, p=self.p.model_copy(update={"i_floor": 0.0}))


@dataclass(frozen=True, eq=False)
class Rule:
    """The share of bonds to hold: an announced path, plus a response to the economy."""

    announced: Floats | float = 0.0
    offsets_net_worth: bool = False
    kappa_R: float = 0.0

    def response(self, v: Quarter, p: Calibration) -> Value:
        """Buy the bonds that banks' lost equity would have financed, or respond to the spread."""
        lost_capacity = -p.phi_ss / p.Delta * (v.N - p.N_ss) / p.B
        return float(self.offsets_net_worth) * lost_capacity + self.kappa_R * spread(v, p)


def leverage_limit(v: Quarter, p: Calibration) -> Pairs:
    return {"leverage limit": (v.lam, slack(v, p))}


def rate_rule(v: Quarter, p: Calibration, pegged: Value) -> Pairs:
    """i = max(floor, Taylor rate), or 1/beta where `pegged` is 1."""
    wanted = pegged * p.R_ss + (1 - pegged) * taylor_rate(v, p)
    return {"rate rule": (v.i - p.i_floor, v.i - wanted)}


def holdings_rule(v: Quarter, episode: Episode, rule: Rule, announced: Value) -> Pairs:
    """Gamma = min(cap, target), scaled so that a steep rule does not dominate other residuals."""
    target = announced + rule.response(v, episode.p)
    scale = 1 + rule.kappa_R / 100
    return {"holdings rule": ((episode.cap - v.Gamma) / scale, (target - v.Gamma) / scale)}


def costless_holdings(episode: Episode) -> Floats:
    """The least QE that keeps the economy at its steady state (Karadi and Nakov, Proposition 1).

    Net worth then recovers as N - N_ss = e (sigma/beta)^(t-1), and the central bank holds
    whatever banks cannot. Without headroom, Gamma B = -(phi_ss/Delta) (N - N_ss).
    """
    p = episode.p
    N = p.N_ss + episode.shock * (p.sigma / p.beta) ** (episode.quarters - 1)
    return np.maximum((p.phi_ss * p.N_ss - N / p.theta) / (p.Delta * p.B), 0)


def hump(horizon: int, first: float, ar1: float, ar2: float) -> Floats:
    """Gamma_t = ar1 Gamma_(t-1) + ar2 Gamma_(t-2), from Gamma_0 = 0 and Gamma_1 = `first`."""
    path = [0.0, first]
    while len(path) <= horizon:
        path.append(ar1 * path[-1] + ar2 * path[-2])
    return np.array(path[1:])
