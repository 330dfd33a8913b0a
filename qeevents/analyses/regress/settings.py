"""The options of a regression across events."""

from dataclasses import dataclass
from functools import cached_property

from qeevents.analyses.regress.specification import DEFAULT_ERRORS, ERRORS, Specification
from qeevents.analyses.study.settings import ChannelSettings
from qeevents.base.caller import option
from qeevents.base.errors import UsageError, choose
from qeevents.base.options import setting
from qeevents.base.text import Words, words
from qeevents.estimation.method import Window, parse_window

_ABOUT_QUOTES = frozenset({*ChannelSettings.declared(), "window", "horizons"})


@dataclass(frozen=True, kw_only=True)
class RegressSettings(ChannelSettings):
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
    date_order: str | None = setting(
        None, "dmy or mdy, for events dated like 03/04/2020. Default: refuse those.", "dmy|mdy"
    )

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
