"""Move a run's files into the results folder. All are moved or none, and no edit is lost."""

import os
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from qeevents.base.errors import DataError, UsageError
from qeevents.base.files import (
    check_writable,
    draft_of,
    keep_beside,
    leftover_drafts,
    write_whole,
    writing,
)
from qeevents.base.guard import (
    STORE_FILE,
    Inputs,
    refuse_clash,
    refuse_harm,
    refuse_input,
    tracking_files,
)
from qeevents.base.paths import real_path
from qeevents.batch.manifest import MANIFEST, Manifest, OutputName, hash_of
from qeevents.quotes.store_file import read_store_file

STORE = f"store/{STORE_FILE}"

_STAMPS_OF_MAKE = ".inputs"
"""Marks results made by the Makefile of the first release, which wrote no manifest."""
_JOURNAL = ".qeevents-run.journal"
"""Lists the files that are being moved in. It outlasts only a run that was killed."""
_JOURNAL_ENTRIES = TypeAdapter(dict[OutputName, list[str]])


@dataclass(frozen=True)
class Results:
    """The results folder, the manifest that its last run left, and where new files wait."""

    folder: Path
    last: Manifest | None
    staging: Path

    @property
    def were_interrupted(self) -> bool:
        return (self.folder / _JOURNAL).exists()

    def check(self, name: str, inputs: Inputs) -> None:
        """Stop if a new file would replace an input, or a store that someone else changed."""
        path = self.folder / name
        with writing(path):
            (refuse_input if name == STORE else refuse_harm)(path, inputs)
        if name == STORE and self._differs(name) and not self._may_replace_store():
            raise UsageError(
                f"{path.parent} holds a store that this study did not make, or that was changed "
                "since, and a run never replaces that. Move it away, or name other results."
            )
        if self._differs(name):
            check_writable(path)

    def publish(self, names: list[str], inputs: Inputs) -> dict[str, str]:
        """Replace what differs, the manifest last. Return what became of each file."""
        for name in names:
            self.check(name, inputs)
        changed = [name for name in names if self._differs(name)]
        linked = [name for name in changed if (self.folder / name).is_symlink()]
        for name in linked:
            others = [self.folder / other for other in names if other != name]
            refuse_clash(self.folder / name, others)
        stale = [
            name for name in self._made if name not in names and self._may_remove(name, inputs)
        ]
        for name in filter(self._is_users_own, changed):
            with writing(self.folder / name):
                keep_beside(self.folder / name)
        moves = {self.folder / name: self.staging / name for name in changed}
        with self._journal(changed):
            _swap(dict.fromkeys(self.folder / name for name in stale) | moves)
        _remove_if_empty({(self.folder / name).parent for name in stale} - {self.folder})
        states = {name: "written" if name in changed else "unchanged" for name in names}
        return states | dict.fromkeys(stale, "removed")

    @cached_property
    def _made(self) -> Mapping[str, list[str]]:
        """The hashes that each file of ours may have: the last run's, or a killed run's."""
        made: dict[str, list[str]] = {}
        with suppress(OSError, ValidationError):
            made = _JOURNAL_ENTRIES.validate_json((self.folder / _JOURNAL).read_bytes())
        for name, digest in self.last.outputs.items() if self.last else ():
            made.setdefault(name, []).append(digest)
        return made

    @contextmanager
    def _journal(self, arriving: Iterable[str]) -> Iterator[None]:
        """Record which files this run is moving in, in case the process is killed."""
        journal, after_a_kill = self.folder / _JOURNAL, self.were_interrupted
        entries = dict(self._made)
        for name in arriving:
            # What is there now is ours, or has its backup by now.
            hashes = (hash_of(each / name) for each in (self.staging, self.folder))
            entries[name] = [*entries.get(name, ()), *filter(None, hashes)]
        for name in (*entries, _JOURNAL):
            for draft in leftover_drafts(real_path(self.folder / name)):
                _discard(draft)
        with tracking_files(apart=True):
            write_whole(journal, _JOURNAL_ENTRIES.dump_json(entries))
        try:
            yield
        except BaseException:
            if not after_a_kill:  # the moves were undone
                _discard(journal)
            raise
        _discard(journal)

    def _differs(self, name: str) -> bool:
        return hash_of(self.folder / name) != hash_of(self.staging / name)

    def _is_users_own(self, name: str) -> bool:
        """Say whether a file exists that no run made, or that someone has edited since."""
        found = hash_of(self.folder / name)
        if name == MANIFEST and self.last:
            return bool(self.last.checksum) and not self.last.is_intact
        return found not in (None, *self._made.get(name, ()))

    def _may_replace_store(self) -> bool:
        """Say whether the store may go. With no manifest, it may only if no quote would be lost."""
        if not self._is_users_own(STORE):
            return True
        if self.last or not (self.folder / _STAMPS_OF_MAKE).is_dir():
            return False
        try:
            old, new = (
                read_store_file(each / STORE).quotes for each in (self.folder, self.staging)
            )
            return new.includes(old)
        except DataError:
            return False

    def _may_remove(self, name: str, inputs: Inputs) -> bool:
        path = self.folder / name
        inside = real_path(path) == real_path(self.folder) / name
        if not inside or hash_of(path) not in self._made[name]:
            return False
        try:
            refuse_harm(path, inputs)
        except UsageError:
            return False
        return True


def _swap(moves: Mapping[Path, Path | None]) -> None:
    """Give each path its new file, or remove it.

    Only renames are used, so a failure can be undone.
    """
    with ExitStack() as tidying, ExitStack() as undoing:
        drafts = {}
        for path, new in moves.items():
            if new:
                with writing(path):
                    target = real_path(path)
                    target.parent.mkdir(parents=True, exist_ok=True)
                    drafts[path] = draft_of(target)
                    tidying.callback(_discard, drafts[path])
                    shutil.move(new, drafts[path])
        old = []
        for path in moves:
            with writing(path):
                target = real_path(path)
                if target.exists():
                    old.append(draft_of(target))
                    undoing.callback(_put_back, old[-1], target)
                    target.replace(old[-1])
                else:
                    undoing.callback(_discard, target)
                if path in drafts:
                    drafts[path].replace(target)
        undoing.pop_all()
        for path in old:
            _discard(path)


def _put_back(old: Path, target: Path) -> None:
    if os.path.lexists(old):
        old.replace(target)


def _discard(path: Path) -> None:
    with suppress(OSError):
        path.unlink()


def _remove_if_empty(folders: Iterable[Path]) -> None:
    for folder in folders:
        with suppress(OSError):
            folder.rmdir()
