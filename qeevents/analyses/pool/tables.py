"""The pooled tests."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import pandas as pd

from qeevents.analyses.pool.compute import EQUAL_SIZE, ROBUST
from qeevents.analyses.pool.notes import fault_in_pool, left_out_of_pool
from qeevents.analyses.presentation.tables import by_event, rows_of, wants_all
from qeevents.analyses.presentation.words import (
    STARS,
    channel_title,
    in_order,
    method_of,
    unit_words,
    window_words,
)
from qeevents.base.notes import Note
from qeevents.base.results import Result
from qeevents.base.text import listing
from qeevents.estimation.method import Method
from qeevents.output.layout import Cell, Legend, Number, Row, Table, day, stars
from qeevents.output.tables import Tables
from qeevents.quotes.names import SeriesName

_ROBUST = f"{STARS} by the robust test, which keeps its size across countries and in turbulence."
_OTHERS = (
    "Test statistics: cross-sectional t, Patell, Boehmer-Musumeci-Poulsen, Kolari-Pynnönen, "
    f"generalised sign and Corrado rank. {STARS}."
)
_TEST_TITLES = {"bmp": "BMP", "kolari_pynnonen": "KP", "t": "t"}


def tabulate(result: Result, notes: str = "brief") -> Tables:
    return Tables(
        result,
        lambda: list(_pool_tables(result.table, method_of(result), result.notes)),
        brief=not wants_all(notes),
    )


def _pool_tables(table: pd.DataFrame, method: Method, said: Sequence[Note]) -> Iterator[Table]:
    # A channel that only some countries have is pooled over those, yet belongs in their table.
    scope = table["country"] if table["country"].str.contains(",").sum() == 0 else ""
    for (_, maturity), held in table.assign(scope=scope).groupby(["scope", "maturity"], sort=False):
        countries = ", ".join(dict.fromkeys(",".join(held["country"]).split(",")))
        subject = f"{countries} {maturity}".strip()
        sizes, robust = (held[held["test"] == test] for test in (EQUAL_SIZE, ROBUST))
        others = held[~held["test"].isin([EQUAL_SIZE, ROBUST])]
        title = f"{subject}: mean abnormal change over {window_words(method)}, {unit_words(held)}"
        if not robust.empty:
            body = _body(robust, _robust_cells)
            header, notes = ["Pool", "N", "Mean", "z", "p"], [Legend(_ROBUST), *_pool_notes(robust)]
            yield Table(subject, title, header, body, [*notes, *_warnings(held, said)])
        if tests := list(others["test"].unique()):
            body = _body(others, partial(_statistics, tests))
            header, notes = (
                ["Pool", *map(_test_title, tests)],
                [Legend(_OTHERS), *_pool_notes(others)],
            )
            yield Table(
                f"{subject} other tests", f"{subject}: the classical tests", header, body, notes
            )
        if not sizes.empty:
            yield _equal_size_table(subject, sizes)


def _warnings(rows: pd.DataFrame, said: Sequence[Note]) -> Iterator[str]:
    """A table that goes into a paper leaves the notes on the whole result behind."""
    pooled = {(c, row.maturity) for row in rows_of(rows) for c in row.country.split(",")}
    for kind, words in ((fault_in_pool, "Quotes are in doubt at"), (left_out_of_pool, "N lacks")):
        places = dict.fromkeys(
            note.figures["place"]
            for note in kind.only(said)
            if any((n.issuer, n.maturity) in pooled for n in map(SeriesName.parse, note.series))
        )
        if places:
            yield f"{words} some events of {listing(places, 30)}."


def _body(rows: pd.DataFrame, cells: Callable[[dict[str, Any]], list[Cell]]) -> list[Row]:
    """Make a row for each pool and channel, from its rows by test."""
    body = []
    for found in by_event(rows.assign(key=rows["channel"] + " " + rows["test"]), "key"):
        first = next(iter(found.values()))
        body.append(Row([day(first.date) or first.group], "heading"))
        for channel in in_order(row.channel for row in found.values()):
            own = {row.test: row for row in found.values() if row.channel == channel}
            body.append(Row([channel_title(channel), *cells(own)]))
    return body


def _robust_cells(by_test: dict[str, Any]) -> list[Cell]:
    row = by_test[ROBUST]
    mean = Number(row.mean_bp, stars=stars(row.p))
    return [Number(row.n, 0), mean, Number(row.statistic, 2), Number(row.p, 3)]


def _statistics(tests: Sequence[str], by_test: dict[str, Any]) -> list[Cell]:
    rows = map(by_test.get, tests)
    return [Number(row.statistic, stars=stars(row.p)) if row else "" for row in rows]


def _equal_size_table(subject: str, rows: pd.DataFrame) -> Table:
    found = {row.channel: row for row in rows_of(rows)}
    body = [
        Row(
            [
                channel_title(c),
                Number(r.mean_bp),
                Number(r.statistic, 2, stars(r.p)),
                Number(r.p, 3),
            ]
        )
        for c, r in ((channel, found[channel]) for channel in in_order(found))
    ]
    note = f"Welch's test that the two means, in {unit_words(rows)}, add up to zero."
    title = f"{subject}, {rows['group'].iloc[0]}: whether easing and tightening are of equal size"
    header = ["Channel", "Sum of means", "t", "p"]
    return Table(f"{subject} equal size", title, header, body, [note, *_pool_notes(rows)])


def _test_title(test: str) -> str:
    return _TEST_TITLES.get(test, test.replace("_", " ").capitalize())


def _pool_notes(rows: pd.DataFrame) -> list[str]:
    tests: dict[str, dict[str, None]] = {}
    for row in rows_of(rows):
        for note in row.notes:
            tests.setdefault(note.text, {})[_test_title(row.test)] = None
    return [f"{', '.join(names)}: {note}." for note, names in tests.items()]
