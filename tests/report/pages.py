"""Reports made quickly, their packed data, and a browser that watches for faults."""

import json
import re
import zlib
from base64 import b64decode
from contextlib import contextmanager
from pathlib import Path
from unittest.mock import patch

import pandas as pd
from playwright.sync_api import sync_playwright

from qeevents.analyses.sensitivity.grid import SettingsGrid
from tests.tools import program

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


@contextmanager
def quickly(*, drawn=False):
    """Spare a report the sensitivity grid and, unless they are wanted, its figures."""
    with patch("qeevents.report.api.SettingsGrid", lambda: SettingsGrid((), (), (), (), (), ())):
        if drawn:
            yield
        else:
            with patch("qeevents.report.page._image", lambda *_: ""):
                yield


def text_of(path="report.html"):
    """Return what the page says with scripts off."""
    text = Path(path).read_text(encoding="utf-8")
    text = re.sub(r"<(script|style)\b.*?</\1>", "", text, flags=re.DOTALL)
    return " ".join(re.sub(r"<[^>]*>", " ", text).split())


def packed(path="report.html"):
    """Return the explorer's data, and its cells as a frame with each one's date and group."""
    found = re.search(r'id="data">([^<]*)', Path(path).read_text(encoding="utf-8"))
    data = json.loads(zlib.decompress(b64decode(found[1])))
    return data, pd.DataFrame(data["cells"]).join(pd.DataFrame(data["events"]), on="event")


def spelt(figure):
    return "" if pd.isna(figure) else f"{figure:z,.1f}"


@contextmanager
def launched(name):
    """Start the system's own Chromium or Firefox.

    Playwright is pinned below 1.66, which sends a command that Firefox 153 lacks.
    """
    with sync_playwright() as playwright:
        if name == "firefox":
            path = program("firefox-esr", "firefox")
            yield playwright.firefox.launch(executable_path=path, channel="moz-firefox")
        else:
            path = program("chromium", "chromium-browser", "google-chrome")
            yield playwright.chromium.launch(executable_path=path, args=QUIET)


def is_firefox(browser):
    return browser.browser_type.name != "chromium"


_CATCH_DOWNLOAD = """() => {
    URL.createObjectURL = (blob) => { window.blob = blob; return "blob:caught"; };
    window.caught = new Promise((resolve) => {
        HTMLAnchorElement.prototype.click = async function () {
            const isImage = this.href.startsWith("data:");
            resolve([this.download, isImage ? atob(this.href.split(",")[1]) : await blob.text()]);
        };
    });
}"""


def downloaded(page, title):
    """Press a button, and return the name and the text of the file that it saves."""
    button = page.locator("button:visible", has_text=title).first
    if is_firefox(page.context.browser):  # Playwright is not told of its downloads
        page.evaluate(_CATCH_DOWNLOAD)
        button.click()
        return page.evaluate("window.caught")
    with page.expect_download() as download:
        button.click()
    text = Path(download.value.path()).read_text(encoding="utf-8-sig")
    return download.value.suggested_filename, text


@contextmanager
def opened(browser, report, width=1280, *, scripts=True, view="tab=Explore"):
    """Open a report, and on leaving check that it made no error and asked for nothing."""
    faults, requests = [], []
    size = {"width": width, "height": 800}
    page = browser.new_page(viewport=size, java_script_enabled=scripts, reduced_motion="reduce")
    page.set_default_timeout(10_000)
    page.on("console", lambda message: faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(error))
    page.on("request", lambda request: requests.append(request.url))
    address = Path(report).resolve().as_uri()
    page.goto(f"{address}#{view}" if view else address)
    if scripts:
        page.wait_for_selector("#explorer:not([aria-busy])", state="attached")
    yield page
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    page.close()
    assert faults == [], faults
    asked = {url.partition("#")[0] for url in requests if not url.startswith(("data:", "blob:"))}
    assert asked <= {address}, asked  # Firefox does not list a request for a file
