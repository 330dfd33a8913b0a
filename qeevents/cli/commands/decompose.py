from typing import Annotated

from typer import Option

import qeevents
from qeevents.analyses.study.settings import EventListSettings
from qeevents.cli.options import ChannelFlags, End, EventListFlags, EventsFile, Start, Store
from qeevents.cli.output import FigureOutput, TableOutput


def command(
    settings: ChannelFlags,
    listing: EventListFlags,
    output: TableOutput,
    picture: FigureOutput,
    store: Store = None,
    start: Start = None,
    end: End = None,
    figure: Annotated[
        str | None, Option(metavar="NAME", help="What --plot draws: channels (default) or curves.")
    ] = None,
    events: EventsFile = None,
) -> None:
    """Split yields into their channels, day by day.

    Example: qeevents decompose --country IT --from 2022 --out channels.parquet
    """
    drawn = picture.choose(figure, ("channels", "curves"))
    reading = EventListSettings.of(listing).reading
    marked = qeevents.read_events(events, **reading) if picture.plot else None
    result = qeevents.decompose(store, start=start, end=end, **settings)
    output.show(result)
    picture.show(result, drawn, events=marked)
