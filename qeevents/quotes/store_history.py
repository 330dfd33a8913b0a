"""Copies of a store's earlier states, for `undo` and for recovery from damage.

A state is a hash of the store's content. Its copy is a hidden file with that hash as its name.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from qeevents.base.errors import DataError
from qeevents.base.files import draft_of, writing
from qeevents.base.guard import STORE_FILE, STORE_HISTORY
from qeevents.base.paths import real_path
from qeevents.quotes.store_file import EMPTY, DamagedStore, StoreFile, read_store_file

_KEEP = ".keep"
"""An empty file with this ending protects the copy of the same name from being pruned."""


def copy_of(folder: Path, state: str) -> Path:
    return folder / STORE_HISTORY / state


def kept_states(folder: Path) -> list[str]:
    """List the states that have a copy, the one written last first."""
    files = (folder / STORE_HISTORY).glob("[0-9a-f]" * 16)
    return [file.name for file in sorted(files, key=lambda file: -file.stat().st_mtime_ns)]


def set_aside(folder: Path, present: StoreFile) -> None:
    """Keep a copy of the present state."""
    if present.state == EMPTY:
        return
    file, kept = real_path(folder / STORE_FILE), copy_of(folder, present.state)
    draft = draft_of(folder / STORE_FILE)
    with writing(folder / STORE_FILE):
        kept.parent.mkdir(exist_ok=True)
        try:
            try:
                draft.hardlink_to(file)  # takes no time, and no room until the file is replaced
            except OSError:
                draft.write_bytes(file.read_bytes())
            draft.replace(kept)
        finally:
            draft.unlink(missing_ok=True)


def read_whole(file: Path) -> StoreFile:
    """Read a store's file, and check every series in it."""
    content = read_store_file(file)
    for name in content.quotes.names:
        content.quotes.read(name)
    return content


def latest_sound_copy(folder: Path) -> StoreFile | None:
    copies = list(_readable(folder, kept_states(folder)))
    # Files' times do not survive every backup, but each copy lists the states before it.
    copies.sort(key=lambda copy: sum(copy.state in other.earlier for other in copies))
    for copy in copies:
        with suppress(DamagedStore):
            return read_whole(copy_of(folder, copy.state))
    return None


def undone_states(folder: Path, present: StoreFile) -> list[StoreFile]:
    """Return the copies that came after the present state, and were undone."""
    others = (state for state in kept_states(folder) if state not in present.earlier)
    return [copy for copy in _readable(folder, others) if present.state in copy.earlier]


def protect_copies(folder: Path) -> None:
    """Keep all existing copies forever. They may be all that is left of a store that was lost."""
    with writing(folder / STORE_FILE):
        for state in kept_states(folder):
            copy_of(folder, state).with_suffix(_KEEP).touch()


def prune(folder: Path, states: Iterable[str]) -> None:
    for state in set(states).intersection(kept_states(folder)):
        if not copy_of(folder, state).with_suffix(_KEEP).exists():
            with suppress(OSError):
                copy_of(folder, state).unlink()


def _readable(folder: Path, states: Iterable[str]) -> Iterator[StoreFile]:
    for state in states:
        with suppress(DataError):
            copy = read_store_file(copy_of(folder, state))
            if copy.state == state:
                yield copy
