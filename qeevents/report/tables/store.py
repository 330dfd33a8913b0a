"""What a store holds, and what a load put in it."""

from qeevents.report.table import Output, frame_table
from qeevents.results import Result

_SPAN: dict[str, str | tuple[str, int]] = {
    "series": "Series",
    "first": "First",
    "last": "Last",
    "count": ("Quotes", 0),
}


def load_output(result: Result, title: str) -> Output:
    columns = _SPAN | {"added": ("New", 0), "changed": ("Changed", 0)}
    return Output(result, lambda: [frame_table("loaded", title, result.table, columns)])


def series_output(result: Result, title: str) -> Output:
    columns = _SPAN | {"source": "Source"}
    return Output(result, lambda: [frame_table("series", title, result.table, columns)])
