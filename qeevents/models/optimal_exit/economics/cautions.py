"""What a reader should know about a path that satisfies every equation."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

import numpy as np
import pandas as pd

from qeevents.base.arrays import Flags
from qeevents.base.notes import Note
from qeevents.base.text import listing
from qeevents.models.optimal_exit import notes
from qeevents.models.optimal_exit.economics.scenario import Case, Scenario

_LONGEST_RELIABLE_PEG = 6
_UNSETTLED_SHARE = 0.02
_SHORTEST_RELIABLE_HORIZON = 200
_SETTLED = {"net_worth": 0.01, "holdings": 0.25}
"""Percent. The optimiser's barrier keeps holdings near 0.1% where they should be zero."""
_NEGLIGIBLE, _SHORT_SALE = 0.01, 1.0
"""Percent of the bonds. A rule dips a little below zero whenever net worth overshoots."""
_NEGLIGIBLE_SPREAD = 1e-3
"""Percent a year. The steady state lies on the limit, so the cost of QE alone can make it bind."""


def cautions(case: Case, paths: pd.DataFrame) -> Iterator[Note]:
    yield from _policy_notes(case)
    if (short := paths["bank_bonds"].to_numpy() < -_NEGLIGIBLE).any():
        yield notes.banks_sell_short(_quarters(short))
    sold = paths["holdings"].to_numpy() < -_SHORT_SALE
    if sold.any() and case.policy != "joint":  # "joint" may sell short, down to `lowest`
        yield notes.central_bank_sells_short(_quarters(sold), round(paths["holdings"].min(), 2))
    sizes = paths[list(_SETTLED)].abs()
    unsettled = sizes.iloc[-1] > np.maximum(_UNSETTLED_SHARE * sizes.max(), list(_SETTLED.values()))
    if case.horizon < _SHORTEST_RELIABLE_HORIZON or unsettled.any():
        yield notes.economy_unsettled(case.horizon)
    if case.peg > _LONGEST_RELIABLE_PEG:
        yield notes.long_peg(_LONGEST_RELIABLE_PEG)


def on_settings(scenario: Scenario) -> Iterator[Note]:
    cases = scenario.all_cases()
    is_read = any(case.lowest and (case.is_planned or case.wants_optimum) for case in cases)
    if any(case.lowest for case in cases) and not is_read:
        yield notes.lowest_not_used()


def _policy_notes(case: Case) -> Iterator[Note]:
    asked = np.atleast_1d(case.rule.announced) * 100
    if (over := asked > case.cap + _NEGLIGIBLE).any():
        yield notes.holdings_cut_to_cap(case.cap, _quarters(over))
    if 0 < case.cap < 1:
        yield notes.cap_like_a_fraction(case.cap)
    if case.policy != "path":
        return
    if 0 < (largest := np.abs(case.holdings).max()) <= 1:
        yield notes.holdings_like_fractions(largest)
    if len(case.holdings) < case.horizon and abs(case.holdings[-1]) > _NEGLIGIBLE:
        yield notes.holdings_end_abruptly(len(case.holdings), case.holdings[-1])


def on_the_limit(paths: pd.DataFrame, without_qe: pd.DataFrame) -> Iterator[Note]:
    """Add a note if the leverage limit never binds, since holdings act only by loosening it."""
    binds = bool(paths["binding"].any())
    if not without_qe["binding"].any():
        if paths["spread"].max() < _NEGLIGIBLE_SPREAD:
            yield notes.limit_never_binds(but_for_a_trace=binds)
    elif not binds and paths["holdings"].max() > _NEGLIGIBLE:
        yield notes.limit_kept_loose()


def _quarters(flags: Flags) -> list[int]:
    return [int(at) + 1 for at in np.flatnonzero(flags)]


def gathered(notes_by_case: Mapping[str, Iterable[Note]]) -> tuple[Note, ...]:
    """Return each note once. Name the cases that it applies to, unless it applies to all."""
    cases_by_note = defaultdict(list)
    for name, own in notes_by_case.items():
        for note in dict.fromkeys(own):
            cases_by_note[note].append(name)
    return tuple(
        note if len(names) == len(notes_by_case) else note.placed(listing(names, 3))
        for note, names in cases_by_note.items()
    )
