"""Find the days on which one of two series lags the other.

Changes are put on a grid of weekdays and ranked. With x and y the signed ranks, the correlation at
lag k is the sum of x(t) y(t - k) over the root of their sums of squares. Its z is that sum over the
root of the sum of its squared terms, which stays right when quotes are stale or volatility is
clustered.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray

from qeevents.base.arrays import Days, Floats, Integers
from qeevents.quotes.units import NOISE_BP

RANKED_DAYS = 120
"""Changes are ranked within half-years, so that a calm one counts as much as a crisis."""
MARGIN = 3
"""The empty weekdays at both ends of every array, which let it be read at a lag."""
LARGE = 8
"""A large move is this many typical ones."""

_A_MONDAY = date(1970, 1, 5)

Singles = NDArray[np.float32]


def weekday_numbers(days: Days) -> Integers:
    """Count the weekdays from a fixed Monday. A weekend has the number of the Monday after."""
    weeks, weekday = np.divmod((days - np.datetime64(_A_MONDAY)).astype(np.int64), 7)
    return np.asarray(5 * weeks + np.minimum(weekday, 5))


def weekday(number: int) -> date:
    weeks, days = divmod(number, 5)
    return _A_MONDAY + timedelta(weeks=weeks, days=days)


@dataclass(frozen=True)
class Moves:
    """Changes from the weekday `start` on. One that is missing has rank 0 and size NaN."""

    start: int
    quoted: tuple[int, int]
    """The first and last weekday with a quote."""
    ranks: Singles
    """The rank of each change's size, from 0 (no change) to 1, with the change's sign."""
    changes_bp: Singles
    typical_bp: Singles
    """The median size of the changes that are not zero, for each half-year."""

    @classmethod
    def of(cls, days: Days, basis_points: Floats, rolls: Days) -> Self:
        """`days` are at least one rising weekday. On the `rolls` a change is no move."""
        numbers = weekday_numbers(days)
        start = int(numbers[0]) // RANKED_DAYS * RANKED_DAYS
        periods = (int(numbers[-1]) - start) // RANKED_DAYS + 1
        levels = np.full(periods * RANKED_DAYS + 1, np.nan)
        levels[numbers - start + 1] = basis_points
        changes = np.diff(levels)
        rolled = weekday_numbers(rolls) - start
        changes[rolled[(rolled >= 0) & (rolled < len(changes))]] = np.nan
        sizes = np.where(np.abs(changes) > NOISE_BP, np.abs(changes), 0).reshape(periods, -1)
        # The position settles ties, so that any way of sorting gives the same order.
        order = np.argsort(sizes + np.arange(RANKED_DAYS) * NOISE_BP, axis=1)
        moving, rows = np.count_nonzero(sizes, axis=1), np.arange(periods)
        still = RANKED_DAYS - moving
        ranks = np.empty_like(sizes)
        places = np.maximum(np.arange(1, RANKED_DAYS + 1) - still[:, None], 0)
        ranks[rows[:, None], order] = places / np.maximum(moving, 1)[:, None]
        typical = sizes[rows, order[rows, RANKED_DAYS - 1 - moving // 2]]
        return cls(
            start,
            (int(numbers[0]), int(numbers[-1])),
            _padded(np.copysign(ranks.ravel(), changes), 0),
            _padded(changes, np.nan),
            np.where(moving >= RANKED_DAYS // 6, typical, np.nan).astype(np.float32),
        )

    @property
    def stop(self) -> int:
        return self.start + len(self.ranks) - 2 * MARGIN

    def between(self, start: int, stop: int, lag: int = 0) -> Singles:
        """Return, for each weekday from `start` up to `stop`, the rank of `lag` days earlier."""
        origin = self.start - MARGIN + lag
        return self.ranks[start - origin : stop - origin]

    def change(self, numbers: Integers) -> Singles:
        return self.changes_bp[numbers - self.start + MARGIN]

    def typical(self, numbers: Integers) -> Singles:
        return self.typical_bp[(numbers - self.start) // RANKED_DAYS]

    @cached_property
    def large(self) -> Integers:
        """The weekdays of the large moves."""
        sizes = np.abs(self.changes_bp[MARGIN:-MARGIN]).reshape(-1, RANKED_DAYS)
        return np.flatnonzero(sizes >= LARGE * self.typical_bp[:, None]) + self.start


def _padded(values: Floats, filling: float) -> Singles:
    padded = np.full(len(values) + 2 * MARGIN, filling, dtype=np.float32)
    padded[MARGIN:-MARGIN] = values
    return padded


LAGS = (1, -1, 2, -2)

_SURE_Z = 5.0  # high, as a store has thousands of pairs and each is searched for its worst span
_ONE_SIDED_Z = 3.0
_IN_STEP_Z = 4.0
_LEAST_CORRELATION = 0.2
_SHARE = 0.5  # a correlation under this share of the strongest is an ordinary echo of it

_MOST_LEFT_BEHIND = 0.25

_BLOCK = 20
_SCREENED_BLOCKS = (3, 6, 12, 24, 48, 96)
_SCREEN_Z = 3.75
_WEIGHT_OF_SAME_DAY = 0.4
_COST_OF_A_DAY, _COST_OF_A_SPAN = 0.015, 6.0


@dataclass(frozen=True)
class Pair:
    """Two series on the weekdays from `start` up to `stop`. At a positive lag, `own` trails."""

    own: Moves
    other: Moves
    start: int
    stop: int

    @classmethod
    def shared(cls, own: Moves, other: Moves) -> "Pair":
        start = max(own.start, other.start)
        return cls(own, other, start, max(min(own.stop, other.stop), start))

    def __len__(self) -> int:
        return self.stop - self.start

    def within(self, start: int, stop: int) -> "Pair":
        start = max(start, self.start)
        return Pair(self.own, self.other, start, max(min(stop, self.stop), start))

    def products(self, lag: int) -> Floats:
        own = self.own.between(self.start, self.stop)
        return np.multiply(own, self.other.between(self.start, self.stop, lag), dtype=np.float64)

    @cached_property
    def correlations(self) -> dict[int, float]:
        own, other = (each.between(self.start, self.stop) for each in (self.own, self.other))
        # Where one series has no quotes, the other's moves would only dilute the correlation.
        days = np.arange(self.start, self.stop)
        both = ~np.isnan(self.own.change(days) + self.other.change(days))
        scale = float(np.sqrt(np.square(own[both]).sum() * np.square(other[both]).sum())) or np.inf
        return {
            lag: float(np.clip(self.products(lag).sum() / scale, -1, 1))
            for lag in range(-MARGIN, MARGIN + 1)
        }

    def closeness(self) -> float:
        """Return the same-day correlation if it is significant and the strongest, else 0."""
        found = self.correlations
        plain = _z(self.products(0)) >= _IN_STEP_Z and found[0] == max(found.values())
        return found[0] if plain else 0.0

    def in_step(self) -> bool:
        """Say whether the two clearly move together on the same day, and at no lag."""
        return self.closeness() > 0 and self.only_at(0)

    def only_at(self, lag: int) -> bool:
        others = (value for at, value in self.correlations.items() if at != lag)
        return max(others) < _SHARE * self.correlations[lag]

    def apart(self, lag: int) -> bool:
        """Say whether much of their common movement comes at this lag."""
        lagged = self.products(lag)
        # Changes that carry on the next day raise the correlations at a lead and a lag alike.
        if _z(lagged) < _SURE_Z or _z(lagged - self.products(-lag)) < _ONE_SIDED_Z:
            return False
        found = self.correlations
        rivals = [value for at, value in found.items() if at != 0]
        return found[lag] >= max(_LEAST_CORRELATION, _SHARE * found[0], *rivals) and (
            abs(lag) == 1 or self.only_at(lag)
        )


@dataclass(frozen=True)
class Lead:
    span: Pair
    lag: int

    @property
    def correlation(self) -> float:
        return self.span.correlations[self.lag]

    @property
    def whole_days(self) -> bool:
        """Whether moving one series by the lag would put the two in step.

        It would not if the series is taken in the morning: part of each day's news is then on the
        right day already, which shows as more correlation just short of the lag than just beyond.
        """
        found, step = self.span.correlations, 1 if self.lag > 0 else -1
        left_behind = found[self.lag - step] - max(found[self.lag + step], 0)
        return self.span.only_at(self.lag) and left_behind < _MOST_LEFT_BEHIND * self.correlation

    def covers(self, other: "Lead") -> bool:
        """Say whether the two leads share most of the shorter one's days."""
        shared = self.span.within(other.span.start, other.span.stop)
        return 2 * len(shared) > min(len(self.span), len(other.span))


