"""The t test, and corrections for many tests."""

import numpy as np

from qeevents.base.arrays import Floats

LEVEL = 0.05
ADJUSTMENTS = ("holm", "bh")
"""Holm's correction, and Benjamini and Hochberg's."""


def two_sided_p(t: Floats, dof: Floats) -> Floats:
    from scipy.special import stdtr  # slow to import, and a call that tests nothing never needs it

    return np.asarray(2 * stdtr(dof, -np.abs(t)))


def t_quantile(dof: Floats | float, probability: Floats | float) -> Floats:
    from scipy.special import stdtrit

    return np.asarray(stdtrit(dof, probability))


def t_test(
    estimate: Floats, variance: Floats, dof: Floats, *, intervals: bool = True
) -> dict[str, Floats]:
    """Return the standard error, 95% interval, t and p; all NaN where there is no variance."""
    se = np.sqrt(np.where(variance > 0, variance, np.nan))
    margin = se * (t_quantile(dof, 1 - LEVEL / 2) if intervals else np.nan)
    t = estimate / se
    return {
        "se_bp": se,
        "low_bp": estimate - margin,
        "high_bp": estimate + margin,
        "t": t,
        "p": two_sided_p(t, dof),
    }


def confirmed_p(estimate: Floats, p: Floats, other: Floats, other_p: Floats) -> Floats:
    """Return the p that two estimates both reach: the larger one, or 1 if their signs differ."""
    larger = np.maximum(p, other_p)
    return np.where((estimate * other < 0) & ~np.isnan(larger), 1.0, larger)


def adjusted_p(p: Floats, adjustment: str) -> Floats:
    """Correct one family's p-values for multiple testing. Blanks are no part of the family.

    statsmodels gives the same figures, but runs a full garbage collection for each family.
    """
    count = np.count_nonzero(~np.isnan(p))
    order, ranks = np.argsort(p)[:count], np.arange(1, count + 1)
    if adjustment == "holm":
        rising = np.maximum.accumulate(p[order] * ranks[::-1])
    else:
        rising = np.minimum.accumulate((p[order] / (ranks / count))[::-1])[::-1]
    adjusted = np.full(len(p), np.nan)
    adjusted[order] = np.minimum(rising, 1)
    return adjusted
