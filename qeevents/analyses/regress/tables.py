"""Regressions as a paper sets them: coefficients, with stars, over their errors."""

from collections.abc import Iterator, Sequence

import pandas as pd

from qeevents.analyses.presentation.words import STARS, split_words
from qeevents.analyses.regress.notes import decimals
from qeevents.base.results import Result
from qeevents.output.layout import Cell, Number, Row, Table, stars
from qeevents.output.tables import Tables
from qeevents.report.regress_words import change_words, outcomes, slope_unit, subjects

_USUAL_HORIZONS = (-20, -10, -5, 0, 1, 2, 5, 10, 20, 40, 60, 120, 250)
_HORIZONS_IN_FULL = 8


def tabulate(result: Result) -> Tables:
    return Tables(result, lambda: list(regress_tables(result)))


def regress_tables(result: Result) -> Iterator[Table]:
    for subject, rows in subjects(result):
        if result.context["projected"]:
            yield from _response_tables(result, subject, rows)
        else:
            yield _coefficient_table(result, subject, rows)


def _coefficient_table(result: Result, subject: str, rows: pd.DataFrame) -> Table:
    columns = outcomes(result, rows, short=True)
    body = [
        line
        for name, held in rows.groupby("regressor", sort=False)
        for line in _estimate_rows([str(name)], held, list(columns), _digits(held))
    ]
    fits = rows.groupby("channel").first().loc[list(columns)]
    body.append(Row(["N", *(Number(n, 0) for n in fits["n"])], "sum"))
    body.append(Row(["R²", *(Number(r2, 2) for r2 in fits["r2"])]))
    change = "response" if "outcome" in result.context else change_words(result)
    title = f"{subject}: {change}, {slope_unit(result, rows)}"
    return Table(subject, title, ["", *columns.values()], body, [_legend(result, rows)])


def _response_tables(result: Result, subject: str, rows: pd.DataFrame) -> Iterator[Table]:
    columns, every = outcomes(result, rows, short=True), sorted(set(rows["horizon"]))
    chosen = every
    if len(every) > _HORIZONS_IN_FULL:
        chosen = [day for day in every if day in (*_USUAL_HORIZONS, every[0], every[-1])]
    legend = [_legend(result, rows) + " A CSV has every horizon." * (chosen != every)]
    for name, held in rows[rows["horizon"].isin(chosen)].groupby("regressor", sort=False):
        body = [
            line
            for day, at in held.groupby("horizon")
            for line in _estimate_rows(
                [f"Day {day}", Number(at["n"].iloc[0], 0)], at, list(columns), _digits(held)
            )
        ]
        title = f"{subject}, on {name}: {change_words(result)}, {slope_unit(result, held)}"
        yield Table(f"{subject} {name}", title, ["To", "N", *columns.values()], body, legend)
        legend = []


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


def _legend(result: Result, rows: pd.DataFrame) -> str:
    split = "" if "outcome" in result.context else split_words(rows)
    hidden = [name for name in result.context["on"] if name not in set(rows["regressor"])]
    controls = f" and {', '.join(hidden)}" if hidden else ""
    span = f"from {rows['first'].min()} to {rows['last'].max()}"
    errors = result.context["errors"].upper()
    return (
        f"{split}Least squares across events {span}, with a constant{controls}. "
        f"{errors} standard errors are in brackets. {STARS}."
    )
