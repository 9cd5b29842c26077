"""Serve the app as a user does, and open it in headless Chromium."""

import os
import shutil
import socket
import subprocess
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

from tests.commands import command

_NAMES = ("chromium-headless-shell", "chromium", "chromium-browser")  # The first is the quickest.
CHROMIUM = next(filter(None, map(shutil.which, _NAMES)), None)
_OFFLINE = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
]


@contextmanager
def served(warehouse):
    """The address of `kerbline app` on a free port."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    arguments = command("kerbline", "app", "--no-browser", "--port", port, "--warehouse", warehouse)
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, text=True, env=os.environ) as process:
        try:
            assert f"http://127.0.0.1:{port}/" in process.stdout.readline()
            yield f"http://127.0.0.1:{port}/"
        finally:
            process.kill()


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=_OFFLINE)
