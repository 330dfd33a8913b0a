"""Comparing a run with the holdings that the ECB reports."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from qeevents.base.errors import DataError
from qeevents.base.notes import Note
from qeevents.base.text import listing
from qeevents.models.purchase_limits import notes
from qeevents.models.purchase_limits.breakdown_files import SUPRANATIONALS, Breakdown
from qeevents.models.purchase_limits.debt_files import issuer_named
from qeevents.models.purchase_limits.economics.opening import PEPP, PSPP
from qeevents.models.purchase_limits.economics.simulation import Simulation
from qeevents.models.purchase_limits.sheet import Sheet, joined

_LEAST_BN = 0.0005
"""The ECB's files are in whole millions."""


def record_frame(sheet: Sheet, files: Sequence[Breakdown]) -> tuple[pd.DataFrame, list[Note]]:
    """Compare the programmes that the files cover, in the months that every file covers.

    All that the run buys counts as PSPP. As in the files, an agency counts with its country, and
    supranationals count as one. The files are at cost, so amortised premiums are added back.
    """
    history, scenario = sheet.history, sheet.history.scenario
    groups = _groups(history)
    months = pd.Index(np.datetime_as_string(sheet.months, "M"))
    pepp, premiums = history.opening_left(PEPP), history.opening.amortised
    has_pspp = history.opening.amount[PSPP].any() or history.flows.target.any()
    covered = {
        "pspp": groups if has_pspp else [],
        "pepp": np.array(groups)[history.opening.amount[PEPP] > 0].tolist(),
    }
    pspp = np.maximum(history.portfolio.holdings - pepp, 0)
    simulated = {"pepp": pepp + premiums[PEPP], "pspp": pspp + premiums[PSPP]}
    pairs, remarks = [], []
    for file in files:
        actual = file.holdings.rename(columns=lambda name: issuer_named(name, groups) or name)
        kept = covered[file.programme]
        if absent := [str(name) for name in actual if name not in kept]:
            remarks.append(notes.record_not_simulated(file.name, absent))
        if kept:
            ours = pd.DataFrame(simulated[file.programme].T, groups, months).groupby(level=0).sum()
            theirs = actual.reindex(columns=list(dict.fromkeys(kept)), fill_value=0.0)
            pair = {"holdings_bn": ours.T[theirs.columns], "actual_bn": theirs}
            pairs.append(pd.concat(pair, axis="columns", join="inner"))
    if not pairs:
        raise DataError(
            f"{scenario.title} holds nothing under the {files[0].programme.upper()}, to set beside "
            f"{files[0].name}. Give the other programme's file, or another scenario."
        )
    common = [month for month in months if all(month in pair.index for pair in pairs)]
    asked = pd.Series(sheet.marks, [groups[at] for at in sheet.shown])
    marks = asked.groupby(level=0, sort=False).agg(lambda each: joined(list(each)))
    sums = pd.concat([pair.loc[common] for pair in pairs], axis="columns").T.groupby(level=[0, 1])
    both = sums.sum().T
    shown = [name for name in marks.index if name in both["actual_bn"]]
    if not (common and shown):
        spans = [f"{file.name} ({file.holdings.index[0]} to {file.last})" for file in files]
        raise DataError(
            f"The run, from {months[0]} to {months[-1]}, has no month and issuer in common with "
            f"{listing(spans)}. Give later files, or another scenario."
        )
    frame = pd.DataFrame(
        {
            "month": sheet.months[months.isin(common)].repeat(len(shown)),
            "issuer": shown * len(common),
            **{name: both[name][shown].to_numpy().ravel() for name in ("holdings_bn", "actual_bn")},
        }
    )
    return with_errors(frame).assign(assumed=frame["issuer"].map(marks)), remarks


def with_errors(frame: pd.DataFrame) -> pd.DataFrame:
    error, actual = frame["holdings_bn"] - frame["actual_bn"], frame["actual_bn"]
    return frame.assign(error_bn=error, error_pct=100 * error / actual.where(actual > _LEAST_BN))


def _groups(history: Simulation) -> list[str]:
    """The row of the ECB's files in which each issuer is counted."""
    roster = history.roster
    return [
        SUPRANATIONALS if kind == "supranational" else roster.names[home]
        for kind, home in zip(roster.kinds, roster.home, strict=True)
    ]
