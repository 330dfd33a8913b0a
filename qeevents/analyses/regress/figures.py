"""Coefficients by channel, and responses by horizon."""

from dataclasses import replace

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from qeevents.analyses.presentation.figures import channel_look
from qeevents.analyses.regress.settings import DAILY, DIFFERENCE, EVENTS, MEAN, SUM
from qeevents.analyses.regress.words import (
    are_surprises,
    change_words,
    errors_words,
    outcomes,
    slope_unit,
    subjects,
)
from qeevents.base.caller import option
from qeevents.base.errors import UsageError
from qeevents.base.results import Result
from qeevents.output.figure_style import FAINT, MUTED, Look, is_narrow, panels, wrapped, zero_line

_MOST_LINES, _MOST_PANELS = 200, 120
_ACROSS = 4
_ROUND = [1, 2, 5, 10]
_WITH_ARTICLE = {"qe": "a QE", "information": "an information"}


def plot(result: Result) -> Figure:
    """Draw responses if there are several horizons, and otherwise the coefficients."""
    if result.context["design"] == DAILY and result.table["events"].any():
        # The controls have another unit than the groups' effects.
        result = replace(result, table=result.table[result.table["events"] > 0])
    return _responses(result) if result.table["horizon"].nunique() > 1 else _coefficients(result)


def _samples(result: Result) -> list[tuple[str, pd.DataFrame]]:
    """List each yield's rows, with the sides of a contrast apart."""
    held = list(subjects(result))
    return [
        (": ".join(filter(None, [str(side), subject if len(held) > 1 or not side else ""])), own)
        for subject, rows in held
        for side, own in rows.groupby("side", sort=False)
    ]


def _limit(count: int, most: int, what: str) -> None:
    if count > most:
        raise UsageError(
            f"{count} {what} are too many for one figure; the limit is {most}. "
            f"Choose fewer with {option('country')}, {option('maturity')} or {option('on')}."
        )


def _title(result: Result, question: str, marks: str) -> str:
    held, table = list(subjects(result)), result.table
    lead = f"{held[0][0]}. " if len(held) == 1 else ""
    counts = table.loc[~table["side"].isin([DIFFERENCE, SUM]), "n"]
    fewest, most = (counts if len(counts) else table["n"]).agg(["min", "max"])
    count = f"{fewest}" if fewest == most else f"{fewest} to {most}"
    errors, design = result.context["errors"], result.context["design"]
    if design == EVENTS:
        return f"{lead}{question} {count} events, 95% {marks} ({errors.upper()})"
    rows = "days" if design == DAILY else "rows"
    return f"{lead}{question} {count} {rows}, 95% {marks}. {errors_words(table['errors'].iloc[0])}"


def _cause(table: pd.DataFrame) -> str:
    names = table["regressor"].unique()
    if list(names) == [MEAN]:
        return "an event"
    if not are_surprises(table):
        return str(names[0]) if len(names) == 1 else "each regressor"
    if len(names) > 1:
        return "each surprise"
    return f"{_WITH_ARTICLE.get(names[0], f'a {names[0]}')} surprise"


def _label_unit(figure: Figure, text: str) -> None:
    figure.supxlabel(wrapped(text[0].upper() + text[1:], 60 if is_narrow() else 120), fontsize=9)


