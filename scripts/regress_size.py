"""How often `regress` finds, at 5%, an effect of surprises that can have none.

Run `python -m scripts.regress_size QUOTES WORKBOOK` on a file of daily yields from 2002 to 2018
and the ECB's intraday workbook. Each draw takes one yield's real changes at the meetings, and
regresses them on the four real factors, scrambled in one of three ways.
"""

import sys

import numpy as np
import pandas as pd
from scipy.signal import lfilter

import qeevents
from qeevents.analyses.regress.least_squares import ChangeSpans, fit_slopes
from qeevents.analyses.study.raw_changes import Placement
from qeevents.events.surprises import FACTORS

SEED, DRAWS = 1, 2000
SPANS = (("2002", "2018"), ("2008", "2013"), ("2014", "2018"), ("2017", "2018"))
HORIZONS = (1, 20, 60)
PERSISTENCE = 0.8


def shuffled(factors, random):
    return random.permutation(factors)


def signs_flipped(factors, random):
    """Large surprises stay at the meetings where yields moved most, which shuffling undoes."""
    return factors * random.choice([-1, 1], (len(factors), 1))


def persistent(factors, random):
    """Overlap matters only for a regressor that is autocorrelated, as surprises hardly are."""
    return lfilter([1], [1, -PERSISTENCE], shuffled(factors, random), axis=0)


def rejection_rate(yields, factors, horizon, errors, scramble, *, overlap=True, draws=DRAWS):
    """Return the percentage of coefficients with p below 0.05. Every call sees the same draws."""
    random, dates = np.random.default_rng(SEED), factors.index.to_numpy("datetime64[D]")
    cases = []
    for name in yields:
        levels = yields[name].dropna()
        placement = Placement(levels.index.to_numpy("datetime64[D]"), dates, base=-1)
        usable = placement.usable(horizon)
        day_0, values = placement.day_0[usable], levels.to_numpy()
        spans = ChangeSpans(day_0, horizon + 1) if overlap else None
        cases.append(
            (values[day_0 + horizon] - values[day_0 - 1], factors.to_numpy()[usable], spans)
        )
    p = [
        fit_slopes(change, scramble(real, random), errors, spans).estimates.tested["p"][:-1]
        for change, real, spans in (cases[draw % len(cases)] for draw in range(draws))
    ]
    return 100 * np.mean(np.array(p) < 0.05)


def read_inputs(quotes, workbook):
    factors = (
        qeevents.surprises(workbook, end="2018-09-13").set_index("date")[list(FACTORS)].dropna()
    )
    return qeevents.read_quotes(quotes).filter(like="yield."), factors


def sizes(yields, factors):
    rows = {}
    for first, last in SPANS:
        held = factors[first:last]
        for scramble in (shuffled, signs_flipped):
            rows[f"{first}-{last}", len(held), scramble.__name__] = {
                (horizon, errors): rejection_rate(yields, held, horizon, errors, scramble)
                for horizon in HORIZONS
                for errors in ("hc1", "hc3")
            }
    return pd.DataFrame(rows).T


if __name__ == "__main__":
    yields, factors = read_inputs(*sys.argv[1:])
    print(sizes(yields, factors).round(1).to_string())
    for first, last in (SPANS[0], SPANS[2]):
        for overlap in (False, True):
            rate = rejection_rate(
                yields, factors[first:last], 60, "hc3", persistent, overlap=overlap
            )
            print(f"{first}-{last}, persistent, horizon 60, hc3, overlap={overlap}: {rate:.1f}")
