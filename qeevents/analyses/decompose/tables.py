"""The channels' levels, summarised by maturity."""

from collections.abc import Iterator, Sequence
from functools import partial

import pandas as pd

from qeevents.analyses.presentation.tables import cds_words, wants_all
from qeevents.analyses.presentation.words import (
    DIVISION_WORDS,
    channel_title,
    in_order,
    in_time_order,
    split_words,
    subject_title,
    unit_words,
)
from qeevents.base.notes import Note
from qeevents.base.results import Result
from qeevents.output.layout import Number, Row, Table, day
from qeevents.output.tables import Tables


def tabulate(result: Result, notes: str = "brief") -> Tables:
    ordered = partial(in_time_order, result.table, "date")
    return Tables(
        result, lambda: list(_summaries(ordered(), result.notes)), brief=not wants_all(notes)
    )


def _summaries(table: pd.DataFrame, said: Sequence[Note]) -> Iterator[Table]:
    for (country, maturity), rows in table.groupby(["country", "maturity"], sort=False):
        levels = rows[in_order(rows.columns)].dropna(axis="columns", how="all")
        body = [
            Row(
                [
                    channel_title(str(name)),
                    *map(Number, [*level.agg(["mean", "std", "min", "max"]), level.iloc[-1]]),
                ]
            )
            for name, level in levels.items()
        ]
        shown = "its level" if "series" in rows else "the yield and its channels"
        first, last = day(rows["date"].min()), day(rows["date"].max())
        note = (
            split_words(rows.head(1))
            + (DIVISION_WORDS if "signalling" in levels else "")
            + f"{len(rows):,} days with quotes from {first} to {last}."
        )
        yield Table(
            f"{country} {maturity}",
            f"{subject_title(rows)}: {shown}, {unit_words(rows)}",
            ["Channel", "Mean", "St. dev.", "Lowest", "Highest", "Last"],
            body,
            [note, *cds_words(said, rows.head(1))],
        )
