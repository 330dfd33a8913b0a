"""A study holds quotes, events and settings. This module fits a panel for each of its yields."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeVar

import numpy as np
import pandas as pd

from qeevents.analyses.study import notes
from qeevents.analyses.study.notes import day_0_misses_the_fed, no_event_for_the_countries
from qeevents.analyses.study.quote_faults import QuoteFaults, panel_suspects
from qeevents.analyses.study.yield_notes import (
    YieldNotes,
    currency_notes,
    division_notes,
    plan_notes,
)
from qeevents.base.caller import Progress, silent
from qeevents.base.errors import DataError, StoreError, UsageError
from qeevents.base.notes import Note
from qeevents.base.results import Result
from qeevents.channels.panel import Panel, Plan, Signalling, build_panel
from qeevents.channels.selection import Selection, unit_of
from qeevents.channels.split_choice import Coverage, choose_plan, require_daily, selected_bonds
from qeevents.estimation.design import Design
from qeevents.estimation.estimator import Regressions, fit_every_day
from qeevents.estimation.method import Method, is_curve
from qeevents.estimation.timeline import Timeline
from qeevents.estimation.volatility import decay_of
from qeevents.events.event import Event, Events
from qeevents.events.market_hours import FED, closes_before_the_fed
from qeevents.quotes.calendar import home
from qeevents.quotes.names import SeriesName
from qeevents.quotes.series import Quotes
from qeevents.quotes.suspect_notes import suspect_warnings

Made = TypeVar("Made")
SECOND_ESTIMATE = (
    *("no_dummy_bp", "se_no_dummy_bp", "p_no_dummy", "p_confirmed"),
    *("low_no_dummy_bp", "high_no_dummy_bp"),
)
"""These columns, and any after them, follow `series` and `unit`, which a release had last."""
OWN_REGRESSION = ("se_direct_bp", "p_direct", "direct_no_dummy_bp", "p_direct_no_dummy")
_OF_A_COUNTRY = ("yield", "cds", "premium")


@dataclass(frozen=True)
class Study:
    quotes: Quotes
    selection: Selection = field(default_factory=Selection)
    events: Events = field(default_factory=lambda: Events((), ()))
    method: Method = field(default_factory=Method)
    signalling: Signalling | None = None
    progress: Progress = silent

    def result(
        self, analysis: str, table: pd.DataFrame, notes: Iterable[Note], **more: object
    ) -> Result:
        context = {"method": self.method.as_data(), "bank": self.events.bank, **more}
        if self.selection.series and "split" in table and "series" not in table:
            table = _with_series(table, self.selection.series)
        return Result(table, (*self.quotes.notes, *notes), self.quotes.synthetic, analysis, context)

    def with_events(self, events: Events) -> "Study":
        """Add the events. If every event is for another country, they all apply, with a warning."""
        if all(event.countries for event in events.reported):
            bonds = selected_bonds(self.quotes, self.selection)
            countries = list(dict.fromkeys(b.issuer for b in bonds if b.kind in _OF_A_COUNTRY))
            if countries and not any(e.applies_to(c) for e in events.reported for c in countries):
                warning = no_event_for_the_countries(countries)
                events = replace(events.for_every_country(), notes=(*events.notes, warning))
        return replace(self, events=events)

    def any_events_of(self, bond: SeriesName) -> Events:
        """Return the events that apply to a series. A series of no one country gets all of them."""
        if bond.kind not in _OF_A_COUNTRY:
            return self.events.for_market(market_of(bond))
        return self.events.for_country(bond.issuer)

    def events_of(self, bond: SeriesName) -> Events:
        """Return the same, and refuse a series that has none."""
        events = self.any_events_of(bond)
        if not events.reported and bond.kind in _OF_A_COUNTRY:
            raise DataError(
                f"None of the events is for {bond.issuer}. Choose another country, or rename the "
                "events' column `country` to apply every event to every country."
            )
        return events

    def market(self, maturity: str) -> SeriesName | None:
        return self.series_at(self.method.market, maturity) if self.method.market else None

    def series_at(self, text: str, maturity: str) -> SeriesName:
        """Find a stored series by its name, or by its curve's name and this maturity."""
        if is_curve(text) and not maturity:
            raise UsageError(f"This series has no maturity. Name a series, not the curve {text}.")
        name = SeriesName.parse(f"{text}.{maturity}" if is_curve(text) else text)
        self.quotes.require(name)
        return name


