"""The curve before and after an event, and its move by channel."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from qeevents.analyses.brief.words import event_words, level, wholes
from qeevents.analyses.presentation.figures import channel_look
from qeevents.analyses.presentation.tables import rows_of
from qeevents.analyses.presentation.words import channel_title, in_order, unit_words
from qeevents.analyses.study.quote_faults import quotes_in_doubt
from qeevents.base.results import Result
from qeevents.channels.splits import CHANNELS
from qeevents.output.figure_style import (
    INK,
    MUTED,
    legend,
    limit_panels,
    panels,
    zero_line,
)
from qeevents.quotes.countries import country_name
from qeevents.quotes.names import years

_MOST_BARS = 60


def plot(result: Result) -> Figure:
    """For one country, draw its curve beside the moves. For several, draw only the moves."""
    table = result.table
    held = [rows for _, rows in table.groupby(["country", "maturity"], sort=False)]
    limit_panels(len(held), _MOST_BARS)
    one_country = table["country"].nunique() == 1
    has_curve = one_country and len(wholes(table)) > 1
    subject = f"{country_name(table['country'].iloc[0])}, " if one_country else ""
    height = max(2.8 if has_curve else 1.2, 0.7 + 0.2 * len(held))
    figure, axes = panels(
        f"{subject}{event_words(table)}",
        1 + has_curve,
        columns=2 if has_curve else 1,
        height=height,
    )
    if has_curve:
        _curve(axes[0], wholes(table))
    elif table["maturity"].nunique() == 1:
        held.sort(key=lambda rows: wholes(rows)["raw_bp"].sum())
    _moves(axes[-1], held, named=not one_country)
    doubts = "; (?) has quotes in doubt" * any(map(quotes_in_doubt, table["notes"]))
    axes[-1].set(title=f"The move{doubts}", xlabel=unit_words(table).capitalize())
    legend(figure, columns=4)
    return figure


def _curve(axes: Axes, rows: pd.DataFrame) -> None:
    held = sorted(rows_of(rows), key=lambda row: years(row.maturity))
    terms = [years(row.maturity) for row in held]
    before = [level(row, row.before_bp)[0] for row in held]
    after = [level(row, row.after_bp)[0] for row in held]
    axes.plot(terms, before, "o--", color=MUTED, markerfacecolor="white", label="Before")
    axes.plot(terms, after, "o-", color=INK, label="After")
    unit = "Basis points" if held[0].channel == "cds" else "Percent"
    axes.set(title="The curve", xlabel="Years to maturity", ylabel=unit)
    axes.set_xlim(left=0)


def _moves(axes: Axes, held: list[pd.DataFrame], *, named: bool) -> None:
    """Stack each yield's channels to both sides of zero, and mark their sum."""
    changes = pd.DataFrame([rows.set_index("channel")["raw_bp"] for rows in held])
    places, ends = np.arange(len(held)), np.zeros((2, len(held)))
    for channel in (each for each in in_order(changes.columns) if each in CHANNELS):
        change, style = changes[channel].fillna(0).to_numpy(), channel_look(channel)
        side = (change < 0).astype(int)
        axes.barh(
            places, change, 0.7, ends[side, places], color=style.colour, hatch=style.hatch,
            edgecolor="white", linewidth=0, label=channel_title(channel),
        )  # fmt: skip
        ends[side, places] += change
    whole = changes.drop(columns=list(CHANNELS), errors="ignore").sum(axis=1, min_count=1)
    axes.plot(whole, places, "D", color=INK, markeredgecolor="white", label="Whole change")
    axes.set_yticks(places, [_name(rows, named) for rows in held])
    axes.set_ylim(len(held) - 0.4, -0.6)
    axes.use_sticky_edges = False
    axes.grid(axis="y", visible=False)
    axes.grid(axis="x", visible=True)
    zero_line(axes, upright=True)


def _name(rows: pd.DataFrame, with_country: bool) -> str:
    first = rows.iloc[0]
    name = f"{country_name(first['country'])} " * with_country + first["maturity"]
    return f"{name or first['country']}{' (?)' * any(map(quotes_in_doubt, rows['notes']))}"
