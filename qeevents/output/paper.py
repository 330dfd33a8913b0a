"""What a table needs to go into a paper: a caption, a label, and notes that are for its reader."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from qeevents.base.arguments import checked, choose
from qeevents.base.caller import SPELT_OPTION, option
from qeevents.base.errors import UsageError

if TYPE_CHECKING:
    from qeevents.output.layout import Table

NOTES = ("brief", "all", "paper", "none")
_LABEL = re.compile(r"[A-Za-z0-9:._/+-]+")
_SENTENCE_END = re.compile(r"(?<=[.?]) (?=[^a-z]|[a-z_]+=)")
_CLAUSE_START = re.compile(r"[;:] |, (?:so|and|or) ")


@dataclass(frozen=True)
class Paper:
    """`bare` keeps only LaTeX's tabular. `notes` may be "paper", with no advice, or "none"."""

    caption: str | None = None
    label: str | None = None
    bare: bool = False
    notes: str = "brief"

    def __post_init__(self) -> None:
        for name in ("caption", "label"):
            if (text := getattr(self, name)) is not None:
                checked(name, text, str)
        checked("bare", self.bare, bool)
        choose(self.notes, NOTES, "choice of notes")
        if self.label is not None and not _LABEL.fullmatch(self.label):
            raise UsageError(
                f"{option('label')} is {self.label!r}. Use only letters, digits and : . _ / + -, "
                "as in tab:main."
            )
        if self.bare and (self.caption or self.label):
            raise UsageError(
                f"A bare tabular has no caption or label. Leave out {option('bare')}, or write "
                "them in your own table around it."
            )

    def applied_to(self, tables: Sequence["Table"]) -> list["Table"]:
        """Give the tables their captions, labels and notes.

        If there are several, each one's name follows the caption and the label. The first also
        answers to the label alone.
        """
        applied: list[Table] = []
        for table, ending in zip(tables, name_endings(tables), strict=True):
            title, notes = table.title, list(table.notes)
            if self.caption:
                notes.insert(0, f"{title}.")  # it has the unit
                title = f"{self.caption} ({table.name})" if ending else self.caption
            if self.notes.lower() in ("paper", "none"):
                notes = without_advice(notes) if self.notes.lower() == "paper" else []
            labels = [f"{self.label}{ending}"] if self.label else []
            if self.label and ending and not applied:
                labels.append(self.label)
            applied.append(replace(table, title=title, notes=notes, labels=labels or table.labels))
        return applied


def name_endings(tables: Sequence["Table"]) -> list[str]:
    """Return what tells several tables' labels and files apart, such as "-IT-5y"."""
    if len(tables) == 1:
        return [""]
    endings: dict[str, str] = {}
    for number, table in enumerate(tables, 1):
        ending = "-" + ("-".join(re.findall(r"[A-Za-z0-9]+", table.name))[:60] or str(number))
        ending += f"-{number}" if ending.lower() in endings else ""
        endings[ending.lower()] = ending
    return list(endings.values())


def without_advice(notes: Iterable[str]) -> list[str]:
    """Take out what tells the user which option to give. A paper's reader has none to give."""
    kept = []
    for note in notes:
        if not SPELT_OPTION.search(note):
            kept.append(note)
        elif text := " ".join(filter(None, map(_before_the_advice, _SENTENCE_END.split(note)))):
            kept.append(text)
    return kept


def _before_the_advice(sentence: str) -> str:
    """Keep the clauses that come before the first one to name an option."""
    if not (named := SPELT_OPTION.search(sentence)):
        return sentence
    starts = [each.start() for each in _CLAUSE_START.finditer(sentence, 0, named.start())]
    return f"{sentence[: starts[-1]]}." if starts else ""
