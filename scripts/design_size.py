"""How often panels, daily regressions and contrasts find, at 5%, an effect that cannot be there.

Run `python -m scripts.design_size FOLDER` on the folder of real market data. The yields are real,
and the events and regressors are made up.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

import qeevents
from qeevents.analyses.regress.clustered import PanelDesign
from qeevents.estimation.contrast import combined
from qeevents.quotes.calendar import open_days

LEVEL = 0.05
PANEL_DRAWS, DAILY_DRAWS = 4000, 20
EVENT_COUNTS = (4, 8, 20, 100)
GROUP_SIZES = {1: 20, 3: 10, 8: 5, 100: 2}
"""For each size of a group of events, how many such groups one daily regression has."""


def real_yields(folder):
    """Return the 10y yields of 19 countries from 2015, and twelve yields of 2002 to 2018."""
    recent = qeevents.read_quotes(Path(folder, "field/eurostat_daily_10y.xlsx"))
    earlier = qeevents.read_quotes(Path(folder, "papers/ea_daily_yields_ois_2002_2018.csv"))
    return recent.filter(regex=r"yield\.(?!EA)"), earlier.filter(like="yield.").dropna()


def two_day_changes(yields):
    return (100 * (yields.shift(-1) - yields.shift(1))).dropna(thresh=yields.shape[1] // 2)


def _fit(changes, regressors, cluster=()):
    """Fit a frame of changes, with a row for each event and a column for each country."""
    held = changes.notna().to_numpy()
    event, country = np.nonzero(held)
    days, names = changes.index.to_numpy("datetime64[D]"), changes.columns.to_numpy(str)
    rows = PanelDesign(regressors[held], names[country], days[event])
    return rows.fit(changes.to_numpy()[held], cluster).estimates


def panel_trial(changes, events, random):
    """Return the p-value of each design on one draw of events."""
    drawn = changes.iloc[random.choice(len(changes), 2 * events, replace=False)]
    own, other = drawn.iloc[:events], drawn.iloc[events:]
    none = np.zeros((*own.shape, 0))
    common = np.broadcast_to(random.standard_normal((events, 1, 1)), (*own.shape, 1))
    half = own.shape[1] // 2
    sides = [_fit(own.iloc[:, part], none[:, part]) for part in (slice(half), slice(half, None))]
    fits = {
        "a regressor for each event": _fit(own, common),
        "the same, clustered by day": _fit(own, common, ["day"]),
        "one for each country and event": _fit(own, random.standard_normal((*own.shape, 1))),
        "the mean": _fit(own, none),
        "two groups' means": combined(_fit(own, none), _fit(other, none)),
        "two sets of countries": combined(*sides),
    }
    return {name: fit.tested["p"][0] for name, fit in fits.items()}


def panel_sizes(panels, random, draws=PANEL_DRAWS):
    # The yields' own trend is a true mean, and so is taken off.
    changes = [each - each.mean() for each in map(two_day_changes, panels)]
    rates = {}
    for events in EVENT_COUNTS:
        trials = [panel_trial(changes[at % len(changes)], events, random) for at in range(draws)]
        rates[events] = (pd.DataFrame(trials) < LEVEL).mean()
    return 100 * pd.DataFrame(rates)


def daily_trial(quotes, size, count, random, *, turbulent=False, added_bp=0, errors=None):
    """Return the p-values of `count` groups of made-up events, and of a made-up control."""
    places = np.arange(10, len(quotes) - 10, 2) + random.integers(2)
    if turbulent:
        before = quotes.iloc[:, 0].diff().pow(2).rolling(5).mean().to_numpy()[places - 1]
        places = places[before >= np.quantile(before, 0.9)]
    at = random.choice(places, size * count, replace=False)
    events = pd.DataFrame({"date": quotes.index[at], "group": np.repeat(range(count), size)})
    steps = np.isin(np.arange(len(quotes)), at).cumsum() * added_bp / 100
    # The control has the yield's own fat tails, from another time.
    moved = np.roll(quotes.iloc[:, 0].diff().fillna(0), random.integers(100, len(quotes) - 100))
    quotes = quotes.add(steps, axis=0).assign(**{"rate.CONTROL": moved.cumsum()})
    table = qeevents.regress(
        quotes,
        events.astype({"group": str}),
        daily=True,
        split="none",
        controls="rate.CONTROL",
        errors=errors,
    )
    return table["p"].iloc[:-1].tolist(), table["p"].iloc[-1]


def daily_sizes(yields, random, draws=DAILY_DRAWS):
    designs = {
        "any dates": {},
        "the most turbulent tenth": {"turbulent": True},
        "Newey-West": {"errors": "hac"},
        "power, 10 bp added": {"added_bp": 10},
    }
    rates, controls = {}, []
    for name, design in designs.items():
        for size, count in GROUP_SIZES.items():
            groups = 1 if size == max(GROUP_SIZES) and "turbulent" in design else count
            repeats = draws * (3 if size == max(GROUP_SIZES) else 1)
            trials = [
                daily_trial(quotes, size, groups, random, **design)
                for quotes in yields
                for _ in range(repeats)
            ]
            rates[name, size] = np.mean(np.concatenate([p for p, _ in trials]) < LEVEL)
            controls += [p for _, p in trials]
    return 100 * pd.Series(rates).unstack(), 100 * np.mean(np.array(controls) < LEVEL)


if __name__ == "__main__":
    recent, earlier = real_yields(sys.argv[1])
    generator = np.random.default_rng(1)
    panels = [recent, earlier.filter(like=".10y"), earlier.filter(like=".2y")]
    print(panel_sizes(panels, generator).round(1).to_string())
    alone = [earlier[[name]] for name in earlier]
    alone += [recent[[f"yield.{code}.10y"]].dropna() for code in ("AT", "GR", "IE", "PT")]
    alone = [each.loc[open_days("DE", each.index.to_numpy("datetime64[D]"))] for each in alone]
    groups, control = daily_sizes(alone, generator)
    print(groups.round(1).to_string(), f"\nA made-up control: {control:.1f}")
