"""Spans of a series that are ten, a hundred or more times too large or too small.

At the edge of such a span, the level changes by a power of ten, and so do the daily moves. Far from
zero the level is enough to show it. Near zero, a rate may grow tenfold overnight, so there the
moves must show it too.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from qeevents.base.arrays import Flags, Floats
from qeevents.quotes.jumps import Jumps
from qeevents.quotes.names import SeriesName

_POWERS = np.array([-4, -3, -2, -1, 1, 2, 3, 4])
_LEAST_RATIO = 3
_CLEAR, _POSSIBLE = 9.0, 3.0
"""The evidence needed for an edge on its own, and for the other end of a clear one."""
_COMMON_SIZES: dict[str, list[tuple[float, float]]] = {
    "cds": [(8, 600)],
    "percent": [(0.02, 12), (0.002, 0.1)],
}
"""The common range of a series' median level, and of its median move, in its own unit."""


class _Edge(NamedTuple):
    position: int
    power: int
    evidence: float


def rescaled_spans(name: SeriesName, values: Floats) -> Iterator[tuple[int, int, float]]:
    """Yield each span's start and stop, and the factor that would mend it."""
    edges = _paired(_possible_edges(values))
    if not edges:
        return
    bounds = [0, *(edge.position for edge in edges), len(values)]
    powers = np.cumsum([0, *(edge.power for edge in edges)])
    by_quote = np.repeat(powers, np.diff(bounds))
    right = min(set(powers.tolist()), key=lambda power: _oddness(name, values, by_quote == power))
    for start, stop, power in zip(bounds, bounds[1:], powers.tolist(), strict=False):
        if power != right:
            yield start, stop, float(10.0 ** (right - power))


def _possible_edges(values: Floats) -> list[_Edge]:
    """Weigh each large relative change: is it likelier as a move, or as a change of scale?"""
    sizes = np.abs(values)
    at = 1 + np.flatnonzero(
        (sizes[1:] > _LEAST_RATIO * sizes[:-1]) | (sizes[:-1] > _LEAST_RATIO * sizes[1:])
    )
    if not len(at):
        return []
    jumps = Jumps.at(values, at)
    old, new = values[at - 1, None], values[at, None]
    before, after, factors = jumps.before[:, None], jumps.after[:, None], 10.0**_POWERS
    # A side on which nothing moves gets a small share of its level as its usual move.
    floor = 0.002 * np.abs(old), 0.002 * np.abs(new)
    as_move = np.abs(new - old) / np.fmax(np.fmax(before, after), np.maximum(*floor))
    usual = np.fmax(np.fmax(before, after / factors), np.maximum(floor[0], floor[1] / factors))
    as_scale = np.abs(new / factors - old) / usual
    livelier = np.nan_to_num(np.log10(after / before), nan=0.0)
    moves_known = ~np.isnan(after / before)
    by_moves = _surprise(livelier / 0.17) - _surprise((livelier - _POWERS) / 0.17)
    evidence = _surprise(as_move / 1.5) - _surprise(as_scale / 1.5) + by_moves * moves_known
    evidence[(as_scale > 10) & (np.abs(new / factors - old) > 0.15 * np.abs(old))] = 0
    best = evidence.argmax(axis=1)
    found = zip(at.tolist(), _POWERS[best].tolist(), evidence.max(axis=1).tolist(), strict=True)
    return [_Edge(*each) for each in found if each[2] > _POSSIBLE]


def _surprise(z: Floats) -> Floats:
    """Minus the log density of Student's t with four degrees of freedom, less its constant."""
    return 2.5 * np.log1p(z**2 / 4)


def _paired(possible: list[_Edge]) -> list[_Edge]:
    """Keep the clear edges, and the best way back for each that has none among them."""
    edges: list[_Edge] = []
    for edge in sorted(possible, key=lambda edge: -edge.evidence):
        repeats = (e for e in edges if e.power * edge.power > 0)
        if edge.evidence > _CLEAR and all(abs(e.position - edge.position) > 20 for e in repeats):
            edges.append(edge)
    left = -sum(edge.power for edge in edges)
    if back := [edge for edge in possible if edge.power == left and edge not in edges]:
        edges.append(max(back, key=lambda edge: edge.evidence))
    return sorted(edges)


def _oddness(name: SeriesName, values: Floats, chosen: Flags) -> float:
    """Score one scale as the right one. That is odd if its quotes are few, or of a rare size."""
    own, oddness = values[chosen], -float(chosen.mean()) - 2 * bool(chosen[0] and chosen[-1])
    bands = _COMMON_SIZES.get(name.kind) or _COMMON_SIZES.get(name.unit, [])
    for sizes, (low, high) in zip((np.abs(own), np.abs(np.diff(own))), bands, strict=False):
        if sizes.any():
            size = np.median(sizes[sizes > 0])
            oddness += 4 * np.log10(max(low / size, size / high, 1))
    return oddness
