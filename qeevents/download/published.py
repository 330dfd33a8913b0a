"""The ECB's files that hold no quotes. They are fetched byte for byte, for other commands."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from pathlib import PurePosixPath

from qeevents.base.errors import DataError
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
    """`fits` tells the file from an error message or a stump. Its reader judges the rest."""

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
}
