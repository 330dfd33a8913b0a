"""Each sheet of a workbook becomes a grid. Formulas give the values that were saved with them."""

import re
from collections.abc import Sequence
from datetime import date, datetime
from io import BytesIO
from zipfile import ZipFile

import numpy as np
from python_calamine import CalamineWorkbook

from qeevents.errors import DataError, QeeventsError
from qeevents.readers import limits
from qeevents.readers.grid import Grid, text_columns

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_FILLED_CELL = re.compile(rb"""[<:]c\s[^>]*?\br=["']([A-Za-z]{1,9})([0-9]{1,12})["'][^>]*(?<!/)>""")


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLD_EXCEL))


def read_workbook(content: bytes, name: str) -> list[Grid]:
    try:
        if content.startswith(_ZIP):
            _check_unpacked(content, name)
        workbook = CalamineWorkbook.from_filelike(BytesIO(content))
        grids, cells_left = [], limits.WORKBOOK_CELLS
        for title in workbook.sheet_names:
            sheet, place = workbook.get_sheet_by_name(title), f"{name}, sheet {title!r}"
            height, width = (last + 1 for last in sheet.end or (-1, -1))
            limits.check_extent(place, height, width, cells_left)
            cells_left -= height * width
            if height:
                grids.append(_grid(place, sheet.to_python(skip_empty_area=False)))
    except (QeeventsError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in the Rust reader is no Exception
        raise DataError(
            f"{name} cannot be read as a workbook: it is damaged, protected by a password, or "
            "another kind of file. Open it and save it again as xlsx or CSV."
        ) from error
    return grids


def _check_unpacked(content: bytes, name: str) -> None:
    """Measure the sheets first: the reader sets aside memory for every cell up to the last."""
    with ZipFile(BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > limits.UNPACKED_WORKBOOK_BYTES:
            raise DataError(
                f"{name} unpacks to more than the limit of "
                f"{limits.UNPACKED_WORKBOOK_BYTES // limits.MEBIBYTE:,} MiB. Save it as CSV."
            )
        for part in archive.infolist():
            rows = columns = 0
            with archive.open(part) as stream:
                carried = b""
                while block := stream.read(limits.MEBIBYTE):
                    if cells := _FILLED_CELL.findall(carried + block):
                        letters, numbers = map(set, zip(*cells, strict=True))
                        rows = max(rows, *map(int, numbers))
                        columns = max(columns, *map(_column_number, letters))
                        limits.check_extent(name, rows, columns, limits.WORKBOOK_CELLS)
                    carried = block[-200:]


def _column_number(letters: bytes) -> int:
    return sum(26**power * (code - 64) for power, code in enumerate(reversed(letters.upper())))


def _grid(name: str, rows: Sequence[Sequence[object]]) -> Grid:
    numeric = np.array([[type(cell) in (int, float) for cell in row] for row in rows], dtype=bool)
    return Grid(name, text_columns([[_text(cell) for cell in row] for row in rows]), numeric)


def _text(cell: object) -> str:
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    if isinstance(cell, datetime):
        return cell.date().isoformat()
    return cell.isoformat() if isinstance(cell, date) else str(cell)
