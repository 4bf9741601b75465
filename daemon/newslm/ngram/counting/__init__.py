"""Counting n-grams, and merging the counts of several texts."""
