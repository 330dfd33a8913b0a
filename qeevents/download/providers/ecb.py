"""The ECB's data portal: the AAA spot curve and the overnight €STR."""

from collections.abc import Sequence
from datetime import date

from qeevents.download.provider import DateRange, Page, Provider, Query, csv_page
from qeevents.download.transfer import Reply

_ESTR = "EST.B.EU000A2X2A25.WT"
_USUAL_MONTHS = (3, 6, *(12 * years for years in (*range(1, 11), 15, 20, 30)))
_ALL_MONTHS = range(3, 361)
_CURVE_BEGINS = date(2004, 9, 6)
_DAYS_A_REQUEST = 20 * 365
"""Summed over its series. The portal can time out on several whole histories at once."""


def _spot_rate(months: int) -> str:
    counts = zip(divmod(months, 12), "YM", strict=True)
    term = "".join(f"{count}{unit}" for count, unit in counts if count)
    return f"YC.B.U2.EUR.4F.G_N_A.SV_C_YM.SR_{term}"


def _queries(codes: Sequence[str], span: DateRange) -> list[Query]:
    """Keys that differ only in their last part share a request, if the span is short."""
    families: dict[str, list[str]] = {}
    for code in codes:
        families.setdefault(code.rpartition(".")[0], []).append(code)
    # Without `dataonly`, every row repeats the series' titles and other attributes.
    parameters = {"format": "csvdata", "detail": "dataonly"}
    parameters |= span.parameters("startPeriod", "endPeriod")
    queries, size = [], _series_a_request(span)
    for stem, family in families.items():
        flow, _, key = stem.partition(".")
        for batch in (family[at : at + size] for at in range(0, len(family), size)):
            endings = "+".join(code.rpartition(".")[2] for code in batch)
            path = f"/service/data/{flow}/{key}.{endings}"
            queries.append(Query(batch, path, parameters, may_be_absent=any(span.ends)))
    return queries


def _series_a_request(span: DateRange) -> int:
    days = (min(span.last, date.today()) - max(span.first, _CURVE_BEGINS)).days
    return max(1, _DAYS_A_REQUEST // max(days, 365))


def _page(reply: Reply, query: Query, name: str) -> Page:
    if not reply.content.strip():
        return Page(None)  # a span without quotes gives this, or a 404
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
