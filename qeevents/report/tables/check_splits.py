"""The splits that the data allow, and what to export for richer ones."""

from collections.abc import Iterator
from dataclasses import dataclass

import pandas as pd

from qeevents.base.caller import option
from qeevents.base.errors import listing
from qeevents.channels.selection import SPLITS
from qeevents.output.layout import Row, Table, day
from qeevents.quotes.countries import AAA
from qeevents.report.tables.check_words import more

_TITLE = "Splits that the data allow"
_NO_STUDY = "no study"
_HEADER = ["Yield", "Richest split", "Export next"]
_FEW_YIELDS, _MOST_ROWS, _MOST_NAMED = 2, 4, 3


@dataclass(frozen=True)
class _Prospect:
    bond: str
    split: str
    span: str
    wanted: list[str]
    """For each richer split, nearest first: its name, a colon, and what it lacks."""


def splits(findings: pd.DataFrame) -> Table:
    rows = []
    for each in _prospects(findings):
        wanted = [f"for {detail}" for detail in each.wanted] or [""]
        rows.append(Row([each.bond, each.split + each.span, wanted[0]]))
        rows += [Row(["", "", text], "detail") for text in wanted[1:]]
    return Table("splits", _TITLE, _HEADER, rows)


def split_summary(findings: pd.DataFrame) -> Table:
    """Give one row to the yields that have the same split and the same one next."""
    if findings["series"].nunique() <= _FEW_YIELDS:
        return splits(findings)
    alike: dict[tuple[str, str], list[_Prospect]] = {}
    for each in _prospects(findings):
        following = each.wanted[0].partition(":")[0] if each.wanted else ""
        alike.setdefault((each.split, following), []).append(each)
    groups = sorted(alike.values(), key=lambda group: (*SPLITS, _NO_STUDY).index(group[0].split))
    rows = [
        Row(
            [
                listing((each.bond for each in group), _MOST_NAMED),
                group[0].split,
                f"for {group[0].wanted[0]}" if group[0].wanted else "",
            ]
        )
        for group in groups[:_MOST_ROWS]
    ]
    notes = [
        f"The last column is for the row's first yield. {option('full', True)} has each yield, its "
        "days, and what every richer split lacks."
    ]
    left_out = sum(map(len, groups[_MOST_ROWS:]))
    return Table("splits", _TITLE, _HEADER, rows, [*notes, *more(left_out, "yield")])


def _prospects(findings: pd.DataFrame) -> Iterator[_Prospect]:
    for series, held in findings.groupby("series", sort=False):
        bond = str(series).removeprefix("yield.").replace(".", " ")
        possible = held["finding"].eq("split").to_numpy()
        if not possible.any():
            last = held["detail"].iloc[-1]
            yield _Prospect(bond, _NO_STUDY, "", [last.replace("none:", "any study:", 1)])
            continue
        at = int(possible.argmax())
        best, richer = held.iloc[at], held["detail"].iloc[:at].tolist()
        richer = [each for each in richer if f"cds.{AAA}." not in each]  # no such CDS is traded
        span = f", {day(best['first'])} to {day(best['last'])}"
        yield _Prospect(bond, best["detail"], span, richer[::-1])
