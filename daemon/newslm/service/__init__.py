"""The daemon: its schedule, systemd notices and status server."""
