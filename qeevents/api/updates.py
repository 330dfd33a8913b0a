"""How a load changes the quotes that a store already holds."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date

import numpy as np
import pandas as pd

from qeevents.base.arrays import Flags
from qeevents.base.caller import either
from qeevents.base.notes import CAUTION, INFO, Note, kind
from qeevents.base.text import counted
from qeevents.quotes.names import SeriesName
from qeevents.quotes.quality import frequency
from qeevents.quotes.series import History, Quotes, Source, inventory_table, shared_days
from qeevents.quotes.store import merged, without
from qeevents.quotes.units import in_study_units
from qeevents.readers.collector import Reading
from qeevents.readers.notes import inferred_series_left_out
from qeevents.readers.options import EVERY_ROLL, parse_shifts
from qeevents.readers.series.shifts import moved


@dataclass(frozen=True)
class Update:
    """A store's quotes after a load, with a row for each series loaded."""

    quotes: Quotes
    table: pd.DataFrame
    notes: tuple[Note, ...]


def update(old: Quotes, reading: Reading, *, dry_run: bool) -> Update:
    spared = sorted(
        (name for name in reading.incidental if name in old and _displaces(old, reading, name)),
        key=lambda name: name.order,
    )
    new = without(reading.quotes, spared)
    notes = [
        inferred_series_left_out(
            name, reading.quotes.files(name), "The store has it from another source."
        )
        for name in spared
    ]
    fresh = ((name, _drop_misdated(old, reading, name)) for name in new.sources if name in old)
    pruned = {name: history for name, history in fresh if len(history) < len(old[name])}
    stale = {name: len(old[name]) - len(history) for name, history in pruned.items()}
    for name in (name for name in new.sources if name in old and reading.superseded.get(name)):
        pruned[name] = _without(pruned.get(name, old[name]), reading.superseded[name], new[name])
    kept = replace(old, read=lambda name: pruned[name] if name in pruned else old[name])
    kept = without(kept, [name for name, history in pruned.items() if not len(history)])
    table, changes = _differences(old, new, dry_run=dry_run)
    notes += changes
    if stale:
        notes.append(stale_quotes_dropped(list(stale), sum(stale.values()), dry_run))
    rolls = {name: _rolls(old, reading, name) for name in new.sources}
    return Update(merged(kept, new).with_rolls(rolls), table, tuple(notes))


def _displaces(old: Quotes, reading: Reading, name: SeriesName) -> bool:
    """Say whether an inferred series would overwrite one that was named explicitly.

    An inferred series may extend other inferred data of the same frequency, and nothing else.
    """
    files = {source.file for source in reading.quotes.sources[name]}
    alike = all(source.inferred_from or source.file in files for source in old.sources[name])
    return not alike or frequency(old[name].days) != frequency(reading.quotes[name].days)


def _rolls(old: Quotes, reading: Reading, name: SeriesName) -> set[str]:
    """A roll stays declared until it is withdrawn."""
    withdrawn = reading.withdrawn.get(name, ())
    kept = [] if EVERY_ROLL in withdrawn else old.rolls(name).astype(str).tolist()
    return {*kept, *reading.quotes.rolls(name).astype(str).tolist()} - set(withdrawn)


def _drop_misdated(old: Quotes, reading: Reading, name: SeriesName) -> History:
    """Return the stored quotes, without those that an earlier load put on the wrong days."""
    stored, new, arriving = old[name], reading.quotes[name], reading.quotes.sources[name]
    for source in old.sources[name]:
        if _dating(source) in map(_dating, arriving):
            continue
        same_file = bool(source.sha256) and source.sha256 in (each.sha256 for each in arriving)
        # Between two different files, a few quotes may be equal by chance.
        fewest = 1 if same_file else max(_equal_quotes(stored, new).sum(), 1) + 1
        for earlier in _as_dated_by(source, reading, name):
            equal = _equal_quotes(stored, earlier)
            if equal.sum() >= fewest and 2 * equal.sum() > np.isin(stored.days, earlier.days).sum():
                kept = ~equal | np.isin(stored.days, new.days)
                stored = History(stored.days[kept], stored.values[kept])
    return stored


