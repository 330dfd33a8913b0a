"""Options that are given for a column: `VALUE` or `COLUMN=VALUE`."""

from collections.abc import Iterable, Mapping

from qeevents.base.arguments import texts
from qeevents.base.caller import option
from qeevents.base.errors import UsageError
from qeevents.quotes.names import SeriesName

ANY_COLUMN = ""
PATH_MARK = " > "

Assignments = str | Iterable[str] | Mapping[str, str] | None
"""`VALUE` or `COLUMN=VALUE`, a list of those, or a mapping from column to value."""


def label_key(label: str) -> str:
    """Columns are named without regard to letter case or spacing."""
    return " ".join(label.casefold().replace(PATH_MARK.strip(), PATH_MARK).split())


def series_key(column: str) -> str:
    """The key of a column that may be called by its series' name, in any of its spellings."""
    try:
        return label_key(str(SeriesName.parse(column)))
    except UsageError:
        return label_key(column)


def text_by_column(assignments: object, keyword: str) -> dict[str, str]:
    """Return one text for each column."""
    by_column: dict[str, str] = {}
    for column, value in values_by_column(assignments):
        for text in texts([value], keyword):
            if by_column.setdefault(label_key(column), text) != text:
                raise UsageError(
                    f"{option(keyword)} is given twice for "
                    f"{repr(column) if column else 'no named column'}. "
                    f"Give each column its own, as in {option(keyword, {'COLUMN': text})}."
                )
    return by_column


def values_by_column(assignments: object) -> list[tuple[str, object]]:
    """Pair each value, of whatever type, with its column."""
    if isinstance(assignments, Mapping):
        # A frame's columns may be numbers.
        return [(str(column), value) for column, value in assignments.items()]
    # Split at the last sign, since a RIC such as PT5YT=RR holds one itself.
    return [
        each.rpartition("=")[::2] if isinstance(each, str) else (ANY_COLUMN, each)
        for each in listed(assignments)
    ]


def listed(given: object) -> list[object]:
    """Return one value, several or None as a list."""
    if isinstance(given, Iterable) and not isinstance(given, str | bytes | Mapping):
        return list(given)
    return [] if given is None else [given]
