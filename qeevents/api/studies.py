"""The event study's public functions.

Each takes quotes (a frame, the path of a store, or None for the default store or else the
synthetic sample) and the options of its command, and returns the table that the command writes
as CSV. `attrs["notes"]` holds what the command says on standard error.
"""

from datetime import date
from typing import Unpack

import pandas as pd

from qeevents.api.events import EventsLike
from qeevents.api.inputs import SelectionOptions, StudyOptions, open_selection, open_study
from qeevents.api.stores import QuotesLike
from qeevents.readers.dates import parse_span
from qeevents.study import abnormal as estimates
from qeevents.study import decomposition


def decompose(
    quotes: QuotesLike = None,
    *,
    start: str | date | None = None,
    end: str | date | None = None,
    **options: Unpack[SelectionOptions],
) -> pd.DataFrame:
    """Split yields into channels: a row for each day, country and maturity, in basis points."""
    study = open_selection(quotes, **options)
    return decomposition.decompose(study, *parse_span(start, end)).to_frame()


def abnormal(
    quotes: QuotesLike = None,
    events: EventsLike = None,
    *,
    adjust: str | None = None,
    **options: Unpack[StudyOptions],
) -> pd.DataFrame:
    """Estimate abnormal changes: a row for each event or group sum and channel, in basis points.

    An event that cannot be estimated keeps its rows, with no figures and the reason in `notes`.
    """
    return estimates.abnormal(open_study(quotes, events, **options), adjust).to_frame()
