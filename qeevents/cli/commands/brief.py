from typing import Annotated

from typer import Argument, Option

import qeevents
from qeevents.analyses.brief.settings import BriefSettings
from qeevents.cli.declare import Keywords
from qeevents.cli.options import Store
from qeevents.cli.output import FigureOutput, TableOutput


def command(
    settings: Annotated[Keywords, BriefSettings],
    output: TableOutput,
    picture: FigureOutput,
    date: Annotated[
        str | None,
        Argument(metavar="[DATE]", help="Any date. Default: the latest listed event in the data."),
    ] = None,
    store: Store = None,
    events: Annotated[
        str | None,
        Option(
            metavar="FILE|NAME",
            help="A file, a set such as fed, or dates. Default: events.yaml, else the ECB's "
            "meetings.",
        ),
    ] = None,
) -> None:
    """Say what one announcement did, and how unusual it was.

    Example: qeevents brief 2020-06-04 --out note.html
    """
    result = qeevents.brief(date, store, events, **settings)
    output.show(result)
    picture.show(result)
