"""Size and power of the stars and of the pooled tests, where announcements do have effects.

Run `python -m scripts.announcement_size FOLDER` on the folder of real market data. It calls only
the public functions, on yields that played no part in the design of the robust test.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

import qeevents

FILES = {
    "papers/ea_daily_yields_ois_2002_2018.csv": r"yield",
    "field/eurostat_daily_10y.xlsx": r"\.(AT|BE|FI|IE|NL|PT)\.",
}
PANELS = (r"\.(DE|FR|IT|ES)\.2y", r"\.(DE|FR|IT|ES)\.10y", r"\.(AT|BE|FI|IE|NL|PT)\.10y")
TESTS = {"first estimate alone": "p_robust", "its stars": "p_confirmed", "no dummy": "p_no_dummy"}
LEVEL = 0.05
APART = 130
"""Trading days between trials on one series, so that none lies in the next one's estimation."""


def real_yields(folder):
    """Return a frame for each panel of countries, and one for each yield alone."""
    quotes = [qeevents.read_quotes(Path(folder, f)).filter(regex=p) for f, p in FILES.items()]
    joined = pd.concat(quotes, axis=1, sort=True)["1999":]
    panels = [joined.filter(regex=pattern).dropna() for pattern in PANELS]
    return panels, [joined[[name]].dropna() for name in joined]


def positions(quotes, events):
    """Return the positions of the days 0 of a bundled set, where a study can estimate them."""
    found = np.unique(quotes.index.searchsorted(qeevents.read_events(events)["date"]))
    return found[(found > 70) & (found < len(quotes) - 70)]


def with_steps(quotes, at, basis_points):
    steps = np.zeros(len(quotes))
    steps[at] = basis_points
    level = steps.cumsum() / 100
    return quotes.add(level - min(level[-1], 0), axis=0)  # many falls must not end far below zero


def rejected_after(quotes, earlier, later):
    """List both sets of days as events, and say which tests reject at the later ones."""
    groups = [""] * len(earlier) + ["later"] * len(later)
    events = pd.DataFrame({"date": quotes.index[[*earlier, *later]], "group": groups})
    table = qeevents.abnormal(quotes, events, country="all", split="none", group="later")
    table = table.dropna(subset=["date", "p_confirmed"])
    return pd.DataFrame({name: table[column] < LEVEL for name, column in TESTS.items()})


def empty_days_after(random, anchors, busy):
    """Draw a day 8 to 55 days after some anchors, away from `busy` days and from one another."""
    chosen = []
    for day in random.permutation(anchors + random.integers(8, 56, len(anchors))):
        if np.abs(busy - day).min() > 2 and all(abs(day - other) > 65 for other in chosen):
            chosen.append(day)
    return chosen


def star_rates(yields, trials):
    """Return the percentage of events that each rule stars at 5%."""
    random, found = np.random.default_rng(0), {}
    for quotes in yields:
        announced, meetings = positions(quotes, "announcements"), positions(quotes, "all-meetings")
        busy = np.union1d(announced, meetings)
        for _ in range(trials):
            made_up = np.arange(71 + random.integers(APART), len(quotes) - 70, APART)
            moved = with_steps(quotes, made_up, -25)
            later = empty_days_after(random, made_up, busy)
            cases = {
                "empty, after real announcements": (
                    quotes,
                    announced,
                    empty_days_after(random, announced, busy),
                ),
                "empty, after 25 bp": (moved, made_up, later),
                "power: 25 bp": (moved, [], made_up),
                "power: 25 bp, after another": (with_steps(moved, later, -25), made_up, later),
            }
            for name, case in cases.items():
                found.setdefault(name, []).append(rejected_after(*case))
    tables = {name: pd.concat(each) for name, each in found.items()}
    return pd.DataFrame({name: {**100 * t.mean(), "n": len(t)} for name, t in tables.items()}).T


def with_random_signs(random, quotes, days_0):
    """Give each meeting's two changes one random sign in all countries, so their mean is zero."""
    changes, signs = quotes.diff().fillna(0), np.ones(len(quotes))
    signs[days_0] = signs[days_0 + 1] = random.choice([-1, 1], len(days_0))
    return quotes.iloc[0] + changes.mul(signs, axis=0).cumsum()


def pooled_rates(panels, trials, size=8):
    """Return the percentage of pools of real meetings that each test rejects, with no dummy."""
    random, found = np.random.default_rng(0), {"size": [], "power: 8 bp": []}
    for quotes in panels:
        meetings = positions(quotes, "all-meetings")
        for _ in range(trials):
            chosen = random.permutation(meetings)[: len(meetings) // size * size]
            groups = [f"pool {at // size}" for at in range(len(chosen))]
            events = pd.DataFrame({"date": quotes.index[chosen], "group": groups})
            flipped = with_random_signs(random, quotes, meetings)
            for name, given in zip(found, (flipped, with_steps(flipped, chosen, 8)), strict=True):
                table = qeevents.pool(given, events, country="all", split="none")
                p = table.pivot(index="group", columns="test", values="p_no_dummy")
                p["sign flip"] = table.groupby("group")["p_sign_flip"].first()
                found[name].append(p[["robust", "bmp", "kolari_pynnonen", "sign flip"]] < LEVEL)
    tables = {name: pd.concat(each) for name, each in found.items()}
    return pd.DataFrame({name: {**100 * t.mean(), "n": len(t)} for name, t in tables.items()}).T


def common_effect(yields, basis_points=-10):
    """Return how far each mean moves when every meeting gets the same effect, for each yield."""
    moved = {}
    for quotes in yields:
        meetings = positions(quotes, "all-meetings")
        before, after = (
            qeevents.pool(each, quotes.index[meetings], split="none").iloc[0]
            for each in (quotes, with_steps(quotes, meetings, basis_points))
        )
        columns = ["mean_bp", "mean_no_dummy_bp"]
        moved[quotes.columns[0]] = (after[columns] - before[columns]).astype(float)
    return pd.DataFrame(moved).T


if __name__ == "__main__":
    countries, alone = real_yields(sys.argv[1])
    print(len(alone), "yields\n", star_rates(alone, 10).round(1).to_string())
    print("\n", pooled_rates(countries, 10).round(1).to_string())
    print("\n", common_effect(alone).round(1).to_string())
