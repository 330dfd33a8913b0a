"""Every channel's regression on the rows that end on each day, from rolling sums of products."""

from functools import cached_property
from itertools import combinations_with_replacement

import numpy as np

from qeevents.base.arrays import Floats, Integers
from qeevents.estimation.design import Design
from qeevents.estimation.timeline import Timeline
from qeevents.estimation.volatility import LocalMoments

NEGLIGIBLE = 1e-13
"""A sum of squares that falls below this share of its first value counts as zero."""

Columns = slice | Integers


class RollingFit:
    """The last axis of each array is the last estimation day, plus `longest_gap`.

    No window or gap enters, so designs that differ only in those can share one fit.
    """

    def __init__(
        self, design: Design, longest_gap: int, recent: LocalMoments | None = None
    ) -> None:
        self.local_moments = recent or LocalMoments(design)
        self.design, self.longest_gap = design, longest_gap
        timeline, positions = design.timeline, design.positions
        self.moments = _moments(design.variables * timeline.usable, timeline, longest_gap)
        channels = np.arange(len(design.changes))
        self._steps, rank = _eliminated(
            [[self._stacked(u, v) for v in positions.T] for u in positions.T]
        )
        with_changes = [self._stacked(u, channels) for u in positions.T]
        shape = (len(positions.T), len(channels), longest_gap + len(timeline.days))
        self.coefficients = self.solve(np.reshape(with_changes, shape), slice(None))
        """Shape (k, channels, days)."""
        rows = np.concatenate([np.zeros(longest_gap), timeline.rows_until])
        self.dof = np.broadcast_to(np.maximum(rows - rank, 1), shape[1:])

    def _stacked(self, us: Integers, vs: Integers) -> Floats:
        return np.array([self.moments[u][v] for u, v in zip(us, vs, strict=True)])

    def columns(self, gap: int) -> slice:
        """Return the columns that belong to each day as day 0."""
        first = self.longest_gap - gap
        return slice(first, first + len(self.design.timeline.days))

    def solve(self, right: Floats, columns: Columns) -> Floats:
        """Return (X'X)^-1 times `right`, which has the shape (k, channels, days)."""
        solved = right.copy()
        for at, (inverse, factors) in enumerate(self._steps):
            solved[at] *= inverse[:, columns]
            for other, factor in factors.items():
                solved[other] -= factor[:, columns] * solved[at]
        return solved

    @cached_property
    def covariance(self) -> Floats:
        """S, shape (channels, channels, days)."""
        channels, days = self.dof.shape
        covariance = np.empty((channels, channels, days))
        for c, d in combinations_with_replacement(range(channels), 2):
            residual = self._residual_product(c, d)
            covariance[c, d] = covariance[d, c] = residual / np.sqrt(self.dof[c] * self.dof[d])
        return covariance

    def _residual_product(self, c: int, d: int) -> Floats:
        """Return e_c'e_d."""
        moments, theirs = self.moments, self.design.regressors(d)

        def with_residual(u: int) -> Floats:
            pairs = zip(self.coefficients[:, d], theirs, strict=True)
            return moments[u][d] - sum(b * moments[u][v] for b, v in pairs)

        residual = with_residual(c)
        for b, u in zip(self.coefficients[:, c], self.design.regressors(c), strict=True):
            if u not in theirs:  # residuals are orthogonal to their own regressors
                residual -= b * with_residual(u)
        if c == d:
            residual *= residual > NEGLIGIBLE * moments[c][c]
        return residual


def _moments(variables: Floats, timeline: Timeline, gap: int) -> list[list[Floats]]:
    """Sum each product of two variables over every day's estimation rows."""
    length = timeline.method.estimation_days
    days = variables.shape[1]
    # Rows from before a break do not count, so the days just after one sum from it instead.
    first, last = (ends[timeline.starts[1:], None] for ends in timeline.stretch)
    openings = first + np.arange(min(length, (last - first).max(initial=0) + 1))
    inside = openings <= last
    openings = np.minimum(openings, last)

    moments: list[list[Floats]] = []
    for u, variable in enumerate(variables):
        products = variable * variables[u:]
        since_break = products[:, openings].cumsum(axis=2)[:, inside]
        sums = np.zeros((len(products), gap + days))
        _add_trailing_sums(products, length, sums[:, gap:])
        sums[:, gap + openings[inside]] = since_break
        moments.append([row[u] for row in moments] + list(sums))
    return moments


def _add_trailing_sums(block: Floats, length: int, sums: Floats) -> None:
    """Add to `sums` the sum of the `length` entries up to each position. This overwrites `block`.

    The sums are built by doubling. Differences of a running total would be simpler, but one crisis
    year would then cost the calm years after it most of their precision, and a flat window would
    not sum to exactly zero.
    """
    size, spare = block.shape[1], np.empty_like(block)
    covered, width = 0, 1
    while covered < min(length, size):
        if length & width:
            sums[:, covered:] += block[:, : size - covered]
            covered += width
        if 2 * width <= length and width < size:
            spare[:, :width] = block[:, :width]
            np.add(block[:, width:], block[:, :-width], out=spare[:, width:])
            block, spare = spare, block
        width *= 2


def _eliminated(
    system: list[list[Floats]],
) -> tuple[list[tuple[Floats, dict[int, Floats]]], Floats | int]:
    """Reduce X'X on every day by Gauss-Jordan elimination; return the steps taken, and the rank.

    A regressor that is zero throughout, or that the earlier ones explain, gets a coefficient of 0.
    """
    steps, kept = [], []
    sizes = [row[at] for at, row in enumerate(system)]
    for at, pivot_row in enumerate(system):
        kept.append(pivot_row[at] > NEGLIGIBLE * sizes[at])
        inverse = np.divide(1, pivot_row[at], out=np.zeros_like(sizes[at]), where=kept[-1])
        pivot_row[at + 1 :] = [entry * inverse for entry in pivot_row[at + 1 :]]
        factors = {other: row[at] for other, row in enumerate(system) if other != at}
        for other, factor in factors.items():
            for column in range(at + 1, len(system)):
                system[other][column] = system[other][column] - factor * pivot_row[column]
        steps.append((inverse, factors))
    return steps, np.sum(kept, axis=0)
