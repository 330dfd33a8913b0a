"""The events that a regression loses, and those that it keeps though their quotes are in doubt."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import chain

import numpy as np

from qeevents.analyses.regress import notes
from qeevents.analyses.study.raw_changes import Placement, faults_in_change
from qeevents.base.arrays import runs_of
from qeevents.base.notes import Note
from qeevents.channels.panel import Panel


def notes_on_losses(placement: Placement, ends: Sequence[int]) -> Iterator[Note]:
    """Yield one note for each reason why events are left out."""
    usable = np.array([placement.usable(end) for end in ends])
    lost: dict[tuple[bool, str], tuple[Note, list[date]]] = {}
    for event in np.flatnonzero(~usable.all(axis=0)).tolist():
        reason = placement.obstacle(event, ends[int(usable[:, event].argmin())])
        key = bool(usable[:, event].any()), reason.kind
        lost.setdefault(key, (reason, []))[1].append(placement.dates[event].item())
    for (partly, _), (reason, days) in lost.items():
        yield (notes.events_lost_at_horizons if partly else notes.events_left_out)(days, reason)


def missing_changes(panel: Panel, stale_run: int | None) -> dict[int, Note]:
    """Return the days with no change though both quotes are there, and why.

    With `stale_run`, those include every change to or from a run of that many equal quotes.
    """
    missing: dict[int, Note] = {}
    for name, levels in panel.inputs.items() if stale_run else ():
        reason = notes.in_a_stale_run(name, stale_run or 0)
        for first, last in runs_of(np.diff(levels) == 0).tolist():
            if last - first + 1 >= (stale_run or 0):
                missing |= dict.fromkeys(range(max(first, 1), min(last + 2, len(levels))), reason)
    return missing | panel.discontinuities


def fault_notes(panel: Panel, placement: Placement, ends: Sequence[int]) -> Iterator[Note]:
    """One note for each series and kind of fault, over the shortest change and the longest."""
    found: dict[tuple[object, ...], tuple[Note, dict[date, None]]] = {}
    base = placement.base
    shortest = min(ends, key=lambda end: abs(end - base))
    for end in dict.fromkeys([shortest, ends[0], ends[-1]]):
        faults_at = faults_in_change(panel, placement, end)
        for event in np.flatnonzero(placement.usable(end)):
            for fault in chain(*faults_at(int(placement.day_0[event])).values()):
                days = found.setdefault((fault.kind, *fault.series), (fault, {}))[1]
                days[placement.dates[event].item()] = None
    for fault, days in found.values():
        yield notes.fault_in_regression(sorted(days), fault)
