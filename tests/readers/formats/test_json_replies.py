"""A reply of BPstat or DBnomics, saved from a browser, is read as it would have been fetched."""

import json

import pytest

from qeevents import DataError
from qeevents.readers.formats.json_replies import read_json
from tests.download.services import dbnomics, json_stat

QUOTES = {"2020-01-02": 1.5, "2020-01-03": -0.25}
TWO_COUNTRIES = [dbnomics(code, QUOTES)["series"]["docs"][0] for code in ("D.MCBY.AT", "D.MCBY.EL")]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig"])
@pytest.mark.parametrize(
    ("document", "codes"),
    [
        (json_stat({"12099457": QUOTES, "12099460": QUOTES}), ["12099457", "12099460"]),
        ({"series": {"docs": TWO_COUNTRIES}}, ["D.MCBY.AT", "D.MCBY.EL"]),
    ],
)
def test_each_value_keeps_its_series_and_day(document, codes, encoding):
    grid = read_json(json.dumps(document, indent=2).encode(encoding), "saved.json")
    expected = [(code, day, str(value)) for code in codes for day, value in QUOTES.items()]
    assert sorted(grid.head[1:]) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"detail": "Forbidden"}', "is JSON, but no reply of a provider"),
        (json.dumps(json_stat({"12099457": QUOTES}))[:-9], "is cut short"),
        (json.dumps(json_stat({})), "holds no quotes"),
        (json.dumps(dbnomics("D.MCBY.AT", {"2020-01-02": "NA"})), "holds no quotes"),
        (json.dumps({"series": {"docs": [{"period": [], "value": []}] * 2}}), "which series"),
    ],
)
def test_anything_else_is_refused_by_name(text, cause):
    with pytest.raises(DataError, match=rf"^saved\.json .*{cause}"):
        read_json(text.encode(), "saved.json")
