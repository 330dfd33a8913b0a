from typing import Annotated

from typer import Option

import qeevents
from qeevents.cli.options import EventsFile, Store, StudyFlags
from qeevents.cli.output import TableOutput


def command(
    settings: StudyFlags,
    output: TableOutput,
    store: Store = None,
    events: EventsFile = None,
    across: Annotated[
        str, Option(metavar="WHAT", help="Average over: events, countries or both.")
    ] = "both",
    easing: Annotated[
        str | None, Option(metavar="GROUP", help="The easing group. Default: QE or easing.")
    ] = None,
    tightening: Annotated[
        str | None, Option(metavar="GROUP", help="The tightening group. Default: QT or tightening.")
    ] = None,
    contrast: Annotated[
        str | None,
        Option(
            metavar="A:B",
            help="Set groups or countries against each other, like QE:QT or IT,ES:DE,FR.",
        ),
    ] = None,
) -> None:
    """Test the mean effect across events or countries.

    Example: qeevents pool --country all --maturity 5y
    """
    result = qeevents.pool(
        store,
        events,
        across=across,
        easing=easing,
        tightening=tightening,
        contrast=contrast,
        **settings,
    )
    output.show(result)
