"""Results go to standard output; notes, errors and progress go to standard error."""

import sys
from collections.abc import Iterable, Sequence
from typing import TextIO

from qeevents.base.caller import Item
from qeevents.base.errors import DataError
from qeevents.base.text import plain


def say(message: str) -> None:
    _write(sys.stderr, plain(message) + "\n")


def show(text: str) -> None:
    """Print a result: to a terminal as it can show it, and to a file or a pipe as UTF-8."""
    try:
        if sys.stdout.isatty() or not hasattr(sys.stdout, "buffer"):
            _write(sys.stdout, text)
        else:
            # Windows would write its local code page, and --out would give other bytes.
            sys.stdout.flush()
            sys.stdout.buffer.write(text.encode("utf-8", "backslashreplace"))
            sys.stdout.buffer.flush()
    except BrokenPipeError:
        raise  # Typer ends quietly, as a reader such as `head` expects
    except OSError as error:
        raise DataError(f"Cannot write the output: {error.strerror}.") from error


def _write(stream: TextIO, text: str) -> None:
    encoding = stream.encoding or "utf-8"
    stream.write(text.encode(encoding, "backslashreplace").decode(encoding))
    stream.flush()


def progress_bar(items: Sequence[Item], label: str, /) -> Iterable[Item]:
    """Draw a bar that vanishes when done; on a terminal only, so that logs stay clean."""
    if len(items) < 2 or not sys.stderr.isatty():
        return items
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import track

    return track(items, escape(plain(label)), console=Console(stderr=True), transient=True)
