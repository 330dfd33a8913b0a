"""Every test here has a server as its base address, and can connect to none but its own."""

import os
import socket
from pathlib import Path

import pytest

from tests.download.server import Server


@pytest.fixture(autouse=True)
def own_addresses(monkeypatch):
    """The addresses that the test listens on. Looking up or dialling any other fails the test."""
    allowed, strays = set(), []

    def guard(owner, name, address_in):
        real = getattr(owner, name)

        def guarded(*arguments, **keywords):
            if (address := address_in(arguments)) not in allowed:
                strays.append(address)
                raise RuntimeError(f"{address} is not a server of this test")
            return real(*arguments, **keywords)

        monkeypatch.setattr(owner, name, guarded)

    guard(socket, "getaddrinfo", lambda arguments: arguments[:2])
    for name in ("connect", "connect_ex"):
        guard(socket.socket, name, lambda arguments: arguments[1])
    for variable in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(variable)
    # With no such variable at all, macOS and Windows would supply the system's proxy.
    monkeypatch.setenv("no_proxy", "nothing.invalid")
    yield allowed
    assert not strays


@pytest.fixture
def start_server(own_addresses):
    servers = []

    def start():
        servers.append(Server())
        own_addresses.add(servers[-1].server_address)
        return servers[-1]

    yield start
    for server in servers:
        server.stop()


@pytest.fixture(autouse=True)
def server(start_server, monkeypatch):
    started = start_server()
    monkeypatch.setenv("QEEVENTS_BASE_URL", started.origin)
    return started


@pytest.fixture
def deaf_host(own_addresses):
    """A port that the test holds but does not listen on."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        own_addresses.add(held.getsockname())
        yield f"127.0.0.1:{held.getsockname()[1]}"


@pytest.fixture(autouse=True)
def pauses(monkeypatch):
    """The waits between attempts, which are noted and not sat out."""
    seconds = []
    monkeypatch.setattr("qeevents.download.client.sleep", seconds.append)
    return seconds


@pytest.fixture
def refusal(run):
    """Run a download that must fail in one line and make no store; return that line."""

    def refused(arguments, *more, status=1):
        outcome = run(f"download {arguments}", *more, status=status)
        assert (outcome.out, outcome.err.count("\n")) == ("", 1)
        assert not Path("store").exists()
        return outcome.err

    return refused


@pytest.fixture
def stored():
    """Read a store as `{series: {ISO date: value}}`."""
    from qeevents import stored_quotes

    def read(store="store"):
        frame = stored_quotes(store)
        frame.index = frame.index.strftime("%Y-%m-%d")
        return {name: column.dropna().to_dict() for name, column in frame.items()}

    return read
