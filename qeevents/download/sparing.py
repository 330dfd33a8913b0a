"""A download leaves alone the series that are stored from another source."""

from collections.abc import Sequence

from qeevents.base.errors import DataError
from qeevents.base.notes import Note
from qeevents.download.notes import series_left_alone
from qeevents.download.selection import PROVIDERS, Wanted
from qeevents.quotes.mixtures import other_sources, source_labels
from qeevents.quotes.series import Quotes

_LAID_OVER_FILES = ("bpstat", "ecb", "bundesbank", "bde", "fred")
"""Scripts rely on these to update series that were loaded from files, so they only warn."""


def spare_other_sources(
    wanted: Sequence[Wanted], stored: Quotes
) -> tuple[list[Wanted], list[Note]]:
    """Return the series that may be fetched, and notes on those that stay as they are."""
    if stored.synthetic:
        return list(wanted), []  # the store refuses real quotes, and says why
    free, spared = [], dict[str, list[Wanted]]()
    for each in wanted:
        others = other_sources(stored, each.name, each.provider.name)
        harmonised = any(source.provider == PROVIDERS["eurostat"].name for source in others)
        if not others or (each.provider.key in _LAID_OVER_FILES and not harmonised):
            free.append(each)
        else:
            spared.setdefault(each.provider.name, []).append(each)
    notes = []
    for provider, group in spared.items():
        names = [each.name for each in group]
        held = [source for name in names for source in other_sources(stored, name, provider)]
        notes.append(series_left_alone(names, source_labels(held), provider))
    if not free:
        raise DataError(" ".join([*map(str, notes), "Nothing was stored."]))
    return free, notes