def _without(stored: History, superseded: Sequence[History], new: History) -> History:
    """Drop the stored quotes that a mend has blanked or moved."""
    gone = np.any([_equal_quotes(stored, each) for each in superseded], axis=0)
    kept = ~gone | np.isin(stored.days, new.days)
    return History(stored.days[kept], stored.values[kept])


def _dating(source: Source) -> tuple[str, str]:
    return source.shift or "0", source.timezone


def _equal_quotes(stored: History, other: History) -> Flags:
    """Flag each stored quote that `other` has too, on the same day."""
    _, here, there = np.intersect1d(stored.days, other.days, return_indices=True)
    equal = np.zeros(len(stored), dtype=bool)
    equal[here] = stored.values[here] == other.values[there]
    return equal


def _as_dated_by(source: Source, reading: Reading, name: SeriesName) -> Iterator[History]:
    """Yield the new quotes on the days that an earlier load's shift and time zone would give."""
    written = list(reading.as_written.get(name) or [reading.quotes[name]])
    zones = {each.timezone for each in reading.quotes.sources[name]}
    if source.timezone and source.timezone not in zones:
        # The times of day are gone by now, but a zone moves a date by one day at most.
        steps = np.array([-1, 0, 1], dtype="timedelta64[D]")
        written = [History(each.days + step, each.values) for each in written for step in steps]
    (shifts,) = parse_shifts((source.shift or "0").split(", ")).values()
    for history in written:
        days, positions = moved(name, history, shifts)
        yield History(days, history.values[positions])


@dataclass(frozen=True)
class _Change:
    """How a series' new quotes differ from the stored ones. `largest` is in study units."""

    name: SeriesName
    added: int
    changed: int = 0
    largest: float = 0.0
    day: date = date.min


def _change(name: SeriesName, old: Quotes, after: History) -> _Change:
    days = shared_days([old[name], after]) if name in old else after.days[:0]
    if not len(days):
        return _Change(name, len(after))
    before, now = old[name].on(days), after.on(days)
    sizes = np.abs(in_study_units(name, now) - in_study_units(name, before))
    changed, largest = int(np.count_nonzero(before != now)), round(float(sizes.max()), 9)
    return _Change(name, len(after) - len(days), changed, largest, days[sizes.argmax()].item())


def _differences(old: Quotes, new: Quotes, *, dry_run: bool) -> tuple[pd.DataFrame, list[Note]]:
    changes = [_change(name, old, new[name]) for name in new.names]
    origins = ({source.inferred_from: None for source in new.sources[name]} for name in new.names)
    table = inventory_table((name, new[name].days, new.files(name)) for name in new.names).assign(
        added=[each.added for each in changes],
        changed=[each.changed for each in changes],
        largest_change=[each.largest for each in changes],
        inferred_from=["; ".join(filter(None, each)) for each in origins],
    )
    changes = sorted((each for each in changes if each.changed), key=lambda each: -each.largest)
    if not changes:
        return table, []
    series, count, worst = [c.name for c in changes], sum(c.changed for c in changes), changes[0]
    unit = "%" if worst.name.kind == "price" else " bp"
    return table, [stored_quotes_changed(series, count, dry_run, worst.largest, unit, worst.day)]


@kind(CAUTION)
def stored_quotes_changed(
    series: Sequence[object], count: int, dry_run: bool, largest: float, unit: str, day: date
) -> str:
    """`series` starts with the one that has the largest change."""
    changed = (
        f"This load {'would change' if dry_run else 'changed'} {counted(count, 'stored quote')}"
    )
    size = f"{changed}, by up to {largest:.4g}{unit} ({series[0]} on {day})."
    return (
        size
        if dry_run
        else f"{size} {either('`qeevents undo`', '`qeevents.undo`')} takes that back."
    )


@kind(INFO)
def stale_quotes_dropped(series: Sequence[object], count: int, dry_run: bool) -> str:
    return (
        f"This load {'would drop' if dry_run else 'dropped'} {counted(count, 'stored quote')} that "
        "an earlier load had put on other days."
    )
