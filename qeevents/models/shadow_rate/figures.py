"""The shadow-rate model's figures."""

from collections.abc import Callable, Iterator
from datetime import date
from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from qeevents.base.arguments import choose
from qeevents.base.errors import UsageError
from qeevents.base.results import Result
from qeevents.base.text import listing
from qeevents.models.shadow_rate.arguments import checked
from qeevents.models.shadow_rate.fit import ShadowFit, result_to_show
from qeevents.models.shadow_rate.notes.balance_sheet import implausible_effect
from qeevents.models.shadow_rate.results import FIGURES, PATHS, About
from qeevents.output.figure_style import (
    INK,
    MUTED,
    date_axis,
    is_narrow,
    legend,
    look,
    panels,
    wrapped,
    zero_line,
)
from qeevents.quotes.names import years

_MOST_EXPECTED_PATHS = 4
_IMPLAUSIBLE = (
    "IMPLAUSIBLE SIGN: in this fit a larger or longer balance sheet raises yields. "
    "Do not quote it as the effect of QE or QT."
)
_WARNING_COLOUR = "#b00020"
_DRAWN_FROM = {name: name for name in (*FIGURES, PATHS)} | {"errors": "yields"}
"""The table behind each figure."""


@checked
def plot(
    result: ShadowFit | Result,
    name: str | None = None,
    effect_maturity: str | None = None,
    base: str | date | None = None,
) -> Figure:
    """Draw a fit's figure `name`, or the rows of a frame."""
    held = result.context["table"] if isinstance(result, Result) else "rate"
    if name is None and held not in _DRAWN_FROM.values():
        raise UsageError(
            f"No figure is drawn from the table {held!r}. Pass the fit itself, and choose from: "
            f"{listing(FIGURES)}."
        )
    name = choose(held if name is None else name, (PATHS,) if held == PATHS else FIGURES, "figure")
    shown = result_to_show(result, _DRAWN_FROM[name], effect_maturity, base)
    order = [column for column in ("date", "horizon_months", "bound") if column in shown.table]
    table = shown.table.sort_values(order, kind="stable")
    figure = _paths(table) if name == PATHS else _DRAWINGS[name](About(**shown.context), table)
    if name == "effect" and implausible_effect.among(shown.notes):
        warning = wrapped(_IMPLAUSIBLE, 42 if is_narrow() else 85, lines=4)
        figure.axes[-1].set_title(warning, color=_WARNING_COLOUR, fontweight="bold")
    return figure


