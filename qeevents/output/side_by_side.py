"""Join the tables of several results into one, with a column for each result."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from qeevents.base.text import listing
from qeevents.output.layout import Cell, Legend, Row, Table

RowKey = tuple[str, str, str, int]
"""A row's heading, the row that it continues, its own title, and how often that has come before."""


class ChannelTable(NamedTuple):
    """One result's figures for one yield and channel."""

    subject: str
    channel: str
    table: Table


def joined(name: str, title: str, tables: Sequence[tuple[str, Table]]) -> Table:
    """Set named tables side by side. Rows with the same title become one row."""
    keyed = [dict(_keyed_rows(table)) for _, table in tables]
    rows = []
    for key in _merged_order(keyed):
        first = next(each[key] for each in keyed if key in each)
        cells: list[Cell] = [first.cells[0]]
        for each, (_, table) in zip(keyed, tables, strict=True):
            cells += each[key].cells[1:] if key in each else [""] * (len(table.header) - 1)
        rows.append(Row(cells, first.kind))
    header = [
        f"{own}: {heading}" if heading else own
        for own, table in tables
        for heading in table.header[1:]
    ]
    titles = list(dict.fromkeys(table.title for _, table in tables))
    notes = _notes([(own, [table.title] * (len(titles) > 1)) for own, table in tables], ".")
    notes += _notes([(own, table.notes) for own, table in tables])
    title = f"{title}. {titles[0]}" if len(titles) == 1 else title
    return Table(name, title, [tables[0][1].header[0], *header], rows, notes)


def _keyed_rows(table: Table) -> Iterator[tuple[RowKey, Row]]:
    heading = above = ""
    seen: Counter[tuple[str, str, str]] = Counter()
    for row, cells in zip(table.rows, table.body, strict=True):
        title = str(cells[0])
        heading = title if row.kind == "heading" else heading
        above = above if row.kind == "detail" else title
        place = heading, above, f"{row.kind == 'detail'} {title}"
        yield (*place, seen[place]), Row(cells, row.kind)
        seen[place] += 1


def _merged_order(orders: Iterable[Iterable[RowKey]]) -> list[RowKey]:
    """Keep every table's order. A new row goes before the next row that is known already."""
    merged: list[RowKey] = []
    for order in orders:
        at, known = len(merged), set(merged)
        for key in reversed(list(order)):
            if key in known:
                at = merged.index(key)
            else:
                merged.insert(at, key)
    # A row that continues another must stay under it, and a section must stay whole.
    first: dict[tuple[str, ...], int] = {}
    for at, key in enumerate(merged):
        first.setdefault(key[:1], at)
        first.setdefault(key[:2], at)
    return sorted(merged, key=lambda key: (first[key[:1]], first[key[:2]]))


def _notes(by_name: Sequence[tuple[str, Sequence[str]]], ending: str = "") -> list[str]:
    """Give each note once, led by the names of its columns unless it is about all."""
    holders: dict[str, dict[str, None]] = {}
    for name, notes in by_name:
        for note in notes:
            for part in (
                re.split(r"(?<=\.) (?=[A-Z])", note) if isinstance(note, Legend) else [note]
            ):
                holders.setdefault(part + ending, {})[name] = None
    everyone = {name for name, _ in by_name}
    by_holders: dict[str, list[str]] = {}
    for note, names in holders.items():
        lead = "" if set(names) == everyone else f"{listing(names, 30)}: "
        by_holders.setdefault(lead, []).append(note)
    return [
        lead + " ".join(notes)
        for lead, notes in sorted(by_holders.items(), key=lambda each: bool(each[0]))
    ]
