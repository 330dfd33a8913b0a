"""Sheets with dates down a column and series across.

Nearly every vendor's export is this shape, and they differ only in what stands above the data.
So the data is found by its content, and whatever stands above a column is offered as its name.
A sheet may hold several blocks side by side, each with its own dates.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice, pairwise

from qeevents.base.errors import TableError
from qeevents.readers.cells.dates import is_too_early, looks_like_date, readings
from qeevents.readers.cells.numbers import looks_like_number
from qeevents.readers.columns import Column, is_field
from qeevents.readers.grid import QUOTE_DATE_HEADINGS, Grid, column_letters, folded
from qeevents.readers.layouts.header import Header
from qeevents.readers.layouts.panel import split_panel
from qeevents.readers.layouts.records import refuse_unheaded
from qeevents.readers.naming.fields import field_role, heading_unit
from qeevents.readers.naming.tickers import is_ticker

_ROWS_PROBED = 30
_OTHER_DATE = re.compile("settle|matur|value ?d|valuta|issue|updat|expir|deliver|publi|releas")
"""Headings of dates that are not those of the quotes."""
_FAILED = re.compile(r"\$\$ER.*|#ERROR", re.IGNORECASE)


@dataclass(frozen=True)
class _Block:
    date_column: int
    first_row: int
    value_columns: Sequence[int]


def wide_columns(grid: Grid, file_title: str) -> list[Column]:
    blocks = _blocks(grid)
    shared = (file_title,) if len(blocks) == 1 else ()
    return [column for block in blocks for column in split_panel([*_columns(grid, block, shared)])]


def _blocks(grid: Grid) -> list[_Block]:
    header = next((row for row in range(len(grid.head)) if _heads_dates(grid, row)), -1)
    firsts = {column: _first_date(grid, column, header) for column in range(len(grid.columns))}
    dated = {column: start for column, start in firsts.items() if start is not None}
    # Each block has one date column; others, such as a settlement date, belong to the same block.
    groups: list[list[int]] = []
    for column in dated:
        if groups and not _opens_block(grid, header, groups[-1][-1], column, dated[column]):
            groups[-1].append(column)
        else:
            groups.append([column])

    def rank(column: int) -> tuple[int, bool]:
        heading = folded(grid.head[header][column]) if header >= 0 else ""
        return [*QUOTE_DATE_HEADINGS, heading].index(heading), _is_constant(
            grid, column, dated[column]
        )

    starts = {column: dated[column] for column in (min(group, key=rank) for group in groups)}
    lefts = [0, *list(starts)[1:]]
    rights = [*lefts[1:], len(grid.columns)]
    if _dates_follow_quotes(grid, header, starts):
        rights = [*list(starts)[:-1], len(grid.columns)]
        lefts = [0, *rights[:-1]]
    return [
        _Block(column, start, [at for at in range(left, right) if at not in dated])
        for (column, start), left, right in zip(starts.items(), lefts, rights, strict=False)
    ]


def _dates_follow_quotes(grid: Grid, header: int, starts: Mapping[int, int]) -> bool:
    """Say whether each block has its dates on the right. Stop if there is no telling."""
    if len(starts) < 2:
        return False
    first, *_, last = starts
    if not any(_may_be_quotes(grid, at, starts[first]) for at in range(first)):
        return False
    own, other = (_has_date_heading(grid, header, at) for at in (first, last))
    if (own and not other) or (header >= 0 and _OTHER_DATE.search(folded(grid.head[header][last]))):
        return False
    after = range(last + 1, len(grid.columns))
    if not any(_may_be_quotes(grid, at, starts[last]) for at in after):
        return True
    if _has_ticker(grid, after, starts[last]) and not _has_ticker(
        grid, range(first), starts[first]
    ):
        return False
    if all(grid.columns[at].equals(grid.columns[first]) for at in starts):
        return False
    raise TableError(
        f"{grid.name} has several columns of dates, and quotes both before the first (column "
        f"{column_letters(first)}) and after the last ({column_letters(last)}), so we cannot "
        "tell which dates go with which quotes.",
        "Put each column of dates to the left of its quotes.",
    )


def _has_ticker(grid: Grid, columns: Sequence[int], first_row: int) -> bool:
    above = grid.head[:first_row]
    return any(is_ticker([row[at] for row in above if row[at]]) for at in columns)


def _may_be_quotes(grid: Grid, column: int, first_row: int) -> bool:
    """Say whether a column may hold quotes, and not years, months or row numbers."""
    if _has_ticker(grid, [column], first_row):
        return True
    if column == 0 and first_row and not any(row[0] for row in grid.head[:first_row]):
        return False  # pandas and R write the row index there, with no heading
    numbers = [text for _, text in _below(grid, first_row - 1, column) if looks_like_number(text)]
    if not all(text.isascii() and text.isdigit() for text in numbers):
        return True
    steps = [int(later) - int(earlier) for earlier, later in pairwise(numbers)]
    return sum(abs(step) > 1 for step in steps) > len(steps) / 3


def _has_date_heading(grid: Grid, header: int, column: int) -> bool:
    """Say whether a column is headed as dates, or has no heading."""
    heading = folded(grid.head[header][column]) if header >= 0 else ""
    return not heading or heading.rstrip(" .0123456789") in QUOTE_DATE_HEADINGS


def _opens_block(grid: Grid, header: int, previous: int, column: int, start: int) -> bool:
    if column == previous + 1 or _is_constant(grid, column, start):
        return False
    # One date on every row, such as that of the last update, is no block of its own.
    if _has_date_heading(grid, header, column) and not _is_constant(grid, previous, start):
        return True
    between = (text for at in range(previous + 1, column) for _, text in _below(grid, header, at))
    return any(map(looks_like_number, between))


def _below(grid: Grid, row: int, column: int) -> list[tuple[int, str]]:
    """The next few filled cells of a column, with their rows."""
    cells = ((at, grid.head[at][column]) for at in range(row + 1, len(grid.head)))
    return list(islice(((at, text) for at, text in cells if text), _ROWS_PROBED))


def _heads_dates(grid: Grid, row: int) -> bool:
    cells = grid.head[row]
    return not any(map(looks_like_date, cells[:3])) and any(
        any(readings(text) or is_too_early(text) for _, text in _below(grid, row, column)[:4])
        for column, heading in enumerate(cells)
        if heading[:1].isalpha() and folded(heading) in QUOTE_DATE_HEADINGS
    )


def _first_date(grid: Grid, column: int, header: int) -> int | None:
    """Find the row at which a column's run of dates starts, if it has one."""
    cells = _below(grid, header, column)
    announced = header >= 0 and folded(grid.head[header][column]) in QUOTE_DATE_HEADINGS
    bare_numbers = announced or _holds_serials(
        [text for _, text in cells], leading=column == 0 and header < 0
    )
    is_date = readings if bare_numbers else looks_like_date
    dated = [bool(is_date(text)) or is_too_early(text) for _, text in cells]
    for position, (row, _) in enumerate(cells):
        if not dated[position]:
            continue
        neighbours = grid.head[row][column + 1 : column + 2]
        # Export settings above the data are dates too, but the run breaks off after them.
        unbroken = all(dated[position:]) and (len(cells) - position > 2 or header >= 0)
        if announced or unbroken or any(map(looks_like_number, neighbours)):
            return _with_undated_rows(grid, column, row, header)
    return None


