import pytest

import qeevents


@pytest.fixture(scope="session")
def _sample():
    return qeevents.stored_quotes(series="*.5y*")


@pytest.fixture
def sample(_sample):
    """The synthetic sample at 5y."""
    return _sample.copy()


@pytest.fixture(scope="session")
def dates():
    return list(qeevents.read_events("qe-qt")["date"])
