"""The bundled synthetic sample."""

from hashlib import sha256
from io import BytesIO

import pandas as pd

from qeevents.bundled import bundled
from qeevents.quotes.names import SeriesName
from qeevents.quotes.series import History, Quotes, Source

SYNTHETIC_MARK = "synthetic qeevents sample"
"""Stands in the first line of a sample file, so that a copy is still known for what it is."""


def sample_quotes() -> Quotes:
    """Read the sample. We wrote its files, so they need none of the readers' detective work."""
    histories, sources = {}, {}
    for path in sorted(bundled("sample_data").glob("*.csv")):
        content = path.read_bytes()
        frame = pd.read_csv(BytesIO(content), comment="#", index_col="date")
        days = frame.index.to_numpy().astype("datetime64[D]")
        for column, values in zip(frame.columns, frame.to_numpy(float).T, strict=True):
            name = SeriesName.parse(column)
            quoted = ~pd.isna(values)
            histories[name] = History(days[quoted], values[quoted])
            sources[name] = (Source(path.name, sha256=sha256(content).hexdigest()),)
    return Quotes(sources, histories.__getitem__, synthetic=True)
