"""Limits on what is read, set well above real use so that a wrong file is refused quickly."""

from pathlib import Path

from qeevents.base.errors import DataError, TableError
from qeevents.base.files import failure_reason, is_open_elsewhere
from qeevents.base.guard import record_read

MEBIBYTE = 2**20
FILE_BYTES = 1024 * MEBIBYTE
UNPACKED_WORKBOOK_BYTES = 1024 * MEBIBYTE
TEXT_CELLS = 100_000_000
WORKBOOK_CELLS = 20_000_000
COLUMNS = 16_384
YAML_BYTES = 2 * MEBIBYTE
YAML_DEPTH = 30
YAML_ALIASES = 200
YAML_VALUES = 200_000
"""Counted with every alias written out."""


def read_bytes(path: Path, most: int = FILE_BYTES) -> bytes:
    """Read a whole file, unless it is larger than `most`."""
    record_read(path)
    try:
        with path.open("rb") as stream:
            size = path.stat().st_size
            # A pipe has no size, so it is read up to the limit instead.
            content = b"" if size > most else stream.read((size or most) + 1)
    except FileNotFoundError:
        raise DataError(f"{path} does not exist. Check the path.") from None
    except OSError as error:
        remedy = (
            "Close it and try again." if is_open_elsewhere(path, error) else "Name a readable file."
        )
        raise DataError(f"Cannot read {path}: {failure_reason(path, error)}. {remedy}") from None
    if max(size, len(content)) > most:
        raise DataError(
            f"{path} is larger than the limit of {most // MEBIBYTE:,} MiB. Split it into parts."
        )
    return content


def check_extent(place: str, rows: int, columns: int, most_cells: int) -> None:
    if columns > COLUMNS:
        raise TableError(
            f"{place} has over {COLUMNS:,} columns, the limit.", "Split it into parts."
        )
    if rows * columns > most_cells:
        raise TableError(
            f"{place} spans {rows:,} rows by {columns:,} columns, over the limit of "
            f"{most_cells:,} cells.",
            "Delete any stray cells far from the data, or split it.",
        )
