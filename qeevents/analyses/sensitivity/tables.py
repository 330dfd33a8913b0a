"""Each estimate's range over the settings."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from qeevents.analyses.presentation.further_rows import further_rows
from qeevents.analyses.presentation.stars import DEFAULT_TEST, Test, chosen_test
from qeevents.analyses.presentation.tables import (
    by_yield_and_channel,
    channel_notes,
    event_row,
    rows_of,
    wants_all,
)
from qeevents.analyses.presentation.words import split_words, unit_words
from qeevents.base.arguments import choose
from qeevents.base.errors import UsageError
from qeevents.base.results import Result
from qeevents.estimation.inference import LEVEL
from qeevents.output.layout import Legend, Number, Table
from qeevents.output.tables import Tables


def tabulate(
    result: Result, name: str | None = None, stars: str = DEFAULT_TEST, notes: str = "brief"
) -> Tables:
    test, every = chosen_test(stars, result.table), wants_all(notes)
    if name is not None:
        choose(name, ["runs"], "table")
    if "n_settings" not in result.table:
        return Tables(result, list, {"runs": result.table}).pick("runs")
    if name:
        raise UsageError("This is the summary. For the runs, call `sensitivity` with runs=True.")
    return Tables(
        result, lambda: list(sensitivity_tables(result.table, test, every)), brief=not every
    )


def sensitivity_tables(summary: pd.DataFrame, test: Test, every: bool) -> Iterator[Table]:
    header = [
        "Event",
        "CAR",
        "Lowest",
        "Median",
        "Highest",
        "Same sign, %",
        "Signif., %",
        "Same verdict, %",
    ]
    legend = (
        f"CAR is under your own settings. {test.legend}. The shares are of the settings that "
        "give the same sign; that are significant at 5%; and that agree with yours on "
        "significance and, where significant, on sign."
    )
    for name, title, rows, leading in by_yield_and_channel(test.judged(summary)):
        body = []
        for row in rows_of(rows):
            cells = [
                test.estimate(row),
                *map(Number, (row.min_bp, row.median_bp, row.max_bp)),
                *(Number(100 * share, 0) for share in _shares(row, test)),
            ]
            body += [event_row(row, cells), *further_rows([row], test, brackets=False)]
        title = f"{title}: range over {rows['n_settings'].max():,} settings, {unit_words(rows)}"
        notes = channel_notes([Legend(split_words(rows) + legend)], rows, leading, every)
        yield Table(name, title, header, body, notes)


def _shares(row: Any, test: Test) -> tuple[float, float, float]:
    if not test.robust:
        return row.same_sign, row.significant, row.same_verdict
    # The verdict that the reader sees is that of the stars, which the dummy alone cannot give.
    unconfirmed = row.p_robust < LEVEL <= row.p_stars
    same = 1 - row.significant_robust if unconfirmed else row.same_verdict_robust
    return row.same_sign, row.significant_robust, same
