from qeevents.cli.options import SeriesPatterns, Store
from qeevents.cli.output import PlainOutput


def command(
    output: PlainOutput,
    series: SeriesPatterns = None,
    store: Store = None,
) -> None:
    """List the stored series.

    Example: qeevents series "cds.PT.*"
    """
    from qeevents.api.stores import list_series

    output.show(list_series(store, series))
