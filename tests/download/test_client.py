"""Retries, limits, links, proxies and credentials."""

import gzip
import ssl
import traceback
from base64 import b64encode
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from email.utils import format_datetime
from importlib.util import find_spec
from pathlib import Path

import pytest

from qeevents import DataError
from qeevents.api.downloading import download_quotes
from qeevents.download import limits, selection
from tests.download.server import as_usual, endless, hang_up, reply
from tests.download.services import invented, json_stat

US, PT = "yield.US.5y", "yield.PT.5y"
TABLE = b"DATE,DGS5\n2020-01-02,1.25\n2020-01-03,1.375\n"
TABLE_QUOTES = {US: {"2020-01-02": 1.25, "2020-01-03": 1.375}}
OK = b"HTTP/1.1 200 OK\r\n"
CHUNKED = {"Transfer_Encoding": "chunked", "Content_Length": None}
MEBIBYTE = 2**20


def page(day, value, next_page=None):
    return reply(json_stat({"12099457": {day: value}}, next_page=next_page))


@pytest.mark.parametrize(
    "failure",
    [
        *(reply(status=status) for status in (429, 500, 502, 503, 504)),
        hang_up,
        reply(TABLE[:-3], Content_Length=len(TABLE)),
        reply(b"%x\r\n%b\r\n" % (len(TABLE) - 3, TABLE[:-3]), **CHUNKED),
        reply(gzip.compress(TABLE)[:-10], Content_Encoding="gzip"),
        endless(b"HTTP/1.1 503 Busy\r\n\r\n", b"x" * 999, 0.01),
    ],
)
def test_a_passing_failure_is_retried(run, server, stored, failure):
    server.script = [failure]
    run(f"download {US}")
    assert stored() == {US: invented(US)}
    assert len(server.targets) == 2


def test_retries_are_bounded_and_back_off(refusal, server, pauses):
    server.otherwise = reply(status=503)
    assert "it answered 503 Service Unavailable (4 attempts). Try again later." in refusal("ecb")
    assert (len(server.targets), pauses) == (4, [1, 2, 4])
    assert "(1 attempt)" in refusal("ecb --retries 0")
    assert len(server.targets) == 5


@pytest.mark.parametrize("status", [206, 301, 304, 400, 401, 403, 404, 406, 407, 418])
def test_a_final_status_is_not_retried(refusal, server, status):
    server.otherwise = reply(TABLE, status)
    assert f"ECB ({server.origin}): it answered {status} " in refusal("ecb")
    assert len(server.targets) == 1


def test_retry_after_is_honoured_and_a_garbled_one_passed_over(run, server, pauses):
    server.script = [reply(status=429, Retry_After=wait) for wait in (120, "soon", 7)]
    run(f"download {PT}")
    assert pauses == [120, 2, 7]


@pytest.mark.parametrize(
    "wait",
    [121, 10**30, format_datetime(datetime.now(UTC) + timedelta(days=2), usegmt=True)],
    ids=["seconds", "huge", "date"],
)
def test_too_long_a_retry_after_stops_at_once(refusal, server, pauses, wait):
    server.otherwise = reply(status=429, Retry_After=wait)
    assert "over the limit of 120 s. Try again after that." in refusal(PT)
    assert (len(server.targets), pauses) == (1, [])


def test_a_silent_server_times_out(refusal, server):
    server.otherwise = endless(b"", b"", 9)
    message = refusal(f"{US} --timeout 0.15 --retries 0")
    assert "raise --timeout" in message.lower()


@pytest.mark.parametrize("start", [OK + b"X-Slow: ", OK + b"\r\n"], ids=["headers", "body"])
def test_a_dribbling_reply_meets_the_deadline(refusal, server, monkeypatch, start):
    monkeypatch.setattr("qeevents.download.connection._TIMEOUTS_IN_DEADLINE", 0.01)
    server.otherwise = endless(start, b"x", 0.01)
    assert "still unfinished after 0.2 s" in refusal(f"{US} --timeout 20")


def test_a_refused_connection(refusal, deaf_host):
    assert "the connection failed (4 attempts)" in refusal(f"{US} --base-url http://{deaf_host}")


