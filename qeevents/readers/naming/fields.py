"""Vendors' fields, such as PX_LAST and BidYld: which of an instrument's columns is the quote."""

import re
from collections.abc import Collection, Sequence

from qeevents.readers.grid import folded
from qeevents.readers.naming.tickers import identify
from qeevents.readers.ticker_families import NotOurs

_FIELDS_BY_ROLE = {
    "mid yield": "mid yld 1, mid yield, yld ytm mid, yld cnv mid, yld cnv last, yield, yldtomat",
    "bid yield": "b yld 1, bidyld, bid yield, bid yld, yld ytm bid, yld cnv bid",
    "ask yield": "a yld 1, askyld, ask yield, ask yld, yld ytm ask, yld cnv ask",
    "mid spread": "par mid1, mid spread, sm",
    "mid": "px mid",
    "mid price": "mid price, mid",
    "last": "px last, last price, last, close, value, price, rate, ultimo, zuletzt, dernier, "
    "cierre, chiusura, fechamento, cloture, schluss, schlusskurs, zamkniecie, closing, close price",
    "bid": "bid, px bid, bid price",
    "ask": "ask, px ask, ask price",
    "other": "open, high, low, px open, px high, px low, px volume, volume, change %, chg pct 1d, "
    "otwarcie, najwyzszy, najnizszy, apertura, abertura, ouverture, eroffnung, hoch, tief, "
    "ouv., plus haut, plus bas, variation %, var%, var. %, % var., maxima, minima, maximo, minimo, "
    "massimo, eroffn.",
}
_ROLES = {name: role for role, names in _FIELDS_BY_ROLE.items() for name in names.split(", ")}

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
            return _ROLES[folded(bracketed)]
        if (
            re.fullmatch(r"[A-Z0-9_]+", bracketed)
            and not unit_named(bracketed)
            and not re.fullmatch(r"[LR]\d", bracketed)  # the axis in a Bloomberg chart
            and _is_vendors(code)
        ):
            return UNKNOWN
    if known := next((text for text in reversed(headings) if is_field(text)), None):
        return _ROLES[folded(known)]
    last = "".join(headings[-1:])
    return UNKNOWN if re.fullmatch(r"[A-Z]+(_[A-Z0-9]+)+", last) and not _is_vendors(last) else ""


def _is_vendors(text: str) -> bool:
    try:
        ticker = identify([text])
    except NotOurs:
        return False
    return bool(ticker and ticker.provider)


def is_field(heading: str) -> bool:
    return folded(heading) in _ROLES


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
