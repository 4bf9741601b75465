"""Writing, checking, publishing and exporting releases."""
