"""The errors and warnings of qeevents. Each message names the place, the fault and the remedy."""

from collections.abc import Iterable
from typing import Any


class QeeventsError(Exception):
    """Base of every error that qeevents raises on purpose."""

    def __reduce__(self) -> tuple[Any, ...]:
        """Unpickle without `__init__`, whose arguments differ from one subclass to another."""
        return type(self).__new__, (type(self), *self.args), vars(self)


class DataError(QeeventsError):
    """A file, store or result is not fit for what was asked. The command line exits with 1."""


class UsageError(QeeventsError):
    """An argument is wrong whatever the data. The command line exits with 2."""


class StoreError(DataError):
    """A store cannot be read. A study stops at this, and does not just skip one yield."""


class TableError(DataError):
    """A fault in a table, with its remedy held apart.

    The remedy is for whoever can edit the table, so a download shows only the `finding`.
    `options` lists the load options that the remedy names.
    """

    def __init__(self, finding: str, remedy: str = "", *, options: Iterable[str] = ()) -> None:
        super().__init__(f"{finding} {remedy}".rstrip())
        self.finding, self.options = finding, frozenset(options)


class QeeventsWarning(UserWarning):
    """The base of every warning that qeevents gives."""


class DataWarning(QeeventsWarning):
    """Something in a frame of quotes was skipped, assumed or doubted."""


class BackupWarning(QeeventsWarning):
    """A file was replaced, and the old one is kept under another name."""


class ConvergenceWarning(QeeventsWarning):
    """A fit stopped before it converged."""
