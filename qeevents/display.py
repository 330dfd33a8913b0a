"""Tables, figures and notes of any result, for Python and for the command line alike.

A result names its analysis. One of the event study is laid out by the function `tabulate` in
`report.tables.<analysis>`, and drawn by `plot` in `report.figures.<analysis>`. A model's are in
its own `tables` and `figures`.
"""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from inspect import signature
from typing import TYPE_CHECKING, Any

import pandas as pd

from qeevents.base.errors import UsageError, refuse_unknown
from qeevents.base.options import given_or
from qeevents.base.results import Result, has_note_column, refuse_rounded
from qeevents.output.tables import Tables

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MODELS = ("optimal_exit", "purchase_limits", "shadow_rate")


def tabulate(result: object, table: str | None = None, **options: Any) -> Tables:
    """Lay a result out as its command does.

    What is returned prints, shows itself in a notebook, and has `to_latex()`, `to_markdown()`
    and `save(path)`.

    Parameters
    ----------
    result
        What any qeevents function returned. A frame's rows may have been filtered or sorted.
    table
        Which table, where there are several. For `abnormal`: "channels" (the default),
        "maturities", "countries", "sums" or "detail". For others, as their command's `--table`.
    **options
        Other choices of layout, such as `stars="t"` and `notes="all"` for a
        study, and `full=True` for `check`.
    """
    opened = _opened(result)
    tables: Tables = _view(opened, "tables", "tabulate", table, options)()
    return tables


def plot(
    result: object, figure: str | None = None, *, narrow: bool | None = False, **options: Any
) -> "Figure":
    """Draw a result as its command does, and return the matplotlib Figure.

    Parameters
    ----------
    result
        What any qeevents function returned. A frame's rows may have been filtered.
    figure
        Which figure, where there are several. For `abnormal`: "events" (the default), "curve" or
        "countries". For `decompose`: "channels" (the default) or "curves". For others, as their
        command's `--figure`.
    narrow
        Draw for one column of a page, or a phone: 4.2 inches wide and not 8. Default: False.
    **options
        The command's other choices, such as the `events` to mark for `decompose`.
    """
    from qeevents.output.figure_style import PHONE_WIDTH, WIDTH, styled

    opened = _opened(result)
    drawing = _view(opened, "figures", "plot", figure, options)
    width = PHONE_WIDTH if given_or("narrow", narrow, False) else WIDTH
    return styled(drawing, synthetic=getattr(opened, "synthetic", False), width=width)


def list_notes(result: pd.DataFrame) -> pd.DataFrame:
    """Return a result's notes as data, a row a note.

    The columns are `row`, `kind`, `severity`, `series`, `dates`, `figures` and `text`. `row` is
    the index of the row that a note is on, and None for one on the whole result.
    """
    if not isinstance(result, pd.DataFrame):
        raise UsageError(
            "Pass a frame that a qeevents function returned; of an explanation, its `estimates`."
        )
    opened = Result.of(result)
    placed: list[tuple[object, Any]] = [(None, opened.all_notes)]
    if has_note_column(opened.table):
        placed += zip(result.index, opened.table["notes"], strict=True)
    rows = [{"row": row, **note.as_data()} for row, notes in placed for note in notes]
    columns = ["row", "kind", "severity", "series", "dates", "figures", "text"]
    return pd.DataFrame(rows, columns=columns, dtype=object)


def _opened(result: object) -> Any:
    opened = Result.of(result) if isinstance(result, pd.DataFrame) else result
    if isinstance(result, pd.DataFrame):
        refuse_rounded(result)
    if not isinstance(getattr(opened, "analysis", None), str):
        raise UsageError(
            f"A {type(result).__name__} is no result. Pass what a qeevents function returned."
        )
    return opened


def _view(
    opened: Any, part: str, function: str, name: str | None, options: dict[str, Any]
) -> Callable[[], Any]:
    """Bind the function that shows a result. It takes a `name` if it has a choice to offer."""
    analysis = opened.analysis
    module = f"models.{analysis}.{part}" if analysis in _MODELS else f"report.{part}.{analysis}"
    if find_spec(f"qeevents.analyses.{analysis}"):
        module = f"analyses.{analysis}.{part}"
    if analysis == "surprises" or (analysis in ("events", "load") and part == "tables"):
        homes = {"surprises": "events.surprises.", "events": "events.", "load": "api.store_"}
        module = homes[analysis] + part
    if not (analysis.isidentifier() and find_spec(f"qeevents.{module}")):
        raise UsageError(f"There are no {part} of {f'`{analysis}`' if analysis else 'this frame'}.")
    view = getattr(import_module(f"qeevents.{module}"), function)
    known = list(signature(view).parameters)[1:]
    if name is not None and "name" not in known:
        raise UsageError(f"`{analysis}` has no {part} to choose among. Leave {name!r} out.")
    refuse_unknown(options, known)
    given = {key: value for key, value in {"name": name, **options}.items() if value is not None}
    if "events" in known:
        from qeevents.api.events import listed_events

        given["events"] = listed_events(given.get("events"))
    return partial(view, opened, **given)
