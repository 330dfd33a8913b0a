"""Abnormal changes, in the shapes that papers use."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from qeevents.analyses.abnormal.layout import (
    NO_DUMMY,
    Layout,
    cells,
    parse_layout,
    sums_without_dummy,
)
from qeevents.analyses.presentation.stars import DEFAULT_TEST, ROBUST_TEST
from qeevents.analyses.presentation.words import (
    PART,
    channel_subject,
    channel_title,
    in_order,
    subject_title,
    whole_rows,
)
from qeevents.analyses.study.notes import sum_incomplete
from qeevents.base.caller import option
from qeevents.base.errors import UsageError
from qeevents.base.notes.quote_faults import quotes_in_doubt
from qeevents.base.results import Result
from qeevents.output.layout import Cell, Legend, Number, Row, Table
from qeevents.output.tables import Tables
from qeevents.quotes.countries import country_name
from qeevents.quotes.names import years
from qeevents.report.tables.abnormal_countries import by_country
from qeevents.report.tables.by_event import by_event, event_row, rows_of

_FEW = 3


def tabulate(
    result: Result, name: str | None = None, stars: str = DEFAULT_TEST, notes: str = "brief"
) -> Tables:
    """With no table named, many countries' own tables are followed by one that compares them."""
    layout = parse_layout(result, "channels" if name is None else name, stars, notes)
    many = name is None and _needs_overview(result.table)
    shapes, without = [layout.shape, *["countries"] * many], sums_without_dummy(result)
    return Tables(
        result,
        lambda: [table for shape in shapes for table in SHAPES[shape](result.table, layout)],
        appendix={} if without.empty else {"without_dummy": without},
        brief=not layout.every_note,
    )


def _needs_overview(table: pd.DataFrame) -> bool:
    """Each event with no group gets a section there, so with many it would be no shorter."""
    ungrouped = table.loc[table["group"] == "", "date"].nunique()
    return table["country"].nunique() > _FEW >= ungrouped


def _by_channel(table: pd.DataFrame, layout: Layout) -> Iterator[Table]:
    """Events by channels, at one maturity."""
    for (country, maturity), rows in table.groupby(["country", "maturity"], sort=False):
        channels = in_order(rows["channel"])
        # Six channels leave no room in 80 columns for the raw change.
        whole = set(whole_rows(rows)["channel"]) if len(channels) <= 5 else set()
        raw = next(iter(whole), "")
        header = [
            "Event",
            *["Raw yield" if "yield" in channels else "Raw"] * bool(raw),
            *(channel_title(c, short=True) for c in channels),
        ]
        body = _event_rows(rows, "channel", channels, layout, raw=raw)
        notes = layout.notes(rows)
        title = layout.title(subject_title(rows), rows)
        yield Table(f"{country} {maturity}", title, header, body, notes)


def _by_maturity(table: pd.DataFrame, layout: Layout) -> Iterator[Table]:
    """Events by maturities, for one channel."""
    for country, held in table.groupby("country", sort=False):
        for channel in in_order(held["channel"]):
            rows = held[held["channel"] == channel]
            maturities = sorted(rows["maturity"].unique(), key=years)
            yield Table(
                f"{country} {channel}",
                layout.title(
                    f"{country_name(str(country))}, {channel_title(channel).lower()}", rows
                ),
                ["Event", *maturities],
                _event_rows(rows, "maturity", maturities, layout),
                layout.notes(rows),
            )


