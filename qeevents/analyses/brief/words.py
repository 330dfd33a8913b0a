"""The finding of a brief, in a sentence or two."""

import math
from typing import Any

import pandas as pd

from qeevents.analyses.presentation.tables import rows_of
from qeevents.analyses.presentation.words import channel_title, subject_words, window_words
from qeevents.analyses.study.quote_faults import quotes_in_doubt
from qeevents.channels.splits import CHANNELS
from qeevents.estimation.method import Method, parse_window
from qeevents.output.layout import day

_USUAL_MATURITY = "10y"
NO_MOVE = 0.05


def wholes(table: pd.DataFrame) -> pd.DataFrame:
    return table[~table["channel"].isin(CHANNELS)]


def ordinal(number: int) -> str:
    ending = {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{'th' if number % 100 in (11, 12, 13) else ending}"


def event_words(table: pd.DataFrame) -> str:
    label = table["label"].iloc[0]
    words = f"{day(table['date'].min())}{f', {label}' if label else ''}"
    return f"{words} (provisional)" if table["provisional"].any() else words


def days_words(window: str) -> str:
    days = parse_window(window)
    return window_words(Method(days, gap=max(1, 1 - days.first)))


def level(row: Any, value: float) -> tuple[float, int]:
    """Return a level as it is quoted, with its digits: a rate in percent, a spread in bp."""
    if row.channel == "price":
        return math.exp(value / 100), 2
    return (value, 1) if row.channel in ("cds", "spread") else (value / 100, 2)


def finding(table: pd.DataFrame) -> str:
    """Tell of the largest move at ten years or, with no such yield, at any maturity."""
    held = wholes(table)
    if held.empty:
        return ""
    for preferred in (
        ~held["notes"].map(quotes_in_doubt).astype(bool),
        held["maturity"] == _USUAL_MATURITY,
    ):
        held = held[preferred[held.index]] if preferred[held.index].any() else held
    lead = held.loc[[held["raw_bp"].abs().idxmax()]]
    (row,) = rows_of(lead)
    subject = subject_words(lead)
    unit = "%" if row.channel == "price" else " bp"
    move = f"{'rose' if row.raw_bp > 0 else 'fell'} {abs(row.raw_bp):.1f}{unit}"
    move = move if abs(row.raw_bp) >= NO_MOVE else "did not move"
    subject = subject if "series" in lead else subject[0].upper() + subject[1:]
    words = f"{subject} {move} over {days_words(row.window)}"
    if row.out_of > 1 and abs(row.raw_bp) >= NO_MOVE:
        place = "largest" if row.rank == 1 else f"{ordinal(row.rank)} largest"
        words += f": the {place} of {row.out_of} since {row.since:%Y}, among {row.among}"
    words += ", though its quotes are in doubt." if quotes_in_doubt(row.notes) else "."
    own = table[(table["country"] == row.country) & (table["maturity"] == row.maturity)]
    parts = own[own["channel"].isin(CHANNELS)]
    if len(parts) > 1 and parts["raw_bp"].abs().max() >= NO_MOVE:
        largest = parts.loc[parts["raw_bp"].abs().idxmax()]
        name = channel_title(str(largest["channel"])).lower()
        words += f" The channel that moved most was {name} ({largest['raw_bp']:+.1f} bp)."
    return words
