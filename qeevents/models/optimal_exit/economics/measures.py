"""A solution in the units that are reported."""

import numpy as np
import pandas as pd

from qeevents.base.arrays import Floats
from qeevents.models.optimal_exit.economics.equations import Bb, phi, spread
from qeevents.models.optimal_exit.economics.solution import Solution
from qeevents.models.optimal_exit.notes import spells

_BINDS = 1e-7
"""The steady state lies exactly at the leverage limit. A smaller multiplier is rounding error."""
_AT_CAP = 1e-5
_NEARLY_AS_WIDE = 0.75
_FLAT = 5e-5
"""Percentage points. A path that stays this close to zero gets no quarter for its peak."""


def path_table(solution: Solution) -> pd.DataFrame:
    """One row per quarter. Quantities and prices are 100 ln(v / v_ss); rates are annual percent."""
    v, episode = solution.v, solution.episode
    p = episode.p

    def gap(name: str) -> Floats:
        return np.asarray(100 * np.log(getattr(v, name) / p.steady_state[name]))

    return pd.DataFrame(
        {
            "quarter": episode.quarters.astype(np.int64),
            "output": gap("Y"),
            "inflation": 400 * np.log(v.Pi),
            "holdings": 100 * v.Gamma,
            "holdings_gdp": 100 * v.q * v.Gamma * p.B / (4 * v.Y),
            "rate": 400 * np.log(v.i),
            "spread": 400 * spread(v, p),
            "net_worth": gap("N"),
            "leverage": phi(v, p),
            "capital_price": gap("Q"),
            "bond_price": gap("q"),
            "consumption": gap("C"),
            "investment": gap("I"),
            "bank_bonds": 100 * Bb(v, p) / p.B,
            "binding": v.lam > _BINDS,
            "at_floor": v.i - p.i_floor < _BINDS,
            "at_cap": episode.cap - v.Gamma < _AT_CAP,
        }
    )


def landmarks(paths: pd.DataFrame) -> dict[str, object]:
    """The troughs and peaks of one case's paths, and the quarters in which constraints bind."""
    return {
        **_dated("holdings_peak", paths["holdings"].clip(lower=0), within=100 * _AT_CAP),
        "holdings_peak_gdp": max(paths["holdings_gdp"].max(), 0.0),
        **_dated("output_trough", paths["output"].clip(upper=0)),
        **_dated("inflation_trough", paths["inflation"].clip(upper=0)),
        **_dated("output_effect", _first_swing(paths["output_effect"])),
        **_dated("inflation_effect", _first_swing(paths["inflation_effect"])),
        **{name: spells(paths[name].to_numpy()) for name in ("binding", "at_floor", "at_cap")},
    }


def reversals(paths: pd.DataFrame) -> dict[str, object]:
    """For output and inflation, the widest gap whose sign is not that of the effect."""
    found: dict[str, object] = {}
    for name in ("output", "inflation"):
        gaps = paths[f"{name}_effect"]
        found |= _dated(f"{name}_reversal", gaps - _first_swing(gaps))
    return found


def _first_swing(gaps: pd.Series) -> pd.Series:
    """Keep the gaps of one sign: that of the first gap which is nearly as wide as the widest.

    A programme may raise inflation, and lower it as much years later. The rise is its effect.
    """
    wide = gaps[gaps.abs() >= _NEARLY_AS_WIDE * gaps.abs().max()]
    if wide.empty:
        return gaps
    return gaps.clip(lower=0) if wide.iloc[0] > 0 else gaps.clip(upper=0)


def peak(path: pd.Series) -> float:
    """The value that is farthest from zero, with its sign."""
    return float(path.iloc[np.abs(path.to_numpy()).argmax()])


def _dated(name: str, path: pd.Series, within: float = 0) -> dict[str, object]:
    """Return the peak and its quarter. For a plateau, as at the cap, use the first quarter."""
    value = peak(path)
    reached = np.abs(path.to_numpy() - value) <= within
    return {name: value, f"{name}_quarter": reached.argmax() + 1 if abs(value) > _FLAT else None}
