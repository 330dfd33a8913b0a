"""A family of tickers is a pattern, with a function that reads a match as a series' name."""

import re
from collections.abc import Callable


class NotOurs(Exception):
    """A ticker that we know, of something that must not be loaded, such as a Euribor swap."""


_Match = str | tuple[str, str] | None
"""A series name, perhaps with an assumption; or None if the match was a false one."""
_Reader = Callable[[re.Match[str]], _Match]


class Families(list[tuple[re.Pattern[str], str, _Reader]]):
    """Patterns, each with its provider and reader. Call it to decorate a reader."""

    def __call__(self, provider: str, pattern: str) -> Callable[[_Reader], _Reader]:
        def register(read: _Reader) -> _Reader:
            self.append((re.compile(pattern), provider, read))
            return read

        return register


def pairs(text: str) -> dict[str, str]:
    return dict(pair.split(":") for pair in text.split())
