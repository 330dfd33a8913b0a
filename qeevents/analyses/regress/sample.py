"""Select the events that have all the numbers that a regression needs."""

from collections.abc import Iterator
from dataclasses import dataclass

import pandas as pd

from qeevents.analyses.regress import notes
from qeevents.analyses.regress.settings import (
    DAILY,
    EVENTS,
    Specification,
    numeric_columns,
    usual_regressors,
)
from qeevents.base.arguments import choose
from qeevents.base.caller import option
from qeevents.base.errors import DataError, UsageError
from qeevents.base.notes import Note
from qeevents.base.results import Result
from qeevents.base.text import listing, suggestion
from qeevents.events.event import COUNTRY_SEPARATOR, notes_if_used
from qeevents.events.notes import columns_of_numbers, listed_twice, not_all_numbers


@dataclass(frozen=True)
class Sample:
    """The events that have every number needed, in order of date."""

    events: pd.DataFrame
    on: list[str]
    outcome: str | None
    notes: tuple[Note, ...]


def select_sample(events: pd.DataFrame, spec: Specification, outcome: str | None = None) -> Sample:
    outcome = _column(events, outcome) if outcome else None
    on = list(dict.fromkeys(_column(events, name) for name in spec.on))
    if outcome in on:
        raise UsageError(f"{outcome} cannot be regressed on itself. Take it out of {option('on')}.")
    if spec.design != DAILY:
        on = on or [name for name in usual_regressors(events) if name != outcome]
    if not on and spec.design == EVENTS and not spec.contrast:
        raise DataError(f"There is nothing to regress on. {_choices(events)}")
    chosen = _chosen(events, spec).sort_values("date", kind="stable")
    used = [*on, *filter(None, [outcome])]
    absent = chosen[used].isna()
    if empty := [name for name in used if absent[name].all()]:
        raise DataError(f"None of these events has a value of {listing(empty)}. Choose others.")
    lacking = absent.any(axis="columns")
    whole = chosen[~lacking]
    telling_apart = whole.columns.intersection(["country", "announced_at", "bank"])
    by_group = ["group"] if spec.design == DAILY or spec.contrast else []
    repeated = whole.duplicated(["date", *used, *telling_apart, *by_group])
    said = [note for note in notes_if_used(events, spec.by) if note.kind != columns_of_numbers.name]
    if spec.by != "group" and not (spec.groups or by_group):
        said.append(notes.by_not_used(spec.by))
    said += [listed_twice(day) for day in dict.fromkeys(whole["date"][repeated].dt.date)]
    if lacking.any():
        columns = [name for name in used if absent[name].any()]
        said.append(notes.events_lack_values(list(chosen["date"][lacking].dt.date), columns))
        said += _missing_for_countries(chosen, columns)
    return Sample(whole[~repeated].reset_index(drop=True), on, outcome, tuple(said))


def _missing_for_countries(events: pd.DataFrame, columns: list[str]) -> Iterator[Note]:
    """Name the countries that drop out, since none of their events has a value of a column."""
    if "country" not in events:
        return
    own = events.assign(country=events["country"].str.split(COUNTRY_SEPARATOR)).explode("country")
    counts = own.groupby("country")[columns].count()
    for name in columns:
        if "" not in counts.index[counts[name] > 0] and (
            countries := list(filter(None, counts.index[counts[name] == 0]))
        ):
            yield notes.missing_for_countries(name, countries)


def _chosen(events: pd.DataFrame, spec: Specification) -> pd.DataFrame:
    known = dict.fromkeys(filter(None, events["group"]))
    if spec.groups and not known:
        raise UsageError(f"These events have no groups. Leave out {option('group')}.")
    wanted = [choose(group, known, "group").casefold() for group in spec.groups]
    grouped = events[events["group"].str.casefold().isin(wanted)] if wanted else events
    if spec.contrast and not spec.contrast.of_countries:
        on_a_side = grouped["group"].map(lambda group: spec.side_of(group, "") is not None)
        grouped = grouped[on_a_side.astype(bool)]
        if grouped.empty:
            raise UsageError(f"{option('group')} leaves no event to contrast. Leave it out.")
    days = grouped["date"].dt.date
    if not (inside := days.between(spec.start, spec.end)).any():
        raise DataError(
            f"No event is in that span: they run from {days.min()} to {days.max()}. "
            f"Change {option('start')} or {option('end')}."
        )
    return pd.DataFrame(grouped[inside])


def _column(events: pd.DataFrame, name: str) -> str:
    columns = {str(column).casefold(): str(column) for column in events}
    column, numeric = columns.get(name.strip().casefold()), numeric_columns(events)
    if column is None:
        raise DataError(
            f"The events have no column {name!r}.{suggestion(name, numeric)} {_choices(events)}"
        )
    if column not in numeric:
        for note in not_all_numbers.only(Result.of(events).notes):
            if note.figures["column"] == column:
                raise DataError(f"The column {column} is not all numbers. {note.figures['fault']}")
        raise DataError(f"The events' column {column} holds no numbers. {_choices(events)}")
    return column


def _choices(events: pd.DataFrame) -> str:
    if numeric := numeric_columns(events):
        return f"Name columns with {option('on')}, from: {listing(numeric, 30)}."
    return (
        f"These events have no column of numbers. Give {option('events')} a table that has, such "
        "as `qeevents surprises` makes."
    )
