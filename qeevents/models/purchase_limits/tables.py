"""The tables of a purchase programme."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from qeevents.base.arguments import choose
from qeevents.base.caller import either
from qeevents.base.results import Result
from qeevents.models.purchase_limits.frames import totals
from qeevents.models.purchase_limits.marks import SUMS, Columns, assumption_words, marked
from qeevents.models.purchase_limits.notes import spans_differ
from qeevents.models.purchase_limits.results import (
    PurchaseRun,
    heading,
    month_of,
    part_of,
    span,
    valued_at,
)
from qeevents.models.purchase_limits.tables_of_one_month import headroom, record
from qeevents.output.layout import Number, Row, Table, frame_table
from qeevents.output.tables import Tables

_MOST_ROWS = 60
_ISSUERS_ACROSS = 8
_SHOWS_AS_ZERO = 0.05
_BOUGHT = "Bought: all purchases, reinvestment included."
_NET = "Net: income less the deposit rate on the reserves that paid for the bonds."


def tabulate(result: PurchaseRun | Result, name: str | None = None) -> Tables:
    """Lay out one of a run's frames, or a comparison."""
    shown = part_of(result, None if name is None else choose(name, _LAYOUTS, "table"), "summary")
    part, extras = shown.context["part"], {}
    if part not in ("assumptions", "comparison"):
        extras["assumptions"] = pd.DataFrame(shown.context["assumptions"], dtype=str)
    lay_out = _comparison if part == "comparison" else _LAYOUTS[part]
    return Tables(shown, lambda: list(lay_out(shown)), extras)


def _comparison(result: Result) -> Iterator[Table]:
    columns: Columns = {
        "issuer": "Issuer",
        "a_purchases_bn": ("A bought, bn", 1),
        "b_purchases_bn": ("B bought, bn", 1),
        "a_income_mn": ("A income, mn", 0),
        "b_income_mn": ("B income, mn", 0),
        "a_limit_month": "A limit",
        "b_limit_month": "B limit",
    }
    frame, (a, b) = result.table, result.context["runs"]
    title = f"{heading(result)} to {result.context['months'][1]}, euros at {valued_at(result)}"
    notes = [
        f"A: {a['title']}. B: {b['title']}.",
        *map(str, spans_differ.only(result.notes)),
        f"{_BOUGHT} Limit: the first month in which one binds.",
    ]
    table = marked("comparison", title, frame, columns, notes)
    sums = [
        Number(frame[name].sum(), shown[1])
        for name, shown in columns.items()
        if isinstance(shown, tuple)
    ]
    yield replace(table, rows=[*table.rows, Row([SUMS["all"], *sums], "sum")])


def _thinned(frame: pd.DataFrame, in_full_until: str = "") -> tuple[pd.DataFrame, list[str]]:
    """Cut a long table of monthly levels down to each December and the last month."""
    if len(frame) <= _MOST_ROWS:
        return frame, []
    kept = (frame["month"].dt.month == 12) | (frame["month"] == frame["month"].max())
    kept |= frame["month"].map(month_of) <= in_full_until
    each = f"After {in_full_until}, each" if in_full_until else "Each"
    whole = either("--format csv", "the frame")
    return frame[kept], [f"{each} December and the last month are shown; {whole} has all months."]


def _summary(result: Result) -> Iterator[Table]:
    summary, kinds = result.table, totals(result.table)
    opens, buys = bool(summary["opening_bn"].any()), bool(summary["target_bn"].any())
    columns, notes = _summary_columns(opens, buys or not opens)
    held = kinds["opening_bn"] + kinds["net_purchases_bn"]
    kinds = kinds.assign(issuer=kinds["kind"].map(SUMS), limit="", holdings_bn=held.clip(lower=0))
    sections = [
        pd.concat([summary[summary["kind"] == kind], kinds[kinds["kind"] == kind]])
        for kind in kinds["kind"]
    ]
    # The sum of a single kind would only repeat the sum of all.
    frame = pd.concat(sections if len(sections) > 2 else [summary, sections[-1]])
    title = f"{heading(result)}: {span(result)}, euros at {valued_at(result)}"
    table = marked("summary", title, frame, columns, notes)
    sums = frame["ecb_bn"].isna()
    rows = [
        row._replace(kind="sum") if it else row for row, it in zip(table.rows, sums, strict=True)
    ]
    yield replace(table, rows=rows)


