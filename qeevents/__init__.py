"""What an ECB announcement did to a government bond yield, and through which channel.

The names in `__all__` are the public API, and everything else is private. Each name is imported
when it is first used, so that the command line starts quickly.
"""

from pkgutil import resolve_name
from typing import TYPE_CHECKING

from qeevents.analyses import ANALYSES as _ANALYSES
from qeevents.base.version import __version__ as __version__

if TYPE_CHECKING:
    from qeevents.signatures import *  # noqa: F403

_NAMES_BY_MODULE = {
    **{f"{analysis.package}.api": name for name, analysis in _ANALYSES.items()},
    "qeevents.api.downloading": "download_file download_quotes",
    "qeevents.api.events": "list_events read_events",
    "qeevents.api.loading": "load read_quotes",
    "qeevents.api.stores": "list_series remove_series stored_quotes undo",
    "qeevents.api.surprises": "surprises",
    "qeevents.base.errors": "QeeventsError DataError UsageError "
    "QeeventsWarning BackupWarning ConvergenceWarning DataWarning",
    "qeevents.batch.running": "run_study",
    "qeevents.display": "list_notes plot tabulate",
    "qeevents.models.optimal_exit.api": "exit_gains exit_scenarios solve_exit",
    "qeevents.models.purchase_limits.api": "compare_purchases simulate_purchases",
    "qeevents.models.shadow_rate.api": "ShadowFit balance_sheet_paths fit_shadow_rate "
    "read_shadow_fit",
    "qeevents.report.api": "write_report",
}
_MODULE_OF = {name: module for module, names in _NAMES_BY_MODULE.items() for name in names.split()}

# Editors and type checkers read the generated signatures.pyi instead.
if not TYPE_CHECKING:
    __all__ = sorted(_MODULE_OF)

    def __getattr__(name: str) -> object:
        if name not in _MODULE_OF:
            raise AttributeError(f"module 'qeevents' has no attribute {name!r}")
        found = resolve_name(f"{_MODULE_OF[name]}:{name}")
        if not isinstance(found, type):
            from qeevents.base.arguments import reading_iterators_once
            from qeevents.base.guard import logging_files

            found = logging_files(reading_iterators_once(found))
            found.__module__ = __name__  # pickle looks for the function here
        globals()[name] = found
        return found

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
