"""Figures of abnormal changes: by event, along the curve and across countries."""

from collections.abc import Sequence
from functools import partial

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from qeevents.analyses.presentation.figures import (
    bond_blocks,
    channel_look,
    forest,
    headline_rows,
    marked,
    marker,
)
from qeevents.analyses.presentation.stars import DEFAULT_TEST, Test, chosen_test
from qeevents.analyses.presentation.words import channel_title, in_order, unit_words
from qeevents.analyses.study.notes import sum_incomplete
from qeevents.base.arguments import choose
from qeevents.base.errors import UsageError
from qeevents.base.results import Result
from qeevents.output.figure_style import (
    MUTED,
    Look,
    is_narrow,
    legend,
    limit_panels,
    panels,
    wrapped,
    zero_line,
)
from qeevents.quotes.names import years


def plot(result: Result, name: str = "events", stars: str = DEFAULT_TEST) -> Figure:
    return FIGURES[choose(name, FIGURES, "figure")](result.table, chosen_test(stars, result.table))


def by_event(table: pd.DataFrame, test: Test) -> Figure:
    by = "event and channel" if table["channel"].nunique() > 1 else "event"
    return _forest(by, bond_blocks(test.judged(table)), test)


def across_countries(table: pd.DataFrame, test: Test) -> Figure:
    headlines = headline_rows(test.judged(table))
    blocks = [
        (f"{name}, {maturity}".rstrip(", "), rows.assign(line=marked(rows, rows["country"])))
        for (maturity, name), rows in headlines.groupby(["maturity", "name"], sort=False)
    ]
    return _forest("country", blocks, test)


def _forest(by: str, blocks: Sequence[tuple[str, pd.DataFrame]], test: Test) -> Figure:
    title = f"Abnormal change by {by}, with {test.intervals} intervals"
    if any(rows["dummy_differs"].any() for _, rows in blocks):
        title += ". A cross marks the estimate without the dummy, where that differs"
    return forest(title, blocks, partial(_interval, test))


def along_the_curve(table: pd.DataFrame, test: Test) -> Figure:
    if table["maturity"].eq("").any():
        raise UsageError("These series have no maturity, and so no curve. Choose another figure.")
    held = list(headline_rows(test.judged(table)).groupby(["country", "name"], sort=False))
    limit_panels(len(held))
    title = f"Abnormal change along the curve, with {test.intervals} intervals"
    figure, axes = panels(title, len(held), columns=1 if is_narrow() else 2, height=2.8)
    maturities = sorted(table["maturity"].unique(), key=years)
    channels = in_order(table["channel"])
    for panel, ((country, name), rows) in zip(axes, held, strict=True):
        for at, channel in enumerate(channels):
            own = rows[rows["channel"] == channel].set_index("maturity").reindex(maturities)
            style = channel_look(channel)
            x = np.arange(len(maturities)) + 0.07 * (at - (len(channels) - 1) / 2)
            panel.vlines(
                x,
                own[test.column("low")],
                own[test.column("high")],
                color=style.colour,
                linewidth=0.8,
            )
            part = own["notes"].map(sum_incomplete.among, na_action="ignore").eq(True)
            whole, label = own["car_bp"].mask(part), channel_title(channel)
            panel.plot(x, whole, marker=style.marker, label=label, **style.line)
            if part.any():
                panel.plot(
                    x, own["car_bp"].where(part), style.marker, color=style.colour, mfc="white"
                )
            if (differs := own["dummy_differs"].eq(True)).any():
                panel.plot(x, own["no_dummy_bp"].where(differs), "x", color=style.colour)
        if rows["dummy_differs"].any():
            panel.plot([], "x", color=MUTED, label="No dummy")
        if any(map(sum_incomplete.among, rows["notes"])):
            panel.plot([], "o", color=MUTED, markerfacecolor="white", label="Lacks events")
        panel.set_xticks(range(len(maturities)), maturities)
        panel.set(
            title=wrapped(f"{country}, {name}", 40),
            xlabel="Maturity",
            ylabel=unit_words(rows).capitalize(),
        )
        zero_line(panel)
    legend(figure, 4 if any(rows["dummy_differs"].any() for _, rows in held) else 6)
    return figure


FIGURES = {"events": by_event, "curve": along_the_curve, "countries": across_countries}


def _interval(test: Test, panel: Axes, rows: pd.DataFrame, style: Look) -> None:
    panel.hlines(
        rows.index, rows[test.column("low")], rows[test.column("high")], color=style.colour
    )
    marker(panel, rows, style)
    differing = rows[rows["dummy_differs"]]
    panel.plot(differing["no_dummy_bp"], differing.index, "x", color=style.colour)
