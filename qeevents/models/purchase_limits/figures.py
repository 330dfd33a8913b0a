"""The figures of a purchase programme."""

from typing import Any

import pandas as pd
from matplotlib import dates as mdates
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from qeevents.base.arguments import choose
from qeevents.base.errors import UsageError
from qeevents.base.results import Result
from qeevents.models.purchase_limits.breakdown_files import SUPRANATIONALS
from qeevents.models.purchase_limits.headroom import first_month_with_room
from qeevents.models.purchase_limits.results import (
    PurchaseRun,
    heading,
    month_of,
    part_of,
    span,
    valued_at,
)
from qeevents.output.figure_style import FAINT, INK, MUTED, legend, look, panels, wrapped
from qeevents.quotes.countries import country_name

_COUNTRIES_SHOWN_SEPARATELY = 5
_FEW = 4
_BILLIONS = "Billion euros"


def plot(result: PurchaseRun | Result, name: str | None = None) -> Figure:
    """Draw one of a run's frames, or a comparison."""
    drawings = {
        "holdings": _holdings,
        "purchases": _purchases,
        "run-off": _run_off,
        "headroom": _headroom,
        "record": _record,
    }
    shown = part_of(result, None if name is None else choose(name, drawings, "figure"), "holdings")
    if (part := shown.context["part"]) == "comparison":
        return _comparison(shown)
    if part not in drawings:
        raise UsageError(
            f"There is no figure of the {part}. Pass a run, or its holdings, purchases, run_off, "
            "headroom or record."
        )
    return drawings[part](shown)


def _holdings(result: Result) -> Figure:
    """Draw one panel per issuer, with the holdings of its eligible debt and their limit."""
    holdings = result.table
    indebted = holdings.groupby("issuer")["eligible_face_bn"].transform("max") > 0
    if not indebted.any() and holdings["holdings_bn"].any():
        return _paths(result, holdings, "holdings", {"holdings_bn": "Holdings"})
    shown = holdings[indebted] if indebted.any() else holdings
    figure, panes = _panel_per_issuer(result, shown, "holdings against the limit")
    for axes, issuer, rows in panes:
        months, legacy, held = rows["month"], rows["legacy_face_bn"], rows["held_face_bn"]
        axes.fill_between(months, legacy, color=FAINT, linewidth=0, label="Legacy holdings")
        axes.plot(months, held, label="All holdings", **look(0).line, marker=_lone_marker(rows))
        axes.plot(
            months,
            rows["ceiling_face_bn"],
            label="Limit",
            **look(1).line,
            marker=_lone_marker(rows),
        )
        if binds := result.context["limit_months"].get(issuer):
            month: Any = pd.Timestamp(binds)
            axes.axvline(month, color=MUTED, linestyle=":", label="A limit first binds")
        _finish(axes, ticks=6 if len(panes) <= _FEW else 4)
    figure.supylabel(f"{_BILLIONS} of eligible debt, face value", fontsize=9)
    legend(figure)
    return figure


def _record(result: Result) -> Figure:
    """Simulated against actual holdings: of all issuers, and then of each."""
    rows, lines = result.table, {"holdings_bn": "Simulated", "actual_bn": "Actual"}
    if rows["issuer"].nunique() > 1:
        together = rows.groupby("month")[list(lines)].sum().reset_index()
        rows = pd.concat([together.assign(issuer="All", assumed=rows["assumed"].max()), rows])
    return _paths(result, rows, "simulated and actual holdings", lines)


def _paths(result: Result, shown: pd.DataFrame, subject: str, lines: dict[str, str]) -> Figure:
    shown = shown[shown.groupby("issuer")[list(lines)].transform("max").any(axis="columns")]
    figure, panes = _panel_per_issuer(result, shown if len(shown) else result.table, subject)
    for axes, _, rows in panes:
        for at, (column, label) in enumerate(lines.items()):
            line = look(at).line
            axes.plot(rows["month"], rows[column], label=label, **line, marker=_lone_marker(rows))
        axes.set_ylim(top=1.1 * rows[list(lines)].to_numpy().max() or 1)
        _finish(axes, ticks=6 if len(panes) <= _FEW else 3)
    figure.supylabel(f"{_BILLIONS}, at cost", fontsize=9)
    legend(figure)
    return figure


