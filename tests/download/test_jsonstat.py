"""BPstat's cubes: no value may land on another series or day."""

import json
from datetime import date

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from qeevents.base.errors import DataError
from qeevents.download.provider import Query
from qeevents.download.providers import bpstat
from qeevents.download.transfer import Reply
from tests.download.server import reply
from tests.download.services import BPSTAT, json_stat

QUOTES = {
    "12099457": {"2020-01-02": 0.0, "2020-01-03": -0.25, "2020-01-06": 1e-05},
    "12099459": {"2020-01-02": 2, "2020-01-06": 1.234},
}


def decoded(document):
    content = document if isinstance(document, bytes) else json.dumps(document).encode()
    page = bpstat.PROVIDER.page(Reply("", 200, {}, content), Query(list(BPSTAT), "", {}), "reply")
    rows = [page.grid.row(row) for row in range(1, page.grid.height)] if page.grid else []
    return sorted((code, day, float(value)) for code, day, value in rows)


@st.composite
def cubes(draw):
    """A document, and the observations in it. NumPy does the flattening."""
    days = st.dates(date(1990, 1, 1), date(2030, 1, 1)).map(str)
    axes = {"reference_date": draw(st.lists(days, min_size=1, max_size=5, unique=True))}
    others = ["18", "45", "63"][: draw(st.integers(1, 3))]
    for name in others:
        axes[name] = draw(st.lists(st.integers(1, 12), min_size=1, max_size=3, unique=True))
    order = draw(st.permutations(list(axes)))
    shape = [len(axes[name]) for name in order]
    count = int(np.prod(shape))
    # Every cell differs, so that reading the wrong one cannot pass.
    blanks = draw(st.sets(st.integers(0, count - 1)))
    cells = [None if at in blanks else (at - 3) / 8 for at in range(count)]
    cube = np.array(cells, dtype=object).reshape(shape)
    places = st.tuples(*(st.sampled_from(axes[name]) for name in others))
    series, expected = [], []
    chosen = draw(st.lists(places, min_size=1, max_size=6, unique=True))
    for code, place in zip(draw(st.permutations(list(BPSTAT))), chosen, strict=False):
        at = dict(zip(others, place, strict=True))
        stated = [{"dimension_id": int(name), "category_id": at[name]} for name in others]
        series.append({"id": int(code), "dimension_category": draw(st.permutations(stated))})
        for day in axes["reference_date"]:
            at["reference_date"] = day
            value = cube[tuple(axes[name].index(at[name]) for name in order)]
            expected += [] if value is None else [(code, day, value)]

    def index(categories):
        pairs = draw(st.permutations([(str(each), at) for at, each in enumerate(categories)]))
        return dict(pairs) if draw(st.booleans()) else [str(each) for each in categories]

    keyed = [(str(at), cell) for at, cell in enumerate(cells) if cell is not None or at % 2]
    document = {
        "id": order,
        "size": shape,
        "dimension": {name: {"category": {"index": index(each)}} for name, each in axes.items()},
        "value": dict(draw(st.permutations(keyed))) if draw(st.booleans()) else cells,
        "extension": {"series": series},
    }
    return document, sorted(expected)


@given(cubes())
def test_any_cube_is_read_back(cube):
    document, expected = cube
    assert decoded(document) == expected


def changed(path, value, document=None):
    """The usual document with one part replaced."""
    part = document = document or json_stat(QUOTES)
    *steps, last = path
    for step in steps:
        part = part[step]
    part[last] = value
    return document


def paths(part):
    keys = part if isinstance(part, dict) else range(len(part)) if isinstance(part, list) else ()
    return [path for key in keys for path in [(key,), *((key, *rest) for rest in paths(part[key]))]]


@pytest.mark.parametrize("junk", [None, True, -1, 10**400, "x", "\ud800", [], {}, [[]]], ids=type)
def test_junk_anywhere_gives_our_error_or_no_new_observation(junk):
    sound = set(decoded(json_stat(QUOTES)))
    for path in paths(json_stat(QUOTES)):
        if path[0] != "value" or junk != -1:
            try:
                found = decoded(changed(path, junk))
            except DataError:
                continue
            assert set(found) <= sound, path


@pytest.mark.parametrize("sparse", [False, True])
def test_zeros_tiny_and_whole_numbers_reach_the_store(run, server, stored, sparse):
    server.script = [reply(json_stat(QUOTES, sparse=sparse))]
    run("download yield.PT.5y yield.PT.10y")
    assert stored() == {"yield.PT.5y": QUOTES["12099457"], "yield.PT.10y": QUOTES["12099459"]}


def test_a_lone_category_needs_no_index_and_need_not_be_stated():
    document = changed(("dimension", "63", "category"), {"label": {"349": "Portugal"}})
    for series in document["extension"]["series"]:
        del series["dimension_category"][1]
    assert decoded(document) == decoded(json_stat(QUOTES))


DATES = ("dimension", "reference_date", "category", "index")
TERM = ("extension", "series", 0, "dimension_category", 0)


@pytest.mark.parametrize(
    ("path", "value", "cause"),
    [
        (("value",), [1.0] * 5, "the number of values"),
        (("value",), {"6": 1.0}, "index of a cell"),
        (("value",), {"-1": 1.0}, "index of a cell"),
        (("value",), {"01": 1.0}, "index of a cell"),
        (("value", 0), True, "value.0 holds the wrong kind"),
        (("value", 0), "1,5", "value.0 holds the wrong kind"),
        (("value", 0), float("inf"), "value.0 holds the wrong kind"),
        (("size",), [3, 1, 2], "does not index 3 categories"),
        (("size",), [2, 3], "id and size"),
        (DATES, ["2020-01-02", "2020-01-02", "2020-01-06"], "does not index 3"),
        (DATES, {"2020-01-02": 1, "2020-01-03": 2, "2020-01-06": 3}, "does not index 3"),
        ((*DATES, 0), "02/01/2020", "'02/01/2020' is not a date"),
        (("dimension", "45", "category"), {"label": {"900": "", "901": ""}}, "does not index 2"),
        ((*TERM, "category_id"), 900, "a place of its own"),
        ((*TERM, "category_id"), 7, "no clear place in dimension '45'"),
        ((*TERM, "dimension_id"), 7, "no clear place in dimension '45'"),
        (("extension", "series", 0, "id"), 12099457, "a place of its own"),
        (("extension", "series"), [], "which series"),
        (("extension",), {}, "extension.series is missing"),
    ],
)
def test_an_inconsistent_cube_is_refused(path, value, cause):
    with pytest.raises(DataError, match=cause):
        decoded(changed(path, value))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b'{"value": {"0": 1.5, "0": 2.5}}', "repeats a key"),
        (json.dumps(json_stat(QUOTES)).encode()[:-9], "cut short"),
        (b"[" * 100_000, "not JSON"),
        (b"[]", "the document"),
    ],
    ids=["repeated key", "cut", "deep", "list"],
)
def test_unsound_json_is_refused(content, cause):
    with pytest.raises(DataError, match=cause):
        decoded(content)
