"""Series that would hold the quotes of two sources.

Providers price other bonds at other hours, so a day on which a series passes from one to another
shows a move that never happened.
"""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date

import numpy as np

from qeevents.base.caller import option
from qeevents.base.notes import SERIOUS, Note, kind
from qeevents.base.text import counted, listing
from qeevents.quotes.names import SeriesName
from qeevents.quotes.series import Quotes, Source


def mixtures(stored: Quotes, new: Quotes, *, downloaded: bool = False) -> Iterator[Note]:
    """Name each series in which another provider's quotes would outlast the new ones.

    A file that names no provider may be of the same one as a later file, but is not taken to be
    that of what is `downloaded`.
    """
    for name in new.names:
        provider = new.sources[name][0].provider
        others = [s for s in other_sources(stored, name, provider) if s.provider or downloaded]
        if provider and others and len(left := np.setdiff1d(stored[name].days, new[name].days)):
            first, last = left[[0, -1]].tolist()
            yield sources_mixed(name, provider, source_labels(others), len(left), first, last)


def other_sources(stored: Quotes, name: SeriesName, provider: str) -> list[Source]:
    return [source for source in stored.sources.get(name, ()) if source.provider != provider]


def source_labels(sources: Iterable[Source]) -> list[str]:
    return list(dict.fromkeys(source.provider or source.file for source in sources))


@kind(SERIOUS)
def sources_mixed(
    series: object, provider: str, held: Sequence[str], count: int, first: date, last: date
) -> str:
    span = f"on {first}" if first == last else f"from {first} to {last}"
    return (
        f"Warning: {series} mixes {provider}'s quotes with those of {listing(held)}, since the "
        f"new ones lack {counted(count, 'stored day')}, {span}. A change of source can look like "
        f"a move: remove the series and add one source again, or name another {option('store')}."
    )
