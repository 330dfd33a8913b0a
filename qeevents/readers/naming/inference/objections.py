"""Reasons, in a column's words or its values, not to take it for the series that it resembles."""

import re
from collections.abc import Sequence

import numpy as np

from qeevents.base.arrays import Floats
from qeevents.base.caller import option
from qeevents.readers.columns import Place
from qeevents.readers.grid import folded
from qeevents.readers.naming.inference import vocabulary as known
from qeevents.readers.naming.inference.evidence import Evidence

NOT_UNDERSTOOD = "not every word of the heading is understood"
DERIVED = "derived from quotes, or of another kind"
_FEWEST_FOR_A_VERDICT = 10
_PROVENANCE = re.compile(
    r"\W*(sources?|fonte|fuente|quelle|download|export|retrieved|extracted|(last )?updated?|start"
    r"|end|frequency|author|copyright|https?|synthetic|date|label|name|code|unit)"
)


class Unnamed(Exception):
    """Why a column gets no name, and the options, with placeholders, that would give it one."""

    def __init__(self, reason: str, wanted: dict[str, str] | None = None) -> None:
        super().__init__(reason)
        self.wanted = wanted or {}

    @property
    def remedy(self) -> str:
        """Spell the options, none of whose values can be pasted; empty if there are none."""
        wanted = self.wanted
        if len(wanted) > 2:  # only a CDS can lack so much, and one option says it all
            return f"give {option('names', {'COLUMN': 'cds.COUNTRY.MATURITY.CURRENCY.CLAUSE'})}"
        options = " and ".join(option(keyword, value) for keyword, value in wanted.items())
        if wanted == {"kind": "KIND"}:
            return f"if these are plain quotes all the same, give {options}"
        return f"give {options}" if options else ""


def check_own_words(evidence: Sequence[Evidence], kind: str) -> None:
    """Every word of a column's own headings must be understood."""
    own = [each for each in evidence if each.is_own]
    for each in own:
        if each.meaning.all("altered") or each.meaning.others(kind):
            raise Unnamed(DERIVED)
    for each in own:
        if not each.understood:
            raise Unnamed(NOT_UNDERSTOOD if each.meaning.names_something else "")
    described = [each for each in evidence if each.clue.place == Place.DESCRIPTION]
    headed = any(each.meaning.words for each in own)
    if (
        described
        and not headed
        and not any(e.lends and e.meaning.names_something for e in described)
    ):
        raise Unnamed(NOT_UNDERSTOOD)


def check_context(evidence: Sequence[Evidence], kind: str, *, vouched: bool) -> None:
    """A title, sheet or file that speaks of changes, spreads or the like may mean this column.

    A heading that itself says "yield" stands against a title of another thing, such as "Spreads",
    but not against one of what was done to yields. A user who has `vouched` for the kind stands
    against a file's name, a long note, and a list such as "Yields and spreads".
    """
    stated = False
    for each in evidence:
        meaning = each.meaning
        if not each.is_own:
            plural = each.clue.place == Place.FILE and known.PLURALS & set(meaning.all("yield"))
            listed = bool(meaning.all("and") or plural) and kind in meaning.kinds
            qualifies = bool(meaning.all("yield", "cds", "ois")) and not listed
            words = meaning.all("altered") + (
                [] if stated and not qualifies else meaning.others(kind)
            )
            excusable = each.is_loose or listed
            if words and not (vouched and excusable):
                wanted = {"kind": "KIND"} if excusable else None
                raise Unnamed(f"{each.clue} speaks of {words[0]!r}", wanted)
        stated |= each.understood and bool(meaning.all("yield", "cds", "ois", "index"))


def check_titles(evidence: Sequence[Evidence]) -> None:
    """If nothing calls these yields, a title in which we know no word may say otherwise."""
    for each in evidence:
        clue = each.clue
        heads_it = clue.place == Place.TITLE and clue.lends and not clue.is_key
        known_words = each.meaning.all("yield", "bond", "rate", "value", "neutral", "filing")
        foreign = each.meaning.all("unknown") and not known_words
        if heads_it and foreign and not _PROVENANCE.match(folded(clue.text)):
            raise Unnamed(f"{clue} is not understood", {"kind": "KIND"})


def doubt_about(values: Floats, *, suspect: bool = False) -> str | None:
    """Say why values, in the order of their dates, are no levels of a quote, if they are not.

    Where words have made them `suspect`, fewer will do.
    """
    if len(values) >= 3 and not values.any():
        return "every value is zero, as in a spread over itself"
    if len(values) < (2 if suspect else _FEWEST_FOR_A_VERDICT):
        return None
    if not suspect and np.isin(values, (-1, 0, 1)).all():
        return "the values are those of a dummy"
    # A level stays near yesterday's, while a change is as far from it as from the usual one.
    restless = np.abs(np.diff(values)).mean() > np.abs(values - np.median(values)).mean()
    both_signs = min(np.mean(values > 0), np.mean(values < 0)) >= 0.1
    return "the values jump about zero, as changes do" if restless and both_signs else None
