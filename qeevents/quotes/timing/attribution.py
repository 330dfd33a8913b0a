"""Which of two series that are apart is the one that is out."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache

from qeevents.quotes.names import SeriesName
from qeevents.quotes.series import Quotes
from qeevents.quotes.timing.comparisons import Comparisons
from qeevents.quotes.timing.holidays_kept import rests_off_holidays
from qeevents.quotes.timing.leads import Lead, leads
from qeevents.quotes.timing.moves import weekday
from qeevents.quotes.timing.witnesses import currency_area


@dataclass(frozen=True)
class Charge:
    """A series is apart from `other`. It is `proven` if the evidence clears `other`."""

    other: SeriesName
    lead: Lead
    proven: bool


class Blame:
    def __init__(self, quotes: Quotes, comparisons: Comparisons) -> None:
        self._quotes, self._pairs = quotes, comparisons.pairs
        self._direct = cache(self._direct_charges)

    def charges(self, name: SeriesName) -> Iterator[Charge]:
        """Yield the leads that are not the other series' fault.

        What one pair leaves open is settled by what is proven of either series against others.
        """
        for charge in self._direct(name):
            lead, late = charge.lead, charge.lead.lag > 0
            if charge.proven:
                yield charge
            elif not self._is_out(charge.other, lead, not late):
                yield replace(charge, proven=self._is_out(name, lead, late))

    def _direct_charges(self, name: SeriesName) -> list[Charge]:
        charges = []
        for other, pair in self._pairs(name).items():
            for lead in leads(pair):
                if lead.span.only_at(lead.lag) or _share_a_close(name, other):
                    culprit = self._culprit(name, other, lead)
                    charges += [Charge(other, lead, culprit == name)] * (culprit != other)
        return charges

    def _culprit(self, name: SeriesName, other: SeriesName, lead: Lead) -> SeriesName | None:
        span = lead.span
        trailing, leading = (name, other) if lead.lag > 0 else (other, name)
        if span.correlations[0] >= lead.correlation:
            return trailing  # it is taken earlier in the day, and so misses news
        dates = weekday(span.start), weekday(span.stop - 1)
        displaced = [
            each
            for each in (trailing, leading)
            if rests_off_holidays(each.issuer, self._quotes[each], dates, late=each == trailing)
        ]
        if len(displaced) == 1:
            return displaced[0]
        alone = [
            each
            for each, against in ((trailing, leading), (leading, trailing))
            if not self._is_backed(each, against, lead)
        ]
        if not lead.whole_days and _share_a_close(name, other):
            return None if alone == [leading] else trailing
        return alone[0] if len(alone) == 1 else None

    def _is_backed(self, name: SeriesName, against: SeriesName, lead: Lead) -> bool:
        """Say whether a third series is in step with this one.

        Its kin would share its fault, so the third must be no nearer kin than the series that it
        is apart from: of another file if that is, else of another kind, else of another curve.
        """
        own, theirs = self._descent(name), self._descent(against)
        depth = next(at for at in range(1, len(own) + 1) if own[:at] != theirs[:at])
        return any(
            self._descent(third)[:depth] != own[:depth] for third in self._in_step(name, lead)
        )

    def _is_out(self, name: SeriesName, lead: Lead, late: bool) -> bool:
        """Say whether this series, or one of its file in step with it, is proven to be out."""
        file = self._quotes.files(name)
        kin = [each for each in self._in_step(name, lead) if self._quotes.files(each) == file]
        return any(
            charge.proven and (charge.lead.lag > 0) == late and charge.lead.covers(lead)
            for each in (name, *kin)
            for charge in self._direct(each)
        )

    def _in_step(self, name: SeriesName, lead: Lead) -> Iterator[SeriesName]:
        for third, pair in self._pairs(name).items():
            if pair.within(lead.span.start, lead.span.stop).in_step():
                yield third

    def _descent(self, name: SeriesName) -> tuple[object, ...]:
        return self._quotes.files(name), name.kind, (name.issuer, name.currency, name.clause), name


def _share_a_close(name: SeriesName, other: SeriesName) -> bool:
    """Only rates in one currency are held to the hour. CDS often trail a little."""
    return "cds" not in (name.kind, other.kind) and currency_area(name) == currency_area(other)
