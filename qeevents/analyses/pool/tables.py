"""The pooled tests."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from qeevents.analyses.pool.notes import fault_in_pool, left_out_of_pool
from qeevents.analyses.pool.rows import EQUAL_SIZE, ROBUST
from qeevents.analyses.presentation.further_rows import (
    NO_DUMMY,
    OWN_REGRESSION,
    OWN_REGRESSION_WORDS,
)
from qeevents.analyses.presentation.tables import by_event, cds_words, rows_of, wants_all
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
from qeevents.estimation.inference import LEVEL, confirmed_p
from qeevents.estimation.method import Method
from qeevents.output.layout import Cell, Legend, Number, Row, Table, day, stars
from qeevents.output.tables import Tables
from qeevents.quotes.names import SeriesName

_ROBUST = (
    f"{STARS} by the robust test, which asks whether these days moved more than ordinary days "
    "would. The sign-flip test asks whether such announcements move it on average."
)
_BOTH = (
    "The dummy subtracts earlier events' mean effect. So the first mean asks whether events "
    "differed from recent ones, and the mean without the dummy whether they moved the market. "
    "The first has stars only if both earn them."
)
_OTHERS = (
    "Test statistics: cross-sectional t, Patell, Boehmer-Musumeci-Poulsen, Kolari-Pynnönen, "
    f"generalised sign and Corrado rank. {STARS}"
)
Item = TypeVar("Item")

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
        two = bool((held["mean_bp"] != held["mean_no_dummy_bp"]).any())
        if not robust.empty:
            header = ["Pool", "N", "Mean", "z", "p", *_second(two, "Without dummy", "p")]
            body = _body(robust, partial(_robust_rows, two))
            notes = [*map(Legend, [_ROBUST, *_second(two, _BOTH)]), *_pool_notes(robust)]
            if any(row.cells[0] == OWN_REGRESSION for row in body):
                notes.append(Legend(OWN_REGRESSION_WORDS))
            notes += [*cds_words(said, held), *_warnings(held, said)]
            yield Table(subject, title, [*header, "Sign-flip p"], body, notes)
        if tests := list(others["test"].unique()):
            body = _body(others, partial(_statistic_rows, tests))
            header = ["Pool", *map(_test_title, tests)]
            both = ", met with and without the dummy" if two else ""
            notes = [Legend(f"{_OTHERS}{both}."), *_pool_notes(others)]
            yield Table(
                f"{subject} other tests", f"{subject}: the classical tests", header, body, notes
            )
        if not sizes.empty:
            yield _equal_size_table(subject, sizes, two)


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


def _second(two_estimates: bool, *items: Item) -> tuple[Item, ...]:
    """Keep what belongs to the estimate without the dummy, if that is not the first again."""
    return items if two_estimates else ()


def _body(rows: pd.DataFrame, make: Callable[[str, dict[str, Any]], list[Row]]) -> list[Row]:
    """Make the rows of each pool and channel, from its title and its rows by test."""
    body = []
    for found in by_event(rows.assign(key=rows["channel"] + " " + rows["test"]), "key"):
        first = next(iter(found.values()))
        body.append(Row([day(first.date) or first.group], "heading"))
        for channel in in_order(row.channel for row in found.values()):
            own = {row.test: row for row in found.values() if row.channel == channel}
            body += make(channel_title(channel), own)
    return body


def _mean(mean: float, statistic: float, p: float, own: float, own_p: float) -> tuple[Cell, Cell]:
    """Return a mean with its stars, and the yield's own regression if that is far from it."""
    differs = abs((own - mean) * statistic) > abs(mean)  # by more than a standard error
    if differs:
        p = float(confirmed_p(*np.array([mean, p, own, own_p])))
    # A test that leaves events out may point the other way than the mean, and then stars none.
    return Number(mean, stars=stars(p) * (mean * statistic > 0)), Number(own) if differs else ""


def _robust_rows(two_estimates: bool, title: str, by_test: dict[str, Any]) -> list[Row]:
    row = by_test[ROBUST]
    first, own = _mean(row.mean_bp, row.statistic, row.p_confirmed, row.direct_bp, row.p_direct)
    second, second_own = _mean(
        row.mean_no_dummy_bp,
        row.statistic_no_dummy,
        row.p_no_dummy,
        row.direct_no_dummy_bp,
        row.p_direct_no_dummy,
    )
    cells = [Number(row.n, 0), first, Number(row.statistic, 2), Number(row.p, 3)]
    cells += _second(two_estimates, second, Number(row.p_no_dummy, 3))
    rows = [Row([title, *cells, Number(row.p_sign_flip, 3)])]
    if own or second_own:
        below = [OWN_REGRESSION, "", own, "", "", *_second(two_estimates, second_own)]
        rows.append(Row(below, "detail"))
    return rows


def _statistic_rows(tests: Sequence[str], title: str, by_test: dict[str, Any]) -> list[Row]:
    found = list(map(by_test.get, tests))
    first = [Number(r.statistic, stars=stars(r.p_confirmed)) if r else "" for r in found]
    second = [
        Number(r.statistic_no_dummy, stars=stars(r.p_no_dummy)) if r and _turned(r) else ""
        for r in found
    ]
    rows = [Row([title, *first])]
    if any(second):
        rows.append(Row([NO_DUMMY, *second], "detail"))
    return rows


def _turned(row: Any) -> bool:
    """Say whether the dummy changes a test's verdict at 5%."""
    return len({row.p < LEVEL, row.p_no_dummy < LEVEL, row.p_confirmed < LEVEL}) > 1


def _equal_size_table(subject: str, rows: pd.DataFrame, two_estimates: bool) -> Table:
    found = {row.channel: row for row in rows_of(rows)}
    body = []
    for row in map(found.__getitem__, in_order(found)):
        first = Number(row.statistic, 2, stars(row.p_confirmed))
        second = Number(row.statistic_no_dummy, 2, stars(row.p_no_dummy))
        cells = [Number(row.mean_bp), first, Number(row.p, 3)]
        cells += _second(
            two_estimates, Number(row.mean_no_dummy_bp), second, Number(row.p_no_dummy, 3)
        )
        body.append(Row([channel_title(row.channel), *cells]))
    note = f"Welch's test that the two means, in {unit_words(rows)}, add up to zero."
    title = f"{subject}, {rows['group'].iloc[0]}: whether easing and tightening are of equal size"
    header = [
        "Channel",
        "Sum of means",
        "t",
        "p",
        *_second(two_estimates, "Without dummy", "t", "p"),
    ]
    return Table(f"{subject} equal size", title, header, body, [note, *_pool_notes(rows)])


def _test_title(test: str) -> str:
    return _TEST_TITLES.get(test, test.replace("_", " ").capitalize())


def _pool_notes(rows: pd.DataFrame) -> list[str]:
    tests: dict[str, dict[str, None]] = {}
    for row in rows_of(rows):
        for note in row.notes:
            tests.setdefault(note.text, {})[_test_title(row.test)] = None
    return [f"{', '.join(names)}: {note}." for note, names in tests.items()]
