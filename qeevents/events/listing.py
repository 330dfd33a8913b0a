"""A list of events as its source wrote it: columns of text, whose cells know their place."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from qeevents.base.caller import option
from qeevents.base.errors import DataError
from qeevents.base.notes import Note
from qeevents.base.results import context_of
from qeevents.readers.grid import DATE_HEADINGS, Cells, Grid, folded

TEXT_FIELDS = ("group", "programme", "kind", "label")
HEADINGS = {
    "date": ("date", *DATE_HEADINGS, "event date"),
    "group": ("group",),
    "programme": ("programme", "program"),
    "kind": ("kind",),
    "label": ("label", "description", "name", "event"),
    "country": ("country", "countries"),
    "time": (
        "time",
        "time of day",
        "event time",
        "announcement time",
        "release time",
        "start time",
    ),
    "timezone": ("timezone", "time zone", "tz"),
}
"""The columns that have a meaning, each with its headings, the best first."""

SETTINGS_COLUMN = "study_settings"
"""Holds the options that a list brings with it, such as `window=0:0 model=none`."""
NEAR = 0.75
"""How alike two words are when one has two letters of four swapped."""

EventColumn = tuple[str, Cells]


@dataclass(frozen=True)
class Listing:
    """The columns of a source. `about` holds its bank and settings, which are not yet checked."""

    name: str
    columns: Sequence[EventColumn]
    about: Mapping[str, object] = field(default_factory=dict)
    notes: Sequence[Note] = ()
    filtered_by: Sequence[str] = ()
    """The headings of the columns by which its rows were chosen."""


class _Entries(Grid):
    """A grid whose messages say "event 3", and not a row and a column."""

    def place(self, row: int, column: int) -> str:
        return f"{self.name} {row + 1}"


def counted_columns(noun: str, columns: Sequence[tuple[str, Sequence[str]]]) -> list[EventColumn]:
    """Make columns whose cells are placed as `noun` 1, `noun` 2 and so on."""
    arrays = [
        pa.array([text.encode(errors="replace").decode() for text in texts], pa.string())
        for _, texts in columns
    ]
    grid = _Entries(noun, arrays, separator=",")  # as in a CSV, a point is the decimal mark
    return [(name, grid.cells(at, range(grid.height))) for at, (name, _) in enumerate(columns)]


def frame_listing(frame: pd.DataFrame, date_heading: str | None = None) -> Listing:
    frame, about = _with_attrs(frame)
    columns = list(frame.items())
    headings = {folded(str(name)) for name in frame.columns}
    for level, name in enumerate(frame.index.names):
        values = frame.index.get_level_values(level)
        heading = name or ("date" if isinstance(values, pd.DatetimeIndex) else "")
        if heading and folded(str(heading)) not in headings:
            columns.append((heading, values.to_series()))
            headings.add(folded(str(heading)))
    if not len(frame) or (not date_heading and headings.isdisjoint(HEADINGS["date"])):
        raise DataError(
            "The events need a column `date` with at least one row. If the dates have another "
            f"heading, name it with {option('names', {'COLUMN': 'date'})} in `read_events`."
        )
    texts = [(str(name).strip(), _texts(str(name), cells)) for name, cells in columns]
    return Listing("The events", counted_columns("Event", texts), about)


def _with_attrs(frame: pd.DataFrame) -> tuple[pd.DataFrame, dict[str, Any]]:
    """Return a frame's columns, and what its `attrs` add to them.

    `attrs` only repeat two columns. The columns are used, unless the caller has changed the
    `attrs`.
    """
    as_written = context_of(frame)
    about: dict[str, Any] = {}
    for key, column in (("bank", "bank"), ("settings", SETTINGS_COLUMN)):
        if key not in frame.attrs:
            continue
        value = frame.attrs[key]
        if column in frame and value != as_written.get(key, value):
            frame = frame.drop(columns=column)
        if column not in frame or key not in as_written:
            about |= value if key == "settings" else {key: value}
    return frame, about


def _texts(name: str, cells: "pd.Series[Any]") -> list[str]:
    if pd.api.types.is_bool_dtype(cells) and not field_named(name):
        cells = cells.astype("Int64")
    return [
        "" if missing else _text(value)
        for value, missing in zip(cells.tolist(), cells.isna(), strict=True)
    ]


def _text(value: object) -> str:
    if isinstance(value, list | tuple | np.ndarray):
        return ";".join(map(str, value))
    return str(value).strip()


def field_named(heading: str) -> str | None:
    return next((name for name, others in HEADINGS.items() if folded(heading) in others), None)


def near_miss(heading: str, names: Sequence[str]) -> str | None:
    """Return the name that a heading misspells, like `gruop`, or contains, like `event_kind`."""
    spelt = folded(heading)
    near = get_close_matches(spelt, names, 1, NEAR) or [n for n in names if n in spelt.split()]
    return near[0] if near else None


def texts_of(cells: Cells) -> list[str]:
    return list(map(unescaped, cells.texts()))


def unescaped(text: str) -> str:
    """Undo the apostrophe that keeps a spreadsheet from running a CSV cell as a formula."""
    return re.sub(r"^'(?=[-=+@])", "", text)
