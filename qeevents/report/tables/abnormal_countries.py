"""Countries side by side: each one's sums, and its events that have no group."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from qeevents.analyses.abnormal.layout import Layout, cells
from qeevents.analyses.presentation.words import PART, channel_title, in_order
from qeevents.analyses.study.notes import few_placebos, sum_incomplete
from qeevents.base.caller import option
from qeevents.base.errors import listing
from qeevents.base.notes import Kind, quote_faults
from qeevents.base.notes.timing import timing
from qeevents.output.layout import Cell, Number, Row, Table
from qeevents.quotes.countries import country_name
from qeevents.report.tables.by_event import event_name, rows_of

_DOUBT = " (?)"
_FAULTS: dict[Kind[...], str] = {
    timing: "out of time",
    quote_faults.frozen: "frozen",
    quote_faults.stale: "stale",
    quote_faults.mostly_flat: "mostly flat",
    quote_faults.spike: "a spike",
    quote_faults.suspicious_pair: "a suspicious pair",
}
_MOST_NAMES = 30


def by_country(table: pd.DataFrame, layout: Layout) -> Iterator[Table]:
    for maturity in table["maturity"].unique():
        held = table[table["maturity"] == maturity]
        summed = held.loc[held["date"].isna(), "group"]
        rows = held[held["date"].isna() | ~held["group"].isin(summed)]
        channels = in_order(rows["channel"])
        sections: dict[str, dict[str, dict[str, Any]]] = {}
        for row in rows_of(rows):
            name = event_name(row) if pd.isna(row.date) else f"{event_name(row)} {row.label}"
            sections.setdefault(name.strip(), {}).setdefault(row.country, {})[row.channel] = row
        moved = bool(layout.twins(dict(enumerate(rows_of(rows)))))
        twinned = moved and layout.test.robust
        body = []
        for name, countries in sections.items():
            body.append(Row([name], "heading"))
            for found in countries.values():
                body += _country_rows(found, channels, layout, twinned)
        header = ["Series" if "series" in rows else "Country", "Raw"]
        header += [channel_title(channel, short=True) for channel in channels]
        yield Table(
            f"countries {maturity}".strip(),
            layout.title(f"By {header[0].lower()}{f' at {maturity}' if maturity else ''}", rows),
            [*header, *["Without dummy"] * twinned],
            body,
            [layout.legend(rows), *_notes(rows, held), *[_dummy_note(twinned)] * moved],
        )


def _country_rows(
    found: dict[str, Any], channels: Sequence[str], layout: Layout, twinned: bool
) -> list[Row]:
    first = next(iter(found.values()))
    whole = next((r for r in found.values() if r.channel == "yield" or r.split == "none"), None)
    notes = [note for row in found.values() for note in row.notes]
    name = getattr(first, "series", "") or country_name(first.country)
    name += PART * sum_incomplete.among(notes) + _DOUBT * quote_faults.quotes_in_doubt(notes)
    estimates, errors = cells(found, channels, layout.test)
    raw: Cell = Number(whole.raw_bp if whole else np.nan)
    if twinned:
        twin = cells(layout.twins(found), [whole.channel if whole else first.channel], layout.test)
        estimates, errors = [*estimates, *twin[0]], [*errors, *twin[1]]
    return [Row([name, raw, *estimates]), Row(["", "", *errors], "detail")]


def _notes(rows: pd.DataFrame, with_events: pd.DataFrame) -> Iterator[str]:
    holders: dict[str, dict[str, None]] = {}
    for row in rows_of(with_events):
        for note in row.notes:
            holders.setdefault(note.kind, {})[row.country] = None
    if any(map(quote_faults.quotes_in_doubt, rows["notes"])):
        faults = "; ".join(
            f"{words} in {listing(holders[fault.name], _MOST_NAMES)}"
            for fault, words in _FAULTS.items()
            if fault.name in holders
        )
        why = f": {faults}" if faults else ""
        yield (
            f"{_DOUBT.strip()} The quotes are in doubt at some event{why}. "
            f"{option('table', 'channels')} has the details."
        )
    if sum_incomplete.name in holders:
        yield f"{PART.strip()} The sum lacks some events, so it cannot be set against the others."
    if short := holders.get(few_placebos.name):
        names = listing(short, _MOST_NAMES)
        yield f"{names}: for want of ordinary days, the test assumes a distribution."


def _dummy_note(twinned: bool) -> str:
    gives = "the last column, for the whole change" if twinned else "them without it"
    return (
        "The dummy subtracts earlier events' mean effect from later ones, and here that moves "
        f"some sums much. {option('forecast_dummy', False)} gives {gives}."
    )
