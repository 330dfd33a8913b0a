"""The report's finding in sentences: on the study as a whole, and on each yield."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

import pandas as pd

from qeevents.analyses.abnormal.layout import Layout
from qeevents.analyses.presentation.stars import ROBUST_TEST, Test
from qeevents.analyses.presentation.tables import rows_of
from qeevents.analyses.presentation.words import (
    channel_title,
    subject_title,
    subject_words,
    unit_words,
    whole_rows,
)
from qeevents.analyses.study.estimates import SMALLEST_BP
from qeevents.analyses.study.notes import sum_incomplete
from qeevents.analyses.study.quote_faults import quotes_in_doubt
from qeevents.base.text import counted, listing
from qeevents.estimation.inference import LEVEL
from qeevents.output.layout import day

_MOST_GROUPS, _MOST_MOVES, _MOST_NAMED = 3, 3, 6


def comparable_moves(table: pd.DataFrame, lead: pd.DataFrame, test: Test) -> pd.DataFrame:
    """Return the estimated rows of whole yields, with their `name`, `words` and `in_doubt`.

    Only those in the lead's unit are kept, since sizes in different units cannot be ranked.
    """
    moves = whole_rows(table).dropna(subset="no_dummy_bp")
    if "unit" in moves:
        moves = moves[moves["unit"] == lead["unit"].iloc[0]]
    keys = ["country", "maturity"]
    names = pd.DataFrame(
        [(*key, subject_title(rows), subject_words(rows)) for key, rows in moves.groupby(keys)],
        columns=[*keys, "name", "words"],
    )
    moves = test.judged(moves.merge(names, "left", keys))
    return moves.assign(in_doubt=moves["notes"].map(quotes_in_doubt))


def leading_sums(moves: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """Return the sums of the few groups that have the most estimates."""
    sums = moves[moves["date"].isna()]
    sizes = Counter(moves.loc[moves["group"].isin(sums["group"]), "group"])
    return {group: sums[sums["group"] == group] for group, _ in sizes.most_common(_MOST_GROUPS)}


def largest_moves(moves: pd.DataFrame, count: int) -> pd.DataFrame:
    """Return the largest move of each of the events that moved a yield most."""
    events = moves.dropna(subset="date")
    events = events.sort_values("no_dummy_bp", key=abs, ascending=False, kind="stable")
    return events.drop_duplicates(["date", "group"]).head(count)


def study_finding(moves: pd.DataFrame) -> Iterator[str]:
    """Yield a few sentences on many yields. Like every finding, they leave out the dummy."""
    unit = unit_words(moves, short=True)

    def figure(row: Any) -> str:
        return f"{row.no_dummy_bp:+.1f} {unit}{' (?)' * row.in_doubt}"

    groups = leading_sums(moves)
    for group, sums in groups.items():
        ordered = list(rows_of(sums.sort_values("no_dummy_bp", kind="stable")))
        fell, rose = (sums[sign * sums["no_dummy_bp"] > 0] for sign in (-1, 1))
        yield (
            f"Summed over the {group} announcements, {len(fell)} of {len(sums)} "
            f"{'series' if 'series' in sums else 'yields'} fell beyond their normal change"
            f"{_how_many_significant(fell)}, and {len(rose)} rose{_how_many_significant(rose)}. "
            f"The sums run from {figure(ordered[0])} for {ordered[0].name} "
            f"to {figure(ordered[-1])} for {ordered[-1].name}."
        )
    if groups:
        is_partial = any(map(sum_incomplete.among, pd.concat(groups.values())["notes"]))
        partial = " A sum has only the events that its quotes cover." * is_partial
        yield f"These figures leave out the dummy, and the test is the robust one at 5%.{partial}"
    largest = [
        f"{figure(row)} in {row.words} on {day(row.date)}{f' ({row.label})' if row.label else ''}"
        for row in rows_of(largest_moves(moves, _MOST_MOVES))
    ]
    yield f"The largest moves beyond the normal change were: {'; '.join(largest)}."
    events = moves.dropna(subset="date")
    if doubted := Counter(events.loc[events["in_doubt"], "name"]):
        names = [name for name, _ in doubted.most_common()]
        yield (
            f"(?) marks a figure whose quotes are in doubt, as are {doubted.total():,} of the "
            f"{len(events):,} estimates. They are in {listing(names, _MOST_NAMED)}, and each "
            "one's own finding says why."
        )


def _how_many_significant(sums: pd.DataFrame) -> str:
    count = int((sums["p_stars_no_dummy"] < LEVEL).sum())
    return f" ({count or 'none'} significantly)" if len(sums) else ""


def short_finding(rows: pd.DataFrame, layout: Layout) -> Iterator[str]:
    """Yield the sums of one yield, or else its largest move; and then any doubt about them."""
    yield " ".join(group_findings(rows, layout)) or event_finding(rows, layout)
    yield from _doubts(rows)


def _doubts(rows: pd.DataFrame) -> Iterator[str]:
    """Name the events whose quotes are in doubt, and give one example of each kind of doubt."""
    events = rows.dropna(subset=["date", "car_bp"])
    doubted = events[events["notes"].map(quotes_in_doubt).astype(bool)]
    if doubted.empty:
        return
    examples: dict[str, str] = {}
    for note in (note for held in doubted["notes"] for note in held if quotes_in_doubt([note])):
        examples.setdefault(note.kind, note.text)
    dates = [day(date) for date in doubted["date"].unique()]
    yield (
        f"Take care with {listing(dates, _MOST_NAMED)}, where the quotes are in doubt. "
        f"For example, {'; '.join(examples.values())}."
    )


def finding(rows: pd.DataFrame, layout: Layout) -> Iterator[str]:
    """Yield paragraphs on one yield's rows: its groups, its largest event, and what stands out."""
    yield from group_findings(rows, layout)
    yield event_finding(rows, layout)
    events = whole_rows(rows).dropna(subset="date")
    if missing := int(events["car_bp"].isna().sum()):
        yield f"{missing} of the {len(events)} events could not be estimated, and are in no sum."
    yield from _doubts(rows)
    judged = layout.test.judged(events)
    p = judged["p_stars_no_dummy" if layout.test.is_default else "p_stars"]
    if tested := int(p.notna().sum()):
        what = "move" if layout.test.is_default else "table's estimate"
        yield (
            f"By the {layout.test.name} test, the {what} stands out from ordinary days at the 5% "
            f"level for {int((p < LEVEL).sum())} of {counted(tested, 'event')}."
        )


