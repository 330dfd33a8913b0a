"""The options of a regression. The command line imports this as it starts, so keep it light."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, Any

from qeevents.analyses.study.contrast import Contrast
from qeevents.analyses.study.settings import ChannelSettings, EventListSettings
from qeevents.base.arguments import Sides, Words, choose, whole_number, words
from qeevents.base.caller import option
from qeevents.base.errors import UsageError
from qeevents.base.options import setting
from qeevents.estimation.method import Window, parse_market, parse_window
from qeevents.events.surprises import FACTORS, SHOCKS

if TYPE_CHECKING:
    import pandas as pd

EVENTS, PANEL, DAILY = "events", "panel", "daily"
ERRORS = {EVENTS: ("hc3", "hc1"), PANEL: ("jackknife",), DAILY: ("placebo", "hac")}
"""The kinds of standard error that each design offers. The first is its default."""
CLUSTERS = ("day", "country")
MEAN, LAG = "mean", "lag"
"""The regressors that are neither a column of the events, a group nor a control."""
DIFFERENCE, SUM = "difference", "sum"
"""The rows of a contrast that belong to neither side."""


@dataclass(frozen=True)
class Specification:
    """What is regressed on what. By default, on the four factors, or else on the two shocks."""

    on: tuple[str, ...] = ()
    errors: str = ""
    """Empty for the default, which `with_errors` settles."""
    window: Window = field(default_factory=Window)
    horizons: Window | None = None
    groups: tuple[str, ...] = ()
    start: date = date.min
    end: date = date.max
    design: str = EVENTS
    contrast: Contrast | None = None
    cluster: tuple[str, ...] = ()
    relative: bool = False
    controls: tuple[str, ...] = ()
    lag: bool = False
    hac_lags: int | None = None
    drop_stale: int | None = None
    by: str = "group"

    @property
    def base(self) -> int:
        """The day from whose close changes are measured."""
        return -1 if self.horizons else self.window.first - 1

    @property
    def ends(self) -> Sequence[int]:
        return self.horizons.offsets if self.horizons else [self.window.last]

    @property
    def changes_end(self) -> list[int]:
        """Day -1 is where projections start from, so it has no change of its own."""
        return [end for end in self.ends if end != self.base]

    @property
    def sides(self) -> list[tuple[int | None, str]]:
        """Each sample to fit, with its name: a contrast's two sides, or else the whole."""
        return list(enumerate(self.contrast.names)) if self.contrast else [(None, "")]

    def with_errors(self, on: Sequence[str]) -> "Specification":
        """For a plain mean, HC1 is the usual standard error, and makes a contrast Welch's test."""
        default = "hc1" if self.design == EVENTS and not on else ERRORS[self.design][0]
        return replace(self, errors=self.errors or default)

    def side_of(self, group: str, country: str) -> int | None:
        return self.contrast.side_of(group, country) if self.contrast else None

    def as_data(self) -> dict[str, Any]:
        return {
            "errors": self.errors,
            "window": str(self.window),
            "projected": bool(self.horizons),
            "design": self.design,
            "sides": self.contrast.names if self.contrast else [],
            "relative": self.relative,
            "drop_stale": self.drop_stale,
        }


def numeric_columns(events: "pd.DataFrame") -> list[str]:
    return list(map(str, events.select_dtypes("number")))


def usual_regressors(events: "pd.DataFrame") -> list[str]:
    """Return the surprises to regress on when none is named; perhaps there are none."""
    held = numeric_columns(events)
    found = ([name for name in names if name in held] for names in (FACTORS, SHOCKS))
    return next(filter(None, found), [])


