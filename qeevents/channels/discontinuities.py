"""Days on which a series starts to quote another contract, so that its change is no news."""

from collections.abc import Mapping

import numpy as np

from qeevents.base.arrays import Days
from qeevents.base.notes import Note
from qeevents.channels.splits import NEW_DEFINITIONS
from qeevents.estimation.notes import benchmark_rolls, definitions_change
from qeevents.quotes.names import SeriesName


def is_spliced(name: SeriesName) -> bool:
    """Say whether a series would pass from a 2003 contract to a 2014 one on `NEW_DEFINITIONS`."""
    return name.kind == "cds" and name.clause != "2003"


def discontinuities(rolls: Mapping[SeriesName, Days], days: Days) -> dict[int, Note]:
    """Return the position of each of `days` whose change spans such a day, with the reason."""
    found = {}
    for name, rolled in rolls.items():
        reasons = {day: benchmark_rolls(name, day) for day in rolled.tolist()}
        if is_spliced(name):
            reasons[NEW_DEFINITIONS] = definitions_change(name, NEW_DEFINITIONS)
        for day, reason in reasons.items():
            if 0 < (at := int(np.searchsorted(days, np.datetime64(day)))) < len(days):
                found[at] = reason
    return found