def _sums(table: pd.DataFrame, layout: Layout) -> Iterator[Table]:
    """Group sums by maturity, with their mean over the maturities above a year."""
    sums = table[table["date"].isna()]
    if sums.empty:
        raise UsageError(
            f"These events have no groups to sum. Add some, or try {option('by', 'programme')}."
        )
    for (country, group), rows in sums.groupby(["country", "group"], sort=False):
        maturities = sorted(rows["maturity"].unique(), key=years)
        long = [maturity for maturity in maturities if years(maturity) > 1]
        long = long if len(long) > 1 else []
        lacks = {
            tuple(sum_incomplete.only(notes))
            for notes in rows[rows["maturity"].isin(long)]["notes"]
        }
        body = []
        for channel in in_order(rows["channel"]):
            found = {row.maturity: row for row in rows_of(rows[rows["channel"] == channel])}
            estimates, errors = cells(found, maturities, layout.test)
            cars = np.array([found[m].car_bp if m in found else np.nan for m in long], dtype=float)
            mean = [Number(float(cars.mean()) if len(lacks) == 1 else np.nan)] if long else []
            body += [Row([channel_title(channel), *estimates, *mean]), Row(["", *errors], "detail")]
            body += layout.dummy_rows(found, maturities)
        events = table[
            table["date"].notna() & (table["country"] == country) & (table["group"] == group)
        ]
        faults = events["notes"].map(lambda notes: tuple(n for n in notes if quotes_in_doubt([n])))
        legend, *others = layout.notes(pd.concat([events.assign(notes=faults), rows]))
        part = {row.maturity for row in rows_of(rows) if sum_incomplete.among(row.notes)}
        header = ["Channel", *(each + PART * (each in part) for each in maturities)]
        if long:
            header.append("Mean")
            others.insert(0, Legend(f"The mean is over {', '.join(long)}, if their events agree."))
        title = layout.title(f"{country_name(str(country))}, sum of {group} events", rows)
        yield Table(f"{country} {group}", title, header, body, [legend, *others])


def _in_detail(table: pd.DataFrame, layout: Layout) -> Iterator[Table]:
    """A table for each channel, with raw changes, intervals and p-values."""
    figures = {"raw_bp": "Raw", "dummy_bp": "Dummy"}
    figures |= {
        layout.test.column(name.lower().replace(".", "")): name for name in ("S.e.", "Low", "High")
    }
    tests = {"p": "p", "p_placebo": "Placebo p", "p_adjusted": "Adj. p"}
    if layout.test.robust:
        tests = {"p_robust": "p", "p_adjusted": "Adj. p", "p": "t's p"}
    tests = {name: heading for name, heading in tests.items() if name in table}
    bounds = f"Low and High bound the {layout.test.intervals} interval."

    def figures_of(row: Any) -> list[Cell]:
        return [
            *(Number(getattr(row, name, np.nan)) for name in figures),
            *(Number(getattr(row, name, np.nan), 3) for name in tests),
        ]

    for (country, maturity), held in table.groupby(["country", "maturity"], sort=False):
        for channel in in_order(held["channel"]):
            rows = held[held["channel"] == channel]
            body = []
            for row in rows_of(rows):
                body.append(event_row(row, [layout.test.estimate(row), *figures_of(row)]))
                for twin in layout.twins({channel: row}).values() if layout.test.robust else ():
                    body.append(Row([NO_DUMMY, ROBUST_TEST.estimate(twin), *figures_of(twin)]))
            yield Table(
                f"{country} {maturity} {channel}",
                layout.title(channel_subject(rows, channel), rows),
                ["Event", "CAR", *figures.values(), *tests.values()],
                body,
                layout.notes(rows, bounds),
            )


SHAPES: dict[str, Callable[[pd.DataFrame, Layout], Iterator[Table]]] = {
    "channels": _by_channel,
    "maturities": _by_maturity,
    "sums": _sums,
    "detail": _in_detail,
    "countries": by_country,
}


def _event_rows(
    rows: pd.DataFrame, across: str, columns: Sequence[str], layout: Layout, *, raw: str = ""
) -> list[Row]:
    body, group = [], ""
    for found in by_event(rows, across):
        first = next(iter(found.values()))
        if first.group != group:
            group = first.group
            body.append(Row([group or "No group"], "heading"))
        estimates, errors = cells(found, columns, layout.test)
        if raw:
            change = Number(found[raw].raw_bp if raw in found else np.nan)
            estimates, errors = [change, *estimates], ["", *errors]
        part = [at for at, row in found.items() if sum_incomplete.among(row.notes)]
        body.append(event_row(found[part[0]] if part else first, estimates))
        body.append(Row(["" if pd.isna(first.date) else first.label, *errors], "detail"))
        body += layout.dummy_rows(found, columns, lead=int(bool(raw)))
    return body
