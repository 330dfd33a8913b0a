"""Writing small files, and reading quotes back as plain dicts."""

import csv
import re
from datetime import date
from pathlib import Path

import openpyxl

import qeevents


def quotes_in(*paths, **options):
    """Return {series: {ISO date: value}}."""
    frame = qeevents.read_quotes(paths, **options)
    return {
        name: {f"{day:%Y-%m-%d}": value for day, value in frame[name].dropna().items()}
        for name in frame
    }


def notes_in(paths, **options):
    """Return {kind: note as data}, with the last note of each kind."""
    notes = qeevents.list_notes(qeevents.read_quotes(paths, **options))
    return {note["kind"]: note for note in notes.to_dict("records")}


def write(text, name="quotes.csv", encoding="utf-8"):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_bytes(text.encode(encoding))
    return name


def write_rows(rows, name="quotes.csv", separator=","):
    with Path(name).open("w", newline="", encoding="utf-8") as stream:
        csv.writer(stream, delimiter=separator).writerows(rows)
    return name


def write_workbook(sheets, name="quotes.xlsx"):
    """Save {title: rows}, with ISO dates and plain numbers as typed cells, as Excel would."""
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for title, rows in sheets.items():
        sheet = workbook.create_sheet(title)
        for row in rows:
            sheet.append([_typed(cell) for cell in row])
    workbook.save(name)
    return name


def _typed(cell):
    if not isinstance(cell, str):
        return cell
    if re.fullmatch(r"\d{4}-\d\d-\d\d", cell):
        return date.fromisoformat(cell)
    return float(cell) if re.fullmatch(r"-?\d+(\.\d+)?", cell) else cell or None
