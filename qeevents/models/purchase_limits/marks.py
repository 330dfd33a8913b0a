"""Display tables that mark, beside each row, which assumed inputs it depends on."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import pandas as pd

from qeevents.base.caller import option
from qeevents.models.purchase_limits.results import month_of
from qeevents.models.purchase_limits.sheet import INDIRECT, joined
from qeevents.output.layout import Table, frame_table

Columns = Mapping[str, str | tuple[str, int]]

_LETTERS = {
    "debt": "d",
    "maturities": "m",
    "price": "p",
    "yield": "y",
    "legacy": "l",
    "issuance": "i",
    "holdings": "h",
    "rules": "r",
    INDIRECT: "o",
}


def letters(mark: str) -> str:
    return "".join(letter for word, letter in _LETTERS.items() if word in mark.split())


def key_to_marks(marks: pd.Series) -> list[str]:
    used = {word for mark in marks.unique() for word in mark.split()}
    meanings = [
        f"{letter} {'only other issuers' if word == INDIRECT else word}"
        for word, letter in _LETTERS.items()
        if word in used
    ]
    where = option("table", "assumptions")
    return [f"Assumed, not published: {', '.join(meanings)}. See {where}."] if used else []


def marked(
    name: str, title: str, frame: pd.DataFrame, columns: Columns, notes: Sequence[str]
) -> Table:
    """Show dates as months, and beside each row what it assumes."""
    as_text = {column: frame[column].map(month_of) for column in frame.select_dtypes("datetime")}
    key = key_to_marks(frame["assumed"])
    frame = frame.assign(**{str(column): months for column, months in as_text.items()})
    frame = frame.assign(assumed=frame["assumed"].map(letters))
    return frame_table(
        name, title, frame, {**columns, **({"assumed": "Assumed"} if key else {})}, [*notes, *key]
    )


def with_sum(frame: pd.DataFrame, amounts: Sequence[str]) -> pd.DataFrame:
    """Add a last row for all issuers, which holds the sums of `amounts` and nothing else."""
    sums = frame[list(amounts)].sum(min_count=1).to_dict()
    row = {"issuer": "All", "assumed": joined(list(frame["assumed"])), **sums}
    return pd.concat([frame, pd.DataFrame([row])], ignore_index=True)


def ending_in_sum(table: Table) -> Table:
    *rows, last = table.rows
    return replace(table, rows=[*rows, last._replace(kind="sum")])
