"""A stand-in for an Overpass server, on loopback.

The real one answers 429 past a user's quota and 504 when it is overloaded. A query that runs out of
time is answered with 200, the elements found so far and a remark.
"""

import json
import ssl
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Event, Thread
from urllib.parse import parse_qs

from wastehawk.maps.roads import download

from .roads import elements


def answer(listed, **fields):
    return 200, json.dumps({"version": 0.6, "elements": listed, **fields})


TOWN = answer(elements())
EMPTY = answer([])
TIMED_OUT = answer(elements()[:-2], remark='runtime error: Query timed out in "query" at line 1.')
TOO_MANY = 429, "<html>rate_limited</html>"
OVERLOADED = 504, "<html>The server is probably too busy.</html>"
SILENCE = None


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        server, body = self.server, self.rfile.read(int(self.headers["Content-Length"]))
        server.asked.append((self.path, parse_qs(body.decode())["data"][0], self.headers))
        reply = server.replies.pop(0) if server.replies else TOWN
        if reply is SILENCE:
            server.hanging.set()
            server.closing.wait()
            return
        with suppress(ConnectionError):
            self.send_response(reply[0])
            self.end_headers()
            self.wfile.write(reply[1].encode())

    def log_message(self, *_):
        pass


@contextmanager
def stand_in(monkeypatch, cache, certificate=None):
    """Send downloads to a server that gives its `replies` in turn, then the town."""
    with ThreadingHTTPServer(("127.0.0.1", 0), _Handler) as server:
        server.replies, server.asked, server.hanging, server.closing = [], [], Event(), Event()
        if certificate:
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            context.load_cert_chain(*certificate)
            server.socket = context.wrap_socket(server.socket, server_side=True)
        server.url = f"http{'s' if certificate else ''}://127.0.0.1:{server.server_port}/api"
        monkeypatch.setenv(download.ENDPOINT_VARIABLE, server.url)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setattr(download, "PAUSES_S", (0.01, 0.01))
        monkeypatch.setattr(download, "cache_folder", lambda: cache)
        Thread(target=server.serve_forever, args=[0.01]).start()
        try:
            yield server
        finally:
            server.closing.set()
            server.shutdown()
