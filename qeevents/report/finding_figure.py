"""The one picture on the report's first screen."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from qeevents.analyses.presentation.tables import rows_of
from qeevents.analyses.presentation.words import unit_words
from qeevents.output.figure_style import INK, MUTED, panels
from qeevents.output.layout import day
from qeevents.report.finding import largest_moves, leading_sums

_MOST_YIELDS, _MOST_MOVES = 30, 10


def plot(moves: pd.DataFrame) -> Figure:
    """Draw each yield's sums. With one yield, too many or no sums, draw the largest moves."""
    sums = leading_sums(moves)
    if sums and 1 < moves["name"].nunique() <= _MOST_YIELDS:
        title, shown = "Each group's sum, beyond the normal change", sums
        ordered = [rows.sort_values("no_dummy_bp") for rows in sums.values()]
    else:
        largest = largest_moves(moves, _MOST_MOVES)
        largest = largest.assign(name=largest["date"].map(day) + ", " + largest["name"])
        title, shown, ordered = (
            "The largest moves beyond the normal change",
            {"": largest},
            [largest],
        )
    names = list(pd.concat(ordered)["name"].unique())
    height = 0.4 + 0.16 * len(names)
    figure, axes = panels(title, len(shown), columns=len(shown), height=height, sharey=True)
    for panel, (group, rows) in zip(axes, shown.items(), strict=True):
        _dots(panel, rows, [names.index(row.name) for row in rows_of(rows)])
        panel.set(title=group, xlabel=unit_words(moves).capitalize())
    axes[0].set_yticks(range(len(names)), names)
    axes[0].set_ylim(len(names) - 0.5, -0.5)
    doubts = " A hollow dot has quotes in doubt." * any(rows["in_doubt"].any() for rows in ordered)
    figure.supxlabel(f"Lines are robust 95% intervals.{doubts}", fontsize="small")
    return figure


def _dots(axes: Axes, rows: pd.DataFrame, places: list[int]) -> None:
    axes.axvline(0, color=MUTED, linewidth=0.8)
    axes.hlines(places, rows["low_no_dummy_bp"], rows["high_no_dummy_bp"], color=MUTED)
    fills = ["white" if doubted else INK for doubted in rows["in_doubt"]]
    axes.scatter(rows["no_dummy_bp"], places, s=20, c=fills, edgecolors=INK, zorder=3)
