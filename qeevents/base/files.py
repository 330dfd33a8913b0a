"""Writing a file so that it is either whole or untouched, and so that no work is lost."""

import filecmp
import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from glob import escape, glob
from itertools import count
from pathlib import Path
from typing import BinaryIO

from qeevents.base import shell
from qeevents.base.caller import option, tell
from qeevents.base.errors import DataError, QeeventsError, UsageError
from qeevents.base.guard import Replacement, current_log, refuse_clash, refuse_harm
from qeevents.base.paths import PathLike, real_path, short_path, user_path
from qeevents.base.text import listing

_LOCK_WAIT_MINUTES = 10
_SHARING_VIOLATIONS = (32, 33)


def write_whole(path: Path, content: bytes, *, keep_old: bool = False) -> None:
    """Write `content` to `path`, or leave `path` as it was. `keep_old` is as for `replacing`.

    Inside `replacing_on_success`, a file that exists is replaced only at the end of that block.
    """
    waiting = current_log().waiting
    if waiting is not None and is_file(path) and not _is_device(path):
        with writing(path):
            refuse_harm(path)
        waiting.append(Replacement(path, content, keep_old))
        return
    with replacing(path, keep_old=keep_old) as stream:
        stream.write(content)


@contextmanager
def replacing_on_success() -> Iterator[None]:
    """Let a command replace no file unless it succeeds. New files are written at once."""
    log = current_log()
    waiting = log.waiting = []
    try:
        yield
    except QeeventsError:
        if waiting:
            tell(f"Left unchanged, as the command fails: {listing(w.path for w in waiting)}")
        raise
    finally:
        log.waiting = None
    # Every draft is on the disk before the first takes its place, in case the disk is full.
    with ExitStack() as drafts:
        for each in reversed(waiting):
            stream = drafts.enter_context(replacing(each.path, keep_old=each.keep_old))
            stream.write(each.content)
            stream.flush()
    for each in waiting:
        announce(each.path)


def announce(path: Path) -> None:
    """Say that a file was written, unless it is still waiting for the command to succeed."""
    if all(each.path != path for each in current_log().waiting or ()):
        tell(f"Wrote {path}")


@contextmanager
def replacing(path: Path, *, keep_old: bool = False) -> Iterator[BinaryIO]:
    """Yield a stream whose content takes the place of `path` once the block has succeeded.

    It never replaces a store, or a file that this command or call has read. With `keep_old`, a
    different file is kept beside the new one. Use that for files that users edit, such as events.
    """
    with writing(path):
        if _is_device(path):
            with path.open("wb") as stream:
                yield stream
            return
        log, target = current_log(), real_path(path)
        refuse_harm(path)
        refuse_clash(path, log.written)
        with _through_draft(target) as (stream, draft):
            yield stream
            stream.flush()
            if keep_old and target.is_file() and not filecmp.cmp(draft, target, shallow=False):
                keep_beside(path)
        log.written.append(path)


@contextmanager
def replacing_store(path: Path) -> Iterator[BinaryIO]:
    """Like `replacing`, but it may write a store. Only `quotes/store.py` uses it."""
    with writing(path), _through_draft(real_path(path)) as (stream, _):
        yield stream
    current_log().written.append(path)


@contextmanager
def locked(lock: Path, keyword: str) -> Iterator[None]:
    """Make other processes wait for the lock's folder, which the option `keyword` names."""
    from filelock import FileLock, Timeout

    try:
        lock.parent.mkdir(parents=True, exist_ok=True)
        held = FileLock(lock).acquire(timeout=60 * _LOCK_WAIT_MINUTES)
    except Timeout:
        raise DataError(
            f"Another qeevents is still writing to {lock.parent} after {_LOCK_WAIT_MINUTES} "
            "minutes, the limit of waiting. Try again when it has ended."
        ) from None
    except OSError as error:
        raise DataError(
            f"Cannot write to the {keyword} {lock.parent}: {error.strerror}. "
            f"Name another folder with {option(keyword)}."
        ) from error
    with held:
        yield


def write_new(path: Path, content: bytes) -> None:
    """Write a file for the user to edit. It never replaces an existing file."""
    if is_file(path):
        raise UsageError(f"{path} exists and may hold your edits. Remove it, or name another file.")
    write_whole(path, content)


