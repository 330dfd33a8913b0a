"""Tables of the results of `stores.py` and `loading.py`, which also set their `context`."""

from dataclasses import replace

import pandas as pd

from qeevents.base.errors import DataError, UsageError
from qeevents.base.results import Result
from qeevents.base.text import listing
from qeevents.output.layout import Table, frame_table
from qeevents.output.tables import Tables
from qeevents.quotes.names import ROLL_PREFIX, SeriesName
from qeevents.quotes.series import inventory_table

_COVERAGE_COLUMNS: dict[str, str | tuple[str, int]] = {
    "series": "Series",
    "first": "First",
    "last": "Last",
    "count": ("Quotes", 0),
}
_TITLES = {"stored": "Stored series", "removed": "Removed series", "read": "Series read"}


def tabulate_series(result: Result) -> Tables:
    title, columns = _TITLES[result.context["state"]], _COVERAGE_COLUMNS | {"source": "Source"}
    if "mends" in result.table and result.table["mends"].ne("").any():
        columns["mends"] = "Mended"
    return Tables(result, lambda: [frame_table("series", title, result.table, columns)])


def tabulate_load(result: Result) -> Tables:
    return Tables(result, lambda: _load_tables(result))


def _load_tables(result: Result) -> list[Table]:
    loaded = result.table
    verb = "Dry run: would be stored" if result.context["dry_run"] else "Stored"
    columns = _COVERAGE_COLUMNS | {"added": ("New", 0), "changed": ("Changed", 0)}
    if loaded["changed"].any():
        columns["largest_change"] = ("By up to (bp)", 1)
    tables = [frame_table("loaded", f"{verb} in {result.context['store']}", loaded, columns)]
    if len(inferred := loaded[loaded["inferred_from"] != ""]):
        origins = {"series": "Series", "inferred_from": "From"}
        tables.append(frame_table("inferred", "Names that were inferred", inferred, origins))
    return tables


def tabulate_quotes(result: Result) -> Tables:
    """Summarise a wide frame of quotes as the list of its series."""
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
    return tabulate_series(replace(result, table=inventory_table(rows), analysis="series"))


_UNDO_COLUMNS: dict[str, str | tuple[str, int]] = {
    "series": "Series",
    "count": ("Quotes now", 0),
    "added": ("Added", 0),
    "changed": ("Changed", 0),
    "removed": ("Removed", 0),
}


def tabulate_undo(result: Result) -> Tables:
    done = "redone" if result.context["redo"] else "undone"
    verb = f"Dry run: would be {done}" if result.context["dry_run"] else done.capitalize()
    title = f"{verb} in {result.context['store']}"
    notes = ["That change had altered no quote."] if result.table.empty else []
    if result.context.get("restored"):
        notes = [
            "The store's file was damaged or missing. This is its latest sound copy, from before "
            "the last change, so load your newest files again."
        ]
    return Tables(result, lambda: [frame_table(done, title, result.table, _UNDO_COLUMNS, notes)])
