"""Regression tables as papers show them: coefficients with stars, above their standard errors."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from math import nan
from typing import Any

import pandas as pd

from qeevents.analyses.presentation.contrasts import (
    DIFFERENCE_WORDS,
    SUM_WORDS,
    contrast_cells,
    contrast_header,
)
from qeevents.analyses.presentation.tables import rows_of, wants_all
from qeevents.analyses.regress.notes import decimals
from qeevents.analyses.regress.settings import DAILY, DIFFERENCE, LAG, MEAN, PANEL, SUM
from qeevents.analyses.regress.words import change_words, legend, outcomes, slope_unit, subjects
from qeevents.base.caller import either
from qeevents.base.results import Result
from qeevents.base.text import counted
from qeevents.output.layout import Cell, Number, Row, Table, stars
from qeevents.output.side_by_side import ChannelTable
from qeevents.output.tables import Tables

_USUAL_HORIZONS = (-20, -10, -5, 0, 1, 2, 5, 10, 20, 40, 60, 120, 250)
_HORIZONS_IN_FULL = 8
_TITLES = {MEAN: "Mean", LAG: "Previous day's change"}


def tabulate(result: Result, notes: str = "brief") -> Tables:
    return Tables(result, lambda: list(regress_tables(result)), brief=not wants_all(notes))


def regress_tables(result: Result) -> Iterator[Table]:
    for subject, rows in subjects(result):
        if result.context["sides"]:
            yield from _contrast_tables(result, subject, rows)
        elif result.context["projected"]:
            yield from _response_tables(result, subject, rows)
        else:
            yield _coefficient_table(result, subject, rows)


def by_channel(result: Result, notes: str = "brief") -> Iterator[ChannelTable]:
    """Yield a table for each yield and channel, to stand beside those of other results."""
    sides = [*result.context["sides"], DIFFERENCE] if result.context["sides"] else [""]
    if result.context["projected"]:
        shown = result.table[_is_shown(result.table["horizon"])]
        named = shown["regressor"] + " to day " + shown["horizon"].astype(str)
        result = replace(result, table=shown.assign(regressor=named))
    for subject, rows in subjects(result):
        for channel, held in rows.groupby("channel", sort=False):
            for side, own in held[held["side"].isin(sides)].groupby("side", sort=False):
                table = _coefficient_table(result, subject, own)
                yield ChannelTable(subject, str(channel), replace(table, header=["", str(side)]))


def _coefficient_table(result: Result, subject: str, rows: pd.DataFrame) -> Table:
    columns = outcomes(result, rows, short=True)
    body = [
        line
        for _, held in rows.groupby("regressor", sort=False)
        for line in _estimate_rows([_row_title(result, held)], held, list(columns), _digits(held))
    ]
    fits = rows.drop_duplicates("channel").set_index("channel").loc[list(columns)]
    if (result.context["on"] or result.context["design"] == DAILY) and not result.context[
        "projected"
    ]:
        constant = fits.assign(coef=fits["constant"], se=fits["se_constant"], p=fits["p_constant"])
        body += _estimate_rows(
            ["Constant"], constant.reset_index(), list(columns), _digits(constant)
        )
    for title, figures, digits in _summary(result, fits):
        cells = [Number(each, digits) for each in figures]
        body.append(Row([title, *cells], "sum" if title == "N" else "plain"))
    title = f"{subject}: {change_words(result)}, {slope_unit(result, rows)}"
    return Table(subject, title, ["", *columns.values()], body, legend(result, rows))


def _summary(result: Result, fits: pd.DataFrame) -> Iterator[tuple[str, Iterable[float], int]]:
    """Yield the rows under the coefficients: a title, a figure for each fit, and its digits."""
    design = result.context["design"]
    yield "N", fits["n"], 0
    if design == PANEL:
        yield "Countries", fits["country"].str.count(",") + 1, 0
        yield "Event days", fits["events"], 0
    if design == PANEL and result.context["on"]:
        yield "Mean", fits["mean"], 2
    if fits["r2"].notna().any():
        yield "R²", fits["r2"], 3 if design == DAILY else 2


def _row_title(result: Result, rows: pd.DataFrame) -> str:
    name, events = str(rows["regressor"].iloc[0]), int(rows["events"].iloc[0])
    if result.context["design"] == DAILY and events and not result.context["sides"]:
        return f"{name} ({counted(events, 'event')})"
    return name if name in result.context["on"] else _TITLES.get(name, name)


def _contrast_tables(result: Result, subject: str, rows: pd.DataFrame) -> Iterator[Table]:
    """A table for the difference, and one for the sum if there is one. A row is a channel."""
    sides, titles = result.context["sides"], outcomes(result, rows)
    found = {(row.regressor, row.horizon, row.channel, row.side): row for row in rows_of(rows)}
    for joint in (each for each in (DIFFERENCE, SUM) if (rows["side"] == each).any()):
        body = []
        joined = rows[(rows["side"] == joint) & _is_shown(rows["horizon"])]
        for (_, horizon), held in joined.groupby(
            ["regressor", "horizon"], sort=False, dropna=False
        ):
            until = f" to day {horizon}" if result.context["projected"] else ""
            body.append(Row([_row_title(result, held) + until], "heading"))
            digits = _digits(held)
            for row in sorted(rows_of(held), key=lambda row: list(titles).index(row.channel)):
                own = [found.get((row.regressor, row.horizon, row.channel, side)) for side in sides]
                figures = [Number(r.coef, digits, stars(r.p)) if r else Number(nan) for r in own]
                cells = contrast_cells(figures, row.coef, (row.low, row.high), row.p, digits)
                errors = [Number(r.se if r else nan, digits, bracketed=True) for r in (*own, row)]
                body += [Row([titles[row.channel], *cells]), Row(["", *errors], "detail")]
        counts = {"Events": "events"}
        counts = {"N": "n", "Event days": "events"} if result.context["design"] == PANEL else counts
        for title, column in counts.items():
            most = rows.groupby("side")[column].max().reindex(sides).astype(float)
            body.append(Row([title, *(Number(each, 0) for each in most)], "sum"))
        if result.context["design"] == DAILY:
            body.append(Row(["Days", Number(rows["n"].max(), 0)]))
        what = f"{change_words(result)}, {slope_unit(result, rows)}"
        notes = [*legend(result, rows), *([SUM_WORDS] if joint == SUM else []), DIFFERENCE_WORDS]
        yield Table(
            f"{subject} {joint}",
            f"{subject}, {' against '.join(sides)}: {what}",
            contrast_header(sides, joint.capitalize()),
            body,
            notes,
        )


def _is_shown(horizons: "pd.Series[Any]") -> "pd.Series[bool]":
    if horizons.nunique() <= _HORIZONS_IN_FULL:
        return horizons.isna() | True
    return horizons.isin([*_USUAL_HORIZONS, horizons.min(), horizons.max()])


def _response_tables(result: Result, subject: str, rows: pd.DataFrame) -> Iterator[Table]:
    columns, shown = outcomes(result, rows, short=True), _is_shown(rows["horizon"])
    notes = legend(result, rows)
    if not shown.all():
        notes.append(f"{either('--format csv', '`to_csv`')} gives every horizon.")
    for name, held in rows[shown].groupby("regressor", sort=False):
        body = [
            line
            for day, at in held.groupby("horizon")
            for line in _estimate_rows(
                [f"Day {day}", Number(at["n"].iloc[0], 0)], at, list(columns), _digits(held)
            )
        ]
        title = f"{subject}, on {name}: {change_words(result)}, {slope_unit(result, held)}"
        yield Table(f"{subject} {name}", title, ["To", "N", *columns.values()], body, notes)
        notes = []


def _estimate_rows(
    lead: Sequence[Cell], rows: pd.DataFrame, channels: list[str], digits: int
) -> tuple[Row, Row]:
    found = rows.drop_duplicates("channel").set_index("channel").reindex(channels)
    estimates = [
        Number(c, digits, stars(p)) for c, p in zip(found["coef"], found["p"], strict=True)
    ]
    errors = [Number(se, digits, bracketed=True) for se in found["se"]]
    return Row([*lead, *estimates]), Row([*[""] * len(lead), *errors], "detail")


def _digits(rows: pd.DataFrame) -> int:
    return decimals(rows[["coef", "se"]].abs().max().max())
