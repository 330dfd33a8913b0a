"""The bundled synthetic sample of quotes and surprises."""

from functools import lru_cache
from hashlib import sha256
from io import BytesIO
from pathlib import Path

import pandas as pd
from pyarrow.csv import ReadOptions, read_csv

from qeevents.base.bundled import bundled
from qeevents.quotes.names import SeriesName
from qeevents.quotes.series import History, Quotes, Source

SYNTHETIC_MARK = "synthetic qeevents sample"
"""Stands in the first line of a sample file, so that a copy is still known for what it is."""


def sample_quotes() -> Quotes:
    """Read the sample. We wrote its files, so they need none of the readers' stages."""
    histories, sources = {}, {}
    for path in sorted(bundled("sample_data").glob("*.csv")):
        content = path.read_bytes()
        source = Source(path.name, sha256=sha256(content).hexdigest())
        for name, history in _parsed(content).items():
            histories[name], sources[name] = history, (source,)
    return Quotes(sources, histories.__getitem__, synthetic=True)


@lru_cache(maxsize=8)
def _parsed(content: bytes) -> dict[SeriesName, History]:
    table = read_csv(BytesIO(content), ReadOptions(skip_rows=1, use_threads=False))
    days, *columns = arrays = [column.to_numpy() for column in table.columns]
    for array in arrays:
        array.flags.writeable = False  # every caller gets these same arrays
    names = map(SeriesName.parse, table.column_names[1:])
    return {name: History(days, values) for name, values in zip(names, columns, strict=True)}


def synthetic_surprises_file() -> Path:
    return bundled("sample_data") / "synthetic_surprises.yaml"


def are_synthetic(events: pd.DataFrame) -> bool:
    """Say whether events are the sample's. Their labels carry its mark, so any copy keeps it."""
    return any(SYNTHETIC_MARK in label.lower() for label in events["label"])
