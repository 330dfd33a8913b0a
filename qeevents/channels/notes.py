"""Notes on why a split was taken or not, and on days whose change cannot be used."""

from collections.abc import Sequence
from datetime import date

from qeevents.base.caller import option
from qeevents.base.notes import CAUTION, INFO, SERIOUS, Note, kind
from qeevents.base.text import listing


@kind(INFO)
def credit_series(series: object) -> str:
    return f"credit is {series}"


@kind(INFO)
def basis_in_dollars(country: str) -> str:
    return f"the ISDA basis of {country} is in USD, not EUR"


@kind(INFO)
def split_not_taken(splits: Sequence[str], reason: Note) -> str:
    *others, last = (f"`{split}`" for split in splits)
    return f"Not {', '.join(others)}{' or ' if others else ''}{last}: {reason}."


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
def relative_to_benchmark(benchmark: str, clause: str) -> str:
    return (
        f"redenomination is measured against {benchmark}, whose own risk it leaves out, "
        f"by CDS of the clause {clause}"
    )


@kind(CAUTION)
def published_premium(curve: str) -> str:
    return (
        f"The term premium is {curve}, and signalling is the risk-free rate less that. Both rest "
        "on its authors' model; the standard errors take that division as given."
    )


@kind(CAUTION)
def premium_of_another_curve(premium: str, curve: str) -> str:
    return f"{premium} is taken off {curve}, though it may have been estimated on another curve."


@kind(SERIOUS)
def benchmark_rolls(series: object, day: date) -> str:
    return f"{series} rolls to another bond on {day}, so that day's change is missing"


@kind(SERIOUS)
def definitions_change(series: object, day: date) -> str:
    return f"{series} passes to the 2014 definitions on {day}, so that day's change is missing"


@kind(INFO)
def relative_gives_more_channels() -> str:
    return f"{option('split', 'relative')} would also separate default from redenomination."
