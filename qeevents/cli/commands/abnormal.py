from typing import Annotated

from typer import Option

import qeevents
from qeevents.cli.options import Adjust, Brackets, End, EventsFile, Stars, Start, Store, StudyFlags
from qeevents.cli.output import FigureOutput, TableOutput


def command(
    settings: StudyFlags,
    output: TableOutput,
    picture: FigureOutput,
    store: Store = None,
    events: EventsFile = None,
    start: Start = None,
    end: End = None,
    adjust: Adjust = None,
    stars: Stars = None,
    brackets: Brackets = None,
    table: Annotated[
        str | None,
        Option(
            metavar="NAME", help="channels (the default), maturities, countries, sums or detail."
        ),
    ] = None,
    figure: Annotated[
        str | None,
        Option(metavar="NAME", help="What --plot draws: events (default), curve or countries."),
    ] = None,
) -> None:
    """Estimate each channel's abnormal change at every event.

    Example: qeevents abnormal --maturity 5y
    """
    from qeevents.analyses.study.events_and_sums import require_estimates

    drawn = picture.choose(figure, ("events", "curve", "countries"))
    result = qeevents.abnormal(store, events, adjust=adjust, start=start, end=end, **settings)
    output.show(result, table, stars=stars, brackets=brackets)
    require_estimates(result)
    picture.show(result, drawn, stars=stars)
