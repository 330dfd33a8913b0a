"""A web server on loopback, which plays the providers unless it is given a script."""

import json
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Event, Thread

from tests.download.services import Services


def reply(body="", status=200, **headers):
    """A step of a script. `Retry_After` is the header Retry-After, and None leaves one out."""
    body = json.dumps(body) if isinstance(body, dict) else body
    content = body.encode() if isinstance(body, str) else body

    def send(handler):
        handler.send_response(status)
        for name, value in ({"Content_Length": len(content)} | headers).items():
            if value is not None:
                handler.send_header(name.replace("_", "-"), str(value))
        handler.end_headers()
        handler.wfile.write(content)

    return send


def endless(start, piece, pause=0.0):
    """A step that sends `start`, and then `piece` until the client or the test has gone."""

    def send(handler):
        handler.wfile.write(start)
        while not handler.server.stopping.wait(pause):
            handler.wfile.write(piece)

    return send


def hang_up(handler):
    handler.close_connection = True


def as_usual(handler):
    body = handler.server.services.answer(handler.path)
    (reply(status=404) if body is None else reply(body))(handler)


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.targets.append(self.path)
        self.server.headers.append(self.headers)
        step = self.server.script.pop(0) if self.server.script else self.server.otherwise
        with suppress(ConnectionError):
            step(self)

    do_CONNECT = do_GET

    def log_message(self, *arguments):
        """Keep standard error for the command under test."""


class Server(ThreadingHTTPServer):
    """Each request takes the next step of `script`, and `otherwise` once that has run out."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.host = f"127.0.0.1:{self.server_address[1]}"
        self.origin = f"http://{self.host}"
        self.services = Services(self.origin)
        self.script, self.otherwise = [], as_usual
        self.targets, self.headers = [], []
        self.stopping = Event()
        Thread(target=self.serve_forever, args=(0.005,), daemon=True).start()

    def server_bind(self):
        """Bind without the look-up of a host name that HTTPServer adds."""
        self.socket.bind(self.server_address)
        self.server_address = self.socket.getsockname()

    def stop(self):
        self.stopping.set()
        self.shutdown()
        self.server_close()
