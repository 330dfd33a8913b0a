"""What a load or a download put in a store."""

from qeevents.base.results import Result
from qeevents.output.layout import Table, frame_table
from qeevents.output.tables import Tables
from qeevents.report.tables.series import SPAN


def tabulate(result: Result) -> Tables:
    return Tables(result, lambda: _tables(result))


def _tables(result: Result) -> list[Table]:
    loaded = result.table
    verb = "Dry run: would be stored" if result.context["dry_run"] else "Stored"
    columns = SPAN | {"added": ("New", 0), "changed": ("Changed", 0)}
    if loaded["changed"].any():
        columns["largest_change"] = ("By up to (bp)", 1)
    tables = [frame_table("loaded", f"{verb} in {result.context['store']}", loaded, columns)]
    if len(inferred := loaded[loaded["inferred_from"] != ""]):
        origins = {"series": "Series", "inferred_from": "From"}
        tables.append(frame_table("inferred", "Names that were inferred", inferred, origins))
    return tables
