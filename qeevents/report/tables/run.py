"""The files of a batch run."""

from qeevents.base.results import Result
from qeevents.output.layout import frame_table
from qeevents.output.tables import Tables


def tabulate(result: Result) -> Tables:
    title, columns = f"Files in {result.context['results']}", {"file": "File", "state": "State"}
    brief = str(result.context["notes"]).lower() != "all"
    return Tables(result, lambda: [frame_table("files", title, result.table, columns)], brief=brief)