def leads(pair: Pair) -> Iterator[Lead]:
    """Find each span over which the two series are apart."""
    for lag in _worth_searching(pair):
        lagged = pair.products(lag)
        evidence = lagged - _WEIGHT_OF_SAME_DAY * pair.products(0) - _COST_OF_A_DAY * (lagged != 0)
        for start, stop in _rich_stretches(evidence):
            span = _trimmed(pair.within(pair.start + start, pair.start + stop), lag)
            if span.apart(lag):
                yield Lead(span, lag)


def _z(terms: Floats) -> float:
    return float(terms.sum() / (np.sqrt(terms @ terms) or np.inf))


def _worth_searching(pair: Pair) -> list[int]:
    """Screen all lags at once on windows of whole blocks, which spares most pairs the search."""
    if not len(pair):
        return []
    own = pair.own.between(pair.start, pair.stop)
    terms = np.stack([own * pair.other.between(pair.start, pair.stop, lag) for lag in LAGS])
    blocks = terms.reshape(len(LAGS), -1, _BLOCK)
    totals = np.zeros((2, len(LAGS), blocks.shape[1] + 1))
    totals[0, :, 1:] = np.einsum("lbd->lb", blocks)
    totals[1, :, 1:] = np.einsum("lbd,lbd->lb", blocks, blocks)
    totals = totals.cumsum(axis=2)
    widths = [*(width for width in _SCREENED_BLOCKS if width < blocks.shape[1]), blocks.shape[1]]
    sums, squares = np.concatenate([totals[..., w:] - totals[..., :-w] for w in widths], axis=2)
    passing = (sums > _SCREEN_Z * np.sqrt(np.abs(squares))).any(axis=1)
    return [lag for lag, passes in zip(LAGS, passing, strict=True) if passes]


