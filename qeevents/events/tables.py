"""A list of events, as a table or as an events file."""

import re
from typing import Any

import pandas as pd
import yaml

from qeevents.base.results import Result
from qeevents.base.text import plain
from qeevents.events.event import banks_in
from qeevents.events.listing import SETTINGS_COLUMN
from qeevents.output.layout import frame_table
from qeevents.output.tables import Tables

_FIELDS = ("date", "group", "programme", "kind", "label")
_SHOWN = (*_FIELDS, "country", "announced_at")


def tabulate(result: Result) -> Tables:
    table = result.table
    if "announced_at" in table:
        table = table.assign(announced_at=list(map(_time, table["date"], table["announced_at"])))
    columns: dict[str, str | tuple[str, int]] = {
        name: "Time" if name == "announced_at" else name.capitalize()
        for name in _SHOWN
        if name in table
    }
    if "announced" in table:
        # The catalogue is wide already, and `announced` tells when the news came.
        columns.pop("announced_at", None)
    if len(set(banks_in(table))) > 1:
        columns["bank"] = "Bank"
    for name, values in table.select_dtypes("float").items():
        columns[str(name)] = str(name), 0 if (values.dropna() % 1 == 0).all() else 3
    notes = []
    if "announced_at" in columns and any(time.endswith("*") for time in table["announced_at"]):
        notes.append("* On another day: the date is that of the next close.")
    return Tables(result, lambda: [frame_table("events", "Events", table, columns, notes)])


def _time(day: pd.Timestamp, stamp: str) -> str:
    """Show the hour on the announcer's own clock, and mark one that is of an earlier day."""
    if parts := re.fullmatch(r"(\S+) (\d\d:\d\d)\S*", stamp):
        return parts[2] + ("*" if parts[1] != f"{day:%Y-%m-%d}" else "")
    return stamp


def events_yaml(events: pd.DataFrame) -> bytes:
    """Write an events file that reads back as the same frame, with its bank and settings."""
    bank, settings = events.attrs["bank"], events.attrs["settings"]
    top = {"bank": bank, **settings} if bank else settings
    # What holds for every event is written once, at the top.
    for column, value in ((SETTINGS_COLUMN, settings), ("bank", bank)):
        if value and events.columns[-1] == column and events[column].nunique() == 1:
            events = events.drop(columns=column)
    entries = [
        {name: _plain(value) for name, value in row.items() if not _is_blank(value)}
        for row in events.to_dict("records")
    ]
    if len(events.columns) > len(_FIELDS):
        # Naming every column once fixes their order, and keeps those that are empty.
        entries[0] = {name: entries[0].get(name, "") for name in events.columns}
    text = yaml.safe_dump(
        {**top, "events": entries},
        default_flow_style=None,
        sort_keys=False,
        allow_unicode=True,
        width=9999,
    )
    return "".join([*(f"# {plain(note)}\n" for note in events.attrs["notes"]), text]).encode()


def _is_blank(value: Any) -> bool:
    return bool(pd.isna(value) or value == "")


def _plain(value: Any) -> Any:
    return value.date() if isinstance(value, pd.Timestamp) else value
