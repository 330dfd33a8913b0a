"""What may be written where. Every file that qeevents writes passes through these checks."""

import os
import re
from hashlib import file_digest
from pathlib import Path

from qeevents.base.errors import UsageError
from qeevents.base.paths import real_path, same_file
from qeevents.base.provenance import current_ledger, inputs_of, over_an_input

STORE_FILE, STORE_LOCK, STORE_HISTORY = "quotes.parquet", ".lock", ".history"
STORE_MARK = b"qeevents.crc32"
"""A key in the footer of every store's file, and of no other parquet file."""

_HEAD_BYTES = 4096
_EDITED_BY_HAND = re.compile(
    rb"""(?ix)
    "kind":\s*"qeevents\ shadow-rate\ fit"
    | (?:\A|\n)events:
    | \A(?:\xef\xbb\xbf)?"?date"?
      (?:(?:[,;\t].*)?[,;\t]"?(?:group|programme|kind|label)"?[,;\t\r\n]|\r?\n)
    """
)


def refuse_harm(path: Path, made_from: object = None) -> None:
    """Refuse an output that would replace a store, or a file that it was made from."""
    if belongs_to_store(real_path(path)):
        raise UsageError(
            f"{path} is part of a store of quotes, and an output never replaces that. "
            "Name another file."
        )
    refuse_input(path, made_from)


def refuse_input(path: Path, made_from: object = None) -> None:
    target = real_path(path)
    if not target.is_file():
        return
    inputs = current_ledger().inputs | inputs_of(made_from)
    for read in inputs.files:
        if same_file(target, read):
            raise over_an_input(path, read)
    if inputs.exports and sha256_of(target) in inputs.exports:
        raise UsageError(
            f"{path} is an export that these quotes were loaded from, and an output never "
            "replaces one. Name another file."
        )


def refuse_clash(path: Path, others: list[Path]) -> None:
    """Refuse two outputs at one file, or one at the other's folder."""
    target = real_path(path)
    for other in others:
        if same_file(path, other) or target in real_path(other).parents:
            raise UsageError(f"Two outputs are aimed at {path}. Give each its own name.")
        if real_path(other) in target.parents:
            raise UsageError(f"{other} cannot be both an output and the folder of {path}.")


def belongs_to_store(path: Path) -> bool:
    """Know a store's file by its content, under any name; and a damaged one by its place."""
    beside = (path.parent / name for name in (STORE_LOCK, STORE_HISTORY))
    if path.name.lower() == STORE_FILE and any(map(Path.exists, beside)):
        return True
    for part in (path, path.parent):
        if part.name in (STORE_LOCK, STORE_HISTORY) and (part.parent / STORE_FILE).exists():
            return True
    return path.is_file() and STORE_MARK in _parquet_footer(path)


def may_hold_edits(path: Path) -> bool:
    """Say whether a file is a list of events, a scenario or a fit, which no rerun brings back."""
    if path.suffix.lower() in (".yaml", ".yml"):
        return True
    with path.open("rb") as stream:
        return _EDITED_BY_HAND.search(stream.read(_HEAD_BYTES)) is not None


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
