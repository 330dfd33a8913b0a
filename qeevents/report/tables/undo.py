"""What undoing a change did to a store."""

from qeevents.base.results import Result
from qeevents.output.layout import frame_table
from qeevents.output.tables import Tables

_COLUMNS: dict[str, str | tuple[str, int]] = {
    "series": "Series",
    "count": ("Quotes now", 0),
    "added": ("Added", 0),
    "changed": ("Changed", 0),
    "removed": ("Removed", 0),
}


def tabulate(result: Result) -> Tables:
    done = "redone" if result.context["redo"] else "undone"
    verb = f"Dry run: would be {done}" if result.context["dry_run"] else done.capitalize()
    title = f"{verb} in {result.context['store']}"
    notes = ["That change had altered no quote."] if result.table.empty else []
    if result.context.get("restored"):
        notes = [
            "The store's file was damaged or missing. This is its latest sound copy, from before "
            "the last change, so load your newest files again."
        ]
    return Tables(result, lambda: [frame_table(done, title, result.table, _COLUMNS, notes)])
