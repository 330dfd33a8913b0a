"""Each sheet of a workbook becomes a grid. Formulas give the values that were saved with them.

calamine reads the cells. It does not report a sheet's size in advance, formula errors, percentage
formats, or whether dates count from 1904, so those are read from the XML of an xlsx file.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from io import BytesIO
from pathlib import PurePosixPath
from typing import Any
from xml.etree import ElementTree
from zipfile import ZipFile, ZipInfo

import numpy as np
from python_calamine import CalamineWorkbook, SheetTypeEnum

from qeevents.base.errors import DataError, QeeventsError
from qeevents.base.host import ignoring_warnings
from qeevents.readers.formats import limits
from qeevents.readers.grid import Grid, text_columns

Position = tuple[int, int]

_STYLES, _BOOK, _LINKS = "xl/styles.xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels"
_PERCENTAGE_STYLE = re.compile(rb'numFmtId="(?:9|10)"|formatCode="[^"]*%')
# In a number format, _ pads by the width of the next character, and * repeats it.
_LITERAL = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].')
_FILLED_CELL = re.compile(rb"""[<:]c\s[^>]*?\br=["']([A-Za-z]{1,9})([0-9]{1,12})["'][^>]*(?<!/)>""")
_FORMULA_ERROR = re.compile(rb"v>(#(?:VALUE|REF|DIV/0|NUM)!)<")
_OVERLAP = 10_000  # more than a cell with the longest formula


@dataclass(frozen=True)
class _XlsxDetails:
    """What calamine does not tell. Cells are listed under the title of their sheet."""

    percentages: dict[str, list[Position]] = field(default_factory=dict)
    errors: dict[str, dict[Position, str]] = field(default_factory=dict)
    from_1904: bool = False


def _read_details(content: bytes, name: str) -> _XlsxDetails:
    """Read the details. Check the size first, as calamine allocates every cell."""
    with ZipFile(BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > limits.UNPACKED_WORKBOOK_BYTES:
            raise DataError(
                f"{name} unpacks to more than the limit of "
                f"{limits.UNPACKED_WORKBOOK_BYTES // limits.MEBIBYTE:,} MiB. Save it as CSV."
            )
        errors = {
            PurePosixPath(part.filename).name: found
            for part in archive.infolist()
            if (found := _scan(archive, part, name))
        }
        styles, book, links = (
            archive.read(part) if part in archive.namelist() else b""
            for part in (_STYLES, _BOOK, _LINKS)
        )
    sheets = _sheet_files(book, links) if errors and book and links else ()
    return _XlsxDetails(
        _percentage_cells(content, styles),
        {title: errors[file] for title, file in sheets if file in errors},
        re.search(rb"""date1904=["'](?:1|true)""", book) is not None,
    )


def _scan(archive: ZipFile, part: ZipInfo, name: str) -> dict[Position, str]:
    """Check a part's extent, and return the cells in which a formula failed."""
    rows = columns = 0
    errors = {}
    with archive.open(part) as stream:
        text = b""
        while block := stream.read(limits.MEBIBYTE):
            text = text[-_OVERLAP:] + block
            if cells := _FILLED_CELL.findall(text):
                letters, numbers = map(set, zip(*cells, strict=True))
                rows = max(rows, *map(int, numbers))
                columns = max(columns, *map(_column_number, letters))
                limits.check_extent(name, rows, columns, limits.WORKBOOK_CELLS)
            for error in _FORMULA_ERROR.finditer(text):
                start = text.rfind(b"<c ", max(error.start() - _OVERLAP, 0), error.start())
                if start >= 0 and (cell := _FILLED_CELL.match(text, start)):
                    errors[int(cell[2]) - 1, _column_number(cell[1]) - 1] = error[1].decode()
    return errors


def _sheet_files(book: bytes, links: bytes) -> Iterator[tuple[str, str]]:
    targets = {link.get("Id"): link.get("Target", "") for link in ElementTree.fromstring(links)}
    for sheet in ElementTree.fromstring(book).iterfind(".//{*}sheet"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        yield sheet.get("name", ""), PurePosixPath(targets.get(link, "")).name


def _percentage_cells(content: bytes, styles: bytes) -> dict[str, list[Position]]:
    """Find the cells that show 1.6% and hold 0.016. Only the slower reader sees formats."""
    if not _PERCENTAGE_STYLE.search(
        styles.partition(b"<cellStyleXfs")[0] + styles.partition(b"<cellXfs")[2]
    ):
        return {}
    from openpyxl import load_workbook

    with ignoring_warnings():
        workbook = load_workbook(BytesIO(content), read_only=True, data_only=True, keep_links=False)
        found = {}
        for sheet in workbook.worksheets:
            sheet.reset_dimensions()  # the stated size is often wrong
            found[sheet.title] = [
                (cell.row - 1, cell.column - 1)
                for row in sheet.iter_rows()
                for cell in row
                if isinstance(cell.value, int | float)
                and "%" in _LITERAL.sub("", cell.number_format)
            ]
    return found


def _column_number(letters: bytes) -> int:
    return sum(26**power * (code - 64) for power, code in enumerate(reversed(letters.upper())))


_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLD_EXCEL))


def read_workbook(
    content: bytes, name: str, choose: Callable[[list[str]], list[str]] = list
) -> list[Grid]:
    """Read the sheets of cells that `choose` picks by their titles. Charts are skipped."""
    try:
        parts = _read_details(content, name) if content.startswith(_ZIP) else _XlsxDetails()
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
                rows = sheet.to_python(skip_empty_area=False)
                _fill_merged_keys(rows, sheet.merged_cell_ranges or ())
                grids.append(_grid(place, title, rows, parts))
    except (QeeventsError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in the Rust reader is no Exception
        raise DataError(
            f"{name} cannot be read as a workbook: it is damaged, protected by a password, or "
            "another kind of file. Open it and save it again as xlsx or CSV."
        ) from error
    return grids


def _fill_merged_keys(
    rows: Sequence[list[Any]], merged: Iterable[tuple[Position, Position]]
) -> None:
    """Repeat a name or a date that is merged down rows of data, as pandas writes a MultiIndex."""
    for (top, column), (bottom, right) in merged:
        spanned = rows[top : bottom + 1]
        if column != right or len(spanned) < 2 or column >= len(spanned[0]):
            continue
        key = spanned[0][column]
        # A merged heading has no numbers beside its first row, and a merged number is one quote.
        is_data = any(isinstance(cell, float | int | date) for cell in spanned[0][column + 1 :])
        if is_data and not isinstance(key, float | int):
            for row in spanned[1:]:
                row[column] = key


def _grid(place: str, title: str, rows: Sequence[list[Any]], parts: _XlsxDetails) -> Grid:
    for row, column in parts.percentages.get(title, ()):
        if isinstance(value := rows[row][column], int | float):
            # Fifteen digits drop the rounding error of multiplying by 100.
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
