"""The findings of a check-up: a summary, or everything."""

from collections.abc import Iterator

import pandas as pd

from qeevents.base.options import given_or
from qeevents.base.results import Result
from qeevents.output.layout import Table, frame_table
from qeevents.output.tables import Tables
from qeevents.report.tables.check_faults import FAULTS, fault_counts, fault_list, overview
from qeevents.report.tables.check_splits import split_summary, splits
from qeevents.report.tables.check_timing import timing_list, timing_summary
from qeevents.report.tables.check_words import more

__all__ = ["fault_counts", "pair_tables", "tabulate"]

_MOST_PAIRS = 5
_SERIES_COLUMNS: dict[str, str | tuple[str, int]] = {
    "series": "Series",
    "first": "First",
    "last": "Last",
    "detail": "Spacing",
    "source": "Source",
}


def tabulate(result: Result, full: bool = False) -> Tables:
    lay_out = _everything if given_or("full", full, False) else _summary
    return Tables(result, lambda: list(lay_out(result.table)))


def pair_tables(findings: pd.DataFrame) -> Iterator[Table]:
    """Yield all that comparing one series with another shows: timing, and suspicious pairs."""
    if not (timing := _of(findings, "timing")).empty:
        yield timing_list(timing)
    yield from _suspicious_pairs(findings, None)


def _summary(findings: pd.DataFrame) -> Iterator[Table]:
    """The gravest first, and each table cut to a length that no size of store changes."""
    if not (timing := _of(findings, "timing")).empty:
        yield timing_summary(timing)
    yield from _suspicious_pairs(findings, _MOST_PAIRS)
    if not (faults := _of(findings, *FAULTS)).empty:
        yield fault_list(faults, worst_only=True)
    if not _of(findings, "series").empty:
        yield overview(findings)
    if not (choices := _of(findings, "split", "lacks")).empty:
        yield split_summary(choices)


def _everything(findings: pd.DataFrame) -> Iterator[Table]:
    yield from pair_tables(findings)
    if not (series := _of(findings, "series")).empty:
        yield frame_table("series", "Series", series, _SERIES_COLUMNS)
        yield fault_counts(findings)
    if not (faults := _of(findings, *FAULTS)).empty:
        yield fault_list(faults, worst_only=False)
    if not (choices := _of(findings, "split", "lacks")).empty:
        yield splits(choices)


def _suspicious_pairs(findings: pd.DataFrame, most: int | None) -> Iterator[Table]:
    if not (pairs := _of(findings, "pair")).empty:
        shown = pairs.iloc[:most]
        notes = more(len(pairs) - len(shown), "pair")
        columns = {"series": "Series", "detail": "Doubt"}
        yield frame_table("pairs", "Suspicious pairs", shown, columns, notes)


def _of(findings: pd.DataFrame, *kinds: str) -> pd.DataFrame:
    return findings[findings["finding"].isin(kinds)]
