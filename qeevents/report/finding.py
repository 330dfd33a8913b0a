"""The finding, put in sentences."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from qeevents.analyses.abnormal.layout import Layout
from qeevents.analyses.presentation.stars import ROBUST_TEST, Test
from qeevents.analyses.presentation.tables import rows_of
from qeevents.analyses.presentation.words import (
    channel_title,
    subject_words,
    unit_words,
    whole_rows,
)
from qeevents.analyses.study.quote_faults import quotes_in_doubt
from qeevents.base.text import counted, listing
from qeevents.estimation.inference import LEVEL
from qeevents.output.layout import day


def finding(rows: pd.DataFrame, layout: Layout) -> Iterator[str]:
    """Yield paragraphs on one yield's rows: its groups, its largest event, and what stands out."""
    yield from group_findings(rows, layout)
    yield event_finding(rows, layout)
    events = whole_rows(rows).dropna(subset="date")
    if missing := int(events["car_bp"].isna().sum()):
        yield f"{missing} of the {len(events)} events could not be estimated, and are in no sum."
    doubted = rows[rows["notes"].map(quotes_in_doubt)]["date"].dropna().unique()
    if faulty := [day(date) for date in doubted]:
        yield f"Take care with {listing(faulty)}: the notes under the table report faulty quotes."
    if tested := int((p := events[layout.test.p]).notna().sum()):
        yield (
            f"By the {layout.test.name} test, the move stands out from ordinary days at the 5% "
            f"level for {int((p < LEVEL).sum())} of {counted(tested, 'event')}."
        )


def group_findings(rows: pd.DataFrame, layout: Layout) -> Iterator[str]:
    for group, held in rows[rows["car_bp"].notna()].groupby("group", sort=False):
        if held["date"].isna().any():
            events = counted(held["day0"].nunique(), f"{group} announcement")
            yield f"Over {events}, {_movement(held[held['date'].isna()], layout)}"


def event_finding(rows: pd.DataFrame, layout: Layout) -> str:
    held = largest_event(rows)
    date, label = held.iloc[0][["date", "label"]]
    name = f"{day(date)}{f' ({label})' if label else ''}"
    return f"The largest move came on {name}: {_movement(held, layout)}"


def largest_event(rows: pd.DataFrame) -> pd.DataFrame:
    """Return the rows of the event that moved the yield most."""
    events = whole_rows(rows).dropna(subset="date")
    largest = events.iloc[int(events["car_bp"].abs().argmax())]
    return rows[rows["date"].eq(largest["date"]) & rows["group"].eq(largest["group"])]


def _movement(rows: pd.DataFrame, layout: Layout) -> str:
    whole, unit = next(rows_of(whole_rows(rows))), unit_words(rows, short=True)
    text = (
        f"{subject_words(rows)} {_change(whole, unit, layout.test, ' beyond its normal change')}."
    )
    if not (channels := rows[rows["channel"] != whole.channel]).empty:
        main = channels.iloc[int(channels["car_bp"].abs().argmax())]
        name = channel_title(main["channel"]).lower()
        text += f" The largest channel was {name}, at {main['car_bp']:+.1f} {unit}."
    subtracts = "The method's dummy subtracts the mean effect of earlier announcements"
    if twin := layout.twins({"whole": whole}).get("whole"):
        text += f" {subtracts}; without that, it {_change(twin, unit, ROBUST_TEST)}."
    elif abs(whole.dummy_bp) > abs(whole.car_bp) / 2:
        text += f" {subtracts}; the raw change was {whole.raw_bp:+.1f} {unit}."
    return text


def _change(row: Any, unit: str, test: Test, beyond: str = "") -> str:
    text = f"{'fell' if row.car_bp < 0 else 'rose'} by {abs(row.car_bp):.1f} {unit}{beyond}"
    low, high = (getattr(row, test.column(end)) for end in ("low", "high"))
    if pd.notna(low):
        text += f" ({test.intervals} interval {low:+.1f} to {high:+.1f})"
        if low <= 0 <= high:
            text += ", which cannot be told from zero"
    return text
