"""The daily level of each channel."""

from dataclasses import replace
from datetime import date

import numpy as np
import pandas as pd

from qeevents.analyses.study.fitting import Study, describe_plan, for_each_bond
from qeevents.analyses.study.quote_faults import pair_doubts
from qeevents.analyses.study.yield_notes import YieldNotes
from qeevents.base.arrays import Days, Flags
from qeevents.base.caller import option
from qeevents.base.errors import DataError
from qeevents.base.notes import CAUTION, kind
from qeevents.base.results import Result
from qeevents.channels.panel import Panel, build_panel
from qeevents.channels.split_choice import Coverage, choose_plan
from qeevents.channels.splits import CHANNELS
from qeevents.quotes.names import SeriesName
from qeevents.quotes.quality import sparse_frequency
from qeevents.quotes.series import date_index

_KEYS = ("date", "country", "maturity", "split", "curve")


def decompose(study: Study, start: date = date.min, end: date = date.max) -> Result:
    """Return a row for each trading day, country and maturity, in basis points."""
    first, last = np.datetime64(start), np.datetime64(end)
    yield_notes = YieldNotes()

    def within(days: Days) -> Flags:
        return (first <= days) & (days <= last)

    coverage = Coverage("days", lambda days: int(within(days).sum()), settles_for_less=True)

    def levels(bond: SeriesName) -> pd.DataFrame:
        plan, reasons = choose_plan(study.quotes, bond, study.selection, coverage)
        panel = build_panel(study.quotes, plan, study.signalling)
        kept = within(panel.days)
        if not kept.any():
            held = f"run from {panel.days[0]} to {panel.days[-1]}" if len(kept) else "never overlap"
            raise DataError(
                f"{bond} has no trading day in this span under the split `{plan.recipe.split}`: "
                f"its series {held}. Change {option('start')}, {option('end')} or "
                f"{option('split')}."
            )
        before = int(kept.argmax())
        shown = replace(
            panel, days=panel.days[kept], carried_back=max(panel.carried_back - before, 0)
        )
        describe_plan(study, shown, reasons, yield_notes)
        if spacing := sparse_frequency(shown.days):
            yield_notes.add(too_sparse_to_study(spacing), bond)
        for doubt in pair_doubts(panel):
            yield_notes.add(doubt)
        return levels_frame(panel)[kept]

    table = pd.concat(list(for_each_bond(study, yield_notes, levels)), ignore_index=True)
    order = dict.fromkeys(
        [*_KEYS, *(name for name in ("yield", *CHANNELS) if name in table), *table.columns]
    )
    return study.result("decompose", table[list(order)], yield_notes.notes)


def levels_frame(panel: Panel) -> pd.DataFrame:
    carried_back = np.arange(len(panel.days)) < panel.carried_back
    curve = np.where(carried_back, panel.curve(), panel.curve(len(panel.days)))
    keys = {"date": date_index(panel.days), **panel.keys(), "curve": curve}
    return pd.DataFrame({**keys, panel.whole: panel.bond_yield, **panel.channels, **panel.details})


@kind(CAUTION)
def too_sparse_to_study(spacing: str) -> str:
    return f"the quotes are {spacing}, too sparse for an event study."
