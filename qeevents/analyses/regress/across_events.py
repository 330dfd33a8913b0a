"""The usual design: one regression for each yield and channel, with a row for each event."""

from collections.abc import Iterator, Sequence
from itertools import compress

import numpy as np

from qeevents.analyses.regress import notes
from qeevents.analyses.regress.changes import YieldChanges
from qeevents.analyses.regress.fits import (
    Fit,
    Record,
    at_each_horizon,
    fit_notes,
    on_side,
    require_identified,
    with_contrast,
)
from qeevents.analyses.regress.least_squares import (
    ChangeSpans,
    constant_regressors,
    fit_slopes,
    persistent_regressors,
)
from qeevents.analyses.regress.losses import notes_on_losses
from qeevents.analyses.regress.sample import Sample
from qeevents.analyses.regress.settings import Specification
from qeevents.analyses.study.fitting import Study
from qeevents.analyses.study.raw_changes import change_in
from qeevents.base.errors import DataError
from qeevents.base.notes import Note


def regress_yield(study: Study, changes: YieldChanges) -> tuple[list[Record], list[Note]]:
    """Return one yield's rows and notes."""
    spec, shown = changes.spec, changes.panel.shown
    losses = list(notes_on_losses(changes.placement, spec.changes_end))
    lead = [f"{changes.bond}:", *map(str, notes.events_left_out.only(losses))]
    fits, skipped = at_each_horizon(spec.changes_end, lambda end: _fits_at(changes, end), lead)
    fits.sort(key=lambda fit: shown.index(fit.channel))
    ends = list(dict.fromkeys(fit.horizon or 0 for fit in fits))
    said = [
        *losses,
        *changes.notes_on_shared_days(ends),
        *_notes_on_overlap(changes, ends),
        *changes.notes_on_faults(ends),
        *skipped,
        *fit_notes(fits, list(changes.sample.events.columns), projected=bool(spec.horizons)),
    ]
    keys = changes.keys(study, spec.changes_end)
    return [keys | row for fit in fits for row in fit.rows()], said


def _fits_at(changes: YieldChanges, end: int) -> list[Fit]:
    spec, on = changes.spec, changes.sample.on
    by_channel: dict[str, list[Fit]] = {channel: [] for channel in changes.panel.shown}
    for side, name in spec.sides:
        day_0, first_event, regressors = changes.event_days(changes.usable(end, side))
        days = changes.placement.dates[first_event].tolist()
        with on_side(name):
            require_identified(regressors, on, days)
        spans = ChangeSpans(day_0, abs(end - spec.base))
        for channel, fits in by_channel.items():
            change = change_in(changes.panel, channel, day_0 + spec.base, day_0 + end)
            slopes = fit_slopes(change, regressors, spec.errors, spans)
            fits.append(Fit(channel, end, on, days, slopes, len(days), spec.errors, name))
    return [fit for fits in by_channel.values() for fit in with_contrast(fits, spec.contrast)]


def _notes_on_overlap(changes: YieldChanges, ends: Sequence[int]) -> Iterator[Note]:
    placement = changes.placement
    usable = {end: placement.usable(end) for end in ends}
    overlapping = [
        end
        for end, flags in usable.items()
        if ChangeSpans(np.unique(placement.day_0[flags]), abs(end - placement.base)).overlap
    ]
    if overlapping:
        yield notes.changes_overlap(min(overlapping, key=abs) if changes.spec.horizons else None)
        used = np.any(list(usable.values()), axis=0)
        if (persistent := persistent_regressors(changes.regressors[used])).any():
            yield notes.persistent_regressors(list(compress(changes.sample.on, persistent)))


def outcome_fits(sample: Sample, spec: Specification) -> list[Fit]:
    """Regress a column of the events. Its name stands in the place of a channel."""
    outcome, fits = str(sample.outcome), []
    sides = [spec.side_of(group, "") for group in sample.events["group"]]
    for side, name in spec.sides:
        events = sample.events.loc[np.array([each == side for each in sides])]
        days = list(events["date"].dt.date)
        regressors, values = (events[each].to_numpy(float) for each in (sample.on, [outcome]))
        with on_side(name):
            require_identified(regressors, sample.on, days)
            if constant_regressors(values).any():
                raise DataError(
                    f"{outcome} is the same at all {len(days)} events. Choose another outcome."
                )
        slopes = fit_slopes(values[:, 0], regressors, spec.errors)
        fits.append(Fit(outcome, None, sample.on, days, slopes, len(days), spec.errors, name))
    return with_contrast(fits, spec.contrast)
