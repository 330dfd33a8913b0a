from typing import Annotated

from typer import Option

import qeevents
from qeevents.analyses.regress.settings import RegressSettings
from qeevents.cli.declare import Keywords
from qeevents.cli.options import End, Start, Store
from qeevents.cli.output import FigureOutput, TableOutput


def command(
    settings: Annotated[Keywords, RegressSettings],
    output: TableOutput,
    picture: FigureOutput,
    store: Store = None,
    events: Annotated[
        str | None,
        Option(
            metavar="FILE",
            help="Events with columns of numbers, as `surprises` writes. Default: events.yaml, "
            "else the sample's synthetic surprises.",
        ),
    ] = None,
    start: Start = None,
    end: End = None,
) -> None:
    """Regress on surprises or events: by yield, panel or day.

    Example: qeevents regress --on guidance,qe --maturity 5y --plot channels.png
    """
    result = qeevents.regress(store, events, start=start, end=end, **settings)
    output.show(result)
    picture.show(result)
