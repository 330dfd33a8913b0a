"""The robust test: an estimate divided by recent volatility, ranked among ordinary days.

That ratio is z. A "null" is an array of placebo values of |z|. Its last axis is in rising order,
with any NaN last.
"""

from functools import cache, lru_cache

import numpy as np

from qeevents.base.arrays import Flags, Floats, Integers
from qeevents.estimation.inference import LEVEL, t_quantile
from qeevents.estimation.placebo import FEWEST_PLACEBO_DAYS, PLACEBO_DAYS

DRAWS = 2000
TAIL_INDEX = 3
"""Beyond the largest placebo, p falls as this power of |z|."""

_TIE = 1e-9


def placebo_null(z: Floats, placebos: Integers) -> tuple[Floats, Flags]:
    """Return each event's null, shape (events, rows, placebos), and where it is the fallback.

    `z` has the shape (rows, days), and `placebos` is a `placebo_table`.
    """
    null = z.take(placebos, axis=1)
    np.abs(null, out=null)
    if placebos.size and placebos[:, -1].min() < 0:
        null[:, placebos < 0] = np.nan
    null.sort()
    null = null.transpose(1, 0, 2)
    too_few = np.isnan(null[..., FEWEST_PLACEBO_DAYS - 1])
    if too_few.any():
        null[too_few] = _fallback()
    return null, too_few


@cache
def _fallback() -> Floats:
    """Evenly spaced quantiles of 0.8 |t(4)|, whose tails are a little fatter than real yields'."""
    return np.asarray(
        0.8 * t_quantile(4, 0.5 + np.arange(1, PLACEBO_DAYS + 1) / (2 * PLACEBO_DAYS + 2))
    )


def null_of_sum(nulls: Floats, se: Floats) -> Floats:
    """Draw the se-weighted sum of a signed z for each event, over the root of the summed se ** 2.

    The shapes are (events, rows, placebos) and (events, rows). The draws come unsorted.
    """
    if len(nulls) == 1:
        return np.asarray(nulls[0])
    shape, rows = nulls.shape[1:-1], se[0].size
    shares = (se / np.sqrt(np.sum(se**2, axis=0))).reshape(-1, rows).astype(nulls.dtype)
    nulls = nulls.reshape(-1, rows, PLACEBO_DAYS)
    # With a draw to a row, each is gathered as one run of memory.
    total, signed = (np.zeros((each, rows), nulls.dtype) for each in (DRAWS, 2 * PLACEBO_DAYS))
    for position, counts in enumerate(_counts(nulls).tolist()):
        np.multiply(nulls[position].T, shares[position], out=signed[:PLACEBO_DAYS])
        np.negative(signed[:PLACEBO_DAYS], out=signed[PLACEBO_DAYS:])
        if len(set(counts)) == 1:
            total += signed.take(_picks(position, counts[0]), axis=0)
        else:
            for row, count in enumerate(counts):
                total[:, row] += signed[_picks(position, count), row]
    return np.asarray(np.abs(total.T, order="C").reshape(*shape, DRAWS))


@lru_cache(maxsize=1024)
def _picks(position: int, count: int) -> Integers:
    """Choose among an event's placebos and their negatives: evenly, in an order of its own."""
    # Unlike NumPy's newer generators, this one promises the same numbers in every version.
    order = np.random.RandomState(position).permutation(DRAWS)
    return np.asarray(order // 2 * count // (DRAWS // 2) + PLACEBO_DAYS * (order % 2))


def _counts(null: Floats) -> Integers:
    if not np.isnan(null[..., -1]).any():
        return np.full(null.shape[:-1], null.shape[-1])
    return np.asarray(np.sum(~np.isnan(null), axis=-1))


def robust_test(
    estimate: Floats, variance: Floats, null: Floats, *, intervals: bool = True
) -> dict[str, Floats]:
    """Return the standard error, 95% interval and p; all NaN where there is no variance.

    p = (1 + placebos with |z| at least the event's) / (1 + placebos), and the interval excludes
    zero exactly when that is under 5%. The interval needs a sorted `null`, and p does not.
    """
    se = np.sqrt(np.where(variance > 0, variance, np.nan))
    size, counts = np.abs(estimate / se) - _TIE, _counts(null)
    as_large = np.add.reduce(null >= size[..., None].astype(null.dtype), axis=-1, dtype=np.uint16)
    p = np.where(np.isnan(size), np.nan, (1 + as_large) / (1 + counts))
    if (beyond := (as_large == 0) & (size > 0)).any():
        ratio = np.fmax.reduce(null[beyond], axis=-1) / size[beyond]
        p[beyond] *= ratio**TAIL_INDEX
    margin = se * (_critical(null, counts) + _TIE if intervals else np.nan)
    return {
        "se_robust_bp": se,
        "low_robust_bp": estimate - margin,
        "high_robust_bp": estimate + margin,
        "p_robust": p,
    }


def _critical(null: Floats, counts: Integers) -> Floats:
    """Return the |z| above which p is under the level."""
    most_as_large = -(-(1 + counts) // round(1 / LEVEL)) - 2
    position = (counts - 1 - most_as_large).clip(0, null.shape[-1] - 1)
    return np.asarray(np.take_along_axis(null, position[..., None], axis=-1)[..., 0])
