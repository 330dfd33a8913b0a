"""Pair each series with reference series, against which its dates can be checked.

References are chosen by name, so that a study of one yield reads a few series and not the whole
store. Markets in different time zones are never compared, because one of them always lags.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from math import log

import numpy as np

from qeevents.quotes.calendar import home, open_days
from qeevents.quotes.countries import AAA, in_euro_area
from qeevents.quotes.names import SeriesName, years
from qeevents.quotes.quality import frequency
from qeevents.quotes.series import Quotes, shared_days
from qeevents.quotes.timing.leads import Moves, Pair, leads
from qeevents.quotes.units import BASIS_POINTS_IN

_MOST = 8
_WIDEST_RATIO = 3.01  # of two maturities
_RATE_LEADERS = (AAA, "DE", "IT", "FR", "ES", "NL", "BE", "AT", "PT", "IE", "FI")
_CDS_LEADERS = ("IT", "ES", "PT", "FR", "BE", "IE", "AT", "DE", "NL")
_CLOSE_WITH_THE_EURO_AREA = ("GB", "CH", "SE", "DK", "NO", "IS", "PL", "CZ", "HU", "RO")


def currency_area(name: SeriesName) -> str:
    country = home(name.issuer)
    return AAA if in_euro_area(country) else country


class ReferenceSeries:
    def __init__(self, quotes: Quotes) -> None:
        self._quotes = quotes
        curves: dict[tuple[str, ...], list[SeriesName]] = defaultdict(list)
        for name in quotes.names:
            if name.kind in ("yield", "ois", "cds"):
                curves[name.kind, name.issuer, name.currency, name.clause].append(name)
        self._curves: dict[tuple[bool, str], list[list[SeriesName]]] = defaultdict(list)
        for (kind, issuer, *_), curve in curves.items():
            self._curves[kind == "cds", home(issuer)].append(curve)

    def of(self, name: SeriesName) -> list[SeriesName]:
        """Choose the references.

        Series of one file tend to share a fault, so each file gets one first.
        """
        if not name.maturity:
            return []
        is_cds, country = name.kind == "cds", home(name.issuer)
        european = in_euro_area(country) or country in _CLOSE_WITH_THE_EURO_AREA
        leaders = (_CDS_LEADERS if is_cds else _RATE_LEADERS) if european else ()
        candidates = [
            *self._nearest(name, is_cds, country, 2),
            *(self._nearest(name, not is_cds, country) if name.kind in ("yield", "cds") else ()),
            *(each for to in leaders if to != country for each in self._nearest(name, is_cds, to)),
        ]
        candidates = [each for each in candidates if {name.kind, each.kind} != {"cds", "ois"}]
        by_file: dict[str, SeriesName] = {}
        for each in candidates:
            by_file.setdefault(self._quotes.files(each), each)
        return list(dict.fromkeys([*by_file.values(), *candidates]))[:_MOST]

    def safe_rates(self, bond: SeriesName) -> list[SeriesName]:
        """List the rates over which a yield's spread may be taken; best first."""
        homes = ("DE", AAA) if in_euro_area(bond.issuer) else (bond.issuer,)
        rates = [each for country in homes for each in self._nearest(bond, False, country)]
        return [each for each in rates if each.curve != bond.curve]

    def _nearest(
        self, name: SeriesName, cds: bool, country: str, neighbours: int = 0
    ) -> Iterator[SeriesName]:
        """Take the nearest maturity of each of a country's curves, or a few of the name's own."""
        length = years(name.maturity)

        def distance(other: SeriesName) -> float:
            return abs(log(years(other.maturity) / length))

        for curve in self._curves.get((cds, country), ()):
            near = sorted(curve, key=distance)
            chosen = near[1 : 1 + neighbours] if near[0] == name else near[:1]
            yield from (each for each in chosen if distance(each) < log(_WIDEST_RATIO))


FEWEST_QUOTES = 40


class Comparisons:
    def __init__(self, quotes: Quotes) -> None:
        self._quotes, self._references = quotes, ReferenceSeries(quotes)
        self._moves, self._spread = cache(self._read_moves), cache(self._read_spread)
        self.pairs = cache(self._pairs)

    def has_references(self, name: SeriesName) -> bool:
        return bool(self._references.of(name))

    def _pairs(self, name: SeriesName) -> dict[SeriesName, Pair]:
        pairs = {}
        for other in self._references.of(name):
            if (own := self._beside(name, other)) and (theirs := self._beside(other, name)):
                pairs[other] = Pair.shared(own, theirs)
        return pairs

    def _beside(self, name: SeriesName, other: SeriesName) -> Moves | None:
        """Return the moves to compare. Against a CDS, those are of the yield's spread."""
        return self._spread(name) if name.kind != other.kind == "cds" else self._moves(name)

    def _read_moves(self, name: SeriesName) -> Moves | None:
        history = self._quotes[name]
        days = open_days(home(name.issuer), history.days)
        if len(days) < FEWEST_QUOTES or frequency(days) != "daily":
            return None
        values = history.on(days) * BASIS_POINTS_IN[name.unit]
        return Moves.of(days, values, self._quotes.rolls(name))

    def _read_spread(self, bond: SeriesName) -> Moves | None:
        """Take the spread over a safe rate whose dates agree with it, or else the yield."""
        own = self._moves(bond)
        for rate in self._references.safe_rates(bond):
            if own and (safe := self._moves(rate)) and not any(leads(Pair.shared(own, safe))):
                risky, riskless = self._quotes[bond], self._quotes[rate]
                days = open_days(bond.issuer, shared_days([risky, riskless]))
                if len(days) >= max(FEWEST_QUOTES, len(risky) // 2):
                    spread = (risky.on(days) - riskless.on(days)) * BASIS_POINTS_IN[bond.unit]
                    rolls = np.concatenate([self._quotes.rolls(each) for each in (bond, rate)])
                    return replace(Moves.of(days, spread, rolls), quoted=own.quoted)
        return own
