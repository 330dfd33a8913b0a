"""The results of a run. Each frame carries enough context to be shown alone, filtered or not."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, Self

import pandas as pd

from qeevents.base.caller import option
from qeevents.base.errors import UsageError
from qeevents.base.notes import Note
from qeevents.base.results import Result
from qeevents.base.text import listing
from qeevents.models.purchase_limits.frames import side_by_side
from qeevents.models.purchase_limits.notes import spans_differ

_ANALYSIS = "purchase_limits"
_WITH_INCOME = ("summary", "totals", "income", "reserves")
_KEYS = ("month", "year", "issuer")


@dataclass(frozen=True, eq=False)
class PurchaseRun:
    """The results of a scenario. The column `assumed` names the assumed inputs behind a row.

    A month is dated on its last day. `summary` has one row per issuer and `totals` one per kind
    of issuer; `purchases` and `holdings` one per month and issuer; `income` one per year and
    issuer; `run_off` and `reserves` one per month; `headroom` (room under the limits) and `record`
    (against the ECB's figures) one per month and country. `record` is None unless the ECB's files
    were given as `actual`. `list_notes` of any of them gives the notes as data.
    """

    analysis: ClassVar[str] = _ANALYSIS

    title: str
    summary: pd.DataFrame
    totals: pd.DataFrame
    purchases: pd.DataFrame
    holdings: pd.DataFrame
    income: pd.DataFrame
    run_off: pd.DataFrame
    reserves: pd.DataFrame
    assumptions: pd.DataFrame
    notes: tuple[str, ...] = ()
    headroom: pd.DataFrame = field(default_factory=pd.DataFrame)
    record: pd.DataFrame | None = None

    @classmethod
    def of(
        cls,
        tables: Mapping[str, pd.DataFrame],
        scenario: str,
        only: Sequence[str],
        notes: tuple[Note, ...],
        on_income: tuple[Note, ...],
        published_until: str,
    ) -> Self:
        """`only` holds the issuers that were asked for, if not all were.

        `published_until` is the last month whose redemptions the ECB has published, if any.
        """
        summary, months = tables["summary"].set_index("issuer"), tables["run_off"]["month"]
        context = {
            "scenario": scenario,
            "title": _titled(scenario, only),
            "months": [month_of(months.iloc[0]), month_of(months.iloc[-1])],
            "published_until": published_until,
            "opens": bool(summary["opening_bn"].any()),
            "kinds": summary["kind"].to_dict(),
            "limit_months": {
                name: str(day) for name, day in summary["limit_month"].dropna().items()
            },
            "assumptions": tables["assumptions"].to_dict("list"),
        }
        frames = {}
        for name, table in tables.items():
            own = context | {"part": name.replace("_", "-")}
            if name in ("headroom", "record"):
                own["issuers"] = list(table["issuer"].unique())
            frame_notes = notes + on_income if name in _WITH_INCOME else notes
            frames[name] = Result(table, frame_notes, analysis=_ANALYSIS, context=own).to_frame()
        return cls(_titled(scenario, only), notes=tuple(map(str, notes + on_income)), **frames)


def comparison(a: PurchaseRun, b: PurchaseRun) -> pd.DataFrame:
    """Put two summaries side by side. Keep each issuer's path, so any subset can be plotted."""
    first, second = Result.of(a.summary), Result.of(b.summary)
    table = side_by_side(first.table, second.table)
    context = {
        "part": "comparison",
        "issuers": list(table["issuer"]),
        "months": first.context["months"],
        "opens": first.context["opens"] or second.context["opens"],
        "runs": [_paths(run) for run in (a, b)],
    }
    notes = tuple(dict.fromkeys(first.notes + second.notes))
    if len(set(starts := [each.context["months"][0] for each in (first, second)])) > 1:
        notes = (spans_differ(*starts), *notes)
    return Result(table, notes, analysis=_ANALYSIS, context=context).to_frame()


def _paths(run: PurchaseRun) -> dict[str, Any]:
    def by_issuer(frame: pd.DataFrame, column: str) -> object:
        return frame.pivot(index="month", columns="issuer", values=column).to_dict("list")

    return {
        "title": run.title,
        "start": str(run.run_off["month"].iloc[0]),
        "purchases_bn": by_issuer(run.purchases, "purchases_bn"),
        "holdings_bn": by_issuer(run.holdings, "holdings_bn"),
    }


def part_of(result: PurchaseRun | Result, name: str | None, default: str) -> Result:
    """Open a run's frame of that name, or check that a frame given alone is that one."""
    if isinstance(result, PurchaseRun):
        if (frame := getattr(result, (name or default).replace("-", "_"))) is None:
            raise UsageError(
                f"The record needs the ECB's breakdown files. Give them with {option('actual')}."
            )
        result = Result.of(frame)
    elif name not in (None, part := result.context["part"]):
        raise UsageError(f"This frame holds the {part} only. For {name!r}, pass a whole run.")
    keys = [key for key in _KEYS if key in result.table]
    if keys and result.table.duplicated(keys).any():
        raise UsageError(
            f"Rows of this frame repeat a {' and '.join(keys)}. Pass one run at a time."
        )
    if "month" in keys:
        return replace(result, table=result.table.sort_values("month", kind="stable"))
    return result


def heading(result: Result) -> str:
    """The scenario's title. It names the issuers if some are left out, since sums then differ."""
    context, table = result.context, result.table
    if context["part"] == "comparison":
        scenario, title, issuers = "Two scenarios", "Two scenarios", context["issuers"]
    else:
        scenario, title, issuers = (
            context["scenario"],
            context["title"],
            context.get("issuers", context["kinds"]),
        )
    left = list(table["issuer"].unique()) if "issuer" in table else issuers
    return str(title) if len(left) == len(issuers) else _titled(scenario, left)


def span(result: Result) -> str:
    """The months that the rows cover."""
    table, (first, last) = result.table, result.context["months"]
    if "month" in table:
        first, last = month_of(table["month"].min()), month_of(table["month"].max())
    elif "year" in table:
        first, last = (
            max(first, f"{table['year'].min()}-01"),
            min(last, f"{table['year'].max()}-12"),
        )
    return f"{first} to {last}"


def valued_at(result: Result) -> str:
    """Purchases count at their market value when bought, which later holdings call their cost."""
    return "cost" if result.context["opens"] else "market value"


def month_of(day: Any) -> str:
    return "" if pd.isna(day) else f"{day:%Y-%m}"


def _titled(scenario: str, only: Sequence[str]) -> str:
    return f"{scenario} ({listing(only)} only)" if only else scenario
