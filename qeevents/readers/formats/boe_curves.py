"""The Bank of England's workbooks of the SONIA curve become one long table of spot rates.

Each has sheets of forward and spot rates, with dates down and a row `years:` across. From 2016,
the short end and the whole curve are on sheets of their own.
"""

from collections.abc import Iterator, Sequence

from qeevents.readers.cells.dates import looks_like_date
from qeevents.readers.grid import Grid, folded, text_columns

MONTHS = (1, 3, 6, *(12 * years for years in (1, 2, 3, 4, 5, 7, 10, 15, 20, 25)))
"""The maturities that are read, of the hundred or so that the Bank gives."""


def code(months: int) -> str:
    return f"UK OIS SPOT {months}M"


def _row_of_years(grid: Grid) -> int | None:
    labels = [folded(row[0]).rstrip(": ") for row in grid.head[:6]]
    return labels.index("years") if "spot" in grid.sheet.lower() and "years" in labels else None


def is_sonia_curve(grids: Sequence[Grid]) -> bool:
    """The workbooks of gilts have the same sheets, so only the title tells them apart."""
    titles = (" ".join(grid.head[0]) for grid in grids if _row_of_years(grid) is not None)
    return any("OIS" in title.upper().split() for title in titles)


def as_one_table(grids: Sequence[Grid], name: str) -> Grid:
    return Grid(name, text_columns([("series", "date", "value"), *spot_rates(grids)]))


def spot_rates(grids: Sequence[Grid]) -> Iterator[tuple[str, str, str]]:
    """Yield a code, a date and a rate for each quote. A maturity comes from its first sheet."""
    taken = set()
    for grid in grids:
        if (heading := _row_of_years(grid)) is None:
            continue
        body = range(heading + 1, grid.height)
        days = grid.cells(0, body).texts()
        for months, column in _maturities(grid.head[heading]):
            if months not in taken:
                taken.add(months)
                quotes = zip(days, grid.cells(column, body).texts(), strict=True)
                yield from ((code(months), *q) for q in quotes if q[1] and looks_like_date(q[0]))


def _maturities(years: Sequence[str]) -> Iterator[tuple[int, int]]:
    """Yield each wanted maturity in months, with its column. A month is written 0.0833."""
    for column, text in enumerate(years):
        months = 12 * float(text) if text.replace(".", "", 1).isdecimal() else 0.0
        if round(months) in MONTHS and abs(months - round(months)) < 0.1:
            yield round(months), column
