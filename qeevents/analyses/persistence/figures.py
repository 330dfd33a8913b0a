"""The cumulative effect around day 0."""

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from qeevents.analyses.persistence.notes import horizons_overlap
from qeevents.analyses.presentation.figures import channel_look, headline_rows
from qeevents.analyses.presentation.stars import DEFAULT_TEST, chosen_test
from qeevents.analyses.presentation.words import (
    channel_title,
    in_order,
    in_time_order,
    subject_title,
    unit_words,
)
from qeevents.analyses.study.notes import sum_incomplete
from qeevents.base.results import Result
from qeevents.output.figure_style import limit_panels, panels, wrapped, zero_line

_MOST_PATH_PANELS = 60


def plot(result: Result, stars: str = DEFAULT_TEST) -> Figure:
    """A panel for each channel of each group sum, or of each event that has no group."""
    rows = in_time_order(headline_rows(result.table), "day")
    test = chosen_test(stars, rows)
    rows = test.judged(rows)
    channels = in_order(rows["channel"])
    subjects = list(rows.groupby(["country", "maturity", "name"], sort=False))
    limit_panels(len(subjects) * len(channels), _MOST_PATH_PANELS)
    bonds = list(dict.fromkeys(subject_title(held) for _, held in subjects))
    lead = f"{bonds[0]}. " if len(bonds) == 1 else ""
    title = f"{lead}Cumulative abnormal change around day 0, with {test.intervals} bands"
    if rows["dummy_differs"].any():
        title += ". Dashed: the path without the dummy, where that differs, and its band"
    count = len(subjects) * len(channels)
    figure, axes = panels(title, count, columns=len(channels), height=2.0, sharex=True)
    cells = [(key, held, channel) for key, held in subjects for channel in channels]
    for panel, ((country, maturity, name), held, channel) in zip(axes, cells, strict=True):
        path, colour = held[held["channel"] == channel], channel_look(channel).colour
        days = path["day"].to_numpy(float)
        panel.fill_between(
            days,
            path[test.column("low")],
            path[test.column("high")],
            color=colour,
            alpha=0.25,
            lw=0,
        )
        panel.plot(days, path["car_bp"], color=colour)
        if path["dummy_differs"].any():
            panel.plot(days, path["no_dummy_bp"], color=colour, linestyle="--")
            for edge in ("low_no_dummy_bp", "high_no_dummy_bp"):
                panel.plot(days, path[edge], color=colour, linestyle="--", linewidth=0.4)
        subject = str(name) if lead else f"{country} {maturity} {name}"
        flawed = _is_flawed(path)
        panel.set_title(
            f"{wrapped(subject, 16, 2)}{'*' if flawed else ''}\n{channel_title(channel)}",
            fontsize=8.5,
        )
        panel.xaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10], integer=True))
        panel.yaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10]))
        zero_line(panel)
        zero_line(panel, upright=True)
    flaws = (
        "\n* Lacks an event, or counts days twice where events are close"
        if _is_flawed(rows)
        else ""
    )
    figure.supxlabel(f"Trading days from day 0{flaws}", fontsize=9)
    figure.supylabel(unit_words(rows).capitalize(), fontsize=9)
    return figure


def _is_flawed(rows: pd.DataFrame) -> bool:
    return any(
        sum_incomplete.among(notes) or horizons_overlap.among(notes) for notes in rows["notes"]
    )