def _holds_serials(texts: list[str], *, leading: bool) -> bool:
    """Detect dates with no heading that lost their format, and are now whole numbers."""
    numbers = [text for text in texts if len(text) in (5, 8) and text.isdigit()]
    if not numbers or any(looks_like_number(text) for text in texts if text not in numbers):
        return False
    days = sorted(reading.dmy for text in numbers if (reading := readings(text)) and reading.dmy)
    if len(set(days)) < len(numbers):
        return False
    weekdays = len(days) >= 10 and all(day.weekday() < 5 for day in days)
    return leading or weekdays


def _with_undated_rows(grid: Grid, column: int, row: int, header: int) -> int:
    """Include the rows just above whose date is missing or mistyped, so that they are reported."""
    while row - 1 > max(header, 0):
        own, *beside = grid.head[row - 1][column : column + 2]
        lost = not own or own.startswith("#") or any(map(str.isdigit, own[:4]))
        if not (any(map(looks_like_number, beside)) and (lost or header >= 0)):
            break
        row -= 1
    return row


def _is_constant(grid: Grid, column: int, start: int) -> bool:
    texts = [text for _, text in _below(grid, start - 1, column)]
    return len(texts) > 2 and len(set(texts)) == 1


def _columns(grid: Grid, block: _Block, file_title: tuple[str, ...]) -> Iterator[Column]:
    body = range(block.first_row, grid.height)
    dates = grid.cells(block.date_column, body)
    above = [_without_buttons(row, block) for row in grid.head[: block.first_row]]
    clues = Header(above, block.date_column, block.value_columns)
    for column in block.value_columns:
        labels = tuple(row[column] for row in above if row[column])
        values = grid.cells(column, body)
        first_cells = [text for _, text in _below(grid, -1, column)]
        beside_dates = column == block.date_column + 1
        if not labels and not beside_dates:
            if column < block.date_column:
                continue
            refuse_unheaded(values, looks_like_number)
            if not any(map(looks_like_number, first_cells)):
                continue
        role = field_role(labels[-2:])
        inherits = is_field(labels[-1]) if labels else beside_dates
        to_the_left = _to_the_left(above, block.date_column, column) if inherits else ()
        failure = next(filter(_FAILED.fullmatch, reversed(first_cells)), None)
        yield Column(
            _title(labels, to_the_left, _heading(above, block, column))
            or f"column {column_letters(column)}",
            labels,
            dates,
            values,
            role,
            to_the_left + file_title if inherits else (),
            heading_unit(labels),
            fault=f"the vendor's request failed ({failure})" if failure else "",
            clues=clues.of(column),
        )


