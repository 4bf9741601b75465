"""Perplexity and OOV rate of the daily model."""
