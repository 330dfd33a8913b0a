"""The series that a store holds, or held."""

from qeevents.base.results import Result
from qeevents.output.layout import frame_table
from qeevents.output.tables import Tables

SPAN: dict[str, str | tuple[str, int]] = {
    "series": "Series",
    "first": "First",
    "last": "Last",
    "count": ("Quotes", 0),
}
_TITLES = {"stored": "Stored series", "removed": "Removed series", "read": "Series read"}


def tabulate(result: Result) -> Tables:
    title, columns = _TITLES[result.context["state"]], SPAN | {"source": "Source"}
    return Tables(result, lambda: [frame_table("series", title, result.table, columns)])
