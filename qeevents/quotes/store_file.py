"""A store's one parquet file.

It has the columns `series`, `date` and `value`, and a row group for each series, so a study reads
only what it uses. Its metadata holds the format version, and each series' sources and checksum.
"""

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from functools import lru_cache
from hashlib import sha256
from pathlib import Path
from typing import Any, BinaryIO
from zlib import crc32

import pyarrow as pa
import pyarrow.parquet as pq

from qeevents.base.caller import either
from qeevents.base.errors import DataError, StoreError, UsageError
from qeevents.base.guard import STORE_HISTORY, STORE_MARK
from qeevents.base.shell import quoted
from qeevents.quotes.names import SeriesName
from qeevents.quotes.series import History, Quotes, Source

FORMAT_VERSION = 3
"""Format 2 added kinds of series, rolls and shifts, and format 3 time zones, mends and doubts."""
EMPTY = "empty"
"""The state of a store before its first load."""

_CATALOGUE_KEY = b"qeevents"
_SERIES_KEPT = 64
_SCHEMA = pa.schema([("series", pa.string()), ("date", pa.date32()), ("value", pa.float64())])


class DamagedStore(StoreError):
    """A store's file cannot be read, or fails a checksum."""


@dataclass(frozen=True)
class StoreFile:
    """`state` identifies the content; `earlier` lists the states before it, the latest first."""

    quotes: Quotes
    state: str
    earlier: tuple[str, ...] = ()


def read_store_file(path: Path) -> StoreFile:
    with _reading(path):
        # Holding the bytes and not the file lets another process replace it, also on Windows.
        parquet = pq.ParquetFile(pa.BufferReader(path.read_bytes()))
        text = parquet.metadata.metadata[_CATALOGUE_KEY]
        catalogue = _catalogue(parquet, path.parent)
        entries = {SeriesName.parse(entry["name"]): entry for entry in catalogue["series"]}
        if not parquet.schema_arrow.equals(_SCHEMA) or parquet.num_row_groups != len(entries):
            raise ValueError("the columns or row groups are not a store's")
        sources = {
            name: tuple(Source(**source) for source in entry["sources"])
            for name, entry in entries.items()
        }
    row_groups = {name: position for position, name in enumerate(entries)}

    @lru_cache(maxsize=_SERIES_KEPT)
    def read(name: SeriesName) -> History:
        with _reading(path):
            table = parquet.read_row_group(row_groups[name], ["date", "value"], use_threads=False)
            history = History(table["date"].to_numpy(), table["value"].to_numpy())
            if _checksum(history) != entries[name]["crc32"]:
                raise ValueError(f"{name} fails its checksum")
        return history

    earlier = tuple(catalogue.get("earlier", ()))
    state = sha256(text).hexdigest()[:16] if entries or earlier else EMPTY
    return StoreFile(Quotes(sources, read, catalogue["synthetic"]), state, earlier)


def write_store_file(stream: BinaryIO, quotes: Quotes, earlier: Sequence[str]) -> None:
    entries = []
    with pq.ParquetWriter(stream, _SCHEMA, use_dictionary=["series"], store_schema=False) as writer:
        for name in quotes.names:
            history = quotes[name]
            columns = [pa.repeat(str(name), len(history)), history.days, history.values]
            writer.write_table(pa.table(columns, schema=_SCHEMA), row_group_size=len(history))
            sources = list(map(asdict, quotes.sources[name]))
            entries.append({"name": str(name), "crc32": _checksum(history), "sources": sources})
        catalogue = {
            "format": FORMAT_VERSION,
            "synthetic": quotes.synthetic,
            "series": entries,
            "earlier": list(earlier),
        }
        text = json.dumps(catalogue).encode()
        writer.add_key_value_metadata({_CATALOGUE_KEY: text, STORE_MARK: str(crc32(text))})


def _catalogue(parquet: pq.ParquetFile, folder: Path) -> Any:
    metadata = parquet.metadata.metadata
    text = metadata[_CATALOGUE_KEY]
    # A later format may have another kind of checksum, but a flipped bit is no later format.
    if STORE_MARK in metadata and int(metadata[STORE_MARK]) != crc32(text):
        raise ValueError("the list of series fails its checksum")
    catalogue = json.loads(text)
    if catalogue["format"] > FORMAT_VERSION:
        raise DataError(
            f"The store in {folder} has format {catalogue['format']}, from a newer qeevents; "
            f"this one reads up to format {FORMAT_VERSION}. Upgrade qeevents."
        )
    if STORE_MARK not in metadata:
        raise ValueError("the list of series has no checksum")
    return catalogue


def _checksum(history: History) -> int:
    return crc32(history.days.astype("<i8").tobytes() + history.values.astype("<f8").tobytes())


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        yield
    except DataError:
        raise
    except PermissionError as error:
        raise StoreError(f"Cannot read the store in {path.parent}: {error.strerror}.") from error
    except (pa.ArrowException, OSError, ValueError, LookupError, TypeError, UsageError) as error:
        raise DamagedStore(_damage_message(path)) from error


def undo_command(folder: Path) -> str:
    return either(f"qeevents undo --store {quoted(str(folder))}", f"qeevents.undo({str(folder)!r})")


def _damage_message(path: Path) -> str:
    folder = path.parent
    if folder.name == STORE_HISTORY:
        return f"The copy {path} is damaged, so the store cannot go back to it. Nothing changed."
    remedy = "Restore it from a copy, or move it away and load your files again."
    if any((folder / STORE_HISTORY).glob("*")):
        undo = undo_command(folder)
        remedy = f"`{undo}` restores the latest sound copy; then load your newest files again."
    return (
        f"The store in {folder} is damaged, or {path.name} was written by another program. {remedy}"
    )
