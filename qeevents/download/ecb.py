"""The ECB's data portal: the AAA spot curve and the overnight €STR."""

from collections.abc import Sequence

from qeevents.download.csv_pages import csv_page
from qeevents.download.provider import Page, Provider, Query, Span
from qeevents.download.transfer import Reply

_ESTR = "EST.B.EU000A2X2A25.WT"
_USUAL_MONTHS = (3, 6, *(12 * years for years in (*range(1, 11), 15, 20, 30)))
_ALL_MONTHS = range(3, 361)


def _spot_rate(months: int) -> str:
    counts = zip(divmod(months, 12), "YM", strict=True)
    term = "".join(f"{count}{unit}" for count, unit in counts if count)
    return f"YC.B.U2.EUR.4F.G_N_A.SV_C_YM.SR_{term}"


def _queries(codes: Sequence[str], span: Span) -> list[Query]:
    """Keys that differ only in their last part share a request."""
    families: dict[str, list[str]] = {}
    for code in codes:
        families.setdefault(code.rpartition(".")[0], []).append(code)
    # Without `dataonly`, every row repeats the series' titles and other attributes.
    parameters = {"format": "csvdata", "detail": "dataonly"}
    parameters |= span.parameters("startPeriod", "endPeriod")
    queries = []
    for stem, family in families.items():
        flow, _, key = stem.partition(".")
        endings = "+".join(code.rpartition(".")[2] for code in family)
        queries.append(Query(family, f"/service/data/{flow}/{key}.{endings}", parameters))
    return queries


def _page(reply: Reply, query: Query, name: str) -> Page:
    if not reply.content.strip():
        return Page(None)  # the portal's answer to a span without quotes
    return csv_page(reply, ("KEY", "TIME_PERIOD", "OBS_VALUE"), name)


PROVIDER = Provider(
    key="ecb",
    name="ECB",
    origin="https://data-api.ecb.europa.eu",
    codes=(*map(_spot_rate, _USUAL_MONTHS), _ESTR),
    further_codes=tuple(map(_spot_rate, _ALL_MONTHS)),
    queries=_queries,
    page=_page,
)
