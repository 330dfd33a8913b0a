"""A lower bound that changes with the date: the ECB's deposit rate, or a user's own path."""

import os
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from qeevents.base.caller import option
from qeevents.base.errors import DataError
from qeevents.base.files import is_file
from qeevents.base.notes import Note
from qeevents.base.text import suggestion
from qeevents.models import deposit_rate
from qeevents.models.shadow_rate import notes
from qeevents.models.shadow_rate.economics.observations import LARGEST_BOUND, Bound, Observations
from qeevents.readers.grid import DATE_HEADINGS
from qeevents.readers.layouts.records import TableLike, read_records

DEPOSIT_RATE = "deposit-rate"


def with_bound_path(sample: Observations, source: TableLike | None) -> tuple[Observations, Bound]:
    """Open the path that `source` names, and add to `sample` the notes that go with it."""
    if source is None:
        return sample, Bound()
    if _names_deposit_rate(source):
        path, remedy = _deposit_rate_path(), "Give"
        sample = replace(sample, notes=(*sample.notes, *_about_deposit_rate(sample)))
    else:
        path, remedy = read_bound_path(source), "Add an earlier row, or give"
    if path.days[0] > sample.days[0]:
        raise DataError(
            f"The path of the bound starts on {path.days[0]}, after the sample does on "
            f"{sample.days[0]}. {remedy} a later {option('start')}."
        )
    return sample, path


def read_bound_path(source: TableLike) -> Bound:
    columns = {"date": (*DATE_HEADINGS, "month"), "bound": ("deposit_rate", "rate")}
    records = read_records(source, columns)
    days, steps = records.dates("date"), records.numbers("bound")
    fault = f"is not a lower bound in percent, from {-LARGEST_BOUND:g} to {LARGEST_BOUND:g}"
    records.refuse("bound", np.abs(steps) > LARGEST_BOUND, fault)
    records.refuse("date", pd.Index(days).duplicated(), "appears twice")
    return Bound(0.0, np.sort(days), steps[days.argsort()])


def _names_deposit_rate(source: TableLike) -> bool:
    """Whether `source` names the bundled path. A user's file of the same name takes priority."""
    if not isinstance(source, str | os.PathLike) or is_file(source):
        return False
    name = str(source).lower()
    if name != DEPOSIT_RATE:
        raise DataError(
            f"{source} is neither a file nor a shipped path of the bound."
            f"{suggestion(name, [DEPOSIT_RATE])} The shipped one is {DEPOSIT_RATE}."
        )
    return True


def _deposit_rate_path() -> Bound:
    """Cap the rate at zero: the model treats a bound as permanent, and a positive rate is not."""
    changes = deposit_rate.changes()
    days, steps = np.array([*changes], "datetime64[D]"), np.minimum([*changes.values()], 0.0)
    moved = np.diff(steps, prepend=np.inf) != 0
    return Bound(0.0, days[moved], steps[moved])


def _about_deposit_rate(sample: Observations) -> Iterator[Note]:
    if len(above := sample.days[deposit_rate.on_days(sample.days) > 0]):
        yield notes.deposit_rate_above_zero(above)
    if sample.days[-1].astype("datetime64[M]") > np.datetime64(deposit_rate.KNOWN_UNTIL):
        yield notes.deposit_rate_assumed(deposit_rate.KNOWN_UNTIL)
