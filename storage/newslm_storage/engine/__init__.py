"""Connections, column types, locks and migrations, alike on SQLite and Postgres."""
