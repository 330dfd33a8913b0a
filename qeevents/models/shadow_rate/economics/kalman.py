"""The extended Kalman filter, run for several parameter sets at once."""

from dataclasses import dataclass

import numpy as np

from qeevents.base.arrays import Floats
from qeevents.models.shadow_rate.economics.observations import Bound, Observations
from qeevents.models.shadow_rate.economics.parameters import Parameters
from qeevents.models.shadow_rate.economics.pricing import METHODS, Pricer

MOST_LINEARISATIONS = 50


@dataclass(frozen=True)
class FilterSettings:
    """How yields are priced and filtered.

    More than one linearisation a month makes this the iterated filter. The first month gets
    more, as its prediction is a guess: `first_state`, or else one read off the curve.
    """

    method: str = METHODS[0]
    linearisations: int = 1
    first_linearisations: int = 5
    first_state: tuple[float, float] | None = None
    first_variance: float = 4.0


@dataclass(frozen=True)
class Filtered:
    """Filtered states, and the prediction errors behind the likelihood."""

    x: Floats  # (sets, T, 2)
    P: Floats  # (sets, T, 2, 2)
    shadow_rate: Floats  # (sets, T)
    errors: Floats  # (sets, T, J), zero where a yield is missing
    C: Floats  # (sets, T, J, J), their covariance
    log_densities: Floats  # (sets, T)

    @property
    def log_likelihood(self) -> Floats:
        return np.asarray(self.log_densities.sum(axis=1))


def guessed_state(yields: Floats, shift: Floats | float) -> Floats:
    """x1 = longest yield - d'z, and x2 = shortest - longest; `yields` is (sets or 1, J)."""
    quoted, rows = ~np.isnan(yields), np.arange(len(yields))
    shortest = yields[rows, quoted.argmax(axis=1)]
    longest = yields[rows, -1 - quoted[:, ::-1].argmax(axis=1)]
    return np.column_stack(np.broadcast_arrays(longest - shift, shortest - longest))


def run_filter(
    parameters: Parameters,
    bound: Bound,
    data: Observations,
    settings: FilterSettings,
    *,
    terms: int | None = None,
    same_side: bool = False,
) -> Filtered:
    """Filter every month. `terms` and `same_side` are those of `Pricer`.

    With prediction x and P, and the Jacobian H at a point x* (at first x itself):

        err = observed - y(x*) - H (x - x*),   C = H P H' + sigma^2 I,   gain = P H' C^-1
        x* = x + gain err,   and after the last linearisation   P = P - gain H P

    A missing yield gets a zero row in H and a unit variance, which takes it out of every sum.
    """
    pricer = Pricer(parameters, data.maturities, settings.method, terms)
    shifts = np.einsum("tik,sk->tsi", data.paths, parameters.d, optimize=True)
    quoted = ~np.isnan(data.yields)
    noises = np.where(quoted[:, None], parameters.sigma[:, None] ** 2, 1.0)
    noises = noises[..., None] * np.eye(len(data.maturities))
    PhiP, shock_covariance = parameters.PhiP, parameters.shock_covariance

    x, P = _first_prediction(data, shifts[0], settings)
    passes = max(settings.first_linearisations, settings.linearisations)
    months = []
    for observed, seen, shift, b, noise in zip(
        np.nan_to_num(data.yields), quoted, shifts, bound.on(data.days), noises, strict=True
    ):
        point = x
        for _ in range(passes):
            y, H = pricer.price(point, shift, b, same_side=same_side)
            H = H * seen[:, None]
            err = (observed - y) * seen - _times(H, x - point)
            HP = H @ P
            C = HP @ H.mT + noise
            gain = np.linalg.solve(C, HP).mT
            point = x + _times(gain, err)
        P = P - gain @ HP
        P = (P + P.mT) / 2  # rounding would otherwise let it drift from symmetry
        months.append((point, P, err, C))
        x, P = parameters.cP + _times(PhiP, point), PhiP @ P @ PhiP.mT + shock_covariance
        passes = settings.linearisations

    x, P, err, C = (np.stack(part, axis=1) for part in zip(*months, strict=True))
    shadow_rate = x.sum(axis=-1) + shifts[..., 0].T
    return Filtered(x, P, shadow_rate, err, C, _log_densities(err, C, quoted.sum(axis=1)))


def _first_prediction(
    data: Observations, shift: Floats, settings: FilterSettings
) -> tuple[Floats, Floats]:
    x = guessed_state(data.yields[:1], shift[:, 0])
    if settings.first_state:
        x[:] = settings.first_state
    return x, np.tile(settings.first_variance * np.eye(2), (len(x), 1, 1))


def _log_densities(err: Floats, C: Floats, counts: Floats) -> Floats:
    """-(J ln 2 pi + ln det C + err' C^-1 err) / 2; NaN if rounding has made C indefinite."""
    sign, log_determinant = np.linalg.slogdet(C)
    distance = (err * np.linalg.solve(C, err[..., None])[..., 0]).sum(axis=-1)
    density = -(counts * np.log(2 * np.pi) + log_determinant + distance) / 2
    return np.where((sign > 0) & (distance >= 0), density, np.nan)


def _times(matrices: Floats, vectors: Floats) -> Floats:
    return (matrices @ vectors[..., None])[..., 0]
