"""One file of rules for each language."""