def market_of(series: SeriesName) -> str:
    """Return the country whose market close dates a series' events, or "" if that is unknown."""
    if series.kind == "ois":
        return home(series.issuer)
    return series.issuer if series.kind in _OF_A_COUNTRY else ""


def _with_series(table: pd.DataFrame, series: Iterable[SeriesName]) -> pd.DataFrame:
    names = {(name.issuer, name.maturity): name for name in series}
    own = [names[key] for key in zip(table["country"], table["maturity"], strict=True)]
    at = next((at for at, name in enumerate(table) if name == SECOND_ESTIMATE[0]), table.shape[1])
    order = [*table.columns[:at], "series", "unit", *table.columns[at:]]
    return table.assign(series=list(map(str, own)), unit=[unit_of(n.kind) for n in own])[order]


@dataclass(frozen=True)
class FittedYield:
    """A panel with the estimator's results for every day."""

    panel: Panel
    events: Events
    regressions: Regressions

    @property
    def timeline(self) -> Timeline:
        return self.regressions.timeline

    @cached_property
    def quote_faults(self) -> QuoteFaults:
        return QuoteFaults(self.panel, self.timeline)

    @cached_property
    def direct(self) -> Regressions:
        """The yield's own regression, on the same days."""
        changes = self.timeline.changes(self.panel.for_changes.bond_yield[None])
        return fit_every_day(Design(self.timeline, changes, self.regressions.design.market))

    @cached_property
    def without_dummy(self) -> "FittedYield":
        """The same fit with the dummy in the fit only; itself, if the forecast has no dummy."""
        if not self.timeline.method.subtracts_dummy:
            return self
        return replace(self, regressions=self.regressions.without_dummy())

    def day_0(self, event: Event) -> int | None:
        """Return an event's day 0 if it can be estimated."""
        return None if self.timeline.obstacle(event.date) else self.timeline.day_0(event.date)

    @cached_property
    def _keys(self) -> dict[str, str]:
        return self.panel.keys()

    def keys(self, day_0: int) -> dict[str, str]:
        """The columns that start the rows of a result whose earliest event is on `day_0`."""
        if not self.panel.carried_back:
            return self._keys
        return self.panel.keys(int(self.timeline.rows(day_0)[0]) - 1 - self.timeline.lags)


def fit_panel(panel: Panel, events: Events, method: Method) -> FittedYield:
    timeline = Timeline(panel.days, events.dates, method, panel.discontinuities)
    return FittedYield(panel, events, fit_every_day(design_of(panel, timeline)))


def design_of(panel: Panel, timeline: Timeline) -> Design:
    levels = panel.for_changes
    changes = timeline.changes(np.array(list(levels.channels.values())))
    market = timeline.changes(levels.inputs[panel.plan.market]) if panel.plan.market else None
    lagged = None
    if panel.lag_of:
        lagged = timeline.changes(np.array(list({**levels.channels, **panel.lag_of}.values())))
    made_of = (panel.uses[channel] for channel in (*panel.channels, panel.whole))
    decays = tuple(decay_of(name.kind for name in names) for names in made_of)
    return Design(timeline, changes, market, lagged, decays)


def for_each_bond(
    study: Study, yield_notes: YieldNotes, make: Callable[[SeriesName], Made]
) -> Iterator[Made]:
    """Apply `make` to each selected yield.

    A yield that fails is skipped, unless the user named it.
    """
    bonds = selected_bonds(study.quotes, study.selection)
    lenient = not study.selection.names_each
    failures = []
    for bond in study.progress(bonds, "Estimating"):
        try:
            made = make(bond)
        except DataError as error:
            if not lenient or isinstance(error, StoreError):
                raise
            failures.append(error)
            yield_notes.add(notes.passed_over(str(error)), bond)
        else:
            yield made
    if len(failures) == len(bonds):
        raise failures[0]


