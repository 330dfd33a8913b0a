from typing import Annotated

from typer import Option

import qeevents
from qeevents.base.arguments import choose
from qeevents.cli.options import EventsFile, PlainStars, Store, StudyFlags
from qeevents.cli.output import FigureOutput, TableOutput


def command(
    settings: StudyFlags,
    output: TableOutput,
    picture: FigureOutput,
    store: Store = None,
    events: EventsFile = None,
    grid: Annotated[
        list[str] | None,
        Option(
            metavar="KEY=VALUES",
            help="Set the values of estimation-days, gap, window, model, dummy or delivery-share.",
        ),
    ] = None,
    table: Annotated[
        str | None, Option(metavar="NAME", help="runs: a row for every setting.")
    ] = None,
    stars: PlainStars = None,
) -> None:
    """Show how far each estimate moves with the settings.

    Example: qeevents sensitivity --maturity 5y --grid window=0:1 --grid gap=2,5,20
    """
    from qeevents.analyses.study.events_and_sums import require_estimates

    runs = bool(table and choose(table, ["runs"], "table"))
    settings["grid"] = dict(text.partition("=")[::2] for text in grid or [])
    result = qeevents.sensitivity(store, events, runs=runs, **settings)
    output.show(result, stars=stars)
    require_estimates(result)
    if picture.plot:  # the figure shows the summary, also when the table shows every run
        picture.show(qeevents.sensitivity(store, events, **settings) if runs else result)
