"""The analyses that a study can make, and which of its options go to each."""

from collections.abc import Callable, Mapping
from inspect import Parameter, signature, unwrap
from typing import Any

import qeevents
from qeevents.analyses import ANALYSES
from qeevents.analyses.study.settings import EventListSettings, without_overridden
from qeevents.display import view_of

PRODUCTS = (*ANALYSES, "report")
"""What a study file can make, in the order in which it is made."""

SHARED_OPTIONS = ("adjust", "stars", "notes", "brackets")
"""Settings of a whole study that only some analyses take, so `StudySettings` lacks them."""
PAPER_OPTIONS = {"caption": str, "label": str, "bare": bool, "separate": bool, "notes": str}
"""How any analysis's tables are written, with each option's type."""
SIDE_BY_SIDE = "side_by_side"
NO_FIGURE = "none"

_STARS_OF_EVERY_ANALYSIS = ("robust", "t")

Keywords = dict[str, Any]


def function_of(analysis: str) -> Callable[..., Any]:
    name = "write_report" if analysis == "report" else analysis
    function: Callable[..., Any] = getattr(qeevents, name)
    return function


def parameters_of(analysis: str) -> dict[str, Parameter]:
    """Return every option of an analysis: of its function, its tables and its figure."""
    own = dict(signature(function_of(analysis)).parameters)
    # A keyword that is made from a setting has no annotation, so take the setting's type.
    settings = signature(unwrap(function_of(analysis))).parameters.get("settings")
    for name, declared in settings.annotation.declared().items() if settings else ():
        if own[name].annotation is Parameter.empty:
            own[name] = own[name].replace(annotation=declared.type)
    if analysis == "report":
        return own
    return (
        view_parameters(analysis, "tables")
        | own
        | {"figure": Parameter("figure", Parameter.KEYWORD_ONLY, default=None)}
    )


def view_parameters(analysis: str, part: str) -> dict[str, Parameter]:
    """Return the options of `tabulate` ("tables") or `plot` ("figures") for an analysis."""
    view, choice = view_of(analysis, part), "table" if part == "tables" else "figure"
    _, *options = signature(view).parameters.values()
    return {choice if each.name == "name" else each.name: each for each in options}


def options_for(analysis: str, shared: Mapping[str, Any], own: Mapping[str, Any]) -> Keywords:
    """Combine the study's settings that suit an analysis with its own options, which come first."""
    unsuited = set()
    stars = str(shared.get("stars")).lower()
    if analysis not in ("abnormal", "report") and stars not in _STARS_OF_EVERY_ANALYSIS:
        unsuited.add("stars")
    if "horizons" in own:  # projections have no window
        unsuited.add("window")
    if "series" in own:  # which is not split
        unsuited |= {"split", "risk_free", "shadow_fit", "term_premium", "cds"}
    if "outcome" in own:  # which reads no quotes
        unsuited |= set(shared) - {"group", "by", *EventListSettings.declared()}
    return without_overridden(shared, {*unsuited, *own}) | dict(own)
