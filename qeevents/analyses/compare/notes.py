"""Notes on where a study, or our reading of the thesis, differs from the thesis."""

from qeevents.base.notes import CAUTION, INFO, kind


@kind(CAUTION)
def unlike_the_thesis(differing: str) -> str:
    how = {
        "settings": "these estimates do not use its settings, which are our defaults",
        "events": "other events are listed than in its tables, and that changes the dummy",
    }
    return f"Unlike in the thesis, {how[differing]}."


@kind(INFO)
def published_maturity_assumed(maturity: str) -> str:
    return f"The maturity of table A11 was taken to be {maturity}."


@kind(INFO)
def published_tables_differ() -> str:
    return "Table A7 prints the QT sum at 6m as 1, used here; table A5 has it as -1."
