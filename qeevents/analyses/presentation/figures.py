"""What the analyses' figures share: the look of each channel, and the forest plot."""

from collections.abc import Callable, Iterable, Sequence

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from qeevents.analyses.presentation.words import (
    PART,
    channel_title,
    event_names,
    in_order,
    subject_title,
    unit_words,
)
from qeevents.analyses.study.notes import sum_incomplete
from qeevents.base.errors import UsageError
from qeevents.output.figure_style import (
    FAINT,
    GRID,
    INK,
    MUTED,
    Look,
    is_narrow,
    limit_panels,
    panels,
    wrapped,
    zero_line,
)

CHANNEL_LOOKS = {
    "yield": Look(INK, "o"),
    "risk_free": Look("#0072B2", "s", "--"),
    "signalling": Look("#332288", "<", "--"),
    "term_premium": Look("#88CCEE", ">", (0, (5, 1))),
    "default": Look("#D55E00", "^", "-."),
    "redenomination": Look("#F0C442", "D", ":", "...."),
    "credit": Look("#882255", "P", "-."),
    "segmentation": Look("#009E73", "v", (0, (3, 1, 1, 1, 1, 1)), "////"),
    "spread": Look("#CC79A7", "X", ":"),
}


def channel_look(channel: str) -> Look:
    """A series that is studied alone looks like a yield."""
    return CHANNEL_LOOKS.get(channel, CHANNEL_LOOKS["yield"])


_MOST_LINES = 500

Mark = Callable[[Axes, pd.DataFrame, Look], None]
"""Draws rows of one channel, each at the height that its index gives."""


def headline_rows(table: pd.DataFrame) -> pd.DataFrame:
    """Keep the group sums, and the events that have no group, each with its `name`."""
    rows = table[(table["date"].isna() | (table["group"] == "")) & table["car_bp"].notna()]
    return rows.assign(name=event_names(rows))


def marked(rows: pd.DataFrame, names: Iterable[str]) -> list[str]:
    flags = map(sum_incomplete.among, rows["notes"])
    return [name + (PART if flag else "") for name, flag in zip(names, flags, strict=True)]


def bond_blocks(table: pd.DataFrame) -> list[tuple[str, pd.DataFrame]]:
    lines = table.assign(line=marked(table, event_names(table, labelled=not is_narrow())))
    return [
        (subject_title(rows), rows)
        for _, rows in lines.groupby(["country", "maturity"], sort=False)
    ]


def forest(title: str, blocks: Sequence[tuple[str, pd.DataFrame]], mark: Mark) -> Figure:
    """Draw one panel for each channel, with the headings and lines of the blocks down the side."""
    limit_panels(len(blocks), _MOST_LINES)
    labels, placed = _stacked(blocks)
    if len(labels) > _MOST_LINES:
        raise UsageError(
            f"{len(labels)} lines are too many to draw; the limit is {_MOST_LINES}. "
            "Choose fewer yields or events."
        )
    if len(blocks) == 1:
        title = f"{blocks[0][0]}. {title}"
    channels = in_order(placed["channel"])
    height = 0.6 + 0.22 * len(labels)
    figure, axes = panels(title, len(channels), columns=len(channels), height=height)
    for panel, channel in zip(axes, channels, strict=True):
        rows = placed[placed["channel"] == channel]
        mark(panel, rows, channel_look(channel))
        for position in rows.index[rows["car_bp"].isna()]:
            panel.annotate(
                "no estimate", (0.5, position), xycoords=("axes fraction", "data"), ha="center",
                va="center", fontsize=7, color=MUTED, backgroundcolor="white",
            )  # fmt: skip
        zero_line(panel, upright=True)
        panel.set(
            title=channel_title(channel, short=len(channels) > 5),
            xlabel=unit_words(rows).capitalize(),
        )
        panel.xaxis.set_major_locator(MaxNLocator(3))
        _lines(panel, labels)
    return figure


def _lines(panel: Axes, labels: Sequence[tuple[str, bool]]) -> None:
    """Draw a panel's grid lines.

    Only the left panel gets labels, because ticks are slow to draw.
    """
    headings = [at for at, (_, heading) in enumerate(labels) if heading]
    for heights, colour, width in ((range(len(labels)), GRID, 0.8), (headings, FAINT, 3)):
        rules = LineCollection([[(0, at), (1, at)] for at in heights], colors=colour, zorder=0.5)
        rules.set(linewidth=width, transform=panel.get_yaxis_transform())
        panel.add_collection(rules, autolim=False)
    panel.spines["left"].set_visible(False)  # it would be taken for zero
    panel.set_ylim(len(labels) - 0.4, -0.6)
    place = panel.get_subplotspec()
    if place and not place.is_first_col():
        panel.yaxis.set_visible(False)
        return
    panel.tick_params(axis="y", left=False, gridOn=False)
    ticks = panel.yaxis.set_ticks(range(len(labels)), [text for text, _ in labels])
    for at in headings:
        ticks[at].label1.set_fontweight("bold")


def _stacked(
    blocks: Sequence[tuple[str, pd.DataFrame]],
) -> tuple[list[tuple[str, bool]], pd.DataFrame]:
    """Return each line's text and whether it is a heading, and the rows indexed by their line."""
    labels: list[tuple[str, bool]] = []
    placed = []
    width = 14 if is_narrow() else 30
    for heading, rows in blocks:
        if len(blocks) > 1:
            labels.append((wrapped(heading, width + 6, 1), True))
        for (_, line), held in rows.groupby(["group", "line"], sort=False):
            placed.append(held.set_axis([len(labels)] * len(held)))
            labels.append((wrapped(str(line), width, 1), False))
    return labels, pd.concat(placed)


def marker(panel: Axes, rows: pd.DataFrame, style: Look) -> None:
    panel.plot(
        rows["car_bp"], rows.index, style.marker, color=style.colour, markeredgecolor="black",
        markeredgewidth=0.5, markersize=5.5,
    )  # fmt: skip