def _summary_columns(opens: bool, buys: bool) -> tuple[Columns, list[str]]:
    """Leave out the columns of opening holdings, or of purchases, where there are none."""
    stocks: Columns = {"opening_bn": ("Opening, bn", 1), "holdings_bn": ("Closing, bn", 1)}
    flows: Columns = {
        "purchases_bn": ("Bought, bn", 1),
        "shortfall_bn": ("Short, bn", 1),
        "drift_pp": ("Drift, points", 2),
    }
    limits: Columns = {"limit_month": "Binds in", "limit": "Limit"}
    columns: Columns = {
        "issuer": "Issuer",
        **(stocks if opens else {}),
        **(flows if buys else {}),
        "income_mn": ("Income, mn", 0),
        "net_income_mn": ("Net, mn", 0),
        **(limits if buys else {}),
    }
    if opens and buys:  # a terminal is too narrow for all the columns
        columns = {key: it for key, it in columns.items() if key not in ("opening_bn", "drift_pp")}
    on_stocks = "Closing: holdings at the end, at cost. "
    on_flows = f"{_BOUGHT} Short: the part of the target that could not be bought. "
    if not opens:
        on_flows += "Drift: a country's share of purchases beyond reinvestment, less its key. "
    on_income = "Income: what a treasury receives, or the interest on a supranational's bonds."
    return columns, [f"{on_stocks if opens else ''}{on_flows if buys else ''}{on_income} {_NET}"]


def _totals(result: Result) -> Iterator[Table]:
    columns: Columns = {
        "kind": "Issuers",
        "target_bn": ("Target, bn", 1),
        "purchases_bn": ("Bought, bn", 1),
        "shortfall_bn": ("Short, bn", 1),
        "income_mn": ("Income, mn", 1),
        "net_income_mn": ("Net, mn", 1),
    }
    title = f"{heading(result)}: {span(result)}, euros at {valued_at(result)}"
    yield marked(
        "totals", title, result.table.replace({"kind": SUMS}), columns, [f"{_BOUGHT} {_NET}"]
    )


def _purchases(result: Result) -> Iterator[Table]:
    """Months down and issuers across, in as many blocks as it takes."""
    bought = result.table.pivot(index="month", columns="issuer", values="purchases_bn")
    marks = result.table.groupby("issuer", sort=False)["assumed"].first()
    for first in range(0, len(marks), _ISSUERS_ACROSS):
        block = marks.iloc[first : first + _ISSUERS_ACROSS]
        rows = [
            Row([month_of(month), *(Number(amount, 2) for amount in amounts)])
            for month, *amounts in bought[block.index].itertuples()
        ]
        key = assumption_words(block, block.index.to_series())
        title = f"{heading(result)}: monthly purchases, billion euros at market value"
        name = f"purchases {first // _ISSUERS_ACROSS + 1}"
        yield Table(name, title, ["Month", *block.index], rows, ["Reinvestment is included.", *key])


def _holdings(result: Result) -> Iterator[Table]:
    columns: Columns = {
        "month": "Month",
        "issuer": "Issuer",
        "holdings_bn": ("Holdings", 1),
        "mean_maturity_years": ("Maturity, years", 1),
        "eligible_face_bn": ("Eligible", 1),
        "held_face_bn": ("Held", 1),
        "ceiling_face_bn": ("Ceiling", 1),
    }
    frame, notes = _thinned(result.table)
    notes.append(
        "Holdings: all that the programmes hold, at the value paid. At face value: the eligible "
        "debt, the part of it that is held, legacy holdings included, and the most that may be."
    )
    yield marked("holdings", f"{heading(result)}: holdings, billion euros", frame, columns, notes)


