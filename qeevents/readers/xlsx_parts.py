"""What the fast reader does not tell about a zipped workbook: extent, errors, formats, epoch."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from io import BytesIO
from pathlib import PurePosixPath
from xml.etree import ElementTree
from zipfile import ZipFile, ZipInfo

from qeevents.base.errors import DataError
from qeevents.base.host import ignoring_warnings
from qeevents.readers.formats import limits

Position = tuple[int, int]

_STYLES, _BOOK, _LINKS = "xl/styles.xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels"
_PERCENTAGE_STYLE = re.compile(rb'numFmtId="(?:9|10)"|formatCode="[^"]*%')
# In a number format, _ pads by the width of the next character, and * repeats it.
_LITERAL = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].')
_FILLED_CELL = re.compile(rb"""[<:]c\s[^>]*?\br=["']([A-Za-z]{1,9})([0-9]{1,12})["'][^>]*(?<!/)>""")
_FORMULA_ERROR = re.compile(rb"v>(#(?:VALUE|REF|DIV/0|NUM)!)<")
_OVERLAP = 10_000  # more than a cell with the longest formula


@dataclass(frozen=True)
class Parts:
    """Cells are listed by the title of their sheet."""

    percentages: dict[str, list[Position]] = field(default_factory=dict)
    errors: dict[str, dict[Position, str]] = field(default_factory=dict)
    from_1904: bool = False


def read_parts(content: bytes, name: str) -> Parts:
    """Measure the sheets first: the reader sets aside memory for every cell up to the last."""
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
    return Parts(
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
