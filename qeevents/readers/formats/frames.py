"""Parquet, Feather and Stata files become a grid."""

import json
import re
from dataclasses import replace
from io import BytesIO

import pandas as pd
import pyarrow as pa

from qeevents.base.errors import QeeventsError
from qeevents.base.host import ignoring_warnings
from qeevents.quotes.errors import TableError
from qeevents.readers.formats import limits
from qeevents.readers.grid import Grid

_FORMATS = {
    "parquet": rb"PAR1",
    "Feather": rb"ARROW1",
    "Stata": rb"<stata_dta>|[\x66-\x73][\x01\x02]\x01",
}


def fits(content: bytes) -> bool:
    return _format(content) is not None


def _format(content: bytes) -> str | None:
    return next((kind for kind, start in _FORMATS.items() if re.match(start, content[:12])), None)


def read_columnar(content: bytes, name: str) -> Grid:
    kind = _format(content)
    try:
        with ignoring_warnings():
            return _stata(content, name) if kind == "Stata" else _arrow(content, name)
    except QeeventsError:
        raise
    except Exception as error:  # these readers meet damage with errors of any type
        raise TableError(
            f"{name} starts as a {kind} file, but is damaged or cut short.",
            "Save it again, or as CSV.",
        ) from error


def _stata(content: bytes, name: str) -> Grid:
    from qeevents.readers.frame_grid import frame_grid  # every table's reader imports this module

    frame = pd.read_stata(BytesIO(content))
    with pd.read_stata(BytesIO(content), iterator=True) as reader:
        labels = reader.variable_labels()
    limits.check_extent(name, len(frame), len(frame.columns), limits.TEXT_CELLS)
    return frame_grid(frame, name, labels)


def _arrow(content: bytes, name: str) -> Grid:
    from pyarrow import feather, parquet

    from qeevents.readers.frame_grid import frame_grid

    if content.startswith(b"PAR1"):
        file = parquet.ParquetFile(pa.BufferReader(content))
        size = file.metadata
        limits.check_extent(name, size.num_rows, size.num_columns, limits.TEXT_CELLS)
        table, metadata = file.read(), size.metadata or {}
    else:
        table, metadata = feather.read_table(pa.BufferReader(content)), {}
        limits.check_extent(name, table.num_rows, table.num_columns, limits.TEXT_CELLS)
    grid = frame_grid(table.to_pandas(date_as_object=False), name)
    # A store says here what it holds, and pandas keeps a frame's `attrs`.
    store, attrs = (json.loads(metadata.get(key, b"{}")) for key in (b"qeevents", b"PANDAS_ATTRS"))
    rolls = attrs.get("rolls") or {
        entry["name"]: [day for source in entry["sources"] for day in source.get("rolls", ())]
        for entry in store.get("series", ())
    }
    return replace(grid, synthetic=bool((store or attrs).get("synthetic")), rolls=rolls)
