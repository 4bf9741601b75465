"""Choosing words and pronouncing them."""