def describe_plan(
    study: Study,
    panel: Panel,
    reasons: list[Note],
    yield_notes: YieldNotes,
    suspect: Iterable[SeriesName] | None = None,
) -> None:
    """Add notes on which split was taken, over which days, and from which series.

    `suspect` names the series whose suspect quotes are used. By default, any on the panel's days.
    """
    bond = panel.plan.bond
    if suspect is None:
        suspect = (each.series for held in panel_suspects(panel).values() for each in held)
    for note in suspect_warnings(study.quotes, dict.fromkeys(suspect), study.quotes.folder):
        yield_notes.add(note)
    if (ends := study.events.ends) and len(panel.days) and panel.days[-1].item().year > ends[1]:
        yield_notes.add(notes.quotes_outrun_the_events(*ends))
    if study.selection.series:
        yield_notes.add(notes.studied_alone(bond, unit_of(bond.kind)))
    for note in study.events_of(bond).notes if study.events.listed else ():
        yield_notes.add(note, None if note in study.events.notes else bond)
    for note in plan_notes(panel, study.selection, study.method, reasons):
        yield_notes.add(note, bond)
    for note in (*division_notes(panel, study.signalling), *currency_notes(panel, study.selection)):
        yield_notes.add(note)


def _suspects_used(fitted: FittedYield) -> Iterator[SeriesName]:
    if panel_suspects(fitted.panel):
        for day_0 in filter(None, map(fitted.day_0, fitted.events.reported)):
            behind = fitted.quote_faults.suspects_behind(day_0)
            yield from (each.series for held in behind.values() for each in held)


def misses_the_fed(events: Events, series: SeriesName) -> bool:
    """Say whether some of the Fed's news, listed with no time, may come after day 0's close."""
    market = market_of(series)
    untimed = (event for event in events.reported if event.bank == FED and not event.has_time)
    # In a market that closes still earlier, such an event has moved to the next day already.
    return closes_before_the_fed(market) and any(
        not event.moment or event.moment.date() == event.date for event in untimed
    )


def event_plan(study: Study, bond: SeriesName) -> tuple[Plan, list[Note]]:
    """Choose the split from all listed events, so that reporting only some changes no figure."""
    dates = study.events_of(bond).dates
    coverage = Coverage(
        "events", lambda days: Timeline(days, dates, study.method).count_estimable()
    )
    market = study.market(bond.maturity)
    plan, reasons = choose_plan(study.quotes, bond, study.selection, coverage, market)
    require_daily(study.quotes, plan)
    return plan, reasons


def _waiting_for_quotes(fitted: FittedYield) -> Iterator[Note]:
    """Offer a shorter window for the newest event, if the data end inside its own."""
    timeline, window = fitted.timeline, fitted.timeline.method.window
    if not len(timeline.days):
        return
    end = timeline.days[-1].item()
    if day := max((each.date for each in fitted.events.reported if each.date <= end), default=None):
        last = len(timeline.days) - 1 - timeline.day_0(day)
        if timeline.is_quoted(day) and window.first <= last < window.last:
            yield notes.window_not_over(day, last, f"{window.first}:{last}")


def fitted_panels(study: Study, yield_notes: YieldNotes) -> Iterator[FittedYield]:
    """Fit each selected yield in turn, so that only one is in memory.

    A yield with no estimate is skipped, unless the user named it or no other has one. It is then
    kept, so that the table can give the reason for each event.
    """

    def fit(bond: SeriesName) -> tuple[FittedYield, list[Note]]:
        plan, reasons = event_plan(study, bond)
        panel = build_panel(study.quotes, plan, study.signalling)
        return fit_panel(panel, study.events_of(bond), study.method), reasons

    skipped, any_estimate = [], False
    for fitted, reasons in for_each_bond(study, yield_notes, fit):
        if study.selection.names_each or any(
            fitted.day_0(event) is not None for event in fitted.events.reported
        ):
            any_estimate = True
            describe_plan(study, fitted.panel, reasons, yield_notes, _suspects_used(fitted))
            bond = fitted.panel.plan.bond
            if study.method.window.last == 0 and misses_the_fed(fitted.events, bond):
                yield_notes.add(day_0_misses_the_fed(True), bond)
            for note in _waiting_for_quotes(fitted):
                yield_notes.add(note, bond)
            yield fitted
        else:
            skipped.append(
                (fitted.panel.plan.bond, fitted.timeline.obstacle(fitted.events.reported[0].date))
            )
    if not any_estimate:
        fitted = fit(skipped.pop(0)[0])[0]
        for note in _waiting_for_quotes(fitted):
            yield_notes.add(note)
        yield fitted
    for bond, reason in skipped:
        if reason:
            yield_notes.add(notes.passed_over_for_no_estimate(reason), bond)
