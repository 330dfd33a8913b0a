"""Quoting a word so that a user can paste it into a shell."""

import re
import shlex
import sys

WINDOWS = sys.platform == "win32"


def quoted(word: str) -> str:
    return _for_cmd(word) if WINDOWS else shlex.quote(word)


def _for_cmd(word: str) -> str:
    """Quote for cmd, which expands %NAME% even inside quotes. So `%A%` becomes `""^%"A"^%""`."""
    if re.fullmatch(r"[\w.:/\\=+-]+", word):
        return word
    pieces = word.split("%") if word.count("%") > 1 else [word]
    # Backslashes are plain, except before a quote.
    doubled = (re.sub(r'(\\+)(?="|\Z)', r"\1\1", piece).replace('"', '""') for piece in pieces)
    return "^%".join(f'"{piece}"' for piece in doubled)
