"""The surprises, a row an announcement."""

from qeevents.base.results import Result
from qeevents.events.surprises import FACTORS, SHOCKS
from qeevents.output.layout import Table, frame_table
from qeevents.output.tables import Tables


def tabulate(result: Result) -> Tables:
    return Tables(result, lambda: [_surprises_table(result)])


def _surprises_table(result: Result) -> Table:
    numbers = list(result.table.select_dtypes("number"))
    columns: dict[str, str | tuple[str, int]] = {"date": "Date"}
    columns |= {str(name): (str(name), 2) for name in numbers}
    notes = ["Positive is a rise in rates."]
    if set(numbers) - {*FACTORS, *SHOCKS}:
        notes.append("Columns kept from the file are in its own units.")
    title = f"Surprises at the {result.context['bank']}'s announcements, basis points"
    return frame_table("surprises", title, result.table, columns, notes)
