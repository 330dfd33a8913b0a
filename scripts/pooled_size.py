"""Size and power of the pooled tests across countries, at made-up events on real series.

Run `python -m scripts.pooled_size FOLDER` on the folder of real market data. A trial has four
events in every country of one panel, and turbulence is that of the countries' sum.
"""

import sys
from collections import defaultdict
from contextlib import suppress
from functools import reduce

import numpy as np
import pandas as pd

from qeevents.analyses.pool.classical_tests import TESTS, Untestable, observations
from qeevents.analyses.pool.robust_test import DailyChannel, PooledRobust
from scripts.robust_size import day_kinds, drawn, fitted, real_series, with_effects

PANELS = (
    r"yield\.(DE|FR|IT|ES)\.2y",
    r"yield\.(DE|FR|IT|ES)\.5y",
    r"yield\.(DE|FR|IT|ES)\.10y",
    r"yield\.(AT|BE|FI|IE|NL|PT)\.10y",
    r"cds\.(FR|IT|ES)\.",
)


def panels(series):
    """Yield each panel's countries, on their common days."""
    for pattern in PANELS:
        held = [series[name] for name in pd.Series(0, list(series)).filter(regex=pattern).index]
        days = reduce(np.intersect1d, (each.days for each in held))
        yield [
            each._replace(days=days, levels=each.levels[np.isin(each.days, days)]) for each in held
        ]


def p_values(countries, zeros):
    regressions = [fitted(each, zeros) for each in countries]
    dates = countries[0].days[zeros].tolist()
    daily = [DailyChannel.each_of(each, np.array(zeros))[0] for each in regressions]
    sample = [
        observations(each, at, (day,))[0]
        for each in regressions
        for at, day in zip(zeros, dates, strict=True)
    ]
    robust, events = PooledRobust(), [dict.fromkeys(daily, day) for day in dates]
    if all(map(robust.can_test, events)):
        yield "robust", robust.test(events)[0][1]
    if any(np.isnan(each.t) for each in sample):
        return
    for name, test in TESTS.items():
        with suppress(Untestable):
            yield name, test(sample)[1]


def rejection_rates(series, trials):
    """Return the percentage of each test that rejects at 5%."""
    random, rejected = np.random.default_rng(0), defaultdict(list)
    for countries in panels(series):
        total = countries[0]._replace(levels=sum(each.levels for each in countries))
        for kind, candidates in day_kinds(total).items():
            for _ in range(trials):
                zeros = drawn(random, kind, candidates)
                size = 2 * (kind == "power")
                moved = [with_effects(each, zeros, size) for each in countries]
                for test, p in p_values(moved, zeros):
                    rejected[kind, test].append(p < 0.05)
    rates = pd.Series({key: 100 * np.mean(found) for key, found in rejected.items()})
    return rates.unstack(sort=False)


if __name__ == "__main__":
    print(rejection_rates(real_series(sys.argv[1], "held-out"), 200).round(1).to_string())
