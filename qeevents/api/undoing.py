"""Taking back a change to a store."""

import numpy as np
import pandas as pd

from qeevents.api.stores import store_folder
from qeevents.base.options import given_or
from qeevents.base.paths import PathLike
from qeevents.base.results import Result
from qeevents.quotes.names import SeriesName
from qeevents.quotes.series import History, Quotes, Source, shared_days
from qeevents.quotes.store import step

_COLUMNS = ("series", "count", "added", "changed", "removed")
_NO_QUOTES = History(np.array([], "datetime64[D]"), np.array([]))


def undo(
    store: PathLike | None = None, *, redo: bool | None = False, dry_run: bool | None = False
) -> pd.DataFrame:
    """Restore a store as it was before its last load, download or removal.

    Each call goes one change further back, up to five. There is a row for each series that this
    alters: its `count` of quotes afterwards, and how many are `added`, `changed` and `removed`.
    A store whose file is damaged or missing gets its latest sound copy back.

    Parameters
    ----------
    store
        The store's folder. By default `QEEVENTS_STORE`, else `./store`.
    redo
        Go forward again, to the state that the last undo left. False by default.
    dry_run
        If True, return what would be altered and change nothing. False by default.
    """
    redo, dry_run = given_or("redo", redo, False), given_or("dry_run", dry_run, False)
    folder = store_folder(store)
    before, new = step(folder, back=not redo, dry_run=dry_run)
    old = before or Quotes.holding({}, Source(""))
    rows = []
    for name in sorted({*old.sources, *new.sources}, key=lambda name: name.order):
        count, *altered = _counts(old, new, name)
        if any(altered) or old.sources.get(name) != new.sources.get(name):
            rows.append((str(name), count, *altered))
    context = {"store": str(folder), "redo": redo, "dry_run": dry_run, "restored": not before}
    table = pd.DataFrame(rows, columns=_COLUMNS)
    return Result(table, (), old.synthetic or new.synthetic, "undo", context).to_frame()


def _counts(old: Quotes, new: Quotes, name: SeriesName) -> tuple[int, int, int, int]:
    before, after = (each.read(name) if name in each else _NO_QUOTES for each in (old, new))
    days = shared_days([before, after])
    changed = int(np.count_nonzero(before.on(days) != after.on(days)))
    return len(after), len(after) - len(days), changed, len(before) - len(days)
