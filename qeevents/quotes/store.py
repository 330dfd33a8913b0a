"""The store: a folder with one parquet file, which every change replaces whole.

The files that were replaced wait in a hidden folder, each named for its state, and the present
file lists the states before it. So replacing that file is the only step that changes anything, also
for undoing, and a process may be killed at any moment.
"""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from qeevents.base.caller import either, option
from qeevents.base.errors import DataError
from qeevents.base.files import (
    check_output,
    keep_beside,
    leftover_drafts,
    locked,
    replacing_store,
    writing,
)
from qeevents.base.guard import (
    STORE_FILE,
    STORE_HISTORY,
    STORE_LOCK,
    current_log,
    record_read,
    refuse_clash,
)
from qeevents.base.shell import quoted
from qeevents.quotes import store_history as history
from qeevents.quotes.names import SeriesName
from qeevents.quotes.quality import refuse_mixed_frequency
from qeevents.quotes.series import History, Quotes, Source
from qeevents.quotes.store_file import (
    EMPTY,
    DamagedStore,
    StoreFile,
    read_store_file,
    undo_command,
    write_store_file,
)

UNDO_STEPS = 5

_NOTHING = StoreFile(Quotes.holding({}, Source("")), EMPTY)


def holds_store(folder: Path) -> bool:
    return os.path.exists(folder / STORE_FILE)  # noqa: PTH110


def open_store(folder: Path) -> Quotes:
    """Open a store as it is now; a load that ends later does not change what is read."""
    if not holds_store(folder):
        call = either(
            f"qeevents load FILES --store {quoted(str(folder))}",
            f"qeevents.load(FILES, {option('store', str(folder))})",
        )
        remedy = f"Make one with `{call}`"
        if history.kept_states(folder):
            remedy += f", or restore its latest sound copy with `{undo_command(folder)}`"
        raise DataError(f"There is no store in {folder}. {remedy}.")
    return replace(_present(folder).quotes, folder=folder)


def stored_or_empty(folder: Path) -> Quotes:
    return _present(folder).quotes


@contextmanager
def editing(folder: Path) -> Iterator[tuple[Quotes, Callable[[Quotes], None]]]:
    """Lock a store, and yield what it holds with the function that replaces that."""
    with _locked(folder):
        old = _present(folder)
        yield old.quotes, partial(_advance, folder, old)


def step(folder: Path, *, back: bool, dry_run: bool = False) -> tuple[Quotes | None, Quotes]:
    """Undo the last change, or redo the last one undone. Return the quotes before and after.

    If the store's file is damaged or missing, there are no quotes before, and undoing restores
    the latest sound copy.
    """
    if not (back and history.kept_states(folder)):
        open_store(folder)
    with _locked(folder):
        if back and not _is_sound(folder):
            return None, _restore(folder, dry_run=dry_run)
        old = _present(folder)
        state = _state_before(folder, old) if back else _state_after(folder, old)
        file = history.copy_of(folder, state)
        new = _NOTHING if state == EMPTY else history.read_whole(file)
        if not dry_run:
            history.set_aside(folder, old)
            with replacing_store(folder / STORE_FILE) as stream:
                if state == EMPTY:
                    write_store_file(stream, new.quotes, ())
                else:
                    stream.write(file.read_bytes())
    return old.quotes, new.quotes


def merged(old: Quotes, new: Quotes) -> Quotes:
    """Add new quotes to old ones. On a date that both have, the new quote is kept."""
    if old.sources and old.synthetic != new.synthetic:
        held, offered = ("synthetic", "real") if old.synthetic else ("real", "synthetic")
        raise DataError(
            f"This store holds {held} quotes and these are {offered}; the two never share a "
            f"store. Name another with {option('store')}."
        )

    def read(name: SeriesName) -> History:
        if name not in old or name not in new:
            return old[name] if name in old else new[name]
        before, after = old[name], new[name]
        days, first = np.unique(np.concatenate([after.days, before.days]), return_index=True)
        return History(days, np.concatenate([after.values, before.values])[first])

    sources = dict(old.sources)
    for name, arriving in new.sources.items():
        if name in old:
            parts = [("the store", old[name].days), (arriving[0].file, new[name].days)]
            refuse_mixed_frequency(name, parts)
        replaced = name not in old or np.isin(old[name].days, new[name].days).all()
        sources[name] = arriving if replaced else tuple(dict.fromkeys(sources[name] + arriving))
    return Quotes(sources, read, new.synthetic)


