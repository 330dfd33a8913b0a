"""Tables, figures and notes of any result, for Python and for the command line alike."""

from collections.abc import Callable, Mapping
from functools import partial
from inspect import signature
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

import pandas as pd

from qeevents.analyses import ANALYSES
from qeevents.analyses.presentation.several_results import side_by_side
from qeevents.base.arguments import given_or, refuse_unknown
from qeevents.base.errors import UsageError
from qeevents.base.results import Result, has_note_column, refuse_rounded
from qeevents.output.paper import Paper
from qeevents.output.tables import Tables

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PACKAGES = {name: analysis.package for name, analysis in ANALYSES.items()} | {
    "optimal_exit": "qeevents.models.optimal_exit",
    "purchase_limits": "qeevents.models.purchase_limits",
    "shadow_rate": "qeevents.models.shadow_rate",
    "surprises": "qeevents.events.surprises",
}
_VIEWS = {
    "tables": {name: f"{package}.tables:tabulate" for name, package in _PACKAGES.items()}
    | {
        "events": "qeevents.events.tables:tabulate",
        "load": "qeevents.api.store_tables:tabulate_load",
        "quotes": "qeevents.api.store_tables:tabulate_quotes",
        "series": "qeevents.api.store_tables:tabulate_series",
        "undo": "qeevents.api.store_tables:tabulate_undo",
        "run": "qeevents.batch.running:tabulate",
    },
    "figures": {
        name: f"{package}.figures:plot"
        for name, package in _PACKAGES.items()
        if name not in ANALYSES or ANALYSES[name].has_figures
    },
}
"""The function that shows each kind of result. It is imported only when it is needed."""


def tabulate(
    result: object,
    table: str | None = None,
    *,
    caption: str | None = None,
    label: str | None = None,
    bare: bool | None = False,
    **options: Any,
) -> Tables:
    """Lay a result out as its command does.

    What is returned prints, shows itself in a notebook, and has `to_latex()`, `to_markdown()`
    and `save(path)`.

    Parameters
    ----------
    result
        What any qeevents function returned. A frame's rows may have been filtered or sorted.
        Or a dict from names to several frames, which are then set side by side.
    table
        Which table, where there are several. For `abnormal`: "channels" (the default),
        "maturities", "countries", "sums" or "detail". For others, as their command's `--table`.
        Side by side, one channel, such as "yield". Default there: a table for each.
    caption, label
        The caption, and the label that LaTeX cites it by. Default: the table's title, and none.
    bare
        In LaTeX, give only the tabular, for a float of your own. Default: False.
    **options
        Other choices of layout, such as `stars="t"`, `brackets="p"` and `notes="all"` for a
        study, and `full=True` for `check`. For any result, `notes="paper"` leaves out advice on
        options, as LaTeX always does, and `notes="none"` leaves out every note.

    Returns
    -------
    Tables
        An object that prints as text, and that can be saved in any format.

    Examples
    --------
    >>> tables = qeevents.tabulate(qeevents.abnormal(maturity="5y"), "detail")
    >>> tables.save("detail.tex")
    """
    notes = options.pop("notes", None)
    paper = Paper(
        caption, label, given_or("bare", bare, False), "brief" if notes is None else notes
    )
    every_note = {"notes": "all"} if paper.notes.lower() == "all" else {}
    if isinstance(result, Mapping):
        opened_by_name = {str(name): _opened(each) for name, each in result.items()}
        return side_by_side(opened_by_name, table, options | every_note, _tables).for_paper(paper)
    return _tables(_opened(result), table, options | every_note).for_paper(paper)


def _tables(opened: Any, table: str | None, options: dict[str, Any]) -> Tables:
    if "notes" not in signature(view_of(opened.analysis, "tables")).parameters:
        options = {name: each for name, each in options.items() if name != "notes"}
    tables: Tables = _view(opened, "tables", table, options)()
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

    Returns
    -------
    matplotlib.figure.Figure
        A figure that keeps its style when it is saved or shown.

    Examples
    --------
    >>> qeevents.plot(qeevents.decompose(maturity="5y")).savefig("channels.png")
    """
    from qeevents.output.figure_style import PHONE_WIDTH, WIDTH, styled

    opened = _opened(result)
    drawing = _view(opened, "figures", figure, options)
    width = PHONE_WIDTH if given_or("narrow", narrow, False) else WIDTH
    return styled(drawing, synthetic=getattr(opened, "synthetic", False), width=width)


def list_notes(result: pd.DataFrame) -> pd.DataFrame:
    """Return a result's notes as data, a row a note.

    Parameters
    ----------
    result
        A frame that a qeevents function returned.

    Returns
    -------
    pandas.DataFrame
        One row for each note.

        - `row`: the index of the row that the note is about, or None if it is about the whole
          result.
        - `kind`: its name, which stays the same in later releases.
        - `severity`: "serious", "caution" or "info".
        - `series`, `dates`, `figures`: the facts that it mentions.
        - `text`: its words, which may change.

    Examples
    --------
    >>> table = qeevents.list_notes(qeevents.abnormal(maturity="5y"))
    >>> table["kind"].iloc[0]
    'synthetic'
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


def view_of(analysis: str, part: str) -> Callable[..., Any]:
    """Return the function that makes the "tables" or the "figures" of a kind of result."""
    if analysis not in _VIEWS[part]:
        raise UsageError(f"There are no {part} of {f'`{analysis}`' if analysis else 'this frame'}.")
    view: Callable[..., Any] = resolve_name(_VIEWS[part][analysis])
    return view


def _view(opened: Any, part: str, name: str | None, options: dict[str, Any]) -> Callable[[], Any]:
    """Bind the function that shows a result. It takes a `name` if it offers a choice."""
    analysis = opened.analysis
    view = view_of(analysis, part)
    known = list(signature(view).parameters)[1:]
    if name is not None and "name" not in known:
        raise UsageError(f"`{analysis}` has no {part} to choose among. Leave {name!r} out.")
    refuse_unknown(options, known)
    given = {key: value for key, value in {"name": name, **options}.items() if value is not None}
    if "events" in known:
        from qeevents.api.events import listed_events

        given["events"] = listed_events(given.get("events"))
    return partial(view, opened, **given)
