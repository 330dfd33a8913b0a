"""Sharing a process with the program that calls us, and with its other threads."""

import contextlib
import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from inspect import currentframe
from itertools import takewhile
from pathlib import Path
from threading import RLock
from traceback import walk_stack

from qeevents.base.errors import QeeventsWarning

_PACKAGE = f"{Path(__file__).parents[1]}{os.sep}"

SETTINGS_LOCK = RLock()
"""Held while the warning filters or matplotlib's settings are changed for a moment.

Both belong to the whole process. Without the lock, one thread would save another's temporary
values as the originals, and put them back for good.
"""


@contextmanager
def ignoring_warnings(message: str = "") -> Iterator[None]:
    """Hide another library's warnings: all of them, or those that start like `message`."""
    with SETTINGS_LOCK, warnings.catch_warnings():
        warnings.filterwarnings("ignore", message)
        yield


def warn(message: str, category: type[QeeventsWarning]) -> None:
    """Warn at the caller's own line, once no other thread is hiding warnings."""
    files = (frame.f_code.co_filename for frame, _ in walk_stack(currentframe()))
    inside = (_PACKAGE, contextlib.__file__)  # our context managers are called from there
    ours = sum(1 for _ in takewhile(lambda file: file.startswith(inside), files))
    with SETTINGS_LOCK:
        warnings.warn(message, category, stacklevel=ours + 1)
