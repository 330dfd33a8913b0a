"""The working behind one estimate, in the order in which a reader would redo it."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from qeevents.analyses.explain.compute import DIAGNOSTIC_LAGS, Explanation
from qeevents.analyses.presentation.further_rows import further_rows, further_words
from qeevents.analyses.presentation.stars import ROBUST_TEST
from qeevents.analyses.presentation.tables import footnotes, rows_of
from qeevents.analyses.presentation.words import (
    channel_title,
    in_order,
    method_of,
    method_words,
    subject_title,
    unit_words,
)
from qeevents.base.caller import either
from qeevents.base.results import Result
from qeevents.estimation.method import Method
from qeevents.estimation.volatility import CDS_DECAY, DECAY
from qeevents.output.layout import Number, Row, Table, day, frame_table
from qeevents.output.tables import Tables

_FORMULAS = {
    "quanto": "Quanto = USD less EUR CDS. Iearp = quanto less the benchmark's. Redenomination = "
    "iearp + ISDA basis. Default = the EUR CDS less redenomination. Segmentation = the yield "
    "less all other channels.",
    "isda": "Redenomination = the 2014 CDS less the 2003 one, less any delivery share. Default = "
    "the 2014 CDS less that. Segmentation = the yield less all other channels.",
    "relative": "Quanto = USD less EUR CDS. Redenomination = quanto less the benchmark's. Default "
    "= the EUR CDS less redenomination. Segmentation = the yield less all other channels.",
    "credit": "Credit = the CDS. Segmentation = the yield less all other channels.",
    "spread": "Spread = the yield less the risk-free rate.",
    "none": "The series is not split.",
}


def tabulate(explanation: Explanation, name: str | None = None) -> Tables:
    estimates = Result.of(explanation.estimates)
    found = replace(explanation, estimates=estimates.table)
    extras = {
        each: getattr(found, each)
        for each in ("estimates", "quotes", "coefficients", "diagnostics", "placebos")
    }
    days = replace(estimates, table=found.days, analysis="")
    return Tables(days, lambda: list(_tables(found, method_of(estimates))), extras).pick(name)


def _tables(found: Explanation, method: Method) -> Iterator[Table]:
    yield _days_used(found, method)
    yield _levels(found)
    if not found.coefficients.empty:
        yield _regressions(found.coefficients, method)
    yield _arithmetic(found, method)
    yield _robust_test(found)
    yield _other_tests(found)
    yield _diagnostics(found.diagnostics)


def _days_used(found: Explanation, method: Method) -> Table:
    first = found.estimates.iloc[0]
    days = found.days[found.days["channel"] == found.days["channel"].iloc[0]]
    rows = [
        Row(
            [
                str(role).capitalize(),
                f"{held['day'].min():+d} to {held['day'].max():+d}",
                day(held["date"].min()),
                day(held["date"].max()),
                Number(len(held), 0),
            ]
        )
        for role, held in days.groupby("role", sort=False)
    ]
    notes = [
        method_words(method),
        f"{either('--format csv', '`days`')} lists every day with its regressors.",
    ]
    if "dummy" in days:
        announced = days[(days["role"] == "estimation") & (days["dummy"] == 1)]["date"]
        where = ", ".join(map(day, announced)) or "no day, so it is dropped"
        notes.insert(1, f"In estimation the dummy is 1 on {where}.")
    event = " ".join(filter(None, [day(first["date"]), first["label"]]))
    title = f"1. Days used: {subject_title(found.estimates)}, {event}"
    return Table("days used", title, ["Role", "Days", "From", "To", "Count"], rows, notes)


def _levels(found: Explanation) -> Table:
    quotes, first = found.quotes, found.estimates.iloc[0]
    rows = [Row(["Date", *(f"{date:%m-%d}" for date in quotes["date"])])] + [
        Row([name if "." in name else channel_title(name), *(Number(v, 3) for v in quotes[name])])
        for name in quotes.columns[2:]
    ]
    header = ["Series", *(f"Day {offset:+d}" if offset else "Day 0" for offset in quotes["day"])]
    notes = [_FORMULAS[first["split"]]]
    if first["channel"] == "price":
        notes.append("Each figure is 100 times the natural logarithm of the quote.")
    if "signalling" in quotes:
        notes.append("Signalling and the term premium are both regressed on the risk-free lag.")
    if "+" in first["curve"]:
        notes.append("Before its first quote, ois.ESTR is EONIA moved by a constant to meet it.")
    return Table(
        "levels", f"2. From quotes to channels, {unit_words(found.estimates)}", header, rows, notes
    )


def _regressions(coefficients: pd.DataFrame, method: Method) -> Table:
    shown = coefficients.assign(
        channel=[channel_title(c, short=True) for c in coefficients["channel"]]
    )
    columns: dict[str, str | tuple[str, int]] = {
        "channel": "Channel",
        "regressor": "Regressor",
        "coefficient": ("coef", 4),
        "se": ("std err", 4),
        "t": ("t", 2),
        "p": ("P>|t|", 3),
        "low": ("[0.025", 3),
        "high": ("0.975]", 3),
    }
    fits = shown.drop_duplicates("channel")
    explained = ", ".join(f"{row.channel} {row.r_squared:.3f}" for row in rows_of(fits))
    kind = "R-squared" if "constant" in method.regressors else "Uncentred R-squared"
    title = "3. OLS regression of each channel's daily change, by statsmodels"
    return frame_table("regressions", title, shown, columns, [f"{kind}: {explained}."])


def _arithmetic(found: Explanation, method: Method) -> Table:
    rows = []
    window = found.days[found.days["role"] == "window"]
    columns = ["change_bp", *method.regressors, "expected_bp", "abnormal_bp"]
    for channel, held in window.groupby("channel", sort=False):
        rows.append(Row([channel_title(str(channel))], "heading"))
        for _, row in held.iterrows():
            cells = (
                Number(row[name], 0 if name in ("dummy", "constant") else 3) for name in columns
            )
            rows.append(Row([day(row["date"]), *cells]))
        total = Number(held["abnormal_bp"].sum(), 3)
        rows.append(Row(["CAR", *[""] * (len(columns) - 1), total], "sum"))
    header = ["Day", *(name.removesuffix("_bp").capitalize() for name in columns)]
    note = "Expected = each regressor times its coefficient. Abnormal = change less expected."
    return Table(
        "arithmetic",
        f"4. From changes to the CAR, {unit_words(found.estimates)}",
        header,
        rows,
        [note],
    )


def _robust_test(found: Explanation) -> Table:
    spreads = _window_length(found) + found.diagnostics.set_index("channel")["leverage"]
    rows, judged = [], ROBUST_TEST.judged(found.estimates)
    for row in rows_of(judged):
        root = spreads.get(row.channel, spreads.mean()) ** 0.5
        se = row.se_robust_bp
        figures = [se / root, root, se, row.car_bp / se, row.low_robust_bp, row.high_robust_bp]
        cells = [ROBUST_TEST.estimate(row, 2), *(Number(each, 2) for each in figures)]
        rows.append(Row([channel_title(row.channel, short=True), *cells, Number(row.p_robust, 3)]))
        rows += further_rows([row], ROBUST_TEST, brackets=False, digits=2)
    notes = [
        f"Sigma is the recent daily deviation, in which each day weighs {DECAY} of the next "
        f"({CDS_DECAY} for CDS). "
        f"S.e. = sigma * root, where root = sqrt({_window_length(found)} + w'w) and w'w is due to "
        "error in the coefficients; the yield's w'w is its channels' mean. p and the 95% interval "
        f"come from z on {len(found.placebos)} placebo days. Stars need the estimate without the "
        "dummy to be significant too.",
        *further_words(judged),
        *footnotes(found.estimates, every=True),
    ]
    header = ["Channel", "CAR", "Sigma", "Root", "S.e.", "z", "Low", "High", "p"]
    title = f"5. Estimates and the robust test, {unit_words(found.estimates)}"
    return Table("estimates", title, header, rows, notes)


def _window_length(found: Explanation) -> int:
    return int((found.days["role"] == "window").sum()) // len(found.diagnostics)


def _other_tests(found: Explanation) -> Table:
    parts = {row.channel: row for row in rows_of(found.diagnostics)}
    rows = []
    for row in rows_of(found.estimates):
        own = parts.get(row.channel)
        variance = [Number(own.residual_variance, 3), Number(own.leverage, 3)] if own else ["", ""]
        tests = [Number(row.se_bp, 2), Number(row.t, 2), Number(row.p, 3), Number(row.p_placebo, 3)]
        estimate = Number(row.car_bp, 2)
        rows.append(Row([channel_title(row.channel), estimate, *variance, *tests]))
    note = (
        f"S.e. = sqrt(s2 * ({_window_length(found)} + w'w)), where s2 is the residual variance. "
        "The yield's CAR is the sum of its channels', and its variance counts their covariances. "
        "Both tests reject too often after a turbulent week."
    )
    header = ["Channel", "CAR", "s2", "w'w", "S.e.", "t", "p", "Placebo p"]
    return Table("t test", "6. The t test and the placebo test", header, rows, [note])


def _diagnostics(diagnostics: pd.DataFrame) -> Table:
    shown = diagnostics.set_index("channel").loc[in_order(diagnostics["channel"])].reset_index()
    shown = shown.assign(
        channel=shown["channel"].map(channel_title), stale=100 * shown["stale_share"]
    )
    columns: dict[str, str | tuple[str, int]] = {
        "channel": "Channel",
        "p_autocorrelation": ("Autocorrelation p", 3),
        "p_normality": ("Normality p", 3),
        "p_arch": ("ARCH p", 3),
        "stale": ("Stale days, %", 0),
    }
    note = (
        f"Ljung-Box and Engle's ARCH test at {DIAGNOSTIC_LAGS} lags, and Jarque-Bera. Where a p is "
        "small, the t test's assumptions fail. Blank: a flat series, or too few rows."
    )
    return frame_table("diagnostics", "7. Diagnostics of the residuals", shown, columns, [note])
