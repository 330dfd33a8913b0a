"""Synthetic quotes for 25 years, at any width, for the benchmarks.

A child's peak memory counts its parent's, so the benchmarks make their files in a process apart.
"""

import sys
from itertools import product

import numpy as np
import pandas as pd

from qeevents.quotes.countries import EURO_AREA

DAYS = pd.bdate_range("2000-01-03", periods=6500, name="date")
MATURITIES = ("5y", "6m", "1y", "2y", "3y", "7y", "10y", "15y", "20y", "30y", "4y", "8y", "9y")
COUNTRIES = ["DE", "PT", *sorted(EURO_AREA - {"DE", "PT"})][:20]


def series_names():
    """Everything for the quanto split, a maturity at a time: 62 series each."""
    for maturity in MATURITIES:
        yield from (f"ois.ESTR.{maturity}", f"cds.DE.{maturity}.EUR.2003")
        for country, pattern in product(
            COUNTRIES, ("yield.{}.{}", "cds.{}.{}.EUR.2014", "cds.{}.{}.USD.2014")
        ):
            yield pattern.format(country, maturity)


def write_csv(path, shape, count):
    names = list(series_names())[:count]
    walks = np.random.default_rng(0).normal(0, 1, (len(DAYS), count)).cumsum(axis=0)
    levels = [300 + 20 * ("USD" in name) for name in names] + walks
    scales = [1 if name.startswith("cds") else 100 for name in names]
    frame = pd.DataFrame(levels / scales, DAYS.strftime("%Y-%m-%d"), names).round(4)
    if shape == "long":
        frame = frame.melt(var_name="series", ignore_index=False)
    frame.to_csv(path)


if __name__ == "__main__":
    write_csv(sys.argv[1], sys.argv[2], int(sys.argv[3]))
