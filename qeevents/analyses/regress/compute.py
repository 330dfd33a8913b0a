"""Regress each channel's raw change, or one column of the events, on other columns."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import compress
from typing import Any

import numpy as np
import pandas as pd

from qeevents.analyses.regress import notes
from qeevents.analyses.regress.fits import (
    Fit,
    details_set_aside,
    fit_notes,
    require_identified,
    rows_table,
)
from qeevents.analyses.regress.least_squares import (
    ChangeSpans,
    constant_regressors,
    fit_slopes,
    persistent_regressors,
)
from qeevents.analyses.regress.placement import Placement, fault_notes
from qeevents.analyses.regress.sample import Sample, select_sample
from qeevents.analyses.regress.settings import Specification
from qeevents.analyses.study.fitting import (
    Study,
    describe_plan,
    for_each_bond,
    market_of,
    misses_the_fed,
)
from qeevents.analyses.study.notes import day_0_misses_the_fed
from qeevents.analyses.study.yield_notes import YieldNotes
from qeevents.base.arrays import Floats
from qeevents.base.caller import option
from qeevents.base.errors import DataError
from qeevents.base.notes import Note
from qeevents.base.results import Result
from qeevents.channels.panel import Panel, build_panel
from qeevents.channels.split_choice import Coverage, choose_plan, require_daily
from qeevents.events.event import Events, events_in
from qeevents.events.market_hours import closes_before_the_fed
from qeevents.events.surprises import FACTORS, SHOCKS
from qeevents.quotes.names import SeriesName
from qeevents.quotes.sample import are_synthetic
from qeevents.quotes.units import NOISE_BP


def regress_channels(study: Study, events: pd.DataFrame, spec: Specification) -> Result:
    """Return a row for each yield, channel, horizon and regressor.

    `events` is a frame from `read_events`, and takes the place of the study's own.
    """
    if are_synthetic(events) and not study.quotes.synthetic:
        raise DataError(
            "Those surprises are synthetic, and these quotes are real. "
            f"Give {option('events')} real ones, such as `qeevents surprises` makes."
        )
    sample = select_sample(events, spec)
    listed = tuple(events_in(sample.events))
    study = study.with_events(Events(listed, listed, once_a_day=False))
    yield_notes = YieldNotes(*sample.notes)

    def rows_of(bond: SeriesName) -> list[dict[str, Any]]:
        own = study.events_of(bond)
        panel, reasons = _panel(study, bond, own, spec)
        regressions = _PanelRegressions.of(panel, own, sample, spec)
        fits, said = regressions.fit()
        describe_plan(study, panel, reasons, yield_notes)
        for note in own.notes:
            yield_notes.add(note)
        said += _missed_news(bond, own, sample, spec)
        for note in (*said, *fit_notes(fits, list(events.columns), projected=bool(spec.horizons))):
            yield_notes.add(note, bond)
        keys = panel.keys(regressions.first_day)
        return [keys | row for fit in fits for row in fit.rows()]

    rows = [row for held in for_each_bond(study, yield_notes, rows_of) for row in held]
    result = study.result("regress", rows_table(rows), yield_notes.notes, **spec.as_data())
    table, details = details_set_aside(result.table)
    return replace(
        result, table=table, context={**result.context, "on": sample.on, "fits": details}
    )


def _missed_news(
    bond: SeriesName, events: Events, sample: Sample, spec: Specification
) -> list[Note]:
    """Warn if the window may end before the Fed's news.

    Shocks without factors are likely the Fed's.
    """
    if max(spec.ends) != 0:
        return []
    if misses_the_fed(events, bond):
        return [day_0_misses_the_fed(True)]
    held = set(sample.events)
    like_the_feds = not events.bank and set(SHOCKS) <= held and held.isdisjoint(FACTORS)
    untimed = not all(event.moment for event in events.reported)
    if like_the_feds and untimed and closes_before_the_fed(market_of(bond)):
        return [day_0_misses_the_fed(False)]
    return []


def _panel(
    study: Study, bond: SeriesName, events: Events, spec: Specification
) -> tuple[Panel, list[Note]]:
    """Build the panel. The shortest change decides the split, so more horizons change no figure."""
    end = min(spec.ends, key=abs)
    coverage = Coverage(
        "events", lambda days: int(Placement(days, events.dates, spec.base).usable(end).sum())
    )
    plan, reasons = choose_plan(study.quotes, bond, study.selection, coverage)
    require_daily(study.quotes, plan)
    return build_panel(study.quotes, plan, study.signalling), reasons


@dataclass(frozen=True)
class _PanelRegressions:
    """One panel's regressions. `regressors` has a row for each of the placement's events."""

    panel: Panel
    placement: Placement
    regressors: Floats
    on: list[str]
    spec: Specification

    @classmethod
    def of(
        cls, panel: Panel, events: Events, sample: Sample, spec: Specification
    ) -> "_PanelRegressions":
        dates = np.array([event.date for event in events.listed], dtype="datetime64[D]")
        rows = np.array([event.row for event in events.listed])
        placement = Placement(panel.days, dates, spec.base, panel.discontinuities)
        return cls(
            panel, placement, sample.events[sample.on].to_numpy(float)[rows], sample.on, spec
        )

    @property
    def _ends(self) -> list[int]:
        """Day -1 is where projections start from, so it has no change of its own."""
        return [end for end in self.spec.ends if end != self.spec.base]

    @property
    def first_day(self) -> int:
        used = np.any([self.placement.usable(end) for end in self._ends], axis=0)
        return int(self.placement.day_0[used][0]) + min(self.spec.base, *self._ends)

    def fit(self) -> tuple[list[Fit], list[Note]]:
        """Fit every horizon.

        One with too few events is skipped, unless all of them have too few.
        """
        losses = list(self.placement.notes_on_losses(self._ends))
        fits: list[Fit] = []
        failed: dict[int, DataError] = {}
        for end in self._ends:
            try:
                fits += self._fits_at(end)
            except DataError as error:
                failed[end] = error
        if not fits:
            reason = failed[min(failed, key=abs)]
            lost = notes.events_left_out.only(losses)
            raise DataError(" ".join(map(str, [f"{self.panel.plan.bond}:", *lost, reason])))
        said = [*losses, *self._notes([end for end in self._ends if end not in failed])]
        if failed:
            said.append(notes.horizons_not_fitted(list(failed), str(failed[min(failed, key=abs)])))
        return sorted(fits, key=lambda fit: self.panel.shown.index(fit.channel)), said

    def _fits_at(self, end: int) -> list[Fit]:
        usable = self.placement.usable(end)
        # One day's change reflects all of that day's news, so its surprises are added up.
        day_0, first, same = np.unique(
            self.placement.day_0[usable], return_index=True, return_inverse=True
        )
        regressors = np.zeros((len(day_0), len(self.on)))
        np.add.at(regressors, same, self.regressors[usable])
        days = self.placement.dates[usable][first].tolist()
        require_identified(regressors, self.on, days)
        spans, fits = ChangeSpans(day_0, abs(end - self.spec.base)), []
        adjusted = self.panel.for_changes
        for channel in self.panel.shown:
            levels = adjusted.channels.get(channel, adjusted.bond_yield)
            change = levels[day_0 + end] - levels[day_0 + self.spec.base]
            change[np.abs(change) < NOISE_BP] = 0
            slopes = fit_slopes(change, regressors, self.spec.errors, spans)
            fits.append(Fit(channel, end, self.on, days, slopes))
        return fits

    def _notes(self, ends: list[int]) -> Iterator[Note]:
        placement = self.placement
        usable = {end: placement.usable(end) for end in ends}
        used = np.any(list(usable.values()), axis=0)
        if len(shared := placement.dates[used][1:][np.diff(placement.day_0[used]) == 0]):
            yield notes.surprises_added_up(np.unique(shared).tolist())
        overlapping = [
            end
            for end in ends
            if ChangeSpans(
                np.unique(placement.day_0[usable[end]]), abs(end - placement.base)
            ).overlap
        ]
        if overlapping:
            yield notes.changes_overlap(min(overlapping, key=abs) if self.spec.horizons else None)
            if (persistent := persistent_regressors(self.regressors[used])).any():
                yield notes.persistent_regressors(list(compress(self.on, persistent)))
        yield from fault_notes(self.panel, placement, ends)


def regress_outcome(events: pd.DataFrame, outcome: str, spec: Specification) -> Result:
    """Return a row for each regressor. The outcome's name stands in the place of a channel."""
    sample = select_sample(events, spec, outcome)
    name, days = str(sample.outcome), list(sample.events["date"].dt.date)
    regressors, values = (sample.events[each].to_numpy(float) for each in (sample.on, [name]))
    require_identified(regressors, sample.on, days)
    if constant_regressors(values).any():
        raise DataError(f"{name} is the same at all {len(days)} events. Choose another outcome.")
    fit = Fit(name, None, sample.on, days, fit_slopes(values[:, 0], regressors, spec.errors))
    blank = dict.fromkeys(("country", "maturity", "split", "curve"), "")
    table, details = details_set_aside(rows_table([blank | row for row in fit.rows()]))
    said = *sample.notes, *fit_notes([fit], list(events.columns), projected=False)
    context = {**spec.as_data(), "outcome": name, "on": sample.on, "fits": details}
    return Result(table, said, are_synthetic(events), "regress", context)
