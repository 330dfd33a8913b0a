"""One event among its placebos."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from qeevents.analyses.explain.compute import Explanation
from qeevents.analyses.presentation.figures import channel_look
from qeevents.analyses.presentation.words import channel_title, in_order, p_words, subject_title
from qeevents.base.errors import DataError
from qeevents.output.figure_style import INK, is_narrow, panels
from qeevents.output.layout import day


def plot(explanation: Explanation) -> Figure:
    return placebo_distribution(explanation.estimates, explanation.placebos)


def placebo_distribution(estimates: pd.DataFrame, placebos: pd.DataFrame) -> Figure:
    """One event's robust z among those of the ordinary days around it."""
    if placebos.empty:
        raise DataError("There are no ordinary days near this event to draw. Load more quotes.")
    first = estimates.iloc[0]
    title = (
        f"{subject_title(estimates)}. The robust z on "
        f"{day(first['date'])} (line) among those of {len(placebos)} ordinary days (bars)"
    )
    channels = in_order(estimates["channel"])
    figure, axes = panels(title, len(channels), columns=2 if is_narrow() else 3, height=2.1)
    for panel, channel in zip(axes, channels, strict=True):
        own = estimates[estimates["channel"] == channel].iloc[0]
        counts, edges = np.histogram(placebos[f"z_{channel}"].dropna(), bins=30)
        panel.stairs(counts, edges, fill=True, color=channel_look(channel).colour, alpha=0.7)
        panel.locator_params(nbins=4)
        p = "no robust test"
        if not np.isnan(own["p_robust"]):
            panel.axvline(own["car_bp"] / own["se_robust_bp"], color=INK, linestyle="--")
            p = f"robust {p_words(own['p_robust'])}"
        panel.set(title=f"{channel_title(channel)}\n{p}", xlabel="z", ylabel="Days")
        panel.locator_params(nbins=4)
    return figure
