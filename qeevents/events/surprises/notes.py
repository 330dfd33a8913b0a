"""Notes on measured surprises."""

from collections.abc import Sequence
from datetime import date

from qeevents.base.caller import option
from qeevents.base.notes import CAUTION, INFO, Note, kind
from qeevents.base.text import listing


@kind(INFO)
def factors_measured(releases: int, conferences: int, first: date, last: date) -> str:
    return (
        "target, timing, guidance and qe follow Altavilla et al. (2019), on "
        f"{releases} press releases and {conferences} conferences from {first} to {last}. "
        f"Every value depends on that span; the paper's is {option('end', '2018-09-13')}."
    )


@kind(INFO)
def shocks_measured(announcements: int, first: date, last: date, sheet: str) -> str:
    return (
        f"policy and information follow Jarociński and Karadi (2020), on {announcements} "
        f"announcements from {first} to {last}{f' in the sheet {sheet}' if sheet else ''}."
    )


@kind(CAUTION)
def qe_before_purchases(year: int) -> str:
    return (
        f"Before {year}, qe is only what else moved long rates, and no news of QE. Altavilla et "
        f"al. (2019) regress sovereign yields on it only from {year}: to do so too, give "
        f"`regress` {option('start', str(year))}."
    )


@kind(CAUTION)
def shocks_without_shares(days: Sequence[date]) -> str:
    return (
        f"The change in shares is missing on {listing(days)}, so the surprise cannot be split: "
        "policy and information are both 0 there, by the authors' rule."
    )


@kind(CAUTION)
def dated_in_new_york() -> str:
    return (
        "These are New York's dates, with no time of day. The Fed mostly speaks after Europe and "
        "Asia have closed, so there its news falls on day +1: keep that day in the window."
    )


@kind(CAUTION)
def surprises_not_measured(names: Sequence[str], reason: Note) -> str:
    return f"{listing(names[:-1])} and {names[-1]} cannot be measured, as {reason}."


@kind(CAUTION)
def window_absent(window: str) -> str:
    return f"the file has no changes over the {window} window"


@kind(CAUTION)
def too_few_around_crisis(before: int, since: int, needed: int, crisis: date) -> str:
    return (
        f"they need {needed} complete meetings on each side of {crisis}, and there are {before} "
        f"before and {since} since"
    )


@kind(CAUTION)
def too_few_announcements(count: int, needed: int) -> str:
    return f"they need {needed} announcements with rates and shares, and there are {count}"


@kind(CAUTION)
def changes_too_alike(still: Sequence[str]) -> str:
    return f"there is no movement in {listing(still)}" if still else "the columns all move as one"
