"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from qeevents.analyses.study.settings import ChannelSettings, EventListSettings, StudySettings
from qeevents.cli.declare import Keywords

Store = Annotated[
    Path | None, Option(metavar="DIR", help="The store. Default: $QEEVENTS_STORE, else ./store.")
]
Start = Annotated[str | None, Option("--from", metavar="DATE", help="First day, month or year.")]
End = Annotated[str | None, Option("--to", metavar="DATE", help="Last day, month or year.")]
DateOrder = Annotated[
    str | None, Option(metavar="dmy|mdy", help="How to read dates such as 03/04/2020.")
]
DecimalMark = Annotated[
    str | None, Option(metavar="point|comma", help="How to read numbers such as 1,234.")
]
SeriesPatterns = Annotated[
    list[str] | None, Argument(metavar="[SERIES]...", help="Names or patterns. Default: all.")
]
Maturities = Annotated[
    list[str] | None, Option(metavar="TERM", help="Such as 5y, a comma list, or all (the default).")
]
Benchmark = Annotated[str, Option(metavar="CODE", help="Benchmark country of the quanto split.")]
RiskFree = Annotated[
    str | None,
    Option(metavar="CURVE", help="Such as yield.AAA. Default: ois.ESTR, else ois.EONIA."),
]
EventsFile = Annotated[
    str | None,
    Option(
        metavar="FILE|NAME", help="An events file or a set; see `events`. Default: events.yaml."
    ),
]
Adjust = Annotated[
    str | None,
    Option(metavar="holm|bh", help="Add p_adjusted: the robust p, by Holm or Benjamini-Hochberg."),
]
Stars = Annotated[
    str | None,
    Option(metavar="TEST", help="Stars follow: robust (the default), t, placebo or adjusted."),
]
PlainStars = Annotated[
    str | None, Option(metavar="TEST", help="Stars follow: robust (the default) or t.")
]
Brackets = Annotated[
    str | None,
    Option(metavar="se|interval|p", help="What stands under an estimate. Default: se."),
]
Notes = Annotated[
    str | None, Option(metavar="brief|all", help="A line for each kind (the default), or all.")
]
ChannelFlags = Annotated[Keywords, ChannelSettings]
EventListFlags = Annotated[Keywords, EventListSettings]
StudyFlags = Annotated[Keywords, StudySettings]
