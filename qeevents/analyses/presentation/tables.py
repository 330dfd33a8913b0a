"""What tables of events share: their rows, and the footnotes under them."""

from collections import namedtuple
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import pandas as pd

from qeevents.analyses.presentation.further_rows import further_words
from qeevents.analyses.presentation.words import PART, channel_subject, channel_title, in_order
from qeevents.analyses.study.notes import (
    dummy_matters,
    no_event_in_sum,
    not_estimated,
    sum_incomplete,
)
from qeevents.analyses.study.quote_faults import quotes_in_doubt, sum_in_doubt
from qeevents.analyses.study.yield_notes import (
    cds_of_another_maturity,
    cds_rolls_subtracted,
    contract_omits_redenomination,
)
from qeevents.base.arguments import choose
from qeevents.base.caller import option
from qeevents.base.notes import INFO, SERIOUS, Note
from qeevents.base.text import counted, listing
from qeevents.estimation.timeline import data_begin, data_end
from qeevents.output.layout import Cell, Row, day
from qeevents.output.paper import NOTES
from qeevents.quotes.names import SeriesName


def rows_of(frame: pd.DataFrame) -> Iterator[Any]:
    """Yield rows as named tuples, whose fields no type checker can know."""
    # This is several times faster than `itertuples`, which reads columns of text cell by cell.
    fields = _row_type(tuple(frame.columns))
    return map(fields._make, zip(*(column.tolist() for _, column in frame.items()), strict=True))


@lru_cache(maxsize=32)
def _row_type(columns: tuple[str, ...]) -> Any:
    return namedtuple("Row", columns, rename=True)


def event_name(row: Any) -> str:
    """Name an event by its date, and a sum by its label."""
    return day(row.date) or str(row.label)


def event_row(row: Any, cells: Sequence[Cell]) -> Row:
    name = event_name(row) + (PART if sum_incomplete.among(row.notes) else "")
    return Row([name, *cells], "sum" if pd.isna(row.date) else "plain")


def by_event(rows: pd.DataFrame, across: str) -> list[dict[Any, Any]]:
    """Gather each event's rows, or each sum's, by the value in the column `across`."""
    events: dict[tuple[object, str], dict[Any, Any]] = {}
    for row in rows_of(rows):
        events.setdefault((row.group, day(row.date)), {})[getattr(row, across)] = row
    return list(events.values())


def by_yield_and_channel(
    table: pd.DataFrame,
) -> Iterator[tuple[str, str, pd.DataFrame, pd.DataFrame]]:
    """Yield a sheet's name, the start of a title, the rows, and those of the leading channel."""
    for (country, maturity), held in table.groupby(["country", "maturity"], sort=False):
        channels = {each: held[held["channel"] == each] for each in in_order(held["channel"])}
        leading = next(iter(channels.values()))
        for channel, rows in channels.items():
            yield f"{country} {maturity} {channel}", channel_subject(held, channel), rows, leading


_MOST_SERIOUS_LINES = 3
"""The most lines for one kind of serious note. Every other kind gets one line."""
_OUTSIDE = (data_begin.name, data_end.name)
_CONSEQUENCES = {each.name for each in (sum_in_doubt, sum_incomplete, no_event_in_sum)}
"""Notes on a sum that follow from those on its events, and so come after them."""


def wants_all(notes: str) -> bool:
    return choose(notes, NOTES, "choice of notes") == "all"


@dataclass(frozen=True)
class _Footnote:
    event: str
    where: str
    note: Note
    on_whole: bool

    def __str__(self) -> str:
        return _line(f"{self.event}{self.where}", self.note)

    @property
    def rank(self) -> tuple[int, bool]:
        return self.note.severity.rank, self.note.kind in _CONSEQUENCES


def is_outside_the_data(row: Any) -> bool:
    """Say whether a row's event lies before the first quote or after the last.

    A sum with no estimate at all counts too, as it has no more to show.
    """
    return any(map(_says_outside, row.notes)) or no_event_in_sum.among(row.notes)


def _says_outside(note: Note) -> bool:
    return note.kind == not_estimated.name and note.figures["reason"] in _OUTSIDE


def footnotes(rows: pd.DataFrame, every: bool) -> list[str]:
    """Word the notes on some rows of one country, the serious first."""
    return _worded(list(_gathered(rows)), every)


def cds_words(on_the_result: Sequence[Note], rows: pd.DataFrame) -> list[str]:
    """Repeat under a table what the choice of CDS means for its channels."""
    kinds = cds_of_another_maturity, contract_omits_redenomination, cds_rolls_subtracted
    notes = [note for kind in kinds for note in kind.only(on_the_result)]
    if not notes:
        return []
    keys = rows[["country", "maturity"]].drop_duplicates().to_numpy().tolist()
    shown = {(country, maturity) for pooled, maturity in keys for country in pooled.split(",")}
    return [
        note.text
        for note in notes
        if any((name.issuer, name.maturity) in shown for name in map(SeriesName.parse, note.series))
    ]


