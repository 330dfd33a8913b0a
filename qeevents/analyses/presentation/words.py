"""How channels and settings are named to a reader."""

from collections.abc import Iterable

import pandas as pd

from qeevents.base.results import Result
from qeevents.channels.selection import unit_of
from qeevents.channels.splits import CHANNELS
from qeevents.estimation.method import Method
from qeevents.quotes.countries import country_name

SERIES_KINDS = ("cds", "ois", "premium", "price", "rate")
"""A series that is studied alone has one channel, which is named after its kind."""
STARS = "Stars mark 10% (*), 5% (**) and 1% (***)"
PART = " (part)"
"""Marks a sum that lacks some of its events."""
DIVISION_WORDS = "Signalling and the term premium rest on a term-structure model. "
_SHORT_TITLES = {
    "redenomination": "Redenom.",
    "segmentation": "Segment.",
    "signalling": "Signal.",
    "term_premium": "Term prem.",
}
_WITH_ARTICLE = ("GB", "NL", "US")
_SHORT_UNITS = {"basis points": "bp", "log percent": "log percent"}
_MODELS = {
    "ar1": "an AR(1)",
    "none": "no model",
    "mean": "the mean change",
    "market": "a market model",
}


def method_of(result: Result) -> Method:
    return Method.from_data(result.context["method"])


def channel_title(channel: str, *, short: bool = False) -> str:
    title = channel.replace("risk_free", "risk-free").replace("_", " ").capitalize()
    title = title.upper() if channel in ("cds", "ois") else title
    return _SHORT_TITLES.get(channel, title) if short else title


def in_order(channels: Iterable[str]) -> list[str]:
    """Put the yield first, and then its channels in their usual order."""
    held = set(channels)
    return [channel for channel in ("yield", *CHANNELS, *SERIES_KINDS) if channel in held]


def in_time_order(table: pd.DataFrame, column: str) -> pd.DataFrame:
    """Undo any sorting by a caller, and keep the yields in their order of first appearance."""
    place = table.groupby(["country", "maturity"], sort=False).ngroup()
    return (
        table.assign(_place=place)
        .sort_values(["_place", column], kind="stable")
        .drop(columns="_place")
    )


def subject_title(rows: pd.DataFrame) -> str:
    """Name the yield, or the series studied alone, that some rows are about."""
    first = rows.iloc[0]
    return str(first.get("series") or f"{country_name(first['country'])} {first['maturity']}")


def subject_words(rows: pd.DataFrame) -> str:
    """Name the yield or series for the middle of a sentence, such as "the 5y yield of Italy"."""
    first = rows.iloc[0]
    article = "the " if first["country"] in _WITH_ARTICLE else ""
    words = f"the {first['maturity']} yield of {article}{country_name(first['country'])}"
    return str(first.get("series") or words)


def channel_subject(rows: pd.DataFrame, channel: str) -> str:
    title = subject_title(rows)
    return title if "series" in rows else f"{title}, {channel_title(channel).lower()}"


def unit_words(rows: pd.DataFrame, *, short: bool = False) -> str:
    """Name the unit of some rows' figures, or the units if they differ."""
    units = rows["unit"] if "unit" in rows else map(unit_of, rows.get("channel", ["yield"]))
    return " or ".join(_SHORT_UNITS[each] if short else each for each in dict.fromkeys(units))


def whole_rows(rows: pd.DataFrame) -> pd.DataFrame:
    """Keep the rows of the yield, or of a series alone, and not those of channels."""
    return rows[rows["channel"].eq("yield") | rows["split"].eq("none")]


def event_names(rows: pd.DataFrame, *, labelled: bool = False) -> list[str]:
    """Name each row's event by its date, with its label if wanted; and a sum by its label."""
    return [
        label if pd.isna(date) else f"{date:%Y-%m-%d} {label if labelled else ''}".strip()
        for date, label in zip(rows["date"], rows["label"], strict=True)
    ]


def split_words(rows: pd.DataFrame) -> str:
    """Name the split and the curve behind some rows, in sentences that end with a space."""
    if "series" in rows:
        return ""
    curves = " and ".join(dict.fromkeys(curve for curve in rows["curve"] if curve))
    text = f"Split: {' and '.join(rows['split'].unique())}. "
    return text + (f"Risk-free curve: {curves}. " if curves else "")


def p_words(p: float) -> str:
    return f"p = {p:.3f}" if p >= 0.001 else "p < 0.001"


def window_words(method: Method) -> str:
    first, last = (f"{day:+d}" if day else "0" for day in (method.window.first, method.window.last))
    return f"day {first}" if first == last else f"days {first} to {last}"


def method_words(method: Method) -> str:
    """Describe the forecast of normal changes in one sentence."""
    days = f"days -{method.gap + method.estimation_days - 1} to -{method.gap}"
    omitted = ", less other events' windows" if method.exclude_events else ""
    if method.model == "none":
        return f"Raw changes. The t test sets them against their size on {days}{omitted}."
    model = _MODELS[method.model] + (f" on {method.market}" if method.model == "market" else "")
    extras = ["a constant"] if method.constant and method.model == "ar1" else []
    if "dummy" in method.regressors:
        extras.append(
            "an event dummy" + ("" if method.forecast_dummy else " (not in the forecast)")
        )
    extra = f" with {' and '.join(extras)}" if extras else ""
    return f"Normal changes come from {model}{extra}, fitted on {days}{omitted}."