_ABOUT_QUOTES = frozenset({*ChannelSettings.declared(), "window", "horizons"})
_ABOUT_QUOTES |= {"relative", "daily", "drop_stale"}
_ONLY_WITH = {PANEL: ("cluster", "relative"), DAILY: ("controls", "lag", "hac_lags")}
_NOT_DAILY = ("panel", "on", "horizons")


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
    errors: str | None = setting(
        None,
        "Standard errors. Across events: hc3, the default, or hc1. In a panel: jackknife. Daily: "
        "placebo, the default, or hac.",
        "KIND",
    )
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

    contrast: Sides = setting(
        None,
        "Set groups or countries against each other, like QE:QT or IT,ES:DE,FR. Default: none.",
        "A:B",
    )
    panel: bool = setting(False, "Fit one regression to all countries, with a dummy for each.")
    cluster: Words = setting(
        None,
        "Cluster a panel's errors by day, country or day,country. Default: a jackknife over days.",
        "BY",
    )
    relative: bool = setting(False, "In a panel, subtract the other countries' mean change.")
    daily: bool = setting(False, "Regress every day's change on dummies for each group's events.")
    controls: Words = setting(
        None, "Stored series whose changes enter a daily regression. Default: none.", "SERIES"
    )
    lag: bool = setting(False, "Add the previous day's change to a daily regression.")
    hac_lags: int | None = setting(
        None, "The lags of Newey-West errors. Default: 4 (N/100)^(2/9), rounded down.", "N"
    )
    drop_stale: int | None = setting(
        None, "Count a run of this many equal quotes as missing. Default: keep all quotes.", "N"
    )

    def __post_init__(self) -> None:
        # A switch that is turned off asks for nothing.
        asked = {name for name in self.given if getattr(self, name) is not False}
        if self.outcome and (idle := asked & _ABOUT_QUOTES):
            raise UsageError(
                f"{option('outcome')} regresses a column of the events, and reads no quotes. "
                f"Leave out {option(min(idle))}."
            )
        if {"window", "horizons"} <= asked:
            raise UsageError(
                f"Projections start from day -1 and have no window. Leave out {option('window')} "
                f"or {option('horizons')}."
            )
        if self.daily and (idle := asked.intersection(_NOT_DAILY)):
            raise UsageError(
                "A daily regression takes one series at a time, with dummies for each group's "
                f"window. Leave out {option(min(idle))} or {option('daily')}."
            )
        for design, own in _ONLY_WITH.items():
            if design != self.design and (idle := asked.intersection(own)):
                raise UsageError(f"{option(min(idle))} needs {option(design, True)}. Add that.")
        _ = self.selection, self.specification

    @property
    def design(self) -> str:
        return DAILY if self.daily else PANEL if self.panel else EVENTS

    @cached_property
    def specification(self) -> Specification:
        named = {choose(each, CLUSTERS, "cluster") for each in words(self.cluster)}
        cluster = tuple(each for each in CLUSTERS if each in named)
        return Specification(
            tuple(words(self.on)),
            self._errors(cluster),
            parse_window(self.window),
            None if self.horizons is None else _parse_horizons(self.horizons),
            tuple(words(self.group)),
            design=self.design,
            by=self.by,
            cluster=cluster,
            relative=self.relative,
            controls=tuple(dict.fromkeys(map(parse_market, words(self.controls)))),
            lag=self.lag,
            hac_lags=_count("hac_lags", self.hac_lags, 0),
            drop_stale=_count("drop_stale", self.drop_stale, 2),
        )

    def _errors(self, cluster: tuple[str, ...]) -> str:
        offered = ERRORS[self.design]
        if self.errors is None:
            return f"cluster {','.join(cluster)}" if cluster else ""
        chosen = choose(self.errors, chain(*ERRORS.values()), "kind of errors")
        if cluster:
            raise UsageError(f"{option('cluster')} sets the errors. Leave out {option('errors')}.")
        if chosen not in offered:
            design = next(design for design, kinds in ERRORS.items() if chosen in kinds)
            home = (
                "across one yield's events" if design == EVENTS else f"with {option(design, True)}"
            )
            clustered = f", or give {option('cluster', 'day')}" if self.panel else ""
            raise UsageError(
                f"{option('errors', chosen)} is for a regression {home}. Here, choose "
                f"{' or '.join(offered)}{clustered}."
            )
        return chosen


def _count(keyword: str, given: int | None, least: int) -> int | None:
    return None if given is None else whole_number(option(keyword), given, least, 999)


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
