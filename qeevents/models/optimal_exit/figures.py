"""The optimal-exit model's paths, and the gains from QE."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from qeevents.base.arguments import choose
from qeevents.base.errors import UsageError
from qeevents.base.results import Result
from qeevents.models.optimal_exit.economics.scenario import NO_QE, OPTIMUM
from qeevents.models.optimal_exit.economics.solution import HOUSEHOLD_EUR
from qeevents.models.optimal_exit.results import ExitSolution, early_paths
from qeevents.output.figure_style import INK, Look, legend, look, panels, wrapped

_HOLDINGS = ("Central bank's holdings", "% of bonds")
_PATHS = {
    "holdings": _HOLDINGS,
    "output": ("Output", "% from steady state"),
    "inflation": ("Inflation", "% a year"),
    "rate": ("Policy rate", "% a year"),
    "spread": ("Credit spread", "% a year"),
    "net_worth": ("Banks' net worth", "% from steady state"),
}
_EFFECTS = {
    "holdings": _HOLDINGS,
    "output_effect": ("Output, less that without QE", "Percentage points"),
    "inflation_effect": ("Inflation, less that without QE", "Percentage points a year"),
}
_WELFARE_UNIT = f"Euros, once, for a household\nthat consumes {HOUSEHOLD_EUR:,} a year"
_GAINS = {
    "gain_eur": ("Welfare gain over no QE", _WELFARE_UNIT),
    "output_effect": ("Peak effect on output", "Percentage points"),
    "marginal_gain_eur": ("Gain from 1% of GDP more", _WELFARE_UNIT),
    "marginal_output_effect": ("Peak effect of 1% of GDP more", "Percentage points"),
}
_BENCHMARK_LOOKS = {NO_QE: Look("#999999", dash=(0, (1, 1))), OPTIMUM: Look(INK, dash="--")}
_NARROWEST_SCALE = 0.002
"""On a narrower axis, the rounding errors of a flat path would fill its panel."""


def plot(
    result: ExitSolution | Result, name: str | None = None, quarters: int | None = None
) -> Figure:
    """A frame is drawn as it is. A whole solution adds the benchmarks that all cases share."""
    effects = name is not None and choose(name, ("paths", "effects"), "figure") == "effects"
    shown = Result.of(result.paths) if isinstance(result, ExitSolution) else result
    if (part := shown.context["part"]) == "gains" and name is None:
        return _gains(shown)
    if part != "paths" and (part != "benchmarks" or effects):
        raise UsageError(
            f"There is no {'such ' if name else ''}figure of the {part}. "
            "Pass a solution or its paths."
        )
    paths = early_paths(shown, quarters)
    cases = paths.groupby("case", sort=False)
    lines = [(str(case), rows, look(at)) for at, (case, rows) in enumerate(cases)]
    if isinstance(result, ExitSolution) and not effects:
        lines += [
            (benchmark, rows[rows["quarter"] <= paths["quarter"].max()], style)
            for benchmark, rows, style in _shared_benchmarks(result)
        ]
    return _paths(shown, lines, _EFFECTS if effects else _PATHS)


def _paths(
    result: Result, lines: list[tuple[str, pd.DataFrame, Look]], shown: dict[str, tuple[str, str]]
) -> Figure:
    figure, all_axes = _panels(result, len(shown), columns=3)
    for axes, (column, (title, unit)) in zip(all_axes, shown.items(), strict=True):
        for name, rows, style in lines:
            axes.plot(rows["quarter"], rows[column], label=_label(name), **style.line)
        axes.xaxis.set_major_locator(MaxNLocator(5, integer=True, steps=[1, 2, 4, 5, 10]))
        axes.set_xlim(left=0)
        _finish(axes, title, "Quarter", unit)
    legend(figure, columns=4 if max(len(name) for name, _, _ in lines) <= 16 else 3)
    return figure


def _shared_benchmarks(solution: ExitSolution) -> Iterator[tuple[str, pd.DataFrame, Look]]:
    for name, rows in solution.benchmarks.groupby("benchmark", sort=False):
        first, *others = (each for _, each in rows.groupby("case"))
        if len(others) + 1 == len(solution.summary) and all(
            np.array_equal(first["output"].round(6), other["output"].round(6)) for other in others
        ):
            yield str(name), first, _BENCHMARK_LOOKS[str(name)]


def _gains(result: Result) -> Figure:
    """Plot the gains against the shock or the size, whichever has more distinct values."""
    gains = result.table
    figure, all_axes = _panels(result, len(_GAINS), columns=2)
    if gains["shock"].nunique() > gains["size"].nunique():
        across, lines, name = -gains["shock"], "size", "QE of {:g}% of GDP"
        measure = "Loss of banks' net worth, goods"
    else:
        across, lines, name = gains["size"], "shock", "Shock {:g}"
        measure = "First holdings, % of annual GDP"
    in_order = gains.assign(across=across).sort_values("across")
    for axes, (column, (title, unit)) in zip(all_axes, _GAINS.items(), strict=True):
        for at, (value, rows) in enumerate(in_order.groupby(lines)):
            style = {"label": name.format(value), "marker": look(at).marker, **look(at).line}
            axes.plot(rows["across"], rows[column], **style)
        _finish(axes, title, measure, unit)
    legend(figure, columns=4)
    return figure


def _panels(result: Result, count: int, columns: int) -> tuple[Figure, list[Axes]]:
    title = ". ".join(filter(None, [result.context["heading"], result.context["settings"]]))
    return panels(title, count, columns=columns, height=2.5)


def _label(name: str) -> str:
    """matplotlib hides a label that starts with an underscore."""
    return f" {wrapped(name, 22)}" if name.startswith("_") else wrapped(name, 22)


def _finish(axes: Axes, title: str, across: str, unit: str) -> None:
    axes.set_title(title)
    axes.set(xlabel=across, ylabel=unit)
    low, high = axes.get_ylim()
    if high - low < _NARROWEST_SCALE:
        axes.set_ylim((low + high) / 2 + np.array([-5, 5]) * _NARROWEST_SCALE)
