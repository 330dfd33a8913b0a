"""Why an event cannot be estimated."""

from datetime import date

from qeevents.base.notes import SERIOUS, Note, kind


@kind(SERIOUS)
def no_common_days() -> str:
    return "the series have no trading day in common"


@kind(SERIOUS)
def data_end(day: date) -> str:
    return f"the data end on {day}"


@kind(SERIOUS)
def data_begin(day: date) -> str:
    return f"the data begin on {day}"


@kind(SERIOUS)
def data_resume(day: date, longest_change: int) -> str:
    return f"the data resume after a break of over {longest_change} days on {day}"


@kind(SERIOUS)
def no_data_between(before: date, after: date) -> str:
    return f"there are no data between {before} and {after}"


@kind(SERIOUS)
def window_cut_short(day: date, resumes: bool) -> str:
    return f"the data {'break off after' if resumes else 'end on'} {day}, before the window does"


@kind(SERIOUS)
def rows_taken_by_events() -> str:
    return "other events' windows take the rest"


@kind(SERIOUS)
def too_few_rows(rows: int, wanted: int, needed: int, cause: Note) -> str:
    return f"only {rows} of {wanted} estimation rows exist and {needed} are needed, as {cause}"
