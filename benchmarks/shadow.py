"""The shadow-rate model on its synthetic sample: 75 months of 8 maturities, to 10 years."""

from collections.abc import Iterator

import numpy as np

from benchmarks.measure import fastest, verdict
from qeevents.models.shadow_rate.api import fit_shadow_rate, open_signalling
from qeevents.models.shadow_rate.economics.kalman import FilterSettings, run_filter
from qeevents.models.shadow_rate.economics.observations import Bound
from qeevents.models.shadow_rate.economics.pricing import SEARCH_TERMS
from qeevents.models.shadow_rate.economics.signalling import expected_mean_rate, read_states
from qeevents.models.shadow_rate.economics.simulation import BOUND, PARAMETERS
from qeevents.models.shadow_rate.inputs import open_sample

DAYS = 5000


def measure() -> Iterator[bool]:
    sample = open_sample(None, {"scenario": "synthetic"})
    published = open_signalling("published")[0].estimate

    def likelihood(terms: int | None) -> None:
        run_filter(PARAMETERS, Bound(BOUND), sample, FilterSettings(), terms=terms)

    def division() -> None:
        curves = np.resize(sample.yields, (DAYS, len(sample.maturities)))
        states = read_states(published, curves, sample.maturities, np.full(DAYS, BOUND))
        expected_mean_rate(published, states, 60)

    exact, search = fastest(lambda: likelihood(None), lambda: likelihood(SEARCH_TERMS))
    fit, grid, divided = fastest(
        lambda: fit_shadow_rate(scenario="synthetic", bound=BOUND),
        lambda: fit_shadow_rate(scenario="synthetic"),
        division,
        rounds=2,
    )
    yield verdict("Exact likelihood / search likelihood", exact / search, least=6)
    yield verdict("Search likelihood, milliseconds", 1000 * search)
    yield verdict("A fit at one bound, with d = 0 and standard errors, seconds", fit)
    yield verdict("The default grid of bounds, seconds", grid)
    yield verdict(f"Signalling on {DAYS:,} days, seconds", divided)
