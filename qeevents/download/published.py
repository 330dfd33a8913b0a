"""The ECB's files that hold no quotes. They are saved byte for byte, for other commands."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path, PurePosixPath

from qeevents.base.arguments import choose, require_path
from qeevents.base.caller import option, tracked
from qeevents.base.errors import DataError, UsageError
from qeevents.base.files import check_output, replacing, writing
from qeevents.base.guard import sha256_of
from qeevents.base.notes import INFO, Note, kind
from qeevents.base.paths import PathLike, user_path
from qeevents.base.text import counted
from qeevents.download.client import Client
from qeevents.download.connection import Connection
from qeevents.download.remedies import Advice
from qeevents.download.transfer import Reply, Site
from qeevents.quotes.countries import country_named
from qeevents.readers.formats.delimited import read_delimited
from qeevents.readers.formats.workbook import is_workbook, read_workbook

_ECB = Site(name="ECB", origin="https://www.ecb.europa.eu", accept="application/*, text/csv")


@dataclass(frozen=True)
class PublishedFile:
    """A file of the ECB's. `fits` tells it from an error page or an incomplete download."""

    path: str
    described: str
    fits: Callable[[bytes], bool]

    @property
    def name(self) -> str:
        return PurePosixPath(self.path).name

    def fetch(self, connection: Connection) -> bytes:
        advice = Advice(connection.origin_for(_ECB.origin) + self.path)
        with closing(Client(_ECB, connection, advice)) as client:
            try:
                reply = client.get(advice.address)
                self._check(reply, advice)
            except DataError as error:
                raise DataError(
                    f"{_ECB.name} ({client.origin}): {error} Nothing was written."
                ) from None
        return reply.content

    def _check(self, reply: Reply, advice: Advice) -> None:
        try:
            fitting = bool(reply.content) and self.fits(reply.content)
        except DataError:
            fitting = False
        if not fitting:
            raise DataError(f"the reply is not {self.described}. {advice.by_hand}")
        if not is_workbook(reply.content):
            reply.refuse_broken_line()


def _is_whole_workbook(content: bytes) -> bool:
    return is_workbook(content) and bool(read_workbook(content, "the reply"))


def _lists_countries(content: bytes) -> bool:
    rows = read_delimited(content, "the reply").head
    return any(country_named(cell) for row in rows for cell in row[:2])


def _lists_redemptions(content: bytes) -> bool:
    rows = read_delimited(content, "the reply").head
    return any(cell.lower().endswith("redemptions") for row in rows for cell in row[1:])


FILES = {
    "ea-mpd": PublishedFile(
        "/pub/pdf/annex/Dataset_EA-MPD.xlsx", "a whole workbook", _is_whole_workbook
    ),
    "pspp": PublishedFile(
        "/mopo/pdf/PSPP_breakdown_history.csv", "a table by country", _lists_countries
    ),
    "pepp": PublishedFile(
        "/mopo/pdf/PEPP_public_sector_securities_breakdown_history.csv",
        "a table by country",
        _lists_countries,
    ),
    "app-redemptions": PublishedFile(
        "/mopo/pdf/APP_redemptions_history.csv", "a table of redemptions", _lists_redemptions
    ),
    "pepp-redemptions": PublishedFile(
        "/mopo/pdf/PEPP_redemptions_history.csv", "a table of redemptions", _lists_redemptions
    ),
}


def save_files(
    names: Iterable[str], out: PathLike | None, connection: Connection, *, dry_run: bool = False
) -> Iterator[tuple[Path, Note]]:
    """Fetch every file before any is written. Yield each path, and what became of it."""
    files = list(dict.fromkeys(FILES[choose(name, FILES, "file")] for name in names))
    if out is not None and len(files) > 1:
        raise UsageError(
            f"{option('out')} names one file, and several are asked for. Leave it out, or fetch "
            "them one at a time."
        )
    paths = [_destination(file, out) for file in files]
    contents = [file.fetch(connection) for file in tracked(files, "Downloading")]
    for path, content in zip(paths, contents, strict=True):
        with writing(path):
            current = path.is_file() and sha256_of(path) == sha256(content).hexdigest()
        if not (current or dry_run):
            with replacing(path, keep_old=True) as stream:
                stream.write(content)
        name = str(path)
        yield path, file_unchanged(name) if current else file_written(name, len(content), dry_run)


def _destination(file: PublishedFile, out: PathLike | None) -> Path:
    require_path("out", out, "a file's path")
    path, suffix = user_path(file.name if out is None else out), Path(file.name).suffix
    if path.suffix.lower() != suffix:
        raise UsageError(
            f"{file.name} is saved as published, so it cannot be called {path.name!r}. "
            f"Name a file that ends in {suffix}."
        )
    check_output(path)
    return path


@kind(INFO)
def file_written(path: str, size: int, dry_run: bool) -> str:
    return f"{'Dry run: would write' if dry_run else 'Wrote'} {path} ({counted(size, 'byte')})"


@kind(INFO)
def file_unchanged(path: str) -> str:
    return f"{path} is up to date."
