"""The sign-flip test of whether announcements of one kind move a series on average.

If their mean effect is zero, each day's move was as likely to have had the other sign. The test
assumes nothing about the size of the moves, so it holds on volatile announcement days too.
"""

from functools import lru_cache

import numpy as np

from qeevents.base.arrays import Floats

FEWEST_DAYS = 6
"""With five days, the smallest p is 2 / 32, so the test could never reject at 5%."""
_MOST_ENUMERATED = 16
_DRAWS = 9_999
_TIE = 1e-9


def sign_flip_p(scores: Floats) -> float:
    """Return the share of assignments of signs whose sum is at least as large in size."""
    sums = np.abs(_signs(len(scores)) @ scores)
    return float(np.mean(sums >= abs(scores.sum()) - _TIE))


@lru_cache(maxsize=2)
def _signs(days: int) -> Floats:
    """Return a row for each assignment. The first is the one observed, so p is never zero."""
    if days <= _MOST_ENUMERATED:
        flipped = np.arange(2**days)[:, None] >> np.arange(days) & 1
    else:
        # Unlike NumPy's newer generators, this one promises the same numbers in every version.
        flipped = np.random.RandomState(0).randint(2, size=(1 + _DRAWS, days), dtype=np.int8)
        flipped[0] = 0
    return np.where(flipped, -1.0, 1.0)
