"""What `tabulate` returns, and every command prints: tidy data with its tables."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from qeevents.base.arguments import choose
from qeevents.base.files import write_whole
from qeevents.base.paths import PathLike, user_path
from qeevents.base.results import worded
from qeevents.output.formats import CAPTIONED, choose_format, render
from qeevents.output.layout import Document, frame_table
from qeevents.output.paper import Paper, name_endings


class Tables(Document):
    """A result laid out for people. It prints, shows itself in a notebook, and can be saved."""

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

    def for_paper(self, paper: Paper) -> "Tables":
        """Return a copy with a caption, a label or fewer notes."""
        return replace(
            self, tables=lambda: paper.applied_to(self.tables()), bare=self.bare or paper.bare
        )

    def to_latex(
        self, *, caption: str | None = None, label: str | None = None, bare: bool = False
    ) -> str:
        """Return a float for each table or, if `bare`, a tabular. They need booktabs."""
        return render(self.for_paper(Paper(caption, label, bare)), "latex").decode()

    def to_markdown(self) -> str:
        """Return the tables in Markdown."""
        return render(self, "markdown").decode()

    def save(self, path: PathLike, *, separate: bool = False) -> None:
        """Write a .txt, .md, .tex, .html or .xlsx file; or the data as .csv, .json or .parquet.

        With `separate`, each of several tables gets a file, whose name ends in the table's.
        """
        file = user_path(path)
        name = choose_format(None, file)
        for each, content in self.files(file, name, separate=separate).items():
            write_whole(each, content, keep_old=self.is_events_file(name))

    def files(self, file: Path, format: str, *, separate: bool) -> dict[Path, bytes]:
        """Return what to write. Only the formats that show tables can have one to a file."""
        if not (separate and format in CAPTIONED):
            return {file: render(self, format)}
        tables = self.tables()
        return {
            file.with_stem(file.stem + ending): render(
                replace(self, tables=partial(list, [table])), format
            )
            for table, ending in zip(tables, name_endings(tables), strict=True)
        }

    def is_events_file(self, format: str) -> bool:
        """Say whether this format gives a list of events, which a user may go on to edit."""
        return self.result.analysis in ("events", "surprises") and format not in CAPTIONED

    def __repr__(self) -> str:
        return render(self, "table").decode().removesuffix("\n")

    def _repr_html_(self) -> str:
        from qeevents.output.formats.html import for_notebook

        return for_notebook(self)
