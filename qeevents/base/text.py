"""Text for messages, and users' text made safe to show."""

import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches


def plain(text: str) -> str:
    """Put text on one line, and replace control characters such as a terminal's escape codes."""
    if text.isprintable():
        return text
    unsafe = ("Cc", "Cf", "Cs", "Cn")
    one_line = " ".join(text.split())
    return "".join("\ufffd" if unicodedata.category(c) in unsafe else c for c in one_line)


def suggestion(word: str, choices: Iterable[str]) -> str:
    """Return " Did you mean 'x'?" for the nearest choice, or nothing if none is near."""
    by_lower_case = {choice.lower(): choice for choice in choices}
    near = get_close_matches(word.lower(), by_lower_case, n=1)
    return f" Did you mean {by_lower_case[near[0]]!r}?" if near else ""


def listing(items: Iterable[object], most: int = 8) -> str:
    """Join items for a message, cutting a long list short."""
    texts = [str(item) for item in items]
    rest = f" and {len(texts) - most} more" if len(texts) > most else ""
    return ", ".join(texts[:most]) + rest


def counted(number: int, noun: str) -> str:
    """Return "1 quote" or "2,000 quotes"."""
    return f"{number:,} {noun}{'' if number == 1 or noun.endswith('s') else 's'}"
