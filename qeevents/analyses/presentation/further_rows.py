"""The rows that stand under an estimate where it would mislead alone, and the words for them."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import pandas as pd

from qeevents.analyses.presentation.stars import Test
from qeevents.output.layout import Cell, Legend, Number, Row

NO_DUMMY, OWN_REGRESSION, RAW_CHANGE = "without dummy", "own regression", "raw change"
TWO_QUESTIONS = (
    "The first estimate asks whether an event differed from recent ones; the one without the "
    "dummy asks whether it moved the market."
)
OWN_REGRESSION_WORDS = (
    "The yield is the sum of its channels. Where its own regression is over a standard error away, "
    "the sum gets stars only if both earn them."
)
RAW_CHANGE_WORDS = (
    "Where a starred estimate lacks the sign of the raw change, the stars only say that the "
    "change was far from its forecast."
)


def further_rows(
    found: Sequence[Any], test: Test, *, lead: int = 0, brackets: bool = True, digits: int = 1
) -> list[Row]:
    """Return the rows that go under one line of estimates. Most lines need none.

    `found` has a judged row, or None, for each column. `lead` blank columns come before those.
    """
    if not any(row and (row.dummy_differs or row.own_differs or row.against_raw) for row in found):
        return []

    def line(name: str, flag: str, cell: Callable[[Any], Cell]) -> Iterator[Row]:
        cells = [cell(row) if row and getattr(row, flag) else "" for row in found]
        if any(cells):
            yield Row([name, *[""] * lead, *cells], "detail")

    def figure(column: str) -> Callable[[Any], Cell]:
        return lambda row: Number(getattr(row, column), digits)

    return [
        *line(OWN_REGRESSION, "own_differs", figure("direct_bp")),
        *line(NO_DUMMY, "dummy_differs", lambda row: test.second_estimate(row, digits)),
        *(line("", "dummy_differs", test.second_bracket) if brackets and test.is_default else ()),
        *line("own, no dummy", "second_own_differs", figure("direct_no_dummy_bp")),
        *line(RAW_CHANGE, "against_raw", figure("raw_bp")),
    ]


def further_words(rows: pd.DataFrame) -> list[str]:
    """Explain those kinds of further row that some judged rows have."""
    needed = {
        TWO_QUESTIONS: rows["dummy_differs"],
        OWN_REGRESSION_WORDS: rows["own_differs"] | rows["second_own_differs"],
        RAW_CHANGE_WORDS: rows["against_raw"],
    }
    return [Legend(words) for words, flags in needed.items() if flags.any()]
