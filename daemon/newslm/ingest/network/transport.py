"""A requests adapter that connects only to checked addresses, and can be cut off from outside."""

import socket
import threading
from contextlib import suppress
from typing import Any

from requests.adapters import HTTPAdapter
from urllib3.exceptions import NewConnectionError

from newslm.ingest.network.address_guard import addresses


class Transport(HTTPAdapter):
    """Serves one fetch. Unlike a Session, it follows no redirect and reads no ~/.netrc."""

    def __init__(self) -> None:
        super().__init__()
        self.private = False  # whether the next connection may go to a private address
        self.peer: str | None = None  # the address of the last connection
        self._sockets: list[socket.socket] = []
        self._cut = False
        self._turn = threading.Lock()

    def get_connection_with_tls_context(self, *args: Any, **kwargs: Any) -> Any:
        pool: Any = super().get_connection_with_tls_context(*args, **kwargs)
        connection_class = type(pool).ConnectionCls

        def connection(*args: Any, **kwargs: Any) -> Any:
            made = connection_class(*args, **kwargs)
            # urllib3 has no public way to choose the address, or to reach a socket before
            # the headers are in. Its own SOCKS support overrides the same method.
            made._new_conn = lambda: self._connect(made)
            return made

        pool.ConnectionCls = connection
        return pool

    def cut(self) -> None:
        """End any read in progress, and refuse further connections. Any thread may call it."""
        with self._turn:
            self._cut = True
            while self._sockets:
                with self._sockets.pop() as copy, suppress(OSError):
                    copy.shutdown(socket.SHUT_RDWR)

    def _connect(self, connection: Any) -> socket.socket:
        try:
            *others, last = addresses(connection.host, connection.port, private=self.private)
            for address in others:
                with suppress(OSError):  # a dead address must leave time for the next
                    return self._open(address, connection.port, connection.timeout, 0.2)
            return self._open(last, connection.port, connection.timeout, 1)
        except OSError as error:
            raise NewConnectionError(connection, "cannot connect") from error

    def _open(self, address: str, port: int, timeout: float, share: float) -> socket.socket:
        if self._cut:
            raise ConnectionAbortedError
        opened = socket.create_connection((address, port), timeout * share)
        opened.settimeout(timeout)
        with self._turn:
            if self._cut:
                opened.close()
                raise ConnectionAbortedError
            self._sockets.append(opened.dup())  # TLS takes the original over
        self.peer = address
        return opened
