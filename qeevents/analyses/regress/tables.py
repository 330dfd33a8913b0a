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
    for subject, rows in subjects(result):
        for channel, held in rows[_is_shown(rows["horizon"])].groupby("channel", sort=False):
            if result.context["sides"] or result.context["projected"]:
                body = [line for each in _sections(held) for line in _in_one_column(result, each)]
                table = Table(
                    subject, _title(result, subject, held), [], body, legend(result, held)
                )
            else:
                table = _coefficient_table(result, subject, held)
            yield ChannelTable(subject, str(channel), replace(table, header=["", ""]))


def _title(result: Result, subject: str, rows: pd.DataFrame) -> str:
    return f"{subject}: {change_words(result)}, {slope_unit(result, rows)}"


def _sections(rows: pd.DataFrame) -> list[pd.DataFrame]:
    """Split rows by regressor and horizon, each of which has its own number of events."""
    return [held for _, held in rows.groupby(["regressor", "horizon"], sort=False, dropna=False)]


def _in_one_column(result: Result, rows: pd.DataFrame) -> Iterator[Row]:
    title, digits = _row_title(result, rows), _digits(rows)
    for row in rows_of(rows):
        side = row.side.capitalize() if row.side in (DIFFERENCE, SUM) else row.side
        yield Row([f"{title}, {side}" if side else title, Number(row.coef, digits, stars(row.p))])
        yield Row(["", Number(row.se, digits, bracketed=True)], "detail")
        if row.side in (DIFFERENCE, SUM):
            yield Row(["95% interval", Number(row.low, digits, upper=row.high)], "detail")
        elif row.events:
            counts = _counts(result).items()
            yield from (Row([name, Number(getattr(row, c), 0)], "detail") for name, c in counts)


def _counts(result: Result) -> dict[str, str]:
    """Return the titles and columns that count a side's events."""
    is_panel = result.context["design"] == PANEL
    return {"N": "n", "Event days": "events"} if is_panel else {"Events": "events"}


def _coefficient_table(result: Result, subject: str, rows: pd.DataFrame) -> Table:
    columns = outcomes(result, rows, short=True)
    channels, body = list(columns), list[Row]()
    for held in _sections(rows):
        body += _estimate_rows([_row_title(result, held)], held, channels, _digits(held))
    fits = rows.drop_duplicates("channel").set_index("channel").loc[channels]
    if result.context["on"] or result.context["design"] == DAILY:
        constant = fits.assign(coef=fits["constant"], se=fits["se_constant"], p=fits["p_constant"])
        body += _estimate_rows(["Constant"], constant.reset_index(), channels, _digits(constant))
    for title, figures, digits in _summary(result, fits, rows):
        cells = [Number(each, digits) for each in figures]
        body.append(Row([title, *cells], "sum" if title == "N" else "plain"))
    header = ["", *columns.values()]
    return Table(subject, _title(result, subject, rows), header, body, legend(result, rows))


def _summary(
    result: Result, fits: pd.DataFrame, rows: pd.DataFrame
) -> Iterator[tuple[str, Iterable[float], int]]:
    """Yield the rows under the coefficients: a title, a figure for each fit, and its digits."""
    design = result.context["design"]
    yield "N", fits["n"], 0
    if design == DAILY:
        for row in rows_of(rows[rows["events"] > 0].drop_duplicates("regressor")):
            yield f"Events: {row.regressor}", [row.events] * len(fits), 0
    if design == PANEL:
        yield "Countries", fits["country"].str.count(",") + 1, 0
        yield "Event days", fits["events"], 0
    if design == PANEL and result.context["on"]:
        yield "Mean", fits["mean"], 2
    if fits["r2"].notna().any():
        yield "R²", fits["r2"], 3 if design == DAILY else 2


def _row_title(result: Result, rows: pd.DataFrame) -> str:
    name = str(rows["regressor"].iloc[0])
    name = name if name in result.context["on"] else _TITLES.get(name, name)
    return f"{name} to day {rows['horizon'].iloc[0]}" if result.context["projected"] else name


def _contrast_tables(result: Result, subject: str, rows: pd.DataFrame) -> Iterator[Table]:
    """A table for the difference, and one for the sum if there is one. A row is a channel."""
    sides = result.context["sides"]
    for joint in (each for each in (DIFFERENCE, SUM) if (rows["side"] == each).any()):
        shown = rows[rows["side"].isin([*sides, joint]) & _is_shown(rows["horizon"])]
        sections = [held for held in _sections(shown) if (held["side"] == joint).any()]
        body: list[Row] = []
        for held in sections:
            body += _contrast_rows(result, held, joint)
            if result.context["projected"] or held is sections[-1]:
                for title, column in _counts(result).items():
                    most = held.groupby("side")[column].max().reindex(sides).astype(float)
                    body.append(Row([title, *(Number(each, 0) for each in most)], "sum"))
        if result.context["design"] == DAILY:
            body.append(Row(["Days", Number(rows["n"].max(), 0)]))
        title = _title(result, f"{subject}, {joint} of {' and '.join(sides)}", rows)
        notes = [*legend(result, rows), *([SUM_WORDS] if joint == SUM else []), DIFFERENCE_WORDS]
        header = contrast_header(sides, joint.capitalize())
        yield Table(f"{subject} {joint}", title, header, body, notes)


def _contrast_rows(result: Result, rows: pd.DataFrame, joint: str) -> Iterator[Row]:
    yield Row([_row_title(result, rows)], "heading")
    found, digits = {(row.channel, row.side): row for row in rows_of(rows)}, _digits(rows)
    for channel, title in outcomes(result, rows[rows["side"] == joint]).items():
        row = found[channel, joint]
        own = [found.get((channel, side)) for side in result.context["sides"]]
        figures = [Number(r.coef, digits, stars(r.p)) if r else Number(nan) for r in own]
        errors = [Number(r.se if r else nan, digits, bracketed=True) for r in (*own, row)]
        yield Row([title, *contrast_cells(figures, row.coef, (row.low, row.high), row.p, digits)])
        yield Row(["", *errors], "detail")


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
