"""Real Chromium as a phone with no network but loopback, driven through its DevTools pipe."""

import json
import shutil
import subprocess
import threading
import time
from contextlib import contextmanager
from itertools import count

import pytest

_PATIENCE_S = 60
_LIFE_S = 200
"""A Chromium that hangs is ended, so that one test fails and the others still run."""
_SWITCHES = (
    "--headless --no-sandbox --remote-debugging-pipe --disable-background-networking "
    "--disable-component-update --no-first-run"
)


class Phone:
    def __init__(self, process):
        self._process, self._ids, self._session, self.events = process, count(1), {}, []
        self._messages = self._read()
        tab = self.call("Target.createTarget", url="about:blank")
        self._session = self.call("Target.attachToTarget", **tab, flatten=True)
        for domain in ("Page", "Runtime", "Network"):
            self.call(f"{domain}.enable")
        screen = {"width": 360, "height": 640, "deviceScaleFactor": 2, "mobile": True}
        self.call("Emulation.setDeviceMetricsOverride", **screen)

    def call(self, method, **params):
        message = {"id": next(self._ids), "method": method, "params": params} | self._session
        self._process.stdin.write(json.dumps(message).encode() + b"\0")
        self._process.stdin.flush()
        answer = self.wait_for(lambda each: each.get("id") == message["id"])
        assert "error" not in answer, answer
        return answer["result"]

    def wait_for(self, is_wanted):
        for message in self._messages:
            self.events.append(message)
            if is_wanted(message):
                return message
        raise AssertionError("Chromium ended")

    def wait_for_download(self):
        def is_saved(message):
            return message.get("params", {}).get("state") == "completed"

        if not any(map(is_saved, self.events)):
            self.wait_for(is_saved)

    def open(self, page):
        """Open a file's path, or an address."""
        self.call("Page.navigate", url=page if isinstance(page, str) else page.as_uri())
        self.wait_for(lambda message: message.get("method") == "Page.loadEventFired")

    def value(self, script):
        how = {"returnByValue": True, "awaitPromise": True}
        return self.call("Runtime.evaluate", expression=script, **how)["result"]["value"]

    def until(self, script):
        """Wait for a script to come true."""
        deadline = time.monotonic() + _PATIENCE_S
        while not self.value(script):
            assert time.monotonic() < deadline, (script, self.text("body"))
            time.sleep(0.05)

    def text(self, selector):
        return self.value(f"document.querySelector({selector!r}).innerText")

    def tap(self, selector):
        """Press the middle of an element, which must be on the screen and large enough."""
        box = self.value(f"document.querySelector({selector!r}).getBoundingClientRect().toJSON()")
        assert min(box["width"], box["height"]) >= 44
        assert (box["right"] <= 360, box["bottom"] <= 640) == (True, True)
        at = {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}
        for kind in ("mousePressed", "mouseReleased"):
            self.call("Input.dispatchMouseEvent", type=kind, button="left", clickCount=1, **at)

    def told(self, method):
        return [message["params"] for message in self.events if message.get("method") == method]

    def _read(self):
        rest = b""
        while chunk := self._process.stdout.read1():
            *whole, rest = (rest + chunk).split(b"\0")
            yield from map(json.loads, whole)


@contextmanager
def phone(folder):
    """Yield a phone that saves its downloads in `folder`, or skip the test without Chromium."""
    program = next(filter(None, map(shutil.which, ("chromium", "google-chrome"))), None)
    if program is None:
        pytest.skip("needs Chromium")
    switches = [*_SWITCHES.split(), "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
    command = ["sh", "-c", 'exec "$@" 3<&0 4>&1 >/dev/null 2>&1', "sh", program, *switches]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([*command, f"--user-data-dir={folder / 'profile'}"], **pipes) as process:
        watch = threading.Timer(_LIFE_S, process.kill)
        watch.start()
        try:
            opened = Phone(process)
            opened.call("Page.setDownloadBehavior", behavior="allow", downloadPath=str(folder))
            yield opened
        finally:
            watch.cancel()
            process.terminate()
