"""The store: tables, records, queries and locks. All SQL lives here."""
