from typing import Annotated

from typer import Option

from qeevents.cli.options import Adjust, Stars, StudyOptions
from qeevents.cli.output import TableOutput


def command(
    options: StudyOptions,
    output: TableOutput,
    adjust: Adjust = None,
    stars: Stars = "t",
    shape: Annotated[
        str, Option(metavar="NAME", help="The table's shape: channels, maturities, sums or detail.")
    ] = "channels",
) -> None:
    """Estimate each channel's abnormal change at every event.

    Example: qeevents abnormal --maturity 5y
    """
    from qeevents.report.tables.abnormal import abnormal_output, parse_layout
    from qeevents.study.abnormal import abnormal, require_estimates

    study = options.open()
    layout = parse_layout(study.method, shape, stars, adjusted=bool(adjust))
    result = abnormal(study, adjust)
    output.emit(abnormal_output(result, layout))
    require_estimates(result.table)