def _richest(evidence: Floats) -> tuple[int, int, float]:
    """Return the start, stop and sum of the stretch with the largest sum."""
    totals = np.concatenate([[0], np.cumsum(evidence)])
    stop = int(np.argmax(totals - np.minimum.accumulate(totals)))
    start = stop - int(np.argmin(totals[stop::-1]))
    return start, stop, float(totals[stop] - totals[start])


def _rich_stretches(evidence: Floats) -> list[tuple[int, int]]:
    """Return the runs of days with the most evidence of a lag.

    Each run must exceed a fixed cost.
    """
    found, waiting = [], [(0, len(evidence))]
    while waiting:
        low, high = waiting.pop()
        start, stop, gain = _richest(evidence[low:high])
        if gain < _COST_OF_A_SPAN:
            continue
        start, stop = low + start, low + stop
        waiting += [(low, start), (stop, high)]
        cut, resumes, loss = _richest(-evidence[start:stop])
        if loss > _COST_OF_A_SPAN:
            waiting += [(start, start + cut), (start + resumes, stop)]
        else:
            found.append((start, stop))
    return sorted(found)


def _trimmed(span: Pair, lag: int) -> Pair:
    """Find the exact ends of a shift by whole days. Both days get the same weight for that."""
    if not span.only_at(lag):
        return span
    start, stop, _ = _richest(span.products(lag) - span.products(0))
    return span.within(span.start + start, span.start + stop)
