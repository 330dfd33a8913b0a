"""One attempt at one address, bounded in time and size.

No message quotes an exception of requests or urllib3, nor is one chained: their text may hold a
proxy's password.
"""

import gzip
import ssl
import zlib
from collections.abc import Mapping
from concurrent.futures import Future
from contextlib import suppress
from contextvars import copy_context
from dataclasses import dataclass
from http import HTTPStatus
from io import BytesIO
from threading import Thread
from time import monotonic

import requests
import urllib3

from qeevents.base.caller import option
from qeevents.base.errors import DataError
from qeevents.base.version import __version__
from qeevents.download import limits
from qeevents.download.connection import Connection
from qeevents.download.remedies import Advice
from qeevents.readers.formats.limits import MEBIBYTE

_CHUNK_BYTES = 2**16
_CHECK_PROXY = "Check HTTPS_PROXY, HTTP_PROXY, ALL_PROXY and NO_PROXY."


class Setback(Exception):
    """A failure that may be temporary, so that another attempt is worth making."""

    def __init__(self, cause: str, remedy: str, retry_after: str = "") -> None:
        super().__init__(cause)
        self.cause, self.remedy, self.retry_after = cause, remedy, retry_after


@dataclass(frozen=True)
class Reply:
    """A server's reply. `content` is read only for status 200.

    `whole` is False if the reply had no length, so that it may have been cut short unnoticed.
    """

    address: str
    status: int
    headers: Mapping[str, str]
    content: bytes = b""
    whole: bool = True

    def refuse_broken_line(self) -> None:
        """Refuse a reply that ends within a line: 2.45 cut to 2.4 would still read as a number."""
        if not self.whole and not self.content.endswith((b"\n", b"\r")):
            raise DataError(
                "the reply stops within a line, so it may be cut short. Try again later."
            )


@dataclass(frozen=True, kw_only=True)
class Site:
    """Whom to ask, and how. Unless `introduced`, the User-Agent is the default of requests."""

    name: str
    origin: str
    accept: str = "text/csv"
    introduced: bool = True


class Session(requests.Session):
    """Takes proxies and certificates from the environment, and leaves redirects to its caller."""

    def __init__(self, site: Site, connection: Connection, advice: Advice) -> None:
        super().__init__()
        self._connection, self._advice = connection, advice
        if connection.credentials:
            self.auth = requests.auth.HTTPBasicAuth(*connection.credentials)
        if site.introduced:
            self.headers["User-Agent"] = f"qeevents/{__version__}"
        self.headers.update(
            {
                "Accept": f"{site.accept}, */*;q=0.1",
                "Accept-Encoding": "gzip",
                "Accept-Language": "en",
            }
        )

    def get_redirect_target(self, resp: requests.Response) -> None:
        """Report no redirect. Otherwise requests reads the body of one with no limit on size."""

    def attempt(self, address: str) -> Reply:
        outcome: Future[Reply] = Future()

        def work() -> None:
            try:
                outcome.set_result(self._exchange(address))
            except Exception as error:
                outcome.set_exception(error)

        # A socket's time-out starts afresh with each byte, so only another thread can give up
        # on headers that arrive very slowly. It needs the context to word errors for the caller.
        Thread(target=copy_context().run, args=[work], daemon=True).start()
        try:
            return outcome.result(self._connection.deadline)
        except TimeoutError:
            raise self._too_slow() from None

    def _exchange(self, address: str) -> Reply:
        timeout, end = self._connection.timeout, monotonic() + self._connection.deadline
        try:
            with self.get(address, timeout=timeout, stream=True) as response:
                status, headers = response.status_code, response.headers
                if status != HTTPStatus.OK:
                    return Reply(address, status, headers)
                content = self._body(response.raw, end)
        except (OSError, ValueError, TypeError, urllib3.exceptions.HTTPError) as error:
            raise _explained(error, timeout, _proxy_for(address)) from None
        encoding = headers.get("Content-Encoding", "").strip().lower()
        if encoding not in ("", "identity"):
            return Reply(address, status, headers, _decompressed(content, encoding, self._advice))
        framed = response.raw.chunked or response.raw.length_remaining is not None
        return Reply(address, status, headers, content, whole=framed)

    def _body(self, stream: urllib3.HTTPResponse, end: float) -> bytes:
        check_size(stream.length_remaining or 0, self._advice.ask_for_less)
        content = bytearray()
        while chunk := stream.read1(_CHUNK_BYTES, decode_content=False):
            content += chunk
            check_size(len(content), self._advice.ask_for_less)
            if monotonic() > end:
                raise self._too_slow()
        return bytes(content)

    def _too_slow(self) -> DataError:
        return DataError(
            f"the reply was still unfinished after {self._connection.deadline:g} s. "
            f"Raise {option('timeout')}. {self._advice.ask_for_less}"
        )


