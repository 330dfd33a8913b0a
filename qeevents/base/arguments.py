"""Arguments that name series, columns or providers."""

from collections.abc import Iterable

from qeevents.base.caller import option
from qeevents.base.errors import UsageError


def texts(given: object, keyword: str) -> list[str]:
    """Return one text, several or None as a list, and refuse any other type."""
    if given is None:
        return []
    listed = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    for each in listed:
        if not isinstance(each, str):
            raise UsageError(f"{option(keyword)} takes text, but holds {repr(each)[:60]}.")
    return list(map(str, listed))
