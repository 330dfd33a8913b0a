"""Each series' misaligned dates: their spans, the shift that corrects them, and their notes."""

from dataclasses import dataclass, replace
from datetime import date
from functools import cache, cached_property

from qeevents.base.caller import option
from qeevents.base.notes import SERIOUS, Note, kind
from qeevents.quotes.names import SeriesName
from qeevents.quotes.series import Quotes
from qeevents.quotes.timing.attribution import FaultAttribution, Misalignment, missed_moves
from qeevents.quotes.timing.comparisons import FEWEST_QUOTES, Comparisons
from qeevents.quotes.timing.leads import Lead, Pair, weekday

_LEAST_CORRELATION_TO_SHIFT = 0.3
_ALL_DAYS = (-(10**9), 10**9)
_AT_THE_END = 20  # weekdays


@dataclass(frozen=True)
class TimingFault:
    """One span of misaligned dates.

    `fault` is one of `FAULTS`. At a positive `lag`, `series` is late.
    """

    series: SeriesName
    other: SeriesName
    first: date
    last: date
    fault: str
    lag: int
    shift: str = ""
    """The value of the option `shift` that mends it, if one is sure to."""

    def touches(self, first: date, last: date) -> bool:
        """Say whether it distorts the change over these days, both included."""
        if self.fault == MISSED:  # days that take in the catching up as well lose nothing
            return (first <= self.first <= last) != (first <= self.last <= last)
        return first <= self.last and self.first <= last

    @cached_property
    def note(self) -> Note:
        return timing(
            self.series, self.other, self.first, self.last, self.fault, self.lag, self.shift
        )


def timing_of(quotes: Quotes) -> "Timing":
    """Return the one `Timing` of these quotes. It is cached on them."""
    if Timing not in quotes.remembered:
        quotes.remembered[Timing] = Timing(quotes)
    timing: Timing = quotes.remembered[Timing]
    return timing


class Timing:
    """Examines a series only when it is asked about, and only once."""

    def __init__(self, quotes: Quotes) -> None:
        self._quotes, self._comparisons = quotes, Comparisons(quotes)
        self._attribution = FaultAttribution(quotes, self._comparisons)
        self.faults = cache(self._faults)

    def why_unchecked(self, name: SeriesName) -> str:
        """Say why a series' dates cannot be set against another's. Empty if they can."""
        pairs = self._comparisons.pairs(name)
        if any(len(pair) >= FEWEST_QUOTES for pair in pairs.values()):
            return ""
        if not self._comparisons.has_references(name):
            return (
                "that needs a related series from the same market hours, such as another maturity "
                "or a neighbour's yield, and none is stored"
            )
        return f"that needs {FEWEST_QUOTES} daily quotes on the same days as a related series"

    def _faults(self, name: SeriesName) -> tuple[TimingFault, ...]:
        faults, free = [], [_ALL_DAYS]
        for found in sorted(self._attribution.misalignments(name), key=_weight, reverse=True):
            # Several references show one fault, so each adds only the days that it alone covers.
            for span in [found.lead.span.within(*stretch) for stretch in free]:
                if len(span) and span.apart(found.lead.lag):
                    part = replace(found, lead=Lead(span, found.lead.lag))
                    faults.append(self._fault(name, part))
                    free = _without(free, span)
        faults += [
            TimingFault(name, other, weekday(day), weekday(day + 1), MISSED, 1)
            for day, other in missed_moves(self._comparisons.pairs(name))
            if any(start <= day < stop for start, stop in free)
        ]
        return tuple(sorted(faults, key=lambda fault: fault.first))

    def _fault(self, name: SeriesName, found: Misalignment) -> TimingFault:
        lead, shift = found.lead, ""
        first, last = _ends(lead.span)
        if not found.proven:
            fault = APART
        elif lead.lag == 1 and not lead.whole_days:
            fault = HOURS
        else:
            fault = LATE if lead.lag > 0 else EARLY
            # The option counts from the file's dates, which a shifted series no longer has.
            moved = any(source.shift for source in self._quotes.sources[name])
            if lead.whole_days and lead.correlation >= _LEAST_CORRELATION_TO_SHIFT and not moved:
                begin, end = lead.span.own.quoted
                since = f" from {weekday(first)}" if first > begin else ""
                shift = f"{-lead.lag}{since}" + (f" to {weekday(last)}" if last < end else "")
        return TimingFault(name, found.other, weekday(first), weekday(last), fault, lead.lag, shift)


def _weight(found: Misalignment) -> tuple[bool, float]:
    return found.proven, found.lead.correlation * len(found.lead.span) ** 0.5


def _without(stretches: list[tuple[int, int]], span: Pair) -> list[tuple[int, int]]:
    cut = [((low, min(high, span.start)), (max(low, span.stop), high)) for low, high in stretches]
    return [(low, high) for parts in cut for low, high in parts if low < high]


def _ends(span: Pair) -> tuple[int, int]:
    """Return the first and last weekday. A span that all but reaches an end of the quotes does."""
    begin, end = span.own.quoted
    first = begin if span.start - begin <= _AT_THE_END else span.start
    return first, end if end - span.stop < _AT_THE_END else span.stop - 1


FAULTS = LATE, EARLY, HOURS, APART, MISSED = "late", "early", "hours", "apart", "missed"


def days_out(lag: int) -> str:
    return "a day" if abs(lag) == 1 else f"{abs(lag)} days"


def shift_option(series: object, shift: str) -> str:
    return option("shift", {str(series): shift if " " in shift else int(shift)})


@kind(SERIOUS)
def timing(
    series: object, other_series: object, first: date, last: date, fault: str, lag: int, shift: str
) -> str:
    span = f"from {first} to {last}"
    if fault == MISSED:
        return f"{series} shows only on {last} the large move that {other_series} makes on {first}"
    if fault == HOURS:
        return (
            f"{series} shows part of each day's news a day after {other_series} {span}, as if "
            "taken earlier in the day"
        )
    if fault == APART:
        return (
            f"{series} shows news {days_out(lag)} {'after' if lag > 0 else 'before'} "
            f"{other_series} {span}: a third source would tell which is out"
        )
    mend = f": load it again with {shift_option(series, shift)}" if shift else ""
    return f"{series} is {days_out(lag)} {fault} against {other_series} {span}{mend}"
