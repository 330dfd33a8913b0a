"""Notes on which split was taken for a yield, and on what it rests."""

from collections.abc import Sequence
from datetime import date

from qeevents.base.caller import option
from qeevents.base.errors import listing
from qeevents.base.notes import CAUTION, INFO, SERIOUS, Note, kind


@kind(INFO)
def split_taken(
    split: str, curve: str, span: Sequence[date], detail: Note | None, reasons: Sequence[Note]
) -> str:
    against = f" against {curve}" if curve else ""
    days = f", {span[0]} to {span[1]}" if span else ""
    return " ".join(
        [f"split `{split}`{against}{days}{f'; {detail}' if detail else ''}.", *map(str, reasons)]
    )


@kind(INFO)
def credit_series(series: object) -> str:
    return f"credit is {series}"


@kind(INFO)
def basis_in_dollars(country: str) -> str:
    return f"the ISDA basis of {country} is in USD, not EUR"


@kind(INFO)
def split_not_taken(splits: Sequence[str], reason: Note) -> str:
    *others, last = (f"`{split}`" for split in splits)
    return f"Not {', '.join(others)}{' or ' * bool(others)}{last}: {reason}."


@kind(INFO)
def split_lacks(series: Sequence[object]) -> str:
    return f"it lacks {listing(series)}"


@kind(INFO)
def split_lacks_any_cds() -> str:
    return "no CDS is stored"


@kind(INFO)
def split_lacks_a_cds(country: str, maturity: str) -> str:
    return f"it lacks a {maturity} CDS of {country}, in any currency and clause"


@kind(INFO)
def split_lacks_a_pair(series: Sequence[object]) -> str:
    return f"it lacks {listing(series)}, or all four CDS under another clause"


@kind(INFO)
def split_covers_too_little(covered: int, possible: int, counting: str, cause: Note | None) -> str:
    why = f", and {cause}" if cause else ""
    return f"its series cover {covered:,} of {possible:,} {counting}{why}"


@kind(INFO)
def split_needs_the_euro() -> str:
    return "it measures redenomination within the euro area"


@kind(INFO)
def split_needs_g7_or_aaa(countries: Sequence[str]) -> str:
    return (
        f"it holds only for {', '.join(countries)}, as other countries' CDS pay on "
        "redenomination under the 2003 definitions too"
    )


@kind(INFO)
def split_needs_a_curve(country: str) -> str:
    return f"{country} is outside the euro area, so name a curve with {option('risk_free')}"


@kind(INFO)
def split_needs_another_benchmark(country: str) -> str:
    return f"{country} is the benchmark itself, so name another with {option('benchmark')}"


@kind(INFO)
def no_basis_before(day: date) -> str:
    return f"there is no ISDA basis before {day}, when the 2014 definitions began"


@kind(INFO)
def not_yet_in_the_euro(country: str, day: date) -> str:
    return f"{country} took the euro on {day}, and has no euro risk-free rate before"


@kind(CAUTION)
def earlier_days_left_out(reason: Note) -> str:
    return f"earlier days are left out, as {reason}."


@kind(CAUTION)
def relative_to_benchmark(benchmark: str, clause: str) -> str:
    return (
        f"redenomination is measured against {benchmark}, whose own risk it leaves out, "
        f"by CDS of the clause {clause}"
    )


@kind(CAUTION)
def spliced(series: object, day: date) -> str:
    return f"before {day}, {series} quotes a 2003 contract, so that day's step is no news."


@kind(SERIOUS)
def other_currency(curve: str, until: date | None) -> str:
    return (
        f"{curve} is a rate of another currency{f' before {until}' if until else ''}, so the "
        "spread over it is not a price of credit or redenomination risk."
    )


@kind(SERIOUS)
def one_curve_for_several_currencies(curve: str) -> str:
    return f"These countries have different currencies, yet {curve} is the risk-free rate of all."


@kind(INFO)
def studied_alone(series: object, unit: str) -> str:
    return f"{series} is studied alone, in {unit}."


@kind(CAUTION)
def published_premium(curve: str) -> str:
    return (
        f"The term premium is {curve}, and signalling is the risk-free rate less that. Both rest "
        "on its authors' model; the standard errors take that division as given."
    )


@kind(CAUTION)
def premium_of_another_curve(premium: str, curve: str) -> str:
    return f"{premium} is taken off {curve}, though it may have been estimated on another curve."


@kind(INFO)
def estr_carried_back() -> str:
    return "before its first quote, €STR is carried back by EONIA's changes."


@kind(CAUTION)
def delivery_share_unused() -> str:
    return "this split has no ISDA basis, so the delivery share does nothing."


@kind(INFO)
def only_market_days(series: object) -> str:
    return f"only days on which {series} has a quote are used."


@kind(CAUTION)
def assumed_when_loading(file: str, assumption: str) -> str:
    return f"when loading {file}, {assumption}."


@kind(CAUTION)
def division_rests_on_a_model() -> str:
    return (
        "The division of the risk-free rate into signalling and term premium rests on the "
        "shadow-rate model and its fit; the standard errors take that division as given."
    )


@kind(CAUTION)
def nothing_to_divide() -> str:
    return "With the split `none` there is no risk-free rate for the fit to divide."


@kind(CAUTION)
def too_sparse_to_study(spacing: str) -> str:
    return f"the quotes are {spacing}, too sparse for an event study."


@kind(CAUTION)
def passed_over(reason: str) -> str:
    return f"passed over. {reason}"


@kind(CAUTION)
def passed_over_for_no_estimate(reason: Note) -> str:
    return f"passed over, as no event can be estimated; for the first, {reason}."
