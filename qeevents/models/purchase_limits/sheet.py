"""What all of a run's tidy tables share: their months, issuers and marks of assumptions."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from qeevents.models.purchase_limits.economics.scenario import INPUTS
from qeevents.models.purchase_limits.economics.simulation import Simulation
from qeevents.quotes.months import month_ends

INDIRECT = "indirect"
"""The mark of a result that other issuers' assumptions can affect, such as pooled income."""


class Sheet:
    """The months, the issuers shown and their marks, which every table needs."""

    def __init__(self, history: Simulation, issuers: Sequence[str]) -> None:
        self.history, self.issuers = history, list(issuers)
        self.shown = [history.roster.names.index(name) for name in issuers]
        months = np.datetime64(history.scenario.start, "M") + np.arange(len(history.terms))
        self.months = month_ends(months.astype(np.int64)).astype("datetime64[s]")
        own = [" ".join(history.scenario.assumed_inputs(name)) for name in history.roster.names]
        self.mark_of_all = joined(own)
        self.marks = [own[at] or (INDIRECT if any(own) else "") for at in self.shown]

    def by_month_and_issuer(self, columns: Mapping[str, NDArray[Any]]) -> pd.DataFrame:
        return self.by_issuer_and("month", self.months, columns)

    def by_issuer_and(
        self, period: str, periods: NDArray[Any], columns: Mapping[str, NDArray[Any]]
    ) -> pd.DataFrame:
        return pd.DataFrame(
            {
                period: periods.repeat(len(self.shown)),
                "issuer": self.issuers * len(periods),
                **{name: values[:, self.shown].ravel() for name, values in columns.items()},
                "assumed": self.marks * len(periods),
            }
        )


def joined(marks: Sequence[str]) -> str:
    """Return the mark of a sum, which names every assumed input of its parts."""
    words = {word for mark in marks for word in mark.split()}
    return " ".join(each for each in INPUTS if each in words) or (INDIRECT if words else "")