def _panel_per_issuer(
    result: Result, shown: pd.DataFrame, subject: str
) -> tuple[Figure, list[tuple[Axes, object, pd.DataFrame]]]:
    issuers = list(shown.groupby("issuer", sort=False))
    few = len(issuers) <= _FEW
    figure, panes = panels(
        _title(f"{heading(result)}: {subject}, {span(result)}", result, star="* "),
        len(issuers),
        columns=2 if few else 4,
        height=2.8 if few else 1.5,
        sharex=True,
    )
    for axes, (issuer, rows) in zip(panes, issuers, strict=True):
        axes.set_title(_name(issuer) + ("*" if rows["assumed"].iloc[0] else ""))
    return figure, [(axes, *issuer) for axes, issuer in zip(panes, issuers, strict=True)]


def _headroom(result: Result) -> Figure:
    """The months that each country's room would last, the shortest first."""
    rows = first_month_with_room(result.table, heading(result)).dropna(subset="months")
    rows = rows.sort_values(["months", "months_without_pepp"], ascending=False)
    month, pace = month_of(rows["month"].min()), rows["programme_pace_bn"].max()
    title = _title(f"{heading(result)}: rough headroom in {month}", result)
    figure, (axes,) = panels(title, height=0.8 + 0.22 * len(rows))
    names, more = list(map(_name, rows["issuer"])), rows["months_without_pepp"] - rows["months"]
    axes.barh(names, rows["months"], color=look(0).colour, label="With all holdings counted")
    if more.any():
        axes.barh(
            names, more, left=rows["months"], color=FAINT, label="More, if the PEPP's are not"
        )
    axes.set_xlabel(f"Months of room at {pace:g} bn a month, shared by capital key")
    axes.grid(axis="x", visible=True)
    axes.grid(axis="y", visible=False)
    legend(figure, columns=2)
    return figure


def _purchases(result: Result) -> Figure:
    """Monthly purchases, stacked by country, under their target."""
    figure, (axes,) = panels(
        _title(f"{heading(result)}: monthly purchases by country", result), height=4
    )
    rows = result.table
    months = pd.date_range(rows["month"].min(), rows["month"].max(), freq="ME")
    bought = rows.pivot(index="month", columns="issuer", values="purchases_bn").reindex(months)
    target = rows.groupby("month")["target_bn"].sum().reindex(months)
    edges = _month_edges(months)
    below = pd.Series(0.0, bought.index)
    for position, (label, issuers) in enumerate(_layers(result).items()):
        above = below + bought[issuers].sum(axis="columns")
        style = look(position)
        layer = axes.stairs(above, edges, baseline=below, fill=True, label=label, linewidth=0)
        layer.set(facecolor=style.colour, hatch=style.hatch, edgecolor="white")
        below = above
    axes.stairs(target, edges, baseline=None, color=INK, label="Target", linewidth=1.4)
    axes.set_ylabel(f"{_BILLIONS} a month, market value")
    _finish(axes, steps=True)
    legend(figure, columns=4)
    return figure


def _run_off(result: Result) -> Figure:
    title = _title(f"{heading(result)}: holdings and their maturity through run-off", result)
    figure, (amount, maturity) = panels(title, 2, height=2.2, sharex=True)
    path = result.table
    amount.plot(path["month"], path["holdings_bn"], **look(0).line, marker=_lone_marker(path))
    amount.set(title="Holdings, at cost", ylabel=_BILLIONS)
    years = path["mean_maturity_years"].where(
        path["holdings_bn"] > path["holdings_bn"].max() / 1000
    )
    maturity.plot(path["month"], years, **look(0).line, marker=_lone_marker(path))
    maturity.set(title="Mean time to maturity", ylabel="Years")
    _finish(amount)
    _finish(maturity)
    return figure


