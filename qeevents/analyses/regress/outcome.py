"""One column of the events on others, such as an intraday change on the surprises."""

import pandas as pd

from qeevents.analyses.regress.fits import (
    Fit,
    details_set_aside,
    fit_notes,
    require_identified,
    rows_table,
)
from qeevents.analyses.regress.least_squares import constant_regressors, fit_slopes
from qeevents.analyses.regress.sample import select_sample
from qeevents.analyses.regress.specification import Specification
from qeevents.base.errors import DataError
from qeevents.base.results import Result
from qeevents.events.surprises.sample import are_synthetic


def regress_outcome(events: pd.DataFrame, outcome: str, spec: Specification) -> Result:
    """Return a row for each regressor. The outcome's name stands in the place of a channel."""
    sample = select_sample(events, spec, outcome)
    name, days = str(sample.outcome), list(sample.events["date"].dt.date)
    regressors, values = (sample.events[each].to_numpy(float) for each in (sample.on, [name]))
    require_identified(regressors, sample.on, days)
    if constant_regressors(values).any():
        raise DataError(f"{name} is the same at all {len(days)} events. Choose another outcome.")
    fit = Fit(name, None, sample.on, days, fit_slopes(values[:, 0], regressors, spec.errors))
    blank = dict.fromkeys(("country", "maturity", "split", "curve"), "")
    table, details = details_set_aside(rows_table([blank | row for row in fit.rows()]))
    said = *sample.notes, *fit_notes([fit], list(events.columns), projected=False)
    context = {**spec.as_data(), "outcome": name, "on": sample.on, "fits": details}
    return Result(table, said, are_synthetic(events), "regress", context)
