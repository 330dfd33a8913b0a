"""The Banca d'Italia: benchmark BTPs, in a zip of one CSV that holds every series and day."""

import zlib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from io import BytesIO
from zipfile import BadZipFile, ZipFile

from qeevents.base.errors import DataError
from qeevents.base.notes import INFO, Note, kind
from qeevents.base.text import counted
from qeevents.download import limits
from qeevents.download.provider import DateRange, LastDays, Page, Provider, Query, wide_page
from qeevents.download.remedies import by_hand
from qeevents.download.transfer import Reply, check_size
from qeevents.readers.naming.provider_tickers import BANCA_D_ITALIA_SERIES

_PATH = "/infostat/dataservices/export/EN/CSV/DATA/CUBE/BANKITALIA/DIFF/BMK0200"


def _queries(codes: Sequence[str], span: DateRange) -> list[Query]:
    return [Query(codes, _PATH, {})]


def _page(reply: Reply, query: Query, name: str) -> Page:
    if reply.content.startswith(b"PK"):
        # The zip's checksum shows that the table is whole.
        reply = replace(reply, content=_only_table(reply.content), whole=True)
    return wide_page(reply, query, name)


def _only_table(content: bytes) -> bytes:
    try:
        with ZipFile(BytesIO(content)) as archive:
            tables = [name for name in archive.namelist() if name.lower().endswith(".csv")]
            if len(tables) != 1:
                found = counted(len(tables), "CSV file")
                raise DataError(f"the reply is a zip of {found}, and not of one. {by_hand()}")
            with archive.open(tables[0]) as stream:
                table = stream.read(limits.REPLY_BYTES + 1)
    except (BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError):
        raise DataError(f"the reply is a zip that is cut short or damaged. {by_hand()}") from None
    check_size(len(table), by_hand(), ", once unzipped,")
    return table


def _caveats(last_days: LastDays, span: DateRange) -> Iterator[Note]:
    if span.last > (last := max(last_days.values())):
        yield published_monthly(PROVIDER.name, last)


PROVIDER = Provider(
    key="bdi",
    name="Banca d'Italia",
    origin="https://a2a.bancaditalia.it",
    codes=list(BANCA_D_ITALIA_SERIES),
    queries=_queries,
    page=_page,
    accept="application/zip",
    takes_span=False,
    caveats=_caveats,
)


@kind(INFO)
def published_monthly(provider: str, last: date) -> str:
    return f"{provider} publishes these daily yields once a month: they end on {last}."
