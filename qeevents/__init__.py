"""What an ECB announcement did to a government bond yield, and through which channel.

The names in `__all__` are the public API; all else is private. Each is imported on first use,
so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from qeevents.errors import DataError, QeeventsError, UsageError

if TYPE_CHECKING:
    from qeevents.api.downloading import download_quotes
    from qeevents.api.events import read_events
    from qeevents.api.exit import exit_gains, exit_scenarios, solve_exit
    from qeevents.api.limits import compare_purchases, simulate_purchases
    from qeevents.api.loading import load, read_quotes
    from qeevents.api.reporting import write_report
    from qeevents.api.shadow import ShadowFit, balance_sheet_paths, fit_shadow_rate, read_shadow_fit
    from qeevents.api.stores import stored_quotes
    from qeevents.api.studies import (
        abnormal,
        check,
        compare,
        decompose,
        explain,
        persistence,
        pool,
        sensitivity,
    )

__version__ = "0.1.0"

_MODULES = {
    "downloading": ("download_quotes",),
    "events": ("read_events",),
    "exit": ("exit_gains", "exit_scenarios", "solve_exit"),
    "limits": ("compare_purchases", "simulate_purchases"),
    "shadow": ("ShadowFit", "balance_sheet_paths", "fit_shadow_rate", "read_shadow_fit"),
    "loading": ("load", "read_quotes"),
    "stores": ("stored_quotes",),
    "reporting": ("write_report",),
    "studies": (
        "abnormal",
        "check",
        "compare",
        "decompose",
        "explain",
        "persistence",
        "pool",
        "sensitivity",
    ),
}

__all__ = [
    "DataError",
    "QeeventsError",
    "ShadowFit",
    "UsageError",
    "abnormal",
    "balance_sheet_paths",
    "check",
    "compare",
    "compare_purchases",
    "decompose",
    "download_quotes",
    "exit_gains",
    "exit_scenarios",
    "explain",
    "fit_shadow_rate",
    "load",
    "persistence",
    "pool",
    "read_events",
    "read_quotes",
    "read_shadow_fit",
    "sensitivity",
    "simulate_purchases",
    "solve_exit",
    "stored_quotes",
    "write_report",
]


def __getattr__(name: str) -> object:
    for module, names in _MODULES.items():
        if name in names:
            return getattr(import_module(f"qeevents.api.{module}"), name)
    raise AttributeError(f"module 'qeevents' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
