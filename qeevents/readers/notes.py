"""Notes on a load as a whole: the files that were skipped, and the names that were inferred."""

from collections.abc import Sequence

from qeevents.base.caller import either, option
from qeevents.base.notes import CAUTION, INFO, kind
from qeevents.base.text import listing


@kind(INFO)
def file_skipped_on_request(file: str, requested_in: str) -> str:
    return f"{file}: skipped, as {requested_in} says."


@kind(INFO)
def companion_file_skipped(file: str) -> str:
    return f"{file}: skipped, as its name says that it holds no quotes."


@kind(INFO)
def other_files_skipped(folder: str, files: Sequence[str]) -> str:
    return f"{folder}: skipped files that are not tables: {listing(files)}."


@kind(CAUTION)
def entry_fits_no_file(file: str, pattern: str) -> str:
    return f"Warning: {file}, under {pattern!r}: no file beside it has such a name."


@kind(CAUTION)
def entry_fits_no_column(file: str, pattern: str, key: str, column: str, value: str) -> str:
    entry = either(
        f"--{key} {column}={value}" if column else f"--{key} {value}",
        f"`{key}: {{{column}: {value}}}`" if column else f"`{key}: {value}`",
    )
    return f"Warning: {file}, under {pattern!r}: {entry} fits no column."


@kind(CAUTION)
def name_assumed(series: Sequence[object], assumption: str) -> str:
    return f"{listing(series)}: {assumption}; {option('names')} overrides this."


@kind(INFO)
def dates_not_daily(series: Sequence[object], frequency: str) -> str:
    return f"{listing(series)}: the dates read as {frequency}."


@kind(INFO)
def optional_file_skipped(file: str, reason: str) -> str:
    return f"Skipped {file}. {reason}"


@kind(INFO)
def names_inferred(file: str, series: Sequence[object], origins: Sequence[str]) -> str:
    read = (f"{name} from {origin}" for name, origin in zip(series, origins, strict=True))
    return f"{file}: inferred {'; '.join(read)}."


@kind(CAUTION)
def inferred_series_left_out(series: object, file: str, reason: str) -> str:
    return f"{file}: left out what seems to be {series}. {reason} {option('names')} would load it."
