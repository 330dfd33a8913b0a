"""The regressions' variables: each channel's daily changes, and their regressors."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from qeevents.base.arrays import Floats, Integers
from qeevents.estimation.method import Window
from qeevents.estimation.timeline import Timeline, shifted


@dataclass(frozen=True)
class Design:
    """The changes to explain, shape (channels, days), and the market's, shape (days,).

    A channel's lag is that of its own changes, unless `lagged` gives others of the same shape.
    """

    timeline: Timeline
    changes: Floats
    market: Floats | None = None
    lagged: Floats | None = None
    decays: tuple[float, ...] = ()
    """The decay of each channel's recent volatility, and then of their sum's. Default: a rate's."""

    @cached_property
    def variables(self) -> Floats:
        """The changes, and then each regressor: a row a channel for the lag, else one row."""
        ones = np.ones(len(self.timeline.days))
        rows = {
            "lag": shifted(self.changes if self.lagged is None else self.lagged, -1),
            "market": ones if self.market is None else self.market,
            "constant": ones,
            "dummy": ones * self.timeline.announced,
        }
        return np.vstack([self.changes, *(rows[name] for name in self.timeline.method.regressors)])

    def regressors(self, channel: int) -> list[int]:
        """Return where a channel's regressors stand among the variables."""
        channels, lags = len(self.changes), self.timeline.lags
        shared = range(channels * (1 + lags), len(self.variables))
        return [channels + channel] * lags + list(shared)

    @cached_property
    def positions(self) -> Integers:
        """The same for every channel, shape (channels, k)."""
        return np.array([self.regressors(c) for c in range(len(self.changes))], dtype=np.int64)

    @cached_property
    def _window_totals(self) -> dict[Window, Floats]:
        return {}

    def totals(self, window: Window) -> Floats:
        """Return each variable, summed over the window of every day."""
        if window not in self._window_totals:
            totals = np.zeros_like(self.variables)
            for offset in window.offsets:
                totals += shifted(self.variables, offset)
            self._window_totals[window] = totals
        return self._window_totals[window]
