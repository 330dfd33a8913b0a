"""The options of a regression. The command line imports this as it starts, so keep it light."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import TYPE_CHECKING, Any

from qeevents.analyses.study.settings import ChannelSettings, EventListSettings
from qeevents.base.arguments import Words, choose, words
from qeevents.base.caller import option
from qeevents.base.errors import UsageError
from qeevents.base.options import setting
from qeevents.estimation.method import Window, parse_window
from qeevents.events.surprises import FACTORS, SHOCKS

if TYPE_CHECKING:
    import pandas as pd

ERRORS = ("hc1", "hc3")
DEFAULT_ERRORS = "hc3"


@dataclass(frozen=True)
class Specification:
    """What is regressed on what. By default, on the four factors, or else on the two shocks."""

    on: tuple[str, ...] = ()
    errors: str = DEFAULT_ERRORS
    window: Window = field(default_factory=Window)
    horizons: Window | None = None
    groups: tuple[str, ...] = ()
    start: date = date.min
    end: date = date.max

    @property
    def base(self) -> int:
        """The day from whose close changes are measured."""
        return -1 if self.horizons else self.window.first - 1

    @property
    def ends(self) -> Sequence[int]:
        return self.horizons.offsets if self.horizons else [self.window.last]

    def as_data(self) -> dict[str, Any]:
        return {"errors": self.errors, "window": str(self.window), "projected": bool(self.horizons)}


def numeric_columns(events: "pd.DataFrame") -> list[str]:
    return list(map(str, events.select_dtypes("number")))


def usual_regressors(events: "pd.DataFrame") -> list[str]:
    """Return the surprises to regress on when none is named; perhaps there are none."""
    held = numeric_columns(events)
    found = ([name for name in names if name in held] for names in (FACTORS, SHOCKS))
    return next(filter(None, found), [])


_ABOUT_QUOTES = frozenset({*ChannelSettings.declared(), "window", "horizons"})


@dataclass(frozen=True, kw_only=True)
class RegressSettings(EventListSettings, ChannelSettings):
    """What to regress on what."""

    on: Words = setting(
        None,
        "The events' columns to regress on. Default: target, timing, guidance and qe; else "
        "policy and information.",
        "COLUMN",
    )
    outcome: str | None = setting(
        None, "Regress this column of the events, with no quotes. Default: each channel.", "COLUMN"
    )
    errors: str = setting(DEFAULT_ERRORS, "Robust errors: hc1 or hc3.", "hc1|hc3")
    window: str | tuple[int, int] = setting(
        "0:1", "The first and last trading day of the change.", "FIRST:LAST"
    )
    horizons: str | tuple[int, int] | None = setting(
        None,
        "Local projections: the change from day -1 to each of these days. Default: none.",
        "FIRST:LAST",
    )
    group: Words = setting(None, "Use only these groups' events. Default: all.", "NAME")
    by: str = setting("group", "The column of the events that holds their groups.", "COLUMN")

    def __post_init__(self) -> None:
        if self.outcome and (idle := self.given & _ABOUT_QUOTES):
            raise UsageError(
                f"{option('outcome')} regresses a column of the events, and reads no quotes. "
                f"Leave out {option(min(idle))}."
            )
        if {"window", "horizons"} <= self.given:
            raise UsageError(
                f"Projections start from day -1 and have no window. Leave out {option('window')} "
                f"or {option('horizons')}."
            )
        _ = self.selection, self.specification

    @cached_property
    def specification(self) -> Specification:
        return Specification(
            tuple(words(self.on)),
            choose(self.errors, ERRORS, "kind of errors"),
            parse_window(self.window),
            None if self.horizons is None else _parse_horizons(self.horizons),
            tuple(words(self.group)),
        )


def _parse_horizons(given: object) -> Window:
    if isinstance(given, range) and given.step == 1:
        given = given.start, given.stop - 1
    try:
        horizons = parse_window(given)
    except UsageError:
        horizons = None
    if horizons is None or horizons.last < 0:
        raise UsageError(
            f"{option('horizons')} is {given!r}. Give the first and last trading day, as in "
            f"{option('horizons', '0:20')}; the last is from 0 to 999."
        )
    return horizons
