"""Each estimate against the other settings."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from qeevents.analyses.presentation.figures import bond_blocks, forest, marker
from qeevents.base.errors import UsageError
from qeevents.base.results import Result
from qeevents.output.figure_style import (
    Look,
)


def plot(result: Result) -> Figure:
    if "n_settings" not in result.table:
        raise UsageError("The figure is of the summary. Call `sensitivity` without runs=True.")
    title = (
        "Each estimate (marker) against the other settings: their middle half (bar) and their "
        "whole range (line)"
    )
    return forest(title, bond_blocks(result.table), _range)


def _range(panel: Axes, rows: pd.DataFrame, style: Look) -> None:
    panel.hlines(rows.index, rows["min_bp"], rows["max_bp"], color=style.colour, linewidth=1)
    quartiles = rows["lower_quartile_bp"], rows["upper_quartile_bp"]
    panel.hlines(rows.index, *quartiles, color=style.colour, linewidth=8, alpha=0.45)
    marker(panel, rows, style)