def test_a_failed_handshake(refusal, server, monkeypatch):
    monkeypatch.setattr(server.RequestHandlerClass, "handle", lambda h: h.wfile.write(OK * 9))
    monkeypatch.setattr(server, "shutdown_request", lambda held: server.script.append(held))
    assert "secure connection broke off" in refusal(f"{US} --base-url https://{server.host}")
    while server.script:
        server.script.pop().close()


def test_a_dropped_handshake_is_tried_again_and_no_certificate_is_blamed(
    refusal, server, monkeypatch
):
    hellos = []
    monkeypatch.setattr(
        server.RequestHandlerClass, "handle", lambda h: hellos.append(h.request.recv(9999))
    )
    assert "certificate" not in refusal(f"{US} --base-url https://{server.host}")
    assert len(hellos) > 1


def test_a_certificate_that_cannot_be_verified_is_named(refusal, server, monkeypatch, pauses):
    def distrust(*_, **__):
        raise ssl.SSLCertVerificationError(1, "certificate verify failed")

    monkeypatch.setattr(ssl.SSLContext, "wrap_socket", distrust)
    assert "REQUESTS_CA_BUNDLE" in refusal(f"{US} --base-url https://{server.host}")
    assert not pauses


@pytest.mark.skipif(bool(find_spec("socks")), reason="PySocks is installed")
def test_a_socks_proxy_needs_its_package(refusal, deaf_host, monkeypatch):
    monkeypatch.setenv("ALL_PROXY", f"socks5://{deaf_host}")
    assert "PySocks" in refusal(US)


def test_a_missing_certificate_file(refusal, server, monkeypatch):
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", "absent.pem")
    assert "names a file that exists" in refusal(f"{US} --base-url https://{server.host}")


@pytest.mark.parametrize(
    "sound",
    [
        reply(gzip.compress(TABLE), Content_Encoding="gzip"),
        reply(b"%x\r\n%b\r\n0\r\n\r\n" % (len(TABLE) - 1, TABLE[:-1]), **CHUNKED),
        reply(TABLE, Content_Length=None),
        reply(TABLE[:-1]),
    ],
)
def test_each_way_to_send_a_body(run, server, stored, sound):
    server.script = [sound]
    run(f"download {US}")
    assert stored() == TABLE_QUOTES


@pytest.mark.parametrize(
    ("step", "cause"),
    [
        (reply(TABLE[:-3], Content_Length=None), "stops within a line"),
        (reply(TABLE, Content_Encoding="br"), "packed as 'br'"),
        (reply(Content_Length=128 * MEBIBYTE + 1), "larger than the limit of 128 MiB"),
    ],
)
def test_an_unsound_body_is_refused(refusal, server, step, cause):
    server.script = [step]
    assert cause in refusal(US)


@pytest.mark.parametrize(
    ("step", "cause"),
    [
        (endless(OK + b"\r\n", b"0" * 2**16), "the reply is"),
        (reply(gzip.compress(bytes(2 * MEBIBYTE)), Content_Encoding="gzip"), "decompressed, is"),
    ],
)
def test_size_is_limited_whatever_the_headers_say(refusal, server, monkeypatch, step, cause):
    monkeypatch.setattr(limits, "REPLY_BYTES", MEBIBYTE)
    server.script = [step]
    assert f"{cause} larger than the limit of 1 MiB" in refusal(US)


def test_a_redirect_is_followed_without_reading_its_body(run, server, stored):
    server.script = [endless(b"HTTP/1.1 302 Found\r\nLocation: /new?a=1\r\n\r\n", b"x", 0.01)]
    server.otherwise = reply(TABLE)
    run(f"download {US}")
    assert (server.targets[1], stored()) == ("/new?a=1", TABLE_QUOTES)


def test_a_redirect_loop_is_refused(refusal, server):
    server.otherwise = reply(status=302, Location="/again")
    assert "redirected more than 5 times" in refusal(US)


@pytest.mark.parametrize(
    "link",
    ["http://{other}/x", "//{other}/x", "http://{own}@{other}/x", "https://{own}/x", "x:y", "//["],
)
def test_no_link_leaves_the_origin(refusal, server, start_server, link):
    other = start_server()
    link = link.format(own=server.host, other=other.host)
    server.script = [reply(status=302, Location=link), page("2020-01-02", 1.5, link)]
    assert "a redirect leads to" in refusal(PT)
    assert "the next page leads to" in refusal(PT)
    assert (len(server.targets), other.targets) == (2, [])


