"""The days on which a CDS contract rolls, and the day on which its definitions changed.

The quoted five-year contract is replaced by a longer one on fixed days. Its spread then jumps
without any news, since a longer contract costs more.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

import numpy as np

from qeevents.base.arrays import ONE_DAY, ONE_MONTH, Days, Floats
from qeevents.base.caller import option
from qeevents.base.notes import CAUTION, SERIOUS, Note, kind
from qeevents.quotes.calendar import LONGEST_CHANGE_DAYS
from qeevents.quotes.names import SeriesName
from qeevents.quotes.series import History, Quotes

NEW_DEFINITIONS = date(2014, 9, 22)
"""The first day of the 2014 definitions. Vendors put 2003 contracts under that name before it."""

_HALF_YEARLY_FROM = np.datetime64("2015-12-21")
"""Contracts rolled every quarter before this day, so their jumps were about half as large."""
_FEWEST_ROLLS = 4
_CLEAR_SIZE, _CLEAR_SHARE = 2.0, 0.75
"""A series jumps if its median roll is so many usual moves, and so many rolls have that sign."""
_STEP, _NO_STEP = 0.15, 0.5
"""A leg steps if it rises by this share. The other does not if it rises under half as much."""


def roll_days(days: Days) -> Days:
    """List the rolls after the first of some rising days, and up to the last."""
    if not len(days):
        return days
    months = np.arange(
        days[0].astype("datetime64[M]"), days[-1].astype("datetime64[M]") + ONE_MONTH
    )
    rolls = np.busday_offset(months.astype("datetime64[D]") + 19 * ONE_DAY, 0, "following")
    month = months.astype(int) % 12 + 1
    rolls = rolls[np.isin(month, (3, 9)) | ((month % 3 == 0) & (rolls < _HALF_YEARLY_FROM))]
    return np.asarray(rolls[(rolls > days[0]) & (rolls <= days[-1])])


@dataclass(frozen=True)
class UsualJump:
    """A series' median change on roll days: as a share of its level, and in basis points."""

    share: float
    size_bp: float
    is_clear: bool
    """Whether the change stands out from those of other days."""


def usual_jumps(history: History) -> dict[date, UsualJump]:
    """Give each roll the usual jump of its era, quarterly or half-yearly, if enough are quoted."""
    rolls = roll_days(history.days)
    after = np.searchsorted(history.days, rolls)
    changes = np.diff(history.values, prepend=np.nan)
    before = np.roll(history.values, 1)
    shares = changes / np.where(before > 0, before, np.nan)
    shares[1:][np.diff(history.days).astype(int) > LONGEST_CHANGE_DAYS] = np.nan
    shares[after[rolls == np.datetime64(NEW_DEFINITIONS)]] = np.nan  # that step is another matter
    jumps: dict[date, UsualJump] = {}
    for early in (True, False):
        own = (rolls < _HALF_YEARLY_FROM) == early
        at = after[own][~np.isnan(shares[after[own]])]
        if len(at) < _FEWEST_ROLLS:
            continue
        share = float(np.median(shares[at]))
        moves = np.abs(shares[at[0] : at[-1] + 1])
        moves = moves[moves > 0]  # stale days would make any jump look large
        large = len(moves) > 0 and abs(share) >= _CLEAR_SIZE * np.median(moves)
        steady = np.mean(np.sign(shares[at]) == np.sign(share)) >= _CLEAR_SHARE
        jump = UsualJump(share, float(np.median(changes[at])), bool(large and steady))
        jumps |= dict.fromkeys(rolls[own].tolist(), jump)
    return jumps


def _placed_rolls(days: Days) -> Iterator[tuple[int, date]]:
    """Yield each roll with the position of the day whose change spans it."""
    rolls = roll_days(days)
    return zip(np.searchsorted(days, rolls).tolist(), rolls.tolist(), strict=True)


