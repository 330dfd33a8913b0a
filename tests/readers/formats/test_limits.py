"""Files far beyond real use are refused before they can fill the memory."""

import zipfile
from pathlib import Path

import openpyxl
import pytest

import qeevents
from qeevents import DataError
from qeevents.readers.formats import limits
from tests.readers.helpers import quotes_in, write, write_workbook

ROWS = [["date", "yield.PT.5y"], ["2020-03-12", 1]]


def test_file_size():
    with Path("huge.csv").open("wb") as stream:
        stream.truncate(limits.FILE_BYTES + 1)  # sparse, so it takes no room
    with pytest.raises(DataError, match="larger than the limit of 1,024 MiB"):
        quotes_in("huge.csv")


def test_unpacked_workbook_size(monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_WORKBOOK_BYTES", limits.MEBIBYTE)
    with zipfile.ZipFile(write_workbook({"a": ROWS}), "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", b" " * 2 * limits.MEBIBYTE)
    with pytest.raises(DataError, match="unpacks to more than the limit"):
        quotes_in("quotes.xlsx")


def test_a_stray_cell_in_the_far_corner_of_a_sheet():
    workbook = openpyxl.load_workbook(write_workbook({"a": ROWS}))
    workbook.active["XFD1048576"] = "x"
    workbook.save("quotes.xlsx")
    with pytest.raises(DataError, match="1,048,576 rows by 16,384 columns"):
        quotes_in("quotes.xlsx")


@pytest.mark.parametrize("wide_row_first", [True, False])
def test_cells_in_a_ragged_csv(wide_row_first):
    parts = ["," * 16_000 + "\n", "2020-03-12,1\n" * 10_000]
    with pytest.raises(DataError, match="over the limit of 100,000,000 cells"):
        quotes_in(write("".join(parts if wide_row_first else parts[::-1])))


def doubling(levels):
    lines = [f"a{n}: &a{n} [*a{n - 1}, *a{n - 1}]" for n in range(1, levels)]
    return "\n".join(["a0: &a0 [x, x]", *lines])


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        ("[" * 5000 + "]" * 5000, "levels of nesting"),
        (doubling(40), "values, with aliases written out"),
        ("&loop [*loop]", "values, with aliases written out"),
        ("a: &a x\nb: [" + "*a, " * 201 + "]", "aliases"),
        ("#" * (limits.YAML_BYTES + 1), "2 MiB"),
    ],
    ids=["deep", "doubling", "endless", "many aliases", "large"],
)
def test_yaml(text, limit):
    with pytest.raises(DataError, match=f"limit of.*{limit}"):
        qeevents.read_events(write(text, "events.yaml"))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "no column of dates"),
        (b"<html><body>Sign in</body></html>", "web page"),
        (b"%PDF-1.4\x00\x01", "a PDF document"),
        (b"PK\x03\x04broken", "cannot be read as a workbook"),
        (b"date,yield.PT.5y\n2020-03-12,\n", "No quotes"),
    ],
)
def test_files_that_hold_no_table(content, message):
    Path("odd.csv").write_bytes(content)
    with pytest.raises(DataError, match=message):
        quotes_in("odd.csv")
