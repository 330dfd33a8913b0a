"""What `tabulate` returns, and every command prints: tidy data with its tables."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

import pandas as pd

from qeevents.base.caller import option
from qeevents.base.errors import choose, listing
from qeevents.base.files import write_whole
from qeevents.base.notes import Note
from qeevents.base.paths import PathLike, user_path
from qeevents.base.results import SYNTHETIC_NOTICE, Result, worded
from qeevents.output.formats import CAPTIONED, choose_format, render
from qeevents.output.layout import Table, frame_table


@dataclass(frozen=True, repr=False)
class Tables:
    """A result laid out for people. It prints, and shows itself in a notebook.

    Machine formats write `result.table`; the others, `tables`.
    `tables` is a function so that a long CSV never pays for a layout that nobody will see.
    `extras` are further tidy tables, which JSON and workbooks have room for.
    """

    result: Result
    tables: Callable[[], Sequence[Table]]
    extras: Mapping[str, pd.DataFrame] = field(default_factory=dict)
    appendix: Mapping[str, pd.DataFrame] = field(default_factory=dict)
    """Like `extras`, but last in a workbook."""
    brief: bool = False
    """Whether the notes on the whole result are cut to a few of each kind."""

    @property
    def said(self) -> list[str]:
        """The notes on the whole result, as a person should get them."""
        notes = self.result.notes
        return briefly(notes) if self.brief else [note.text for note in notes]

    def pick(self, name: str | None) -> "Tables":
        """Put one of the extras in the place of the main data, and show it as it is."""
        if name is None:
            return self
        frames = self.extras
        name = choose(name, frames, "table")
        frame = worded(frames[name])
        columns: dict[str, str | tuple[str, int]] = {
            column: (column, 4 if kind.kind == "f" else 0) if kind.kind in "fi" else column
            for column, kind in zip(frame.columns, frame.dtypes, strict=True)
        }
        shown = replace(self.result, table=frames[name], analysis="")
        return Tables(shown, lambda: [frame_table(name, name.capitalize(), frame, columns)])

    def caption(self, table: Table) -> str:
        return f"{table.title}. {SYNTHETIC_NOTICE}" if self.result.synthetic else table.title

    def to_latex(self) -> str:
        """Return a float for each table. They need the package booktabs."""
        return render(self, "latex").decode()

    def to_markdown(self) -> str:
        """Return the tables in Markdown."""
        return render(self, "markdown").decode()

    def save(self, path: PathLike) -> None:
        """Write a .txt, .md, .tex or .xlsx file; or the tidy data as .csv, .json or .parquet."""
        file = user_path(path)
        name = choose_format(None, file)
        write_whole(file, render(self, name), made_from=self, keep_old=self.is_events_file(name))

    def is_events_file(self, format: str) -> bool:
        """Say whether this format gives a list of events, which a user may go on to edit."""
        return self.result.analysis in ("events", "surprises") and format not in CAPTIONED

    def __repr__(self) -> str:
        return render(self, "table").decode().removesuffix("\n")

    def _repr_html_(self) -> str:
        from qeevents.output.formats.html import for_notebook

        return for_notebook(self)


def briefly(notes: Sequence[Note], most: int = 3) -> list[str]:
    """Word at most so many notes of each kind, the serious first."""
    by_kind: dict[str, list[Note]] = {}
    for note in sorted(notes, key=lambda note: note.severity.rank):
        by_kind.setdefault(note.kind, []).append(note)
    lines = []
    for alike in by_kind.values():
        shown, rest = (alike, []) if len(alike) <= most + 1 else _one_a_place(alike, most)
        lines += [note.text for note in shown]
        if rest:
            places = dict.fromkeys(
                note.figures["place"] for note in rest if "place" in note.figures
            )
            where = f", on {listing(places, 20)}" if places else ""
            lines.append(
                f"There are {len(rest)} more notes like these{where}; "
                f"{option('notes', 'all')} gives them."
            )
    return lines


def _one_a_place(alike: Sequence[Note], most: int) -> tuple[list[Note], list[Note]]:
    """Set so many notes apart from the rest, such that one country cannot crowd out another."""
    seen: Counter[object] = Counter()
    turns = []
    for note in alike:
        turns.append(seen[note.figures.get("place")])
        seen[note.figures.get("place")] += 1
    order = sorted(range(len(alike)), key=turns.__getitem__)
    return [alike[at] for at in order[:most]], [alike[at] for at in sorted(order[most:])]
