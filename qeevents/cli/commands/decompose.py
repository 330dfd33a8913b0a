from qeevents.cli.options import End, SelectionOptions, Start
from qeevents.cli.output import TableOutput


def command(
    options: SelectionOptions, output: TableOutput, start: Start = None, end: End = None
) -> None:
    """Split yields into their channels, day by day.

    Example: qeevents decompose --country IT --from 2022 --out channels.parquet
    """
    from qeevents.readers.dates import parse_span
    from qeevents.report.tables.decomposition import decomposition_output
    from qeevents.study.decomposition import decompose

    span = parse_span(start, end)
    output.emit(decomposition_output(decompose(options.open(), *span)))
