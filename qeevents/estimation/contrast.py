"""Estimates with their errors, and the difference between two sets of them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from qeevents.base.arrays import Floats
from qeevents.estimation.inference import t_test

_CANCELLED = 1e-12  # what rounding leaves of the variance when two sides move as one


class Scores(NamedTuple):
    """What each cluster adds to the estimates' errors. The squares add up to their variance."""

    clusters: NDArray[Any]
    """The clusters' names, such as days. None is repeated."""
    values: Floats
    """Shape (estimates, clusters)."""
    sign: int = 1
    """Clustering in two ways counts the cells twice, so their scores are subtracted once."""


@dataclass(frozen=True)
class Estimates:
    coef: Floats
    variance: Floats
    dof: float | Floats
    scores: Sequence[Scores] = ()

    @property
    def tested(self) -> dict[str, Floats]:
        """The standard error, 95% interval and p; all NaN where there is no variance."""
        test = t_test(self.coef, self.variance, np.full(len(self.coef), self.dof))
        return {name.removesuffix("_bp"): values for name, values in test.items() if name != "t"}


def combined(first: Estimates, second: Estimates, sign: int = -1) -> Estimates:
    """Return the difference between two sides or, with `sign` 1, their sum.

    Sides with no cluster in common are independent, and get Welch's degrees of freedom. Sides that
    share clusters, such as two sets of countries at the same events, are paired on those.
    """
    covariance, paired = np.zeros(len(first.coef)), False
    for one, other in zip(first.scores, second.scores, strict=False):
        shared, here, there = np.intersect1d(one.clusters, other.clusters, return_indices=True)
        covariance += one.sign * (one.values[:, here] * other.values[:, there]).sum(axis=1)
        paired |= bool(len(shared))
    apart = first.variance + second.variance
    variance = apart + 2 * sign * covariance
    variance[variance < _CANCELLED * apart] = 0
    spread = first.variance**2 / first.dof + second.variance**2 / second.dof
    dof = np.full(len(apart), np.minimum(first.dof, second.dof), dtype=float)
    if not paired:
        np.divide(apart**2, spread, out=dof, where=spread > 0)
    return Estimates(first.coef + sign * second.coef, variance, dof)
