"""Pieces of every table that has events down the side."""

from collections.abc import Iterator, Sequence
from typing import Any

import pandas as pd

from qeevents.analyses.presentation.words import PART, channel_subject, in_order
from qeevents.analyses.study.notes import sum_incomplete
from qeevents.output.layout import Cell, Row, day


def rows_of(frame: pd.DataFrame) -> Iterator[Any]:
    """Yield rows as named tuples, whose fields no type checker can know."""
    return iter(frame.itertuples())


def event_name(row: Any) -> str:
    """Name an event by its date, and a sum by its label."""
    return day(row.date) or str(row.label)


def event_row(row: Any, cells: Sequence[Cell]) -> Row:
    name = event_name(row) + PART * sum_incomplete.among(row.notes)
    return Row([name, *cells], "sum" if pd.isna(row.date) else "plain")


def by_event(rows: pd.DataFrame, across: str) -> list[dict[Any, Any]]:
    """Gather each event's rows, or each sum's, by the value in the column `across`."""
    events: dict[tuple[object, str], dict[Any, Any]] = {}
    for row in rows.itertuples():
        events.setdefault((row.group, day(row.date)), {})[getattr(row, across)] = row
    return list(events.values())


def by_yield_and_channel(
    table: pd.DataFrame,
) -> Iterator[tuple[str, str, pd.DataFrame, pd.DataFrame]]:
    """Yield a sheet's name, the start of a title, the rows, and those of the leading channel."""
    for (country, maturity), held in table.groupby(["country", "maturity"], sort=False):
        channels = {each: held[held["channel"] == each] for each in in_order(held["channel"])}
        leading = next(iter(channels.values()))
        for channel, rows in channels.items():
            yield f"{country} {maturity} {channel}", channel_subject(held, channel), rows, leading
