"""Counts, smoothing, mixing, pruning and ARPA. Arrays in, arrays out."""
