"""The columns of a list of events that are the user's own: kept, and accounted for in notes."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from qeevents.base.notes import Note
from qeevents.events import notes as noted
from qeevents.events.listing import (
    SETTINGS_COLUMN,
    TEXT_FIELDS,
    Column,
    near_miss,
    texts_of,
    unescaped,
)
from qeevents.quotes.errors import TableError
from qeevents.readers.cells.numbers import looks_like_number, read_numbers
from qeevents.readers.grid import Cells, column_letters, folded

_OUR_OWN = (
    "announced",
    "announced_at",
    "core",
    "mixed",
    "confirmed_by",
    "url",
    "synthetic",
    SETTINGS_COLUMN,
)
"""Columns that we write ourselves, and carry along without a word."""


_MERGED = [
    name + side for name in ("announced_at", "bank", SETTINGS_COLUMN) for side in ("_x", "_y")
]


def further_columns(
    columns: Sequence[Column],
    taken: Sequence[str],
    absent: Sequence[str],
    file: str,
    *,
    used: Column | None,
) -> tuple[dict[str, Any], list[Note]]:
    """Name each column apart from those `taken`. One may be a slip for a field that is `absent`.

    The column that studies have `used` keeps its place among these, and needs no note.
    """
    kept: dict[str, Any] = {}
    notes: list[Note] = []
    numeric: list[str] = []
    unused, near = [], {}
    for heading, cells in columns:
        name = unescaped(heading)
        filled = any(cells.texts())
        if not name:
            unused += [f"column {column_letters(cells.column)}"] * filled
            continue
        while name in taken or name in kept:
            name += "_"
        kept[name], faults = _values(name, cells)
        notes += faults
        is_text = isinstance(kept[name], list)
        if (
            name in (*_OUR_OWN, *_MERGED)
            or (used and cells is used[1])
            or not filled
            or (is_text and faults)
        ):
            continue
        meant = near_miss(name, [each for each in absent if is_text or each in TEXT_FIELDS])
        if meant and meant != folded(name):
            near[name] = meant
        else:
            (unused if is_text else numeric).append(name)
    notes += [noted.near_miss_headings(file, near)] * bool(near)
    notes += [noted.columns_not_used(file, unused)] * bool(unused)
    notes += [noted.columns_of_numbers(file, numeric)] * bool(numeric)
    return kept, notes


def _values(name: str, cells: Cells) -> tuple[Any, Sequence[Note]]:
    """Return floats if every cell is a number or blank, and otherwise the text as it stands."""
    texts = texts_of(cells)
    numbers, filled = sum(map(looks_like_number, texts)), sum(map(bool, texts))
    if name == "announced" and all(re.fullmatch(r"(\d{4}-\d\d-\d\d[ 0:]*)?", t) for t in texts):
        return pd.to_datetime([text[:10] for text in texts], errors="coerce").as_unit("s"), ()
    if name == "announced_at" or (name in _OUR_OWN and not numbers):
        return texts, ()
    try:
        read = read_numbers(cells, thousands=True)
    except TableError as error:
        return texts, [noted.not_all_numbers(name, error.finding)] * (2 * numbers >= filled)
    if len(read.units) > 1:
        fault = f"{cells.found(int(read.units['bp'].argmax()))} is in bp, and others in percent."
        return texts, [noted.not_all_numbers(name, fault)]
    return np.where(np.isinf(read.values), np.nan, read.values), read.warnings
