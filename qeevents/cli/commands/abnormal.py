from typing import Annotated

from typer import Option

from qeevents.cli.options import Adjust, Stars, StudyOptions
from qeevents.cli.output import FigureOutput, TableOutput


def command(
    options: StudyOptions,
    output: TableOutput,
    plot: FigureOutput,
    adjust: Adjust = None,
    stars: Stars = "t",
    table: Annotated[
        str, Option(metavar="NAME", help="Lay it out as: channels, maturities, sums or detail.")
    ] = "channels",
    figure: Annotated[
        str, Option(metavar="NAME", help="What --plot draws: events, curve or countries.")
    ] = "events",
) -> None:
    """Estimate each channel's abnormal change at every event.

    Example: qeevents abnormal --maturity 5y
    """
    from qeevents.report.figures import drawing
    from qeevents.report.tables.abnormal import abnormal_output, parse_layout
    from qeevents.study.abnormal import abnormal, require_estimates

    draw = drawing("abnormal", figure)
    study = options.open()
    layout = parse_layout(study.method, table, stars, adjusted=bool(adjust))
    result = abnormal(study, adjust)
    output.emit(abnormal_output(result, layout))
    require_estimates(result.table)
    plot.draw(lambda: draw(result.table), synthetic=result.synthetic)
