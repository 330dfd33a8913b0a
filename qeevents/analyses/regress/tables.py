"""Regression tables as papers show them: coefficients with stars, above their standard errors."""

from collections.abc import Iterator, Sequence

import pandas as pd

from qeevents.analyses.presentation.tables import wants_all
from qeevents.analyses.presentation.words import (
    STARS,
    channel_title,
    in_order,
    split_words,
    subject_title,
    unit_words,
    window_words,
)
from qeevents.analyses.regress.fits import with_details
from qeevents.analyses.regress.notes import decimals
from qeevents.base.results import Result
from qeevents.estimation.method import Method, parse_window
from qeevents.events.surprises import FACTORS, SHOCKS
from qeevents.output.layout import Cell, Number, Row, Table, stars
from qeevents.output.tables import Tables

_USUAL_HORIZONS = (-20, -10, -5, 0, 1, 2, 5, 10, 20, 40, 60, 120, 250)
_HORIZONS_IN_FULL = 8


def tabulate(result: Result, notes: str = "brief") -> Tables:
    return Tables(result, lambda: list(regress_tables(result)), brief=not wants_all(notes))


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
    legend = [_legend(result, rows) + (" A CSV has every horizon." if chosen != every else "")]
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


def subjects(result: Result) -> Iterator[tuple[str, pd.DataFrame]]:
    """Yield the title and rows of each yield, series or outcome."""
    for _, rows in with_details(result).groupby(["country", "maturity"], sort=False):
        yield result.context.get("outcome") or subject_title(rows), rows


def outcomes(result: Result, rows: pd.DataFrame, *, short: bool = False) -> dict[str, str]:
    """Return the title of each thing regressed, the yield first."""
    if outcome := result.context.get("outcome"):
        return {outcome: outcome}
    return {channel: channel_title(channel, short=short) for channel in in_order(rows["channel"])}


def are_surprises(rows: pd.DataFrame) -> bool:
    return set(rows["regressor"]) <= {*FACTORS, *SHOCKS}


def slope_unit(result: Result, rows: pd.DataFrame) -> str:
    """Name the unit of the coefficients. Only our own surprises are known to be in basis points."""
    per = "per basis point of surprise" if are_surprises(rows) else "per unit of the regressor"
    return per if "outcome" in result.context else f"{unit_words(rows)} {per}"


def change_words(result: Result) -> str:
    if result.context["projected"]:
        return "change from day -1"
    window = parse_window(result.context["window"])
    return f"change over {window_words(Method(window, gap=max(1, 1 - window.first)))}"