def group_findings(rows: pd.DataFrame, layout: Layout) -> Iterator[str]:
    for group, held in rows[rows["car_bp"].notna()].groupby("group", sort=False):
        if held["date"].isna().any():
            events = counted(held["day0"].nunique(), f"{group} announcement")
            yield f"Over {events}, {_movement(held[held['date'].isna()], layout)}"


def event_finding(rows: pd.DataFrame, layout: Layout) -> str:
    held = largest_event(rows)
    date, label = held.iloc[0][["date", "label"]]
    name = f"{day(date)}{f' ({label})' if label else ''}"
    return f"The largest move came on {name}: {_movement(held, layout)}"


def largest_event(rows: pd.DataFrame) -> pd.DataFrame:
    """Return the rows of the event that moved the yield most."""
    events = whole_rows(rows).dropna(subset="date")
    largest = events.iloc[int(events["no_dummy_bp"].abs().argmax())]
    return rows[rows["date"].eq(largest["date"]) & rows["group"].eq(largest["group"])]


def _movement(rows: pd.DataFrame, layout: Layout) -> str:
    """Say how far a yield moved. That is a question for the estimate without the dummy."""
    whole = next(rows_of(layout.test.judged(whole_rows(rows))))
    unit = unit_words(rows, short=True)
    text = f"{subject_words(rows)} {_change_words(whole, unit, layout.test)}."
    if not (channels := rows[rows["channel"] != whole.channel]).empty:
        main = channels.iloc[int(channels["no_dummy_bp"].abs().argmax())]
        name = channel_title(main["channel"]).lower()
        text += f" The largest channel was {name}, at {main['no_dummy_bp']:+.1f} {unit}."
    if abs(whole.direct_no_dummy_bp - whole.no_dummy_bp) > whole.se_no_dummy_bp:
        text += f" The yield's own regression gives {whole.direct_no_dummy_bp:+.1f} {unit}."
    if whole.no_dummy_bp * whole.raw_bp <= 0:
        text += f" The raw change was {whole.raw_bp:+.1f} {unit}."
    if abs(whole.dummy_bp) >= SMALLEST_BP:
        text += (
            f" The tables lead with {whole.car_bp:+.1f} {unit}, from which the dummy subtracts the "
            "mean effect of earlier announcements."
        )
    return text


def _change_words(row: Any, unit: str, test: Test) -> str:
    change = row.no_dummy_bp
    text = (
        f"{'fell' if change < 0 else 'rose'} by {abs(change):.1f} {unit} beyond its normal change"
    )
    if test.robust or test.two_estimates:  # the estimate without the dummy has no other test
        test, low, high = ROBUST_TEST, row.low_no_dummy_bp, row.high_no_dummy_bp
        significant = row.p_stars_no_dummy < LEVEL
    else:
        low, high, significant = row.low_bp, row.high_bp, row.p < LEVEL
    if pd.notna(low):
        text += f" ({test.intervals} interval {low:+.1f} to {high:+.1f})"
        if low <= 0 <= high:
            text += ", which is not significant"
        elif not significant:
            text += " as the sum of its channels, but its own regression does not confirm that"
    return text
