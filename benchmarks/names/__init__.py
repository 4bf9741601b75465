"""Benchmarks of names in a recogniser's transcript."""
