"""Yields and their Jacobians, by four approximations.

The exact yield is y_n = -(1200/n) ln E_Q exp(-(r_t + ... + r_{t+n-1}) / 1200). With u_0 the
current excess over the bound b, and M and W the mean and variance of u_1 + ... + u_{n-1}:

    cumulant2  y_n = b + (u_0 + M - W/2400) / n                          Priebsch (2013)
    cumulant1  y_n = b + (u_0 + M) / n
    wu-xia     cumulant1, with each mean lowered by a convexity term     Wu and Xia (2016)
    taylor     y_n = (b + u_0 - 1200 ln(1 - k + k^2/2 + W/(2 1200^2))) / n,
               k = (M + (n-1) b) / 1200                                  Ajevskis (2016)

A "jet" is an array whose next-to-last axis holds a value and then its derivatives in x1 and x2.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from qeevents.base.arrays import Flags, Floats, Integers
from qeevents.models.shadow_rate.economics import moments
from qeevents.models.shadow_rate.economics.parameters import Parameters

METHODS = ("cumulant2", "taylor", "cumulant1", "wu-xia")
SEARCH_TERMS = 6
"""Terms of the series for W wherever speed matters; yields are then good to about 0.1 bp."""

MONTHLY = 1200
"""Divide a rate in percent a year by this to get a decimal rate per month."""
_LEAST_DEVIATION = 1e-12


@dataclass(frozen=True)
class Pricer:
    """Prices `maturities`, in months. W is exact unless `terms` asks for Mehler's series.

    What depends on neither the date nor the state is worked out once, on first use.
    """

    parameters: Parameters
    maturities: Integers
    method: str = METHODS[0]
    terms: int | None = None

    def price(
        self, x: Floats, shift: Floats, b: Floats | float, *, same_side: bool = False
    ) -> tuple[Floats, Floats]:
        """Return yields, (sets, J), and their Jacobian in x, (sets, J, 2).

        `x` is (sets, 2), `shift` is d'z at each horizon, (sets, n), and `b` is one bound or one
        for each set. A single set of parameters serves any number of states. The Jacobian jumps
        where the shadow rate meets the bound; `same_side` puts all sets on the side of the first,
        so that a finite difference never straddles the jump.
        """
        bound, n = np.reshape(b, (-1, 1)), self.maturities
        m = self.means(x, shift) - bound
        above = m[: 1 if same_side else None, :1] > 0
        u_0 = _jet(m[:, :1] * above, 1.0 * above, self.B[..., :1])
        m = m[:, 1:] - self._convexity if self.method == "wu-xia" else m[:, 1:]
        e = _jet(moments.mean(m, self.v), moments.N(m / self.v), self.B[..., 1:])
        M = e @ self._within
        if self.method == "taylor":
            y = (u_0 + _taylor(M, self._variances(m) @ self._within, (n - 1) * bound)) / n
            y[:, 0] += bound / n
        else:
            W = self._variances(m) @ self._within if self.method == "cumulant2" else 0.0
            y = (u_0 + M - W / (2 * MONTHLY)) / n
            y[:, 0] += bound
        return y[:, 0], y[:, 1:].mT

    def means(self, x: Floats, shift: Floats) -> Floats:
        """E_Q s_{t+i} = B_i'x + d'z(t, i) for i = 0..n-1; shape (sets, n)."""
        return np.asarray((x[:, None] @ self.B)[:, 0] + shift[:, : self.B.shape[-1]])

    @cached_property
    def B(self) -> Floats:
        """B_i = (q1^i, q2^i) for i = 0..n-1; shape (sets, 2, n)."""
        return np.asarray(self.parameters.q[..., None] ** np.arange(self.maturities.max()))

    @cached_property
    def v(self) -> Floats:
        """The standard deviation of s_{t+i} for i = 1..n-1; shape (sets, n-1)."""
        return np.asarray(np.sqrt(np.maximum(self._V1.sum(axis=1), _LEAST_DEVIATION**2)))

    def rho(self, at: int) -> Floats:
        """Corr(s_{t+i}, s_{t+j}) = B_{i-j}'V_j 1 / (v_i v_j) for one set of parameters.

        The shape is (n-1, n-1), with j down and i across; it is zero where i < j.
        """
        v = self.v[at]
        lags = np.abs(np.arange(len(v)) - np.arange(len(v))[:, None])
        c = (self.B[at][:, lags] * self._V1[at][..., None]).sum(axis=0)
        return np.asarray(np.triu(c) / np.outer(v, v))

    @cached_property
    def _V1(self) -> Floats:
        """V_i 1, where V_i is the variance of x_{t+i}; shape (sets, 2, n-1).

        V_i is summed term by term: the formula for a geometric series loses digits at q1 near 1.
        """
        B = self.B[..., :-1]
        return np.cumsum(B * (self.parameters.shock_covariance @ B), axis=-1)

    @cached_property
    def _convexity(self) -> Floats:
        """g_i = |S'(B_0 + ... + B_{i-1})|^2 / 2400; shape (sets, n-1)."""
        exposure = self.parameters.S.mT @ np.cumsum(self.B[..., :-1], axis=-1)
        return np.asarray((exposure**2).sum(axis=1) / (2 * MONTHLY))

    @cached_property
    def _within(self) -> Floats:
        """One where horizon i = 1..n-1 falls within a maturity; shape (n-1, J)."""
        return (np.arange(1, self.maturities.max())[:, None] < self.maturities).astype(float)

    def _variances(self, m: Floats) -> Floats:
        """What horizon i adds to W: Var u_i + 2 sum_{j<i} Cov(u_i, u_j); a jet, (sets, 3, n-1)."""
        if self.terms:
            return self._series_variances(m, self.terms)
        added = np.empty((len(m), 3, m.shape[1]))
        for group in self._groups:
            v, B = self.v[group.first], self.B[group.first, :, 1:]
            added[group.rows] = [_exact_variances(row, v, group.rho, B) for row in m[group.rows]]
        return added

    def _series_variances(self, m: Floats, terms: int) -> Floats:
        """Mehler: Cov(u_i, u_j) = v_i v_j sum_p rho_ij^p h_p(a_i) h_p(a_j) / p!."""
        h = moments.hermite_terms(m / self.v, terms + 1)
        scaled = _jet(h[:-1] * self.v, h[1:], self.B[..., 1:])
        partners = np.empty_like(scaled)
        for group in self._groups:
            block = scaled[:, group.rows]
            rows = block.reshape(terms, 3 * block.shape[1], m.shape[1])
            partners[:, group.rows] = (rows @ group.weights).reshape(block.shape)
        added = np.einsum("psi,pski->ski", scaled[:, :, 0], partners)
        added[:, 1:] += np.einsum("psi,pski->ski", partners[:, :, 0], scaled[:, :, 1:])
        return np.asarray(added)

    @cached_property
    def _groups(self) -> list["_Group"]:
        """Sets with the same q and S, as most nudged ones are, share their correlations."""
        pricing = np.column_stack([self.parameters.q, self.parameters.S.reshape(-1, 4)])
        _, firsts, kinds = np.unique(pricing, axis=0, return_index=True, return_inverse=True)
        return [
            _Group(
                kinds.ravel() == kind if len(firsts) > 1 else slice(None),
                at,
                self.rho(at),
                self.terms or 0,
            )
            for kind, at in enumerate(firsts)
        ]


