"""Frames become a grid: those of pandas, and those in parquet, Feather and Stata files."""

import json
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from io import BytesIO

import numpy as np
import pandas as pd
import pyarrow as pa

from qeevents.base.errors import QeeventsError, TableError
from qeevents.base.host import ignoring_warnings
from qeevents.readers.columns import is_field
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
    try:
        frame = pd.read_stata(BytesIO(content))
    except ValueError:  # Stata lets two codes have one label, and pandas does not
        frame = _stata_by_column(content)
    with pd.read_stata(BytesIO(content), iterator=True) as reader:
        labels = reader.variable_labels()
    limits.check_extent(name, len(frame), len(frame.columns), limits.TEXT_CELLS)
    return frame_grid(frame, name, labels)


def _stata_by_column(content: bytes) -> pd.DataFrame:
    """Use the labels of every column whose labels differ. The others keep their codes."""
    frame = pd.read_stata(BytesIO(content), convert_categoricals=False)
    for name in frame.select_dtypes("integer"):
        with suppress(ValueError):
            frame[name] = pd.read_stata(BytesIO(content), columns=[str(name)])[name]
    return frame


def _arrow(content: bytes, name: str) -> Grid:
    from pyarrow import feather, parquet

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


def frame_grid(frame: pd.DataFrame, name: str, labels: Mapping[str, str] | None = None) -> Grid:
    """Lay a frame out as a sheet. `labels`, such as Stata's, make a row above the column names."""
    unnamed_positions = frame.index.name is None and pd.api.types.is_integer_dtype(frame.index)
    # LSEG names the columns of a frame of fields after their instrument.
    instrument = frame.columns.name and any(is_field(str(each)) for each in frame.columns)
    index = frame.index.to_frame(index=False)
    columns = [
        (
            (str(frame.columns.name if instrument else level or "date"),) * frame.columns.nlevels,
            index.iloc[:, at],
        )
        for at, level in enumerate([] if unnamed_positions else frame.index.names)
    ]
    columns += [
        (tuple(map(str, top)) if isinstance(top, tuple) else (str(top),), frame.iloc[:, at])
        for at, top in enumerate(frame.columns)
    ]
    if labels and any(labels.values()):
        columns = [((_label(top[0], cells, labels), *top), cells) for top, cells in columns]
    header_rows = len(columns[0][0]) if columns else 0
    numeric = np.zeros((header_rows + len(frame), len(columns)), dtype=bool)
    numeric[header_rows:] = [pd.api.types.is_numeric_dtype(cells) for _, cells in columns]
    texts = [pa.concat_arrays([pa.array(list(top), pa.string()), _text(c)]) for top, c in columns]
    return Grid(name, texts, numeric)


def _label(variable: str, cells: pd.Series, labels: Mapping[str, str]) -> str:
    return "label" if pd.api.types.is_datetime64_any_dtype(cells) else labels.get(variable, "")


def _text(column: pd.Series) -> pa.Array:
    if pd.api.types.is_datetime64_any_dtype(column) and not isinstance(column.dtype, pd.ArrowDtype):
        return _dates(column)
    if (
        column.dtype == np.float32
    ):  # its shortest spelling is what was meant: 3.539, not 3.5390000343
        cells = pa.array(column.to_numpy(), from_pandas=True)
    elif pd.api.types.is_float_dtype(column):
        cells = pa.array(column.to_numpy(float, na_value=np.nan), from_pandas=True)
    else:
        cells = pa.array(column.astype("string").fillna(""), pa.string())
    cells = cells.combine_chunks() if isinstance(cells, pa.ChunkedArray) else cells
    return cells.cast(pa.string()).fill_null("")


def _dates(column: pd.Series) -> pa.Array:
    """Spell the time of day and its zone too, where there is one."""
    stamps = column.dt.tz_localize(None).to_numpy()
    days = stamps.astype("datetime64[D]")
    if column.dt.tz is None and not (stamps > days).any():
        return pa.array(days, from_pandas=True).cast(pa.string()).fill_null("")
    codes, distinct = pd.factorize(column)
    spelt = pa.array([stamp.isoformat(" ", "seconds") for stamp in distinct], pa.string())
    return spelt.take(pa.array(codes, mask=codes < 0)).fill_null("")
