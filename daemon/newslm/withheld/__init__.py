"""Keeping killed, dropped and embargoed stories out of releases, and out of what queries print."""
