"""What `tabulate` returns, and every command prints: tidy data with its tables."""

from dataclasses import replace

from qeevents.base.arguments import choose
from qeevents.base.files import write_whole
from qeevents.base.paths import PathLike, user_path
from qeevents.base.results import worded
from qeevents.output.formats import CAPTIONED, choose_format, render
from qeevents.output.layout import Document, frame_table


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
        write_whole(file, render(self, name), keep_old=self.is_events_file(name))

    def is_events_file(self, format: str) -> bool:
        """Say whether this format gives a list of events, which a user may go on to edit."""
        return self.result.analysis in ("events", "surprises") and format not in CAPTIONED

    def __repr__(self) -> str:
        return render(self, "table").decode().removesuffix("\n")

    def _repr_html_(self) -> str:
        from qeevents.output.formats.html import for_notebook

        return for_notebook(self)
