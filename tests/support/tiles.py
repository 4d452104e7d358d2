"""A stand-in for OpenStreetMap's tile server, on loopback."""

from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from io import BytesIO
from threading import Thread

from PIL import Image

from wastehawk.maps.page.tiles import MIRROR_VARIABLE


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        if not self.server.is_up:
            return  # the connection closes unanswered
        picture = BytesIO()
        Image.new("L", (256, 256), 200).save(picture, "png")
        with suppress(ConnectionError):
            self.send_response(200)
            self.end_headers()
            self.wfile.write(picture.getvalue())

    def log_message(self, *_):
        pass


@contextmanager
def tile_stand_in(monkeypatch):
    """Send requests for tiles to a server that answers with grey ones, while it `is_up`."""
    with ThreadingHTTPServer(("127.0.0.1", 0), _Handler) as server:
        server.asked, server.is_up = [], True
        url = f"http://127.0.0.1:{server.server_port}/{{z}}/{{x}}/{{y}}.png"
        monkeypatch.setenv(MIRROR_VARIABLE, url)
        Thread(target=server.serve_forever, args=[0.01]).start()
        try:
            yield server
        finally:
            server.shutdown()
