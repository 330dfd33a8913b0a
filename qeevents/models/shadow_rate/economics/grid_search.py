"""Estimation over a grid of lower bounds, with standard errors."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from qeevents.base.arrays import Floats
from qeevents.base.caller import either, option, tracked
from qeevents.base.errors import DataError
from qeevents.models.shadow_rate.economics.estimate import Estimate, GridPoint
from qeevents.models.shadow_rate.economics.kalman import Filtered, FilterSettings, run_filter
from qeevents.models.shadow_rate.economics.observations import Bound, Observations
from qeevents.models.shadow_rate.economics.parameters import (
    NAMES,
    RISK_PRICE_NAMES,
    WITHOUT_D,
    Parameters,
    delta_variance,
    nudged,
)
from qeevents.models.shadow_rate.economics.pricing import SEARCH_TERMS
from qeevents.models.shadow_rate.economics.scoring import (
    MOST_STEPS,
    maximise,
    score_and_information,
)

START = Parameters.of([0.98, 0.30, -0.27, 0.12, 0.98, 0, 0, 0.98, 0, 0.1, 0, 0])
PAPER_GRID = (-0.20, -0.15, -0.10, -0.05, 0.0)

_GRID_STEP, _MOST_ADDED_BOUNDS = 0.05, 10
_STILL_RISING = 0.1
_WORST_CONDITION = 1e13


@dataclass(frozen=True)
class Search:
    """The bounds to try are `levels` added to `path`; with no levels, defaults are used."""

    levels: tuple[float, ...] = ()
    path: Bound = field(default_factory=Bound)
    most_steps: int = MOST_STEPS


@dataclass(frozen=True)
class _Candidate:
    parameters: Parameters
    point: GridPoint


@dataclass(frozen=True)
class _Problem:
    data: Observations
    settings: FilterSettings
    search: Search

    @property
    def free(self) -> int:
        return WITHOUT_D if self.data.z is None else len(NAMES)

    def bound(self, level: float) -> Bound:
        return replace(self.search.path, level=level)

    def solve(self, level: float, start: Parameters, free: int | None = None) -> _Candidate:
        """Maximise using Mehler's series for speed, then compute the exact likelihood there."""
        bound = self.bound(level)

        def likelihood(parameters: Parameters, same_side: bool) -> Filtered:
            return run_filter(
                parameters, bound, self.data, self.settings, terms=SEARCH_TERMS, same_side=same_side
            )

        try:
            with np.errstate(all="ignore"):  # an extreme trial step is rejected by its likelihood
                best = maximise(likelihood, start, free or self.free, self.search.most_steps)
                exact = run_filter(best.parameters, bound, self.data, self.settings)
            log_likelihood = float(exact.log_likelihood[0])
        except np.linalg.LinAlgError:
            log_likelihood = np.nan
        if not np.isfinite(log_likelihood):
            raise DataError(
                f"The likelihood of {self.data.curve} cannot be computed at a bound of {bound}. "
                f"Look for wild quotes with `qeevents{either(' ', '.')}check`, or try another "
                f"{option('bound')}."
            )
        rates = exact.shadow_rate[0]
        trough = float(rates.min()), self.data.days[rates.argmin()].item()
        point = GridPoint(level, log_likelihood, float(rates[-1]), best.converged, *trough)
        return _Candidate(best.parameters, point)


def best_estimate(data: Observations, settings: FilterSettings, search: Search) -> Estimate:
    """Maximise the likelihood at each bound and keep the best."""
    problem = _Problem(data, settings, search)
    found = _over_grid(problem)
    best, without_d = _best(found), None
    if data.z is not None:
        level = best.point.bound
        no_d = replace(best.parameters, d=np.zeros((1, 2)))
        plain = problem.solve(level, no_d, WITHOUT_D)
        without_d = plain.point.log_likelihood
        if without_d > best.point.log_likelihood:  # then the full search missed a higher peak
            best = found[level] = problem.solve(level, plain.parameters)
    estimated = Estimate(
        best.parameters,
        problem.bound(best.point.bound),
        settings,
        origin=f"estimated on {data.curve}, {data.span}",
        curve=data.curve,
        last_day=data.days[-1].item(),
        converged=best.point.converged,
        synthetic=data.synthetic,
        grid=tuple(found[level].point for level in sorted(found)),
        log_likelihood_without_d=without_d,
        typical_z=tuple(data.paths[:, 0].mean(axis=0).tolist()),
    )
    return _with_errors(estimated, data, problem.free)


