"""How often the timing check finds a shifted series, and how often it accuses a sound one.

    python -m scripts.timing_rates MARKET_FOLDER

The folder is the one that the tests know as QEEVENTS_MARKET_DATA. Every trial is a store of its
own, in which each series comes from a file of its own.
"""

import sys
from itertools import permutations
from pathlib import Path

import numpy as np
import pandas as pd

import qeevents
from qeevents.quotes.names import SeriesName
from qeevents.quotes.series import History, Quotes, Source
from qeevents.quotes.timing.comparisons import currency_area
from qeevents.quotes.timing.faults import APART, MISSED, Timing
from scripts.synthetic_market import series_names

SPANS = (60, 120, 250, 1000)
STRENGTHS = {"over 0.7": (0.7, 1), "0.4 to 0.7": (0.4, 0.7), "0.2 to 0.4": (0.2, 0.4)}
TRIALS = 150


def timing(frame):
    """Examine a frame's columns, each as a file of its own."""
    histories = {}
    for column in frame:
        quotes = frame[column].dropna()
        days = quotes.index.to_numpy().astype("datetime64[D]")
        histories[SeriesName.parse(column)] = History(days, quotes.to_numpy(float))
    sources = {name: (Source(str(name)),) for name in histories}
    return Timing(Quotes(sources, histories.__getitem__))


def faults(frame, columns=None):
    examined = timing(frame)
    return [f for column in columns or frame for f in examined.faults(SeriesName.parse(column))]


def planted(frame, column, start, days, lag):
    """Make one column `lag` rows late on `days` rows."""
    frame = frame.copy()
    rows = frame.index[start : start + days]
    frame.loc[rows, column] = frame[column].shift(lag)[rows]
    return frame


def read_sets(market):
    """Return the series on which the thresholds were set, and others."""

    def table(name):
        return pd.read_csv(market / "papers" / f"{name}.csv", index_col=0, parse_dates=True)

    sheets = pd.read_excel(market / "field/yields.xlsx", None, index_col=0, engine="calamine")
    codes = {"GER": "DE", "JPY": "JP", "AUS": "AU", "UK": "GB", "NOK": "NO"}
    curves = [
        sheet.rename(columns=lambda tenor: tenor[1:]).add_prefix(f"yield.{codes.get(name, name)}.")
        for name, sheet in sheets.items()
    ]
    swaps = qeevents.read_quotes(market / "layouts/bloomberg_bdh_ois.xlsx")
    japan = pd.read_csv(
        market / "field/jgbcme_all.csv", index_col=0, parse_dates=True, dayfirst=True, na_values="-"
    )
    names = ("ea_daily_yields_ois_2002_2018", "uk_gilts_ois_2008_2012", "us_h15_yields")
    papers = [*map(table, names), table("us_ois_2008_2012")]
    return {
        "papers' yields and OIS": pd.concat(papers, axis="columns", sort=True),
        "seven countries' curves": pd.concat(curves, axis="columns", sort=True),
        "euro OIS curve, unseen": swaps,
        "Japan's curve, unseen": japan.add_prefix("yield.JP.").sort_index()["1990":],
    }


def independent_series(count=600, days=6500):
    """Synthetic series with fat tails and nothing in common, in which all is chance."""
    steps = np.random.default_rng(0).standard_t(4, (days, count)) * 0.04
    index = pd.bdate_range("2000-01-03", periods=days)
    return pd.DataFrame(steps.cumsum(axis=0), index, list(series_names())[:count])


def false_alarms(sets):
    for title, frame in sets.items():
        found = faults(frame)
        spans = [each for each in found if each.fault != MISSED]
        days = sum(np.busday_count(each.first, each.last) for each in spans)
        yield {
            "series from": title,
            "series": frame.shape[1],
            "series-years": round(frame.count().sum() / 260),
            "accused": len({each.series for each in spans}),
            "days accused, %": round(100 * days / frame.count().sum(), 2),
            "missed moves": len(found) - len(spans),
            "shifts offered": sum(bool(each.shift) for each in found),
        }


