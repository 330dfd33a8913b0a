"""The surprises through time."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from qeevents.base.results import Result
from qeevents.events.surprises import FACTORS, QE_FROM, SHOCKS
from qeevents.output.figure_style import MUTED, date_axis, look, panels, zero_line

_TITLES = {
    "target": "target: the policy rate",
    "timing": "timing: the next few meetings",
    "guidance": "guidance: the next few years",
    "qe": f"qe: long rates (grey before {QE_FROM.year})",
    "policy": "policy: rates and shares move apart",
    "information": "information: rates and shares move together",
}


def plot(result: Result) -> Figure:
    """A panel for each surprise, with a line for each announcement and the largest dated."""
    table = result.table
    names = [name for name in (*FACTORS, *SHOCKS) if name in table]
    title = (
        f"Surprises at the {result.context['bank']}'s announcements. Positive is a rise in rates"
    )
    figure, axes = panels(title, len(names), height=max(1.3, 4 / len(names)), sharex=True)
    for at, (panel, name) in enumerate(zip(axes, names, strict=True)):
        rows = table[table[name].notna()]
        # Before the ECB bought bonds, the factor `qe` is not news of QE, so it is drawn in grey.
        faded = (rows["date"] < pd.Timestamp(QE_FROM)) & (name == "qe")
        colours = ["#aaaaaa" if each else look(at).colour for each in faded]
        panel.vlines(rows["date"], 0, rows[name], colors=colours, linewidth=1.2)
        panel.set_title(_TITLES[name])
        panel.margins(y=0.12)
        zero_line(panel)
        date_axis(panel)
        _date_largest(panel, rows[~faded], name, table["date"].mean())
    figure.supylabel("Basis points", fontsize=9)
    return figure


def _date_largest(panel: Axes, rows: pd.DataFrame, name: str, middle: pd.Timestamp) -> None:
    if rows.empty:
        return
    largest = rows.iloc[int(rows[name].abs().argmax())]
    inwards, side = (-3, "right") if largest["date"] > middle else (3, "left")
    panel.annotate(
        f"{largest['date']:%Y-%m-%d}", (largest["date"], largest[name]), (inwards, 0),
        textcoords="offset points", ha=side, va="center", fontsize=7.5, color=MUTED,
    )  # fmt: skip
