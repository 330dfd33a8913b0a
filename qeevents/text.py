"""Users' text, made safe to show."""

import unicodedata


def plain(text: str) -> str:
    """Put text on one line, and disarm control characters such as a terminal's escape codes."""
    if text.isprintable():
        return text
    unsafe = ("Cc", "Cf", "Cs", "Cn")
    one_line = " ".join(text.split())
    return "".join("\ufffd" if unicodedata.category(c) in unsafe else c for c in one_line)
