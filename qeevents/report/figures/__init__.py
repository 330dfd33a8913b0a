"""Figures, one module a subject. matplotlib is slow to import, so none is loaded until drawn."""

from collections.abc import Callable
from importlib import import_module
from typing import TYPE_CHECKING

from qeevents.errors import choose

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_FIGURES = {
    "decompose": {"channels": "decomposition.stacked_channels", "curves": "decomposition.curves"},
    "abnormal": {
        "events": "estimates.by_event",
        "curve": "estimates.along_the_curve",
        "countries": "estimates.across_countries",
    },
    "check": {"coverage": "coverage.coverage"},
    "explain": {"placebo": "robustness.placebo_distribution"},
    "persistence": {"paths": "robustness.persistence_paths"},
    "sensitivity": {"ranges": "estimates.sensitivity_ranges"},
}


def drawing(command: str, name: str | None = None) -> "Callable[..., Figure]":
    """Check the name of one of a command's figures now, and import its code when it is called."""
    figures = _FIGURES[command]
    module, function = figures[choose(name or next(iter(figures)), figures, "figure")].split(".")
    return lambda *data: getattr(import_module(f"{__name__}.{module}"), function)(*data)
