"""Firefox and WebKit as the system packages them, each as a Selenium driver.

Playwright drives only its own builds of these two.
"""

import json
import os
import shutil
import signal
import socket
import subprocess
import time
from contextlib import contextmanager
from functools import partial

from PIL import ImageGrab
from selenium import webdriver
from selenium.webdriver.remote.client_config import ClientConfig
from selenium.webdriver.remote.command import Command
from selenium.webdriver.remote.file_detector import UselessFileDetector
from selenium.webdriver.remote.remote_connection import RemoteConnection

from devtools.browser import LAPTOP, TIMEOUT_MS
from devtools.server import free_port, is_listening

TIMEOUT_SECONDS = TIMEOUT_MS // 1000
FIREFOX_SETTINGS = {
    # It can then look up no host, and so calls none of its maker's services.
    "network.dns.disabled": True,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "app.update.disabledForTesting": True,
}
MARIONETTE_NAMES = {
    Command.NEW_SESSION: "NewSession",
    Command.GET: "Navigate",
    Command.REFRESH: "Refresh",
    Command.W3C_EXECUTE_SCRIPT: "ExecuteScript",
    Command.W3C_ACTIONS: "PerformActions",
    Command.FIND_ELEMENT: "FindElement",
    Command.SEND_KEYS_TO_ELEMENT: "ElementSendKeys",
    Command.SET_WINDOW_RECT: "SetWindowRect",
}


def wait_until(condition, what):
    deadline = time.monotonic() + TIMEOUT_SECONDS
    while not (result := condition()):
        assert time.monotonic() < deadline, f"Still waiting for {what}"
        time.sleep(0.1)
    return result


@contextmanager
def running(*command, **options):
    options = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL} | options
    with subprocess.Popen(command, start_new_session=True, **options) as process:
        try:
            yield process
        finally:
            os.killpg(process.pid, signal.SIGKILL)


class Marionette:
    """Hands Selenium's commands to Firefox, which is the job of geckodriver. Debian has none."""

    def __init__(self, connection):
        self._stream = connection.makefile("rwb")
        self._receive()

    def execute(self, command, parameters):
        message = json.dumps([0, 1, f"WebDriver:{MARIONETTE_NAMES[command]}", parameters]).encode()
        self._stream.write(b"%d:%s" % (len(message), message))
        self._stream.flush()
        _, _, error, result = self._receive()
        assert error is None, error
        return result if "value" in result else {"value": result}

    def _receive(self):
        """A message is its length, a colon, and JSON."""
        length = b""
        while (digit := self._stream.read(1)).isdigit():
            length += digit
        return json.loads(self._stream.read(int(length)))


@contextmanager
def firefox(home, environment):
    port = free_port()
    settings = FIREFOX_SETTINGS | {"marionette.port": port}
    lines = [f'user_pref("{name}", {json.dumps(value)});' for name, value in settings.items()]
    (home / "user.js").write_text("\n".join(lines))
    command = shutil.which(os.environ.get("FIREFOX", "firefox-esr"))
    with running(command, "--marionette", "--no-remote", "--profile", home, env=environment):
        wait_until(lambda: is_listening(port), "Firefox")
        with socket.create_connection(("127.0.0.1", port), TIMEOUT_SECONDS) as connection:
            yield webdriver.Remote(Marionette(connection), options=webdriver.FirefoxOptions())


@contextmanager
def webkit(home, environment):
    port = free_port()
    # Without a graphics card, drawing directly is cheaper than imitating one.
    environment = environment | {"WEBKIT_DISABLE_COMPOSITING_MODE": "1"}
    with running("WebKitWebDriver", f"--port={port}", env=environment):
        wait_until(lambda: is_listening(port), "WebKit")
        config = ClientConfig(f"http://127.0.0.1:{port}", timeout=TIMEOUT_SECONDS)
        connection = RemoteConnection(client_config=config)
        yield webdriver.Remote(connection, options=webdriver.WebKitGTKOptions())


@contextmanager
def on_a_virtual_screen(start, home):
    """Yields the driver that `start` makes, and a function that takes a picture of the screen."""
    size = f"{LAPTOP['width']}x{LAPTOP['height'] + 100}x24"
    command = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", size]
    with running(*command, stdout=subprocess.PIPE, text=True) as screen:
        display = f":{screen.stdout.readline().strip()}"
        with start(home, os.environ | {"DISPLAY": display, "HOME": str(home)}) as driver:
            # The browser is on this computer, so a file's path is all that it needs.
            driver.file_detector = UselessFileDetector()
            driver.set_window_size(LAPTOP["width"], LAPTOP["height"] + 100)
            yield driver, partial(ImageGrab.grab, xdisplay=display)