def plan_output(path: Path) -> None:
    """Record that `path` will be written, and stop now, before the work, if it cannot be."""
    log = current_log()
    with writing(path):
        if not _is_device(path):
            refuse_clash(path, log.planned)
            check_output(path)
            log.planned.append(path)


def check_output(path: Path) -> None:
    with writing(path):
        refuse_harm(path)
    check_writable(path)


def check_writable(path: Path) -> None:
    """Create a trial file in the nearest existing folder. No other test works on every system."""
    target = real_path(path)
    with writing(path):
        if target.is_dir():
            raise DataError(f"Cannot write {path}: it is a folder. Name a file.")
        if shell.WINDOWS and target.exists():
            target.open("r+b").close()
        trial = next(filter(Path.exists, target.parents), target.parent) / draft_of(target).name
        trial.touch(exist_ok=False)
        trial.unlink()


def keep_beside(path: Path) -> None:
    """Copy a file that is about to be replaced, under a name that no reader takes for input."""
    for number in count(1):
        kept = path.with_name(f"{path.name}.{number}.bak")
        if not os.path.lexists(kept):
            with _through_draft(real_path(kept)) as (stream, _), real_path(path).open("rb") as old:
                shutil.copyfileobj(old, stream)
        if real_path(kept).is_file() and filecmp.cmp(real_path(path), real_path(kept), False):
            tell(f"{path} was different, so the old one is kept as {kept}.")
            return


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Put the system's refusal to write `path` in plain words."""
    try:
        yield
    except OSError as error:
        done = current_log().written
        raise DataError(
            f"Cannot write {path}: {failure_reason(path, error)}. What was there is unchanged"
            f"{f', but {listing(done)} had already been written' if done else ''}. "
            + (
                "Close it and try again."
                if is_open_elsewhere(path, error)
                else "Check the path, its permissions and the free space on the disk."
            )
        ) from error


def failure_reason(path: Path, error: OSError) -> str:
    if is_open_elsewhere(path, error):
        return "it is open in Excel or another program"
    return str(error.strerror or error)


def is_open_elsewhere(path: Path, error: OSError) -> bool:
    """Say whether another program has the file open.

    Windows reports that as a lack of permission.
    """
    if not isinstance(error, PermissionError):
        return False
    return (
        getattr(error, "winerror", None) in _SHARING_VIOLATIONS
        or is_file(path.parent / f"~${path.name}")
        or (shell.WINDOWS and is_file(path) and os.access(path, os.W_OK))
    )


def is_file(path: PathLike) -> bool:
    """Like `Path.is_file`, but a pipe counts as a file, and an overlong name raises no error."""
    path = user_path(path)
    return os.path.exists(path) and not os.path.isdir(path)  # noqa: PTH110, PTH112


def expanded(paths: Iterable[PathLike]) -> list[Path]:
    """Expand `*` and `?`, which cmd and PowerShell leave to the program, and YAML does too."""
    found: list[Path] = []
    for path in map(user_path, paths):
        pattern = str(short_path(path)).replace("[", "[[]")
        matches = [] if os.path.lexists(path) else glob(pattern, root_dir=user_path(""))  # noqa: PTH207
        # Names that start with ~$ are the lock files of open workbooks.
        found += sorted(user_path(m) for m in matches if not Path(m).name.startswith("~$")) or [
            path
        ]
    return found


def draft_of(path: Path) -> Path:
    # The leading dot hides the draft from tools that read a whole folder of parquet.
    return path.with_name(f".{path.name}.{os.urandom(4).hex()}.draft")


def leftover_drafts(path: Path) -> list[Path]:
    """List the drafts of `path` that killed processes left behind."""
    return list(path.parent.glob(f".{escape(path.name)}.{'[0-9a-f]' * 8}.draft"))


def _is_device(path: Path) -> bool:
    """Say whether this is a device or a pipe, such as /dev/stdout, which cannot be replaced."""
    return is_file(path) and not path.is_file()


@contextmanager
def _through_draft(path: Path) -> Iterator[tuple[BinaryIO, Path]]:
    draft = draft_of(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        with draft.open("xb") as stream:
            yield stream, draft
            stream.flush()
            os.fsync(stream.fileno())
        if path.exists():
            draft.chmod(path.stat().st_mode)
        draft.replace(path)
    finally:
        with suppress(OSError):
            draft.unlink()
