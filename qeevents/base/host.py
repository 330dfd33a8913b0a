"""Sharing a process with the program that calls us, and with its other threads."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from threading import RLock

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


def warn(message: str, category: type[Warning] = UserWarning, stacklevel: int = 1) -> None:
    """Give a warning of ours, once no other thread is hiding warnings."""
    with SETTINGS_LOCK:
        warnings.warn(message, category, stacklevel=stacklevel + 1)
