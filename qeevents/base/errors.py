"""The errors that qeevents raises. Each message names the place, the fault and the remedy."""

from collections.abc import Collection, Iterable
from difflib import get_close_matches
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


def suggestion(word: str, choices: Iterable[str]) -> str:
    """Return " Did you mean 'x'?" for the nearest choice, or nothing if none is near."""
    by_lower_case = {choice.lower(): choice for choice in choices}
    near = get_close_matches(word.lower(), by_lower_case, n=1)
    return f" Did you mean {by_lower_case[near[0]]!r}?" if near else ""


def choose(word: str, choices: Iterable[str], what: str) -> str:
    """Return the choice that `word` spells in any letter case, or raise a UsageError."""
    by_lower_case = {choice.lower(): choice for choice in choices}
    try:
        return by_lower_case[str(word).strip().lower()]
    except KeyError:
        known = by_lower_case.values()
        raise UsageError(
            f"Unknown {what} {word!r}.{suggestion(str(word), known)} "
            f"Choose from: {', '.join(known)}."
        ) from None


def refuse_unknown(options: Iterable[str], known: Collection[str]) -> None:
    """Catch a mistyped keyword of a function that takes `**options`."""
    for option in options:
        if option not in known:
            raise UsageError(f"Unknown option {option!r}.{suggestion(option, known)}")


def listing(items: Iterable[object], most: int = 8) -> str:
    """Join items for a message, cutting a long list short."""
    texts = [str(item) for item in items]
    rest = f" and {len(texts) - most} more" if len(texts) > most else ""
    return ", ".join(texts[:most]) + rest


def counted(number: int, noun: str) -> str:
    """Return "1 quote" or "2,000 quotes"."""
    return f"{number:,} {noun}{'' if number == 1 or noun.endswith('s') else 's'}"
