"""Bytes to text, in the encodings that spreadsheets and Windows save."""

import codecs
import os
import re
from pathlib import Path

from qeevents.base.errors import TableError
from qeevents.base.paths import short_path

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_END_OF_FILE = "\x00\x1a"
_ESCAPE = 0xDC00  # what Python adds to a byte that it cannot decode
_STRAY = re.compile("[\udc80-\udcff]")
_STRAY_IN_A_WORD = re.compile("(?<=[A-Za-z])[\udc80-\udcff]|[\udc80-\udcff](?=[A-Za-z])")
_PUNCTUATION = set("\u00a0\u2013\u2014\u2018\u2019\u201c\u201d\u201e€§«°…")
_ALPHABETS = {
    "cp1252": (
        "àâçéèêëîïôœùûüÿ»",
        "äöüßé",
        "áéíñóúü¿¡ºª»",
        "áàâãçéêíóôõúºª»",
        "àèéìíòóùúº»",
        "åäæéöø",
    ),
    "cp1250": ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ"),
}


def _windows_letters(text: str) -> dict[int, str]:
    """Read bytes that are not UTF-8 as Western European, unless only Central European fits."""
    strays = bytes({ord(stray) - _ESCAPE for stray in _STRAY.findall(text)})
    page = _code_page(text) or "cp1252"
    return {_ESCAPE + byte: bytes([byte]).decode(page, "replace") for byte in strays}


def _code_page(text: str) -> str | None:
    in_words = bytes({ord(stray) - _ESCAPE for stray in _STRAY_IN_A_WORD.findall(text)})
    for page, alphabets in _ALPHABETS.items():
        letters = set(in_words.decode(page, "replace").lower()) - _PUNCTUATION
        if in_words and any(letters <= set(alphabet) for alphabet in alphabets):
            return page
    return None


def refuse_other_code_pages(content: bytes, place: str) -> None:
    """Stop where labels would come out garbled: no Western word has three such letters in a row."""
    if not _wide_encoding(content):
        text = content.decode("utf-8", errors="surrogateescape")
        # Bytes of another code page may by chance make letters of UTF-8 between the stray ones.
        runs = (run for run in re.finditer("[^\0-\x7f]+", text) if _STRAY.search(run[0]))
        run = next((r for r in runs if len(r[0].encode(errors="surrogateescape")) >= 3), None)
        if run and _code_page(text) != "cp1250":
            line = text.count("\n", 0, run.start()) + 1
            raise TableError(
                f"{place}, line {line}: this text is in neither UTF-8 nor a Western or Central "
                "European code page, and we cannot tell which other.",
                "Save the file as UTF-8.",
            )


def decode(content: bytes, place: str) -> str:
    """Decode by the byte-order mark, else as UTF-8, with any other bytes as Windows saves them."""
    if encoding := _wide_encoding(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            raise TableError(
                f"{place} starts as {encoding.upper()} text but is cut short or damaged.",
                "Export it again.",
            ) from None
    else:
        text = _as_text(content.removeprefix(codecs.BOM_UTF8))
    text = text.lstrip("\ufeff").rstrip(_END_OF_FILE)
    if "\x00" in text:
        raise TableError(f"{place} is neither text nor a workbook.", "Save it as CSV or xlsx.")
    return text


def readable(path: Path | str) -> str:
    """Spell a file's name so that it can be shown and stored, even if it is not UTF-8."""
    name = str(short_path(path) if isinstance(path, Path) else path)
    return _as_text(name.encode("utf-8", "surrogateescape" if os.name != "nt" else "replace"))


def _as_text(content: bytes) -> str:
    try:
        return content.decode()
    except UnicodeDecodeError:
        text = content.decode(errors="surrogateescape")
        letters = _windows_letters(text)
        return _STRAY.sub(lambda stray: letters[ord(stray[0])], text)


def _wide_encoding(content: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    # With no mark, UTF-16 shows as a zero in every other byte.
    start = content[:400]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > 0.7 * len(high_bytes):
            return encoding
    return None
