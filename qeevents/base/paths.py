"""Every path that a user wrote becomes a path to open through `user_path`."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

PathLike = str | os.PathLike[str]

_START = ContextVar("start of relative paths", default=Path())


def user_path(given: PathLike, folder: Path = Path()) -> Path:
    """Expand `~`, and start a relative path in the folder of the study that is running, if any.

    For a path that is written in a file, `folder` is that file's folder.
    """
    # Unlike Path.expanduser, this leaves a name such as ~$book.xlsx alone.
    return _START.get() / folder / os.path.expanduser(given)  # noqa: PTH111


def short_path(path: Path) -> Path:
    """Give a path relative to the running study's folder, so results match on any machine."""
    start = _START.get()
    return path.relative_to(start) if start != Path() and path.is_relative_to(start) else path


@contextmanager
def paths_starting_in(folder: Path) -> Iterator[None]:
    """Start this thread's relative paths in `folder`. The working directory stays as it is."""
    token = _START.set(folder if folder == Path() else folder.absolute())
    try:
        yield
    finally:
        _START.reset(token)


def real_path(path: Path) -> Path:
    """Follow links and `..`. Unlike `Path.resolve`, leave a loop of links to fail when opened."""
    return Path(os.path.realpath(path))


def same_file(one: Path, other: Path) -> bool:
    """Say whether two paths name one file, through any links. The file need not exist yet."""
    one, other = real_path(one), real_path(other)
    if one == other:
        return True
    try:
        first, second = one.stat(), other.stat()
    except OSError:
        return False
    # Some network and cloud drives give every file the number 0.
    return first.st_ino != 0 and os.path.samestat(first, second)
