"""How regressions across events are described, in tables and figures alike."""

from collections.abc import Iterator

import pandas as pd

from qeevents.analyses.presentation.words import (
    channel_title,
    in_order,
    subject_title,
    unit_words,
    window_words,
)
from qeevents.analyses.regress.fits import with_details
from qeevents.base.results import Result
from qeevents.estimation.method import Method, parse_window
from qeevents.events.surprises import FACTORS, SHOCKS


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
    """Only our own surprises are known to be in basis points."""
    per = "per basis point of surprise" if are_surprises(rows) else "per unit of the regressor"
    return per if "outcome" in result.context else f"{unit_words(rows)} {per}"


def change_words(result: Result) -> str:
    if result.context["projected"]:
        return "change from day -1"
    window = parse_window(result.context["window"])
    return f"change over {window_words(Method(window, gap=max(1, 1 - window.first)))}"
