"""The options of a brief. The command line imports this as it starts, so keep it light."""

from dataclasses import dataclass
from typing import Any

from qeevents.analyses.study.settings import ChannelSettings, EventListSettings
from qeevents.base.options import setting
from qeevents.estimation.method import parse_window


@dataclass(frozen=True, kw_only=True)
class BriefSettings(EventListSettings, ChannelSettings):
    """Which change to measure, and what to rank it among."""

    window: str | tuple[int, int] = setting(
        "0:1", "The first and last trading day of the change.", "FIRST:LAST"
    )
    among: Any = setting(
        None,
        "The events to rank it among. Default: the ECB's meetings; for another bank, its listed "
        "events.",
        "FILE|NAME",
    )

    def __post_init__(self) -> None:
        _ = self.selection, parse_window(self.window)
