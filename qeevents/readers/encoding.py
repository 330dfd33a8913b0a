"""Bytes to text, in the encodings that spreadsheets and Windows save."""

import codecs

from qeevents.errors import DataError

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_END_OF_FILE = "\x00\x1a"


def decode(content: bytes, place: str) -> str:
    """Decode by the byte-order mark, else as UTF-8 if that is valid, else as Windows-1252."""
    if encoding := _wide_encoding(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            raise DataError(
                f"{place} starts as {encoding.upper()} text but is cut short or damaged. "
                "Export it again."
            ) from None
    else:
        content = content.removeprefix(codecs.BOM_UTF8)
        try:
            text = content.decode("utf-8")
        except UnicodeDecodeError:
            text = content.decode("cp1252", errors="replace")
    text = text.lstrip("\ufeff").rstrip(_END_OF_FILE)
    if "\x00" in text:
        raise DataError(f"{place} is neither text nor a workbook. Save it as CSV or xlsx.")
    return text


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
