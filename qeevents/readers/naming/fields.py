"""Vendors' fields, such as PX_LAST and BidYld: which of an instrument's columns is the quote."""

import re
from collections.abc import Collection, Sequence

from qeevents.readers.columns import FIELD_ROLES, is_field
from qeevents.readers.grid import folded
from qeevents.readers.naming.ticker_patterns import NotOurs
from qeevents.readers.naming.tickers import identify

CHOSEN, UNKNOWN = "chosen", "unknown"
"""A field that the user named in `--as`, and one that looks like a vendor's but is new to us."""

_YIELD = [("mid yield",), ("bid yield", "ask yield"), ("bid yield",), ("ask yield",)]
_PLAIN = [("mid",), ("last",)]
# A bond's bid and ask are prices; for a swap they are the rate.
_SWAP = [("mid spread",), ("mid price",), ("bid", "ask"), *_PLAIN, ("bid",), ("ask",)]
_BRACKETED = re.compile(r"(.*?) ?[(\[]([^()]+)[)\]]")
_UNITS = {"%": "percent", "percent": "percent", "pct": "percent", "decimal": "decimal"}
_UNITS |= dict.fromkeys(("bp", "bps", "basis points"), "bp")


def field_role(headings: Sequence[str]) -> str:
    """Say what a column holds, going by the headings nearest its data; empty if none says."""
    halves = [found.groups() for text in headings if (found := _BRACKETED.fullmatch(text))]
    for code, bracketed in halves:  # `RIC (BID)` above `Close` is the close of the bid
        if is_field(bracketed):
            return FIELD_ROLES[folded(bracketed)]
        if (
            re.fullmatch(r"[A-Z0-9_]+", bracketed)
            and not unit_named(bracketed)
            and not re.fullmatch(r"[LR]\d", bracketed)  # the axis in a Bloomberg chart
            and _is_vendors(code)
        ):
            return UNKNOWN
    if known := next((text for text in reversed(headings) if is_field(text)), None):
        return FIELD_ROLES[folded(known)]
    last = "".join(headings[-1:])
    return UNKNOWN if re.fullmatch(r"[A-Z]+(_[A-Z0-9]+)+", last) and not _is_vendors(last) else ""


def _is_vendors(text: str) -> bool:
    try:
        ticker = identify([text])
    except NotOurs:
        return False
    return bool(ticker and ticker.provider)


def unit_named(text: str) -> str | None:
    return _UNITS.get(folded(text))


def heading_unit(headings: Sequence[str]) -> str | None:
    """Return the unit that a heading such as `yield.DE.5y (bp)` states."""
    bracketed = (found[2] for text in headings if (found := _BRACKETED.fullmatch(text)))
    return next(filter(None, map(unit_named, bracketed)), None)


def quote_roles(kind: str, held: Collection[str]) -> tuple[str, ...]:
    """Choose the field that is the quote, or a bid and an ask to average; none if none is."""
    by_kind = {"yield": _YIELD + _PLAIN, "rate": _YIELD + _SWAP, "price": _SWAP[1:]}
    choices = [(CHOSEN,), *by_kind.get(kind, _SWAP + _YIELD), ("",)]
    return next((roles for roles in choices if all(role in held for role in roles)), ())
