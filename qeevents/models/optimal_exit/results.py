"""What a solved scenario holds. Kept apart from the solvers, so that it needs no casadi."""

from dataclasses import dataclass

import pandas as pd

NO_QE, OPTIMUM = "No QE", "Optimum"


@dataclass(frozen=True, eq=False)
class ExitSolution:
    """A solved scenario. Every path in it has been checked against the model."""

    paths: pd.DataFrame
    """A row for each case and quarter."""
    summary: pd.DataFrame
    """A row a case: peaks, troughs, welfare, and the quarters in which constraints bind."""
    benchmarks: pd.DataFrame
    """The paths that each case is set against; `benchmark` is "No QE" or "Optimum"."""
    notes: tuple[str, ...]
