"""The table of abnormal changes: a row for each event or group sum, and channel."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

import numpy as np
import pandas as pd

from qeevents.analyses.abnormal.notes import same_day_0, window_shared
from qeevents.analyses.study.events_and_sums import (
    _SMALLEST_BP,
    ROBUST,
    EventOrSum,
    days_0,
    estimate_notes,
    events_and_sums,
)
from qeevents.analyses.study.fitting import FittedYield, Study, fitted_panels
from qeevents.analyses.study.yield_notes import YieldNotes
from qeevents.base.arguments import choose
from qeevents.base.arrays import Integers
from qeevents.base.notes import Note
from qeevents.base.results import Result
from qeevents.estimation.inference import ADJUSTMENTS, LEVEL, adjusted_p
from qeevents.estimation.placebo import ordinary_days, placebo_p, placebo_table
from qeevents.estimation.significance import EventTests, Figures
from qeevents.events.event import Event

FIGURES = (
    "raw_bp",
    "car_bp",
    "dummy_bp",
    "direct_bp",
    "se_bp",
    "low_bp",
    "high_bp",
    "t",
    "p",
    "p_placebo",
    "n_obs",
)
KEYS = ("country", "maturity", "split", "curve", "group", "date", "day0", "label", "channel")
DUMMY_SHARE = 0.25
"""A sum that the dummy moves by more than this share is also given without it."""

Record = dict[str, object]


def abnormal(
    study: Study,
    adjust: str | None = None,
    visit: Callable[[FittedYield, pd.DataFrame], None] | None = None,
) -> Result:
    """Estimate every reported event. An event with no estimate keeps its rows, with the reason.

    `visit` is called with each fit and its rows. The report uses it to keep more than the table.
    """
    adjustment = choose(adjust, ADJUSTMENTS, "adjustment") if adjust else None
    yield_notes = YieldNotes(*study.events.notes)
    tables: list[pd.DataFrame] = []
    without_dummy: list[Record] = []
    for fitted in fitted_panels(study, yield_notes):
        writer = _RowWriter(fitted)
        tables.append(_with_adjusted(writer.table(), adjustment))
        without_dummy += writer.sums_without_dummy()
        if visit:
            visit(fitted, tables[-1])
    table = pd.concat(tables, ignore_index=True)
    return study.result("abnormal", table, yield_notes.notes, without_dummy=without_dummy)


def panel_table(fitted: FittedYield, adjustment: str | None = None) -> pd.DataFrame:
    return _with_adjusted(_RowWriter(fitted).table(), adjustment)


def _with_adjusted(table: pd.DataFrame, adjustment: str | None) -> pd.DataFrame:
    """Add `p_adjusted`. One channel's events at one maturity form a family of tests.

    Events that share a day 0 count as one test.
    """
    if not adjustment:
        return table
    adjusted = np.full(len(table), np.nan)
    for _, family in table[table["day0"].notna()].groupby("channel"):
        _, first, repeat = np.unique(family["day0"], return_index=True, return_inverse=True)
        p = family["p_robust"].to_numpy()[first]
        adjusted[family.index] = adjusted_p(p, adjustment)[repeat]
    return table.drop(columns=list(ROBUST)).assign(p_adjusted=adjusted).join(table[list(ROBUST)])


@dataclass(frozen=True)
class _RowWriter:
    """Builds the rows of one yield."""

    fitted: FittedYield

    @cached_property
    def _subjects(self) -> list[EventOrSum]:
        return list(events_and_sums(self.fitted))

    @cached_property
    def zeros(self) -> Integers:
        return days_0(self._subjects)

    def table(self) -> pd.DataFrame:
        rows = [row for subject in self._subjects for row in self._rows(subject)]
        table = pd.DataFrame(rows, columns=[*KEYS, *FIGURES, "notes", *ROBUST])
        dates = dict.fromkeys(("date", "day0"), "datetime64[s]")
        return table.astype(dict.fromkeys(FIGURES + ROBUST, "float64") | dates | {"n_obs": "Int64"})

    def _rows(self, subject: EventOrSum) -> list[Record]:
        channels, timeline = self.fitted.panel.shown, self.fitted.timeline
        if not subject.days:
            return [
                subject.keys | {"channel": name, "notes": tuple(subject.notes[name])}
                for name in channels
            ]
        keys, members, figures = subject.keys, subject.among(self.zeros), self._changes(subject)
        if subject.event is None:
            figures |= self._tests.summed(members)
            extra = []
        else:
            (day_0,), (at,) = subject.days, members
            figures |= {name: values[at] for name, values in self._event_figures.items()}
            figures["p_placebo"] = placebo_p(self.fitted.regressions, day_0, self._placebos[at])
            keys = keys | {"day0": timeline.days[day_0], "n_obs": timeline.row_counts[day_0]}
            extra = list(self._neighbour_notes(subject.event, day_0))
        too_few = self._tests.falls_back(members)
        rows = []
        for at, (channel, own) in enumerate(zip(channels, by_channel(figures), strict=False)):
            notes = (*subject.notes[channel], *extra, *estimate_notes(own, channel, too_few[at]))
            rows.append(keys | own | {"channel": channel, "notes": notes})
        return rows

    @cached_property
    def _placebos(self) -> Integers:
        timeline = self.fitted.timeline
        return placebo_table(timeline.days, ordinary_days(timeline), self.zeros)

    @cached_property
    def _tests(self) -> EventTests:
        return EventTests.of(self.fitted.regressions, self.zeros, self._placebos)

    @cached_property
    def _event_figures(self) -> Figures:
        return self._tests.each()

    @cached_property
    def _without_dummy(self) -> EventTests:
        regressions, timeline = self.fitted.regressions, self.fitted.timeline
        timeline = timeline.under(replace(timeline.method, forecast_dummy=False))
        return EventTests.of(replace(regressions, timeline=timeline), self.zeros, self._placebos)

    def _changes(self, subject: EventOrSum) -> Figures:
        regressions, days = self.fitted.regressions, list(subject.days)
        direct = np.full(len(regressions.raw), np.nan)
        direct[len(self.fitted.panel.shown) - 1] = self.fitted.direct.car[0, days].sum()
        return {
            "raw_bp": regressions.raw[:, days].sum(axis=1),
            "dummy_bp": regressions.dummy[:, days].sum(axis=1),
            "direct_bp": direct,
        }

    def sums_without_dummy(self) -> Iterator[Record]:
        """Yield a sum's rows without the dummy, if it moves them much or changes significance."""
        for subject in (each for each in self._subjects if each.days and not each.event):
            members, moved = subject.among(self.zeros), np.abs(self._changes(subject)["dummy_bp"])
            if not (moved >= _SMALLEST_BP).any():
                continue
            given, without = (each.summed(members) for each in (self._tests, self._without_dummy))
            smaller = np.minimum(np.abs(given["car_bp"]), np.abs(without["car_bp"]))
            turned = (given["p_robust"] < LEVEL) != (without["p_robust"] < LEVEL)
            matters = (moved >= _SMALLEST_BP) & ((moved > DUMMY_SHARE * smaller) | turned)
            if matters.any():
                keys = {name: subject.keys[name] for name in ("country", "maturity", "group")}
                figures = by_channel({name: without[name] for name in ("car_bp", *ROBUST)})
                for channel, own, flag in zip(
                    self.fitted.panel.shown, figures, matters, strict=False
                ):
                    yield keys | {"channel": channel, **own, "matters": bool(flag)}

    @cached_property
    def _listed_by_day_0(self) -> dict[int, list[date]]:
        by_day: dict[int, list[date]] = {}
        for listed in self.fitted.events.dates.tolist():
            by_day.setdefault(self.fitted.timeline.day_0(listed), []).append(listed)
        return by_day

    def _neighbour_notes(self, event: Event, day_0: int) -> Iterator[Note]:
        if same_day := [other for other in self._listed_by_day_0[day_0] if other != event.date]:
            yield same_day_0(same_day)
        reach = len(self.fitted.timeline.method.window) - 1
        near = (at for at in range(day_0 - reach, day_0 + reach + 1) if at != day_0)
        if others := [other for at in near for other in self._listed_by_day_0.get(at, [])]:
            yield window_shared(others)


def by_channel(figures: Figures) -> list[dict[str, float]]:
    columns = (values.tolist() for values in figures.values())
    return [dict(zip(figures, row, strict=True)) for row in zip(*columns, strict=True)]
