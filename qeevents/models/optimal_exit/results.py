"""The results. Each frame carries enough information on its scenario to be shown alone."""

from dataclasses import dataclass
from numbers import Integral
from typing import ClassVar

import pandas as pd

from qeevents.base.caller import option
from qeevents.base.errors import DataError, UsageError
from qeevents.base.notes import Note
from qeevents.base.results import Result
from qeevents.models.optimal_exit.economics.scenario import Scenario

ANALYSIS = "optimal_exit"
_QUARTERS_SHOWN = 40
_IN_PERCENT = {"cap", "lowest", "first", "size"}
_SHOWN_ELSEWHERE = {"title", "label", "policy", "shock", "shocks", "sizes", "cases", "holdings"}


@dataclass(frozen=True, eq=False)
class ExitSolution:
    """A solved scenario. Every path in it has been checked against the model."""

    analysis: ClassVar[str] = ANALYSIS

    paths: pd.DataFrame
    """A row for each case and quarter."""
    summary: pd.DataFrame
    """A row for each case: peaks, troughs, welfare, and the quarters in which constraints bind."""
    benchmarks: pd.DataFrame
    """The paths that each case is compared with; `benchmark` is "No QE" or "Optimum"."""
    notes: tuple[str, ...]
    """The notes as text. Call `list_notes` on any of the frames to get them as data."""


def framed(
    part: str, table: pd.DataFrame, scenario: Scenario, notes: tuple[Note, ...]
) -> pd.DataFrame:
    context = {
        "part": part,
        "heading": scenario.heading,
        "settings": _setting_words(scenario),
        "has_cases": bool(scenario.cases),
    }
    return Result(table, notes, analysis=ANALYSIS, context=context).to_frame()


def early_paths(result: Result, quarters: object) -> pd.DataFrame:
    """Return the paths up to the last quarter to be shown. Each benchmark is named as a case."""
    paths = result.table
    if "benchmark" in paths:
        paths = paths.assign(case=paths["benchmark"] + " for " + paths["case"])
    if paths.duplicated(["case", "quarter"]).any():
        raise UsageError(
            "Rows of this frame repeat a case and quarter. Pass one solution at a time."
        )
    first = int(paths["quarter"].min())
    if quarters is None:
        quarters = first - 1 + _QUARTERS_SHOWN
    if not isinstance(quarters, Integral) or int(quarters) < 2:
        raise UsageError(f"{option('quarters')} is a whole number from 2 up, not {quarters!r}.")
    if int(quarters) < first:
        raise DataError(f"These paths start in quarter {first}. Raise {option('quarters')}.")
    return paths[paths["quarter"] <= int(quarters)].sort_values("quarter", kind="stable")


def _setting_words(scenario: Scenario) -> str:
    """Say what all cases share: the shock, and each setting that was not left at its default."""
    words = [
        f"{name}={value:.10g}{'%' if name in _IN_PERCENT else ''}"
        if isinstance(value, float)
        else f"{name}={str(value).lower()}"
        for name, value in scenario.common.items()
        if name not in {*_SHOWN_ELSEWHERE, "against_optimum"} and value is not None
    ]
    shocks = {(case.shock, case.shock / case.N_ss) for case in scenario.all_cases()}
    if len(shocks) == 1 and not scenario.shocks:
        ((shock, share),) = shocks
        words.insert(0, f"Shock {shock:g} ({share:+.1%} of banks' net worth)")
    return "; ".join(words)
