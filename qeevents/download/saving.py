"""Putting published files on disk, without losing what was there."""

import os
from collections.abc import Iterable, Iterator
from hashlib import sha256
from pathlib import Path

from qeevents.base.caller import option, tracked
from qeevents.base.errors import UsageError, choose
from qeevents.base.files import check_output, replacing, writing
from qeevents.base.guard import sha256_of
from qeevents.base.notes import Note
from qeevents.base.paths import PathLike, user_path
from qeevents.download.connection import Connection
from qeevents.download.notes import file_unchanged, file_written
from qeevents.download.published import FILES, PublishedFile


def save_files(
    names: Iterable[str], out: PathLike | None, connection: Connection, *, dry_run: bool = False
) -> Iterator[tuple[Path, Note]]:
    """Fetch every file before any is written. Yield each path, and what became of it."""
    files = list(dict.fromkeys(FILES[choose(name, FILES, "file")] for name in names))
    if out is not None and len(files) > 1:
        raise UsageError(
            f"{option('out')} names one file, and several are asked for. Leave it out, or fetch "
            "them one at a time."
        )
    paths = [_destination(file, out) for file in files]
    contents = [file.fetch(connection) for file in tracked(files, "Downloading")]
    for path, content in zip(paths, contents, strict=True):
        with writing(path):
            current = path.is_file() and sha256_of(path) == sha256(content).hexdigest()
        if not (current or dry_run):
            with replacing(path, keep_old=True) as stream:
                stream.write(content)
        name = str(path)
        yield path, file_unchanged(name) if current else file_written(name, len(content), dry_run)


def _destination(file: PublishedFile, out: PathLike | None) -> Path:
    if not isinstance(out, str | os.PathLike | None):
        raise UsageError(f"{option('out')} is of type {type(out).__name__}. Give a file's path.")
    path, suffix = user_path(file.name if out is None else out), Path(file.name).suffix
    if path.suffix.lower() != suffix:
        raise UsageError(
            f"{file.name} is saved as published, so it cannot be called {path.name!r}. "
            f"Name a file that ends in {suffix}."
        )
    check_output(path)
    return path
