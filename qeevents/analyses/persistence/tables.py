"""The cumulative effect on chosen days."""

from collections.abc import Iterator

from qeevents.analyses.presentation.further_rows import further_rows
from qeevents.analyses.presentation.stars import DEFAULT_BRACKETS, DEFAULT_TEST, Test, chosen_test
from qeevents.analyses.presentation.tables import (
    by_event,
    by_yield_and_channel,
    cds_words,
    channel_notes,
    event_row,
    wants_all,
)
from qeevents.analyses.presentation.words import (
    method_of,
    method_words,
    split_words,
    unit_words,
    window_words,
)
from qeevents.base.results import Result
from qeevents.output.layout import Cell, Legend, Row, Table
from qeevents.output.tables import Tables

_USUAL_DAYS = (-1, 0, 1, 5, 10, 20, 40, 60)


def tabulate(
    result: Result,
    stars: str = DEFAULT_TEST,
    notes: str = "brief",
    brackets: str = DEFAULT_BRACKETS,
) -> Tables:
    test, every = chosen_test(stars, result.table, brackets), wants_all(notes)
    return Tables(result, lambda: list(persistence_tables(result, test, every)), brief=not every)


def persistence_tables(result: Result, test: Test, every: bool) -> Iterator[Table]:
    table, method = result.table, method_of(result)
    held = table["day"].dropna()
    days = sorted({*(d for d in _USUAL_DAYS if d in set(held)), *held.nlargest(1)})[-6:]
    legend = method_words(method)
    if method.model == "ar1":
        legend += f" After {window_words(method)}, forecasts use the model's own lags."
    legend += f" {test.brackets} {test.legend}."
    shown = test.judged(table[table["day"].isin(days) | table["day"].isna()])
    for name, title, rows, leading in by_yield_and_channel(shown):
        body = []
        for found in by_event(rows.fillna({"day": 0}), "day"):
            at = [found.get(offset) for offset in days]
            estimates: list[Cell] = [test.estimate(r) if r else "" for r in at]
            errors: list[Cell] = [test.bracket(r) if r else "" for r in at]
            body += [event_row(next(iter(found.values())), estimates), Row(["", *errors], "detail")]
            body += further_rows(at, test)
        start = f" from day {-result.context['before']:+d}" if len(held) else ""
        title = f"{title}: cumulative abnormal change{start}, {unit_words(rows)}"
        opening = [Legend(split_words(rows) + legend), *cds_words(result.notes, rows)]
        notes = channel_notes(opening, rows, leading, every)
        yield Table(
            name, title, ["Event", *(f"Day {d:+d}" if d else "Day 0" for d in days)], body, notes
        )