def default_levels(data: Observations) -> tuple[float, ...]:
    """The paper's grid, moved down if necessary until it reaches the lowest yield."""
    steps = max(np.ceil((PAPER_GRID[0] - np.nanmin(data.yields)) / _GRID_STEP), 0)
    return tuple(round(level - float(steps) * _GRID_STEP, 2) for level in PAPER_GRID)


def _over_grid(problem: _Problem) -> dict[float, _Candidate]:
    """Work outwards from the middle of the grid, starting each search from the nearest result."""
    search = problem.search
    automatic = not search.levels and not search.path.dated
    levels = sorted(set(default_levels(problem.data) if automatic else search.levels or [0.0]))
    found: dict[float, _Candidate] = {}

    def add(level: float) -> None:
        nearest = min(found, key=lambda tried: abs(tried - level), default=None)
        start = START if nearest is None else found[nearest].parameters
        found[level] = problem.solve(level, start)

    middle = levels[len(levels) // 2]
    for level in tracked(sorted(levels, key=lambda each: abs(each - middle)), "Fitting bounds"):
        add(level)
    for _ in tracked(range(_MOST_ADDED_BOUNDS if automatic else 0), "Widening the grid"):
        if (beyond := _beyond_edge([found[level].point for level in sorted(found)])) is None:
            break
        add(beyond)
    return found


def _best(found: dict[float, _Candidate]) -> _Candidate:
    return max(found.values(), key=lambda candidate: candidate.point.log_likelihood)


def _beyond_edge(grid: Sequence[GridPoint]) -> float | None:
    """The next bound to try, if the likelihood is highest at an end."""
    best = max(grid, key=lambda point: point.log_likelihood)
    for edge, inner, step in ((grid[0], grid[1], -_GRID_STEP), (grid[-1], grid[-2], _GRID_STEP)):
        # Far below all yields the likelihood is flat, so only a real rise leads further down.
        if edge is best and (
            step > 0 or edge.log_likelihood - inner.log_likelihood > _STILL_RISING
        ):
            return round(edge.bound + step, 2)
    return None


def _with_errors(estimated: Estimate, data: Observations, free: int) -> Estimate:
    """Add standard errors from I^-1, and robust ones from the sandwich I^-1 Omega I^-1."""
    sets = Parameters.of(nudged(estimated.parameters.vector, free))
    scores, information = score_and_information(
        run_filter(
            sets, estimated.bound, data, estimated.settings, terms=SEARCH_TERMS, same_side=True
        )
    )
    inverse = _inverse(information)
    if inverse is None:
        return estimated
    robust = inverse @ newey_west(scores) @ inverse

    def errors(covariance: Floats) -> dict[str, float]:
        variances = np.append(np.diag(covariance), delta_variance(sets.risk_prices, covariance))
        names = (*NAMES[:free], *RISK_PRICE_NAMES)
        return dict(zip(names, np.sqrt(np.abs(variances)).tolist(), strict=True))

    return replace(
        estimated, errors=errors(inverse), robust_errors=errors(robust), covariance=robust
    )


def _inverse(information: Floats) -> Floats | None:
    """Scale to a unit diagonal and invert, or return None if the matrix is nearly singular.

    A pseudo-inverse would give an unidentified parameter a standard error of zero.
    """
    size = np.sqrt(np.diag(information))
    if not (np.isfinite(information).all() and size.all()):
        return None
    scale = np.outer(size, size)
    if np.linalg.cond(information / scale) > _WORST_CONDITION:
        return None
    return np.asarray(np.linalg.inv(information / scale) / scale)


def newey_west(scores: Floats) -> Floats:
    """The variance of the summed scores, (free, T), with Bartlett weights.

    The number of lags is floor(4 (T/100)^(2/9)), after Newey and West (1994).
    """
    months = np.arange(scores.shape[1])
    lags = int(4 * (len(months) / 100) ** (2 / 9))
    weights = np.maximum(1 - np.abs(months - months[:, None]) / (lags + 1), 0)
    centred = scores - scores.mean(axis=1, keepdims=True)
    return np.asarray(centred @ weights @ centred.T)