def _overlap(fault, rows):
    return ((rows >= pd.Timestamp(fault.first)) & (rows <= pd.Timestamp(fault.last))).sum()


def pair_trials(frame, random):
    """Shift one of a pair that is stored alone, and see if most of the span is then reported."""
    areas = {column: _area(column) for column in frame}
    pairs = [
        [own, other]
        for own, other in permutations(frame, 2)
        if own.split(".")[2] == other.split(".")[2] and areas[own] == areas[other]
    ]
    for days in SPANS:
        for _ in range(4 * TRIALS):
            pair = frame[pairs[random.integers(len(pairs))]].dropna()
            if len(pair) < days + 2:
                continue
            start, own = random.integers(1, len(pair) - days), pair.columns[0]
            rows = pair.index[start : start + days]
            related = pair.diff().loc[rows].corr("spearman").iloc[0, 1]
            found = faults(planted(pair, own, start, days, random.choice([-1, 1])))
            covered = sum(_overlap(f, rows) for f in found if f.series == SeriesName.parse(own))
            for strength, (low, high) in STRENGTHS.items():
                if low < related <= high:
                    yield {"days": days, "correlation": strength, "found": covered > days / 2}


def _area(column):
    return currency_area(SeriesName.parse(column))


def store_trials(frame, random):
    """Shift one series among all of its currency, and judge the blame and the shift offered."""
    columns = [column for column in frame if column.lower().endswith("y")]
    for days in SPANS:
        for _ in range(TRIALS):
            own = columns[random.integers(len(columns))]
            store = frame[[each for each in frame if _area(each) == _area(own)]].dropna(subset=own)
            start, lag = random.integers(1, len(store) - days), int(random.choice([-1, 1]))
            rows = store.index[start : start + days]
            name, examined = SeriesName.parse(own), timing(planted(store, own, start, days, lag))
            found = [f for f in examined.faults(name) if f.fault != MISSED and _overlap(f, rows)]
            sound = timing(store)
            others = [
                fault
                for other in {each.other for each in found}
                for fault in set(examined.faults(other)) - set(sound.faults(other))
                if fault.fault not in (APART, MISSED) and _overlap(fault, rows)
            ]
            hints = [each for each in found if each.shift]
            yield {
                "days": days,
                "found": sum(_overlap(each, rows) for each in found) > days / 2,
                "blamed": any(each.fault != APART for each in found),
                "witness blamed": bool(others),
                "shift offered": bool(hints),
                "shift wrong": any(each.lag != lag for each in hints)
                or any(each.shift for each in others),
                "ends off by, days": max(
                    abs(np.busday_count(rows[0].date(), min(each.first for each in hints))),
                    abs(np.busday_count(rows[-1].date(), max(each.last for each in hints))),
                )
                if hints
                else np.nan,
            }


def main(market):
    sets, random = read_sets(market), np.random.default_rng(0)
    alarms = false_alarms({**sets, "independent, synthetic": independent_series()})
    print(pd.DataFrame(alarms).to_string(index=False), end="\n\n")
    trials = pd.DataFrame(pair_trials(sets["papers' yields and OIS"], random))
    rates = trials.groupby(["correlation", "days"])["found"].agg(["mean", "size"]).unstack()
    print("Share found, of a pair alone", rates.round(2).to_string(), sep="\n", end="\n\n")
    for title, frame in sets.items():
        trials = pd.DataFrame(store_trials(frame, random)).groupby("days")
        rates, ends = trials.mean().iloc[:, :-1], trials["ends off by, days"]
        rates = rates.assign(ends_median=ends.median(), ends_worst_tenth=ends.quantile(0.9))
        print(f"One series shifted among {title}", rates.round(3).to_string(), sep="\n", end="\n\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
