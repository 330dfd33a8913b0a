"""Zip and gzip files, unpacked in memory and only up to the limit."""

import gzip
import zlib
from io import BytesIO
from zipfile import BadZipFile, ZipFile

from qeevents.base.errors import TableError
from qeevents.readers.formats import limits

_ZIP, _GZIP = b"PK\x03\x04", b"\x1f\x8b"
_WORKBOOK_PARTS = {"[Content_Types].xml", "mimetype", "xl/workbook.xml", "xl/workbook.bin"}
_DAMAGE = (BadZipFile, zlib.error, OSError, EOFError, RuntimeError, ValueError)


def is_packed(content: bytes) -> bool:
    return content.startswith((_ZIP, _GZIP))


def is_archive(content: bytes) -> bool:
    """Say whether this is a zip of files, and not the zip that a workbook is."""
    if not content.startswith(_ZIP):
        return False
    try:
        with ZipFile(BytesIO(content)) as archive:
            names = archive.namelist()
    except _DAMAGE:
        return False
    return _WORKBOOK_PARTS.isdisjoint(names) and not any(name.startswith("xl/") for name in names)


def members(content: bytes, name: str, suffixes: tuple[str, ...]) -> dict[str, bytes]:
    """Return the files in a zip that have one of these endings, less hidden ones."""
    try:
        with ZipFile(BytesIO(content)) as archive:
            tables = [
                part
                for part in archive.infolist()
                if part.filename.lower().endswith(suffixes)
                and not any(step.startswith((".", "__", "~$")) for step in part.filename.split("/"))
            ]
            _check_size(sum(part.file_size for part in tables), name)
            found = {part.filename: archive.read(part) for part in tables}
    except _DAMAGE as error:
        raise _unreadable(name) from error
    if not found:
        raise TableError(f"{name} is a zip with no table in it.", "Name a CSV file or a workbook.")
    return found


def gunzipped(content: bytes, name: str) -> bytes:
    """Unpack gzip, and leave anything else as it is."""
    if not content.startswith(_GZIP):
        return content
    blocks, size = [], 0
    try:
        with gzip.open(BytesIO(content)) as stream:
            while block := stream.read(16 * limits.MEBIBYTE):
                blocks.append(block)
                _check_size(size := size + len(block), name)
    except _DAMAGE as error:
        raise _unreadable(name) from error
    return b"".join(blocks)


def _check_size(size: int, name: str) -> None:
    if size > limits.FILE_BYTES:
        raise TableError(
            f"{name} unpacks to more than the limit of "
            f"{limits.FILE_BYTES // limits.MEBIBYTE:,} MiB.",
            "Split it into parts.",
        )


def _unreadable(name: str) -> TableError:
    return TableError(
        f"{name} cannot be unpacked: it is damaged or protected by a password.",
        "Unpack it yourself, or download it again.",
    )
