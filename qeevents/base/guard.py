"""What may be written where. Every file that qeevents writes passes through these checks.

An output never replaces a store, or a file that the same command or call has read. For that,
readers record each file in the current `FileLog`.
"""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import wraps
from hashlib import file_digest
from pathlib import Path
from typing import ParamSpec, TypeVar

from qeevents.base.errors import UsageError
from qeevents.base.paths import real_path, same_file

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")

STORE_FILE, STORE_LOCK, STORE_HISTORY = "quotes.parquet", ".lock", ".history"
STORE_MARK = b"qeevents.crc32"
"""A key in the footer of every store's file, and of no other parquet file."""


@dataclass(frozen=True)
class Inputs:
    """The files that were read, and the SHA-256 of each export behind a store that was read."""

    files: frozenset[Path] = frozenset()
    exports: frozenset[str] = frozenset()

    def __or__(self, other: "Inputs") -> "Inputs":
        return Inputs(self.files | other.files, self.exports | other.exports)


@dataclass
class FileLog:
    """What one command or call has read, is going to write, and has written."""

    inputs: Inputs = field(default_factory=Inputs)
    planned: list[Path] = field(default_factory=list)
    written: list[Path] = field(default_factory=list)
    waiting: list["Replacement"] | None = None
    """In a command, the files that are to be replaced once all its work has succeeded."""


@dataclass(frozen=True)
class Replacement:
    path: Path
    content: bytes
    keep_old: bool


_CURRENT_LOG: ContextVar[FileLog | None] = ContextVar("file log", default=None)


@contextmanager
def tracking_files(*, apart: bool = False) -> Iterator[FileLog]:
    """Keep a log of files. A call inside another shares its log, unless it is `apart`."""
    log = FileLog() if apart else current_log()
    token = _CURRENT_LOG.set(log)
    try:
        yield log
    finally:
        _CURRENT_LOG.reset(token)


def logging_files(function: Callable[Arguments, Returned]) -> Callable[Arguments, Returned]:
    """Give each call of a public function a log of its files."""

    @wraps(function)
    def call(*args: Arguments.args, **keywords: Arguments.kwargs) -> Returned:
        with tracking_files():
            return function(*args, **keywords)

    return call


def current_log() -> FileLog:
    return _CURRENT_LOG.get() or FileLog()


def record_read(path: Path, exports: Iterable[str] = ()) -> None:
    """Record a file that is about to be read. Stop if an output is going to replace it."""
    if not os.path.isfile(path):  # noqa: PTH113
        return
    for output in current_log().planned:
        if same_file(output, path):
            raise over_an_input(output, path)
    current_log().inputs |= Inputs(frozenset({real_path(path)}), frozenset(filter(None, exports)))


def over_an_input(output: Path, read: Path) -> UsageError:
    also = "" if output.absolute() == read.absolute() else f" (it is {read})"
    return UsageError(
        f"{output} is an input here{also}, and an output never replaces one. Name another file."
    )


def refuse_harm(path: Path, also_read: Inputs | None = None) -> None:
    """Refuse an output that would replace a store, or a file that was read as an input."""
    if belongs_to_store(real_path(path)):
        raise UsageError(
            f"{path} is part of a store of quotes, and an output never replaces that. "
            "Name another file."
        )
    refuse_input(path, also_read)


def refuse_input(path: Path, also_read: Inputs | None = None) -> None:
    target = real_path(path)
    if not target.is_file():
        return
    inputs = current_log().inputs | (also_read or Inputs())
    for read in inputs.files:
        if same_file(target, read):
            raise over_an_input(path, read)
    if inputs.exports and sha256_of(target) in inputs.exports:
        raise UsageError(
            f"{path} is an export that these quotes were loaded from, and an output never "
            "replaces one. Name another file."
        )


def refuse_clash(path: Path, others: list[Path]) -> None:
    """Refuse two outputs with the same path, or one whose path is the other's folder."""
    target = real_path(path)
    for other in others:
        if same_file(path, other) or target in real_path(other).parents:
            raise UsageError(f"Two outputs are aimed at {path}. Give each its own name.")
        if real_path(other) in target.parents:
            raise UsageError(f"{other} cannot be both an output and the folder of {path}.")


def belongs_to_store(path: Path) -> bool:
    """Recognise a store's file by its content under any name, or by its place if it is damaged."""
    beside = (path.parent / name for name in (STORE_LOCK, STORE_HISTORY))
    if path.name.lower() == STORE_FILE and any(map(Path.exists, beside)):
        return True
    for part in (path, path.parent):
        if part.name in (STORE_LOCK, STORE_HISTORY) and (part.parent / STORE_FILE).exists():
            return True
    return path.is_file() and STORE_MARK in _parquet_footer(path)


def sha256_of(path: Path) -> str:
    with path.open("rb") as stream:
        return file_digest(stream, "sha256").hexdigest()


def _parquet_footer(path: Path) -> bytes:
    with path.open("rb") as stream:
        size = stream.seek(0, os.SEEK_END)
        stream.seek(max(size - 8, 0))
        ending = stream.read()
        if ending[4:] != b"PAR1":
            return b""
        stream.seek(max(size - 8 - int.from_bytes(ending[:4], "little"), 0))
        return stream.read()
