"""Messages to systemd, as sd_notify(3) describes them. Outside systemd they go nowhere."""

import os
import socket
from contextlib import suppress


class Notices:
    def __init__(self) -> None:
        # Taken out of the environment, so that no build or hook speaks for the daemon.
        address = os.environ.pop("NOTIFY_SOCKET", "")
        microseconds = os.environ.pop("WATCHDOG_USEC", "")
        ours = os.environ.pop("WATCHDOG_PID", str(os.getpid())) == str(os.getpid())
        self._address = "\0" + address[1:] if address.startswith("@") else address
        self.watchdog_seconds = int(microseconds) / 1e6 if ours and microseconds.isdecimal() else 0

    def send(self, *lines: str) -> None:
        if not self._address:
            return
        with suppress(OSError), socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as channel:
            channel.settimeout(1)
            channel.sendto("\n".join(lines).encode(), self._address)
