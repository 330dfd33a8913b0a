"""The report's sections of tables and figures."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import pandas as pd

from qeevents.analyses.abnormal.figures import FIGURES, by_event
from qeevents.analyses.abnormal.layout import Layout
from qeevents.analyses.abnormal.tables import tables_of
from qeevents.analyses.check import figures as check
from qeevents.analyses.check.tables import fault_counts, pair_tables
from qeevents.analyses.decompose.figures import curves, series_levels, stacked_channels
from qeevents.analyses.explain.figures import placebo_distribution
from qeevents.analyses.persistence import figures as persistence
from qeevents.analyses.persistence.tables import persistence_tables
from qeevents.analyses.presentation.stars import chosen_test
from qeevents.analyses.presentation.words import subject_title
from qeevents.analyses.sensitivity import figures as sensitivity
from qeevents.analyses.sensitivity.tables import sensitivity_tables
from qeevents.base.results import Result
from qeevents.base.text import listing
from qeevents.events.event import Event
from qeevents.output.figure_style import Drawing
from qeevents.output.layout import Number, Row, Table, briefly
from qeevents.quotes.countries import country_name

_MOST_DRAWN_YIELDS, _MOST_DRAWN_EVENTS = 12, 60
"""Past either, only the lead yield has its figure of events. The explorer shows them all."""
_MOST_PANELS = 4
"""One above another, as a printed page can hold them."""


@dataclass(frozen=True)
class Robustness:
    """The slower checks. They are made only for the yield that the report leads with."""

    largest_event: pd.DataFrame
    placebos: pd.DataFrame
    sensitivity: Result
    persistence: Result


@dataclass(frozen=True)
class Notes:
    """The reader sees the `folded` ones after a click."""

    shown: Sequence[str]
    folded: Sequence[str] = ()


@dataclass(frozen=True)
class Contents:
    """Everything that the static page shows, already computed."""

    estimates: Result
    layout: Layout
    events: Sequence[Event]
    levels: pd.DataFrame
    findings: Result
    robustness: Robustness
    regressions: Result | str | None
    """Or why the events' surprises allow none; or None, if the events have no surprises."""
    settings: Mapping[str, object]
    hashes: Sequence[tuple[str, str]]

    @property
    def lead(self) -> str:
        return subject_title(self.robustness.largest_event)

    @property
    def bonds(self) -> dict[str, pd.DataFrame]:
        """Each yield's estimates under its title, in the order of the table."""
        grouped = self.estimates.table.groupby(["country", "maturity"], sort=False)
        return {subject_title(rows): rows for _, rows in grouped}

    def said(self, result: Result) -> Notes:
        every = [note.text for note in sorted(result.notes, key=lambda note: note.severity.rank)]
        shown = set(every if self.layout.every_note else briefly(result.notes))
        return Notes(
            [text for text in every if text in shown], [t for t in every if t not in shown]
        )


@dataclass(frozen=True)
class Picture:
    description: str
    drawing: Drawing
    dense: bool = False
    """Years of daily quotes weigh far less as pixels than as lines."""


Part = Table | Picture | Notes
Choice = tuple[str, Sequence[Part]]


@dataclass(frozen=True)
class Section:
    """With scripts on, `tab` names it, and the reader sees one of its `choices` at a time."""

    tab: str
    title: str
    parts: Sequence[Part] = ()
    choices: Sequence[Choice] = ()

    @property
    def pictures(self) -> list[Picture]:
        parts = [*(part for _, held in self.choices for part in held), *self.parts]
        return [part for part in parts if isinstance(part, Picture)]


def sections(contents: Contents) -> Iterator[Section]:
    yield _estimates(contents)
    if choices := list(_comparisons(contents.estimates.table, contents.layout)):
        yield Section("Compared", "Maturities and countries", choices=choices)
    yield _through_time(contents)
    if contents.regressions is not None:
        yield _regressions(contents, contents.regressions)
    yield _trust(contents)
    yield _warnings(contents)


def _estimates(contents: Contents) -> Section:
    table, bonds = contents.estimates.table, contents.bonds
    few = len(bonds) <= _MOST_DRAWN_YIELDS and table["date"].nunique() <= _MOST_DRAWN_EVENTS
    choices = []
    tables = tables_of(table, contents.layout, "channels")
    for shown, (title, rows) in zip(tables, bonds.items(), strict=True):
        parts: list[Part] = [_without_blank_events(shown)]
        if few or title == contents.lead:
            drawing = partial(by_event, _worth_drawing(rows), contents.layout.test)
            parts.append(Picture(f"{title}: abnormal changes by event and channel", drawing))
        choices.append((title, parts))
    choices.sort(key=lambda choice: choice[0] != contents.lead)
    return Section("Tables", "Estimates", choices=choices)


def _without_blank_events(table: Table) -> Table:
    """Leave the events that have no figure to a note, so that the table opens on figures."""
    events: list[list[Row]] = []
    for row in table.rows:
        if row.kind == "detail" and events:
            events[-1].append(row)
        else:
            events.append([row])

    def is_blank(first: Row) -> bool:
        figures = (cell for cell in first.cells if isinstance(cell, Number) and not cell.blank)
        return first.kind == "plain" and next(figures, None) is None

    blank = [str(rows[0].cells[0]) for rows in events if is_blank(rows[0])]
    if not blank or all(is_blank(rows[0]) for rows in events if rows[0].kind == "plain"):
        return table
    kept = [row for rows in events if not is_blank(rows[0]) for row in rows]
    note = f"These events have no figure, and are left out: {listing(blank)}."
    return replace(table, rows=kept, notes=[*table.notes, note])


