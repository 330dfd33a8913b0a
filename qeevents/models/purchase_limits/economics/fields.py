"""The kinds of value in a scenario, and how each may be written."""

import math
from collections.abc import Mapping
from typing import Annotated, Literal

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Field

from qeevents.base.arrays import Floats
from qeevents.quotes.months import checked_month, month_number

_ALWAYS = "1900-01"


def stepwise(path: Mapping[str, float], start: str, months: int) -> Floats:
    """Give every month from `start` the latest value of a dated path."""
    values = np.zeros(months)
    for month, value in sorted(path.items()):
        values[max(0, month_number(month) - month_number(start)) :] = value
    return values


def _number(value: object) -> float:
    """Return NaN if the value is not a number, so that it fails every range check."""
    try:
        return float(str(value))
    except ValueError:
        return math.nan


def _share(value: object) -> float:
    text = str(value).strip()
    above, _, below = (f"{text[:-1]}/100" if text.endswith("%") else text).partition("/")
    share = _number(above) / (_number(below or 1) or math.nan)
    if not 0 <= share <= 1:
        raise ValueError(f"{text[:60]!r} is not a share from 0 to 1. Write 25%, 0.25 or 1/4")
    return share


def _percent(value: object) -> float:
    percent = _number(str(value).strip().removesuffix("%"))
    if not -20 <= percent <= 100:
        raise ValueError(
            f"{str(value)[:60]!r} is not a rate in percent (from -20 to 100). Write it like 1.32"
        )
    return percent


def _floor(value: object) -> float | str:
    word = str(value).strip().lower().replace(" ", "_")
    if word in ("deposit_rate", "none"):
        return word
    try:
        return _percent(value)
    except ValueError as error:
        raise ValueError(f"{error}, or write deposit_rate or none") from None


def _deposit_rate(value: object) -> float | str:
    if str(value).strip().lower() == "actual":
        return "actual"
    try:
        return _percent(value)
    except ValueError as error:
        raise ValueError(f"{error}, or write actual for the ECB's own") from None


def _price(price: float) -> float:
    if not 5 <= price <= 500:
        raise ValueError(
            f"{price:g} is not a price per 100 of face value (from 5 to 500). Write it like 123.5"
        )
    return price


def _billions(amount: float) -> float:
    if amount > 50_000:
        raise ValueError(
            f"{amount:,.0f} is over the limit of 50,000. Give amounts in billions of euros"
        )
    return amount


def _dated(value: object) -> object:
    return value if isinstance(value, Mapping) else {_ALWAYS: _amount(value)}


def _amount(value: object) -> float:
    if not (amount := _number(value)) >= 0:
        raise ValueError(
            f"{str(value)[:60]!r} is not an amount. Write it like 12.2, "
            "or by month like {2015-03: 12.2, 2016-01: 13.5}"
        )
    return _billions(amount)


Month = Annotated[str, BeforeValidator(checked_month)]
Share = Annotated[float, BeforeValidator(_share)]
Percent = Annotated[float, BeforeValidator(_percent)]
Floor = Annotated[float | Literal["deposit_rate", "none"], BeforeValidator(_floor)]
DepositRate = Annotated[float | Literal["actual"], BeforeValidator(_deposit_rate)]
Price = Annotated[float, AfterValidator(_price)]
Years = Annotated[float, Field(ge=0, le=100)]
Billions = Annotated[float, Field(ge=0), AfterValidator(_billions)]
DatedBillions = Annotated[dict[Month, Billions], BeforeValidator(_dated)]
"""One amount for all months, or dated amounts that each apply until the next one."""