def test_a_mirror_is_asked_for_links_to_the_provider(run, server, start_server, monkeypatch):
    home = start_server()
    provider = replace(selection.PROVIDERS["bpstat"], origin=home.origin)
    monkeypatch.setitem(selection.PROVIDERS, "bpstat", provider)
    server.services.origin = home.origin
    assert len(run("download bpstat --format csv").frame) == 6
    assert (len(server.targets), home.targets) == (2, [])


def test_one_series_may_run_over_pages_some_of_them_empty(run, server, stored):
    empty = reply(json_stat({}, next_page="?page=3"))
    server.script = [page("2020-01-03", 1.5, "?page=2"), empty, page("2020-01-02", 1.25)]
    run(f"download {PT}")
    assert stored() == {PT: {"2020-01-02": 1.25, "2020-01-03": 1.5}}


def test_pages_that_disagree_are_refused(refusal, server):
    server.script = [page("2020-01-02", 1.5, "?page=2"), page("2020-01-02", 1.25)]
    assert "two values for 2020-01-02" in refusal(PT)


def test_paging_in_a_loop_is_refused(refusal, server):
    server.script = [page("2020-01-02", 1.5, f"?page={number}") for number in (2, 3, 2)]
    assert "its pages run in a loop" in refusal(PT)


def test_pages_are_limited(refusal, server, monkeypatch):
    monkeypatch.setattr(limits, "PAGES", 3)
    server.script = [page("2020-01-02", 1.5, f"?page={number}") for number in range(2, 9)]
    assert "more than 3 pages" in refusal(PT)
    assert len(server.targets) == 3


def test_the_environments_proxy_is_used(run, server, start_server, monkeypatch):
    proxy = start_server()
    monkeypatch.setenv("HTTP_PROXY", f"http://ana:s3cret@{proxy.host}")
    run(f"download {US}")
    assert (proxy.targets, server.targets) == ([f"{server.origin}/graph/fredgraph.csv?id=DGS5"], [])
    assert proxy.headers[0]["Proxy-Authorization"] == f"Basic {b64encode(b'ana:s3cret').decode()}"
    assert b"s3cret" not in Path("store/quotes.parquet").read_bytes()
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    run(f"download {US}")
    assert (len(proxy.targets), len(server.targets)) == (1, 1)


@pytest.mark.parametrize(
    ("scheme", "proxy_address"),
    [
        ("http", "http://ana:s3cret@{deaf}"),
        ("http", "http://ana:s3cret@{proxy}"),
        ("https", "http://ana:s3cret@{proxy}"),
        ("http", "http://ana:s3cret@127.0.0.1:port"),
        ("http", "http://ana:s3cret@"),
        ("http", "gopher://ana:s3cret@{proxy}"),
        ("http", "http://ana:s3cret€@{proxy}"),
    ],
)
def test_a_proxys_failure_hides_its_password(
    server, start_server, deaf_host, monkeypatch, scheme, proxy_address
):
    proxy = start_server()
    proxy.otherwise = reply(status=407)
    monkeypatch.setenv(f"{scheme}_proxy", proxy_address.format(deaf=deaf_host, proxy=proxy.host))
    with pytest.raises(DataError, match="HTTPS_PROXY") as failure:
        download_quotes(US, base_url=f"{scheme}://{server.host}")
    assert "s3cret" not in "".join(traceback.format_exception(failure.value))


def test_credentials_in_the_base_address_go_only_to_that_server(run, refusal, server):
    base = f"http://ana:s3cret%40€@{server.host}/"
    server.script = [as_usual, reply(status=401)]
    assert "s3cret" not in refusal("bpstat --base-url", base)
    shown = run("download bpstat --base-url", base)
    sent = {headers["Authorization"] for headers in server.headers}
    assert sent == {f"Basic {b64encode('ana:s3cret@€'.encode()).decode()}"}
    assert "s3cret" not in shown.out + shown.err
    assert b"s3cret" not in Path("store/quotes.parquet").read_bytes()
    assert set(run("series --format csv").frame["source"]) == {server.origin}
