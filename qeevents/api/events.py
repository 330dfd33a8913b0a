"""Finding and reading events."""

import os
from collections.abc import Iterable
from datetime import date
from pathlib import Path

import pandas as pd

from qeevents.bundled import bundled
from qeevents.errors import DataError, choose, suggestion
from qeevents.files import PathLike
from qeevents.readers.dates import DATE_ORDERS
from qeevents.readers.event_files import events_frame, read_event_file

DEFAULT_FILE = "events.yaml"
EVENT_SETS = {
    "qe-qt": DEFAULT_FILE,
    "smp-omt": "events/smp-omt.yaml",
    "rate-rises": "events/rate-rises.yaml",
}

EventsLike = pd.DataFrame | PathLike | Iterable[str | date] | None
"""A frame with a `date` column, a file, the name of a bundled set, or a list of dates."""


def events_path(source: PathLike | None) -> Path:
    """Return the file that `source` names; by default `./events.yaml`, else the bundled copy."""
    if source is None:
        return Path(DEFAULT_FILE) if Path(DEFAULT_FILE).exists() else bundled(DEFAULT_FILE)
    path, name = Path(source), str(source).lower()
    if name in EVENT_SETS and not path.is_file():
        return bundled(EVENT_SETS[name])
    if not path.exists():
        raise DataError(
            f"{path} is neither a file nor an event set.{suggestion(name, EVENT_SETS)} "
            f"The sets are: {', '.join(EVENT_SETS)}."
        )
    return path


def read_events(source: EventsLike = None, *, date_order: str | None = None) -> pd.DataFrame:
    """Return events as a frame with the columns date, group, programme, kind and label."""
    order = date_order and choose(date_order, DATE_ORDERS, "date order")
    if source is None or isinstance(source, str | os.PathLike):
        return read_event_file(events_path(source), order)
    frame = source if isinstance(source, pd.DataFrame) else pd.DataFrame({"date": list(source)})
    frame = frame.reset_index().rename(columns=lambda name: str(name).strip().lower())
    if "date" not in frame or frame.empty:
        raise DataError("The events need a column `date` with at least one row.")
    entries = [
        {str(key): "" if pd.isna(value) else str(value).strip() for key, value in row.items()}
        for row in frame.to_dict("records")
    ]
    return events_frame(entries, lambda at: f"Event {at + 1}", order)
