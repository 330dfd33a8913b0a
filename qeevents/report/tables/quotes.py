"""A wide frame of quotes, summed up as the list of the series that are left in it."""

from dataclasses import replace

import pandas as pd

from qeevents.base.errors import DataError, UsageError, listing
from qeevents.base.results import Result
from qeevents.output.tables import Tables
from qeevents.quotes.names import ROLL_PREFIX, SeriesName
from qeevents.quotes.series import inventory_table
from qeevents.report.tables import series


def tabulate(result: Result) -> Tables:
    frame, files = result.table, result.context["files"]
    frame = frame[[name for name in frame if not str(name).startswith(ROLL_PREFIX)]]
    if "date" not in frame or not pd.api.types.is_datetime64_any_dtype(frame["date"]):
        raise UsageError("These quotes have lost their dates. Keep them as the index `date`.")
    if foreign := [name for name in frame if name != "date" and name not in files]:
        raise UsageError(f"These columns are not among the series: {listing(foreign)}. Drop them.")
    days = frame["date"].dt.tz_localize(None).to_numpy().astype("datetime64[D]")
    rows = [
        (SeriesName.parse(str(name)), quoted, files[name])
        for name, column in frame.items()
        if name != "date" and len(quoted := days[column.notna().to_numpy()])
    ]
    if not rows:
        raise DataError("This frame has no quotes to show. Loosen the filter.")
    return series.tabulate(replace(result, table=inventory_table(rows), analysis="series"))
