"""Perplexity, word errors, confidence intervals and charts."""
