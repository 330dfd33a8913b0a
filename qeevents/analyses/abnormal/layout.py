"""What the tables of abnormal changes share: the test, the legend and sums without the dummy."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from qeevents.analyses.presentation.stars import ROBUST_TEST, Test, chosen_test
from qeevents.analyses.presentation.tables import footnotes, rows_of, wants_all
from qeevents.analyses.presentation.words import (
    DIVISION_WORDS,
    channel_title,
    method_of,
    method_words,
    split_words,
    unit_words,
    window_words,
)
from qeevents.base.arguments import choose
from qeevents.base.caller import option
from qeevents.base.errors import UsageError
from qeevents.base.results import Result
from qeevents.estimation.method import Method
from qeevents.output.layout import Cell, Legend, Row

NO_DUMMY = "without dummy"
SUM_KEYS = ("country", "maturity", "group", "channel")


@dataclass(frozen=True)
class Layout:
    """How to show the table: its shape, the test that it follows, and how many notes."""

    method: Method
    shape: str
    test: Test
    every_note: bool
    without_dummy: Mapping[tuple[str, ...], Any]
    """Sums without the dummy, by country, maturity, group and channel."""

    def legend(self, rows: pd.DataFrame, brackets: str = "") -> str:
        return Legend(
            split_words(rows)
            + (DIVISION_WORDS if rows["channel"].eq("signalling").any() else "")
            + f"{method_words(self.method)} {brackets or self.test.brackets} {self.test.legend}."
        )

    def title(self, subject: str, rows: pd.DataFrame) -> str:
        return f"{subject}: abnormal change over {window_words(self.method)}, {unit_words(rows)}"

    def twins(self, found: Mapping[Any, Any]) -> dict[Any, Any]:
        """Return the same sums without the dummy, or nothing if it matters in none of them."""
        keys = {
            at: tuple(getattr(row, k) for k in SUM_KEYS)
            for at, row in found.items()
            if pd.isna(row.date)
        }
        twins = {
            at: self.without_dummy[key] for at, key in keys.items() if key in self.without_dummy
        }
        return twins if any(twin.matters for twin in twins.values()) else {}

    def dummy_rows(
        self, found: Mapping[Any, Any], columns: Sequence[str], lead: int = 0
    ) -> list[Row]:
        twins = self.twins(found)
        if not (twins and self.test.robust):
            return []
        estimates, errors = cells(twins, columns, ROBUST_TEST)
        return [
            Row([NO_DUMMY, *[""] * lead, *estimates]),
            Row(["", *[""] * lead, *errors], "detail"),
        ]

    def notes(self, rows: pd.DataFrame, brackets: str = "") -> list[str]:
        lines = [self.legend(rows, brackets)]
        if twins := self.twins(dict(enumerate(rows_of(rows[rows["date"].isna()])))):
            figures = "; ".join(
                f"{twin.group} {twin.maturity} {channel_title(twin.channel).lower()} "
                f"{twin.car_bp:+.1f}"
                for twin in twins.values()
                if twin.matters
            )
            shown = f'the row "{NO_DUMMY}"' if self.test.robust else figures
            line = (
                "The dummy subtracts earlier events' mean effect from later ones, and here that "
                "moves a sum by over a quarter or turns its verdict. "
                f"{option('forecast_dummy', False)} gives {shown}."
            )
            lines.append(Legend(line) if self.test.robust else line)
        return [*lines, *footnotes(rows, self.every_note)]


def parse_layout(result: Result, shape: str, test: str, notes: str = "brief") -> Layout:
    shape = choose(shape, ("channels", "maturities", "sums", "detail", "countries"), "table")
    if shape in ("maturities", "sums") and result.table["maturity"].eq("").any():
        raise UsageError(f"These series have no maturity, so no table `{shape}`. Try `countries`.")
    without = {
        tuple(getattr(row, key) for key in SUM_KEYS): row
        for row in rows_of(sums_without_dummy(result))
    }
    return Layout(
        method_of(result), shape, chosen_test(test, result.table), wants_all(notes), without
    )


def sums_without_dummy(result: Result) -> pd.DataFrame:
    """Return the sums that the dummy moves much, without it, for the rows still in the table."""
    sums = result.table[result.table["date"].isna()]
    held = set(sums[list(SUM_KEYS)].itertuples(index=False, name=None))
    rows = result.context.get("without_dummy", [])
    return pd.DataFrame([row for row in rows if tuple(row[key] for key in SUM_KEYS) in held])


def cells(
    found: Mapping[Any, Any], columns: Sequence[str], test: Test
) -> tuple[list[Cell], list[Cell]]:
    held = [found.get(column) for column in columns]
    return (
        [test.estimate(row) if row else "" for row in held],
        [test.error(row) if row else "" for row in held],
    )
