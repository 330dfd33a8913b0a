"""Tests that the mean abnormal change of several events or countries is zero.

To add a test, add a function to `TESTS`. It returns a statistic and a two-sided p-value, or
raises `Untestable` with the reason.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np
import pandas as pd
from scipy.special import ndtr

from qeevents.base.arrays import Days, Floats, Integers
from qeevents.estimation.estimator import Regressions
from qeevents.estimation.inference import two_sided_p
from qeevents.quotes.units import NOISE_BP

EventKey = tuple[date, ...]
"""An announcement's date in each market of the study. Two that agree in all count as one."""


class Untestable(Exception):
    """The test does not apply to these observations.

    The argument is a reason that `no_test` knows.
    """


@dataclass(frozen=True)
class Observation:
    """One channel at one event: its abnormal changes, and the residuals that they are set against.

    `offsets` and `dates` place the residuals in event time and in calendar time. `event` is the
    same for all observations of one announcement.
    """

    event: EventKey
    abnormal: Floats
    t: float
    dof: float
    residuals: Floats
    offsets: Integers
    dates: Days

    @property
    def car(self) -> float:
        return float(self.abnormal.sum())


def observations(regressions: Regressions, day_0: int, event: EventKey) -> list[Observation]:
    """Return an observation for each channel, and then one for their sum."""
    timeline = regressions.timeline
    rows = timeline.rows(day_0)
    residuals = regressions.residuals(day_0, rows)
    abnormal = regressions.residuals(day_0, timeline.window(day_0), forecast=True)
    return [
        Observation(event, ar, t, dof, e, rows - day_0, timeline.days[rows])
        for ar, e, t, dof in zip(
            [*abnormal, abnormal.sum(axis=0)],
            [*residuals, residuals.sum(axis=0)],
            regressions.t[:, day_0],
            regressions.dof[:, day_0],
            strict=True,
        )
    ]


Outcome = tuple[float, float]
Observations = Sequence[Observation]


def cross_sectional_t(sample: Observations) -> Outcome:
    """mean(CAR) / (sd(CAR) / sqrt(N)), against Student's t with N - 1 degrees of freedom."""
    return _student(_t_ratio(np.array([each.car for each in sample])), len(sample) - 1)


def patell(sample: Observations) -> Outcome:
    """Patell (1976): the sum of the t statistics over its deviation, sqrt(sum of v / (v - 2))."""
    variance = sum(each.dof / (each.dof - 2) for each in sample)
    return _normal(_standardised(sample).sum() / np.sqrt(variance))


def bmp(sample: Observations) -> Outcome:
    """Boehmer, Musumeci and Poulsen (1991): the cross-sectional t of the t statistics."""
    return _student(_t_ratio(_standardised(sample)), len(sample) - 1)


def kolari_pynnonen(sample: Observations) -> Outcome:
    """Kolari and Pynnönen (2010): BMP times sqrt((1 - r) / (1 + (N - 1) r))."""
    statistic, r = bmp(sample)[0], mean_correlation(sample)
    inflation = 1 + (len(sample) - 1) * r
    if inflation <= NOISE_BP:
        raise Untestable("offsetting")
    return _student(statistic * np.sqrt((1 - r) / inflation), len(sample) - 1)


def mean_correlation(sample: Observations) -> float:
    """Average the residuals' correlation over all pairs; it is 0 for a pair at different events."""
    by_event: dict[EventKey, list[pd.Series[float]]] = {}
    for each in sample:
        by_event.setdefault(each.event, []).append(pd.Series(each.residuals, each.dates))
    total = sum(
        np.nansum(np.triu(pd.concat(residuals, axis=1, sort=True).corr().to_numpy(), 1))
        for residuals in by_event.values()
        if len(residuals) > 1
    )
    return min(float(total) / (len(sample) * (len(sample) - 1) / 2), 1.0)


def generalised_sign(sample: Observations) -> Outcome:
    """Cowan (1992): the number of positive CARs, against the share that is positive in estimation.

    That share is taken over sums of as many days as the window has, so the two are comparable.
    """
    share = np.mean(
        [
            np.mean(np.convolve(each.residuals, np.ones(len(each.abnormal)), "valid") > NOISE_BP)
            for each in sample
        ]
    )
    if not 0 < share < 1:
        raise Untestable("one_sign")
    positive, n = sum(each.car > NOISE_BP for each in sample), len(sample)
    return _normal((positive - n * share) / np.sqrt(n * share * (1 - share)))


def corrado_rank(sample: Observations) -> Outcome:
    """Corrado (1989), summed over the window's days as in Campbell and Wasley (1993)."""
    scores = rank_scores(sample)
    return _normal(scores.sum() / np.sqrt(len(scores)))


def rank_scores(sample: Observations) -> Floats:
    """Return Corrado's statistic for each day of the window.

    Each observation's residuals and abnormal changes are ranked together and scaled to lie
    between -1/2 and 1/2. A day's score is their sum over the square root of their number, as in
    Corrado and Zivney (1992), divided by the root mean square of all days' scores.
    """
    length = len(sample[0].abnormal)
    first = min(each.offsets[0] for each in sample)
    table = np.full((length - first, len(sample)), np.nan)
    for column, each in enumerate(sample):
        table[each.offsets - first, column] = each.residuals
        table[-length:, column] = each.abnormal
    ranks = pd.DataFrame(table.round(9)).dropna(how="all").rank()
    centred = ranks / (ranks.count() + 1) - 0.5
    scores = (centred.sum(axis=1) / np.sqrt(centred.count(axis=1))).to_numpy(float)
    if not scores.any():
        raise Untestable("all_equal")
    return np.asarray(scores[-length:] / np.sqrt(np.mean(scores**2)))


TESTS: dict[str, Callable[[Observations], Outcome]] = {
    "t": cross_sectional_t,
    "patell": patell,
    "bmp": bmp,
    "kolari_pynnonen": kolari_pynnonen,
    "sign": generalised_sign,
    "rank": corrado_rank,
}

STANDARDISED = ("patell", "bmp", "kolari_pynnonen")
"""These need each observation's t, which a series that is flat in estimation lacks."""


def _standardised(sample: Observations) -> Floats:
    return np.array([each.t for each in sample])


def _t_ratio(values: Floats) -> float:
    if values.std() < NOISE_BP:
        raise Untestable("no_variation")
    return float(values.mean() / values.std(ddof=1) * np.sqrt(len(values)))


def _student(statistic: float, dof: float) -> Outcome:
    return float(statistic), float(two_sided_p(np.array(statistic), np.array(dof)))


def _normal(statistic: float) -> Outcome:
    return float(statistic), float(2 * ndtr(-abs(statistic)))
