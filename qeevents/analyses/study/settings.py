"""Every option of the event study, with its meaning and default, validated once.

The keywords of the public functions and the commands' flags are both made from these fields.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from qeevents.base.arguments import Assignments, Words, choose, words
from qeevents.base.caller import option
from qeevents.base.errors import UsageError
from qeevents.base.options import Options, setting
from qeevents.channels.selection import Selection, parse_selection
from qeevents.estimation.method import DUMMY_SETTINGS, MODELS, Method, parse_market, parse_window
from qeevents.quotes.countries import in_euro_area, parse_country

_DUMMY_ALIASES = frozenset({"forecast_dummy", "exclude_events"})


def _overridden_by(given: Iterable[str]) -> set[str]:
    """The option `dummy` and its aliases are one setting, so each takes the others' place."""
    names = set(given)
    if "dummy" in names:
        return names | _DUMMY_ALIASES
    return names | {"dummy"} if names & _DUMMY_ALIASES else names


def without_overridden(general: Mapping[str, Any], specific: Iterable[str]) -> dict[str, Any]:
    """Drop from some general settings those that more specific ones take the place of."""
    overridden = _overridden_by(specific)
    return {name: value for name, value in general.items() if name not in overridden}


@dataclass(frozen=True, kw_only=True)
class ChannelSettings(Options):
    """Which yields to split, and how."""

    country: Words = setting(
        None, "A country, several, or all. Default: PT, or the only one stored.", "CODE"
    )
    maturity: Words = setting(None, "Such as 5y, several, or all. Default: all.", "TERM")
    split: str = setting(
        "auto", "Which channels: auto, quanto, isda, relative, credit, spread or none.", "NAME"
    )
    benchmark: str = setting(
        "DE", "The benchmark country of the splits quanto and relative.", "CODE"
    )
    risk_free: str | None = setting(
        None, "The risk-free curve, such as yield.AAA. Default: ois.ESTR, else ois.EONIA.", "CURVE"
    )
    delivery_share: float = setting(
        0.0, "The share of the 2014 CDS spread to take off the ISDA basis.", "SHARE"
    )
    cds: str | None = setting(
        None,
        "The CDS to use: a whole name, or a part such as USD.2014 or 5y. Default: the yield's "
        "maturity, in EUR before USD.",
        "NAME",
    )
    cds_rolls: str = setting(
        "warn", "On days when a CDS contract rolls: warn, drop the change, or adjust it.", "HOW"
    )
    shadow_fit: Any = setting(
        None,
        "A shadow-rate fit, to divide risk-free into signalling and term premium. Default: none.",
        "FILE|NAME",
    )
    term_premium: str | None = setting(
        None, "Or divide it by a stored term premium, such as premium.US. Default: none.", "CURVE"
    )
    series: Words = setting(
        None,
        "Stored series, or patterns, to study alone in place of yields. Default: none.",
        "NAME",
    )
    names: Any = setting(
        None, "For a frame: a dict from column to series name. Default: by heading.", flag=False
    )
    units: Any = setting(
        None,
        "For a frame: a dict from column to percent, bp or decimal. Default: percent; CDS in bp.",
        flag=False,
    )

    def __post_init__(self) -> None:
        _ = self.selection

    @cached_property
    def selection(self) -> Selection:
        if self.shadow_fit is not None and self.term_premium:
            raise UsageError(
                f"{option('shadow_fit')} and {option('term_premium')} each divide the risk-free "
                "rate. Leave one out."
            )
        splitting = self.given & {"risk_free", "shadow_fit", "term_premium", "cds"}
        splitting |= {"split"} if self.split.lower() not in ("auto", "none") else set()
        if words(self.series) and splitting:
            raise UsageError(f"A series alone is not split. Leave out {option(min(splitting))}.")
        return parse_selection(
            self.country,
            self.maturity,
            self.split,
            self.benchmark,
            self.risk_free or self._curve_of_premium,
            self.delivery_share,
            self.cds,
            self.cds_rolls,
        )

    @cached_property
    def premium_curve(self) -> str | None:
        if not self.term_premium:
            return None
        kind, _, issuer = self.term_premium.strip().partition(".")
        if kind.lower() != "premium" or "." in issuer:
            raise UsageError(
                f"{self.term_premium!r} is no curve of term premia. Name one like premium.US."
            )
        return f"premium.{parse_country(issuer)}"

    @property
    def _curve_of_premium(self) -> str | None:
        """Outside the euro area there is no default rate, so a premium divides its own yields."""
        issuer = (self.premium_curve or "").removeprefix("premium.")
        return f"yield.{issuer}" if issuer and not in_euro_area(issuer) else None


