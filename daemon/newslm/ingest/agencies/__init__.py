"""One reader for each format of the news agencies."""
