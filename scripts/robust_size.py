"""Size and power of the tests, at made-up events on real series.

Run `python -m scripts.robust_size FOLDER [held-out|tuning]` on the folder of real market data.
The robust test's constants were chosen on the `tuning` series alone.

A trial has four events on one series, with the default method. Turbulence is the root mean square
of the five changes before day 0, over the residual deviation of the estimation rows.
"""

import sys
from collections import defaultdict
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

import qeevents
from qeevents.analyses.persistence.paths import path_days
from qeevents.estimation.design import Design
from qeevents.estimation.estimator import fit_every_day
from qeevents.estimation.inference import adjusted_p
from qeevents.estimation.method import Method
from qeevents.estimation.placebo import ordinary_days, placebo_p, placebo_table
from qeevents.estimation.significance import EventTests
from qeevents.estimation.timeline import Timeline, shifted
from qeevents.estimation.volatility import decay_of
from qeevents.quotes.calendar import business_days

FILES = {
    "tuning": {
        "study/ecb_aaa_curve.xlsx": r"AAA\.(2|5|10)y",
        "study/fred_dgs10.csv": "",
        "study/eonia_ois.csv": r"\.(2|10)y",
        "study/datastream_cds_5y.xlsx": r"\.(PT|IT|ES|DE|AT|LT)\.",
    },
    "held-out": {
        "papers/ea_daily_yields_ois_2002_2018.csv": r"yield",
        "papers/ea_daily_cds_2004_2018.csv": r"\.5y",
        "papers/us_h15_yields.csv": r"\.(2|5|30)y",
        "papers/uk_gilts_ois_2008_2012.csv": r"GB\.(2|10)y",
        "field/eurostat_daily_10y.xlsx": r"\.(AT|BE|FI|GR|IE|NL|PT|SI)\.",
        "field/bloomberg_sovereign_cds.xlsx": r"\.(BR|MX|PL|TR|ZA|KR)\.",
    },
}
QE_SPACING = np.array([0, 6, 58, 193])
"""Trading days from the first of the 2020 QE announcements."""
FIRST_YEAR = "1999"


class Series(NamedTuple):
    days: np.ndarray
    levels: np.ndarray
    kind: str


def real_series(folder, which):
    """Return each series in basis points, on its business days."""
    found = {}
    for file, pattern in FILES[which].items():
        quotes = qeevents.read_quotes(Path(folder, file)).filter(regex=pattern or ".")
        for name, levels in quotes[FIRST_YEAR:].items():
            levels = levels.dropna() * (1 if name.startswith("cds") else 100)
            days = levels.index.to_numpy().astype("datetime64[D]")
            open_days = np.is_busday(days, busdaycal=business_days(name.split(".")[1]))
            found[name] = Series(days[open_days], levels.to_numpy()[open_days], name.split(".")[0])
    return found


def fitted(each, zeros):
    timeline = Timeline(each.days, each.days[zeros], Method())
    changes = timeline.changes(each.levels[None])
    return fit_every_day(Design(timeline, changes, decays=(decay_of([each.kind]),) * 2))


