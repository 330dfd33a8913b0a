"""Find the files of a load, or take a frame, and read each through the stages."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import pandas as pd

from qeevents.base.caller import FLAG_NAMES, tracked
from qeevents.base.errors import DataError
from qeevents.base.notes import Note
from qeevents.quotes.names import SeriesName
from qeevents.quotes.quality import sparse_frequency
from qeevents.quotes.series import Source
from qeevents.quotes.store import holds_store
from qeevents.readers.collector import Collector, Reading
from qeevents.readers.columns import ANY_COLUMN
from qeevents.readers.formats import limits
from qeevents.readers.formats.encoding import readable
from qeevents.readers.formats.frames import frame_grid
from qeevents.readers.formats.sheets import PLAIN_SUFFIXES, TABLE_SUFFIXES
from qeevents.readers.notes import (
    companion_file_skipped,
    dates_not_daily,
    entry_fits_no_column,
    entry_fits_no_file,
    file_skipped_on_request,
    optional_file_skipped,
    other_files_skipped,
)
from qeevents.readers.options import ReadOptions
from qeevents.readers.series.dating import DatesInDoubt, Doubt
from qeevents.readers.sources_file import SOURCES_FILE, Sources, fits, read_sources
from qeevents.readers.stages import read_file, read_grids


def read_files(paths: Sequence[Path], options: ReadOptions) -> Reading:
    """Read files, and the table files in folders, as one load."""
    collector = Collector()
    files = dict(_files(paths, collector.notes))
    folders = sorted({*(file.parent for file in files), *filter(Path.is_dir, paths)})
    sources = {folder: read_sources(folder) for folder in folders}
    # Beside CSV files and workbooks, a folder's other formats are often copies or archives.
    plain = [file for file in files if file in paths or file.suffix.lower() in PLAIN_SUFFIXES]
    plain = plain if any(not _is_companion(file) for file in plain) else list(files)
    doubts: list[Doubt] = []
    for file in tracked([*plain, *(file for file in files if file not in plain)], "Reading"):
        beside, name = sources[file.parent], readable(file)
        if beside.skips(file) and file not in paths:
            collector.notes.append(file_skipped_on_request(name, SOURCES_FILE))
            continue
        if file not in paths and _is_companion(file):
            collector.notes.append(companion_file_skipped(name))
            continue
        written = beside.options_for(file)
        only = len(plain) == 1 and file in plain
        alone = only or (ANY_COLUMN in written.names and ANY_COLUMN not in options.names)
        try:
            contents = read_file(
                limits.read_bytes(file),
                name,
                options.over(written),
                alone=alone,
                folders=files[file],
            )
            collector.add(contents, optional=file not in plain)
        except DataError as error:
            if file not in plain:
                collector.notes.append(optional_file_skipped(name, str(error)))
            elif isinstance(error, DatesInDoubt) and not only:
                doubts += error.doubts  # read on, so that one command can mend every file
            else:
                raise
    if doubts:
        raise DatesInDoubt(doubts)
    collector.refuse_unused(options)
    for folder, beside in sources.items():
        collector.notes += _unused_entries(folder, beside, list(files), collector)
    return collector.reading()


def with_frequencies(reading: Reading) -> Reading:
    """Add a note on the series that are not daily."""
    sparse: dict[str, list[SeriesName]] = {}
    for name in reading.quotes.names:
        if spacing := sparse_frequency(reading.quotes[name].days):
            sparse.setdefault(spacing, []).append(name)
    notes = (dates_not_daily(names, spacing) for spacing, names in sparse.items())
    return replace(reading, notes=(*reading.notes, *notes))


def _unused_entries(
    folder: Path, sources: Sources, read: Sequence[Path], collector: Collector
) -> Iterator[Note]:
    """Yield a note on each entry of `sources.yaml` that changes nothing.

    It is probably mistyped.
    """
    written_in = readable(folder / SOURCES_FILE)
    for pattern, options in sources.options.items():
        fitting = [file for file in folder.iterdir() if fits(file, pattern)]
        if not fitting:
            yield entry_fits_no_file(written_in, pattern)
        elif any(file in read and not sources.skips(file) for file in fitting):
            for keyword, column, value in collector.unused(options):
                yield entry_fits_no_column(
                    written_in, pattern, FLAG_NAMES.get(keyword, keyword), column, value
                )


def _is_companion(file: Path) -> bool:
    return re.fullmatch(r"(?i)(events|readme|licen[cs]e|notes)", file.stem) is not None


def _files(paths: Iterable[Path], notes: list[Note]) -> Iterator[tuple[Path, list[str]]]:
    """Yield each file, with the folders between it and the one that was named."""
    for path in paths:
        if not path.is_dir():
            yield path, []
            continue
        # Names that start with ~$ are the lock files of open workbooks.
        inside = [
            file
            for file in sorted(path.rglob("*"))
            if file.is_file()
            and not (file.suffix == ".parquet" and holds_store(file.parent) and file.parent != path)
            and not any(part.startswith((".", "~$")) for part in file.relative_to(path).parts)
        ]
        tables = [file for file in inside if file.suffix.lower() in TABLE_SUFFIXES]
        if not tables:
            raise DataError(f"{path} holds no CSV files or workbooks. Name a folder that does.")
        expected = (".md", ".yaml", ".yml", ".py", *TABLE_SUFFIXES)
        if others := [
            readable(file.name) for file in inside if file.suffix.lower() not in expected
        ]:
            notes.append(other_files_skipped(readable(path), others))
        for file in tables:
            yield file, [readable(part) for part in file.relative_to(path).parts[:-1]]


_NAME = "the DataFrame"


def read_frame(frame: pd.DataFrame, options: ReadOptions) -> Reading:
    """Read a wide or long frame whose dates are its index or one of its columns."""
    if frame.empty:
        raise DataError("The DataFrame is empty. Give it dates, and a column of quotes.")
    grid = replace(
        frame_grid(frame, _NAME),
        synthetic=bool(frame.attrs.get("synthetic")),
        rolls=frame.attrs.get("rolls") or {},
    )
    collector = Collector()
    collector.add(read_grids([grid], _NAME, Source("DataFrame"), options, alone=True))
    collector.refuse_unused(options)
    return collector.reading()