def channel_notes(
    legend: Sequence[str], rows: pd.DataFrame, leading: pd.DataFrame, every: bool
) -> list[str]:
    """Return the footnotes of one channel's table, where each channel has its own table.

    The first channel gets the legend and all its notes. Each other one gets only new serious notes.
    """
    if rows is leading:
        return [*legend, *further_words(rows), *footnotes(rows, every)]
    said = {(each.event, each.note.text) for each in _gathered(leading)}
    new = (each for each in _gathered(rows) if (each.event, each.note.text) not in said)
    explained = further_words(leading)
    return [
        *(words for words in further_words(rows) if words not in explained),
        *_worded([each for each in new if every or each.note.severity == SERIOUS], every),
    ]


def _worded(found: list[_Footnote], every: bool) -> list[str]:
    found = sorted(found, key=lambda each: each.rank)
    if every:
        return list(map(str, found))
    outside = [each for each in found if _says_outside(each.note) and not each.where]
    found = [each for each in found if not _says_outside(each.note) or each.where]
    by_kind: dict[tuple[str, object], list[_Footnote]] = {}
    for each in _worth_a_line(found):
        by_kind.setdefault((each.note.kind, each.note.figures.get("reason")), []).append(each)
    lines, worded = [_outside_words(outside)] if outside else [], 0
    for alike in by_kind.values():
        for line, count in _briefly(alike):
            lines.append(line)
            worded += count
    if rest := len(found) - worded:
        lines.append(f"{option('notes', 'all')} adds {counted(rest, 'more note')}.")
    return lines


def _outside_words(outside: Sequence[_Footnote]) -> str:
    events = sorted({each.event for each in outside})
    which = f"{len(events)} events lie outside the data"
    which = f"{listing(events)}: not estimated" if len(events) <= 3 else which
    reasons = dict.fromkeys(each.note.text.partition(": ")[2] for each in outside)
    return f"{which}: {', and '.join(reasons)}."


def _worth_a_line(found: Sequence[_Footnote]) -> list[_Footnote]:
    """Leave out what is only information, what the table's rows show, and a doubt said already."""
    said_already = {dummy_matters.name}
    if quotes_in_doubt(each.note for each in found if each.note.kind != sum_in_doubt.name):
        said_already.add(sum_in_doubt.name)
    return [f for f in found if f.note.severity != INFO and f.note.kind not in said_already]


def _gathered(rows: pd.DataFrame) -> Iterator[_Footnote]:
    """Yield each note once for an event, with its maturities and channels unless it is on all."""
    events: dict[tuple[str, str], list[Any]] = {}
    for row in rows_of(rows[["group", "date", "label", "maturity", "channel", "notes"]]):
        events.setdefault((row.group, day(row.date)), []).append(row)
    for found in events.values():
        holders: dict[str, tuple[Note, list[Any]]] = {}
        for row in found:
            for note in row.notes:
                holders.setdefault(note.text, (note, []))[1].append(row)
        for note, held in holders.values():
            channels = _some(held, found, "channel")
            places = [*_some(held, found, "maturity"), *map(channel_title, channels)]
            where = f" ({', '.join(places).lower()})" if places else ""
            yield _Footnote(event_name(found[0]), where, note, not channels or "yield" in channels)


def _some(held: Sequence[Any], found: Sequence[Any], column: str) -> list[str]:
    """List the values that some rows have, or none if the other rows have no more."""
    if len(held) == len(found):
        return []
    values = list(dict.fromkeys(getattr(row, column) for row in held))
    return values if len(values) < len({getattr(row, column) for row in found}) else []


def _briefly(alike: Sequence[_Footnote]) -> Iterator[tuple[str, int]]:
    """Yield the lines for notes of one kind, each with the number of notes that it covers."""
    by_text: dict[str, list[_Footnote]] = {}
    for each in sorted(alike, key=lambda f: (not f.on_whole, not f.note.figures.get("flips"))):
        by_text.setdefault(each.note.text, []).append(each)
    most = _MOST_SERIOUS_LINES if alike[0].note.severity == SERIOUS else 1
    shown: list[list[_Footnote]] = []
    named: set[str] = set()
    for same in by_text.values():
        if len(shown) < most and not named.issuperset(each.event for each in same):
            shown.append(same)
            named.update(each.event for each in same)
    others = list(dict.fromkeys(each.event for each in alike if each.event not in named))
    for same in shown:
        where = same[0].where if len({each.where for each in same}) == 1 else ""
        line = _line(listing(each.event for each in same) + where, same[0].note)
        similar = f" Similar notes: {listing(others)}." if others and same is shown[-1] else ""
        yield line + similar, len(same)


def _line(subject: str, note: Note) -> str:
    return f"{subject}: {note}{'' if note.text.endswith(('?', '.')) else '.'}"
