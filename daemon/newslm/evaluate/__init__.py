"""Perplexity, OOV rate and word error rate."""
