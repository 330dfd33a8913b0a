"""An output in each format. Every format keeps users' text as text."""

from pathlib import Path
from pkgutil import resolve_name
from typing import TYPE_CHECKING

from qeevents.base.arguments import choose
from qeevents.base.caller import either
from qeevents.base.errors import UsageError

if TYPE_CHECKING:
    from qeevents.output.layout import Document

_WRITERS = {
    "table": "qeevents.output.formats.terminal:as_table",
    "csv": "qeevents.output.formats.machine:as_csv",
    "json": "qeevents.output.formats.machine:as_json",
    "markdown": "qeevents.output.formats.markdown:as_markdown",
    "latex": "qeevents.output.formats.latex:as_latex",
    "html": "qeevents.output.formats.html:as_page",
    "parquet": "qeevents.output.formats.machine:as_parquet",
    "xlsx": "qeevents.output.formats.workbook:as_xlsx",
}
"""The function that writes each format. It is imported only when it is needed."""
_BY_ENDING = {".txt": "table", ".md": "markdown", ".tex": "latex"} | {
    f".{name}": name for name in ("csv", "json", "parquet", "xlsx", "html")
}
_BINARY = ("parquet", "xlsx")
CAPTIONED = ("table", "markdown", "latex", "html")


def choose_format(name: str | None, file: Path | None) -> str:
    """Settle the format from its name and the file's ending, which must not contradict it."""
    by_ending = _BY_ENDING.get(file.suffix.lower()) if file else None
    chosen = choose(name, _WRITERS, "format") if name else by_ending
    if file and not chosen:
        raise UsageError(
            f"Cannot tell the format of {file}. End it in {', '.join(_BY_ENDING)}"
            f"{either(', or add --format', '')}."
        )
    if by_ending not in (None, "table", chosen):
        raise UsageError(f"--format {chosen} contradicts the ending of {file}. Leave one out.")
    if chosen in _BINARY and not file:
        raise UsageError(f"{chosen} cannot be printed. Write it with --out FILE.{chosen}.")
    return chosen or "table"


def render(output: "Document", name: str) -> bytes:
    content: str | bytes = resolve_name(_WRITERS[name])(output)
    return content.encode() if isinstance(content, str) else content
