from typing import Annotated

from typer import Option

import qeevents
from qeevents.cli.options import Brackets, EventsFile, PlainStars, Store, StudyFlags
from qeevents.cli.output import FigureOutput, TableOutput


def command(
    settings: StudyFlags,
    output: TableOutput,
    picture: FigureOutput,
    store: Store = None,
    events: EventsFile = None,
    before: Annotated[int, Option(metavar="N", help="Start N trading days before day 0.")] = 5,
    after: Annotated[int, Option(metavar="N", help="End N trading days after it.")] = 20,
    stars: PlainStars = None,
    brackets: Brackets = None,
) -> None:
    """Follow the effect from before each event to weeks after.

    Example: qeevents persistence --maturity 5y --plot persistence.png
    """
    from qeevents.analyses.study.events_and_sums import require_estimates

    result = qeevents.persistence(store, events, before=before, after=after, **settings)
    output.show(result, stars=stars, brackets=brackets)
    require_estimates(result)
    picture.show(result, stars=stars)
