"""A command's results go to standard output or a file, and its notes go to standard error."""

import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TextIO

from typer import Option

from qeevents.base.arguments import choose
from qeevents.base.caller import Item
from qeevents.base.errors import DataError, UsageError
from qeevents.base.files import announce, write_whole
from qeevents.base.text import plain

if TYPE_CHECKING:
    from qeevents.output.tables import Tables

_PICTURES = (".png", ".svg", ".pdf")

Format = Annotated[
    str | None, Option(metavar="NAME", help="table (the default), csv, json, markdown or latex.")
]


@dataclass(frozen=True)
class PlainOutput:
    """The flags of a command whose table is no result to quote, such as a list of series."""

    format: Format = None
    out: Annotated[
        Path | None,
        Option(
            metavar="FILE",
            help="Write to a .txt, .csv, .json, .md, .tex, .html, .parquet or .xlsx.",
        ),
    ] = None

    def __post_init__(self) -> None:
        _ = self._format  # fail before the work, not after it

    @property
    def _format(self) -> str:
        from qeevents.output.formats import choose_format

        return choose_format(self.format, self.out)

    def show(self, result: object, table: str | None = None, **options: Any) -> None:
        """Print or save a result's tables, and say its notes."""
        from qeevents.display import tabulate

        self._write(tabulate(result, table, **options))

    def _write(self, output: "Tables", *, separate: bool = False) -> None:
        from qeevents.base.results import SYNTHETIC_NOTICE
        from qeevents.output.formats import CAPTIONED

        name = self._format
        files = output.files(self.out or Path(), name, separate=separate)
        if output.result.synthetic and (self.out or name not in CAPTIONED):
            say(SYNTHETIC_NOTICE)
        for text in output.said:
            say(text)
        for file, content in files.items():
            if self.out:
                save(file, content, keep_old=output.is_events_file(name))
            else:
                show(content.decode())


@dataclass(frozen=True)
class TableOutput(PlainOutput):
    """The flags of a command whose tables may go into a paper."""

    notes: Annotated[
        str | None,
        Option(
            metavar="WHICH",
            help="brief (the default), all, paper (no advice on options) or none.",
        ),
    ] = None
    caption: Annotated[
        str | None, Option(metavar="TEXT", help="The caption. Default: the table's title.")
    ] = None
    label: Annotated[
        str | None, Option(metavar="KEY", help="The label that LaTeX cites, such as tab:main.")
    ] = None
    bare: Annotated[
        bool, Option("--bare", help="In LaTeX, give only the tabular, for a float of your own.")
    ] = False
    separate: Annotated[
        bool, Option("--separate", help="Write each table to a file of its own, named after --out.")
    ] = False

    def __post_init__(self) -> None:
        from qeevents.output.formats import CAPTIONED
        from qeevents.output.paper import Paper

        Paper(self.caption, self.label, self.bare, "brief" if self.notes is None else self.notes)
        if self.separate and not (self.out and self._format in CAPTIONED):
            raise UsageError("--separate writes tables to files. Add --out FILE.tex, .md or .txt.")
        if (self.bare or self.label) and self._format != "latex":
            say(f"{'--bare' if self.bare else '--label'} applies only to LaTeX.")

    def show(self, result: object, table: str | None = None, **options: Any) -> None:
        from qeevents.display import tabulate

        options |= {"caption": self.caption, "label": self.label, "bare": self.bare}
        self._write(tabulate(result, table, notes=self.notes, **options), separate=self.separate)


@dataclass(frozen=True)
class FigureOutput:
    plot: Annotated[
        Path | None, Option(metavar="FILE", help="Also draw a figure, as .png, .svg or .pdf.")
    ] = None

    def __post_init__(self) -> None:
        if self.plot and self.plot.suffix.lower() not in _PICTURES:
            raise UsageError(f"Cannot draw {self.plot}. End its name in {', '.join(_PICTURES)}.")

    def choose(self, figure: str | None, names: Sequence[str], default: str | None = None) -> str:
        """Check `--figure` before the work starts. With none, take `default` if it is a figure."""
        if figure is None:
            return default if default is not None and default in names else names[0]
        chosen = choose(figure, names, "figure")
        if not self.plot:
            raise UsageError("--figure chooses what --plot draws. Add --plot FILE.")
        return chosen

    def show(self, result: object, figure: str | None = None, **options: Any) -> None:
        """Save a result's figure, if one was asked for."""
        if self.plot:
            from qeevents.display import plot
            from qeevents.output.figure_style import picture

            save(self.plot, picture(plot(result, figure, **options), self.plot.suffix.lower()[1:]))


def refuse_outputs(output: TableOutput, picture: FigureOutput) -> None:
    """Refuse other outputs beside `--write-scenario`, which computes nothing."""
    if output.out or output.format or picture.plot:
        raise UsageError("--write-scenario only writes a scenario. Leave out other options.")


def save(path: Path, content: bytes, *, keep_old: bool = False) -> None:
    write_whole(path, content, keep_old=keep_old)
    announce(path)


def say(message: str) -> None:
    _write(sys.stderr, plain(message) + "\n")


def show(text: str) -> None:
    """Print a result: to a terminal as it can show it, and to a file or a pipe as UTF-8."""
    try:
        if sys.stdout.isatty() or not hasattr(sys.stdout, "buffer"):
            _write(sys.stdout, text)
        else:
            # Windows would write its local code page, and --out would give other bytes.
            sys.stdout.flush()
            sys.stdout.buffer.write(text.encode("utf-8", "backslashreplace"))
            sys.stdout.buffer.flush()
    except BrokenPipeError:
        raise  # Typer ends quietly, as a reader such as `head` expects
    except OSError as error:
        raise DataError(f"Cannot write the output: {error.strerror}.") from error


def _write(stream: TextIO, text: str) -> None:
    encoding = stream.encoding or "utf-8"
    stream.write(text.encode(encoding, "backslashreplace").decode(encoding))
    stream.flush()


def progress_bar(items: Sequence[Item], label: str, /) -> Iterable[Item]:
    """Draw a bar that vanishes when done; on a terminal only, so that logs stay clean."""
    if len(items) < 2 or not sys.stderr.isatty():
        return items
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import track

    return track(items, escape(plain(label)), console=Console(stderr=True), transient=True)