def day_kinds(each):
    """Return the days that a trial's events are drawn from, for each kind of trial."""
    plain = fitted(each, [])
    squares = sum(shifted(plain.design.changes[0] ** 2, -back) for back in range(1, 6))
    usable = np.flatnonzero(np.isfinite(plain.t[0]))
    turbulence = squares[usable] / plain.covariance[0, 0, usable]
    ranked = usable[np.argsort(turbulence, kind="stable")]
    calmest, turbulent = ranked[: len(ranked) // 10], ranked[-(len(ranked) // 10) :]
    spaced = turbulent[np.isin(turbulent[:, None] + QE_SPACING, usable).all(axis=1)]
    return {"any": usable, "turbulent": turbulent, "calm": calmest, "qe": spaced, "power": usable}


def drawn(random, kind, candidates):
    if kind == "qe":
        return random.choice(candidates) + QE_SPACING
    while True:
        zeros = np.sort(random.choice(candidates, 4, replace=False))
        if np.diff(zeros).min() > 1:
            return zeros


def with_effects(each, zeros, deviations):
    """Add so many residual deviations to the change on each day 0."""
    steps = np.zeros(len(each.days))
    if deviations:
        steps[zeros] = deviations * np.sqrt(fitted(each, zeros).covariance[0, 0, zeros])
    return each._replace(levels=each.levels + steps.cumsum())


def trial(each, zeros):
    """Return the p-values of each test: for the events, their sum, and their family."""
    regressions = fitted(each, zeros)
    placebos = placebo_table(each.days, ordinary_days(regressions.timeline), zeros)
    tests = EventTests.of(regressions, zeros, placebos)
    events, summed = tests.each(intervals=False), tests.summed(np.arange(4), intervals=False)
    found = {("event", "placebo"): placebo_p(regressions.t, zeros, placebos)[:, 0]}
    for test, column in (("t", "p"), ("robust", "p_robust")):
        found["event", test], found["sum", test] = events[column][:, 0], summed[column][:1]
        found["holm", test] = [np.fmin.reduce(adjusted_p(events[column][:, 0], "holm"))]
    return found


def rejection_rates(series, trials, kinds=("any", "turbulent", "calm", "qe", "power")):
    """Return the percentage of tests that reject, at 5% and at 1%."""
    random, p_values = np.random.default_rng(0), defaultdict(list)
    for each in series.values():
        for kind, candidates in day_kinds(each).items():
            for _ in range(trials * (kind in kinds)):
                zeros = drawn(random, kind, candidates)
                moved = with_effects(each, zeros, 3 * (kind == "power"))
                for key, p in trial(moved, zeros).items():
                    p_values[kind, *key] += list(p)
    rates = {
        (level, *key): 100 * (pd.Series(p).dropna() < level / 100).mean()
        for level in (5, 1)
        for key, p in p_values.items()
    }
    return pd.Series(rates).unstack([2, 3], sort=False)


def large_families(series, trials, events=160):
    """Return the percentage of families of so many events in which Holm rejects any."""
    random, rejected = np.random.default_rng(0), []
    for each in series.values():
        usable = day_kinds(each)["any"]
        for _ in range(trials):
            apart = usable[random.integers(5) :: 5]
            zeros = np.sort(random.choice(apart, min(events, len(apart) // 4), replace=False))
            regressions = fitted(each, zeros)
            placebos = placebo_table(each.days, ordinary_days(regressions.timeline), zeros)
            p = EventTests.of(regressions, zeros, placebos).each(intervals=False)["p_robust"]
            rejected.append(np.fmin.reduce(adjusted_p(p[:, 0], "holm")) < 0.05)
    return 100 * np.mean(rejected)


def band_coverage(series, trials, shown=(1, 5, 20)):
    """Return the percentage of 95% bands that hold zero, for events and sums, on some days."""
    random, covered = np.random.default_rng(0), defaultdict(list)
    for each in series.values():
        found = day_kinds(each)
        # A path starts on day -5, so the week that picks it may lie before that, or in it.
        starts = {kind: found[kind] + 5 for kind in ("any", "turbulent", "calm")}
        for kind, candidates in (starts | {"turbulent from day -5": found["turbulent"]}).items():
            for _ in range(trials):
                zeros = drawn(random, kind, candidates[candidates < len(each.days) - 21])
                design = fitted(each, zeros).design
                timeline = replace(design.timeline, method=Method(gap=10))
                regressions = fit_every_day(replace(design, timeline=timeline))
                if not timeline.estimable[zeros].all():
                    continue
                path = list(path_days(regressions, zeros, range(-5, 21)))
                for day in shown:
                    tests = path[5 + day].tests
                    for what, figures in (
                        ("event", tests.each()),
                        ("sum", tests.summed(np.arange(4))),
                    ):
                        for test, column in (("t", "p"), ("robust", "p_robust")):
                            covered[kind, what, test, day] += list(figures[column][..., 0].ravel())
    rates = {key: 100 * (pd.Series(p).dropna() >= 0.05).mean() for key, p in covered.items()}
    return pd.Series(rates).unstack([2, 3], sort=False)


if __name__ == "__main__":
    chosen = real_series(sys.argv[1], sys.argv[2] if sys.argv[2:] else "held-out")
    print(len(chosen), "series\n", rejection_rates(chosen, 100).round(1).to_string())
    cds = {name: each for name, each in chosen.items() if name.startswith("cds")}
    print("\nCDS alone\n", rejection_rates(cds, 200, ("turbulent", "calm")).round(1).to_string())
    print(f"\nHolm over up to 160 events: {large_families(chosen, 20):.1f}\n")
    print(band_coverage(chosen, 20).round(1).to_string())
