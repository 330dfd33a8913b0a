"""Several named results side by side, as papers show their specifications."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from importlib import import_module
from inspect import signature
from typing import Any

import pandas as pd

from qeevents.analyses import ANALYSES
from qeevents.analyses.presentation.words import channel_title, in_order
from qeevents.base.arguments import choose, refuse_unknown
from qeevents.base.errors import UsageError
from qeevents.base.results import Result, worded
from qeevents.base.text import listing
from qeevents.channels.splits import CHANNELS
from qeevents.output.layout import Table
from qeevents.output.side_by_side import ChannelTable, joined
from qeevents.output.tables import Tables

_WHOLE = "yield"
OwnTables = Callable[[Any, str | None, dict[str, Any]], Tables]


def side_by_side(
    results: Mapping[str, Any], channel: str | None, options: dict[str, Any], own_tables: OwnTables
) -> Tables:
    """Return a table for each channel, and for each yield if a result has several.

    An analysis takes part through the function `by_channel` in its `tables.py`. One that has none
    has its own tables joined whole.
    """
    analyses = {each.analysis for each in results.values()}
    if len(analyses) != 1 or not all(isinstance(each, Result) for each in results.values()):
        held = f"are of {listing(sorted(analyses))}" if results else "are none"
        raise UsageError(f"Side by side go frames of one analysis, and these {held}.")
    (analysis,) = analyses
    package = ANALYSES[analysis].package if analysis in ANALYSES else None
    by_channel = package and getattr(import_module(f"{package}.tables"), "by_channel", None)
    if by_channel:
        refuse_unknown(options, list(signature(by_channel).parameters)[1:])
        given = {name: each for name, each in options.items() if each is not None}
        parts = {name: list(by_channel(each, **given)) for name, each in results.items()}
        tables = list(_by_yield_and_channel(parts, channel))
    else:
        own = {name: own_tables(each, channel, options).tables() for name, each in results.items()}
        tables = list(_by_position(own))
    return Tables(_stacked(results), lambda: tables, brief="notes" not in options)


def _by_yield_and_channel(
    parts: Mapping[str, list[ChannelTable]], wanted: str | None
) -> Iterator[Table]:
    # Results of one yield each are compared whatever their yields, such as Italy's and Spain's.
    one_each = all(len({part.subject for part in held}) == 1 for held in parts.values())
    columns: dict[str, dict[str, list[tuple[str, Table]]]] = {}
    for name, held in parts.items():
        for subject, channel, table in held:
            by_channel = columns.setdefault("" if one_each else subject, {})
            by_channel.setdefault(channel if channel in CHANNELS else _WHOLE, []).append(
                (name, table)
            )
    channels = in_order(channel for by_channel in columns.values() for channel in by_channel)
    chosen = [choose(wanted, channels, "channel")] if wanted else channels
    only_yields = {part.channel for held in parts.values() for part in held} <= {_WHOLE, *CHANNELS}
    for subject, by_channel in columns.items():
        for channel in (each for each in chosen if each in by_channel):
            what = channel_title(channel) if only_yields or channel != _WHOLE else "Side by side"
            titles = {table.title for _, table in by_channel[channel]}
            what = f"{subject}, {what.lower()}" if subject and len(titles) > 1 else what
            yield joined(f"{subject} {channel}".strip(), what, by_channel[channel])


def _by_position(own: Mapping[str, Sequence[Table]]) -> Iterator[Table]:
    if len({len(tables) for tables in own.values()}) > 1:
        counts = listing(f"{name} has {len(tables)}" for name, tables in own.items())
        raise UsageError(
            f"These results need as many tables each, but {counts}. Filter their rows."
        )
    for tables in zip(*own.values(), strict=True):
        yield joined(tables[0].name, "Side by side", list(zip(own, tables, strict=True)))


def _stacked(results: Mapping[str, Result]) -> Result:
    """Return the tidy data of all the results, with each row's result in a last column."""
    table = pd.concat({name: worded(each.table) for name, each in results.items()})
    table = table.assign(result=table.index.get_level_values(0)).reset_index(drop=True)
    notes = tuple(note.placed(name) for name, each in results.items() for note in each.notes)
    return Result(table, notes, any(each.synthetic for each in results.values()))
