"""A brief's one table, which its finding heads."""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from math import nan

import pandas as pd

from qeevents.analyses.brief.words import (
    NO_MOVE,
    days_words,
    event_words,
    finding,
    level,
    wholes,
)
from qeevents.analyses.presentation.tables import cds_words, rows_of, wants_all
from qeevents.analyses.presentation.words import channel_title, in_order, split_words, unit_words
from qeevents.analyses.study.quote_faults import quotes_in_doubt
from qeevents.base.caller import option
from qeevents.base.notes import INFO, Note
from qeevents.base.results import Result
from qeevents.base.text import counted, listing
from qeevents.channels.splits import CHANNELS
from qeevents.output.layout import Cell, Legend, Number, Row, Table, day
from qeevents.output.tables import Tables
from qeevents.quotes.countries import country_name

_DOUBT, _PROVISIONAL = " (?)", " (p)"
_MOST_OF_A_KIND = 2


def tabulate(result: Result, notes: str = "brief") -> Tables:
    every = wants_all(notes)
    return Tables(
        result, lambda: [_table(result, every)], brief=not every, figure=partial(_svg, result)
    )


def _svg(result: Result) -> bytes:
    from qeevents.analyses.brief.figures import plot
    from qeevents.output.figure_style import picture, styled

    return picture(styled(partial(plot, result), synthetic=result.synthetic), "svg")


def _table(result: Result, every_note: bool) -> Table:
    table = result.table
    channels = [each for each in in_order(table["channel"]) if each in CHANNELS]
    by_country = table["maturity"].nunique() == 1 and table["country"].nunique() > 1
    body, country, several = [], None, table["country"].nunique() > 1
    for (code, maturity), rows in table.groupby(["country", "maturity"], sort=False):
        name = str(rows["series"].iloc[0]) if "series" in rows else country_name(str(code))
        if not (by_country or "series" in rows):
            body += [Row([name], "heading")] if code != country and several else []
            name, country = str(maturity), code
        body.append(Row(_cells(name + _marks(rows, table), rows, channels)))
    first = "Series" if "series" in table else "Country" if by_country else "Term"
    titles = [channel_title(each, short=True) for each in channels]
    header = [first, "Before", "After", "Change", *titles, "Rank"]
    title = f"{event_words(table)}. {finding(table)}".strip().removesuffix(".")
    notes = [
        _legend(table, by_country),
        *cds_words(result.notes, table),
        *_footnotes(table, every_note),
    ]
    return Table("Brief", title, header, body, notes)


def _marks(rows: pd.DataFrame, table: pd.DataFrame) -> str:
    only_some = rows["provisional"].any() and not table["provisional"].all()
    return _PROVISIONAL * bool(only_some) + _DOUBT * any(map(quotes_in_doubt, rows["notes"]))


def _cells(name: str, rows: pd.DataFrame, channels: list[str]) -> list[Cell]:
    changes = dict(zip(rows["channel"], rows["raw_bp"], strict=True))
    parts = [Number(changes.get(channel, nan)) for channel in channels]
    for row in rows_of(wholes(rows)):
        before, after = (Number(*level(row, each)) for each in (row.before_bp, row.after_bp))
        rank = f"{row.rank} of {row.out_of}" if abs(row.raw_bp) >= NO_MOVE else "no move"
        return [name, before, after, Number(row.raw_bp), *parts, rank]
    return [name, "", "", "", *parts]


def _legend(table: pd.DataFrame, by_country: bool) -> str:
    first, one_country = table.iloc[0], table["country"].nunique() == 1
    what = f"{first['maturity']} yields. " if by_country else ""
    what = f"{country_name(first['country'])}. " if one_country else what
    what = "Levels are as quoted" if "series" in table else f"{what}Levels are in percent"
    # A holiday or a late quote may move one yield's days. Its own note then says so.
    usual = Counter(zip(table["window"], table["start"], table["end"], strict=True))
    window, start, end = usual.most_common(1)[0][0]
    marks = f" {_PROVISIONAL.strip()} is provisional." if table["provisional"].nunique() > 1 else ""
    if any(map(quotes_in_doubt, table["notes"])):
        marks += f" {_DOUBT.strip()} has quotes in doubt."
    return Legend(
        f"{what}, and raw changes in {unit_words(table)}, over {days_words(window)}: from the "
        f"close of {day(start)} to that of {day(end)}. {split_words(table)}The rank is by size, "
        f"among this event and the earlier {listing(table['among'].unique())} in the data.{marks}"
    )


def _footnotes(table: pd.DataFrame, every: bool) -> Iterator[str]:
    """Give each note once, with the yields that it is about unless it is about all."""
    several = table["country"].nunique() > 1
    places: dict[Note, dict[str, None]] = {}
    for row in rows_of(table):
        for note in row.notes:
            places.setdefault(note, {})[f"{row.country * several} {row.maturity}".strip()] = None
    count = len(table[["country", "maturity"]].drop_duplicates())
    shown: Counter[str] = Counter()
    for note in sorted(places, key=lambda note: note.severity.rank):
        if every or (note.severity != INFO and shown[note.kind] < _MOST_OF_A_KIND):
            shown[note.kind] += 1
            lead = "Note" if len(places[note]) == count else listing(places[note], 12)
            yield f"{lead}: {note.text.removesuffix('.')}."
    if rest := len(places) - shown.total():
        yield f"{option('notes', 'all')} adds {counted(rest, 'more note')}."
