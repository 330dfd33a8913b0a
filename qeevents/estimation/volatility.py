"""The recent volatility of a series, which is the sigma of the robust test."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from qeevents.base.arrays import Flags, Floats
from qeevents.estimation.design import Design
from qeevents.estimation.timeline import shifted
from qeevents.quotes.units import NOISE_BP

DECAY = 0.94
CDS_DECAY = 0.92
"""The volatility of CDS changes faster than that of rates."""
FROZEN_DAYS = 10
"""A series that has not moved for this many days gets no sigma, which would only decay to zero."""

_FORGOTTEN = 1e-13


def decay_of(series_kinds: Iterable[str]) -> float:
    """Return the decay for a channel that is made of these kinds of series."""
    return CDS_DECAY if set(series_kinds) == {"cds"} else DECAY


class LocalMoments:
    """Weighted means of squared changes up to each day, for each channel and for their sum."""

    def __init__(self, design: Design) -> None:
        self._timeline, self._channels = design.timeline, design.changes
        self._market = design.market if "market" in self._timeline.method.regressors else None
        self._decays = np.array(design.decays or [DECAY])[:, None]
        self._by_offset: dict[int, Floats] = {}

    def deviation(self, offset: int, coefficients: Floats | None = None) -> Floats:
        """Return sigma on the day `offset` from each day 0; under the market model, net of it."""
        if self._market is None:
            if offset not in self._by_offset:
                self._by_offset[offset] = self._deviation(offset, None)
            return self._by_offset[offset]
        return self._deviation(offset, coefficients)

    def _deviation(self, offset: int, coefficients: Floats | None) -> Floats:
        variance, *with_market = shifted(self._means, offset)
        if with_market and coefficients is not None:
            beta = np.vstack([coefficients[0], coefficients[0].sum(axis=0)])
            residual = variance - 2 * beta * with_market[0] + beta**2 * with_market[1]
            variance = residual * (residual > 1e-11 * variance)
        return np.asarray(np.sqrt(np.where(variance > 0, variance, np.nan)))

    @cached_property
    def _means(self) -> Floats:
        """Average the products since the last break, each weighted by decay ** its age in days."""
        products = [self._changes**2]
        if (market := self._market) is not None:
            products += [self._changes * market, np.broadcast_to(market**2, self._changes.shape)]
        sums, reach, decays = np.array(products), 1, self._decays
        weights = self._timeline.has_change * np.ones_like(decays)
        age = np.arange(weights.shape[1]) - self._timeline.stretch[0]
        while reach <= age.max(initial=0) and decays.max() ** reach > _FORGOTTEN:
            factor = decays**reach * (age[reach:] >= reach)
            sums[..., reach:] += factor * sums[..., :-reach]
            weights[:, reach:] += factor * weights[:, :-reach]
            reach *= 2
        return np.asarray(sums * self._live / np.where(weights > 0, weights, 1))

    @cached_property
    def _changes(self) -> Floats:
        whole = self._channels.sum(axis=0)
        return np.vstack([self._channels, whole * (np.abs(whole) >= NOISE_BP)])

    @property
    def _live(self) -> Flags:
        days = np.arange(self._changes.shape[1])
        last_move = np.maximum.accumulate(np.where(self._changes != 0, days, -np.inf), axis=1)
        return np.asarray(days - last_move < FROZEN_DAYS)
