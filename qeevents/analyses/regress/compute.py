"""Regress each channel's raw change, or one column of the events, in the design that was chosen."""

import pandas as pd

from qeevents.analyses.regress import notes
from qeevents.analyses.regress.across_countries import (
    PanelRegressions,
    panel_notes,
    panel_outcome_fits,
)
from qeevents.analyses.regress.across_events import outcome_fits, regress_yield
from qeevents.analyses.regress.changes import YieldChanges
from qeevents.analyses.regress.daily import DailyRegressions
from qeevents.analyses.regress.fits import Record, fit_notes, rows_table
from qeevents.analyses.regress.losses import notes_on_losses
from qeevents.analyses.regress.sample import Sample, select_sample
from qeevents.analyses.regress.settings import DAILY, PANEL, Specification
from qeevents.analyses.study.fitting import Study, for_each_bond
from qeevents.analyses.study.yield_notes import YieldNotes
from qeevents.base.caller import option
from qeevents.base.errors import DataError
from qeevents.base.results import Result
from qeevents.events.event import Events, end_of_list, events_in
from qeevents.quotes.names import SeriesName
from qeevents.quotes.sample import are_synthetic


def regress_channels(study: Study, events: pd.DataFrame, spec: Specification) -> Result:
    """Return a row for each yield or panel, channel, horizon and regressor.

    `events` is a frame from `read_events`, and takes the place of the study's own.
    """
    if are_synthetic(events) and not study.quotes.synthetic:
        raise DataError(
            "Those surprises are synthetic, and these quotes are real. "
            f"Give {option('events')} real ones, such as `qeevents surprises` makes."
        )
    sample = select_sample(events, spec)
    spec = spec.with_errors(sample.on)
    listed = tuple(events_in(sample.events))
    study = study.with_events(Events(listed, listed, once_a_day=False, ends=end_of_list(events)))
    yield_notes = YieldNotes(*sample.notes)
    rows = (_panels if spec.design == PANEL else _each_yield)(study, sample, spec, yield_notes)
    context = {**spec.as_data(), "on": sample.on}
    return study.result("regress", rows_table(rows), yield_notes.notes, **context)


def _each_yield(
    study: Study, sample: Sample, spec: Specification, yield_notes: YieldNotes
) -> list[Record]:
    def rows_of(bond: SeriesName) -> list[Record]:
        changes = YieldChanges.of(study, bond, study.events_of(bond), sample, spec)
        if spec.design == DAILY:
            rows, said = DailyRegressions(study, changes).rows_and_notes()
        else:
            rows, said = regress_yield(study, changes)
        changes.describe(study, yield_notes)
        for note in said:
            yield_notes.add(note, bond)
        return rows

    return [row for held in for_each_bond(study, yield_notes, rows_of) for row in held]


def _panels(
    study: Study, sample: Sample, spec: Specification, yield_notes: YieldNotes
) -> list[Record]:
    def changes_of(bond: SeriesName) -> YieldChanges:
        return YieldChanges.of(study, bond, study.any_events_of(bond), sample, spec)

    alike: dict[tuple[str, str], list[YieldChanges]] = {}
    for changes in for_each_bond(study, yield_notes, changes_of):
        alike.setdefault((changes.bond.kind, changes.bond.maturity), []).append(changes)
    rows, failures = [], {}
    for (_, maturity), yields in alike.items():
        try:
            own, said = PanelRegressions(study, yields, sample, spec).rows_and_notes()
        except DataError as error:
            failures[maturity] = error
            continue
        rows += own
        for note in said:
            yield_notes.add(note.placed(maturity) if len(alike) > 1 else note)
        for changes in yields:
            changes.describe(study, yield_notes)
            ends = spec.changes_end
            losses = [note.as_detail() for note in notes_on_losses(changes.placement, ends)]
            for note in (
                *losses,
                *changes.notes_on_shared_days(ends),
                *changes.notes_on_faults(ends),
            ):
                yield_notes.add(note, changes.bond)
    for maturity, failure in failures.items():
        if not rows:
            raise failure
        yield_notes.add(notes.no_panel_of(maturity, str(failure)))
    return rows


def regress_outcome(events: pd.DataFrame, outcome: str, spec: Specification) -> Result:
    """Return a row for each regressor. The outcome's name stands in the place of a channel."""
    sample = select_sample(events, spec, outcome)
    spec = spec.with_errors(sample.on)
    if spec.design == PANEL:
        fits = panel_outcome_fits(sample, spec)
        said = panel_notes(fits, sample, spec)
    else:
        fits = outcome_fits(sample, spec)
        said = fit_notes(fits, list(events.columns), projected=False)
    blank = dict.fromkeys(("maturity", "split", "curve"), "")
    rows = [blank | {"country": ",".join(f.countries)} | row for f in fits for row in f.rows()]
    context = {**spec.as_data(), "outcome": sample.outcome, "on": sample.on}
    return Result(
        rows_table(rows), (*sample.notes, *said), are_synthetic(events), "regress", context
    )
