"""The daemon, left unattended."""
