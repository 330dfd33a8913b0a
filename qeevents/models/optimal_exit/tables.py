"""The optimal-exit model's paths, their summary, and the gains from QE."""

from collections.abc import Iterator

import pandas as pd

from qeevents.base.arguments import choose
from qeevents.base.caller import either
from qeevents.base.errors import UsageError
from qeevents.base.results import Result
from qeevents.models.optimal_exit.economics.solution import HOUSEHOLD_EUR
from qeevents.models.optimal_exit.results import ExitSolution, early_paths
from qeevents.output.layout import Cell, Number, Row, Table, frame_table
from qeevents.output.tables import Tables

TABLES = ("paths", "summary")
_QUARTERS = (1, 2, 3, 4, 6, 8, 12, 16, 20, 30, 40, 60, 80, 100, 150, 200)
_CASES_PER_TABLE = 4
_PATH_COLUMNS: dict[str, str | tuple[str, int]] = {
    "quarter": ("Quarter", 0),
    "output": ("Output", 4),
    "inflation": ("Inflation", 4),
    "holdings": ("Holdings", 2),
    "rate": ("Rate", 3),
    "spread": ("Spread", 3),
    "net_worth": ("Net worth", 3),
    "leverage": ("Leverage", 3),
}
_PATH_UNITS = (
    "Output and net worth: % from the steady state. Inflation, rate and spread: % a year. "
    "Holdings: % of bonds. Leverage: risk-weighted assets over net worth."
)
_PEAKS_AND_TROUGHS = {
    "holdings_peak": ("Peak holdings, % of bonds", 2),
    "holdings_peak_gdp": ("Peak holdings, % of GDP", 2),
    "output_trough": ("Output trough, %", 4),
    "inflation_trough": ("Inflation trough, % a year", 4),
    "output_effect": ("Effect on output, points", 4),
    "inflation_effect": ("Effect on inflation, points", 4),
}
_SPELLS = {"binding": "Leverage limit binds", "at_floor": "Rate at floor", "at_cap": "At the cap"}
_WELFARE = {
    "welfare_eur": "Welfare, euros",
    "gain_eur": "Gain over no QE, euros",
    "cost_eur": "Cost against optimum, euros",
}
_WELFARE_UNIT = f"euros paid once to a household that consumes {HOUSEHOLD_EUR:,} euros a year"
_AGAINST_NO_QE = {"output_effect", "inflation_effect", "gain_eur"}
_NOTABLE_REVERSAL = 0.25
"""A gap of the other sign is shown if it is at least this share of the effect."""


def tabulate(
    result: ExitSolution | Result, name: str | None = None, quarters: int | None = None
) -> Tables:
    """For a solution, show both tables unless one is named. With both, the data are the paths."""
    name = None if name is None else choose(name, TABLES, "table")
    if isinstance(result, ExitSolution):
        if name:
            return tabulate(Result.of(getattr(result, name)), quarters=quarters)
        paths, summary = (tabulate(result, each, quarters) for each in TABLES)
        extras = {"summary": summary.result.table}
        return Tables(paths.result, lambda: [*paths.tables(), *summary.tables()], extras)
    if name not in (None, part := result.context["part"]):
        raise UsageError(f"This frame holds the {part} only. Leave {name!r} out.")
    if part in ("paths", "benchmarks"):
        early = early_paths(result, quarters)
        return Tables(result, lambda: list(_path_tables(result, early)))
    lay_out = {"summary": _summary_tables, "gains": _gains, "scenarios": _scenarios}[part]
    return Tables(result, lambda: list(lay_out(result)))


def _scenarios(result: Result) -> Iterator[Table]:
    columns = {"name": "Name", "title": "Experiment"}
    note = "Run one with: " + either(
        "qeevents exit run NAME", "solve_exit(name) or exit_gains(name)"
    )
    yield frame_table("Scenarios", "Optimal-exit scenarios", result.table, columns, [note])


def _path_tables(result: Result, paths: pd.DataFrame) -> Iterator[Table]:
    """Show later quarters at wider intervals, unless the caller has already selected a few."""
    heading, quarters = result.context["heading"], paths["quarter"]
    if quarters.nunique() == quarters.max() or quarters.nunique() > len(_QUARTERS):
        paths = paths[quarters.isin([quarters.min(), *_QUARTERS, quarters.max()])]
    named = result.context["has_cases"] or "benchmark" in paths
    for name, rows in paths.groupby("case", sort=False):
        title = f"{heading}: {name}" if named else heading
        yield frame_table(str(name), title, rows, _PATH_COLUMNS, _notes(result, _PATH_UNITS))


def _summary_tables(result: Result) -> Iterator[Table]:
    summary = result.table
    notes = [f"Welfare is against the steady state, in {_WELFARE_UNIT}."]
    if (summary["policy"] == "none").all():
        summary = summary.drop(columns=[*_AGAINST_NO_QE, "holdings_peak", "holdings_peak_gdp"])
    else:
        notes.append("An effect is the peak gap from the same economy without QE.")
    parts = -(-len(summary) // _CASES_PER_TABLE)
    across = -(-len(summary) // parts)
    for part in range(parts):
        cases = summary.iloc[part * across : (part + 1) * across]
        yield Table(
            f"Summary {part + 1}" if part else "Summary",
            f"{result.context['heading']}: summary" + (", continued" if part else ""),
            ["", *cases["case"]],
            list(_summary_rows(cases)),
            _notes(result, " ".join(notes)),
        )


def _summary_rows(cases: pd.DataFrame) -> Iterator[Row]:
    def numbers(name: str, digits: int) -> list[Cell]:
        return [Number(value, digits) for value in cases[name].astype(float)]

    for name, (title, digits) in _PEAKS_AND_TROUGHS.items():
        if name in cases:
            yield Row([title, *numbers(name, digits)])
            if (dated := f"{name}_quarter") in cases and cases[dated].notna().any():
                yield Row(["- in quarter", *numbers(dated, 0)], "detail")
            other = name.replace("_effect", "_reversal")
            if (
                other != name
                and (
                    cases[other].abs() > _NOTABLE_REVERSAL * cases[name].abs().clip(lower=1e-3)
                ).any()
            ):
                yield Row(["- widest the other way", *numbers(other, digits)], "detail")
                yield Row(["- in quarter", *numbers(f"{other}_quarter", 0)], "detail")
    for name, title in _SPELLS.items():
        if name == "binding" or (cases[name] != "").any():
            yield Row([f"{title}, quarters", *map(_short_spells, cases[name])])
    for name, title in _WELFARE.items():
        if name in cases and cases[name].notna().any():
            yield Row([title, *numbers(name, 3)])


def _short_spells(spells: str) -> str:
    first, *others = spells.split(", ")
    return f"{first}, ..." if len(spells) > 12 and others else spells or "never"


def _gains(result: Result) -> Iterator[Table]:
    columns: dict[str, str | tuple[str, int]] = {
        "shock": ("Shock", 4),
        "size": ("Size, % of GDP", 1),
        "gain_eur": ("Gain", 3),
        "output_effect": ("Output effect", 4),
        "marginal_gain_eur": ("Marginal gain", 3),
        "marginal_output_effect": ("Marginal output effect", 4),
    }
    units = (
        f"The shock is in goods. Gains are over no QE, in {_WELFARE_UNIT}. Output effects are at "
        "their peak, in percentage points. Marginal: from one more percent of GDP."
    )
    yield frame_table(
        "Gains", result.context["heading"], result.table, columns, _notes(result, units)
    )


def _notes(result: Result, units: str) -> list[str]:
    settings = result.context["settings"]
    return [f"{settings}.", units] if settings else [units]
