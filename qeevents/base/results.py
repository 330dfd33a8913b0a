"""The result of a computation, and its conversion to and from the frame that a caller gets."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Self

import pandas as pd

from qeevents.base.errors import DataError, UsageError
from qeevents.base.notes import CAUTION, Note, kind, remark
from qeevents.base.text import listing

SYNTHETIC_NOTICE = "Synthetic sample data: these figures describe no real market."
NOTE_SEPARATOR = "; "

_RECORD = "qeevents"
_P_COLUMNS = ("p", "p_robust")
_ROW_KEYS = ("country", "maturity", "group", "date", "channel", "test", "horizon", "regressor")


@kind(CAUTION)
def synthetic() -> str:
    return SYNTHETIC_NOTICE


@dataclass(frozen=True)
class Result:
    """A tidy table, with the notes that apply to all of it.

    The table's column `notes`, if it has one, holds a tuple of notes for each row. `analysis` says
    which tables and figures show it. `context` holds what else those need, in a form that JSON can
    hold.
    """

    table: pd.DataFrame
    notes: tuple[Note, ...] = ()
    synthetic: bool = False
    analysis: str = ""
    context: Mapping[str, Any] = field(default_factory=dict)

    @property
    def all_notes(self) -> list[Note]:
        """The notes, led by the notice on synthetic data where that applies."""
        return [synthetic(), *self.notes] if self.synthetic else list(self.notes)

    @property
    def remarks(self) -> list[str]:
        return [note.text for note in self.all_notes]

    def to_frame(self, *, recorded: bool = True) -> pd.DataFrame:
        """Return the table for a caller in Python, with the rest in its `attrs`.

        The record is one text, which pandas carries through any filter at no cost, and which
        parquet can hold.
        """
        frame = worded(self.table).copy()
        frame.attrs = {"notes": self.remarks, "synthetic": self.synthetic}
        if recorded:
            frame.attrs[_RECORD] = json.dumps(self._record(), separators=(",", ":"))
        return frame

    def _record(self) -> dict[str, Any]:
        numbered: dict[Note, int] = {}
        rows = {}
        if has_note_column(self.table):
            noted = self.table[self.table["notes"].map(len) > 0]
            for key, notes in zip(_row_keys(noted), noted["notes"], strict=True):
                if key not in rows:
                    rows[key] = [numbered.setdefault(note, len(numbered)) for note in notes]
        return {
            "analysis": self.analysis,
            "context": self.context,
            "round_p": sorted({p for column in _round_p(self.table) for p in column}),
            "had_rows": not self.table.empty,
            "columns": list(map(str, self.table.columns)),
            "notes": [note.as_data() for note in self.notes],
            "row_notes": [note.as_data() for note in numbered],
            "rows": rows if has_note_column(self.table) else None,
        }

    @classmethod
    def of(cls, frame: pd.DataFrame) -> Self:
        """Rebuild a result from the frame that `to_frame` made. Rows may have been filtered out."""
        if _RECORD not in frame.attrs:
            raise UsageError(
                "This frame does not say which function and settings made it. Filtering keeps "
                "that, in `attrs`, but a merge or a join of results may not: pass each on its own."
            )
        record = json.loads(frame.attrs[_RECORD])
        if lost := [name for name in record["columns"] if name not in frame]:
            raise UsageError(f"This frame lacks the columns {listing(lost)}. Filter its rows only.")
        if record["had_rows"] and frame.empty:
            raise DataError("This result has no rows to show. Loosen the filter.")
        table = frame.reset_index(drop=frame.index.name != "date" or "date" in frame)
        table.attrs = {}
        if record["rows"] is not None:
            table["notes"] = pd.Series(list(_row_notes(table, record)), dtype=object)
        notes = tuple(map(Note.from_data, record["notes"]))
        marked = bool(frame.attrs.get("synthetic"))
        return cls(table, notes, marked, record["analysis"], record["context"])


def context_of(frame: pd.DataFrame) -> Mapping[str, Any]:
    """Return the context that `to_frame` recorded; nothing for a frame that we did not make."""
    return dict(json.loads(frame.attrs[_RECORD])["context"]) if _RECORD in frame.attrs else {}


def refuse_rounded(frame: pd.DataFrame) -> None:
    """Refuse rounded p-values: after `round(1)`, a p of 0.04 would get three stars."""
    known = json.loads(frame.attrs[_RECORD]).get("round_p", [])
    for column, kept in zip(_p_columns(frame), _round_p(frame), strict=True):
        if len(kept) == len(column) and not kept.isin(known).all():
            raise UsageError(
                f"The column `{column.name}` has been rounded, which would change stars. Pass the "
                "result unrounded: tables and figures round for themselves."
            )


def _p_columns(table: pd.DataFrame) -> list["pd.Series[float]"]:
    names = (name for name in _P_COLUMNS if name in table and table[name].dtype.kind == "f")
    return [table[name].dropna() for name in names]


def _round_p(table: pd.DataFrame) -> list["pd.Series[float]"]:
    return [column[column == column.round(3)] for column in _p_columns(table)]


def has_note_column(table: pd.DataFrame) -> bool:
    return "notes" in table and all(isinstance(cell, tuple) for cell in table["notes"].iloc[:1])


def worded(table: pd.DataFrame) -> pd.DataFrame:
    """Replace each row's tuple of notes with their text."""
    if not has_note_column(table):
        return table
    return table.assign(notes=pd.Series(map(_joined, table["notes"]), table.index, dtype=str))


def _joined(notes: tuple[Note, ...]) -> str:
    return NOTE_SEPARATOR.join([note.text for note in notes])


def _row_keys(table: pd.DataFrame) -> Iterator[str]:
    columns = (_texts(table[name]) for name in _ROW_KEYS if name in table)
    return map("|".join, zip([""] * len(table), *columns, strict=True))


def _texts(column: "pd.Series[Any]") -> list[str]:
    codes, values = pd.factorize(column, use_na_sentinel=False)
    texts = list(map(str, values.astype(str).tolist()))
    return [texts[code] for code in codes.tolist()]


def _row_notes(table: pd.DataFrame, record: Mapping[str, Any]) -> Iterator[tuple[Note, ...]]:
    known = list(map(Note.from_data, record["row_notes"]))
    for key, cell in zip(_row_keys(table), table["notes"].fillna("").tolist(), strict=True):
        notes = tuple(known[at] for at in record["rows"].get(key, ()))
        # Where the caller has changed a row, what its cell now says is what must be shown.
        yield notes if _joined(notes) == cell else ((remark(str(cell)),) if cell else ())
