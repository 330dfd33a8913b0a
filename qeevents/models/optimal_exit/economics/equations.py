"""The model of Karadi and Nakov (2019), written once for the simulator, planner and checks.

`v` is a quarter's variables: `v.C` is consumption, `v[-1].C` last quarter's and `v[+1].C` next
quarter's. `p` is the calibration. Only arithmetic is used, so a variable may be a casadi symbol or
a NumPy array over all quarters. Each condition is returned as a residual that is zero if it holds.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from qeevents.models.optimal_exit.economics.calibration import Calibration

VARIABLES = (
    "C",  # consumption
    "L",  # hours
    "Y",  # final output
    "I",  # investment
    "K",  # capital at the end of the quarter, all financed by banks
    "Q",  # price of capital
    "q",  # price of the long bond
    "N",  # banks' net worth
    "mu",  # marginal utility of consumption
    "Pm",  # real marginal cost
    "Pi",  # gross inflation
    "F",  # Calvo sum of costs
    "H",  # Calvo sum of revenues
    "D",  # price dispersion
    "R",  # gross real deposit rate, to next quarter
    "i",  # gross nominal rate, to next quarter
    "lam",  # multiplier on the leverage limit, scaled into [0, 1)
    "Omega",  # a banker's value of a unit of net worth
    "Bh",  # households' bonds
    "Gamma",  # the central bank's share of all bonds
)

Value = Any
"""A number, an array or a symbol."""
Residuals = dict[str, Value]


@dataclass(frozen=True)
class Quarter:
    """A view of the variables of three consecutive quarters, keyed -1, 0 and +1."""

    window: Mapping[int, Mapping[str, Value]]
    shift: int = 0

    def __getitem__(self, shift: int) -> "Quarter":
        return Quarter(self.window, self.shift + shift)

    def __getattr__(self, name: str) -> Value:
        if name not in VARIABLES:
            raise AttributeError(name)
        return self.window[self.shift][name]


def SDF(v: Quarter, p: Calibration) -> Value:
    """Households' discount factor, to next quarter."""
    return p.beta * v[+1].mu / v.mu


def Rk(v: Quarter, p: Calibration) -> Value:
    """The realised return on capital."""
    return (p.alpha * v.Pm * v.Y * v.D / v[-1].K + (1 - p.delta) * v.Q) / v[-1].Q


def Rb(v: Quarter, p: Calibration) -> Value:
    """The realised return on the long bond."""
    return (p.Xi + p.varrho * v.q) / v[-1].q / (v.Pi if p.nominal_bond else 1)


def spread(v: Quarter, p: Calibration) -> Value:
    """The return on capital over deposits in the coming quarter."""
    return Rk(v[+1], p) - v.R


def Bb(v: Quarter, p: Calibration) -> Value:
    """Banks hold the bonds that nobody else does."""
    return (1 - v.Gamma) * p.B - v.Bh


def eta(v: Quarter) -> Value:
    """A continuing banker's value of a unit of net worth."""
    return v[+1].Omega / (1 - v.lam)


def phi(v: Quarter, p: Calibration) -> Value:
    """Risk-weighted leverage."""
    return (v.Q * v.K + p.Delta * v.q * Bb(v, p)) / v.N


def slack(v: Quarter, p: Calibration) -> Value:
    """By how much staying in business is worth more than diverting assets. Never negative."""
    return eta(v) - p.theta * phi(v, p)


def qe_cost(v: Quarter, p: Calibration) -> Value:
    """The goods that this quarter's holdings use up next quarter."""
    return p.tau * (v.q * v.Gamma * p.B) ** 2


def taylor_rate(v: Quarter, p: Calibration) -> Value:
    """The nominal rate that the Taylor rule asks for, ignoring the floor."""
    wanted = v.Pi**p.kappa_pi * (v.Y / p.Y_ss) ** p.kappa_y / p.beta
    return v[-1].i ** p.rho_i * wanted ** (1 - p.rho_i)


def households(v: Quarter, p: Calibration) -> Residuals:
    """Consumption with habit, labour supply, deposits, and bonds held at a portfolio cost."""
    marginal_utility = 1 / (v.C - p.h * v[-1].C) - p.beta * p.h / (v[+1].C - p.h * v.C)
    wage = (1 - p.alpha) * v.Pm * v.Y * v.D / v.L
    return {
        "marginal utility": v.mu - marginal_utility,
        "deposits": SDF(v, p) * v.R - 1,
        "labour supply": v.mu * wage - p.chi * v.L**p.varphi,
        "households' bonds": p.kappa * (v.Bh - p.Bh_ss) - SDF(v, p) * (Rb(v[+1], p) - v.R),
        "Fisher equation": v.i - v.R * v[+1].Pi,
    }


def banks(v: Quarter, p: Calibration, e: Value) -> Residuals:
    """Banks as in Gertler and Karadi (2013). `e` is added to their net worth, in goods."""
    discount = SDF(v, p) * v[+1].Omega
    last = v[-1]
    earned = (
        (Rk(v, p) - last.R) * last.Q * last.K
        + (Rb(v, p) - last.R) * last.q * Bb(last, p)
        + last.R * last.N
    )
    return {
        "banks' loans": discount * spread(v, p) - p.theta * v.lam,
        "banks' bonds": discount * (Rb(v[+1], p) - v.R) - p.Delta * p.theta * v.lam,
        "value of net worth": v.Omega - (1 - p.sigma + p.sigma * eta(v)),
        "net worth": v.N - (p.sigma * earned + p.omega + e),
    }


def production(v: Quarter, p: Calibration) -> Residuals:
    """Output, investment at a quadratic adjustment cost, and the uses of output."""
    x, x_next = v.I / v[-1].I, v[+1].I / v.I
    adjustment = p.eta_i / 2 * (x - 1) ** 2
    saved_next = SDF(v, p) * p.eta_i * (x_next - 1) * x_next**2
    return {
        "production": v.Y * v.D - v[-1].K ** p.alpha * v.L ** (1 - p.alpha),
        "capital": v.K - ((1 - p.delta) * v[-1].K + v.I),
        "price of capital": v.Q - (1 + adjustment + p.eta_i * (x - 1) * x - saved_next),
        "resources": v.Y - (v.C + p.G + v.I * (1 + adjustment) + qe_cost(v[-1], p)),
    }


def pricing(v: Quarter, p: Calibration) -> Residuals:
    """Calvo prices, partly indexed to past inflation. F/H is the relative price on a reset."""
    z, z_next = v.Pi / v[-1].Pi ** p.gamma_p, v[+1].Pi / v.Pi**p.gamma_p
    kept, reset = p.gamma * SDF(v, p), v.F / v.H
    level = p.gamma * z ** (p.epsilon - 1) + (1 - p.gamma) * reset ** (1 - p.epsilon)
    dispersion = p.gamma * z**p.epsilon * v[-1].D + (1 - p.gamma) * reset**-p.epsilon
    return {
        "Calvo costs": v.F - (v.Pm * v.Y + kept * z_next**p.epsilon * v[+1].F),
        "Calvo revenues": v.H - (v.Y + kept * z_next ** (p.epsilon - 1) * v[+1].H),
        "price level": 1 - level,
        "price dispersion": v.D - dispersion,
    }


def equilibrium(v: Quarter, p: Calibration, e: Value) -> Residuals:
    """Seventeen of the twenty conditions. The rest cover the leverage limit, rate and holdings."""
    return households(v, p) | banks(v, p, e) | production(v, p) | pricing(v, p)
