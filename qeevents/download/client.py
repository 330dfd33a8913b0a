"""Asking one provider: bounded retries, and links that never lead to another origin."""

from contextlib import suppress
from http import HTTPStatus
from http.client import responses
from time import sleep
from urllib.parse import urljoin

from urllib3 import Retry
from urllib3.exceptions import InvalidHeader, MaxRetryError

from qeevents.base.caller import option
from qeevents.base.errors import DataError
from qeevents.base.text import counted
from qeevents.download import limits
from qeevents.download.connection import Connection, origin_of, target_of
from qeevents.download.remedies import Advice
from qeevents.download.transfer import Reply, Session, Setback, Site

_REDIRECT_STATUSES = (301, 302, 303, 307, 308)
_TEMPORARY_STATUSES = (408, 429, 500, 502, 503, 504)
_FIRST_PAUSE, _LONGEST_PAUSE = 1, 30
_CHALLENGE_PATH = "/.enodia/"
"""Where the Bundesbank's gateway, at times, sends programs to prove that they are browsers."""


class Client:
    """Every request goes to `origin`: the base address if there is one, else the site's."""

    def __init__(self, site: Site, connection: Connection, advice: Advice) -> None:
        self.origin = connection.origin_for(site.origin)
        self._home = site.origin
        self._retries = connection.retries
        self._advice = advice
        self._session = Session(site, connection, advice)

    def close(self) -> None:
        self._session.close()

    def get(self, address: str, *, may_be_absent: bool = False) -> Reply:
        """Return a reply that is no web page, or a 404 if it `may_be_absent`. Else raise."""
        for _ in range(limits.REDIRECTS + 1):
            reply = self._get_with_retries(address)
            if reply.status in (HTTPStatus.OK, HTTPStatus.NO_CONTENT):
                self._refuse_web_page(reply)
                return reply
            if reply.status == HTTPStatus.NOT_FOUND and may_be_absent:
                return reply
            link = reply.headers.get("Location")
            if reply.status not in _REDIRECT_STATUSES or not link:
                raise DataError(f"{_answered(reply)}. {self._advice.for_status(reply.status)}")
            if _CHALLENGE_PATH in link:
                raise DataError(
                    "for now the site admits only web browsers, and qeevents does not pose as "
                    f"one. Try again another day, or {self._advice.in_a_browser}"
                )
            address = self.follow(reply, link, "a redirect")
            may_be_absent = False  # a redirect that leads nowhere says nothing about the data
        raise DataError(f"it redirected more than {limits.REDIRECTS} times. {self._advice.by_hand}")

    def follow(self, reply: Reply, link: str, what: str) -> str:
        """Return the address to ask for a link in a reply.

        A mirror passes on links to the provider's own origin; those are asked of the mirror too.
        """
        address = ""
        with suppress(ValueError):
            address = urljoin(reply.address, link)
        origin = origin_of(address)
        if origin not in (self.origin, self._home):
            raise DataError(
                f"{what} leads to {origin or 'something that is not a web address'}, and only "
                f"links within {self.origin} are followed. If the service has moved, name its new "
                f"address with {option('base_url')}."
            )
        return self.origin + target_of(address)

    def _refuse_web_page(self, reply: Reply) -> None:
        if reply.content[:4096].lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<"):
            raise DataError(
                "the reply is a web page, not data. The service may be down for maintenance or "
                f"refuse programs, or your network may want a sign-in. {self._advice.by_hand}"
            )

    def _get_with_retries(self, address: str) -> Reply:
        """Request an address, and try again after a failure that may be temporary."""
        # Retry is driven from here. Mounted on the session, it would read each failure's body
        # without limit, and would not cover a reply that breaks off.
        retry = Retry(
            self._retries,
            status_forcelist=_TEMPORARY_STATUSES,
            backoff_factor=_FIRST_PAUSE,
            backoff_max=_LONGEST_PAUSE,
        )
        while True:
            try:
                reply = self._session.attempt(address)
                if retry.is_retry("GET", reply.status):
                    wait = reply.headers.get("Retry-After", "")
                    raise Setback(_answered(reply), self._advice.for_status(reply.status), wait)
            except Setback as setback:
                retry = self._pause(retry, setback)
            else:
                return reply

    def _pause(self, retry: Retry, setback: Setback) -> Retry:
        """Wait for the next attempt, or give up."""
        asked = 0.0
        with suppress(InvalidHeader, ValueError, OverflowError):
            asked = retry.parse_retry_after(setback.retry_after)
        if asked > limits.RETRY_AFTER_SECONDS:
            raise DataError(
                f"{setback.cause} and asks for a wait of at least {asked:,.0f} s, over the limit "
                f"of {limits.RETRY_AFTER_SECONDS} s. Try again after that."
            ) from None
        try:
            retry = retry.increment("GET")
        except MaxRetryError:
            attempts = counted(self._retries + 1, "attempt")
            raise DataError(f"{setback.cause} ({attempts}). {setback.remedy}") from None
        sleep(max(asked, retry.get_backoff_time(), _FIRST_PAUSE))
        return retry


def _answered(reply: Reply) -> str:
    return f"it answered {reply.status} {responses.get(reply.status, '')}".rstrip()