@dataclass(frozen=True)
class _Group:
    """The `rows` of a batch that have the same q and S as parameter set number `first`."""

    rows: Flags | slice
    first: int
    rho: Floats
    terms: int

    @cached_property
    def weights(self) -> Floats:
        """rho^p / p! for each term p, counted twice off the diagonal; shape (terms, n-1, n-1)."""
        weights, last = np.empty((self.terms, *self.rho.shape)), 2 - np.eye(len(self.rho))
        for p in range(self.terms):
            last = np.multiply(last, self.rho / (p + 1), out=weights[p])
        return weights


def _jet(value: Floats, slope: Floats, B: Floats) -> Floats:
    """The jet of a function of m_i with derivative `slope`, as m_i has gradient B_i."""
    return np.concatenate([value[..., None, :], slope[..., None, :] * B], axis=-2)


def _taylor(M: Floats, W: Floats, bounds: Floats) -> Floats:
    """The jet of -1200 ln T, where T = 1 - k + k^2/2 + W/(2 1200^2)."""
    k = (M[:, :1] + bounds[:, None]) / MONTHLY
    T = 1 - k + k**2 / 2 + W[:, :1] / (2 * MONTHLY**2)
    gradient = ((1 - k) * M[:, 1:] - W[:, 1:] / (2 * MONTHLY)) / T
    return np.concatenate([-MONTHLY * np.log(T), gradient], axis=1)


def _exact_variances(m: Floats, v: Floats, rho: Floats, B: Floats) -> Floats:
    """`Pricer._variances` for one state, from the bivariate distribution of every pair."""
    j, i = np.triu_indices(len(m), 1)
    e, slope = moments.mean(m, v), moments.N(m / v)
    product, in_i, in_j = moments.mean_product(m[i], m[j], v[i], v[j], rho[j, i])
    gradient = (in_i - e[j] * slope[i]) * B[:, i] + (in_j - e[i] * slope[j]) * B[:, j]
    covariances = [np.bincount(i, part, len(m)) for part in (product - e[i] * e[j], *gradient)]
    own = _jet(moments.mean_square(m, v) - e**2, 2 * e * (1 - slope), B)
    return own + 2 * np.array(covariances)