def _worth_drawing(rows: pd.DataFrame) -> pd.DataFrame:
    """Among many events, those with no estimate are left to the table."""
    return rows.dropna(subset="car_bp") if rows["date"].nunique() > _MOST_DRAWN_EVENTS else rows


def _sums_if_many(rows: pd.DataFrame) -> pd.DataFrame:
    """Events with no group get a panel each, which many would crowd out of a figure."""
    sums = rows[rows["date"].isna()]
    return (
        sums if len(sums) and rows[rows["group"] == ""]["date"].nunique() > _MOST_PANELS else rows
    )


def _comparisons(table: pd.DataFrame, layout: Layout) -> Iterator[Choice]:
    def drawn(title: str, name: str) -> Choice:
        return title, [Picture(title, partial(FIGURES[name], _sums_if_many(table), layout.test))]

    if table["maturity"].nunique() > 1 and table["maturity"].ne("").all():
        yield drawn("Effects along the curve", "curve")
        if table["date"].isna().any():
            yield "Sums by maturity", list(tables_of(table, layout, "sums"))
    if table["country"].nunique() > 1:
        yield drawn("Countries side by side", "countries")


def _through_time(contents: Contents) -> Section:
    levels, alone = contents.levels, "series" in contents.levels
    subjects = levels["series"] if alone else levels["country"].map(country_name)
    names, choices = subjects.unique().tolist(), []
    for start in range(0, len(names), _MOST_PANELS):
        some = names[start : start + _MOST_PANELS]
        choices.append((", ".join(some), list(_levels(contents, levels[subjects.isin(some)]))))
    title = "Through time" if alone else "The channels through time"
    return Section("Through time", title, choices=choices)


def _levels(contents: Contents, levels: pd.DataFrame) -> Iterator[Part]:
    events = contents.events
    if "series" in levels:
        yield Picture("Levels", partial(series_levels, levels, events), dense=True)
        return
    at_lead = levels[levels["maturity"] == contents.robustness.largest_event["maturity"].iloc[0]]
    if (at_lead["split"] != "none").any():
        stack = partial(stacked_channels, at_lead, events)
        yield Picture("The spread over the risk-free rate, by channel", stack, dense=True)
    yield Picture("Yields by maturity", partial(curves, levels, events), dense=True)


def _regressions(contents: Contents, result: Result | str) -> Section:
    tab, title = "Regressions", "Regressions on the surprises"
    if isinstance(result, str):
        return Section(tab, title, [Notes([f"None could be run. {result}"])])
    from qeevents.analyses.regress.figures import plot
    from qeevents.analyses.regress.tables import regress_tables

    choices = []
    for _, rows in result.table.groupby(["country", "maturity"], sort=False):
        own, subject = replace(result, table=rows), subject_title(rows)
        parts: list[Part] = list(regress_tables(own))
        if subject == contents.lead:
            parts.append(Picture(f"{subject}: each channel's coefficients", partial(plot, own)))
        choices.append((subject, parts))
    choices.sort(key=lambda choice: choice[0] != contents.lead)
    fresh = tuple(note for note in result.notes if note not in contents.estimates.notes)
    return Section(tab, title, [contents.said(replace(result, notes=fresh))], choices)


def _trust(contents: Contents) -> Section:
    checks, layout = contents.robustness, contents.layout
    name = "robust" if layout.test.robust else "t"
    test = chosen_test(name, contents.estimates.table, layout.test.in_brackets)
    placebo = partial(placebo_distribution, checks.largest_event, checks.placebos)
    ranges = replace(checks.sensitivity, table=_worth_drawing(checks.sensitivity.table))
    paths = replace(checks.persistence, table=_sums_if_many(checks.persistence.table))
    varied: list[Part] = [
        next(sensitivity_tables(checks.sensitivity.table, test, layout.every_note)),
        Picture("Each estimate's range", partial(sensitivity.plot, ranges)),
    ]
    lasting: list[Part] = [
        next(persistence_tables(checks.persistence, test, layout.every_note)),
        Picture("Persistence", partial(persistence.plot, paths, test.name)),
    ]
    choices: list[Choice] = [
        (
            "The largest event among placebos",
            [Picture("The largest event among ordinary days", placebo)],
        ),
        ("Sensitivity to the settings", varied),
        ("Persistence", lasting),
    ]
    return Section("Robustness", f"How far to trust it: {contents.lead}", choices=choices)


def _warnings(contents: Contents) -> Section:
    findings = contents.findings.table
    parts: list[Part] = [
        Notes(["Faults that touch an event are noted with its estimates."]),
        contents.said(contents.estimates),
        *pair_tables(findings),
        fault_counts(findings),
        Picture("Data coverage", partial(check.plot, contents.findings), dense=True),
    ]
    return Section("Data", "Data warnings", parts)
