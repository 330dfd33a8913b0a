"""Figures of the channels' levels."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from qeevents.analyses.presentation.figures import CHANNEL_LOOKS
from qeevents.analyses.presentation.words import (
    channel_title,
    in_order,
    in_time_order,
    subject_title,
    unit_words,
)
from qeevents.base.arguments import choose
from qeevents.base.results import Result
from qeevents.events.event import Event
from qeevents.output.figure_style import (
    INK,
    MUTED,
    date_axis,
    is_narrow,
    legend,
    limit_panels,
    look,
    panels,
    wrapped,
    zero_line,
)
from qeevents.quotes.countries import country_name
from qeevents.quotes.names import years
from qeevents.quotes.quality import with_gaps

_NOT_PREMIA = ("yield", "risk_free", "signalling", "term_premium")
_MOST_NAMED_GROUPS, _MOST_EVENT_LINES = 4, 24


def plot(result: Result, name: str = "channels", events: Sequence[Event] = ()) -> Figure:
    drawing = FIGURES[choose(name, FIGURES, "figure")]
    return (series_levels if "series" in result.table else drawing)(
        in_time_order(result.table, "date"), events
    )


def stacked_channels(table: pd.DataFrame, events: Sequence[Event]) -> Figure:
    """The spread over the risk-free rate, with positive premia above zero and negative below."""
    bonds = list(table[table["split"] != "none"].groupby(["country", "maturity"], sort=False))
    if not bonds:
        return curves(table, events)  # with no split there is no spread, but there is a yield
    limit_panels(len(bonds))
    title = "Spread over the risk-free rate, by channel"
    figure, axes = panels(title, len(bonds), height=3.2 if len(bonds) == 1 else 2.3, sharex=True)
    for panel, (_, rows) in zip(axes, bonds, strict=True):
        premia = [name for name in in_order(rows.columns) if name not in _NOT_PREMIA]
        levels = with_gaps(rows.set_index("date")[premia].dropna(axis="columns", how="all"))
        _stack(panel, levels)
        spread = levels.sum(axis=1, min_count=1)
        panel.plot(levels.index, spread, color=INK, linewidth=0.7, label="Whole spread")
        _mark(panel, events, rows)
        panel.set(title=f"{subject_title(rows)}, over {rows['curve'].iloc[0]}")
        panel.set(ylabel="Basis points")
        zero_line(panel)
        date_axis(panel)
    legend(figure, 6)
    return figure


def _stack(panel: Axes, levels: pd.DataFrame) -> None:
    above, below = np.zeros((2, len(levels)))
    for name in levels.columns:
        style = CHANNEL_LOOKS[name]
        values = levels[name].to_numpy()
        for base, part, label in (
            (above, values.clip(min=0), channel_title(name)),
            (below, values.clip(max=0), None),
        ):
            panel.fill_between(
                levels.index, base, base + part, facecolor=style.colour, hatch=style.hatch or None,
                edgecolor="white", linewidth=0, label=label,
            )  # fmt: skip
            base += part


def _mark(panel: Axes, events: Sequence[Event], rows: pd.DataFrame) -> None:
    """Mark these countries' events: with lines, or so many as would hide the data, with ticks."""
    first, last = rows["date"].min().date(), rows["date"].max().date()
    countries = rows["country"].unique()
    own = [event for event in events if any(map(event.applies_to, countries))] or events
    placed = (replace(event, date=event.date_in(countries[0])) for event in own)
    shown = [event for event in placed if first <= event.date <= last]
    named = len({event.group for event in shown}) <= _MOST_NAMED_GROUPS
    crowded = len(shown) > _MOST_EVENT_LINES
    groups: dict[str, list[date]] = {}
    for event in shown:
        groups.setdefault(event.group if named and not crowded else "", []).append(event.date)
    for at, (group, days) in enumerate(groups.items()):
        panel.plot(
            np.repeat(np.array(days, dtype="datetime64[D]"), 3),
            [0, 0.04 if crowded else 1, np.nan] * len(days),
            transform=panel.get_xaxis_transform(),
            color=MUTED,
            linewidth=0.5 if crowded else 0.9,
            linestyle="-" if crowded else look(1 + 2 * at).dash,
            label=wrapped(f"{group} event", 20, 1) if group else "Event",
        )


def curves(table: pd.DataFrame, events: Sequence[Event]) -> Figure:
    """Yields and the risk-free rate through time, a line a maturity."""
    subjects = [
        (f"{country_name(str(country))}: government yields", "yield", rows)
        for country, rows in table.groupby("country", sort=False)
    ]
    if "risk_free" in table and table["risk_free"].notna().any():
        rates = table.dropna(subset="risk_free").drop_duplicates(["date", "maturity"])
        names = " and ".join(
            dict.fromkeys(
                "+".join(rates["curve"].unique()).replace("+EONIA", "+ois.EONIA").split("+")
            )
        )
        subjects.append((f"Risk-free rate: {names}", "risk_free", rates))
    limit_panels(len(subjects))
    title = "Yields and the risk-free rate, by maturity"
    figure, axes = panels(title, len(subjects), height=2.4, sharex=True)
    maturities = sorted(table["maturity"].unique(), key=years)
    last = len(maturities) - 1
    for panel, (heading, column, rows) in zip(axes, subjects, strict=True):
        for maturity, held in rows.groupby("maturity", sort=False):
            line = with_gaps(held.set_index("date")[[column]].sort_index())
            # Maturities run along one ramp of colour, so that none is taken for a channel.
            rank = maturities.index(maturity)
            colour = colormaps["copper"](0.85 * (last - rank) / max(last, 1))
            panel.plot(
                line.index, line[column] / 100, color=colour, linewidth=0.9,
                marker=look(rank).marker, markevery=max(len(line) // 12, 1), label=maturity,
            )  # fmt: skip
        _mark(panel, events, rows)
        panel.set(title=wrapped(heading, 45 if is_narrow() else 90), ylabel="Percent")
        date_axis(panel)
    legend(figure, 7)
    return figure


def series_levels(table: pd.DataFrame, events: Sequence[Event]) -> Figure:
    """Series that are studied alone, a panel each."""
    held = list(table.groupby("series", sort=False))
    limit_panels(len(held))
    figure, axes = panels("Levels through time", len(held), height=2.4, sharex=True)
    for panel, (name, rows) in zip(axes, held, strict=True):
        line = with_gaps(rows.set_index("date")[[str(name).partition(".")[0]]])
        panel.plot(line.index, line, color=INK, linewidth=0.9, label="Level")
        _mark(panel, events, rows)
        panel.set(title=str(name), ylabel=unit_words(rows).capitalize())
        date_axis(panel)
    legend(figure)
    return figure


FIGURES = {"channels": stacked_channels, "curves": curves}
