"""Display tables that say which assumed inputs their rows depend on."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import pandas as pd

from qeevents.base.caller import option
from qeevents.base.text import listing
from qeevents.models.purchase_limits.economics.scenario import INPUTS
from qeevents.models.purchase_limits.results import month_of
from qeevents.models.purchase_limits.sheet import INDIRECT, joined
from qeevents.output.layout import Table, frame_table

Columns = Mapping[str, str | tuple[str, int]]

SUMS = {"sovereign": "Countries", "supranational": "Supranat.", "agency": "Agencies", "all": "All"}


def assumption_words(marks: pd.Series, names: pd.Series | None = None) -> list[str]:
    """Say which inputs are assumed: those of every row first, and then the others by issuer."""
    inputs = [[word for word in mark.split() if word != INDIRECT] for mark in marks]
    common = [word for word in INPUTS if all(word in held for held in inputs)]
    parts = [", ".join(common)] if common else []
    holders: dict[str, dict[str, None]] = {}
    for name, held in zip([""] * len(inputs) if names is None else names, inputs, strict=True):
        for word in (word for word in held if word not in common):
            holders.setdefault(word, {})[name] = None
    for word in (word for word in INPUTS if word in holders):
        parts.append(f"{word} for {listing(filter(None, holders[word]), 12) or 'some rows'}")
    if not parts and not marks.any():
        return []
    what = "; ".join(parts) or "only other issuers' inputs"
    return [f"Assumed, not published: {what}. See {option('table', 'assumptions')}."]


def marked(
    name: str, title: str, frame: pd.DataFrame, columns: Columns, notes: Sequence[str]
) -> Table:
    """Show dates as months, and end the notes with what the rows assume."""
    as_text = {column: frame[column].map(month_of) for column in frame.select_dtypes("datetime")}
    frame = frame.assign(**{str(column): months for column, months in as_text.items()})
    own = frame[~frame["issuer"].isin(SUMS.values())] if "issuer" in frame else frame
    assumed = assumption_words(own["assumed"], own.get("issuer"))
    return frame_table(name, title, frame, columns, [*notes, *assumed])


def with_sum(frame: pd.DataFrame, amounts: Sequence[str]) -> pd.DataFrame:
    """Add a last row for all issuers, which holds the sums of `amounts` and nothing else."""
    sums = frame[list(amounts)].sum(min_count=1).to_dict()
    row = {"issuer": "All", "assumed": joined(list(frame["assumed"])), **sums}
    return pd.concat([frame, pd.DataFrame([row])], ignore_index=True)


def ending_in_sum(table: Table) -> Table:
    *rows, last = table.rows
    return replace(table, rows=[*rows, last._replace(kind="sum")])
