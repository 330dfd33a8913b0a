"""A column of numbers, in any spelling."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from qeevents.base.arrays import Flags, Floats
from qeevents.base.caller import option
from qeevents.base.errors import TableError
from qeevents.base.notes import CAUTION, SERIOUS, Note, kind
from qeevents.readers.grid import Cells, folded, trimmed

DECIMAL_MARKS = {"point": ".", "comma": ","}

_MISSING = (
    r"(?i)^(?:|[-.:_?\x{2013}\x{2014}\x{2026}]+|n[./]?[ad]\.?|nan|nat|null|none|<na>|missing"
    r"|: [a-z]+|#[a-z].*|\$\$er.*)$"
)
_MISSING_CELL = re.compile(re.sub(r"\\x\{(\w+)\}", r"\\u\1", _MISSING))
_INFINITE = r"(?i)^[+-]?(?:inf|infinity|\x{221e})$"
_PLAIN = r"^-?[0-9]+(?:[.,][0-9]+)?$"
_EITHER_MARK = r"^-?[1-9][0-9]{0,2}[.,][0-9]{3}$"  # 1,234: about one, or about a thousand?
_SIGNS = str.maketrans("\u2212\u2013\u2010", "---")
_UNIT_SUFFIX = re.compile(r"(?i)\s*(%|bps?)$")
_GROUPED = re.compile(r"-?[1-9]\d{0,2}([.,'\u2019\s])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d*)?")
_UNGROUPED = re.compile(r"(?i)-?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d{1,3})?", re.ASCII)
_LARGEST = 1e15


@dataclass(frozen=True)
class Numbers:
    """Values with NaN for a blank. `units` marks the cells that spell their own, as 0.28% does."""

    values: Floats
    units: dict[str, Flags] = field(default_factory=dict)
    warnings: tuple[Note, ...] = ()


@dataclass(frozen=True)
class _Spelling:
    """A number reduced to a sign, digits and at most one point or comma."""

    digits: str
    unit: str
    decimal_mark: str
    """The mark that this cell proves to be the decimal one, if it had both."""


def looks_like_number(text: str) -> bool:
    return _spelling(text) is not None


def is_missing(text: str) -> bool:
    return _MISSING_CELL.match(text) is not None


def read_numbers(cells: Cells, *, thousands: bool, decimal: str | None = None) -> Numbers:
    """Read numbers. `thousands` says whether 1,234 could be a thousand, as it cannot for a rate.

    Where it could, the decimal mark is `decimal`, else the one that other cells show.
    """
    if not (thousands and (decimal or cells.grid.separator != ",")) and (quick := _quick(cells)):
        return quick
    text = trimmed(cells.raw)
    plain = _matches(text, _PLAIN)
    infinite = np.zeros(len(cells), dtype=bool)
    odd = ~plain
    if odd.any():
        infinite[odd] = _matches(text.filter(odd), _INFINITE)
        odd[odd] = ~_matches(text.filter(odd), _MISSING)
        odd &= ~infinite
    warnings = _warnings(cells, text, infinite) if not plain.all() else ()
    spellings = [_spelling_at(cells, int(position)) for position in np.flatnonzero(odd)]
    text = pc.if_else(plain, text, pa.scalar(None, pa.string()))
    if spellings:
        text = pc.replace_with_mask(text, odd, pa.array([each.digits for each in spellings]))
    if thousands:
        proven = np.zeros(len(cells), dtype=bool)
        proven[odd] = [bool(each.decimal_mark) for each in spellings]
        marks = {each.decimal_mark for each in spellings} - {""}
        text = _drop_thousands_marks(cells, text, cells.numeric | proven, marks, decimal)
    values = _floats(pc.replace_substring(text, ",", "."))
    _refuse(cells, np.abs(values) > _LARGEST, "is too large to be meant")
    units = {}
    for unit in {each.unit for each in spellings} - {""}:
        units[unit] = np.zeros(len(cells), dtype=bool)
        units[unit][odd] = [each.unit == unit for each in spellings]
    return Numbers(values, units, warnings)


def _quick(cells: Cells) -> Numbers | None:
    """Convert a column of plain numbers and blanks in one step."""
    text = cells.raw
    try:
        values = _floats(pc.if_else(pc.equal(text, ""), pa.scalar(None, pa.string()), text))
    except pa.ArrowInvalid:
        return None
    return None if (np.abs(values) > _LARGEST).any() else Numbers(values)


def _floats(text: pa.Array) -> Floats:
    values: Floats = text.cast(pa.float64()).to_numpy(zero_copy_only=False)
    return values


def _matches(text: pa.Array, pattern: str) -> Flags:
    found = pc.match_substring_regex(text, pattern).fill_null(False)
    return np.array(found.to_numpy(zero_copy_only=False))


def _refuse(cells: Cells, faulty: Flags, fault: str) -> None:
    if faulty.any():
        raise TableError(
            f"{cells.found(int(faulty.argmax()))} {fault}.", "Correct or clear the cell."
        )


def _spelling_at(cells: Cells, position: int) -> _Spelling:
    if spelling := _spelling(cells.text(position)):
        return spelling
    raise TableError(f"{cells.found(position)} is not a number.", "Correct or clear the cell.")


def _spelling(text: str) -> _Spelling | None:
    text = text.translate(_SIGNS).removeprefix("'").removeprefix("+")
    if text.startswith("(") and text.endswith(")"):
        text = f"-{text[1:-1]}"
    elif text.endswith("-"):
        text = f"-{text[:-1]}"
    unit = ""
    if suffix := _UNIT_SUFFIX.search(text):
        text, unit = text[: suffix.start()], "percent" if suffix[1] == "%" else "bp"
    if _UNGROUPED.fullmatch(text):
        return _Spelling(text, unit, "")
    if grouped := _GROUPED.fullmatch(text):
        digits = text.replace(grouped[1], "")
        return _Spelling(digits, unit, grouped[2] or "") if digits.isascii() else None
    return None


def _drop_thousands_marks(
    cells: Cells, text: pa.Array, settled: Flags, marks: set[str], decimal: str | None
) -> pa.Array:
    either = _matches(text, _EITHER_MARK)
    doubtful = either & ~settled
    if not doubtful.any():
        return text
    unambiguous = text.filter(~either & ~cells.numeric)
    marks |= {mark for mark in ".," if pc.any(pc.match_substring(unambiguous, mark)).as_py()}
    evidence: tuple[Callable[[], set[str]], ...] = (
        lambda: marks,
        lambda: {DECIMAL_MARKS[decimal]} if decimal else set(),
        lambda: _marks_in_sheet(cells),
        lambda: _mark_by_separator(cells, text.filter(doubtful)),
    )
    mark = next((found.pop() for look in evidence if len(found := look()) == 1), None)
    if mark is None:
        raise TableError(
            f"{cells.found(int(doubtful.argmax()))} may hold a decimal mark or a thousands mark, "
            "and no other cell settles it.",
            f"Say which with {option('decimal', 'point')} or {option('decimal', 'comma')}.",
            options=["decimal"],
        )
    return pc.if_else(doubtful, pc.replace_substring(text, ".,".replace(mark, ""), ""), text)


def _marks_in_sheet(cells: Cells) -> set[str]:
    if cells.grid.numeric is not None:
        return set()
    return {
        mark
        for row in cells.grid.head
        for cell in row
        if re.fullmatch(_PLAIN, cell) and not re.fullmatch(_EITHER_MARK, cell)
        for mark in ".,"
        if mark in cell
    }


def _mark_by_separator(cells: Cells, doubtful: pa.Array) -> set[str]:
    with_points = not pc.any(pc.match_substring(doubtful, ",")).as_py()
    return {"."} if with_points and cells.grid.separator == "," else set()


def _warnings(cells: Cells, text: pa.Array, infinite: Flags) -> tuple[Note, ...]:
    faults = {
        infinite_cells: infinite,
        unfinished_cells: _matches(text, "(?i)^#n/a requesting"),
        formula_error_cells: _matches(text, r"(?i)^#(value|ref|div|num)"),
    }
    return tuple(
        fault(*cells.cited(int(flags.argmax())), int(flags.sum()))
        for fault, flags in faults.items()
        if flags.any()
    )


@kind(CAUTION)
def infinite_cells(cell: str, content: str, count: int) -> str:
    return _on_cells(cell, content, count, "is infinite, so it was left out")


@kind(SERIOUS)
def unfinished_cells(cell: str, content: str, count: int) -> str:
    fault = "marks a download that had not finished; refresh the sheet and save it again"
    return _on_cells(cell, content, count, fault)


@kind(CAUTION)
def formula_error_cells(cell: str, content: str, count: int) -> str:
    return _on_cells(cell, content, count, "is a formula's error, so it was left out")


def _on_cells(cell: str, content: str, count: int, fault: str) -> str:
    return f"{cell}: {content!r} {fault} (such cells in this column: {count})."


def as_maturity(text: str, heading: str) -> str:
    """Give a number the unit that its heading states: under "years", 0.24999 is "3 months"."""
    unit = re.search("year|month|week", folded(heading))
    if not re.fullmatch(r"\d{1,3}(\.\d+)?", text) or not unit:
        return text.removesuffix(".0")
    if unit[0] == "week":
        return f"{text} weeks"
    months = float(text) * (12 if unit[0] == "year" else 1)
    return f"{round(months)} months" if abs(months - round(months)) < 0.05 else f"{text} {unit[0]}"
