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
        **_dated("output_effect", paths["output_effect"]),
        **_dated("inflation_effect", paths["inflation_effect"]),
        **{name: spells(paths[name].to_numpy()) for name in ("binding", "at_floor", "at_cap")},
    }


def peak(path: pd.Series) -> float:
    """The value that is farthest from zero, with its sign."""
    return float(path.iloc[np.abs(path.to_numpy()).argmax()])


def _dated(name: str, path: pd.Series, within: float = 0) -> dict[str, object]:
    """Return the peak and its quarter. For a plateau, as at the cap, use the first quarter."""
    value = peak(path)
    reached = np.abs(path.to_numpy() - value) <= within
    return {name: value, f"{name}_quarter": reached.argmax() + 1 if abs(value) > _FLAT else None}