def without(quotes: Quotes, names: Iterable[SeriesName]) -> Quotes:
    gone = set(names)
    sources = {name: held for name, held in quotes.sources.items() if name not in gone}
    return Quotes(sources, quotes.read, quotes.synthetic)


def _present(folder: Path) -> StoreFile:
    if not holds_store(folder):
        return _NOTHING
    present = read_store_file(folder / STORE_FILE)
    sources = present.quotes.sources.values()
    record_read(folder / STORE_FILE, (source.sha256 for held in sources for source in held))
    # Only now are the exports known, and the store has not changed yet.
    for output in current_log().planned:
        check_output(output)
    return present


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    for name in (STORE_FILE, STORE_LOCK, STORE_HISTORY):
        refuse_clash(folder / name, current_log().planned)
    with locked(folder / STORE_LOCK, "store"):
        for draft in leftover_drafts(folder / STORE_FILE):
            draft.unlink(missing_ok=True)
        yield


def _advance(folder: Path, old: StoreFile, quotes: Quotes) -> None:
    if not _same_quotes(old.quotes, quotes):
        earlier = (old.state, *old.earlier)
        history.set_aside(folder, old)
    elif old.quotes.sources == quotes.sources:
        return
    else:  # only the record of their files changes, which is not worth a step of undoing
        earlier = old.earlier
    if not holds_store(folder):
        history.protect_copies(folder)
        if lost := history.latest_sound_copy(folder):
            earlier = (lost.state, *lost.earlier)
    undone = [copy.state for copy in history.undone_states(folder, old)]
    with replacing_store(folder / STORE_FILE) as stream:
        write_store_file(stream, quotes, earlier[:UNDO_STEPS])
    history.prune(folder, {old.state, *earlier, *undone}.difference(earlier[:UNDO_STEPS]))


def _same_quotes(old: Quotes, new: Quotes) -> bool:
    return old.sources.keys() == new.sources.keys() and all(
        np.array_equal(old[name].days, new[name].days)
        and np.array_equal(old[name].values, new[name].values)
        and np.array_equal(old.rolls(name), new.rolls(name))
        for name in new.sources
    )


def _is_sound(folder: Path) -> bool:
    try:
        return holds_store(folder) and bool(history.read_whole(folder / STORE_FILE))
    except DamagedStore:
        return False


def _restore(folder: Path, *, dry_run: bool) -> Quotes:
    copy = history.latest_sound_copy(folder)
    if copy is None:
        raise DamagedStore(
            f"The store in {folder} is damaged or missing, and has no sound copy to go back to. "
            "Restore it from a backup, or move the folder away and load your files again."
        )
    if not dry_run:
        if holds_store(folder):
            with writing(folder / STORE_FILE):
                keep_beside(folder / STORE_FILE)
        with replacing_store(folder / STORE_FILE) as stream:
            stream.write(history.copy_of(folder, copy.state).read_bytes())
    return copy.quotes


def _state_before(folder: Path, present: StoreFile) -> str:
    if not present.earlier or present.earlier[0] not in (EMPTY, *history.kept_states(folder)):
        raise DataError(
            f"There is nothing to undo in {folder}. A store keeps the states before its last "
            f"{UNDO_STEPS} changes, the limit, and none from before an older qeevents wrote to it."
        )
    return present.earlier[0]


def _state_after(folder: Path, present: StoreFile) -> str:
    for copy in history.undone_states(folder, present):
        if copy.earlier[0] == present.state:
            return copy.state
    raise DataError(f"There is nothing to redo in {folder}: its last change was not an undo.")