def _paths(table: pd.DataFrame) -> Figure:
    figure, both = panels("The balance sheet, and its expected paths", 2, height=2.4, sharex=True)
    now = table[table["horizon_months"] == 0]
    foreseen = table[(table["horizon_months"] > 0) & (table["size_pct_gdp"] > 0)]
    days = foreseen["date"].drop_duplicates()
    step = max(-(-len(days) // _MOST_EXPECTED_PATHS), 1)
    labels = {"size_pct_gdp": "Size, percent of annual GDP", "duration_years": "Duration, years"}
    for axes, (column, label) in zip(both, labels.items(), strict=True):
        axes.plot(
            now["date"], now[column], color=MUTED, alpha=0.4, linewidth=4, label="At the time"
        )
        for position, day in enumerate(days.iloc[::-step].iloc[::-1]):
            path = table[table["date"] == day]
            ahead = [day + pd.offsets.MonthEnd(months) for months in path["horizon_months"]]
            style = look(position + 1).line
            axes.plot(pd.Index(ahead), path[column], label=f"Expected in {day:%Y-%m}", **style)
        axes.set_ylabel(label)
        date_axis(axes)
    legend(figure, 3)
    return figure


def _title(about: About, subject: str) -> str:
    warning = "" if about.converged else ". The fit did NOT converge"
    return f"{subject}: {about.sample}{warning}"


def _band(axes: Axes, table: pd.DataFrame, low: str, high: str) -> None:
    if table[low].notna().any():
        style: dict[str, Any] = {
            "color": look(0).colour,
            "alpha": 0.2,
            "linewidth": 0,
            "label": "95% band",
        }
        axes.fill_between(table["date"], table[low], table[high], **style)


def _rate(about: About, table: pd.DataFrame) -> Figure:
    figure, (axes,) = panels(_title(about, "The shadow rate"), height=3.6)
    axes.plot(table["date"], table["shadow_rate"], label="Shadow rate", **look(0).line)
    _band(axes, table, "low", "high")
    observed = table["date"].dt.strftime("%Y-%m-%d").map(about.shortest_yields)
    label = f"Observed {about.shortest_maturity} yield"
    axes.plot(table["date"], observed, label=label, **look(1).line)
    axes.step(table["date"], table["bound"], ":", where="post", color=INK, label="Lower bound")
    axes.set_ylabel("Percent")
    date_axis(axes)
    legend(figure)
    return figure


def _by_maturity(figure: Figure, table: pd.DataFrame) -> Iterator[tuple[Axes, pd.DataFrame]]:
    maturities = sorted(table["maturity"].unique(), key=years)
    for axes, maturity in zip(figure.axes, maturities, strict=True):
        axes.set_title(maturity)
        yield axes, table[table["maturity"] == maturity]
        date_axis(axes)


def _yields(about: About, table: pd.DataFrame) -> Figure:
    title = _title(about, "Observed and fitted yields")
    figure, _ = panels(title, table["maturity"].nunique(), columns=2, height=1.6, sharex=True)
    for axes, rows in _by_maturity(figure, table):
        axes.plot(rows["date"], rows["observed"], ".", color=INK, markersize=3, label="Observed")
        axes.plot(rows["date"], rows["fitted"], label="Fitted", **look(0).line)
        axes.set_ylabel("Percent")
    legend(figure)
    return figure


def _errors(about: About, table: pd.DataFrame) -> Figure:
    title = _title(about, "Observed less fitted yields")
    count = table["maturity"].nunique()
    figure, _ = panels(title, count, columns=2, height=1.6, sharex=True, sharey=True)
    for axes, rows in _by_maturity(figure, table):
        axes.plot(rows["date"], rows["error_bp"], **look(0).line)
        axes.set_ylabel("Basis points")
        zero_line(axes)
    return figure


def _effect(about: About, table: pd.DataFrame) -> Figure:
    title = _title(about, f"The balance sheet's effect on the {table['maturity'].iloc[0]} yield")
    title += ". Not identified: paths given to the wrong months can fit as well"
    figure, (levels, effect) = panels(title, 2, height=2.5, sharex=True)
    without = f"With the balance sheet of {about.base_month}"
    levels.plot(table["date"], table["observed"], ".", color=INK, markersize=3, label="Observed")
    levels.plot(table["date"], table["fitted"], label="Fitted", color=MUTED)
    levels.plot(table["date"], table["counterfactual"], label=without, **look(1).line)
    levels.set_ylabel("Yield, percent")
    effect.plot(table["date"], table["effect_bp"], label="Effect", **look(0).line)
    _band(effect, table, "low_bp", "high_bp")
    effect.set_ylabel("Easing, basis points")
    zero_line(effect)
    date_axis(effect)
    legend(figure, 2 if is_narrow() else 5)
    return figure


def _bounds(about: About, table: pd.DataFrame) -> Figure:
    labels = {
        "log_likelihood": "Log-likelihood",
        "shadow_rate": f"Shadow rate in {about.last_month}, percent",
    }
    if table["trough"].notna().any():
        labels["trough"] = "Lowest shadow rate, percent"
    title = f"The best fit at each lower bound, {about.origin}"
    figure, all_axes = panels(title, len(labels), columns=len(labels))
    for axes in all_axes[2:]:
        axes.sharey(all_axes[1])  # so that the two shadow rates can be compared by eye
    marks: tuple[tuple[str, Any, dict[str, Any]], ...] = (
        ("Chosen", table["chosen"], {"marker": "o", "markersize": 10, "fillstyle": "none"}),
        ("Did not converge", ~table["converged"], {"marker": "x", "markersize": 10}),
    )
    for axes, (column, label) in zip(all_axes, labels.items(), strict=True):
        axes.plot(table["bound"], table[column], marker="o", **look(0).line)
        for name, rows, style in marks:
            if rows.any():
                marked = table[rows]
                axes.plot(marked["bound"], marked[column], ls="", color=INK, label=name, **style)
        axes.set_xlabel("Added to the path, points" if about.dated_bound else "Bound, percent")
        axes.set_ylabel(label)
    legend(figure)
    return figure


_DRAWINGS: dict[str, Callable[[About, pd.DataFrame], Figure]] = {
    "rate": _rate,
    "yields": _yields,
    "errors": _errors,
    "effect": _effect,
    "bounds": _bounds,
}
