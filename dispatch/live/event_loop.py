"""The event loop of the crews' server.

On Windows, Python's usual loop stops listening for good if one caller hangs up just as it is being
accepted, as phones with a poor signal do (CPython's gh-93821). Its other loop there cannot hold
more than 512 connections.
"""

import asyncio
import socket
import sys
from typing import Any

_RETRY_S = 0.01
_ERROR_NETNAME_DELETED = 64
"""How Windows says that the other end has gone."""


def new_event_loop() -> asyncio.AbstractEventLoop:
    if sys.platform == "win32":
        loop = asyncio.ProactorEventLoop(_PersistentProactor())
        loop.set_exception_handler(_report_unless_hung_up)
        return loop
    return asyncio.new_event_loop()


def _report_unless_hung_up(loop: asyncio.AbstractEventLoop, context: dict[str, Any]) -> None:
    error = context.get("exception")
    has_gone = getattr(error, "winerror", None) == _ERROR_NETNAME_DELETED
    if not (has_gone or isinstance(error, ConnectionError)):
        loop.default_exception_handler(context)


if sys.platform == "win32":

    class _PersistentProactor(asyncio.IocpProactor):
        def accept(self, listener: socket.socket) -> asyncio.Future[Any]:
            return asyncio.ensure_future(self._next_caller(listener))

        async def _next_caller(self, listener: socket.socket) -> Any:
            while True:
                try:
                    return await super().accept(listener)
                except OSError:
                    if listener.fileno() == -1:  # the server is stopping
                        raise
                await asyncio.sleep(_RETRY_S)
