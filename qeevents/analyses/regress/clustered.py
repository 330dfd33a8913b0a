"""Least squares with a dummy for each country, and errors that allow for clusters of rows."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from qeevents.analyses.regress.least_squares import Slopes
from qeevents.base.arrays import Days, Flags, Floats, Integers
from qeevents.estimation.contrast import Estimates, Scores

_NEGLIGIBLE = 1e-10  # of a sum of squares


def _sums(values: Floats, codes: Integers, count: int = 0) -> Floats:
    """Add up the rows of `values` that have the same code."""
    sums = np.zeros((count or codes.max() + 1, *values.shape[1:]))
    np.add.at(sums, codes, values)
    return sums


@dataclass(frozen=True)
class PanelDesign:
    """A row for each country and event. Subtracting each country's mean stands for its dummy."""

    regressors: Floats
    countries: NDArray[np.str_]
    days: Days

    @cached_property
    def clusters(self) -> Mapping[str, tuple[NDArray[Any], Integers]]:
        """For each way of clustering, the clusters' names and each row's cluster."""
        cells = np.char.add(self.countries, self.days.astype(str))
        names = {"day": self.days, "country": self.countries, "both": cells}
        return {way: np.unique(each, return_inverse=True) for way, each in names.items()}

    def within(self, values: Floats) -> Floats:
        """Subtract each country's mean from its rows."""
        codes = self.clusters["country"][1]
        return np.asarray(values - (_sums(values, codes) / np.bincount(codes)[:, None])[codes])

    @cached_property
    def _scale(self) -> Floats:
        """Dividing by this makes a regressor in euros as well measured as one in basis points."""
        return np.asarray(np.linalg.norm(self.within(self.regressors), axis=0))

    @cached_property
    def _within(self) -> Floats:
        return self.within(self.regressors) / self._scale

    def _products_without(self, way: str, within: Floats) -> Floats:
        """Return the cross-products of demeaned columns, with each cluster left out in turn.

        Leaving rows out also moves their countries' means, which takes off a second term.
        """
        (names, codes), country = self.clusters[way], self.clusters["country"][1]
        cells, cell = np.unique([codes, country], axis=1, return_inverse=True)
        sums = _sums(within, cell)
        left = (np.bincount(country)[cells[1]] - np.bincount(cell)).clip(min=1)
        moved = np.einsum("ci,cj,c->cij", sums, sums, 1 / left)
        own = np.einsum("ri,rj->rij", within, within)
        return np.asarray(own.sum(axis=0) - _sums(own, codes) - _sums(moved, cells[0], len(names)))

    def lone_cluster(self, way: str) -> tuple[Any, Flags] | None:
        """Find a cluster without which some coefficients have no estimate, and flag those."""
        if not self.regressors.shape[1]:
            return None
        sizes, directions = np.linalg.eigh(self._products_without(way, self._within))
        at = int(sizes[:, 0].argmin())
        if sizes[at, 0] > _NEGLIGIBLE:
            return None
        return self.clusters[way][0][at], np.abs(directions[at, :, 0]) > 1e-3

    def fit(self, outcome: Floats, cluster: Sequence[str]) -> Slopes:
        """Fit an outcome. With no `cluster`, the errors are those of the jackknife over days.

        The constant is the mean of the rows' country effects.
        """
        within = self.within(outcome[:, None])[:, 0]
        weights = np.linalg.pinv(self._within) / self._scale[:, None]
        weights = np.vstack([weights, 1 / len(outcome) - self.regressors.mean(axis=0) @ weights])
        coef = weights @ outcome
        residuals = within - self._within @ (coef[:-1] * self._scale)
        without = self._without_each_day(outcome, within)
        moves, days = without - coef[:, None], self.clusters["day"][0]
        scores = [Scores(days, moves * np.sqrt(1 - 1 / len(days)))]
        if cluster:
            scores = self._sandwich(
                weights, residuals if len(coef) > 1 else outcome - coef, cluster
            )
        variance = np.sum([each.sign * (each.values**2).sum(axis=1) for each in scores], axis=0)
        # An outcome that is fitted exactly leaves only rounding error, which must earn no star.
        variance[variance < _NEGLIGIBLE**2 * (weights**2).sum(axis=1) * (outcome @ outcome)] = 0
        if "country" in cluster and len(coef) > 1:
            variance[-1] = 0  # each country's residuals add up to zero, and so say nothing of it
        dof = min(len(self.clusters[way][0]) for way in cluster or ["day"]) - 1
        total = outcome.var() * len(outcome)
        r2 = 1 - residuals @ residuals / total if np.ptp(outcome) and len(coef) > 1 else np.nan
        others = np.sqrt(((moves**2).sum(axis=1, keepdims=True) - moves**2).clip(min=0))
        measurable = (others > 0) & (variance > 0)[:, None]
        dfbetas = np.divide(moves, others, out=np.zeros_like(moves), where=measurable)
        estimates = Estimates(coef, variance, dof, scores)
        return Slopes(estimates, r2, outcome.mean(), without[:-1], dfbetas[:-1])

    def _without_each_day(self, outcome: Floats, within: Floats) -> Floats:
        """Return the slopes and the constant without each day, shape (estimates, days)."""
        products = self._products_without("day", np.column_stack([self._within, within]))
        inverses = np.linalg.pinv(products[:, :-1, :-1], hermitian=True)
        slopes = np.einsum("dij,dj->di", inverses, products[:, :-1, -1]) / self._scale
        columns, day = np.column_stack([self.regressors, outcome]), self.clusters["day"][1]
        means = (columns.sum(axis=0) - _sums(columns, day)) / (len(day) - np.bincount(day))[:, None]
        return np.vstack([slopes.T, means[:, -1] - (slopes * means[:, :-1]).sum(axis=1)])

    def _sandwich(self, weights: Floats, residuals: Floats, cluster: Sequence[str]) -> list[Scores]:
        """Scale as statsmodels and Stata do: by G / (G - 1) and (N - 1) / (N - K)."""
        rows, count = self.regressors.shape
        fitted = count + len(self.clusters["country"][0]) if count else 1
        signs = dict.fromkeys(cluster, 1) | ({"both": -1} if len(cluster) > 1 else {})
        scores = []
        for way, sign in signs.items():
            names, codes = self.clusters[way]
            factor = len(names) / (len(names) - 1) * (rows - 1) / (rows - fitted)
            sums = _sums((weights * residuals).T, codes).T
            scores.append(Scores(names, sums * np.sqrt(factor), sign))
        return scores