def _coefficients(result: Result) -> Figure:
    """A panel for each regressor. Down the side run the yields and their channels."""
    table, held = result.table, _samples(result)
    lines: list[tuple[str, pd.DataFrame | None]] = []
    for subject, rows in held:
        if len(held) > 1:
            lines.append((subject, None))
        titles = outcomes(result, rows, short=is_narrow())
        lines += [(title, rows[rows["channel"] == channel]) for channel, title in titles.items()]
    names = list(table["regressor"].unique())
    _limit(len(lines), _MOST_LINES, "lines")
    _limit(len(names), _MOST_PANELS, "panels")
    split = table["channel"].nunique() > 1 and "series" not in table
    cause = _cause(table)
    question = f"Which channel does {cause} move?" if split else f"What is the effect of {cause}?"
    figure, axes = panels(
        _title(result, question, "intervals"), len(names), columns=_ACROSS,
        height=0.6 + len(lines) * (0.38 if len(held) == 1 else 0.24), sharey=True,
    )  # fmt: skip
    for panel, name in zip(axes, names, strict=True):
        for position, (_, line) in enumerate(lines):
            if line is None:
                panel.axhline(position, color=FAINT, linewidth=3, zorder=1)
            else:
                _interval(panel, position, line[line["regressor"] == name])
        panel.set(title=wrapped(name, 22, 2), ylim=(len(lines) - 0.5, -0.7))
        panel.set_yticks(range(len(lines)), [wrapped(text, 24, 1) for text, _ in lines])
        for tick, (_, line) in zip(panel.get_yticklabels(), lines, strict=False):
            tick.set_fontweight("bold" if line is None else "normal")
        panel.tick_params(axis="y", length=0)
        panel.spines["left"].set_visible(False)  # it would be taken for zero
        panel.xaxis.set_major_locator(MaxNLocator(4 if len(names) > 2 else 7, steps=_ROUND))
        zero_line(panel, upright=True)
    _label_unit(figure, f"{_change(result)}, {slope_unit(result, table)}")
    return figure


def _change(result: Result) -> str:
    until = f" to day {result.table['horizon'].iloc[0]}" if result.context["projected"] else ""
    return change_words(result) + until


def _interval(panel: Axes, position: int, rows: pd.DataFrame) -> None:
    for channel, coef, low, high in rows[["channel", "coef", "low", "high"]].to_numpy():
        style = channel_look(channel)
        panel.hlines(position, low, high, color=style.colour, linewidth=1.8)
        panel.plot(
            coef, position, style.marker, color=style.colour, markeredgecolor="black",
            markeredgewidth=0.5, markersize=6,
        )  # fmt: skip


def _responses(result: Result) -> Figure:
    """A row of panels for each yield and regressor, on one scale, so that channels compare."""
    table, held = result.table, _samples(result)
    channels = outcomes(result, table, short=is_narrow())
    paths = [
        (subject, str(name), own)
        for subject, rows in held
        for name, own in rows.sort_values("horizon", kind="stable").groupby("regressor", sort=False)
    ]
    count = len(paths) * len(channels)
    _limit(count, _MOST_PANELS, "panels")
    title = _title(result, f"How long does the effect of {_cause(table)} last?", "bands")
    columns = len(channels) if len(channels) > 1 else _ACROSS
    figure, axes = panels(
        title, count, columns=columns, height=1.7 if count > columns else 2.4, sharex=True
    )
    for at, (subject, name, rows) in enumerate(paths):
        row = axes[at * len(channels) :][: len(channels)]
        for panel, (channel, heading) in zip(row, channels.items(), strict=True):
            _band(panel, rows[rows["channel"] == channel], channel_look(channel))
            words = (
                ([subject] if len(held) > 1 else [])
                + ([heading] if len(channels) > 1 else [])
                + [f"on {name}"]
            )
            panel.set_title("\n".join(wrapped(each, 22, 1) for each in words), fontsize=8.5)
        for panel in row[1:]:
            panel.sharey(row[0])
            panel.tick_params(labelleft=is_narrow())
        row[0].autoscale(axis="y")
    _label_unit(figure, "trading days from day 0; every change is from day -1")
    unit = slope_unit(result, table).capitalize()
    figure.supylabel(wrapped(unit, int(13 * figure.get_figheight())), fontsize=9)
    return figure


def _band(panel: Axes, path: pd.DataFrame, style: Look) -> None:
    if path.empty:
        panel.text(
            0.5, 0.5, "no such\nchannel", transform=panel.transAxes, ha="center", color=MUTED
        )
        return
    path = path.set_index("horizon")[["coef", "low", "high"]]
    if path.index.min() < -1:
        path.loc[-1] = 0.0  # where every change is measured from
    days, path = sorted(path.index), path.sort_index()
    panel.fill_between(days, path["low"], path["high"], color=style.colour, alpha=0.25, lw=0)
    panel.plot(days, path["coef"], color=style.colour)
    panel.xaxis.set_major_locator(MaxNLocator(4, steps=_ROUND, integer=True))
    zero_line(panel)
