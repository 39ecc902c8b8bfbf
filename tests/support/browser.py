"""Pages in the Chromium that is on PATH, driven by Playwright."""

import os
import shutil
from contextlib import contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

_running = []


@contextmanager
def _browser():
    """A thread can hold only one Playwright, so pages that are open together share it."""
    if _running:
        yield _running[0]
        return
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("chromium is not on PATH")
    with sync_playwright() as driver, driver.chromium.launch(executable_path=chromium) as browser:
        _running.append(browser)
        try:
            yield browser
        finally:
            _running.clear()


@contextmanager
def open_page(path):
    """Fails if the page raises an error, or asks for anything but itself."""
    url, errors, asked = Path(path).resolve().as_uri(), [], []
    with _browser() as browser, browser.new_context(offline=True) as context:
        page = context.new_page()
        page.on("pageerror", lambda error: errors.append(error.message))
        page.on("console", lambda line: line.type == "error" and errors.append(line.text))
        page.on("request", lambda request: asked.append(request.url))
        page.goto(url, timeout=90_000)
        yield page
        page.evaluate("0")  # events arrive only during a call
        assert (errors, asked) == ([], [url])


def texts(page, selector):
    return [text.strip() for text in page.locator(f"css={selector}").all_text_contents()]


def resize(page, width, height):
    page.set_viewport_size({"width": width, "height": height})
