from typing import Annotated

from typer import Argument

from qeevents.cli.options import Store
from qeevents.cli.output import PlainOutput


def command(
    series: Annotated[list[str], Argument(metavar="SERIES...", help="Names or patterns.")],
    output: PlainOutput,
    store: Store = None,
) -> None:
    """Take series out of the store.

    Example: qeevents remove yield.PT.5y "cds.GR.*"
    """
    from qeevents.api.stores import remove_series

    output.show(remove_series(series, store))
