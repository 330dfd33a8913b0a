"""Banco de España: Spanish yields, in one file that always holds every series and day."""

from collections.abc import Sequence

from qeevents.download.provider import DateRange, Provider, Query, wide_page
from qeevents.readers.naming.provider_tickers import BDE_MATURITIES


def _queries(codes: Sequence[str], span: DateRange) -> list[Query]:
    return [Query(codes, "/webbe/es/estadisticas/compartido/datos/csv/ti_1_3.csv", {})]


PROVIDER = Provider(
    key="bde",
    name="Banco de España",
    origin="https://www.bde.es",
    codes=list(BDE_MATURITIES),
    queries=_queries,
    page=wide_page,
    takes_span=False,
)
