"""How often the shadow rate's 95% band holds the truth, on synthetic curves.

Run `python -m scripts.shadow_rate_coverage [SAMPLES]`; the usual 50 take a few minutes. Each has 75
months of eight maturities, drawn from the model and estimated at the true bound.
"""

import sys

import numpy as np
import pandas as pd

from qeevents.models.shadow_rate.economics.filtered_curve import FilteredCurve
from qeevents.models.shadow_rate.economics.grid_search import Search, best_estimate
from qeevents.models.shadow_rate.economics.kalman import FilterSettings
from qeevents.models.shadow_rate.economics.observations import Observations
from qeevents.models.shadow_rate.economics.parameters import Parameters
from qeevents.models.shadow_rate.economics.pricing import SEARCH_TERMS, Pricer
from qeevents.models.shadow_rate.economics.simulation import BOUND, DAYS, MATURITIES, simulate

TRUTH = Parameters.of([0.9797, 0.3, -0.27, 0.12, 0.99, 0.01, 0, 0.97, -0.03, 0.08, -0.03, -0.3])
FIRST_STATE = np.array([4.0, -2.0])


def one_sample(seed):
    month = np.arange(len(DAYS))[:, None] + np.arange(MATURITIES.max())
    z = np.stack([10 + 4 * np.sin(month / 8), 3 + 2 * np.sin(month / 13 + 1)], axis=-1)
    pricer = Pricer(TRUTH, MATURITIES, terms=SEARCH_TERMS)
    truth, yields = simulate(pricer, FIRST_STATE, z, BOUND, seed)
    sample = Observations(DAYS, MATURITIES, yields, z)
    band = FilteredCurve(
        best_estimate(sample, FilterSettings(), Search((BOUND,))), sample
    ).rate_table
    held = (band["low"] <= truth) & (truth <= band["high"])
    return pd.DataFrame({"seed": seed, "held": held, "at_bound": truth < BOUND})


def coverage(samples):
    """Return the percentage of months in which the band holds the true shadow rate."""
    months = pd.concat(map(one_sample, range(samples)))
    by_sample = months.groupby("seed")["held"].mean()
    shares = {
        "all months": months["held"].mean(),
        "months above the bound": months.loc[~months["at_bound"], "held"].mean(),
        "months below it": months.loc[months["at_bound"], "held"].mean(),
        "the median sample": by_sample.median(),
        "the worst tenth of samples": by_sample.nsmallest(max(samples // 10, 1)).mean(),
        "standard error of the first, across samples": by_sample.sem(),
    }
    return 100 * pd.Series(shares)


if __name__ == "__main__":
    print(coverage(int(sys.argv[1]) if sys.argv[1:] else 50).round(1).to_string())
