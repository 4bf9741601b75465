"""Retrieval, topic and word-class algorithms, for the daily build and for adaptation."""
