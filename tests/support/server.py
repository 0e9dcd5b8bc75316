"""A real `cardan serve` on a free port of this machine, and a real browser."""

import os
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager

import pytest
from playwright.sync_api import Error, sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"]


@contextmanager
def server_process(*options, **how):
    """The process, and the address that it printed."""
    command = [sys.executable, "-m", "cardan", "serve", "--port", "0", *map(str, options)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **how) as server:
        try:
            yield server, server.stdout.readline().split()[3].removesuffix("/")
        finally:
            server.terminate()


@contextmanager
def serving(*options):
    with server_process(*options) as (_, address):
        yield address


def eventually(holds, seconds=60):
    """Whether it comes true. The time only keeps a failing test from hanging."""
    deadline = time.monotonic() + seconds
    while not holds():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.02)
    return True


@contextmanager
def chromium():
    installed = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    with sync_playwright() as playwright:
        try:
            browser = playwright.chromium.launch(executable_path=installed, args=QUIET)
        except Error:
            if os.environ.get("CARDAN_REQUIRE_BROWSER"):
                raise
            pytest.skip("no Chromium: install it, or run `playwright install chromium`")
        yield browser
        browser.close()
