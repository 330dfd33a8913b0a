"""What an ECB announcement did to a government bond yield, and through which channel.

The names in `__all__` are the public API; all else is private. Each is imported on first use,
so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from qeevents.base.errors import DataError, QeeventsError, UsageError
from qeevents.base.plugins import provide as _provide
from qeevents.base.provenance import traced as _traced

if TYPE_CHECKING:
    from qeevents.api.downloading import download_file, download_quotes
    from qeevents.api.events import list_events, read_events
    from qeevents.api.loading import load, read_quotes
    from qeevents.api.signatures import (
        abnormal,
        check,
        compare,
        decompose,
        explain,
        persistence,
        pool,
        regress,
        sensitivity,
        write_report,
    )
    from qeevents.api.stores import list_series, remove_series, stored_quotes
    from qeevents.api.surprises import surprises
    from qeevents.api.undoing import undo
    from qeevents.batch.running import run_study
    from qeevents.display import list_notes, plot, tabulate
    from qeevents.models.optimal_exit.api import exit_gains, exit_scenarios, solve_exit
    from qeevents.models.purchase_limits.api import compare_purchases, simulate_purchases
    from qeevents.models.shadow_rate.api import (
        ShadowFit,
        balance_sheet_paths,
        fit_shadow_rate,
        read_shadow_fit,
    )

__version__ = "0.1.0"

_provide("shadow_fit", "qeevents.models.shadow_rate.api:open_signalling")

_MODULES = {
    "api.downloading": "download_file download_quotes",
    "api.events": "list_events read_events",
    "api.loading": "load read_quotes",
    "analyses.regress.api": "regress",
    "report.api": "write_report",
    "api.stores": "list_series remove_series stored_quotes",
    "api.studies": "abnormal check compare decompose explain persistence pool sensitivity",
    "api.surprises": "surprises",
    "api.undoing": "undo",
    "batch.running": "run_study",
    "display": "list_notes plot tabulate",
    "models.optimal_exit.api": "exit_gains exit_scenarios solve_exit",
    "models.purchase_limits.api": "compare_purchases simulate_purchases",
    "models.shadow_rate.api": "ShadowFit balance_sheet_paths fit_shadow_rate read_shadow_fit",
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
    "download_file",
    "download_quotes",
    "exit_gains",
    "exit_scenarios",
    "explain",
    "fit_shadow_rate",
    "list_events",
    "list_notes",
    "list_series",
    "load",
    "persistence",
    "plot",
    "pool",
    "read_events",
    "read_quotes",
    "read_shadow_fit",
    "regress",
    "remove_series",
    "run_study",
    "sensitivity",
    "simulate_purchases",
    "solve_exit",
    "stored_quotes",
    "surprises",
    "tabulate",
    "undo",
    "write_report",
]


def __getattr__(name: str) -> object:
    for module, names in _MODULES.items():
        if name in names.split():
            found = getattr(import_module(f"qeevents.{module}"), name)
            if not isinstance(found, type):
                from qeevents.base.options import reading_iterators_once

                # What it returns is then never saved over a file that it came from.
                found = _traced(reading_iterators_once(found))
                found.__module__ = __name__  # where pickle must look for it
            globals()[name] = found
            return found
    raise AttributeError(f"module 'qeevents' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
