"""The table of abnormal changes: a row for each event or group sum, and channel."""

from collections.abc import Callable, Sequence
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from qeevents.analyses.abnormal.notes import same_day_0, window_shared
from qeevents.analyses.study.estimates import ROBUST, YieldEstimates, estimate_notes
from qeevents.analyses.study.events_and_sums import EventOrSum, events_and_sums
from qeevents.analyses.study.fitting import (
    OWN_REGRESSION,
    SECOND_ESTIMATE,
    FittedYield,
    Study,
    fitted_panels,
)
from qeevents.analyses.study.yield_notes import YieldNotes
from qeevents.base.arguments import choose
from qeevents.base.notes import Note
from qeevents.base.results import Result
from qeevents.estimation.inference import ADJUSTMENTS, adjusted_p

FIGURES = (
    "raw_bp",
    "car_bp",
    "dummy_bp",
    "direct_bp",
    "se_bp",
    "low_bp",
    "high_bp",
    "t",
    "p",
    "p_placebo",
    "n_obs",
)
KEYS = ("country", "maturity", "split", "curve", "group", "date", "day0", "label", "channel")


def abnormal(
    study: Study,
    adjust: str | None = None,
    visit: Callable[[FittedYield, pd.DataFrame], None] | None = None,
) -> Result:
    """Estimate every reported event. An event with no estimate keeps its rows, with the reason.

    `visit` is called with each fit and its rows. The report uses it to keep more than the table.
    """
    adjustment = choose(adjust, ADJUSTMENTS, "adjustment") if adjust else None
    yield_notes = YieldNotes(*study.events.notes)
    tables: list[pd.DataFrame] = []
    for fitted in fitted_panels(study, yield_notes):
        tables.append(panel_table(fitted, adjustment))
        if visit:
            visit(fitted, tables[-1])
    return study.result("abnormal", pd.concat(tables, ignore_index=True), yield_notes.notes)


def panel_table(fitted: FittedYield, adjustment: str | None = None) -> pd.DataFrame:
    """Return the rows of one yield."""
    subjects, channels = list(events_and_sums(fitted)), fitted.panel.shown
    estimates = YieldEstimates(fitted, subjects)
    figures = estimates.figures()
    day_0 = np.array([each.days[0] if each.event and each.days else -1 for each in subjects])
    is_event = np.broadcast_to(day_0[:, None] >= 0, figures["car_bp"].shape).astype(float)
    on_figures = estimate_notes(
        figures | {"is_event": is_event}, estimates.too_few_placebos, channels
    )
    on_neighbours = _neighbour_notes(fitted, subjects)
    notes = np.empty(len(subjects) * len(channels), dtype=object)
    for row, ((at, subject), (column, channel)) in enumerate(
        product(enumerate(subjects), enumerate(channels))
    ):
        own = subject.notes[channel]
        notes[row] = (*own, *on_neighbours.get(at, ()), *on_figures.get((at, column), ()))

    # A day 0 of -1 picks the blank at the end.
    timeline, day_0 = fitted.timeline, day_0.repeat(len(channels))
    columns: dict[str, Any] = {name: values.ravel() for name, values in figures.items()}
    for name in KEYS:
        if name not in ("day0", "channel"):
            values = [subject.keys[name] for subject in subjects]
            columns[name] = np.array(values, "datetime64[s]" if name == "date" else object).repeat(
                len(channels)
            )
    columns |= {
        "day0": np.append(timeline.days, np.datetime64("NaT", "D"))[day_0].astype("datetime64[s]"),
        "channel": channels * len(subjects),
        "n_obs": pd.arrays.IntegerArray(np.append(timeline.row_counts, 0)[day_0], day_0 < 0),
        "notes": notes,
    }
    order = (*KEYS, *FIGURES, "notes", *ROBUST, *SECOND_ESTIMATE, *OWN_REGRESSION)
    table = pd.DataFrame({name: columns[name] for name in order})
    return _with_adjusted(table, adjustment)


def _with_adjusted(table: pd.DataFrame, adjustment: str | None) -> pd.DataFrame:
    """Add `p_adjusted`. One channel's events at one maturity form a family of tests.

    Events that share a day 0 count as one test.
    """
    if not adjustment:
        return table
    adjusted = np.full(len(table), np.nan)
    for _, family in table[table["day0"].notna()].groupby("channel"):
        _, first, repeat = np.unique(family["day0"], return_index=True, return_inverse=True)
        p = family["p_robust"].to_numpy()[first]
        adjusted[family.index] = adjusted_p(p, adjustment)[repeat]
    table.insert(list(table.columns).index(ROBUST[0]), "p_adjusted", adjusted)
    return table


def _neighbour_notes(fitted: FittedYield, subjects: Sequence[EventOrSum]) -> dict[int, list[Note]]:
    """Return, by subject, the notes on other listed events that share its day 0 or its window."""
    dates = fitted.events.dates
    zeros, reach = (
        np.searchsorted(fitted.timeline.days, dates),
        len(fitted.timeline.method.window) - 1,
    )
    crowded = (
        np.searchsorted(zeros, zeros + reach, "right") - np.searchsorted(zeros, zeros - reach) > 1
    )
    busy_days, found = set(zeros[crowded].tolist()), {}
    for at, subject in enumerate(subjects):
        if subject.event and subject.days and (day_0 := subject.days[0]) in busy_days:
            same = [day for day in dates[zeros == day_0].tolist() if day != subject.event.date]
            near = dates[(zeros != day_0) & (np.abs(zeros - day_0) <= reach)].tolist()
            kinds = (same_day_0, same), (window_shared, near)
            found[at] = [kind(days) for kind, days in kinds if days]
    return found
