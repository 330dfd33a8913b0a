"""The settings over which `sensitivity` repeats each estimate."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from math import prod
from typing import Any

from qeevents.base.arguments import choose, words
from qeevents.base.caller import option
from qeevents.base.errors import UsageError
from qeevents.channels.selection import Selection
from qeevents.estimation.method import DUMMY_SETTINGS, MODELS, Method, Window, parse_window

MOST_SETTINGS = 20_000


@dataclass(frozen=True)
class SettingsGrid:
    """The values that each choice takes. A study's own are always added."""

    estimation_days: Sequence[int] = (40, 60, 120)
    gap: Sequence[int] = (3, 5, 10)
    window: Sequence[Window] = (Window(0, 0), Window(0, 1), Window(0, 2), Window(-1, 1))
    model: Sequence[str] = ("ar1", "none", "mean")
    dummy: Sequence[str] = ("forecast", "fit-only", "exclude")
    delivery_share: Sequence[float] = (0.0, 0.1, 0.2)


def parse_grid(given: object) -> SettingsGrid:
    if not isinstance(given, Mapping | None):
        raise UsageError(f"The grid is {given!r}. Give one like {option('grid', {'gap': 10})}.")
    parsers: dict[str, Callable[[str], Any]] = {
        "estimation-days": int,
        "gap": int,
        "window": parse_window,
        "model": lambda word: choose(word, MODELS, "model"),
        "dummy": lambda word: choose(word, DUMMY_SETTINGS, "dummy setting"),
        "delivery-share": lambda word: Selection(delivery_share=float(word)).delivery_share,
    }
    values = {}
    for key, texts in (given or {}).items():
        name = choose(str(key).replace("_", "-"), parsers, "grid key")
        try:
            values[name.replace("-", "_")] = [parsers[name](word) for word in _values(texts)]
        except ValueError:
            raise UsageError(f"The grid's {name} must be numbers, as in gap=3,5,10.") from None
    grid = SettingsGrid(**values)
    if (size := prod(max(len(set(each)), 1) for each in vars(grid).values())) > MOST_SETTINGS:
        raise UsageError(
            f"This grid has {size:,} settings, and the limit is {MOST_SETTINGS:,}. Give fewer "
            f"values, or fix a key at one, as in {option('grid', {'gap': 5})}."
        )
    return grid


def _values(given: object) -> list[str]:
    """A window may be a pair, as in [(0, 1), (0, 2)]."""
    listed = given if isinstance(given, list | tuple) else words(given)
    return words(":".join(words(v)) if isinstance(v, list | tuple) else v for v in listed)


def _dummy_setting(method: Method) -> str:
    return "none" if method.model == "none" and not method.exclude_events else method.dummy


def grid_methods(own: Method, grid: SettingsGrid) -> list[Method]:
    """List the distinct methods on the grid, the study's own first."""
    # With no model, a dummy has no meaning, and only leaving out events' days changes anything.
    has_own = own.model != "none" or own.exclude_events
    dummies = ([*grid.dummy, own.dummy] if has_own else list(grid.dummy)) or ["forecast"]
    models = [own.model, *grid.model, *(["market"] if own.market else [])]
    methods = {describe(own): own}
    lengths = [own.estimation_days, *grid.estimation_days]
    choices: list[Sequence[Any]] = [
        lengths,
        [own.gap, *grid.gap],
        [own.window, *grid.window],
        models,
        dummies,
    ]
    for days, gap, window, model, dummy in product(*map(dict.fromkeys, choices)):
        constant = own.constant and model == "ar1"
        method = Method(Window(), days, gap, model, own.market, constant, **DUMMY_SETTINGS[dummy])
        # A window that starts early pushes the estimation days back, to keep clear of it.
        method = replace(method, window=window, gap=max(gap, 1 - window.first))
        methods.setdefault(describe(method), method)
    return list(methods.values())


SETTINGS = ("estimation_days", "gap", "window", "model", "dummy", "delivery_share")


def describe(method: Method) -> tuple[int, int, str, str, str]:
    return (
        method.estimation_days,
        method.gap,
        str(method.window),
        method.model,
        _dummy_setting(method),
    )
