from typing import Annotated

from typer import Option

from qeevents.cli.options import End, EventsFile, SelectionOptions, Start
from qeevents.cli.output import FigureOutput, TableOutput


def command(
    options: SelectionOptions,
    output: TableOutput,
    plot: FigureOutput,
    start: Start = None,
    end: End = None,
    figure: Annotated[
        str, Option(metavar="NAME", help="What --plot draws: channels or curves.")
    ] = "channels",
    events: EventsFile = None,
) -> None:
    """Split yields into their channels, day by day.

    Example: qeevents decompose --country IT --from 2022 --out channels.parquet
    """
    from qeevents.api.events import read_events
    from qeevents.readers.dates import parse_span
    from qeevents.report.figures import drawing
    from qeevents.report.tables.decomposition import decomposition_output
    from qeevents.study.decomposition import decompose
    from qeevents.study.events import Events

    span, draw = parse_span(start, end), drawing("decompose", figure)
    result = decompose(options.open(), *span)
    output.emit(decomposition_output(result))
    plot.draw(
        lambda: draw(result.table, Events.of(read_events(events)).listed),
        synthetic=result.synthetic,
    )
