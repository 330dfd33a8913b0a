from qeevents.cli.options import StudyOptions
from qeevents.cli.output import TableOutput


def command(options: StudyOptions, output: TableOutput) -> None:
    """Set your estimates beside those of Neves (2025).

    Example: qeevents compare --maturity 5y
    """
    from qeevents.report.tables.robustness import comparison_output
    from qeevents.study.abnormal import require_estimates
    from qeevents.study.comparison import compare

    result = compare(options.open())
    output.emit(comparison_output(result))
    require_estimates(result.table)
