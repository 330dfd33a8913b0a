"""How often the check of values names an injected fault, and which real series it warns of.

Run `python -m scripts.fault_rates FOLDER [SEED]` on the folder of real market data.
"""

import sys
import warnings
from collections import defaultdict
from itertools import chain
from pathlib import Path

import numpy as np
import pandas as pd

import qeevents
from qeevents.quotes import suspects as check
from qeevents.quotes.names import SeriesName
from qeevents.quotes.quality import frequency
from qeevents.quotes.series import History

FEWEST_QUOTES = 250


def real_series(folder):
    """Return every series that loads with no option, by its file and name; and the refusals."""
    found, refused = {}, {}
    for file in sorted(path for path in Path(folder).glob("*/*.*")):
        try:
            with warnings.catch_warnings(action="ignore"):
                quotes = qeevents.read_quotes(file)
        except qeevents.DataError as error:
            refused[file.name] = str(error)
            continue
        for name, levels in quotes.items():
            days = levels.dropna().index.to_numpy().astype("datetime64[D]")
            found[file.name, SeriesName.parse(name)] = History(days, levels.dropna().to_numpy())
    return found, refused


def span(random, history, shortest, longest):
    length = random.integers(shortest, min(longest, len(history) // 3) + 1)
    start = random.integers(1, len(history) - length)
    return slice(start, start + length)


def changed(history, where, values):
    altered = history.values.copy()
    altered[where] = values
    return History(history.days, altered), history.days[where]


def swap(random, history):
    """Swap the whole series, or one of its years, as a program that guesses each date would."""
    days = pd.DatetimeIndex(history.days)
    where = (
        np.ones(len(days), bool) if random.random() < 0.5 else days.year == random.choice(days.year)
    )
    text = np.where(where & (days.day <= 12), days.strftime("%Y-%d-%m"), days.strftime("%Y-%m-%d"))
    wrong = text.astype("datetime64[D]")
    order = np.argsort(wrong)
    return History(wrong[order], history.values[order]), np.sort(wrong[where])


def scale(factors, where):
    def inject(random, history):
        at = where(random, history)
        return changed(history, at, history.values[at] * random.choice(factors))

    return inject


def fill(values, longest):
    def inject(random, history):
        return changed(history, span(random, history, 1, longest), random.choice(values))

    return inject


def price(random, history):
    return changed(history, span(random, history, 1, 1), round(random.uniform(85, 125), 2))


def to_the_end(random, history):
    return slice(random.integers(20, len(history) - 20), None)


FAULTS = {
    "day and month swapped": (swap, {check.SWAPPED}),
    "another unit to the end": (scale([0.01, 100], to_the_end), {check.RESCALED}),
    "another unit for a span": (
        scale([0.01, 100], lambda random, history: span(random, history, 20, 250)),
        {check.RESCALED},
    ),
    "a tenth or tenfold for a span": (
        scale([0.1, 10], lambda random, history: span(random, history, 20, 250)),
        {check.RESCALED},
    ),
    "a price among yields": (price, {check.PRICE}),
    "zeros": (fill([0], 30), {check.MISSING}),
    "a code for missing": (fill([-999, -999.99, -99, 9999], 5), {check.MISSING}),
}


def is_named(found, days, causes):
    """Say whether one finding has the cause, and the first and last day of the fault."""
    return any(
        each.cause in causes and each.days[0] == days[0] and each.days[-1] == days[-1]
        for each in found
    )


def hit_rates(series, trials, seed=0):
    """Return the percentage of faults that are named, also where the series is nearest zero."""
    random, hits = np.random.default_rng(seed), defaultdict(list)
    for (_, name), history in series.items():
        if len(history) < FEWEST_QUOTES or frequency(history.days) != "daily":
            continue
        moves = np.abs(np.diff(history.values))
        for fault, (inject, causes) in FAULTS.items():
            for _ in range(trials * (inject is not price or name.kind == "yield")):
                faulty, days = inject(random, history)
                level = np.abs(history.values[np.searchsorted(history.days, days[0]) - 1])
                hit = is_named(check.suspects(name, faulty), days, causes)
                hits[fault].append((hit, level / np.median(moves[moves > 0])))
    rows = {}
    for fault, found in {**hits, "all": list(chain(*hits.values()))}.items():
        hit, distance = np.array(found).T
        hardest = hit[distance <= np.quantile(distance, 0.1)]
        rows[fault] = {"n": len(hit), "named": 100 * hit.mean(), "near zero": 100 * hardest.mean()}
    return pd.DataFrame(rows).T


def warnings_of(series):
    rows = [
        (file, str(name), each.cause, each.first, each.last, each.value, each.is_certain)
        for (file, name), history in series.items()
        for each in check.suspects(name, history)
    ]
    return pd.DataFrame(
        rows, columns=["file", "series", "cause", "first", "last", "value", "stops"]
    )


if __name__ == "__main__":
    every, _ = real_series(sys.argv[1])
    warned = warnings_of(every)
    print(len(every), "series, of which", len(warned.groupby(["file", "series"])), "are warned of")
    print(warned.to_string(), "\n")
    print(hit_rates(every, 3, int(sys.argv[2]) if sys.argv[2:] else 0).round(1).to_string())