@dataclass(frozen=True, kw_only=True)
class EventListSettings(Options):
    """How to read a list of events."""

    date_order: str | None = setting(
        None, "dmy or mdy, for events dated like 03/04/2020. Default: refuse those.", "dmy|mdy"
    )
    sheet: Any = setting(
        None, "The events' sheet, by title or number. Default: the first with dates.", "TITLE"
    )
    event_names: Assignments = setting(
        None,
        "What a column of the events holds, like end_date=date: date, time, group, label or "
        "country. Default: by heading.",
        "COLUMN=FIELD",
    )
    where: Assignments = setting(
        None, "Keep only the events with such a value, like bank=ECB. Default: all.", "COLUMN=VALUE"
    )

    @property
    def reading(self) -> dict[str, Any]:
        """The keywords for `read_events`."""
        own = {"date_order": self.date_order, "sheet": self.sheet, "where": self.where}
        return own | {"names": self.event_names}


@dataclass(frozen=True, kw_only=True)
class StudySettings(EventListSettings, ChannelSettings):
    """Which events to report, and how to estimate them."""

    group: Words = setting(None, "Report only these groups' events. Default: all.", "NAME")
    by: str = setting(
        "group", "Sum by this column of the events, such as programme or kind.", "COLUMN"
    )
    window: str | tuple[int, int] = setting(
        "0:1", "The first and last trading day of the event window.", "FIRST:LAST"
    )
    estimation_days: int = setting(60, "The number of days to fit the model on.", "N")
    gap: int = setting(5, "Those days end this many days before day 0.", "N")
    model: str | None = setting(
        None, "ar1, none, mean or market. Default: ar1, or market if one is named.", "NAME"
    )
    market: str | None = setting(
        None, "The market model's series, or its curve. Default: none.", "SERIES"
    )
    constant: bool = setting(False, "Add a constant to the AR(1).")
    dummy: str | None = setting(
        None,
        "Earlier events: subtract their mean effect (forecast, the default), allow for them in the "
        "fit (fit-only), leave their days out (exclude), or ignore them (none).",
        "HOW",
    )
    forecast_dummy: bool = setting(True, "Turning this off is the same as the dummy fit-only.")
    exclude_events: bool = setting(False, "The same as the dummy exclude.")

    def __post_init__(self) -> None:
        _ = self.selection, self.method

    def beside(self, own: Mapping[str, Any]) -> dict[str, Any]:
        """Return the settings that come with the events, except those that the caller has
        overridden.
        """
        return without_overridden(own, self.given | ({"model"} if self.market else set()))

    @cached_property
    def method(self) -> Method:
        return Method(
            parse_window(self.window),
            self.estimation_days,
            self.gap,
            choose(self.model or ("market" if self.market else "ar1"), MODELS, "model"),
            parse_market(self.market) if self.market else None,
            self.constant,
            **self._dummy_fields(),
        )

    def _dummy_fields(self) -> dict[str, bool]:
        if self.dummy is None:
            return {name: getattr(self, name) for name in _DUMMY_ALIASES}
        fields = DUMMY_SETTINGS[
            choose(self.dummy.replace("_", "-"), DUMMY_SETTINGS, "dummy setting")
        ]
        for name in sorted(self.given & _DUMMY_ALIASES):
            if getattr(self, name) != fields[name]:
                raise UsageError(
                    f"{option('dummy', self.dummy)} contradicts "
                    f"{option(name, getattr(self, name))}. Leave out the second."
                )
        return fields
