"""The model's parameters.

    shadow rate       s_t = x1_t + x2_t + d'z_t,  where z = (size, duration)
    short rate        r_t = max(s_t, b)
    pricing measure   x_{t+1} = diag(q1, q2) x_t + S e_{t+1}
    physical measure  x_{t+1} = cP + PhiP x_t + S e_{t+1}
    observed yield    the model's, plus a normal error with standard deviation sigma

The bound b is not among them: it is chosen on a grid, and may change with the date.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from qeevents.base.arrays import Floats

Q1 = 1 - 1e-7
"""The first factor is almost a random walk under the pricing measure."""

NAMES = (
    *("q2", "S11", "S21", "S22", "PhiP11", "PhiP12", "PhiP21", "PhiP22", "cP2"),
    *("sigma", "d_size", "d_duration"),
)
"""The free parameters, in the order of `Parameters.vector`."""
WITHOUT_D = len(NAMES) - 2
"""How many leading parameters are free when there is no balance sheet."""
RISK_PRICE_NAMES = ("L11", "L12", "L21", "L22", "l0_2")

NUDGE = 1e-7
"""The step of every forward difference."""


@dataclass(frozen=True)
class Parameters:
    """Parameter sets, stacked on the first axis so that one pass of the filter serves them all."""

    q: Floats  # (sets, 2)
    S: Floats  # (sets, 2, 2), lower triangular
    PhiP: Floats  # (sets, 2, 2)
    cP: Floats  # (sets, 2)
    sigma: Floats  # (sets,)
    d: Floats  # (sets, 2)

    @classmethod
    def of(cls, vectors: Floats | Sequence[float]) -> Self:
        """Build from one vector in the order of NAMES, or from a row for each set."""
        rows = np.atleast_2d(np.asarray(vectors, dtype=float))
        q2, S11, S21, S22, *_, cP2, sigma = rows.T[:WITHOUT_D]
        zero = np.zeros(len(rows))
        return cls(
            q=np.column_stack([zero + Q1, q2]),
            S=np.column_stack([S11, zero, S21, S22]).reshape(-1, 2, 2),
            PhiP=rows[:, 4:8].reshape(-1, 2, 2),
            cP=np.column_stack([zero, cP2]),
            sigma=sigma,
            d=rows[:, WITHOUT_D:],
        )

    def __len__(self) -> int:
        return len(self.q)

    @property
    def vector(self) -> Floats:
        """The first set, in the order of NAMES."""
        lower = self.S[0][np.tril_indices(2)]
        parts = self.q[0, 1], lower, self.PhiP[0].ravel(), self.cP[0, 1], self.sigma[0], self.d[0]
        return np.hstack(parts)

    @property
    def shock_covariance(self) -> Floats:
        return self.S @ self.S.mT

    @property
    def risk_prices(self) -> Floats:
        """L1 and l0_2 of PhiP = PhiQ + S L1 and cP = S l0; shape (sets, 5)."""
        L1 = np.linalg.solve(self.S, self.PhiP - self.q[:, None] * np.eye(2))
        return np.column_stack([L1.reshape(-1, 4), self.cP[:, 1] / self.S[:, 1, 1]])


def nudged(vector: Floats, free: int) -> Floats:
    """Return `vector`, and then a copy with NUDGE added to element i, for each i below `free`."""
    return np.vstack([vector, vector + NUDGE * np.eye(free, len(vector))])


def slopes(values: Floats) -> Floats:
    """Turn results for `nudged` vectors, (1 + free, ...), into derivatives, (free, ...)."""
    return np.asarray((values[1:] - values[0]) / NUDGE)


def delta_variance(values: Floats, covariance: Floats) -> Floats:
    """The delta method's variance of results for `nudged` vectors, (1 + free, count)."""
    gradient = slopes(values)
    return np.asarray(np.maximum((gradient * (covariance @ gradient)).sum(axis=0), 0))


def spectral_radius(matrices: Floats) -> Floats:
    return np.asarray(np.abs(np.linalg.eigvals(matrices)).max(axis=-1), dtype=float)
