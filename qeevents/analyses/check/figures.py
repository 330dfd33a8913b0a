"""A picture of the days that each series covers, and where it is stale or misdated."""

import pandas as pd
from matplotlib.figure import Figure

from qeevents.base.caller import option
from qeevents.base.errors import UsageError
from qeevents.base.results import Result
from qeevents.output.figure_style import INK, date_axis, is_narrow, legend, look, panels

_MOST_SERIES = 300


def plot(result: Result) -> Figure:
    findings = result.table
    series = findings[findings["finding"] == "series"]
    if len(series) > _MOST_SERIES:
        raise UsageError(
            f"{len(series)} series are too many to draw; the limit is {_MOST_SERIES}. "
            f"Choose with {option('country')}."
        )
    if series.empty:
        raise UsageError("Coverage is drawn from the findings `series`. Keep those rows.")
    line = {name: at for at, name in enumerate(series["series"])}
    figure, (panel,) = panels("Data coverage; a gap is left blank", height=0.4 + 0.19 * len(series))
    gaps = dict(list(findings[findings["finding"] == "gap"].groupby("series")))
    for name, first, last in series[["series", "first", "last"]].itertuples(index=False):
        own = gaps.get(name, findings.iloc[:0])
        starts, ends = [first, *own["last"]], [*own["first"], last]
        panel.hlines(
            [line[name]] * len(starts), starts, [end + pd.Timedelta(days=1) for end in ends],
            color=look(4).colour, linewidth=8, label="Quoted",
        )  # fmt: skip
    stale = findings[findings["finding"] == "stale"]
    if len(stale):
        heights = stale["series"].map(line)
        panel.hlines(heights, stale["first"], stale["last"], color=INK, linewidth=4, label="Stale")
    timing = findings[(findings["finding"] == "timing") & findings["series"].isin(line)]
    if len(timing):
        # A fault of two days would be thinner than a pixel, so each span ends in a mark.
        for name, first, last in timing[["series", "first", "last"]].itertuples(index=False):
            panel.plot(
                [first, last], [line[name] + 0.3] * 2, "|-", color=look(1).colour, linewidth=2,
                markersize=4, label="Misaligned dates",
            )  # fmt: skip
    spikes = findings[findings["finding"] == "spike"]
    if len(spikes):
        heights = spikes["series"].map(line)
        panel.plot(spikes["first"], heights, "x", color=look(3).colour, label="Spike")
    panel.set_yticks(range(len(line)), list(line), fontsize=7 if is_narrow() else 8)
    panel.set_ylim(len(line) - 0.3, -0.7)
    panel.grid(axis="y", visible=False)
    date_axis(panel)
    legend(figure)
    return figure