def _comparison(result: Result) -> Figure:
    title = _title(f"{heading(result)}, {span(result)}, at {valued_at(result)}", result)
    figure, (bought, held) = panels(title, 2, columns=2)
    for position, (letter, run) in enumerate(zip("AB", result.context["runs"], strict=True)):
        path = pd.DataFrame(
            {
                name: pd.DataFrame(run[name]).filter(list(result.table["issuer"])).sum(axis=1)
                for name in ("purchases_bn", "holdings_bn")
            }
        )
        months = pd.date_range(run["start"], periods=len(path), freq="ME")
        line, label = look(position).line, wrapped(f"{letter}: {run['title']}", 45, lines=2)
        bought.stairs(
            path["purchases_bn"], _month_edges(months), baseline=None, linewidth=1.4, **line
        )
        held.plot(months, path["holdings_bn"], label=label, **line, marker=_lone_marker(path))
    bought.set(title="Purchases, reinvestment included", ylabel=f"{_BILLIONS} a month")
    held.set(title="Holdings", ylabel=_BILLIONS)
    _finish(bought, ticks=6, steps=True)
    _finish(held, ticks=6)
    legend(figure, columns=2)
    return figure


def _title(text: str, result: Result, star: str = "") -> str:
    """Shorten a long title, so that the remark on assumed inputs still fits on the page."""
    assumed = result.table["assumed"].ne("").any()
    return f"{wrapped(text, 180, lines=1)} ({star}rests on assumed inputs)" if assumed else text


def _name(issuer: object) -> str:
    name = "Supranationals" if issuer == SUPRANATIONALS else country_name(str(issuer))
    return wrapped(name, 18, lines=1)


def _layers(result: Result) -> dict[str, list[str]]:
    """The largest countries each on their own, and other issuers together."""
    summary = result.table.groupby("issuer", sort=False)["purchases_bn"].sum().reset_index()
    summary["kind"] = summary["issuer"].map(result.context["kinds"])
    supranational = summary["kind"] == "supranational"
    countries = summary[(summary["kind"] == "sovereign") & (summary["purchases_bn"] > 0)]
    largest = list(countries.nlargest(_COUNTRIES_SHOWN_SEPARATELY, "purchases_bn")["issuer"])
    rest = summary[~supranational & ~summary["issuer"].isin(largest)]
    others = "Other countries" + (", agencies" if (rest["kind"] == "agency").any() else "")
    layers = {_name(issuer): [issuer] for issuer in largest}
    layers |= {
        others: list(rest["issuer"]),
        "Supranationals": list(summary["issuer"][supranational]),
    }
    return {label: issuers for label, issuers in layers.items() if issuers}


def _month_edges(months: pd.DatetimeIndex) -> pd.DatetimeIndex:
    return pd.date_range(months[0].replace(day=1), periods=len(months) + 1, freq="MS")


def _lone_marker(rows: pd.DataFrame) -> str:
    """A line through one point would not show."""
    return "o" if len(rows) == 1 else ""


def _finish(axes: Axes, ticks: int = 8, *, steps: bool = False) -> None:
    """Start from zero, and tick whole years or months, at most `ticks` of them.

    A month's tick is on its last day, like its holdings; with `steps`, where its step begins.
    """
    axes.set_ylim(bottom=0)
    first, last = axes.get_xlim()
    months = (last - first) / 30.4
    step = next(
        step for step in (1, 3, 6, 12, 24, 60, 120, 240, 600, 2400) if months <= step * ticks
    )
    if months < 30:  # so short a span may hold only one January
        step = min(step, 6)
    dates: Any = mdates  # the module has no annotations
    yearly = step >= 12
    by_month = dates.MonthLocator(range(1, 13, step), bymonthday=1 if steps else -1)
    locator = dates.YearLocator(step // 12) if yearly else by_month
    axes.xaxis.set_major_locator(locator)
    axes.xaxis.set_major_formatter(dates.DateFormatter("%Y" if yearly else "%b\n%Y"))
