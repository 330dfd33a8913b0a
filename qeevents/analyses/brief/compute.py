"""One event's raw change in each yield and channel, ranked among those at earlier events."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from qeevents.analyses.brief import notes
from qeevents.analyses.study.fitting import (
    Study,
    describe_plan,
    for_each_bond,
    market_of,
    misses_the_fed,
)
from qeevents.analyses.study.notes import (
    dated_as_in_the_thesis,
    day_0_is_later,
    day_0_misses_the_fed,
)
from qeevents.analyses.study.raw_changes import Placement, change_in, faults_in_change
from qeevents.analyses.study.yield_notes import YieldNotes
from qeevents.base.arrays import ONE_DAY, Days
from qeevents.base.caller import option
from qeevents.base.errors import DataError
from qeevents.base.notes import Note
from qeevents.base.results import Result
from qeevents.channels.panel import Panel, Plan, build_panel
from qeevents.channels.selection import unit_of
from qeevents.channels.split_choice import Coverage, choose_plan, require_daily, selected_bonds
from qeevents.estimation.method import Window
from qeevents.events.catalogue import MISDATED
from qeevents.events.event import Event, Events
from qeevents.events.market_hours import ECB
from qeevents.quotes.countries import in_euro_area
from qeevents.quotes.names import SeriesName
from qeevents.quotes.units import NOISE_BP

MEETINGS, LISTED = "ECB meetings", "listed events"
_COLUMNS = (
    *("country", "maturity", "split", "curve", "date", "day0", "label", "channel", "raw_bp"),
    *("rank", "out_of", "since", "among", "before_bp", "after_bp", "start", "end"),
    *("window", "provisional", "notes"),
)
_DATES = ("date", "day0", "since", "start", "end")
_LATELY = 45 * ONE_DAY
"""A series with a quote this soon before the event only lags. One with none has ended."""


@dataclass(frozen=True)
class Peers:
    """What an event is ranked among. We list the meetings of no bank but the ECB."""

    meetings: Events
    chosen: Events | None = None

    def of(self, study: Study, event: Event, bond: SeriesName) -> tuple[str, Days]:
        market = market_of(bond)
        is_the_ecbs = event.bank == ECB or (not event.bank and in_euro_area(market))
        if is_the_ecbs and not self.chosen:
            name, held = MEETINGS, list(self.meetings.listed)
        else:
            same_bank = [each for each in study.events.listed if each.bank == event.bank]
            name, held = LISTED, list(self.chosen.listed) if self.chosen else same_bank
        days = [each.date_in(market) for each in held if not market or each.applies_to(market)]
        return name, np.array(days, dtype="datetime64[D]")


def brief(study: Study, day: date | None, window: Window, peers: Peers) -> Result:
    event, said = _latest(study) if day is None else _on(study, day, peers.meetings)
    yield_notes = YieldNotes(*said)
    # The study of this event alone tells how each market dates it.
    alone = study.with_events(Events((event,), (event,), ends=None if day else study.events.ends))

    def rows_of(bond: SeriesName) -> list[dict[str, Any]]:
        (own,) = alone.events_of(bond).reported
        one = _Yield(alone, bond, own, *peers.of(study, event, bond))
        return one.rows(window, yield_notes)

    rows = [row for held in for_each_bond(alone, yield_notes, rows_of) for row in held]
    columns = [*_COLUMNS, *(["series", "unit"] if study.selection.series else [])]
    table = pd.DataFrame(rows, columns=columns).astype(dict.fromkeys(_DATES, "datetime64[s]"))
    return study.result("brief", table, yield_notes.notes)


def _on(study: Study, day: date, meetings: Events) -> tuple[Event, list[Note]]:
    """Find the event of a date: a listed one, else a meeting of the ECB's, else the bare date."""
    if event := study.events.known_as(day, study.events):
        return event, _same_day(study, event)
    meeting = meetings.known_as(day, meetings) if study.events.bank in ("", ECB) else None
    return (
        (meeting, [])
        if meeting
        else (Event(day, bank=study.events.bank), [notes.day_not_listed(day)])
    )


def _latest(study: Study) -> tuple[Event, list[Note]]:
    found = []
    for bond in selected_bonds(study.quotes, study.selection):
        study.quotes.require(bond)
        first, last = study.quotes[bond].days[[0, -1]].tolist()
        found += [each for each in study.any_events_of(bond).listed if first < each.date <= last]
    if not found:
        raise DataError(
            f"No listed event lies within the data. Name a date, or other {option('events')}."
        )
    row = max(found, key=lambda event: event.date).row
    event = next(each for each in study.events.listed if each.row == row)
    return event, _same_day(study, event)


def _same_day(study: Study, event: Event) -> list[Note]:
    listed = study.events.listed
    others = {each.label for each in listed if each.date == event.date} - {event.label, ""}
    return [notes.events_of_one_day(sorted(others))] if others else []