def roll_warnings(quotes: Quotes, name: SeriesName, days: Days) -> dict[int, Note]:
    """Return a note for each of `days` whose change has a roll, if this CDS jumps at rolls."""
    jumps = usual_jumps(quotes[name]) if name.kind == "cds" else {}
    return {
        at: cds_rolls(name, day, jump.size_bp, jump.share)
        for at, day in _placed_rolls(days)
        if (jump := jumps.get(day)) and jump.is_clear
    }


def dropped_rolls(name: SeriesName, days: Days) -> dict[int, Note]:
    """Return each of `days` whose change has a roll of this CDS, with the reason to drop it."""
    return {at: cds_roll_dropped(name, day) for at, day in _placed_rolls(days)}


def _jumps_to_subtract(history: History, days: Days) -> Iterator[tuple[int, date, float]]:
    jumps = usual_jumps(history)
    for at, day in _placed_rolls(days):
        if day in jumps:
            level = history.values[np.searchsorted(history.days, np.datetime64(day)) - 1]
            yield at, day, float(jumps[day].share * level)


def without_rolls(history: History, days: Days) -> Floats:
    """Return the quotes on `days`, with the usual jump taken off from each roll on.

    Only the changes of these levels have a meaning. All but those on roll days are unaltered.
    """
    steps = np.zeros(len(days))
    for at, _, jump in _jumps_to_subtract(history, days):
        steps[at] += jump
    return np.asarray(history.on(days) - steps.cumsum())


def roll_adjustments(quotes: Quotes, name: SeriesName, days: Days) -> dict[int, Note]:
    """Return a note for each of `days` whose change `without_rolls` alters."""
    jumps = _jumps_to_subtract(quotes[name], days) if name.kind == "cds" else ()
    return {at: cds_roll_adjusted(name, day, jump) for at, day, jump in jumps}


def unadjusted_rolls(history: History, days: Days) -> list[date]:
    """List the rolls that `without_rolls` must leave in, as the series has too few of them."""
    jumps = usual_jumps(history)
    return [day for _, day in _placed_rolls(days) if day not in jumps]


def one_leg_steps(quotes: Quotes, one: SeriesName, other: SeriesName) -> Note | None:
    """Warn if only one leg of a quanto rose when the 2014 definitions began."""
    rises = {name: _rise_at_new_definitions(quotes[name]) for name in (one, other)}
    for stepping, still in ((one, other), (other, one)):
        if rises[stepping] >= _STEP and rises[still] < _NO_STEP * rises[stepping]:
            return quanto_legs_differ(stepping, still, NEW_DEFINITIONS, rises[stepping])
    return None


def _rise_at_new_definitions(history: History) -> float:
    """Compare the weeks on either side, since vendors changed over on different days."""
    offsets = (history.days - np.datetime64(NEW_DEFINITIONS)).astype(int)
    before, after = (history.values[(offsets >= low) & (offsets < low + 7)] for low in (-7, 0))
    if not (len(before) and len(after)) or np.median(before) <= 0:
        return np.nan
    return float(np.median(after) / np.median(before) - 1)


@kind(SERIOUS)
def cds_rolls(series: object, day: date, jump_bp: float, share: float) -> str:
    return (
        f"{series} rolls to a new contract on {day}. It usually jumps {jump_bp:+.1f} bp "
        f"({share:+.0%}) then, which is not news. {option('cds_rolls', 'adjust')} subtracts that"
    )


@kind(CAUTION)
def cds_roll_adjusted(series: object, day: date, jump_bp: float) -> str:
    return f"{series} rolls on {day}, so {jump_bp:+.1f} bp is subtracted from that day's change"


@kind(SERIOUS)
def cds_roll_dropped(series: object, day: date) -> str:
    return f"{series} rolls to a new contract on {day}, so that day's change is dropped"


@kind(CAUTION)
def quanto_legs_differ(series: object, other_series: object, day: date, rise: float) -> str:
    return (
        f"{series} rose {rise:.0%} when the 2014 definitions began on {day}, and {other_series} "
        "did not. If their clauses differ, the quanto includes the ISDA basis."
    )
