"""Tables of abnormal changes: by channel, by maturity, by country, as sums and in detail."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from qeevents.analyses.abnormal.layout import Layout, parse_layout, sums_without_dummy
from qeevents.analyses.presentation.further_rows import NO_DUMMY, further_rows
from qeevents.analyses.presentation.stars import DEFAULT_BRACKETS, DEFAULT_TEST
from qeevents.analyses.presentation.tables import (
    by_event,
    event_name,
    event_row,
    footnotes,
    is_outside_the_data,
    rows_of,
)
from qeevents.analyses.presentation.words import (
    PART,
    channel_subject,
    channel_title,
    in_order,
    subject_title,
)
from qeevents.analyses.study import quote_faults
from qeevents.analyses.study.notes import few_placebos, sum_incomplete
from qeevents.analyses.study.quote_faults import quotes_in_doubt
from qeevents.base.caller import option
from qeevents.base.errors import UsageError
from qeevents.base.notes import Kind
from qeevents.base.results import Result
from qeevents.base.text import listing
from qeevents.channels.cds import cds_rolls
from qeevents.estimation.placebo import FEWEST_PLACEBO_DAYS
from qeevents.output.layout import Cell, Legend, Number, Row, Table
from qeevents.output.side_by_side import ChannelTable
from qeevents.output.tables import Tables
from qeevents.quotes.countries import country_name
from qeevents.quotes.names import years
from qeevents.quotes.suspect_notes import suspect_quotes_used
from qeevents.quotes.timing.faults import timing

_FEW = 3


def tabulate(
    result: Result,
    name: str | None = None,
    stars: str = DEFAULT_TEST,
    notes: str = "brief",
    brackets: str = DEFAULT_BRACKETS,
) -> Tables:
    """Lay out one named table. With no name and many countries, a comparison of them follows."""
    layout = parse_layout(result, "channels" if name is None else name, stars, notes, brackets)
    shapes, without = [layout.shape], sums_without_dummy(result.table)
    if name is None and _needs_overview(result.table):
        shapes.append("countries")
    return Tables(
        result,
        lambda: [table for shape in shapes for table in tables_of(result.table, layout, shape)],
        appendix={} if without.empty else {"without_dummy": without},
        brief=not layout.every_note,
    )


def by_channel(
    result: Result,
    stars: str = DEFAULT_TEST,
    notes: str = "brief",
    brackets: str = DEFAULT_BRACKETS,
) -> Iterator[ChannelTable]:
    """Yield a table for each yield and channel, to stand beside those of other results."""
    layout = parse_layout(result, "channels", stars, notes, brackets)
    for _, held in layout.test.judged(result.table).groupby(["country", "maturity"], sort=False):
        subject = subject_title(held)
        for channel in in_order(held["channel"]):
            rows = held[held["channel"] == channel]
            body = _event_rows(rows, "channel", [channel], layout)
            table = Table(
                subject, layout.title(subject, rows), ["Event", ""], body, layout.notes(rows)
            )
            yield ChannelTable(subject, channel, table)


def tables_of(table: pd.DataFrame, layout: Layout, shape: str) -> Iterator[Table]:
    return _SHAPES[shape](layout.test.judged(table), layout)


def _needs_overview(table: pd.DataFrame) -> bool:
    """Say whether to compare the countries. With many ungrouped events, that is no shorter."""
    ungrouped = table.loc[table["group"] == "", "date"].nunique()
    return table["country"].nunique() > _FEW >= ungrouped


def _events_by_channel(table: pd.DataFrame, layout: Layout) -> Iterator[Table]:
    """Events by channels, at one maturity."""
    for (country, maturity), rows in table.groupby(["country", "maturity"], sort=False):
        channels = in_order(rows["channel"])
        # Six channels leave no room in 80 columns for the raw change.
        has_whole = "yield" in channels or rows["split"].iloc[0] == "none"
        raw = channels[0] if has_whole and len(channels) <= 5 else ""
        header = [
            "Event",
            *(["Raw yield" if "yield" in channels else "Raw"] if raw else []),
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
            line = [found.get(maturity) for maturity in maturities]
            estimates, errors = layout.cells(line)
            cars = np.array([found[m].car_bp if m in found else np.nan for m in long], dtype=float)
            mean = [Number(float(cars.mean()) if len(lacks) == 1 else np.nan)] if long else []
            body += [Row([channel_title(channel), *estimates, *mean]), Row(["", *errors], "detail")]
            body += further_rows(line, layout.test)
        events = table[
            table["date"].notna() & (table["country"] == country) & (table["group"] == group)
        ]
        faults = events["notes"].map(lambda notes: tuple(n for n in notes if quotes_in_doubt([n])))
        legend, *others = layout.legend(rows)
        others += footnotes(pd.concat([events.assign(notes=faults), rows]), layout.every_note)
        part = {row.maturity for row in rows_of(rows) if sum_incomplete.among(row.notes)}
        header = ["Channel", *(each + (PART if each in part else "") for each in maturities)]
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
            *(Number(getattr(row, name)) for name in figures),
            *(Number(getattr(row, name), 3) for name in tests),
        ]

    def second_figures(row: Any) -> list[Cell]:
        interval = map(Number, (row.se_no_dummy_bp, row.low_no_dummy_bp, row.high_no_dummy_bp))
        return ["", "", *interval, Number(row.p_no_dummy, 3)] if layout.test.robust else []

    for (country, maturity), held in table.groupby(["country", "maturity"], sort=False):
        for channel in in_order(held["channel"]):
            rows = held[held["channel"] == channel]
            body = []
            for row in rows_of(rows):
                if is_outside_the_data(row) and rows["car_bp"].notna().any():
                    continue
                body.append(event_row(row, [layout.test.estimate(row), *figures_of(row)]))
                for further in further_rows([row], layout.test, brackets=False):
                    more = second_figures(row) if further.cells[0] == NO_DUMMY else []
                    body.append(Row([*further.cells, *more], further.kind))
            yield Table(
                f"{country} {maturity} {channel}",
                layout.title(channel_subject(rows, channel), rows),
                ["Event", "CAR", *figures.values(), *tests.values()],
                body,
                layout.notes(rows, bounds),
            )


def _event_rows(
    rows: pd.DataFrame, across: str, columns: Sequence[str], layout: Layout, *, raw: str = ""
) -> list[Row]:
    body, group, has_estimates = [], "", rows["car_bp"].notna().any()
    for found in by_event(rows, across):
        first = next(iter(found.values()))
        if has_estimates and all(map(is_outside_the_data, found.values())):
            continue  # a note counts these
        if first.group != group:
            group = first.group
            body.append(Row([group or "No group"], "heading"))
        line = [found.get(column) for column in columns]
        estimates, errors = layout.cells(line)
        if raw:
            change = Number(found[raw].raw_bp if raw in found else np.nan)
            estimates, errors = [change, *estimates], ["", *errors]
        part = [at for at, row in found.items() if sum_incomplete.among(row.notes)]
        body.append(event_row(found[part[0]] if part else first, estimates))
        body.append(Row(["" if pd.isna(first.date) else first.label, *errors], "detail"))
        body += further_rows(line, layout.test, lead=int(bool(raw)))
    return body


_DOUBT = " (?)"
_FAULTS: dict[Kind[...], str] = {
    suspect_quotes_used: "suspect quotes",
    timing: "misaligned dates",
    quote_faults.frozen: "frozen",
    quote_faults.stale: "stale",
    quote_faults.mostly_flat: "mostly flat",
    quote_faults.spike: "a spike",
    quote_faults.suspicious_pair: "a suspicious pair",
}
_MOST_NAMES = 30


def _by_country(table: pd.DataFrame, layout: Layout) -> Iterator[Table]:
    for maturity in table["maturity"].unique():
        held = table[table["maturity"] == maturity]
        summed = held.loc[held["date"].isna(), "group"]
        rows = held[held["date"].isna() | ~held["group"].isin(summed)]
        channels = in_order(rows["channel"])
        sections: dict[str, dict[str, dict[str, Any]]] = {}
        for row in rows_of(rows):
            name = event_name(row) if pd.isna(row.date) else f"{event_name(row)} {row.label}"
            sections.setdefault(name.strip(), {}).setdefault(row.country, {})[row.channel] = row
        body = []
        for name, countries in sections.items():
            body.append(Row([name], "heading"))
            for found in countries.values():
                body += _country_rows(found, channels, layout)
        header = ["Series" if "series" in rows else "Country", "Raw"]
        header += [channel_title(channel, short=True) for channel in channels]
        yield Table(
            f"countries {maturity}".strip(),
            layout.title(f"By {header[0].lower()}{f' at {maturity}' if maturity else ''}", rows),
            header,
            body,
            [*layout.legend(rows), *_country_notes(rows, held)],
        )


def _country_rows(found: dict[str, Any], channels: Sequence[str], layout: Layout) -> list[Row]:
    first = next(iter(found.values()))
    whole = next((r for r in found.values() if r.channel == "yield" or r.split == "none"), None)
    notes = [note for row in found.values() for note in row.notes]
    name = getattr(first, "series", "") or country_name(first.country)
    if sum_incomplete.among(notes):
        name += PART
    if quote_faults.quotes_in_doubt(notes):
        name += _DOUBT
    line = [found.get(channel) for channel in channels]
    estimates, errors = layout.cells(line)
    return [
        Row([name, Number(whole.raw_bp if whole else np.nan), *estimates]),
        Row(["", "", *errors], "detail"),
        *further_rows(line, layout.test, lead=1),
    ]


def _country_notes(rows: pd.DataFrame, with_events: pd.DataFrame) -> Iterator[str]:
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
    if rolling := holders.get(cds_rolls.name):
        yield (
            f"{listing(rolling, _MOST_NAMES)}: a CDS rolls to a new contract at some event, which "
            f"is not news. {option('cds_rolls', 'adjust')} subtracts its usual jump."
        )
    if sum_incomplete.name in holders:
        yield f"{PART.strip()} The sum lacks some events, so it cannot be set against the others."
    if short := holders.get(few_placebos.name):
        names = listing(short, _MOST_NAMES)
        yield (
            f"{names}: there are fewer than {FEWEST_PLACEBO_DAYS} placebo days, "
            "so the test assumes a t distribution."
        )


_SHAPES: dict[str, Callable[[pd.DataFrame, Layout], Iterator[Table]]] = {
    "channels": _events_by_channel,
    "maturities": _by_maturity,
    "sums": _sums,
    "detail": _in_detail,
    "countries": _by_country,
}
