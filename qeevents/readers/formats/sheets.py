"""Any table file becomes grids. Its content decides how, because file endings are often wrong."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePosixPath

from qeevents.base.caller import option
from qeevents.base.errors import TableError
from qeevents.base.text import listing, suggestion
from qeevents.readers.formats import archives
from qeevents.readers.formats.boe_curves import as_one_table, is_sonia_curve
from qeevents.readers.formats.delimited import read_delimited
from qeevents.readers.formats.frames import fits, read_columnar
from qeevents.readers.formats.workbook import is_workbook, read_workbook
from qeevents.readers.grid import Grid, label_key

PLAIN_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
TABLE_SUFFIXES = (*PLAIN_SUFFIXES, ".parquet", ".feather", ".dta", ".zip", ".gz")

_JSON = re.compile(rb'(?:\xef\xbb\xbf)?\s*(?:\[\s*)?\{\s*["}]')
_AS_CSV = "Save the table as CSV or xlsx."
_NOT_READ = {
    rb"RD[XAB]\d\n|[XA]\n\x00\x00\x00": ("an R data file", "Save it from R with write.csv."),
    rb"MATLAB \d": ("a MATLAB file", "Save it from MATLAB with writetable."),
    rb"\x00{12}\xc2\xea\x81\x60": ("a SAS data set", _AS_CSV),
    rb"\$FL[23]@": ("an SPSS file", _AS_CSV),
    rb"New MicroTSP|EViews File": ("an EViews workfile", _AS_CSV),
    rb"\x80[\x02-\x05]": ("a Python pickle", "Load the frame in Python, or save it as parquet."),
    rb"\x89HDF": ("an HDF5 file", _AS_CSV),
    rb"SQLite format": ("an SQLite database", _AS_CSV),
    rb"%PDF-": ("a PDF document", "Export the table again as CSV or xlsx."),
    rb"7z\xbc\xaf|Rar!\x1a|BZh\d1AY|\xfd7zXZ": (
        "packed in another form than zip or gzip",
        "Unpack it or, if it is an R data file, save it from R with write.csv.",
    ),
}


def read_sheets(content: bytes, name: str, sheets: Sequence[str] = ()) -> list[Grid]:
    """Read the chosen sheets of a workbook or files of a zip; by default, all."""
    if archives.is_archive(content):
        return _read_archive(content, name, sheets)
    return _read_file(archives.gunzipped(content, name), name, sheets)


def is_text(content: bytes) -> bool:
    """Say whether a file that we can read is in a code page."""
    return not (is_workbook(content) or archives.is_packed(content) or fits(content))


def _read_file(content: bytes, name: str, sheets: Sequence[str]) -> list[Grid]:
    for start, (what, remedy) in _NOT_READ.items():
        if re.match(start, content[:40]):
            raise TableError(f"{name} is {what}, which we do not read.", remedy)
    if is_workbook(content):
        grids = read_workbook(content, name, lambda titles: _chosen(titles, sheets, name))
        return [as_one_table(grids, name)] if not sheets and is_sonia_curve(grids) else grids
    if fits(content):
        return [read_columnar(content, name)]
    if _JSON.match(content[:200]):
        from qeevents.readers.formats.json_replies import read_json  # pydantic is slow to import

        return [read_json(content, name)]
    return [read_delimited(content, name)]


def _read_archive(content: bytes, name: str, sheets: Sequence[str]) -> list[Grid]:
    members = archives.members(content, name, (*PLAIN_SUFFIXES, ".parquet", ".feather", ".dta"))
    # The choice is among the files or, if there is only one, among its sheets.
    among_files = len(members) > 1
    grids = []
    for member in _chosen(list(members), sheets if among_files else (), name):
        path = PurePosixPath(member)
        read = _read_file(members[member], f"{name}, {member}", () if among_files else sheets)
        grids += [replace(grid, member=(*path.parts[:-1], path.stem)) for grid in read]
    return grids


def _chosen(titles: Sequence[str], wanted: Sequence[str], name: str) -> list[str]:
    """Find sheets by title in any letter case, or else by number from 1."""
    by_key = {str(number): title for number, title in enumerate(titles, 1)}
    by_key |= {label_key(title): title for title in titles}
    for each in wanted:
        if label_key(each) not in by_key:
            raise TableError(
                f"{name} has no sheet {each!r}.{suggestion(each, titles)}",
                f"Give {option('sheet')} one of: {listing(titles, 30)}.",
                options=["sheet"],
            )
    return list(dict.fromkeys(by_key[label_key(each)] for each in wanted) or titles)
