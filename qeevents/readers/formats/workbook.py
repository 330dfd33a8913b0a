"""Each sheet of a workbook becomes a grid. Formulas give the values that were saved with them."""

from collections.abc import Callable, Sequence
from datetime import date, datetime
from io import BytesIO
from typing import Any

import numpy as np
from python_calamine import CalamineWorkbook, SheetTypeEnum

from qeevents.base.errors import DataError, QeeventsError
from qeevents.readers.formats import limits
from qeevents.readers.grid import Grid, text_columns
from qeevents.readers.xlsx_parts import Parts, read_parts

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLD_EXCEL))


def read_workbook(
    content: bytes, name: str, choose: Callable[[list[str]], list[str]] = list
) -> list[Grid]:
    """Read the sheets of cells that `choose` picks by their titles. Charts are passed over."""
    try:
        parts = read_parts(content, name) if content.startswith(_ZIP) else Parts()
        workbook = CalamineWorkbook.from_filelike(BytesIO(content))
        titles = [
            sheet.name for sheet in workbook.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet
        ]
        grids, cells_left = [], limits.WORKBOOK_CELLS
        for title in choose(titles):
            sheet, place = workbook.get_sheet_by_name(title), f"{name}, sheet {title!r}"
            height, width = (last + 1 for last in sheet.end or (-1, -1))
            limits.check_extent(place, height, width, cells_left)
            cells_left -= height * width
            if height:
                grids.append(_grid(place, title, sheet.to_python(skip_empty_area=False), parts))
    except (QeeventsError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in the Rust reader is no Exception
        raise DataError(
            f"{name} cannot be read as a workbook: it is damaged, protected by a password, or "
            "another kind of file. Open it and save it again as xlsx or CSV."
        ) from error
    return grids


def _grid(place: str, title: str, rows: Sequence[list[Any]], parts: Parts) -> Grid:
    for row, column in parts.percentages.get(title, ()):
        if isinstance(value := rows[row][column], int | float):
            rows[row][column] = f"{100 * value:.14e}%"
    for (row, column), error in parts.errors.get(title, {}).items():
        rows[row][column] = error
    numeric = np.array([[type(cell) in (int, float) for cell in row] for row in rows], dtype=bool)
    columns = text_columns([[_text(cell) for cell in row] for row in rows])
    return Grid(place, columns, numeric, sheet=title, from_1904=parts.from_1904)


def _text(cell: object) -> str:
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    if isinstance(cell, datetime):
        return cell.isoformat(" ", "seconds").removesuffix(" 00:00:00")
    return cell.isoformat() if isinstance(cell, date) else str(cell)
