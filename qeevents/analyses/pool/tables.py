"""The pooled tests."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from qeevents.analyses.pool.contrasts import DIFFERENCE, EQUAL_SIZE
from qeevents.analyses.pool.notes import fault_in_pool, left_out_of_pool
from qeevents.analyses.pool.rows import ROBUST
from qeevents.analyses.presentation.contrasts import (
    DIFFERENCE_WORDS,
    SUM_WORDS,
    contrast_cells,
    contrast_header,
)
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
from qeevents.output.side_by_side import ChannelTable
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


def by_channel(result: Result, notes: str = "brief") -> Iterator[ChannelTable]:
    """Yield a table for each pool and channel, to stand beside those of other results."""
    shown = result.table[result.table["test"].isin([ROBUST, DIFFERENCE])]
    for subject, held in _subjects(shown):
        for channel, rows in held.groupby("channel", sort=False):
            two = _has_two_estimates(rows)
            body = [line for row in rows_of(rows) for line in _rows_in_one_column(row, two)]
            title = _title(subject, rows, method_of(result))
            said = [*map(Legend, [_ROBUST, *_second(two, _BOTH)]), *_warnings(rows, result.notes)]
            yield ChannelTable(subject, str(channel), Table(subject, title, ["", ""], body, said))


def _rows_in_one_column(row: Any, two_estimates: bool) -> list[Row]:
    if row.test == DIFFERENCE:
        own = "" if " vs " in row.group else f"{row.group}, "
        estimate = Number(row.mean_bp, stars=stars(row.p_confirmed))
        without = Number(row.mean_no_dummy_bp, stars=stars(row.p_no_dummy))
        return [
            Row([f"{own}{row.first_side} less {row.second_side}", estimate]),
            Row(["95% interval", Number(row.low_bp, upper=row.high_bp)], "detail"),
            *_second(two_estimates, Row([NO_DUMMY, without], "detail")),
        ]
    first, second = _means(row)
    below: list[tuple[str, Cell]] = [(OWN_REGRESSION, first[1])]
    below += _second(two_estimates, (NO_DUMMY, second[0]))
    below += [("Sign-flip p", Number(row.p_sign_flip, 3))] * pd.notna(row.p_sign_flip)
    below += [("N", Number(row.n, 0))]
    details = [Row([title, cell], "detail") for title, cell in below if cell]
    return [Row([day(row.date) or row.group, first[0]]), *details]


def _subjects(table: pd.DataFrame) -> Iterator[tuple[str, pd.DataFrame]]:
    # A channel that only some countries have is pooled over those, yet belongs in their table.
    scope = table["country"] if table["country"].str.contains(",").sum() == 0 else ""
    for (_, maturity), held in table.assign(scope=scope).groupby(["scope", "maturity"], sort=False):
        countries = ", ".join(dict.fromkeys(",".join(held["country"]).split(",")))
        yield f"{countries} {maturity}".strip(), held


def _title(subject: str, rows: pd.DataFrame, method: Method) -> str:
    return f"{subject}: mean abnormal change over {window_words(method)}, {unit_words(rows)}"


def _has_two_estimates(rows: pd.DataFrame) -> bool:
    return bool((rows["mean_bp"] != rows["mean_no_dummy_bp"]).any())


def _pool_tables(table: pd.DataFrame, method: Method, said: Sequence[Note]) -> Iterator[Table]:
    is_contrast = table["test"] == DIFFERENCE
    for subject, held in _subjects(table[is_contrast]):
        yield _contrast_table(subject, held, method)
    for subject, held in _subjects(table[~is_contrast]):
        sizes, robust = (held[held["test"] == test] for test in (EQUAL_SIZE, ROBUST))
        others = held[~held["test"].isin([EQUAL_SIZE, ROBUST])]
        title, two = _title(subject, held, method), _has_two_estimates(held)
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
            yield _contrast_table(subject, sizes, method)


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


def _means(row: Any) -> tuple[tuple[Cell, Cell], tuple[Cell, Cell]]:
    """Return what `_mean` gives with the dummy, and without it."""
    first = _mean(row.mean_bp, row.statistic, row.p_confirmed, row.direct_bp, row.p_direct)
    second = _mean(
        row.mean_no_dummy_bp,
        row.statistic_no_dummy,
        row.p_no_dummy,
        row.direct_no_dummy_bp,
        row.p_direct_no_dummy,
    )
    return first, second


def _robust_rows(two_estimates: bool, title: str, by_test: dict[str, Any]) -> list[Row]:
    row = by_test[ROBUST]
    (first, own), (second, second_own) = _means(row)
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


def _contrast_table(subject: str, rows: pd.DataFrame, method: Method) -> Table:
    """Show both sides' means with their difference or, for easing and tightening, their sum."""
    lead, two, body = next(rows_of(rows)), _has_two_estimates(rows), []
    sides = [lead.first_side, lead.second_side]
    for group, held in rows.groupby("group", sort=False):
        found = {row.channel: row for row in rows_of(held)}
        if group != " vs ".join(sides):
            body.append(Row([str(group)], "heading"))
        for row in map(found.__getitem__, in_order(found)):
            means = Number(row.first_bp), Number(row.second_bp)
            cells = contrast_cells(means, row.mean_bp, (row.low_bp, row.high_bp), row.p)
            cells[2] = Number(row.mean_bp, stars=stars(row.p_confirmed))
            body.append(Row([channel_title(row.channel), *cells]))
            means = Number(row.first_no_dummy_bp), Number(row.second_no_dummy_bp)
            interval = row.low_no_dummy_bp, row.high_no_dummy_bp
            cells = contrast_cells(means, row.mean_no_dummy_bp, interval, row.p_no_dummy)
            body += _second(row.mean_bp != row.mean_no_dummy_bp, Row([NO_DUMMY, *cells], "detail"))
        counts = (Number(held[f"{place}_events"].max(), 0) for place in ("first", "second"))
        body.append(Row(["Events", *counts], "sum"))
    is_sum = lead.test == EQUAL_SIZE
    paired = "" if is_sum else ", paired at events that both sides have"
    test = f"Welch's test on each event's mean over the countries{paired}. {STARS}."
    notes = [Legend(test), *_second(is_sum, SUM_WORDS), DIFFERENCE_WORDS]
    notes += map(Legend, _second(two, _BOTH))
    question = "whether they are of equal size" if is_sum else "whether they differ"
    title = f"{_title(subject, rows, method)}. {' vs '.join(sides)}: {question}"
    header = contrast_header(sides, "Sum" if is_sum else "Difference")
    name = f"{subject} {'equal size' if is_sum else DIFFERENCE}"
    return Table(name, title, header, body, [*notes, *_pool_notes(rows)])


def _test_title(test: str) -> str:
    return _TEST_TITLES.get(test, test.replace("_", " ").capitalize())


def _pool_notes(rows: pd.DataFrame) -> list[str]:
    tests: dict[str, dict[str, None]] = {}
    for row in rows_of(rows):
        for note in row.notes:
            tests.setdefault(note.text, {})[_test_title(row.test)] = None
    return [f"{', '.join(names)}: {note}." for note, names in tests.items()]
