"""Panels: a row for each date and country, or maturity, with the quotes in columns beside."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from qeevents.base.arrays import Flags, Integers
from qeevents.readers.cells.dates import looks_like_date
from qeevents.readers.cells.numbers import is_missing, looks_like_number
from qeevents.readers.columns import Clue, Column, row_groups
from qeevents.readers.grid import PATH_MARK, folded
from qeevents.readers.layouts.header import heads_maturities, heads_remarks, place_under, row_clues
from qeevents.readers.naming.tickers import is_ticker

_VALUE = ("value", "obs value", "valor", "valore", "valeur", "wert")
_MOST_GROUPS = 5000
_PROBED = 200
_SELDOM_REPEATED = 0.75

_Group = tuple[Integers, list[Clue]]
"""Rows that agree in every key column, and what they say there."""


def split_panel(columns: list[Column]) -> list[Column]:
    """Split each column of numbers by the columns of text beside it, if the table is a panel."""
    keys = [column for column in columns if _is_key(column)]
    if not keys:
        return columns
    dates = columns[0].dates
    grid, body = dates.grid, range(int(dates.rows[0]), dates.grid.height)
    texts, days = dates.distinct()
    dated = np.array([any(map(str.isdigit, text)) for text in texts])[days]
    keys = _needed(keys, days, dated)
    headings = {key.values.column: key.labels[-1] for key in keys}
    rows_of = [
        rows for _, rows in row_groups(grid, list(headings), body) if dated[rows - body.start].any()
    ]
    if not keys or not rows_of:
        return columns
    if len(rows_of) > _MOST_GROUPS:
        if len(rows_of) > _SELDOM_REPEATED * len(body):  # the text is a remark on each row
            return columns
        fault = (
            f"a panel of {len(rows_of):,} series, over the limit of {_MOST_GROUPS:,}; "
            "split it into parts"
        )
        return [c if is_ticker(c.labels) else replace(c, fault=fault) for c in columns]
    groups = [(rows, row_clues(grid, headings, int(rows[0]))) for rows in rows_of]
    others = [column for column in columns if column not in keys]
    # Beside a column called "value", other numbers are about it: its decimals, or its year.
    quotes = [column for column in others if folded(column.title) in _VALUE] or others
    return [
        part
        for column in others
        for part in (
            _parts(column, groups, days)
            if column in quotes and column.holds_numbers
            else [replace(column, clues=())]
        )
    ]


def _is_key(column: Column) -> bool:
    if not column.labels:
        return False
    top = column.values.grid.cells(column.values.column, column.values.rows[:_PROBED]).texts()
    if any(map(looks_like_number, top[:10])):
        return heads_maturities(column.labels[-1]) and len(set(top)) <= len(top) / 2
    words = {text for text in top if not is_missing(text)}
    plain = words and not any(looks_like_date(word) or looks_like_number(word) for word in words)
    return bool(plain) and not heads_remarks(column.labels[-1]) and not is_ticker(column.labels)


def _needed(keys: list[Column], days: Integers, dated: Flags) -> list[Column]:
    """Keep the key columns that are needed.

    If country and maturity suffice, other text is remarks.
    """
    codes = {key: key.values.distinct()[1][dated] for key in keys}
    named = [key for key in keys if place_under(key.labels[-1]).is_own]
    series = _combined([codes[key] for key in named], int(dated.sum()))
    if _combined([series, days[dated]], len(series)).max(initial=0) + 1 <= _SELDOM_REPEATED * len(
        series
    ):
        return keys
    count = series.max(initial=0)
    return [
        key for key in keys if _combined([series, codes[key]], len(series)).max(initial=0) == count
    ]


def _combined(codes: Sequence[Integers], length: int) -> Integers:
    """Number the different combinations from 0."""
    combined = np.zeros(length, dtype=np.int64)
    for each in codes:
        combined = pd.factorize(combined * (int(each.max(initial=0)) + 1) + each)[0]
    return combined


def _parts(column: Column, groups: Sequence[_Group], days: Integers) -> Iterator[Column]:
    if is_ticker(column.labels) or (len(groups) > 1 and _is_common(column, days)):
        yield column
        return
    shared = set.intersection(*(set(clues) for _, clues in groups))
    own = [clue for clue in column.clues if clue.place.is_own]
    for rows, clues in groups:
        telling = [clue.text for clue in clues if clue not in shared]
        cells = column.values.grid.cells(column.values.column, rows)
        yield replace(
            column,
            title=PATH_MARK.join([*telling[:1], column.title]),
            # A ticker in a key column names only what is known to be a quote.
            labels=(*(clue.text for clue in clues if column.role), *column.labels),
            values=cells if len(groups) > 1 else column.values,
            clues=(*own, *clues, *(clue for clue in column.clues if clue not in own)),
        )


def _is_common(column: Column, days: Integers) -> bool:
    """A series that was merged into a panel has one value a date, on every country's row."""
    texts, codes = column.values.distinct()
    filled = np.array([bool(text) and not text.isalpha() for text in texts])[codes]
    pairs = np.unique(days[filled].astype(np.int64) * len(texts) + codes[filled])
    return bool(len(np.unique(days[filled])) == len(pairs) < _SELDOM_REPEATED * filled.sum())
