"""What the tables of abnormal changes share: the test, the legend and the notes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from qeevents.analyses.presentation.further_rows import further_words
from qeevents.analyses.presentation.stars import DEFAULT_BRACKETS, Test, chosen_test
from qeevents.analyses.presentation.tables import cds_words, footnotes, wants_all
from qeevents.analyses.presentation.words import (
    DIVISION_WORDS,
    method_of,
    method_words,
    split_words,
    unit_words,
    window_words,
)
from qeevents.analyses.study.estimates import ROBUST, SMALLEST_BP
from qeevents.base.arguments import choose
from qeevents.base.errors import UsageError
from qeevents.base.notes import Note
from qeevents.base.results import Result
from qeevents.estimation.inference import LEVEL
from qeevents.estimation.method import Method
from qeevents.output.layout import Cell, Legend

_DUMMY_SHARE = 0.25
"""A sum that the dummy moves by more than this share is listed in `sums_without_dummy`."""


@dataclass(frozen=True)
class Layout:
    """How to show the table: its shape, the test that it follows, and how many notes."""

    method: Method
    shape: str
    test: Test
    every_note: bool
    on_the_result: Sequence[Note]

    def legend(self, rows: pd.DataFrame, brackets: str = "") -> list[str]:
        """Say how to read some judged rows."""
        legend = Legend(
            split_words(rows)
            + (DIVISION_WORDS if rows["channel"].eq("signalling").any() else "")
            + f"{method_words(self.method)} {brackets or self.test.brackets} {self.test.legend}."
        )
        return [legend, *further_words(rows), *cds_words(self.on_the_result, rows)]

    def title(self, subject: str, rows: pd.DataFrame) -> str:
        return f"{subject}: abnormal change over {window_words(self.method)}, {unit_words(rows)}"

    def notes(self, rows: pd.DataFrame, brackets: str = "") -> list[str]:
        return [*self.legend(rows, brackets), *footnotes(rows, self.every_note)]

    def cells(self, found: Sequence[Any]) -> tuple[list[Cell], list[Cell]]:
        """Return the estimates and the brackets of one line, with a blank where a row is None."""
        return (
            [self.test.estimate(row) if row else "" for row in found],
            [self.test.bracket(row) if row else "" for row in found],
        )


def parse_layout(
    result: Result, shape: str, test: str, notes: str = "brief", brackets: str = DEFAULT_BRACKETS
) -> Layout:
    shape = choose(shape, ("channels", "maturities", "sums", "detail", "countries"), "table")
    if shape in ("maturities", "sums") and result.table["maturity"].eq("").any():
        raise UsageError(f"These series have no maturity, so no table `{shape}`. Try `countries`.")
    chosen = chosen_test(test, result.table, brackets)
    return Layout(method_of(result), shape, chosen, wants_all(notes), result.notes)


def sums_without_dummy(table: pd.DataFrame) -> pd.DataFrame:
    """Return the sums that the dummy moves much, without it. JSON and workbooks append them."""
    sums, keys = table[table["date"].isna()], ["country", "maturity", "group"]
    moved = sums["dummy_bp"].abs()
    smaller = np.minimum(sums["car_bp"].abs(), sums["no_dummy_bp"].abs())
    turned = (sums["p_robust"] < LEVEL) != (sums["p_no_dummy"] < LEVEL)
    matters = (moved >= SMALLEST_BP) & ((moved > _DUMMY_SHARE * smaller) | turned)
    names = {"no_dummy_bp": "car_bp"} | {
        name.replace("robust", "no_dummy"): name for name in ROBUST
    }
    listed = sums[[*keys, "channel", *names]].rename(columns=names).assign(matters=matters)
    return listed[listed.groupby(keys)["matters"].transform("any")].reset_index(drop=True)
