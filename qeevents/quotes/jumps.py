"""How a series moves on either side of some of its changes."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from qeevents.base.arrays import Floats, Integers

_DAYS_EACH_SIDE = 20


@dataclass(frozen=True)
class Jumps:
    """The sizes of the changes before and after each jump, shape (jumps, days), nearest first.

    They are NaN beyond the ends of the series.
    """

    sizes_before: Floats
    sizes_after: Floats

    @classmethod
    def at(cls, values: Floats, positions: Integers) -> Self:
        """Look around the changes into the quotes at these positions."""
        edge = np.full(_DAYS_EACH_SIDE, np.nan)
        sizes = np.concatenate([edge, [np.nan], np.abs(np.diff(values)), edge])
        own, steps = positions[:, None] + _DAYS_EACH_SIDE, np.arange(1, _DAYS_EACH_SIDE + 1)
        return cls(sizes[own - steps], sizes[own + steps])

    @cached_property
    def before(self) -> Floats:
        return median_move(self.sizes_before)

    @cached_property
    def after(self) -> Floats:
        return median_move(self.sizes_after)

    @property
    def usual(self) -> Floats:
        """The median move on the livelier side."""
        return np.fmax(self.before, self.after)

    @property
    def calmer(self) -> Floats:
        return np.fmin(self.before, self.after)

    @property
    def unchanged_share(self) -> Floats:
        sizes = np.hstack([self.sizes_before, self.sizes_after])
        return np.asarray((sizes == 0).sum(axis=1) / np.maximum((sizes >= 0).sum(axis=1), 1))


def median_move(sizes: Floats) -> Floats:
    """Return each row's median. Zeros are left out, or a stale series would have no usual move."""
    moves = np.sort(np.where(sizes > 0, sizes, np.nan))
    counts = np.count_nonzero(~np.isnan(moves), axis=1)
    middle = np.take_along_axis(moves, np.column_stack([(counts - 1) // 2, counts // 2]), axis=1)
    return np.asarray(middle.mean(axis=1))
