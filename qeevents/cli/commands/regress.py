from typing import Annotated

from typer import Option

import qeevents
from qeevents.analyses.regress.settings import RegressSettings
from qeevents.cli.declare import Keywords
from qeevents.cli.options import End, Notes, Start, Store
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
    notes: Notes = None,
) -> None:
    """Regress each channel's change on measured surprises.

    Example: qeevents regress --on guidance,qe --maturity 5y --plot channels.png
    """
    result = qeevents.regress(store, events, start=start, end=end, **settings)
    output.show(result, notes=notes)
    picture.show(result)
