"""One file goes through the stages of a load, in order. Start here to follow a load."""

from collections.abc import Sequence
from dataclasses import dataclass
from hashlib import sha256
from pathlib import PurePath

from qeevents.base.notes import Note
from qeevents.quotes.sample import SYNTHETIC_MARK
from qeevents.quotes.series import Source
from qeevents.readers.columns import ANY_COLUMN
from qeevents.readers.formats.sheets import read_sheets
from qeevents.readers.grid import Grid
from qeevents.readers.layouts import file_columns
from qeevents.readers.naming.choice import name_columns
from qeevents.readers.naming.hints import nothing_known, skipped_notes
from qeevents.readers.options import ReadOptions
from qeevents.readers.series.assembly import Found, SeriesReader
from qeevents.readers.series.doubts import rows_left_out, with_doubts
from qeevents.readers.series.rolls import take_roll_columns


@dataclass(frozen=True)
class FileContents:
    """The series that were read from one file."""

    file: str
    series: Sequence[Found]
    notes: Sequence[Note]
    used_options: set[tuple[str, str]]
    """The keyword and the column of each option that applied to something in the file."""
    synthetic: bool


def read_file(
    content: bytes, file: str, options: ReadOptions, *, alone: bool, folders: Sequence[str] = ()
) -> FileContents:
    """Read a file's bytes. It is `alone` if the load has no other file."""
    source = Source(PurePath(file).name, sha256=sha256(content).hexdigest())
    # 1. Formats: the bytes become grids of text.
    grids = read_sheets(content, file, options.sheet)
    del content  # a large file should not stay in memory twice
    return read_grids(grids, file, source, options, alone=alone, folders=folders)


def read_grids(
    grids: Sequence[Grid],
    file: str,
    source: Source,
    options: ReadOptions,
    *,
    alone: bool,
    folders: Sequence[str] = (),
    downloaded: bool = False,
) -> FileContents:
    """Read the grids of a file, a frame or a provider's reply.

    In a reply that was `downloaded`, only tickers name series, and other columns need no note.
    """
    # 2. Layouts: find where the dates and the quotes are.
    columns, rolls = take_roll_columns(file_columns(grids, file, folders), options)
    # 3. Naming: decide which series each column holds.
    naming = name_columns(columns, options.naming, alone=alone, inferring=not downloaded)
    # 4. Cells: the text of the named columns becomes dates and numbers.
    reader = SeriesReader(naming, options, source, downloaded, rolls)
    series = reader.read(alone=alone)

    if not series and all(named.ticker.inferred_from for named in naming.named):
        raise nothing_known(file, naming)
    series, doubts = with_doubts(series, naming.presumed, file, alone=alone, own=not downloaded)
    notes = (
        doubts if downloaded else [*rows_left_out(series), *doubts, *skipped_notes(file, naming)]
    )
    used = reader.used | {("names", key) for key in naming.used_names}
    used |= {(keyword, ANY_COLUMN) for keyword in _options_that_fit(options, series, grids)}
    return FileContents(file, series, notes + reader.unused_rolls(file), used, _is_synthetic(grids))


def _options_that_fit(
    options: ReadOptions, found: Sequence[Found], grids: Sequence[Grid]
) -> list[str]:
    """List the options for a whole file that fit what was read from it."""
    names = [each.named.ticker.name for each in found]
    fitting = {
        "country": any(name.issuer == options.country for name in names),
        "maturity": any(name.maturity == options.maturity for name in names),
        "kind": any(name.kind == options.parts.kind for name in names),
        "sheet": any(grid.sheet or grid.member for grid in grids),
    }
    return [keyword for keyword, fits in fitting.items() if fits]


def _is_synthetic(grids: Sequence[Grid]) -> bool:
    tops = (" ".join(row).lower() for grid in grids for row in grid.head[:10])
    return any(grid.synthetic for grid in grids) or any(SYNTHETIC_MARK in top for top in tops)
