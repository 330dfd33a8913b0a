"""Refit the model with the balance sheet's paths given to the wrong months.

If such a fit is as good as the true one, the yields do not identify the balance sheet's effect.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from qeevents.base.caller import tracked
from qeevents.models.shadow_rate.economics.estimate import Estimate
from qeevents.models.shadow_rate.economics.filtered_curve import FilteredCurve
from qeevents.models.shadow_rate.economics.grid_search import Search, best_estimate
from qeevents.models.shadow_rate.economics.observations import Observations

_PLACEBOS = 4


def refits(estimate: Estimate, sample: Observations) -> Iterator[tuple[int, FilteredCurve]]:
    """Yield a fit for each delay in months, at the estimate's bound. The first delay is zero.

    The delays are spread evenly over the sample. Paths that pass its end start again at its start.
    """
    search = Search((estimate.bound.level,), replace(estimate.bound, level=0.0))
    delays = [len(sample.days) * at // (_PLACEBOS + 1) for at in range(_PLACEBOS + 1)]
    for delay in tracked(delays, "Fitting placebos"):
        moved = replace(sample, z=np.roll(sample.paths, delay, axis=0))
        yield delay, FilteredCurve(best_estimate(moved, estimate.settings, search), moved)
