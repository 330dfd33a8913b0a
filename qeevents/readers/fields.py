"""Vendors' fields, such as PX_LAST and BidYld: which of an instrument's columns is the quote."""

import re
from collections.abc import Collection, Sequence

from qeevents.readers.grid import folded

_FIELDS_BY_ROLE = {
    "mid yield": "mid yld 1, mid yield, yld ytm mid, yld cnv mid, yld cnv last, yield, yldtomat",
    "bid yield": "b yld 1, bidyld, bid yield, bid yld, yld ytm bid, yld cnv bid",
    "ask yield": "a yld 1, askyld, ask yield, ask yld, yld ytm ask, yld cnv ask",
    "mid spread": "par mid1, mid spread",
    "mid": "px mid",
    "mid price": "mid price, mid",
    "last": "px last, last price, last, close, value, price, rate, ultimo, zuletzt, dernier",
    "bid": "bid, px bid, bid price",
    "ask": "ask, px ask, ask price",
    "other": "open, high, low, px open, px high, px low, px volume, volume, change %, chg pct 1d",
}
_ROLES = {name: role for role, names in _FIELDS_BY_ROLE.items() for name in names.split(", ")}

_YIELD_FIELDS = [("mid yield",), ("bid yield", "ask yield"), ("bid yield",), ("ask yield",)]
_PLAIN_FIELDS = [("mid",), ("",), ("last",)]
# A bond's bid and ask are prices; for a swap they are the rate.
_SWAP_FIELDS = [("mid spread",), ("mid price",), ("bid", "ask"), *_PLAIN_FIELDS, ("bid",), ("ask",)]


def field_role(headings: Sequence[str]) -> str:
    """Say what a column holds, going by the headings nearest its data; empty if none says."""
    # `RIC (BID)` above `Close` is the close of the bid, so the bracket speaks first.
    bracketed = [found[1] for text in headings if (found := re.search(r"\(([^()]+)\)$", text))]
    roles = (_ROLES.get(folded(text)) for text in (*bracketed, *reversed(headings)))
    return next((role for role in roles if role), "")


def is_field(heading: str) -> bool:
    return folded(heading) in _ROLES


def quote_roles(kind: str, held: Collection[str]) -> tuple[str, ...]:
    """Choose the field that is the quote, or a bid and an ask to average; none if none is."""
    choices = _YIELD_FIELDS + _PLAIN_FIELDS if kind == "yield" else _SWAP_FIELDS + _YIELD_FIELDS
    return next((roles for roles in choices if all(role in held for role in roles)), ())
