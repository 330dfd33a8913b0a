"""Our estimates beside the thesis's."""

from collections.abc import Iterator

from qeevents.analyses.compare.notes import unlike_the_thesis
from qeevents.analyses.presentation.further_rows import further_rows
from qeevents.analyses.presentation.stars import DEFAULT_TEST, Test, chosen_test
from qeevents.analyses.presentation.tables import (
    by_yield_and_channel,
    channel_notes,
    event_row,
    rows_of,
    wants_all,
)
from qeevents.analyses.presentation.words import split_words
from qeevents.base.results import Result
from qeevents.output.layout import Legend, Number, Table
from qeevents.output.tables import Tables


def tabulate(result: Result, stars: str = DEFAULT_TEST, notes: str = "brief") -> Tables:
    test, every = chosen_test(stars, result.table), wants_all(notes)
    return Tables(result, lambda: list(_comparison_tables(result, test, every)), brief=not every)


def _comparison_tables(result: Result, test: Test, every: bool) -> Iterator[Table]:
    table, unlike = test.judged(result.table), list(map(str, unlike_the_thesis.only(result.notes)))
    header = ["Event", "Ours", "S.e.", "Published", "Difference"]
    legend = (
        f"Published by A. Neves (2025), Nova SBE, rounded to whole basis points. "
        f"{test.legend}. The "
        "thesis does not state its test, and its stars come more easily than ours. A sum of "
        "published channels has none."
    )
    for name, title, rows, leading in by_yield_and_channel(table.fillna({"published_stars": 0})):
        body = []
        for row in rows_of(rows):
            cells = [
                test.estimate(row),
                Number(getattr(row, test.column("se"))),
                Number(row.published_bp, 0, row.published_stars),
                Number(row.difference_bp),
            ]
            body += [event_row(row, cells), *further_rows([row], test, brackets=False)]
        title = (
            f"{title}: ours and the thesis's ({', '.join(rows['table'].unique())}), basis points"
        )
        notes = channel_notes([Legend(split_words(rows) + legend), *unlike], rows, leading, every)
        yield Table(name, title, header, body, notes)
