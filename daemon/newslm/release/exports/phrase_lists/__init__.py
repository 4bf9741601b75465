"""Exports for recognisers that take only a list of phrases."""
