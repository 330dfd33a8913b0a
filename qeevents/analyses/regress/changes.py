"""One yield's raw changes at the events, which every design of regression starts from."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from qeevents.analyses.regress import notes
from qeevents.analyses.regress.losses import fault_notes, missing_changes
from qeevents.analyses.regress.sample import Sample
from qeevents.analyses.regress.settings import PANEL, Specification
from qeevents.analyses.study.fitting import Study, describe_plan, market_of, misses_the_fed
from qeevents.analyses.study.notes import day_0_misses_the_fed
from qeevents.analyses.study.raw_changes import Placement
from qeevents.analyses.study.yield_notes import YieldNotes
from qeevents.base.arrays import Flags, Floats, Integers
from qeevents.base.notes import Note
from qeevents.channels.panel import Panel, build_panel
from qeevents.channels.selection import unit_of
from qeevents.channels.split_choice import Coverage, choose_plan, require_daily
from qeevents.events.event import Events
from qeevents.events.market_hours import closes_before_the_fed
from qeevents.events.notes import for_other_countries
from qeevents.events.surprises import FACTORS, SHOCKS
from qeevents.quotes.names import SeriesName


class EventDays(NamedTuple):
    """A regression's rows for one yield: one for each trading day that is some event's day 0."""

    day_0: Integers
    first_event: Integers
    """The position, among the yield's events, of each day's first."""
    regressors: Floats


@dataclass(frozen=True)
class YieldChanges:
    """A yield's channels, with the events that apply to it. Arrays follow `events.listed`."""

    panel: Panel
    reasons: Sequence[Note]
    events: Events
    sample: Sample
    spec: Specification

    @classmethod
    def of(
        cls, study: Study, bond: SeriesName, events: Events, sample: Sample, spec: Specification
    ) -> Self:
        """Split the yield. The shortest change decides how, so more horizons change no figure."""
        end, dates = min(spec.ends, key=abs), (events if events.listed else study.events).dates
        coverage = Coverage(
            "events", lambda days: int(Placement(days, dates, spec.base).usable(end).sum())
        )
        plan, reasons = choose_plan(study.quotes, bond, study.selection, coverage)
        require_daily(study.quotes, plan)
        return cls(build_panel(study.quotes, plan, study.signalling), reasons, events, sample, spec)

    @property
    def bond(self) -> SeriesName:
        return self.panel.plan.bond

    @cached_property
    def placement(self) -> Placement:
        dates = np.array([event.date for event in self.events.listed], dtype="datetime64[D]")
        missing = missing_changes(self.panel, self.spec.drop_stale)
        return Placement(self.panel.days, dates, self.spec.base, missing)

    @cached_property
    def rows(self) -> Integers:
        """Each event's row in the sample."""
        return np.array([event.row for event in self.events.listed], dtype=np.int64)

    @cached_property
    def regressors(self) -> Floats:
        return np.asarray(self.sample.events[self.sample.on].to_numpy(float)[self.rows])

    @cached_property
    def groups(self) -> list[str]:
        return list(self.sample.events["group"].to_numpy()[self.rows])

    @cached_property
    def sides(self) -> list[int | None]:
        return [self.spec.side_of(group, self.panel.country) for group in self.groups]

    def usable(self, end: int, side: int | None = None) -> Flags:
        """Flag the events with a change up to day `end`; of one side, if that is given."""
        on_the_side = np.array([side in (None, each) for each in self.sides], dtype=bool)
        return np.asarray(self.placement.usable(end) & on_the_side)

    def event_days(self, usable: Flags) -> EventDays:
        """One day's change reflects all of that day's news, so its events' values are added up."""
        day_0, first, same = np.unique(
            self.placement.day_0[usable], return_index=True, return_inverse=True
        )
        regressors = np.zeros((len(day_0), len(self.sample.on)))
        np.add.at(regressors, same, self.regressors[usable])
        return EventDays(day_0, np.flatnonzero(usable)[first], regressors)

    def keys(self, study: Study, ends: Sequence[int]) -> dict[str, str]:
        """Return the columns that say what is regressed."""
        used = np.any([self.placement.usable(end) for end in ends], axis=0)
        first = self.placement.day_0[used].min(initial=len(self.panel.days))
        keys = self.panel.keys(int(first) + min(self.spec.base, *ends))
        if study.selection.series:
            keys |= {"series": str(self.bond), "unit": unit_of(self.bond.kind)}
        return keys

    def describe(self, study: Study, yield_notes: YieldNotes) -> None:
        """Add the notes on the yield's split, and on how its events are dated."""
        no_events = replace(study, events=Events((), (), ends=study.events.ends))
        describe_plan(no_events, self.panel, list(self.reasons), yield_notes)
        for note in self.events.notes:
            if note in study.events.notes:
                yield_notes.add(note)
            elif self.spec.design != PANEL or note.kind != for_other_countries.name:
                yield_notes.add(note, self.bond)
        for note in self._missed_news():
            yield_notes.add(note, self.bond)

    def _missed_news(self) -> list[Note]:
        """Warn if the window may end before the Fed's news.

        Shocks without factors are likely the Fed's.
        """
        if max(self.spec.ends) != 0:
            return []
        if misses_the_fed(self.events, self.bond):
            return [day_0_misses_the_fed(True)]
        held = set(self.sample.events)
        like_the_feds = not self.events.bank and set(SHOCKS) <= held and held.isdisjoint(FACTORS)
        untimed = not all(event.moment for event in self.events.reported)
        if like_the_feds and untimed and closes_before_the_fed(market_of(self.bond)):
            return [day_0_misses_the_fed(False)]
        return []

    def notes_on_shared_days(self, ends: Sequence[int]) -> Iterator[Note]:
        for side, _ in self.spec.sides if self.sample.on else ():
            used = np.any([self.usable(end, side) for end in ends], axis=0)
            shared = self.placement.dates[used][1:][np.diff(self.placement.day_0[used]) == 0]
            if len(shared):
                yield notes.surprises_added_up(np.unique(shared).tolist())

    def notes_on_faults(self, ends: Sequence[int]) -> Iterator[Note]:
        return fault_notes(self.panel, self.placement, ends)