@dataclass(frozen=True)
class _Yield:
    """One yield at the event, which is dated by its market. `peer_days` are dated likewise."""

    study: Study
    bond: SeriesName
    event: Event
    among: str
    peer_days: Days

    def rows(self, wanted: Window, yield_notes: YieldNotes) -> list[dict[str, Any]]:
        """The yield is measured on its own days, so that a series that lags does not hold it up."""
        whole = build_panel(self.study.quotes, self._plan("none", lambda days: True)[0])
        window, said = self._window(whole, wanted)
        closes = self._closes(whole, window)
        split, reasons, lags = self._split(closes, window)
        describe_plan(self.study, split or whole, reasons, yield_notes, ())
        if window.last == 0 and misses_the_fed(self.study.events_of(self.bond), self.bond):
            yield_notes.add(day_0_misses_the_fed(True), self.bond)
        keys = (split or whole).keys(int(self._placement(split or whole, window).day_0[0]))
        keys |= {"series": str(self.bond), "unit": unit_of(self.bond.kind)}
        shared = keys | {"date": self.event.date, "label": self.event.title, "among": self.among}
        shared |= {"window": str(window), "provisional": window != wanted}
        rows = list(self._measured(split, list(split.channels), window, said)) if split else []
        rows += self._measured(whole, [whole.whole], window, [*said, *lags])
        return [shared | row for row in rows]

    def _plan(self, split: str, serves: Callable[[Days], bool]) -> tuple[Plan, list[Note]]:
        selection = replace(self.study.selection, split=split)
        coverage = Coverage("events", lambda days: int(serves(days)))
        plan, reasons = choose_plan(self.study.quotes, self.bond, selection, coverage)
        require_daily(self.study.quotes, plan)
        return plan, reasons

    def _placement(self, panel: Panel, window: Window) -> Placement:
        """Place the event first, and then its peers."""
        dates = np.append(np.datetime64(self.event.date), self.peer_days)
        return Placement(panel.days, dates, window.first - 1, panel.discontinuities)

    def _window(self, whole: Panel, wanted: Window) -> tuple[Window, list[Note]]:
        """Cut the window short at the end of the data, and refuse an event with no change."""
        placement, said = self._placement(whole, wanted), []
        day_0 = int(placement.day_0[0])
        last = len(whole.days) - 1 - day_0
        window = (
            Window(wanted.first, last) if max(wanted.first, 0) <= last < wanted.last else wanted
        )
        if not placement.usable(window.last)[0]:
            raise DataError(
                f"{self.bond} has no change at {self.event.date}, as "
                f"{placement.obstacle(0, window.last)}. Load more quotes, or name another date."
            )
        if window != wanted:
            said.append(notes.provisional(whole.days[-1].item(), wanted.last))
        if (day := whole.days[day_0].item()) != self.event.date:
            said.append(day_0_is_later(self.event.date, day))
        if true_date := MISDATED.get((self.event.date, self.event.label)):
            said.append(dated_as_in_the_thesis(true_date))
        return window, said

    def _closes(self, panel: Panel, window: Window) -> Days:
        """Return the days of the change, from the close before the window to the last in it."""
        day_0 = self._placement(panel, window).day_0[0]
        return panel.days[day_0 + min(window.first - 1, 0) : day_0 + max(window.last, 0) + 1]

    def _split(self, closes: Days, window: Window) -> tuple[Panel | None, list[Note], list[Note]]:
        """Return the richest split on the yield's own days, its reasons, and what series lag."""
        quotes, asked = self.study.quotes, self.study.selection.split
        lately = self._plan(
            asked, lambda days: bool(((days > closes[0] - _LATELY) & (days <= closes[-1])).any())
        )
        plan, reasons = self._plan(asked, lambda days: bool(np.isin(closes, days).all()))
        lags = list(self._lagging(lately[0], closes))
        if plan.recipe.split == "none":
            return None, reasons, lags
        panel = build_panel(quotes, plan, self.study.signalling)
        placement = self._placement(panel, window)
        if placement.usable(window.last)[0] and np.array_equal(self._closes(panel, window), closes):
            return panel, reasons, lags
        return (
            None,
            reasons,
            lags or [notes.no_split(plan.recipe.split, placement.obstacle(0, window.last))],
        )

    def _lagging(self, plan: Plan, closes: Days) -> Iterator[Note]:
        for name, history in plan.histories(self.study.quotes).items():
            if len(lacking := np.setdiff1d(closes, history.days)):
                last = history.days[-1].item()
                yield notes.series_lags(name, lacking[0].item(), last, plan.recipe.split)

    def _measured(
        self, panel: Panel, channels: Sequence[str], window: Window, said: Sequence[Note]
    ) -> Iterator[dict[str, Any]]:
        placement = self._placement(panel, window)
        day_0 = int(placement.day_0[0])
        # The event itself comes last. Peers that share a day 0 count once.
        zeros = np.unique(
            placement.day_0[placement.usable(window.last) & (placement.day_0 <= day_0)]
        )
        starts, stops = zeros + placement.base, zeros + window.last
        faults = faults_in_change(panel, placement, window.last)(day_0)
        for channel in channels:
            changes = change_in(panel, channel, starts, stops)
            levels = panel.channels.get(channel, panel.bond_yield)
            yield {
                "day0": panel.days[day_0],
                "channel": channel,
                "raw_bp": changes[-1],
                "rank": 1 + int((np.abs(changes) > abs(changes[-1]) + NOISE_BP).sum()),
                "out_of": len(zeros),
                "since": panel.days[zeros[0]],
                "before_bp": levels[starts[-1]],
                "after_bp": levels[stops[-1]],
                "start": panel.days[starts[-1]],
                "end": panel.days[stops[-1]],
                "notes": (*said, *faults[channel]),
            }