def _without_buttons(row: tuple[str, ...], block: _Block) -> tuple[str, ...]:
    """Blank a row that has one word, such as "Refresh", over the dates and every column."""
    words = {row[at] for at in (block.date_column, *block.value_columns)}
    is_filler = len(words) == 1 and len(block.value_columns) > 2 and not is_ticker(list(words))
    return ("",) * len(row) if is_filler else row


def _to_the_left(
    above: Sequence[tuple[str, ...]], date_column: int, column: int
) -> tuple[str, ...]:
    """Headings that spread over this column, as merged cells and Bloomberg's tickers do."""
    spread = (
        next((text for text in reversed(row[date_column:column]) if text), "")
        for row in above
        if not row[column]
    )
    over_dates = (row[date_column] for row in above)
    return tuple(dict.fromkeys(text for text in (*spread, *over_dates) if text))


def _heading(above: Sequence[tuple[str, ...]], block: _Block, column: int) -> str:
    """The column's cell in the row that says `Date`, if there is such a row."""
    return next(
        (row[column] for row in above if folded(row[block.date_column]) in QUOTE_DATE_HEADINGS), ""
    )


def _title(labels: tuple[str, ...], inherited: tuple[str, ...], heading: str) -> str:
    """Pick the heading that a user would know the column by."""
    tickers = [
        text
        for text in (*labels, *inherited)
        if re.search(r"(?i) (index|corp|govt|curncy|equity|comdty)$|^\S+=\S*( \(.*\))?$", text)
    ]
    if tickers:
        return tickers[0]
    names = [text for text in labels if len(text) > 3 and not looks_like_date(text)]
    return next(filter(None, (heading, *names, *labels)), "")
