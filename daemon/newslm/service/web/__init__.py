"""The daemon's HTTP server: pages, health and metrics."""
