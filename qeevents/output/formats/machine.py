"""CSV, JSON and parquet: the tidy data, at full precision."""

import json
import math
from io import BytesIO

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from qeevents.base.arrays import Floats
from qeevents.base.results import has_note_column, worded
from qeevents.base.text import plain
from qeevents.output.layout import Document

_FORMULA_STARTS = ("=", "+", "-", "@")


def with_dates_as_text(frame: pd.DataFrame) -> pd.DataFrame:
    dates = frame.select_dtypes("datetime").columns
    return frame.assign(**{name: frame[name].dt.strftime("%Y-%m-%d") for name in dates})


def as_csv(output: Document) -> str:
    frame = with_dates_as_text(worded(output.result.table))
    for name in frame.columns.difference(
        output.result.table.select_dtypes(["number", "bool", "datetime"]).columns
    ):
        frame[name] = frame[name].map(
            {text: _escaped(text) for text in frame[name].dropna().unique()}
        )
    floats = [name for name in frame.columns if frame[name].dtype == np.float64]
    for name, texts in zip(floats, _spelt(frame[floats].to_numpy(float).T), strict=True):
        frame[name] = pd.Series(texts, frame.index, dtype=object)
    return frame.rename(columns=_escaped).to_csv(index=False, lineterminator="\n")


def _spelt(columns: Floats) -> NDArray[np.object_]:
    """Spell each distinct figure once. That gives pandas' own text in a third of its time."""
    codes, bits = pd.factorize(np.ascontiguousarray(columns).view(np.int64).ravel())
    texts = ["" if math.isnan(each) else repr(each) for each in bits.view(np.float64).tolist()]
    return np.array(texts, dtype=object)[codes].reshape(columns.shape)


def _escaped(value: object) -> object:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    if not isinstance(value, str):
        return value
    text = plain(value)
    return f"'{text}" if text.lstrip().startswith(_FORMULA_STARTS) else text


def as_json(output: Document) -> str:
    extras = {name: records(frame) for name, frame in {**output.extras, **output.appendix}.items()}
    rows, table = records(output.result.table), output.result.table
    if has_note_column(table):
        for row, notes in zip(rows, table["notes"], strict=True):
            row["note_kinds"] = [note.kind for note in notes]
    document = {
        "synthetic": output.result.synthetic,
        "notes": output.result.remarks,
        "rows": rows,
        **extras,
        "note_details": [note.as_data() for note in output.result.all_notes],
    }
    return json.dumps(document, indent=1, allow_nan=False) + "\n"


def records(frame: pd.DataFrame) -> list[dict[str, object]]:
    """Return rows of plain Python values, with None for what is missing."""
    return [
        {str(name): None if _is_missing(value) else value for name, value in row.items()}
        for row in with_dates_as_text(worded(frame)).to_dict("records")
    ]


def _is_missing(value: object) -> bool:
    return (
        value is None or value is pd.NA or (isinstance(value, float) and not math.isfinite(value))
    )


def as_parquet(output: Document) -> bytes:
    content = BytesIO()
    # Every row's notes as data would be metadata of many megabytes, which Arrow copies many times.
    frame = output.result.to_frame(recorded=not has_note_column(output.result.table))
    frame.to_parquet(content, index=False)
    return content.getvalue()
