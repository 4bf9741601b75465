"""Rows of named fields, in JSON or in a table."""
