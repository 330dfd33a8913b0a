"""Workbooks: the tidy data on the first sheet, then a sheet a table. Numbers stay numbers."""

import re
from datetime import datetime
from functools import cache
from io import BytesIO
from typing import Any

import pandas as pd
from xlsxwriter import Workbook

from qeevents.base.errors import DataError
from qeevents.base.text import plain
from qeevents.output.formats.machine import records
from qeevents.output.layout import Document, Number, Table

_MOST_ROWS = 1_048_575
_LONGEST_NAME = 31
_FIXED_STAMP = datetime(2000, 1, 1)  # so that the same inputs give the same bytes


def as_xlsx(output: Document) -> bytes:
    content = BytesIO()
    with Workbook(content, {"in_memory": True}) as workbook:
        workbook.set_properties({"created": _FIXED_STAMP})
        writer = _Writer(workbook)
        prefix = "synthetic " if output.result.synthetic else ""
        for name, frame in {"data": output.result.table, **output.extras}.items():
            writer.add_data(prefix + name, frame)
        for table in output.tables():
            writer.add_table(table, output.caption(table))
        if notes := output.result.remarks:
            writer.add_data("notes", pd.DataFrame({"notes": notes}))
        for name, frame in output.appendix.items():
            writer.add_data(prefix + name, frame)
    return content.getvalue()


class _Writer:
    def __init__(self, workbook: Workbook) -> None:
        self._workbook = workbook
        self._style = cache(lambda **properties: workbook.add_format(properties))

    def add_data(self, name: str, frame: pd.DataFrame) -> None:
        if len(frame) > _MOST_ROWS:
            raise DataError(
                f"{len(frame):,} rows are over a sheet's limit of {_MOST_ROWS:,}. "
                "Write parquet or CSV."
            )
        sheet = self._sheet(name)
        dates = set(frame.select_dtypes("datetime").columns)
        for column, heading in enumerate(frame.columns):
            sheet.write_string(0, column, plain(str(heading)), self._style(bold=True))
        for row, record in enumerate(records(frame), start=1):
            for column, (heading, value) in enumerate(record.items()):
                if value is None or value == "":
                    continue
                if heading in dates:
                    day = datetime.fromisoformat(str(value))
                    sheet.write_datetime(row, column, day, self._style(num_format="yyyy-mm-dd"))
                elif isinstance(value, int | float):
                    sheet.write(row, column, value)
                else:
                    sheet.write_string(row, column, plain(str(value)))
        sheet.set_column(0, len(frame.columns) - 1, 14)
        sheet.freeze_panes(1, 0)

    def add_table(self, table: Table, caption: str) -> None:
        sheet = self._sheet(table.name)
        sheet.write_string(0, 0, plain(caption), self._style(bold=True))
        for column, (heading, numeric) in enumerate(zip(table.header, table.numeric, strict=True)):
            style = self._style(bold=True, bottom=1, align="right" if numeric else "left")
            sheet.write_string(2, column, plain(heading), style)
            texts = [heading, *(cell for cell in table.columns[column] if isinstance(cell, str))]
            sheet.set_column(column, column, min(max(11, *map(len, texts)) + 2, 60))
        for at, (row, cells) in enumerate(zip(table.rows, table.body, strict=True), start=3):
            bold = row.kind in ("heading", "sum")
            for column, cell in enumerate(cells):
                if isinstance(cell, str):
                    sheet.write_string(at, column, plain(cell), self._style(bold=bold))
                elif cell.upper is not None:
                    sheet.write_string(at, column, cell.text, self._style(align="right"))
                elif not cell.blank:
                    style = self._style(bold=bold, num_format=_number_format(cell))
                    sheet.write_number(at, column, cell.value, style)
        for at, note in enumerate(table.notes, start=len(table.rows) + 4):
            sheet.write_string(at, 0, plain(note))

    def _sheet(self, name: str) -> Any:
        stem = re.sub(r"[\[\]:*?/\\']", " ", plain(name)).strip()[: _LONGEST_NAME - 4] or "table"
        taken = {sheet.get_name().lower() for sheet in self._workbook.worksheets()}
        names = (f"{stem} {copy}" if copy > 1 else stem for copy in range(1, len(taken) + 2))
        return self._workbook.add_worksheet(next(n for n in names if n.lower() not in taken))


def _number_format(number: Number) -> str:
    """Stars and brackets go in the cell's format, so that its value can be computed with."""
    digits = f"#,##0.{'0' * number.digits}".rstrip(".")
    if number.bracketed:
        return f"\\({digits}\\)"
    return f'{digits}"{"*" * number.stars}"' if number.stars else digits