def _income(result: Result) -> Iterator[Table]:
    columns: Columns = {
        "year": "Year",
        "issuer": "Issuer",
        "interest_mn": ("Interest", 1),
        "income_mn": ("Income", 1),
        "funding_cost_mn": ("Funding", 1),
        "net_income_mn": ("Net", 1),
    }
    note = (
        "Interest: earned on the issuer's bonds. Income: passed to its treasury, once the ECB's "
        "part is pooled and shared by capital key. An agency's goes to its country; a "
        "supranational's is shown in its own name. Funding: the deposit rate on the reserves that "
        "paid for the bonds, shared in the same way. Net: income less funding."
    )
    title = f"{heading(result)}: income from {span(result)}, million euros"
    yield marked("income", title, result.table, columns, [note])


def _run_off(result: Result) -> Iterator[Table]:
    columns: Columns = {
        "month": "Month",
        "redemptions_bn": ("Redeemed, bn", 1),
        "holdings_bn": ("Holdings, bn", 1),
        "mean_maturity_years": ("Maturity, years", 1),
        "repaid_pct": ("Repaid, %", 1),
    }
    path, published = result.table, result.context["published_until"]
    # The last few million take years to run off, and would show only as rows of zeros.
    path = path.iloc[: int((path["holdings_bn"][::-1].cummax() >= _SHOWS_AS_ZERO).sum()) + 1]
    frame, notes = _thinned(path, published)
    if notes:
        so_far = path["redemptions_bn"].cumsum()[frame.index]
        frame = frame.assign(redemptions_bn=so_far.diff().fillna(so_far))
        notes.append("Redeemed: since the row above.")
    left: Columns = {"pspp_bn": ("Of opening PSPP", 1), "pepp_bn": ("Of opening PEPP", 1)}
    columns = {**columns, **{name: shown for name, shown in left.items() if frame[name].any()}}
    notes.append(
        "Repaid: redemptions as a share of opening holdings and all purchases so far, "
        "reinvestment included."
    )
    if published:
        notes.append(
            f"Until {published}, total redemptions of opening holdings are the ECB's figures."
        )
    premiums = frame[["pspp_amortised_bn", "pepp_amortised_bn"]].iloc[0].sum()
    if premiums:
        notes.append(
            f"Holdings leave out {premiums:,.1f} bn of premiums that are already amortised."
        )
    title = f"{heading(result)}: run-off, euros at {'amortised ' * bool(premiums)}cost"
    yield marked("run-off", title, frame, columns, notes)


def _reserves(result: Result) -> Iterator[Table]:
    columns: Columns = {
        "month": "Month",
        "deposit_rate_pct": ("Rate, %", 2),
        "reserves_bn": ("Reserves, bn", 1),
        "income_to_date_mn": ("Income, mn", 1),
        "public_reserves_bn": ("Public reserves, bn", 1),
        "public_income_to_date_mn": ("Public income, mn", 1),
    }
    frame, notes = _thinned(result.table)
    notes.append(
        "Income is summed from the start; below zero it is a cost. Reserves start at the opening "
        "holdings, grow by the whole announced amount, bought or not, and fall only as public "
        "bonds run off. Public reserves are those that paid for the public bonds held."
    )
    title = f"{heading(result)}: income on excess reserves at the deposit rate, euros"
    yield marked("reserves", title, frame, columns, notes)


def _assumptions(result: Result) -> Iterator[Table]:
    columns: Columns = {"assumption": "Assumption", "input": "Input", "issuers": "Issuers"}
    title = f"{heading(result)}: inputs that are assumed, not published"
    reasons = zip(result.table["assumption"], result.table["why"], strict=True)
    notes = [f"{name}. {why}" for name, why in reasons if why]
    yield frame_table("assumptions", title, result.table, columns, notes)


_LAYOUTS = {
    "summary": _summary,
    "totals": _totals,
    "purchases": _purchases,
    "holdings": _holdings,
    "income": _income,
    "run-off": _run_off,
    "reserves": _reserves,
    "assumptions": _assumptions,
    "headroom": headroom,
    "record": record,
}
