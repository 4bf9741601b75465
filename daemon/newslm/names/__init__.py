"""Whole names in the news: how they are found, spelled, ranked and kept in ``names.tsv``."""
