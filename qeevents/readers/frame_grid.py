"""A pandas frame, laid out as a sheet with its header on top."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
import pyarrow as pa

from qeevents.readers.grid import Grid
from qeevents.readers.naming.fields import is_field


def frame_grid(frame: pd.DataFrame, name: str, labels: Mapping[str, str] | None = None) -> Grid:
    """`labels` describe the columns, as Stata's do, and make a row above their names."""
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
