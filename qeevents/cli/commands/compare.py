import qeevents
from qeevents.cli.options import EventsFile, PlainStars, Store, StudyFlags
from qeevents.cli.output import TableOutput


def command(
    settings: StudyFlags,
    output: TableOutput,
    store: Store = None,
    events: EventsFile = None,
    stars: PlainStars = None,
) -> None:
    """Set your estimates beside those of Neves (2025).

    Example: qeevents compare --maturity 5y
    """
    from qeevents.analyses.study.events_and_sums import require_estimates

    result = qeevents.compare(store, events, **settings)
    output.show(result, stars=stars)
    require_estimates(result)
