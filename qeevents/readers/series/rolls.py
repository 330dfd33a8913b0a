"""Benchmark rolls as columns of a frame, so that they survive any join or filter in pandas.

The column `roll.yield.PT.5y` holds the date of that series' latest roll as a number, such as
20190307, and 0 before the first. A number allows `frame / 100`. It is on every row, so it survives
a filter that drops the day of the roll.
"""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import date

import numpy as np

from qeevents.base.errors import UsageError
from qeevents.quotes.names import ROLL_PREFIX, SeriesName
from qeevents.readers.cells.date_columns import SheetDates
from qeevents.readers.cells.numbers import read_numbers
from qeevents.readers.columns import Column
from qeevents.readers.options import ReadOptions


def take_roll_columns(
    columns: Iterable[Column], options: ReadOptions
) -> tuple[list[Column], dict[SeriesName, set[str]]]:
    """Return the other columns, and the ISO dates of each series' rolls."""
    others = []
    rolls: dict[SeriesName, set[str]] = {}
    for column in columns:
        if name := _series_marked(column.labels):
            rolls.setdefault(name, set()).update(_rolls_in(column, options))
        else:
            others.append(column)
    return others, rolls


def _series_marked(labels: Sequence[str]) -> SeriesName | None:
    for label in labels:
        if label.lower().startswith(ROLL_PREFIX):
            with suppress(UsageError):
                return SeriesName.parse(label[len(ROLL_PREFIX) :])
    return None


def _rolls_in(column: Column, options: ReadOptions) -> list[str]:
    """A roll is where the mark rises. The mark gives its exact day, if the two agree.

    They do not agree after arithmetic on the whole frame, or after a change to float32.
    """
    marks = read_numbers(column.values, thousands=False, decimal=options.decimal).values
    dates = SheetDates([column.dates], options.date_order, options.timezone).of(column.dates)
    days = dates.days[np.asarray(column.values.rows) - column.dates.rows[0]]
    known = np.flatnonzero(~np.isnat(days) & ~np.isnan(marks))
    order = known[np.argsort(days[known], kind="stable")]
    days, marks = days[order], marks[order]
    rolls = []
    if len(marks) and (earlier := _marked_day(marks[0])) and earlier <= days[0].item():
        rolls.append(earlier)
    for at in np.flatnonzero(np.diff(marks) > 0):
        before, after = days[at].item(), days[at + 1].item()
        marked = _marked_day(marks[at + 1])
        rolls.append(marked if marked and before < marked <= after else after)
    return [day.isoformat() for day in rolls]


def _marked_day(mark: float) -> date | None:
    with suppress(ValueError):
        return date.fromisoformat(f"{mark:.12g}")
    return None
