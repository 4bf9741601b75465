"""Headless Chromium, through chromedriver's WebDriver protocol."""

import base64
import os
import re
import shutil
import subprocess
from contextlib import contextmanager

import requests

_FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-dev-shm-usage",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-lcd-text",
    "--hide-scrollbars",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    *(["--no-sandbox"] if os.geteuid() == 0 else []),
]


def is_installed():
    return bool(shutil.which("chromium") and shutil.which("chromedriver"))


class Browser:
    def __init__(self, session):
        self._session = session

    def _call(self, path, **body):
        answer = requests.post(f"{self._session}/{path}", json=body, timeout=120)
        assert answer.ok, answer.text
        return answer.json()["value"]

    def open(self, url, width):
        metrics = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False}
        self._call("goog/cdp/execute", cmd="Emulation.setDeviceMetricsOverride", params=metrics)
        self._call("url", url=url)

    def value(self, expression):
        return self._call("execute/sync", script=f"return {expression}", args=[])

    def _element(self, selector):
        [element] = self._call("element", using="css selector", value=selector).values()
        return f"element/{element}"

    def type(self, selector, text):
        """Replace what a field holds."""
        self._call(f"{self._element(selector)}/clear")
        self._call(f"{self._element(selector)}/value", text=text)

    def type_and_enter(self, selector, text):
        self._call(f"{self._element(selector)}/value", text=text + "\ue007")

    def complaints(self):
        """What the console shows: blocked and missing resources, among other things."""
        return [entry["message"] for entry in self._call("se/log", type="browser")]

    def screenshot(self, most_height=10_000):
        width, height = self.value("[innerWidth, document.documentElement.scrollHeight]")
        clip = {"x": 0, "y": 0, "width": width, "height": min(height, most_height), "scale": 1}
        params = {"clip": clip, "captureBeyondViewport": True}
        shot = self._call("goog/cdp/execute", cmd="Page.captureScreenshot", params=params)
        return base64.b64decode(shot["data"])


@contextmanager
def browser():
    with subprocess.Popen(
        ["chromedriver", "--port=0"], stdout=subprocess.PIPE, text=True
    ) as driver:
        try:
            started = (re.search(r"successfully on port (\d+)", line) for line in driver.stdout)
            sessions = f"http://127.0.0.1:{next(filter(None, started))[1]}/session"
            wanted = {
                "goog:chromeOptions": {"binary": shutil.which("chromium"), "args": _FLAGS},
                "goog:loggingPrefs": {"browser": "WARNING"},
            }
            answer = requests.post(sessions, json={"capabilities": {"alwaysMatch": wanted}})
            assert answer.ok, answer.text
            session = f"{sessions}/{answer.json()['value']['sessionId']}"
            try:
                yield Browser(session)
            finally:
                requests.delete(session)
        finally:
            driver.terminate()
