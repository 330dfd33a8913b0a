"""Doubts about a file's series as a whole: their unit, their kind, and the rows left out.

Each doubt gives one note for the file. It is also recorded with each series, so studies repeat it.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pyarrow.compute as pc

from qeevents.base.caller import option
from qeevents.base.notes import CAUTION, SERIOUS, Note, kind
from qeevents.base.text import listing
from qeevents.quotes.names import SeriesName, years
from qeevents.quotes.units import doubtful_size, likely_unit
from qeevents.readers.grid import Grid
from qeevents.readers.series.assembly import Found

_RATES = ("yield", "ois")
_FEWEST_QUOTES = 10


class _Doubt(NamedTuple):
    """`record` is a clause for each series, which follows the words "when loading FILE"."""

    note: Note
    record: dict[SeriesName, str]


def with_doubts(
    found: Sequence[Found], presumed: Collection[SeriesName], file: str, *, alone: bool, own: bool
) -> tuple[list[Found], list[Note]]:
    """Record each series' doubts, and word them. Only a user's `own` file has remedies."""
    doubts = [
        *_other_quantities(found, file),
        *_units(found, file, alone=alone, own=own),
        *_presumptions(found, presumed, file),
    ]
    recorded = []
    for each in found:
        clauses = tuple(filter(None, (doubt.record.get(_name(each)) for doubt in doubts)))
        recorded.append(
            replace(each, source=replace(each.source, doubts=clauses)) if clauses else each
        )
    return recorded, [doubt.note for doubt in doubts]


def _name(found: Found) -> SeriesName:
    return found.named.ticker.name


def _units(found: Sequence[Found], file: str, *, alone: bool, own: bool) -> Iterator[_Doubt]:
    alike: dict[tuple[str, str, str | None], list[Found]] = {}
    reasons = {}
    for each in (each for each in found if each.read_in):
        name, values = _name(each), each.piece.values
        if (reason := doubtful_size(name, values)) and not _is_like_its_curve(each, found):
            key = each.read_in, reason.kind, likely_unit(name, values, each.read_in)
            alike.setdefault(key, []).append(each)
            reasons[name] = reason
    for (unit, _, other), held in alike.items():
        names = list(dict.fromkeys(map(_name, held)))
        whole = alone and len(held) == len(found)
        given = other if whole else dict.fromkeys(map(str, names), other)
        remedy = option("units", given) if other and own else ""
        record = {n: f"{n} was read in {unit}, though it {reasons[n]}" for n in names}
        yield _Doubt(unit_in_doubt(names, file, unit, reasons[names[0]], remedy), record)


def _is_like_its_curve(doubted: Found, found: Sequence[Found]) -> bool:
    """A rate near zero needs no doubt if another maturity is of a like size, and has none."""
    size = np.abs(doubted.piece.values).max()
    return any(
        _name(each).curve == _name(doubted).curve
        and not doubtful_size(_name(each), each.piece.values)
        and size / 5 < np.abs(each.piece.values).max() < 5 * size
        for each in found
    )


def _presumptions(
    found: Sequence[Found], presumed: Collection[SeriesName], file: str
) -> Iterator[_Doubt]:
    if names := [name for name in dict.fromkeys(map(_name, found)) if name in presumed]:
        clause = "no word said what the values are, and they were presumed to be government yields"
        yield _Doubt(yield_presumed(names, file), dict.fromkeys(names, clause))


def _other_quantities(found: Sequence[Found], file: str) -> Iterator[_Doubt]:
    curves: dict[str, list[Found]] = {}
    for each in found:
        if _name(each).kind in _RATES:
            curves.setdefault(_name(each).curve, []).append(each)
    likenesses = {
        "z-scores": [each for held in curves.values() for each in held if _are_z_scores(each)],
        "discount factors": [
            each for held in curves.values() if _are_discounts(held) for each in held
        ],
    }
    for quantity, held in likenesses.items():
        if names := list(dict.fromkeys(map(_name, held))):
            clause = f"the values looked like {quantity}, and not like rates"
            yield _Doubt(values_look_like(names, file, quantity), dict.fromkeys(names, clause))


def _are_z_scores(found: Found) -> bool:
    values = found.piece.values
    if len(values) < _FEWEST_QUOTES or abs(values.mean()) > 0.002:
        return False
    return any(abs(values.std(ddof=ddof) - 1) < 0.002 for ddof in (0, 1))


def _are_discounts(curve: Sequence[Found]) -> bool:
    """Discount factors are near 1 at the short end, hardly move there, and imply like rates."""
    shortest = min(curve, key=lambda each: years(_name(each).maturity)).piece.values
    terms = np.array([years(_name(each).maturity) for each in curve])
    if terms.max() < 3 * terms.min() or len(shortest) < 3 or not 0.8 < shortest[0] < 1.03:
        return False
    levels = np.array([np.median(each.piece.values) for each in curve])
    if (levels <= 0).any() or np.median(np.abs(np.diff(shortest))) > 0.001 * max(terms.min(), 1):
        return False
    implied = -np.log(levels) / terms
    return bool(np.ptp(implied) < 0.04 and np.abs(implied).max() < 0.15)


def rows_left_out(found: Sequence[Found]) -> Iterator[Note]:
    """Warn of each sheet on which most rows with a number in a quote's column gave no quote."""
    by_grid: dict[Grid, list[Found]] = {}
    for each in found:
        by_grid.setdefault(each.named.columns[0].values.grid, []).append(each)
    for grid, held in by_grid.items():
        columns = [column for each in held for column in each.named.columns]
        start = min(int(column.dates.rows[0]) for column in columns)
        if 2 * max(len(each.piece) for each in held) >= grid.height - start:
            continue
        read = np.zeros(grid.height, dtype=bool)
        for each in held:
            read[each.piece.rows] = True
        if 2 * read.sum() >= grid.height - start:
            continue
        numbers = np.zeros(grid.height, dtype=bool)
        for at in {column.values.column for column in columns}:
            numbers |= np.asarray(pc.match_substring_regex(grid.columns[at], r"^\W*\d"))
        if 2 * read.sum() < (total := int(numbers[start:].sum())):
            yield most_rows_left_out(grid.name, int(read.sum()), total)


@kind(SERIOUS)
def most_rows_left_out(sheet: str, read: int, total: int) -> str:
    return f"Warning: {sheet}: only {read:,} of its {total:,} rows of quotes were read."


@kind(SERIOUS)
def unit_in_doubt(series: Sequence[object], file: str, unit: str, reason: Note, remedy: str) -> str:
    subject = f"{series[0]}" if len(series) == 1 else f"each of {listing(series)}"
    advice = f" If that is the wrong unit, load it again with {remedy}." if remedy else ""
    return f"Warning: {file}: read in {unit}, {subject} {reason}.{advice}"


@kind(SERIOUS)
def values_look_like(series: Sequence[object], file: str, quantity: str) -> str:
    return (
        f"Warning: {file}: the values of {listing(series)} look like {quantity}, and not like "
        "rates. If so, undo this load, and export the rates themselves."
    )


@kind(CAUTION)
def yield_presumed(series: Sequence[object], file: str) -> str:
    return (
        f"{file}: no word says what the values are, so they were presumed to be government yields. "
        f"If they are, {option('kind', 'yield')} says so. If not, undo this load, and give each "
        f"column a name like spread.NAME, rate.NAME or price.NAME with {option('names')}."
    )