def check_size(size: int, remedy: str, state: str = "") -> None:
    if size > limits.REPLY_BYTES:
        raise DataError(
            f"the reply{state} is larger than the limit of {limits.REPLY_BYTES // MEBIBYTE} MiB. "
            f"{remedy}"
        )


def _decompressed(content: bytes, encoding: str, advice: Advice) -> bytes:
    """Unpack here, since urllib3 lets a stream that is cut short pass as whole."""
    if encoding not in ("gzip", "x-gzip"):
        raise DataError(f"the reply is packed as {encoding[:20]!r}, not gzip. {_CHECK_PROXY}")
    try:
        unpacked = gzip.GzipFile(fileobj=BytesIO(content)).read(limits.REPLY_BYTES + 1)
    except (OSError, EOFError, zlib.error):
        raise Setback("the compressed reply is cut short or damaged", "Try again later.") from None
    check_size(len(unpacked), advice.ask_for_less, ", once decompressed,")
    return unpacked


def _is_about_certificates(error: BaseException | None) -> bool:
    """Find the cause under the errors that requests and urllib3 wrap around it."""
    while error and not isinstance(error, ssl.SSLError):
        wrapped = (each for each in error.args if isinstance(each, BaseException))
        error = getattr(error, "reason", None) or next(wrapped, None)
    library = getattr(error, "library", "")  # X509 could not read a file of certificates
    return isinstance(error, ssl.SSLCertVerificationError) or library in ("X509", "PEM")


def _proxy_for(address: str) -> str:
    with suppress(ValueError):
        proxies = requests.utils.get_environ_proxies(address)
        return requests.utils.select_proxy(address, proxies) or ""
    return ""


def _explained(error: Exception, timeout: float, proxy: str) -> Exception:
    ours, theirs = requests.exceptions, urllib3.exceptions
    match error:
        case ours.ProxyError():
            return Setback("the proxy cannot be reached, or refused to connect", _CHECK_PROXY)
        case ours.SSLError() if _is_about_certificates(error):
            return DataError(
                "no secure connection could be made. If your network has its own certificates, "
                "name their file in REQUESTS_CA_BUNDLE."
            )
        case ours.SSLError():
            return Setback(
                "the secure connection broke off while it was being set up",
                "Try again later, and check any base address and proxy.",
            )
        case ours.InvalidSchema() if proxy.lower().startswith("socks"):
            return DataError(
                "the proxy is a SOCKS proxy, which needs another package. Install it with "
                f"`pip install PySocks`, or use an HTTP proxy. {_CHECK_PROXY}"
            )
        case ours.Timeout() | theirs.TimeoutError():
            return Setback(
                f"no answer for {timeout:g} s", f"Try again later, or raise {option('timeout')}."
            )
        case ours.ConnectionError():
            return Setback(
                "the connection failed",
                "Check the network and any base address; behind a proxy, set HTTPS_PROXY.",
            )
        case ours.InvalidHeader() | theirs.ProtocolError() | theirs.SSLError():
            return Setback("the reply was cut short or garbled", "Try again later.")
        case ValueError() | TypeError():  # requests meets a proxy with no host with the latter
            return DataError(
                "the address of the proxy or the server cannot be used. Write it like "
                f"http://proxy:3128. {_CHECK_PROXY}"
            )
    return DataError(
        "the request could not be sent. Check that any REQUESTS_CA_BUNDLE or CURL_CA_BUNDLE "
        "names a file that exists."
    )
